// What is set on a new object once its constructor has returned, and what then follows.
import type { Field } from "../../../src/kit/index.js";
import { anyOf, when } from "../code/code.js";
import { chosenInput, reaches, type Account } from "./account.js";
import type { Input, ValueOf } from "./input.js";
import { assignment, isConstant } from "./members.js";

/** A statement that sets an input afterwards: once more if the constructor took it, or else in place of the usual one. */
export type Again<Options> = (input: Input<Options>, account: Account<Options>) => Input<Options>["write"];

export class Assembly<Options> {
  /** The inputs that are set afterwards, each with the statement that does it. */
  readonly writes: ReadonlyMap<Input<Options>, NonNullable<Input<Options>["write"]>>;
  readonly #account: Account<Options>;
  readonly #isInConstructor: boolean;

  constructor(
    account: Account<Options>,
    assigned: readonly Input<Options>[],
    isInConstructor: boolean,
    again?: Again<Options>,
  ) {
    this.#account = account;
    this.#isInConstructor = isInConstructor;
    const repeated = account.call.inputs.flatMap((input) => {
      const write = this.#overDefault(input) ?? again?.(input, account);
      return write ? [[input, write] as const] : [];
    });
    const writeOf = (input: Input<Options>): NonNullable<Input<Options>["write"]> =>
      again?.(input, account) ?? input.write ?? ((object, value) => `${input.field?.on(object)} = ${value};`);
    this.writes = new Map([...repeated, ...assigned.map((input) => [input, writeOf(input)] as const)]);
  }

  /** A subclass's initialiser runs after its base's constructor, and would overwrite what that was given. */
  #overDefault({ field, resolvedType }: Input<Options>): Input<Options>["write"] {
    const account = this.#account;
    const { context } = account;
    const isOverwritten =
      field?.initializer !== undefined && account.arrivalOf(field) === "lost" && context.target.base;
    if (!isOverwritten || !field.reachable || isConstant(field)) return undefined;
    const cast = field.resolvedType.accepts(resolvedType.nonNull) ? "" : ` as ${field.definedType}`;
    return (object, value) =>
      this.#isInConstructor && !field.inherited
        ? `${field.on(object)} = ${value}${cast};`
        : assignment(context, field, object, cast ? `(${value})${cast}` : value);
  }

  /** The inputs that a field is made from, and that it has not seen because they are set after it. */
  #lateSourcesOf(field: Field<Options>): Input<Options>[] {
    const account = this.#account;
    const isPassed = account.inputOf(field) !== undefined;
    if (!account.isDerived(field) || field.keepsItself || isPassed || account.roleOf(field) === "callback") return [];
    return [...this.writes.keys()].filter(
      (input) =>
        input.field !== field &&
        reaches(account.upstreamOf(field), { field: input.field }) &&
        !(input.throughSetter && input.field && account.setterOf(input.field)?.sets(field)),
    );
  }

  /** Warns of each derived field that cannot be worked out again once these inputs are there. */
  check(
    isGiven: (input: Input<Options>) => boolean,
    isPutRight: (field: Field<Options>) => boolean = () => false,
  ): void {
    const account = this.#account;
    for (const field of account.fields.filter((other) => !isPutRight(other) && chosenInput(other) !== "stored")) {
      const input = this.#lateSourcesOf(field).find(isGiven);
      if (!input || account.rework(field, "object") !== undefined) continue;
      account.context.warning({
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
    return this.#account.fields.filter((field) => set.has(field) || this.#lateSourcesOf(field).length > 0);
  }

  /** `after` gives more statements for an input, which what is derived from it must wait for. */
  statements(
    object: string,
    valueOf: ValueOf<Options>,
    after?: (input: Input<Options>) => string | undefined,
  ): string[] {
    const account = this.#account;
    const values = new Map([...this.writes.keys()].map((input) => [input, valueOf(input)]));
    const byField = new Map([...this.writes.keys()].map((input) => [input.field, input]));
    const set = (input: Input<Options> | undefined): string[] => {
      const [value, write] = input ? [values.get(input), this.writes.get(input)] : [];
      const more = input && after?.(input);
      return [...(value && write ? [when(value.given, write(object, value.code))] : []), ...(more ? [more] : [])];
    };
    const follow = (field: Field<Options>): string[] => {
      const sources = this.#lateSourcesOf(field).filter((input) => values.get(input));
      const own = byField.get(field);
      const isOverruled = own !== undefined && values.get(own) !== undefined && values.get(own)?.given === undefined;
      const statement =
        sources.length > 0 && !isOverruled ? account.rework(field, object, this.#isInConstructor) : undefined;
      const conditions = sources.map((input) => (after?.(input) ? "" : (values.get(input)?.given ?? "")));
      return statement === undefined ? [] : [when(conditions.includes("") ? undefined : anyOf(conditions), statement)];
    };
    const inOrder = account.fields.flatMap((field) => [...follow(field), ...set(byField.get(field))]);
    return [...new Set([...inOrder, ...[...this.writes.keys()].filter(({ field }) => !field).flatMap(set)])];
  }
}
