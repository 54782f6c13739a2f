// Writes the code that creates an object with the same state as an existing one.
import { isIdentifier, type Complaint, type Context, type Field } from "../../../src/kit/index.js";
import { list, typeArguments, when } from "../code/code.js";
import { collectionOf } from "../types/types.js";
import { chosenInput, type FieldAnalysis } from "./field-analysis.js";
import type { Callable } from "./callable.js";
import {
  copyHookCalls,
  copyHookFor,
  throughAccessors,
  transfer,
  transferIfReplaced,
  unless,
  type Carried,
  type CopyStrategy,
} from "./carrying.js";
import { givenAmong, hasFixedValue, takenIn, type Plan } from "./changes.js";
import { replacedValuesOf } from "./defaults.js";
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
  readonly calls: readonly Callable<Options>[];
  /** Whether to create an instance of exactly this class, even if the original is of a subclass. */
  readonly isExact?: boolean;
  /** The last words of a remedy, which tell the user how to switch off the member that cannot be generated. */
  readonly optOut: string;
}

/** The statements that declare `copy`, those that fill it, and those that lock it like the original. */
export interface Steps {
  readonly create: readonly string[];
  readonly fill: readonly string[];
  readonly locks: readonly string[];
}

/**
 * The copy is created with `new` if the constructor only stores its arguments, or is needed for `#private` fields or
 * bound functions. The remaining fields are then assigned. Any other copy is a clone of the original's properties.
 */
export class Replica<Options> {
  readonly entryPoint: EntryPoint<Options>;
  readonly analysis: FieldAnalysis<Options>;
  readonly isConstructed: boolean;
  /** The errors say why the copy is impossible, and the warnings why it may be wrong. */
  readonly errors: Complaint[] = [];
  readonly warnings: Complaint[] = [];
  readonly #context: Context<Options>;
  readonly #settings: ReplicaSettings<Options>;

  constructor(context: Context<Options>, settings: ReplicaSettings<Options>) {
    const overloads = settings.calls.map((call) => new EntryPoint(context, call));
    this.#context = context;
    this.#settings = settings;
    this.entryPoint = overloads.find(({ lost }) => !lost) ?? (overloads[0] as EntryPoint<Options>);
    this.analysis = this.entryPoint.analysis;
    this.isConstructed = this.#choosesConstructor();
  }

  get state(): Field<Options>[] {
    return this.analysis.fields.filter((field) => this.analysis.roleOf(field) === "state");
  }

  /** Whether passing the field to the constructor is enough to copy it. */
  isPassed(field: Field<Options>): boolean {
    const { analysis } = this;
    const input = analysis.inputOf(field);
    const copyArgument = input && this.entryPoint.copyArguments.get(input);
    if (!input || !copyArgument?.code || !copyArgument.isFaithful) return false;
    if (analysis.isExposed(input) && field.reachable && !isLocked(analysis.flow, field)) return false;
    if (analysis.handlingOf(field) === "setter" && analysis.setterOf(field)?.treatment !== "stored")
      return !field.reachable;
    if (!field.reachable) return !this.#mayBeReplaced(field) || this.#isBeyondRepair(field);
    // A mutable field may since have been set to a value that the constructor would replace with its default.
    const { replaces = input.hasDefault ? "undefined" : undefined } =
      input.path === undefined ? {} : (analysis.originOf(field) ?? {});
    return field.readonly || !replaces || (replaces !== "falsy" && !field.resolvedType.nullable);
  }

