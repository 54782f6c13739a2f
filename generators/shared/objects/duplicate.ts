// Makes another object like one that is there, with or without changes.
import { operand, type Complaint, type Context, type Field } from "../../../src/kit/index.js";
import { block, lines, list, saysUndefined, typeArguments, when } from "../code/code.js";
import { includesKind } from "../types/types.js";
import { chosenInput, overlaps, type Account } from "./account.js";
import type { Call } from "./call.js";
import { handOverCalls, transfer, type CopyStrategy } from "./carrying.js";
import { givenAmong, planChanges, takenIn, type Change, type Plan, type Route } from "./changes.js";
import { EntryPoint } from "./entry-point.js";
import { isLocked } from "./locks.js";
import { assignment } from "./members.js";
import { validation } from "./named-method.js";
import { Replica, type ReplicaSettings, type Steps } from "./replica.js";
import { constructLike } from "./same-class.js";
import { unreachable } from "./values.js";

export interface DuplicateSettings<Options> extends ReplicaSettings<Options> {
  /** The static method that changed values go through in the constructor's place. */
  readonly factory?:
    | {
        readonly call: Call<Options>;
        readonly callee: string;
        readonly unwrap?: ((result: string) => string) | undefined;
      }
    | undefined;
}

const NO_CHANGES = { routes: [], followers: [], staleFields: [] };

/**
 * A copy that is constructed gets its changes on the way. Any other takes them, and what is derived from them, from an
 * object that is constructed for that alone.
 */
export class Duplicate<Options> {
  readonly replica: Replica<Options>;
  readonly account: Account<Options>;
  readonly errors: Complaint[];
  readonly warnings: Complaint[];
  readonly #context: Context<Options>;
  readonly #settings: DuplicateSettings<Options>;
  /** The way in for changed values. */
  readonly #entryPoint: EntryPoint<Options>;

  constructor(context: Context<Options>, settings: DuplicateSettings<Options>) {
    this.#context = context;
    this.#settings = settings;
    this.replica = new Replica(context, settings);
    ({ account: this.account, errors: this.errors, warnings: this.warnings } = this.replica);
    this.#entryPoint = settings.factory ? new EntryPoint(context, settings.factory.call) : this.replica.entryPoint;
  }

