import { key, type Constructor, type Context, type Field } from "../../src/kit/index.js";
import { objectOf } from "../state/call.js";
import { warnOfEarlyInitializers } from "../state/assigned.js";
import { constructionOf, type Construction } from "../state/construction.js";
import { ConstructorCode } from "../state/constructor-code.js";
import type { Input, ValueOf } from "../state/input.js";
import { angled, declarationsOf, list, overriding, typeArguments } from "../text/code.js";
import type { Options } from "./options.js";

/** How the mapper makes an instance: through the real constructor or factory, and then field by field. */
export class Maker {
  readonly inputs: readonly Input<Options>[];
  /** Those that must be there before the object is. */
  readonly passed: readonly Input<Options>[];
  readonly #context: Context<Options>;
  readonly #construction: Construction<Options>;

  constructor(context: Context<Options>, classValue?: string) {
    const { region, options, target } = context;
    this.#context = context;
    // State that a round trip would lose is an error here.
    this.#construction = constructionOf(
      { ...context, warning: context.error },
      {
        factory: target.imported ? undefined : options.factory,
        // Of several mappers on one class, the first by id writes the constructor.
        ignores: ({ generatedBy, regionId = "" }) =>
          generatedBy === "mapper" && !target.imported && regionId > region.id,
        takesApart: isTakenApart,
        setsReadonly: !target.imported,
        classValue,
      },
    );
    this.inputs = this.#construction.inputs;
    this.passed = this.#construction.missingConstructor ? this.inputs : this.#construction.passed;
  }

  /** A readonly field that is worked out too early cannot be put right from the map. */
  checkInitializers(): void {
    const assigned = this.inputs.filter((input) => !this.passed.includes(input));
    warnOfEarlyInitializers(this.#context, assigned, ({ readonly }) => readonly);
  }

  inputFor(field: Field): Input<Options> | undefined {
    return this.inputs.find((input) => input.field === field && !input.skipped);
  }

  missingConstructor(): string | undefined {
    if (!this.#construction.missingConstructor) return undefined;
    const inputs = this.inputs.filter(({ skipped }) => !skipped);
    return new ConstructorCode(this.#context, this.#construction, { inputs, named: true }).declaration();
  }

  /** An expression. */
  call(valueOf: ValueOf<Options>): string {
    const { target } = this.#context;
    if (!this.#construction.missingConstructor) return this.#construction.call(valueOf);
    const entries = this.inputs.filter(({ skipped }) => !skipped).map((input) => [key(input.name), input] as const);
    return list(
      `new ${target.name}${typeArguments(target.typeParameters)}(`,
      entries.length > 0 ? [objectOf(entries, valueOf)] : [],
      ")",
    );
  }

  assignments(object: string, valueOf: ValueOf<Options>): string[] {
    return this.#construction.missingConstructor ? [] : this.#construction.assignments(object, valueOf);
  }

  /** The statements that make an object and return it. */
  statements(object: string, valueOf: ValueOf<Options>, first: readonly string[] = []): string[] {
    const [call, assignments] = [this.call(valueOf), [...first, ...this.assignments(object, valueOf)]];
    return assignments.length === 0
      ? [`return ${call};`]
      : [`const ${object} = ${call};`, ...assignments, `return ${object};`];
  }

  /** A static method that gives what the construction does. */
  method(name: string, parameter: string, ...body: (readonly string[])[]): string {
    const { isInherited, target } = this.#context;
    const { typeParameters, resultType } = this.#construction;
    const needsOverload = isInherited(name, { static: true }) && (target.base?.arguments.length ?? 0) > 0;
    return overriding(
      `static ${name}${angled(declarationsOf(typeParameters))}(${parameter})`,
      resultType,
      needsOverload,
      ...body,
    );
  }
}

/** An options object that one field keeps whole is mapped as that field. */
function isTakenApart({ parameters: [only] }: Constructor): boolean {
  const { field, converted } = only?.storage() ?? {};
  return field === undefined || converted === true;
}
