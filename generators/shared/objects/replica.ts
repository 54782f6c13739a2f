// Makes an object with the same state as one that is there.
import { isIdentifier, type Complaint, type Context, type Field } from "../../../src/kit/index.js";
import { list, typeArguments, when } from "../code/code.js";
import { collectionOf } from "../types/types.js";
import type { Account } from "./account.js";
import type { Call } from "./call.js";
import {
  handOverCalls,
  handOverFor,
  throughAccessors,
  transfer,
  transferIfReplaced,
  unless,
  type Carried,
  type CopyStrategy,
} from "./carrying.js";
import { givenAmong, isSettled, takenIn, type Plan } from "./changes.js";
import { EntryPoint } from "./entry-point.js";
import { cloneOf, constructUnlocked, isLocked, lockLike, WHY_UNLOCKED } from "./locks.js";
import { constructLike, skipsSubclasses } from "./same-class.js";
import { sharingSafely } from "./sharing.js";
import { unreachable } from "./values.js";

const COPY_OTHER_FIELDS = `function copyOtherFields(copy: object, source: object, except: readonly PropertyKey[]): void {
  const others = { ...source };
  for (const key of Reflect.ownKeys(others)) if (!except.includes(key)) Reflect.set(copy, key, Reflect.get(others, key));
}`;

export interface ReplicaSettings<Options> {
  /** The overloads of the class's constructor, the best first. */
  readonly calls: readonly Call<Options>[];
  /** Makes an object of this very class, also from one of a subclass. */
  readonly isExact?: boolean;
  /** How to do without what cannot be done, as the end of a remedy. */
  readonly optOut: string;
}

/** The statements that declare `copy`, those that fill it, and those that lock it as its original is. */
export interface Steps {
  readonly create: readonly string[];
  readonly fill: readonly string[];
  readonly locks: readonly string[];
}

/**
 * Where the constructor only stores, or the object needs it for `#private` fields or bound functions, the copy is
 * constructed and then given what did not go in as it was. Any other copy is a clone of the original's properties.
 */
export class Replica<Options> {
  readonly entryPoint: EntryPoint<Options>;
  readonly account: Account<Options>;
  readonly isConstructed: boolean;
  /** What makes the copy impossible, and what makes it doubtful. */
  readonly errors: Complaint[] = [];
  readonly warnings: Complaint[] = [];
  readonly #context: Context<Options>;
  readonly #settings: ReplicaSettings<Options>;

  constructor(context: Context<Options>, settings: ReplicaSettings<Options>) {
    const overloads = settings.calls.map((call) => new EntryPoint(context, call));
    this.#context = context;
    this.#settings = settings;
    this.entryPoint = overloads.find(({ lost }) => !lost) ?? (overloads[0] as EntryPoint<Options>);
    this.account = this.entryPoint.account;
    this.isConstructed = this.#choosesConstructor();
  }

  get state(): Field<Options>[] {
    return this.account.fields.filter((field) => this.account.roleOf(field) === "state");
  }

  /** Whether passing it to the constructor is all that it takes to copy it. */
  isPassed(field: Field<Options>): boolean {
    const { account } = this;
    const input = account.inputOf(field);
    const passing = input && this.entryPoint.passings.get(input);
    if (!input || !passing?.code || !passing.isFaithful) return false;
    if (account.isExposed(input) && field.reachable && !isLocked(account.flow, field)) return false;
    if (account.arrivalOf(field) === "setter" && account.setterOf(field)?.treatment !== "stored")
      return !field.reachable;
    // Assigned since, it may hold what the constructor takes for a missing value.
    const { replaces = input.hasDefault ? "undefined" : undefined } =
      input.path === undefined ? {} : (account.originOf(field) ?? {});
    return field.readonly || !field.reachable || !replaces || (replaces !== "falsy" && !field.resolvedType.nullable);
  }