  plan(changes: readonly Change<Options>[], isCopyConstructed = this.replica.isConstructed): Plan<Options> {
    const { account, passings } = this.#entryPoint;
    return planChanges(account, passings, changes, isCopyConstructed && !this.#settings.factory);
  }

  /** Each of `late` is passed as it is, and copied once the copy exists. */
  copy(copyStrategy: CopyStrategy<Options>, late: readonly Field<Options>[] = []): Omit<Steps, "locks"> {
    const { create, fill, locks } = this.replica.start(copyStrategy, NO_CHANGES, late, false);
    return { create, fill: [...fill, ...locks] };
  }

  /** The statements that leave a changed copy in `copy`. `start` is an expression that gives an unchanged one. */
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
    const setsLocked = written.some((field) => isLocked(this.account.flow, field));
    const { create, fill, locks } =
      start === undefined
        ? this.replica.start(copyStrategy, isOwnEntryPoint ? plan : NO_CHANGES, [], setsLocked)
        : { create: [`const copy = ${start};`], fill: [], locks: [] };
    const constructing = plan.routes.filter(({ constructs }) => constructs);
    const takings = [...(isOwnEntryPoint ? [] : taken)].flatMap(([field, routes]) => {
      const isAlways = constructing.every((route) => routes.includes(route));
      return this.#take(field).map((statement) => when(isAlways ? undefined : givenAmong(routes), statement));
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

  #check({ staleFields, routes }: Plan<Options>): void {
    const { flow, fields } = this.#entryPoint.account;
    const { optOut } = this.#settings;
    this.warnOf(staleFields);
    const [unseen] = routes.filter(({ input }) =>
      flow.unseen.some((path) => input?.path !== undefined && overlaps(path, input.path)),
    );
    const unknown = fields.find(
      (field) =>
        field.ambient &&
        this.replica.state.includes(field) &&
        !this.#entryPoint.account.inputOf(field) &&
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
    const copyStrategy = { source: "made", type: "", valueOf: (_: unknown, read: string) => read, spare: () => "" };
    const canBeSingledOut = others.every(
      (other) =>
        other.declaringClass !== field.declaringClass || this.account.inputOf(other) || this.account.isDerived(other),
    );
    const calls = canBeSingledOut ? handOverCalls(context, [{ field }], others, copyStrategy) : [];
    if (calls.length > 0) return calls;
    if (field.name.startsWith("#")) this.errors.push(unreachable(field, "give it a setter"));
    return [`${context.global("Object")}.assign(copy, { ${field.key}: made[${context.quote(field.name)}] });`];
  }

  /** What is set once the copy is there: changes that the constructor does not bring in, and what follows from any. */
  #later({ routes, followers }: Plan<Options>): { field: Field<Options>; statement: string }[] {
    const { account } = this.#entryPoint;
    const byField = new Map(routes.map((route) => [route.change.field, route]));
    const reworked = new Map(followers.map((follower) => [follower.field, follower.reworked]));
    return account.fields.flatMap((field) => {
      const [route, triggers = []] = [byField.get(field), reworked.get(field)];
      const isBrought = route?.constructs && route.arrives;
      const condition = isBrought ? `(${givenAmong(triggers)}) && !(${route.change.given})` : givenAmong(triggers);
      const statements = [
        ...(triggers.length > 0 && !field.keepsItself ? [when(condition, account.rework(field, "copy") ?? "")] : []),
        ...(route && !isBrought ? [when(route.change.given, this.store(field, route, route.change.code))] : []),
      ];
      return statements.map((statement) => ({ field, statement }));
    });
  }

  /** The statement that gives the copy a changed value past the constructor. */
  store(field: Field<Options>, { setter, change, convert }: Route<Options>, given: string): string {
    const { account } = this;
    const value = convert?.(given) ?? given;
    const writer = setter ?? (field.reachable ? undefined : account.writerOf(field));
    if (!writer && !field.reachable) this.errors.push(unreachable(field, "give it a setter"));
    const assign = (code: string): string => assignment(this.#context, field, "copy", code, change.clears);
    if (!writer) return assign(value);
    const mayClear = field.optional && (change.clears || saysUndefined(field.writeType));
    if (!mayClear || writer.resolvedType.accepts(change.type)) return writer.code("copy", value);
    // The setter does not take `undefined`.
    if (includesKind(writer.resolvedType, "null")) return writer.code("copy", `${operand(value)} ?? null`);
    if (!field.reachable) this.errors.push(unreachable(field, "let its setter take undefined"));
    return lines(when(`${value} !== undefined`, writer.code("copy", value)), `else ${assign("undefined")}`);
  }

  /** An object that is made only for what its constructor does with the changes. */
  #make(copyStrategy: CopyStrategy<Options>, { routes }: Plan<Options>): string {
    const { target } = this.#context;
    const { factory } = this.#settings;
    // A subclass's constructor may take other things.
    const isOwn = target.reference !== undefined && !target.abstract;
    const callee = factory?.callee ?? (isOwn ? `new ${target.name}${typeArguments(target.typeParameters)}` : undefined);
    const [only, ...more] = routes.filter(({ constructs }) => constructs);
    // The one change that it is made for is known to be there.
    const known = routes.map((route) =>
      route === only && more.length === 0
        ? { ...route, change: { ...route.change, orElse: () => route.change.code } }
        : route,
    );
    if (only) this.warnings.push(...this.#entryPoint.doubts(more.length === 0 ? only.input : undefined));
    const passed = this.#entryPoint.arguments(copyStrategy, known);
    const made = callee ? list(`${callee}(`, passed, ")") : constructLike(this.account, copyStrategy, passed);
    return factory?.unwrap?.(made) ?? made;
  }
}
