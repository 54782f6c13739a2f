// Writes the code that copies an object, with or without changes. `Replica` writes the unchanged part.
import { operand, type Complaint, type Context, type Field } from "../../../src/kit/index.js";
import { block, lines, list, saysUndefined, typeArguments, when } from "../code/code.js";
import { includesKind, mentionsThisType } from "../types/types.js";
import { chosenInput, overlaps, type FieldAnalysis } from "./field-analysis.js";
import type { Callable } from "./callable.js";
import { copyHookCalls, transfer, type CopyStrategy } from "./carrying.js";
import { givenAmong, planChanges, takenIn, type Change, type Plan, type FieldUpdate } from "./changes.js";
import { EntryPoint } from "./entry-point.js";
import { isLocked } from "./locks.js";
import { assignment } from "./members.js";
import { validation } from "./named-method.js";
import { Replica, type ReplicaSettings, type Steps } from "./replica.js";
import { constructLike } from "./same-class.js";
import { unreachable } from "./values.js";

export interface DuplicateSettings<Options> extends ReplicaSettings<Options> {
  /** A static method that changed values go through, in place of the constructor. */
  readonly factory?:
    | {
        readonly call: Callable<Options>;
        readonly callee: string;
        readonly unwrap?: ((result: string) => string) | undefined;
      }
    | undefined;
}

const NO_CHANGES = { updates: [], derivedFields: [], staleFields: [] };

/**
 * If the copy is created with `new`, the changes are passed to that call. Otherwise a temporary object is constructed
 * from the changes, and the copy takes the changed and derived fields from it.
 */
export class Duplicate<Options> {
  readonly replica: Replica<Options>;
  readonly analysis: FieldAnalysis<Options>;
  readonly errors: Complaint[];
  readonly warnings: Complaint[];
  readonly #context: Context<Options>;
  readonly #settings: DuplicateSettings<Options>;
  /** The constructor or factory that changed values go through. */
  readonly #entryPoint: EntryPoint<Options>;

  constructor(context: Context<Options>, settings: DuplicateSettings<Options>) {
    this.#context = context;
    this.#settings = settings;
    this.replica = new Replica(context, settings);
    ({ analysis: this.analysis, errors: this.errors, warnings: this.warnings } = this.replica);
    this.#entryPoint = settings.factory ? new EntryPoint(context, settings.factory.call) : this.replica.entryPoint;
  }

