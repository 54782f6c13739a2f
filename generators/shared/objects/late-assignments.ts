// Writes the assignments that follow a constructor call, and recomputes the fields that depend on them.
import { operand, type Field } from "../../../src/kit/index.js";
import { anyOf, when } from "../code/code.js";
import { mentionsThisType } from "../types/types.js";
import { chosenInput, reaches, type FieldAnalysis } from "./field-analysis.js";
import { admitsUndefined, type Input, type ValueOf } from "./input.js";
import { assignment, isConstant } from "./members.js";

/** Lets a generator supply the statement that assigns an input, even an input that the constructor has taken. */
export type AssignmentOverride<Options> = (
  input: Input<Options>,
  analysis: FieldAnalysis<Options>,
) => Input<Options>["write"];

export class LateAssignments<Options> {
  /** The inputs that are assigned after the call, each with the function that writes its statement. */
  readonly writes: ReadonlyMap<Input<Options>, NonNullable<Input<Options>["write"]>>;
  readonly #analysis: FieldAnalysis<Options>;
  readonly #isInConstructor: boolean;

  constructor(
    analysis: FieldAnalysis<Options>,
    assigned: readonly Input<Options>[],
    isInConstructor: boolean,
    overrideAssignment?: AssignmentOverride<Options>,
  ) {
    this.#analysis = analysis;
    this.#isInConstructor = isInConstructor;
    const repeated = analysis.callable.inputs.flatMap((input) => {
      const write = this.#overDefault(input) ?? overrideAssignment?.(input, analysis);
      return write ? [[input, write] as const] : [];
    });
    const writeOf = (input: Input<Options>): NonNullable<Input<Options>["write"]> =>
      overrideAssignment?.(input, analysis) ??
      input.write ??
      ((object, value) => `${input.field?.on(object)} = ${value};`);
    this.writes = new Map([...repeated, ...assigned.map((input) => [input, writeOf(input)] as const)]);
  }

  /** A subclass's initialiser overwrites what the base constructor stored, so such an input is assigned again. */
  #overDefault(input: Input<Options>): Input<Options>["write"] {
    const [analysis, { field, resolvedType }] = [this.#analysis, input];
    const { context } = analysis;
    const isOverwritten =
      field?.initializer !== undefined && analysis.handlingOf(field) === "lost" && context.target.base;
    if (!isOverwritten || !field.reachable || isConstant(field)) return undefined;
    const cast = field.resolvedType.accepts(resolvedType.nonNull) ? "" : ` as ${field.definedType}`;
    // If the input may be `undefined` and the field may not, `undefined` keeps the default.
    const keepsDefault = input.admitsUndefined && !admitsUndefined(field);
    return (object, value) =>
      when(
        keepsDefault ? `${operand(value)} !== undefined` : undefined,
        this.#isInConstructor && !field.inherited
          ? `${field.on(object)} = ${value}${cast};`
          : assignment(context, field, object, cast ? `(${value})${cast}` : value),
      );
  }

  /** The inputs that a field depends on, but that are assigned only after the field was computed. */
  #lateSourcesOf(field: Field<Options>): Input<Options>[] {
    const analysis = this.#analysis;
    const isPassed = analysis.inputOf(field) !== undefined;
    if (!analysis.isDerived(field) || field.keepsItself || isPassed || analysis.roleOf(field) === "callback") return [];
    return [...this.writes.keys()].filter(
      (input) =>
        input.field !== field &&
        reaches(analysis.dependenciesOf(field), { field: input.field }) &&
        !(input.throughSetter && input.field && analysis.setterOf(input.field)?.sets(field)),
    );
  }

  /** Warns about each derived field that cannot be recomputed after its inputs are assigned. */
  check(
    isGiven: (input: Input<Options>) => boolean,
    isPutRight: (field: Field<Options>) => boolean = () => false,
  ): void {
    const analysis = this.#analysis;
    for (const field of analysis.fields.filter((other) => !isPutRight(other) && chosenInput(other) !== "stored")) {
      const input = this.#lateSourcesOf(field).find(isGiven);
      if (!input || analysis.recompute(field, "object") !== undefined) continue;
      analysis.context.warning({
        code: "early-initializer",
        message: `"${field.name}" is worked out before "${input.name}" is given its value.`,
        remedy:
          'Make it a getter, or pass both to a constructor of your own. To accept it, tag it with input="stored".',
        at: field,
      });
    }
  }

  /** The fields that `statements` may set. */
  get fields(): Field<Options>[] {
    const set = new Set([...this.writes.keys()].map(({ field }) => field));
    return this.#analysis.fields.filter((field) => set.has(field) || this.#lateSourcesOf(field).length > 0);
  }

  /** `after` returns an extra statement for an input. It runs before the fields that depend on it are recomputed. */
  statements(
    object: string,
    valueOf: ValueOf<Options>,
    after?: (input: Input<Options>) => string | undefined,
  ): string[] {
    const analysis = this.#analysis;
    const values = new Map([...this.writes.keys()].map((input) => [input, valueOf(input)]));
    const byField = new Map([...this.writes.keys()].map((input) => [input.field, input]));
    const set = (input: Input<Options> | undefined): string[] => {
      const [value, write] = input ? [values.get(input), this.writes.get(input)] : [];
      const more = input && after?.(input);
      // An input has the class where its field has the type `this`.
      const needsCast = this.#isInConstructor && input?.field && mentionsThisType(input.field.type);
      const statement = value && write?.(object, needsCast ? `${operand(value.code)} as never` : value.code);
      return [...(statement ? [when(value.given, statement)] : []), ...(more ? [more] : [])];
    };
    const follow = (field: Field<Options>): string[] => {
      const sources = this.#lateSourcesOf(field).filter((input) => values.get(input));
      const own = byField.get(field);
      const isOverruled = own !== undefined && values.get(own) !== undefined && values.get(own)?.given === undefined;
      const statement =
        sources.length > 0 && !isOverruled ? analysis.recompute(field, object, this.#isInConstructor) : undefined;
      const conditions = sources.map((input) => (after?.(input) ? "" : (values.get(input)?.given ?? "")));
      return statement === undefined ? [] : [when(conditions.includes("") ? undefined : anyOf(conditions), statement)];
    };
    const inOrder = analysis.fields.flatMap((field) => [...follow(field), ...set(byField.get(field))]);
    return [...new Set([...inOrder, ...[...this.writes.keys()].filter(({ field }) => !field).flatMap(set)])];
  }
}