  #mayBeReplaced(field: Field<Options>): boolean {
    return !chosenInput(field) && replacedValuesOf(this.analysis, field).length > 0;
  }

  /** Whether only the constructor can give the copy a value for this field. */
  #isBeyondRepair(field: Field<Options>): boolean {
    return this.analysis.flow.needsConstructor === "yes" && !this.#canCarry(field);
  }

  #choosesConstructor(): boolean {
    const { analysis } = this;
    const { flow } = analysis;
    const { lost, unfaithful } = this.entryPoint;
    if (lost || flow.needsConstructor === "yes") return !lost;
    const rest = this.state.filter((field) => !this.isPassed(field));
    if (rest.some((field) => isLocked(flow, field) || !this.#canCarry(field))) return false;
    const fresh = analysis.fields.filter((field) => analysis.roleOf(field) === "fresh");
    if (flow.needsConstructor === "perhaps" || fresh.some((field) => this.#reset(field) === undefined)) return true;
    // A class with subclasses prefers the constructor, since a subclass may have `#private` fields.
    return (
      (unfaithful.length === 0 && !analysis.inputs.some((input) => analysis.isExposed(input))) ||
      (this.#context.target.subclassed &&
        !this.#settings.isExact &&
        !unfaithful.some((input) => analysis.isChecked(input)))
    );
  }

  #canCarry(field: Field<Options>): boolean {
    const copyStrategy = { source: "", type: "", valueOf: () => "", defensiveCopy: () => "" };
    return (
      field.reachable ||
      Boolean(copyHookFor(this.#context, field) ?? throughAccessors(this.analysis, field, copyStrategy))
    );
  }

  /** The statements that reset a cloned field to its initial value. Returns undefined if that is impossible. */
  #reset(field: Field<Options>): string[] | undefined {
    const { analysis } = this;
    const input = analysis.inputOf(field);
    if ((input && !input.optional) || field.holdsFunction) return [];
    if (!field.reachable) return undefined;
    if (analysis.originOf(field)) {
      const statement = analysis.recompute(field, "copy");
      return statement === undefined ? undefined : [statement];
    }
    const isDeletable = field.optional && !field.readonly;
    return [
      isDeletable
        ? `delete ${field.on("copy")};`
        : `${this.#context.global("Object")}.assign(copy, { ${field.key}: undefined });`,
    ];
  }

  /** Writes the copy. With `setsLocked`, it stays unlocked for further assignments until the returned `locks` run. */
  start(
    asked: CopyStrategy<Options>,
    plan: Plan<Options>,
    late: readonly Field<Options>[],
    setsLocked: boolean,
  ): Steps {
    const [context, { analysis }] = [this.#context, this];
    const copyStrategy = sharingSafely(analysis, asked);
    const { flow } = analysis;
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
      plan.updates.flatMap(({ change, isTakenFromConstructed, input }) =>
        !isTakenFromConstructed && input ? [change.field] : [],
      ),
    );
    const canUnlock = flow.locksExactClass || flow.needsConstructor !== "yes";
    // A field that cannot be unfrozen cannot be assigned, so rely on the constructor to compute it again.
    const isRedone = (field: Field<Options>): boolean =>
      !canUnlock &&
      isLocked(flow, field) &&
      (hasFixedValue(field) || (analysis.isDerived(field) && unfaithful.length === 0));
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
    const passed = this.entryPoint.arguments(copyStrategy, plan.updates, late);
    this.warnings.push(...this.entryPoint.argumentWarnings());
    for (const field of this.state.filter((one) => !one.reachable && this.#mayBeReplaced(one) && this.isPassed(one))) {
      const message = `If "${field.name}" has been set to ${replacedValuesOf(analysis, field).join(" or ")}, the constructor gives the copy its default.`;
      const remedy = `Tag ${field.declaringClass} with @geci cloner, or make the field readonly. If that never happens, set input="idempotent".`;
      this.warnings.push({ code: "changed-input", message, remedy, at: field });
    }
    const { name, typeParameters } = context.target;
    const { isExact } = this.#settings;
    const made = isExact
      ? list(`new ${name}${typeArguments(typeParameters)}(`, passed, ")")
      : constructLike(analysis, copyStrategy, passed);
    const ownClass = isExact ? name : `${copyStrategy.source}.constructor`;
    const create = !unlocks
      ? [`const copy = ${made};`]
      : flow.locksExactClass
        ? [
            WHY_UNLOCKED,
            `const copy = ${constructUnlocked(context, skipsSubclasses(analysis) ? name : ownClass, passed, copyStrategy.type, ownClass)};`,
          ]
        : [`const frozen = ${made};`, `const copy = ${cloneOf(context, "frozen", copyStrategy.type)};`];
    const callbacks = analysis.fields.filter(
      (field) =>
        analysis.roleOf(field) === "callback" &&
        field.reachable &&
        (!field.readonly || analysis.inputOf(field)) &&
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
    const { fields, flow } = this.analysis;
    if (this.#settings.isExact || (flow.lock !== "none" && !flow.locksExactClass)) return [];
    const overwritten = new Set(carried.filter(({ unless }) => !unless).map(({ field }) => field));
    const own = fields.filter(
      (field) => !field.name.startsWith("#") && this.analysis.roleOf(field) !== "constant" && !overwritten.has(field),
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
    const copiedByHook = carried.filter(({ field }) => !field.reachable && copyHookFor(context, field));
    const kept = this.state.filter((field) => !field.reachable && !carried.some((other) => other.field === field));
    const statements = carried.flatMap((item) => {
      const { field } = item;
      if (copiedByHook.includes(item)) return [];
      const statement = field.reachable
        ? transfer(context, field, copyStrategy.source, (read) => copyStrategy.valueOf(field, read, field.resolvedType))
        : throughAccessors(this.analysis, field, copyStrategy);
      if (statement === undefined)
        this.errors.push(unreachable(field, `tag ${field.declaringClass} with @geci cloner`));
      return statement === undefined ? [] : [unless(item.unless, statement)];
    });
    return [...copyHookCalls(context, copiedByHook, kept, copyStrategy), ...statements];
  }

  #cloned(copyStrategy: CopyStrategy<Options>): Omit<Steps, "locks"> {
    const { analysis } = this;
    const isCopied = (field: Field<Options>): boolean =>
      (field.reachable || this.#canCarry(field) || collectionOf(field.resolvedType.nonNull) !== undefined) &&
      copyStrategy.valueOf(field, "value", field.resolvedType) !== "value";
    const resets = analysis.fields
      .filter((field) => analysis.roleOf(field) === "fresh")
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
