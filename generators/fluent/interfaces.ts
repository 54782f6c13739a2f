// Step three, the types: one interface for each state.
import {
  key,
  predicateIn,
  replaceThisType,
  type Context,
  type Parameter,
  type ResolvedType,
  type TypeParameter,
} from "../../src/kit/index.js";
import { angled, block, declarationsOf, list, parameterList, typeArguments, usedBy } from "../shared/code/code.js";
import { isOwnClass, withChains } from "./chain-arguments.js";
import { prefixOf } from "./state-names.js";
import { byMethod, isEnd, type ChainState, type Step } from "./steps.js";

export class Interfaces {
  readonly #context: Context;
  readonly #names: ReadonlyMap<ChainState, string>;
  /** The class's type parameters that each state uses. An unused one would be a compiler error. */
  readonly #typeParameters = new Map<ChainState, readonly TypeParameter[]>();
  /** The name of the union of all states, once a parameter needs it. */
  #chainName: string | undefined;

  constructor(context: Context, names: ReadonlyMap<ChainState, string>) {
    this.#context = context;
    this.#names = names;
    const { typeParameters } = context.target;
    for (let hasGrown = typeParameters.length > 0; hasGrown;) {
      hasGrown = false;
      for (const state of [...names.keys()].reverse()) {
        const used = new Set(
          [...state.next].flatMap(([step, next]) =>
            usedBy([`{ ${this.#signature(step, next)} }`], typeParameters).map(({ name }) => name),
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

  /** The type of a state. If the step `after` returns the class with other type arguments, the state gets those. */
  typeOf(state: ChainState, after?: Step): string {
    const used = this.#typeParameters.get(state) ?? [];
    const result = used.length > 0 ? after?.signature.resolvedReturnType : undefined;
    return `${this.#names.get(state)}${this.#argumentsFor(used, result)}`;
  }

  parameterType(parameter: Parameter): string {
    const context = this.#context;
    const type = withChains(context, parameter, (instance) => {
      this.#chainName ??= context.freeName(
        `${prefixOf(context)}Chain`,
        [...this.#names].flatMap(([state, name]) => [name, ...state.names.keys()]),
      );
      return this.#chainName + this.#argumentsFor(this.#usedByAnyState(), instance);
    });
    return replaceThisType(type, context.target.type);
  }

  /** The type arguments of `instance` if it is the target class, and otherwise the class's own type parameters. */
  #argumentsFor(used: readonly TypeParameter[], instance: ResolvedType | undefined): string {
    const { typeParameters } = this.#context.target;
    const given = instance && isOwnClass(this.#context, instance) ? instance.arguments : [];
    return angled(
      used.map(({ name }) => given[typeParameters.findIndex((other) => other.name === name)]?.text ?? name),
    );
  }

  #usedByAnyState(): TypeParameter[] {
    const used = new Set([...this.#typeParameters.values()].flat().map(({ name }) => name));
    return this.#context.target.typeParameters.filter(({ name }) => used.has(name));
  }

  /** Call this last: it declares the union of all states only if a parameter has used it by then. */
  declarations(): string[] {
    const exported = this.#context.target.exported ? "export " : "";
    const interfaces = [...this.#names].flatMap(([state, name]) => {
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
    if (this.#chainName === undefined) return interfaces;
    const states = [...this.#names.keys()].map((state) => this.typeOf(state)).join(" | ");
    return [
      ...interfaces,
      `${exported}type ${this.#chainName}${angled(declarationsOf(this.#usedByAnyState()))} = ${states};`,
    ];
  }

  #signature(step: Step, next: ChainState): string {
    const { typeParameters, parameters, returnType } = step.signature;
    const outside = (type: string): string => replaceThisType(type, this.#context.target.type);
    const declared = parameterList(parameters, (parameter) => this.parameterType(parameter));
    const predicate = predicateIn(returnType);
    const ownResult = (): string => (predicate?.isAboutThis ? predicate.gives : outside(returnType));
    const result = isEnd(next) ? ownResult() : this.typeOf(next, step);
    const own = usedBy([`(${declared.join(", ")}) => ${result}`], typeParameters).map(({ text }) =>
      outside(`<${text}>() => void`).slice("<".length, -">() => void".length),
    );
    return `${list(`${key(step.name)}${angled(own)}(`, declared, ")")}: ${result}`;
  }
}