  #choosesConstructor(): boolean {
    const { account } = this;
    const { flow } = account;
    const { lost, unfaithful } = this.entryPoint;
    if (lost || flow.needsConstructor === "yes") return !lost;
    const rest = this.state.filter((field) => !this.isPassed(field));
    if (rest.some((field) => isLocked(flow, field) || !this.#canCarry(field))) return false;
    const fresh = account.fields.filter((field) => account.roleOf(field) === "fresh");
    if (flow.needsConstructor === "perhaps" || fresh.some((field) => this.#reset(field) === undefined)) return true;
    // A subclass may have `#private` fields.
    return (
      (unfaithful.length === 0 && !account.inputs.some((input) => account.isExposed(input))) ||
      (this.#context.target.subclassed &&
        !this.#settings.isExact &&
        !unfaithful.some((input) => account.isChecked(input)))
    );
  }

  #canCarry(field: Field<Options>): boolean {
    const copyStrategy = { source: "", type: "", valueOf: () => "", spare: () => "" };
    return (
      field.reachable ||
      Boolean(handOverFor(this.#context, field) ?? throughAccessors(this.account, field, copyStrategy))
    );
  }

  /** What makes a clone's field start afresh. */
  #reset(field: Field<Options>): string[] | undefined {
    const { account } = this;
    const input = account.inputOf(field);
    if ((input && !input.optional) || field.holdsFunction) return [];
    if (!field.reachable) return undefined;
    if (account.originOf(field)) {
      const statement = account.rework(field, "copy");
      return statement === undefined ? undefined : [statement];
    }
    const isDeletable = field.optional && !field.readonly;
    return [
      isDeletable
        ? `delete ${field.on("copy")};`
        : `${this.#context.global("Object")}.assign(copy, { ${field.key}: undefined });`,
    ];
  }

  /** With `setsLocked`, it is left unlocked for more to be set; `locks` then end that. */
  start(
    asked: CopyStrategy<Options>,
    plan: Plan<Options>,
    late: readonly Field<Options>[],
    setsLocked: boolean,
  ): Steps {
    const [context, { account }] = [this.#context, this];
    const copyStrategy = sharingSafely(account, asked);
    const { flow } = account;
    const locks = lockLike(context, flow, "copy", copyStrategy.source);
    const { lost, unfaithful } = this.entryPoint;
    if (lost && flow.needsConstructor === "yes") {
      const message = `A copy needs the constructor, and no field keeps its parameter "${lost.name}".`;
      const remedy = `Keep it in a field, make it optional, or ${this.#settings.optOut}.`;
      this.errors.push({ code: "unreachable", message, remedy, at: lost.at });
    }
    if (!this.isConstructed) return { ...this.#cloned(copyStrategy), locks };
    const taken = takenIn(plan);
    const setLater = new Set(
      plan.routes.flatMap(({ change, arrives, input }) => (!arrives && input ? [change.field] : [])),
    );
    const canUnlock = flow.locksExactClass || flow.needsConstructor !== "yes";
    // Frozen for good, it can only be worked out again.
    const isRedone = (field: Field<Options>): boolean =>
      !canUnlock &&
      isLocked(flow, field) &&
      (isSettled(field) || (account.isDerived(field) && unfaithful.length === 0));
    const carried = this.state
      .filter((field) => (!this.isPassed(field) || late.includes(field) || setLater.has(field)) && !isRedone(field))
      .map((field) => ({ field, unless: givenAmong(taken.get(field) ?? []) || undefined }));
    const blocked = carried.find(({ field }) => isLocked(flow, field))?.field;
    const unlocks = setsLocked || blocked !== undefined;
    if (unlocks && !canUnlock) {
      const message = `${context.target.name} freezes itself and has state that only its constructor can make, so a copy cannot be given ${blocked ? `the "${blocked.name}" of its original` : "a value past that"}.`;
      const remedy = `If that value may go through the constructor again, tag its field with input="idempotent". Or leave it out with skip, or ${this.#settings.optOut}.`;
      this.errors.push({ code: "frozen", message, remedy, at: blocked });
    }
    const passed = this.entryPoint.arguments(copyStrategy, plan.routes, late);
    this.warnings.push(...this.entryPoint.doubts());
    const { name, typeParameters } = context.target;
    const { isExact } = this.#settings;
    const made = isExact
      ? list(`new ${name}${typeArguments(typeParameters)}(`, passed, ")")
      : constructLike(account, copyStrategy, passed);
    const ownClass = isExact ? name : `${copyStrategy.source}.constructor`;
    const create = !unlocks
      ? [`const copy = ${made};`]
      : flow.locksExactClass
        ? [
            WHY_UNLOCKED,
            `const copy = ${constructUnlocked(context, skipsSubclasses(account) ? name : ownClass, passed, copyStrategy.type, ownClass)};`,
          ]
        : [`const frozen = ${made};`, `const copy = ${cloneOf(context, "frozen", copyStrategy.type)};`];
    const callbacks = account.fields.filter(
      (field) =>
        account.roleOf(field) === "callback" &&
        field.reachable &&
        (!field.readonly || account.inputOf(field)) &&
        (unlocks || !isLocked(flow, field)),
    );
    const fill = [
      ...this.#carry(copyStrategy, carried),
      ...callbacks.map((field) =>
        unless(
          givenAmong(taken.get(field) ?? []) || undefined,
          transferIfReplaced(context, field, copyStrategy.source),
        ),
      ),
    ];
    return { create: [...create, ...this.#forSubclass(copyStrategy, carried)], fill, locks: unlocks ? locks : [] };
  }

  #forSubclass({ source }: CopyStrategy<Options>, carried: readonly Carried<Options>[]): string[] {
    const { target, global, quote, helper } = this.#context;
    const { fields, flow } = this.account;
    if (this.#settings.isExact || (flow.lock !== "none" && !flow.locksExactClass)) return [];
    const overwritten = new Set(carried.filter(({ unless }) => !unless).map(({ field }) => field));
    const own = fields.filter(
      (field) => !field.name.startsWith("#") && this.account.roleOf(field) !== "constant" && !overwritten.has(field),
    );
    const kept = [
      ...own.map(({ key, name }) => (key.startsWith("[") ? key.slice(1, -1) : quote(name))),
      ...flow.boundMethods.filter(isIdentifier).map(quote),
    ];
    const copyOthers =
      kept.length > 0 || flow.defined.length > 0
        ? `${helper("copyOtherFields", COPY_OTHER_FIELDS)}(copy, ${source}, ${list("[", kept, "]")});`
        : `${global("Object")}.assign(copy, ${source});`;
    const isNamed = target.reference !== undefined && !target.abstract;
    return [
      "// Brings along the fields of a subclass that does not override this.",
      when(isNamed ? `${source}.constructor !== ${target.name}` : undefined, copyOthers),
    ];
  }

  #carry(copyStrategy: CopyStrategy<Options>, carried: readonly Carried<Options>[]): string[] {
    const context = this.#context;
    const handedOver = carried.filter(({ field }) => !field.reachable && handOverFor(context, field));
    const kept = this.state.filter((field) => !field.reachable && !carried.some((other) => other.field === field));
    const statements = carried.flatMap((item) => {
      const { field } = item;
      if (handedOver.includes(item)) return [];
      const statement = field.reachable
        ? transfer(context, field, copyStrategy.source, (read) => copyStrategy.valueOf(field, read, field.resolvedType))
        : throughAccessors(this.account, field, copyStrategy);
      if (statement === undefined)
        this.errors.push(unreachable(field, `tag ${field.declaringClass} with @geci cloner`));
      return statement === undefined ? [] : [unless(item.unless, statement)];
    });
    return [...handOverCalls(context, handedOver, kept, copyStrategy), ...statements];
  }

  #cloned(copyStrategy: CopyStrategy<Options>): Omit<Steps, "locks"> {
    const { account } = this;
    const isCopied = (field: Field<Options>): boolean =>
      (field.reachable || this.#canCarry(field) || collectionOf(field.resolvedType.nonNull) !== undefined) &&
      copyStrategy.valueOf(field, "value", field.resolvedType) !== "value";
    const resets = account.fields
      .filter((field) => account.roleOf(field) === "fresh")
      .flatMap((field) => this.#reset(field) ?? []);
    return {
      create: [
        `const copy = ${cloneOf(this.#context, copyStrategy.source, copyStrategy.type, this.#settings.isExact && this.#context.target.subclassed)};`,
      ],
      fill: [
        ...this.#carry(
          copyStrategy,
          this.state.filter(isCopied).map((field) => ({ field })),
        ),
        ...resets,
      ],
    };
  }
}