  plan(changes: readonly Change<Options>[], isCopyConstructed = this.replica.isConstructed): Plan<Options> {
    const { analysis, copyArguments } = this.#entryPoint;
    return planChanges(analysis, copyArguments, changes, isCopyConstructed && !this.#settings.factory);
  }

  /** Writes an unchanged copy. The fields in `late` are passed uncopied, and copied once the new object exists. */
  copy(copyStrategy: CopyStrategy<Options>, late: readonly Field<Options>[] = []): Omit<Steps, "locks"> {
    const { create, fill, locks } = this.replica.start(copyStrategy, NO_CHANGES, late, false);
    return { create, fill: [...fill, ...locks] };
  }

  /** Writes statements that declare `copy` with the changes applied. `start` is the code of an unchanged copy. */
  changed(
    copyStrategy: CopyStrategy<Options>,
    changes: readonly Change<Options>[],
    start?: string,
    constructorValidates = false,
  ): string[] {
    const isOwnEntryPoint = this.replica.isConstructed && start === undefined && !this.#settings.factory;
    const plan = this.plan(changes, isOwnEntryPoint);
    this.#check(plan);
    const taken = takenIn(plan);
    const later = this.#later(plan);
    const written = [...later.map(({ field }) => field), ...(isOwnEntryPoint ? [] : taken.keys())];
    const setsLocked = written.some((field) => isLocked(this.analysis.flow, field));
    const { create, fill, locks } =
      start === undefined
        ? this.replica.start(copyStrategy, isOwnEntryPoint ? plan : NO_CHANGES, [], setsLocked)
        : { create: [`const copy = ${start};`], fill: [], locks: [] };
    const constructing = plan.updates.filter(({ constructs }) => constructs);
    const takings = [...(isOwnEntryPoint ? [] : taken)].flatMap(([field, updates]) => {
      const isAlways = constructing.every((update) => updates.includes(update));
      return this.#take(field).map((statement) => when(isAlways ? undefined : givenAmong(updates), statement));
    });
    const making = (): string => `${takings.length > 0 ? "const made = " : ""}${this.#make(copyStrategy, plan)};`;
    const made =
      isOwnEntryPoint || constructing.length === 0
        ? []
        : [block(`if (${givenAmong(constructing)})`, making(), takings)];
    const isAsConstructed = isOwnEntryPoint && fill.length + later.length === 0;
    return [
      ...create,
      ...fill,
      ...made,
      ...new Set(later.map(({ statement }) => statement)),
      ...(constructorValidates && isAsConstructed ? [] : validation(this.#context, "copy", isAsConstructed)),
      ...locks,
    ];
  }

  report(): void {
    const distinct = (all: readonly Complaint[]): Complaint[] => [
      ...new Map(all.map((one) => [one.message, one])).values(),
    ];
    distinct(this.errors).forEach(this.#context.error);
    distinct(this.warnings).forEach(this.#context.warning);
  }

  warnOf(staleFields: Plan<Options>["staleFields"]): void {
    const { optOut } = this.#settings;
    const remedy = `Accept the value as it is with input="stored" on the field; name a value that may go through the constructor again with input="idempotent"; or ${optOut}.`;
    for (const { message, at } of staleFields) this.warnings.push({ code: "stale-field", message, remedy, at });
  }

  #check({ staleFields, updates }: Plan<Options>): void {
    const { flow, fields } = this.#entryPoint.analysis;
    const { optOut } = this.#settings;
    this.warnOf(staleFields);
    const [unseen] = updates.filter(({ input }) =>
      flow.unseen.some((path) => input?.path !== undefined && overlaps(path, input.path)),
    );
    const unknown = fields.find(
      (field) =>
        field.ambient &&
        this.replica.state.includes(field) &&
        !this.#entryPoint.analysis.inputOf(field) &&
        !chosenInput(field),
    );
    const message = `"${unseen?.change.name}" goes to a constructor that is only declared, which may work out "${unknown?.name}" from it.`;
    if (unseen && unknown)
      this.warnings.push({
        code: "unseen-constructor",
        message,
        remedy: `If it does not, set input="stored". Or ${optOut}.`,
      });
  }

  #take(field: Field<Options>): string[] {
    const context = this.#context;
    if (field.reachable) return [transfer(context, field, "made", (read) => read)];
    const others = this.replica.state.filter((other) => other !== field && !other.reachable);
    const copyStrategy = {
      source: "made",
      type: "",
      valueOf: (_: unknown, read: string) => read,
      defensiveCopy: () => "",
    };
    const canBeSingledOut = others.every(
      (other) =>
        other.declaringClass !== field.declaringClass || this.analysis.inputOf(other) || this.analysis.isDerived(other),
    );
    const calls = canBeSingledOut ? copyHookCalls(context, [{ field }], others, copyStrategy) : [];
    if (calls.length > 0) return calls;
    if (field.name.startsWith("#")) this.errors.push(unreachable(field, "give it a setter"));
    return [`${context.global("Object")}.assign(copy, { ${field.key}: made[${context.quote(field.name)}] });`];
  }

  /** The statements that follow the copy's creation: changes that bypass the constructor, and derived fields. */
  #later({ updates, derivedFields }: Plan<Options>): { field: Field<Options>; statement: string }[] {
    const { analysis } = this.#entryPoint;
    const byField = new Map(updates.map((update) => [update.change.field, update]));
    const recomputed = new Map(derivedFields.map((derivedField) => [derivedField.field, derivedField.recomputed]));
    return analysis.fields.flatMap((field) => {
      const [update, triggers = []] = [byField.get(field), recomputed.get(field)];
      const isBrought = update?.constructs && update.isTakenFromConstructed;
      const condition = isBrought ? `(${givenAmong(triggers)}) && !(${update.change.given})` : givenAmong(triggers);
      const statements = [
        ...(triggers.length > 0 && !field.keepsItself
          ? [when(condition, analysis.recompute(field, "copy") ?? "")]
          : []),
        ...(update && !isBrought ? [when(update.change.given, this.store(field, update, update.change.code))] : []),
      ];
      return statements.map((statement) => ({ field, statement }));
    });
  }

  /** Writes the statement that sets a changed value on the copy, without the constructor. */
  store(field: Field<Options>, { setter, change, convert }: FieldUpdate<Options>, given: string): string {
    const { analysis } = this;
    const converted = convert?.(given) ?? given;
    // A change may have the class where its field has the type `this`.
    const value = field.reachable && mentionsThisType(field.type) ? `(${operand(converted)} as never)` : converted;
    const writer = setter ?? (field.reachable ? undefined : analysis.writerOf(field));
    if (!writer && !field.reachable) this.errors.push(unreachable(field, "give it a setter"));
    const assign = (code: string): string => assignment(this.#context, field, "copy", code, change.clears);
    const statement = writer ? writer.code("copy", value) : assign(value);
    const mayClear = change.clears === true || saysUndefined(field.writeType);
    const isTaken = (writer ?? field).resolvedType.accepts(change.type);
    // An optional input may be `undefined` although its field may not. The field then keeps its value.
    if (!mayClear && !isTaken && !convert && includesKind(change.type, "undefined"))
      return when(`${converted} !== undefined`, statement);
    if (!writer || !mayClear || isTaken) return statement;
    // The setter does not take `undefined`.
    if (includesKind(writer.resolvedType, "null")) return writer.code("copy", `${operand(converted)} ?? null`);
    if (!field.reachable) this.errors.push(unreachable(field, "let its setter take undefined"));
    return lines(when(`${converted} !== undefined`, writer.code("copy", value)), `else ${assign("undefined")}`);
  }

  /** Writes the temporary object, which exists only so that the constructor validates and converts the changes. */
  #make(copyStrategy: CopyStrategy<Options>, { updates }: Plan<Options>): string {
    const { target } = this.#context;
    const { factory } = this.#settings;
    // Name the class if possible, since a subclass's constructor may have other parameters.
    const isOwn = target.reference !== undefined && !target.abstract;
    const callee = factory?.callee ?? (isOwn ? `new ${target.name}${typeArguments(target.typeParameters)}` : undefined);
    const [only, ...more] = updates.filter(({ constructs }) => constructs);
    // If only one change needs the constructor, the enclosing `if` has already tested that it was passed.
    const known = updates.map((update) =>
      update === only && more.length === 0
        ? { ...update, change: { ...update.change, orElse: () => update.change.code } }
        : update,
    );
    if (only) this.warnings.push(...this.#entryPoint.argumentWarnings(more.length === 0 ? only.input : undefined));
    const passed = this.#entryPoint.arguments(copyStrategy, known);
    const made = callee ? list(`${callee}(`, passed, ")") : constructLike(this.analysis, copyStrategy, passed);
    return factory?.unwrap?.(made) ?? made;
  }
}
