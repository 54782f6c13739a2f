import { key, type Context, type Field, type Signature, type Target } from "../../src/kit/index.js";
import { angled, block, declarationsOf, lines, list, overriding, typeArguments } from "../shared/code/code.js";
import { chosenInput, type FieldAnalysis } from "../shared/objects/field-analysis.js";
import { objectOf } from "../shared/objects/callable.js";
import { constructionOf, type Construction } from "../shared/objects/construction.js";
import { ConstructorCode } from "../shared/objects/constructor-code.js";
import { factoryOf } from "../shared/objects/factory.js";
import type { Input, ValueOf } from "../shared/objects/input.js";
import { assignment } from "../shared/objects/members.js";
import { reportUnreachable } from "../shared/objects/values.js";
import { readHookFor } from "./read-hook.js";
import { HELPERS } from "./helpers/index.js";
import type { Options } from "./options.js";
import { whatChanges, isUndoneByGetter, needsTheMap } from "./round-trip.js";

/** How the mapper makes an instance: through the real constructor or factory, and then field by field. */
export class Maker {
  readonly inputs: readonly Input<Options>[];
  /** The inputs that the constructor or factory takes. */
  readonly passed: readonly Input<Options>[];
  readonly analysis: FieldAnalysis<Options> | undefined;
  /** For a base class's private field with `input="stored"`: the arguments of the read hook that sets it. */
  readonly readHookArguments = new Map<Field, string>();
  readonly #context: Context<Options>;
  readonly #construction: Construction<Options>;

  /** `from` is "map" for values that an object once held, and "source" for new values from a conversion. */
  constructor(context: Context<Options>, from: "map" | "source", classValue?: string) {
    const { region, options, target, error, warning } = context;
    this.#context = context;
    this.#construction = constructionOf(
      // State that a round trip would lose is an error here.
      { ...context, warning: (complaint) => (complaint.code === "unreachable" ? error : warning)(complaint) },
      {
        factory: target.imported ? undefined : factoryOf(context, options.factory),
        // Of several mappers on one class, the first by id writes the constructor.
        ignores: ({ generatedBy, regionId = "" }) =>
          generatedBy === (options.isSchema ? "schema" : "mapper") && !target.imported && regionId > region.id,
        splitsOptions: (signature) => isSplitIntoKeys(target, signature),
        onlyRequiredConstructor: true,
        forces: (field, analysis) =>
          !target.imported && (!analysis.isDerived(field) || (from === "map" && needsTheMap(analysis, field))),
        overrideAssignment: (input, analysis) => (from === "map" ? this.#putBack(input, analysis) : undefined),
        classValue,
      },
    );
    this.analysis = this.#construction.analysis;
    this.inputs = this.#construction.inputs;
    this.passed = this.#construction.missingConstructor ? this.inputs : this.#construction.passed;
    // A derived field that was computed too early is no problem if the map supplies its value.
    this.#construction.lateAssignments?.check(
      ({ skipped }) => !skipped,
      (field) => Boolean(this.inputFor(field) ?? readHookFor(context, field)),
    );
  }

  #putBack(input: Input<Options>, analysis: FieldAnalysis<Options>): Input<Options>["write"] {
    const { field } = input;
    const context = this.#context;
    if (!field) return undefined;
    const isPastSetter = analysis.inputOf(field) !== undefined && analysis.handlingOf(field) !== "setter";
    if (isPastSetter && isUndoneByGetter(analysis, field)) return analysis.setterOf(field)?.code;
    if (chosenInput(field) !== "stored" || !whatChanges(analysis, input)) return undefined;
    if (field.reachable) return (object, value) => assignment(context, field, object, value);
    const inBase = readHookFor(context, field);
    if (!inBase) reportUnreachable(context, field, `tag ${field.declaringClass} with @geci mapper`);
    return (object) => `${inBase?.on(object)}(${this.readHookArguments.get(field)});`;
  }

  inputFor(field: Field): Input<Options> | undefined {
    return this.inputs.find((input) => input.field === field && !input.skipped);
  }

  missingConstructor(): string | undefined {
    if (!this.#construction.missingConstructor) return undefined;
    const inputs = this.inputs.filter(({ skipped }) => !skipped);
    return new ConstructorCode(this.#context, this.#construction, { inputs, named: true }).declaration();
  }

  /** Writes the expression that creates the object. */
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
  statements(
    object: string,
    valueOf: ValueOf<Options>,
    first: readonly string[] = [],
    checked = (made: string): string => made,
  ): string[] {
    const [call, assignments] = [this.call(valueOf), [...first, ...this.assignments(object, valueOf)]];
    return assignments.length === 0
      ? [`return ${checked(call)};`]
      : [`const ${object} = ${call};`, ...assignments, `return ${checked(object)};`];
  }

  /** Writes a static method that returns what the constructor or factory does. */
  method(name: string, [first = "", ...readers]: readonly string[], ...body: (readonly string[])[]): string {
    const { isInherited, target, helper } = this.#context;
    const { typeParameters, resultType } = this.#construction;
    const head = (parameters: readonly string[]): string =>
      `static ${name}${angled(declarationsOf(typeParameters))}(${parameters.join(", ")})`;
    const overrides = isInherited(name, { static: true });
    if (!overrides || readers.length === 0)
      return overriding(
        head([first, ...readers]),
        resultType,
        overrides && (target.base?.arguments.length ?? 0) > 0,
        ...body,
      );
    return lines(
      `${head([first, ...readers])}: ${resultType};`,
      "/** Throws. It lets this override the base class's. */",
      `static ${name}(${first}): never;`,
      block(
        `${head([first, ...readers.map((reader) => `${reader} = ${helper("noReader", HELPERS)}`)])}: ${resultType}`,
        ...body,
      ),
    );
  }
}

/** Whether an options object is mapped key by key. One that a field stores whole is mapped as that field. */
export function isSplitIntoKeys(target: Target, signature: Signature): boolean {
  const { field, converted } = signature.parameters[0]?.storage() ?? {};
  if (field !== undefined && converted !== true) return false;
  const flow = target.flowOf(signature);
  return !target.fields.some((candidate) => flow.originOf(candidate)?.input === "0");
}
