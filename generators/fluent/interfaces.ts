// Step three, the types: one interface a state.
import { key, type Context, type TypeParameter } from "../../src/kit/index.js";
import {
  angled,
  block,
  declarationsOf,
  list,
  parameterList,
  typeArguments,
  usedBy,
  withoutThis,
} from "../text/code.js";
import { byMethod, isEnd, type ChainState, type Step } from "./steps.js";

export class Interfaces {
  readonly #context: Context;
  readonly #names: ReadonlyMap<ChainState, string>;
  /** Those of the class's that each state needs. One that it does not use would be a compiler error. */
  readonly #typeParameters = new Map<ChainState, readonly TypeParameter[]>();

  constructor(context: Context, names: ReadonlyMap<ChainState, string>) {
    this.#context = context;
    this.#names = names;
    const { typeParameters } = context.target;
    for (let hasGrown = typeParameters.length > 0; hasGrown;) {
      hasGrown = false;
      for (const state of [...names.keys()].reverse()) {
        const used = new Set(
          [...state.next].flatMap(([step, next]) =>
            usedBy([this.#signature(step, next)], typeParameters)
              .filter(({ name }) => !step.signature.typeParameters.some((own) => own.name === name))
              .map(({ name }) => name),
          ),
        );
        hasGrown ||= used.size > (this.#typeParameters.get(state)?.length ?? 0);
        this.#typeParameters.set(
          state,
          typeParameters.filter(({ name }) => used.has(name)),
        );
      }
    }
  }

  /** A method that returns the class with other type arguments goes on with those. */
  typeOf(state: ChainState, after?: Step): string {
    const { typeParameters, name } = this.#context.target;
    const used = this.#typeParameters.get(state) ?? [];
    const result = used.length > 0 ? after?.signature.resolvedReturnType : undefined;
    const given = result?.isClass && result.name === name ? result.arguments : [];
    const typeFor = ({ name: parameter }: TypeParameter): string =>
      given[typeParameters.findIndex((other) => other.name === parameter)]?.text ?? parameter;
    return `${this.#names.get(state)}${angled(used.map(typeFor))}`;
  }

  declarations(): string[] {
    const exported = this.#context.target.exported ? "export " : "";
    return [...this.#names].flatMap(([state, name]) => {
      const used = this.#typeParameters.get(state) ?? [];
      const parameters = angled(declarationsOf(used));
      const methods = [...byMethod(state.next.keys()).values()]
        .flat()
        .map((step) => `${step.signature.doc}${this.#signature(step, state.next.get(step) as ChainState)};`);
      const aliases = [...state.names.keys()]
        .slice(1)
        .map((alias) => `${exported}type ${alias}${parameters} = ${name}${typeArguments(used)};`);
      return [block(`${exported}interface ${name}${parameters}`, methods), ...aliases];
    });
  }

  #signature(step: Step, next: ChainState): string {
    const { typeParameters, parameters, returnType } = step.signature;
    const outside = (type: string): string => withoutThis(type, { thisType: this.#context.target.type });
    const declared = parameterList(parameters, ({ type }) => outside(type));
    const ownResult = (): string =>
      /^asserts this\b/.test(returnType) ? "void" : /^this is\b/.test(returnType) ? "boolean" : outside(returnType);
    const result = isEnd(next) ? ownResult() : this.typeOf(next, step);
    const own = usedBy([...declared, result], typeParameters).map(({ text }) => outside(text));
    return `${list(`${key(step.name)}${angled(own)}(`, declared, ")")}: ${result}`;
  }
}
