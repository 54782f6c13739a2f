import {
  defineGenerator,
  key,
  prefixed,
  replaceThisType,
  type Access,
  type Context,
  type Field,
  type GeneratedMember,
  type Method,
  type OptionValues,
} from "../src/kit/index.js";
import { accessor } from "./accessor/index.js";
import { equals, OPTIONS as EQUALS } from "./equals/index.js";
import {
  angled,
  block,
  declarationsOf,
  list,
  literalKey,
  overriding,
  typeArguments,
  when,
} from "./shared/code/code.js";
import { INPUT_OPTION } from "./shared/objects/field-analysis.js";
import { argument, hasKeysAsInputs, type Callable } from "./shared/objects/callable.js";
import { copyHook, hiddenFields, type CopyStrategy } from "./shared/objects/carrying.js";
import { changeIn } from "./shared/objects/changes.js";
import { chosenMembers, hiddenAccess, membersOption, WITHER_OPTION } from "./shared/objects/chosen-members.js";
import {
  constructionOf,
  constructorCallables,
  isKeptWritable,
  type Construction,
} from "./shared/objects/construction.js";
import { ConstructorCode, fromKeys, keysType } from "./shared/objects/constructor-code.js";
import { Copying } from "./shared/objects/copying.js";
import { Duplicate } from "./shared/objects/duplicate.js";
import { FACTORY_OPTION, factoryEntryPoint, factoryOf, UNWRAP_OPTION } from "./shared/objects/factory.js";
import { HolderChanges } from "./shared/objects/holder-changes.js";
import { HOLDER_OPTIONS, holderOf, inStyle, isOrdinary, withAllFields, type Holder } from "./shared/objects/holder.js";
import type { Input, ValueOf } from "./shared/objects/input.js";
import { lockExcept } from "./shared/objects/locks.js";
import { generatedConstructor } from "./shared/objects/missing-constructor.js";
import { validatorOf } from "./shared/objects/named-method.js";
import { hasOwnMethod } from "./shared/objects/values.js";
import { isPlainObject } from "./shared/types/types.js";
import { OPTIONS as TO_STRING, toString } from "./to-string.js";

const MEMBERS = ["constructor", "of", "with", "withers", "getters", "equals", "toString"] as const;

const OPTIONS = {
  members: membersOption(MEMBERS),
  ...HOLDER_OPTIONS,
  wither: WITHER_OPTION,
  validate: { type: "string", on: "target", doc: "A method that checks each new object, and throws if it is wrong." },
  freeze: { type: "boolean", default: true, on: "target", doc: "The generated constructor freezes the object." },
  factory: FACTORY_OPTION,
  unwrap: UNWRAP_OPTION,
  input: INPUT_OPTION,
  ...EQUALS,
  ...TO_STRING,
} as const;

type Options = OptionValues<typeof OPTIONS>;

/** An immutable value: constructor, `of`, `with`, `withX`, getters for private fields, `equals`, `hashCode` and `toString`. */
export const record = defineGenerator({
  name: "record",
  doc: "An immutable value: constructor, `of`, `with`, `withX`, `equals`, `hashCode`, `toString`, and getters for private fields.",
  options: OPTIONS,
  membersOnly: true,
  needsName: true,
  makesCopies: true,
  includes: [accessor, equals, toString],
  generate(given) {
    const context = withAllFields(given);
    const { fields, include, options } = context;
    const [wants, holder] = [chosenMembers(context, MEMBERS), holderOf(context)];
    if (options.of !== undefined && !holder) return [];
    const makes = (["constructor", "of", "with", "withers"] as const).some(wants);
    if (makes) warnOfAssignments(context);
    const isHidden = (field: Field): boolean =>
      field.access === "private" && !field.static && fields.some(({ name }) => name === field.name);
    const whole = holder ? { filter: isOrdinary } : {};
    const parts = [
      ...(wants("getters") ? [accessor({ only: "getter", ...(!holder && { filter: isHidden }) })] : []),
      ...(wants("equals") ? [equals(whole)] : []),
      ...(wants("toString") ? [toString(whole)] : []),
    ];
    return [...(makes ? new RecordCode(context, wants, holder).members() : []), ...parts.flatMap(include)];
  },
});

type Wants = (member: (typeof MEMBERS)[number]) => boolean;

function warnOfAssignments({ fields, options, isHandWritten, warning }: Context<Options>): void {
  for (const field of options.freeze ? fields.filter((other) => !other.static && !other.transient) : []) {
    if (field.decorators.length > 0 && !isHandWritten("constructor")) {
      const message = `"${field.name}" is decorated, but a record is frozen: a framework that assigns to it would throw.`;
      warning({ code: "mutable-field", message, remedy: 'Set freeze="false".', at: field });
    } else if (!field.readonly && !field.inherited) {
      const message = `"${field.name}" is not readonly, but a record is frozen: an assignment to it may throw.`;
      const remedy = 'Declare it readonly; tag it with @geci transient if it is a cache; or set freeze="false".';
      warning({ code: "mutable-field", message, remedy, at: field });
    }
  }
}

/** A constructor that is not asked for must not take away the `new` that the class has without it. */
function constructorAccess(context: Context<Options>, wants: Wants): { writes?: Access } {
  if (wants("constructor")) return { writes: "public" };
  const own = context.target.fields.filter((field) => !field.inherited && isOrdinary(field));
  if (own.length === 0) return {};
  const isNewEnough = !wants("of") && own.every((field) => field.optional || field.initializer !== undefined);
  return { writes: isNewEnough ? "public" : hiddenAccess(context) };
}

class RecordCode {
  readonly #context: Context<Options>;
  readonly #construction: Construction<Options>;
  readonly #inputs: readonly Input<Options>[];
  readonly #validator: Method | undefined;
  /** Undefined if the constructor is hand-written. */
  readonly #generated: ConstructorCode<Options> | undefined;

  readonly #wants: Wants;
  readonly #holder: Holder<Options> | undefined;

  constructor(context: Context<Options>, wants: Wants, holder: Holder<Options> | undefined) {
    this.#context = context;
    this.#wants = wants;
    this.#holder = holder;
    this.#construction = constructionOf(context, {
      factory: factoryOf(context, context.options.factory),
      ...constructorAccess(context, wants),
      ignores: ({ generatedBy }) => generatedBy !== undefined,
      splitsOptions: (signature) => hasKeysAsInputs(context, signature),
      warns: false,
    });
    const inputs = this.#construction.inputs.filter(
      (input) => !input.skipped || (!input.optional && this.#construction.passed.includes(input)),
    );
    this.#generated =
      this.#construction.missingConstructor &&
      new ConstructorCode(context, this.#construction, { inputs, keepsCalls: true });
    this.#inputs = this.#generated?.inputs ?? inputs;
    this.#validator = validatorOf(context, context.options.validate);
  }

  members(): GeneratedMember[] {
    const context = this.#context;
    const { target } = context;
    const remedy = "Write that member by hand, or use only one generator that writes it.";
    const freeze = when(`new.target === ${target.name}`, lockExcept(context, "this", this.#writable));
    const constructor = this.#generated?.declaration(
      this.#validator && `${this.#validator.on("this")}();`,
      this.#freezes && freeze,
    );
    const members = [constructor, target.abstract || !this.#wants("of") ? undefined : this.#of(), ...this.#changing()];
    return members.map((member) => (typeof member === "object" ? member : { code: member ?? "", remedy }));
  }

  get #freezes(): boolean {
    return this.#context.options.freeze && !this.#context.target.abstract;
  }

  get #writable(): Field<Options>[] {
    const { analysis } = this.#construction;
    return analysis?.fields.filter((field) => isKeptWritable(analysis, field) && !field.holdsFunction) ?? [];
  }

  #calls(): Callable<Options>[] {
    const { analysis, factory } = this.#construction;
    if (!this.#generated)
      return analysis && !factory
        ? [analysis.callable]
        : constructorCallables(this.#context, ({ generatedBy }) => generatedBy !== undefined);
    const lock = !this.#freezes ? "none" : this.#writable.length > 0 ? "readonly" : "frozen";
    return [generatedConstructor(this.#construction, this.#inputs, (valueOf) => this.#arguments(valueOf), lock)];
  }

  #arguments(valueOf: ValueOf<Options>): string[] {
    const values = this.#inputs.map((input) => argument(input, valueOf(input)));
    return values.slice(0, values.findLastIndex((value) => value !== "undefined") + 1);
  }

  #of(): string {
    const { target, isInherited } = this.#context;
    const inputs = this.#inputs;
    const taken = new Set(inputs);
    const valueOf: ValueOf<Options> = (input) => (taken.has(input) ? fromKeys<Options>("values")(input) : undefined);
    const made = this.#generated
      ? list(`new ${target.name}${typeArguments(target.typeParameters)}(`, this.#arguments(valueOf), ")")
      : this.#construction.call(valueOf);
    const afterwards = this.#generated ? [] : this.#construction.assignments("made", valueOf);
    const parameter = inputs.length === 0 ? "" : `values: ${keysType(inputs, ({ optional }) => optional)}`;
    const head = `static of${angled(declarationsOf(target.typeParameters))}(${parameter})`;
    const body =
      afterwards.length === 0 ? [`return ${made};`] : [`const made = ${made};`, ...afterwards, "return made;"];
    if (!isInherited("of", { static: true })) return overriding(head, target.type, false, body);
    // An overload that takes `never` is compatible with the base class's `of`, whatever that takes.
    return [
      `${head}: ${target.type};`,
      "/** Never chosen: it lets this override the base class's. */",
      "static of(values: never): never;",
      block(`${head}: ${target.type}`, body),
    ].join("\n");
  }

  /** An optional field with no default accepts `undefined`, even under exactOptionalPropertyTypes. */
  #typeOf({ field, hasDefault, optional, type, resolvedType }: Input<Options>): string {
    const isFieldsType =
      field?.optional &&
      !hasDefault &&
      resolvedType.accepts(optional ? field.resolvedType.nonNull : field.resolvedType);
    return isFieldsType ? replaceThisType(field.readType, this.#context.target.type) : type;
  }

  /** Writes `with`, the `withX` methods, and the copy hook that a subclass's `with` needs. */
  #changing(): (GeneratedMember | string | undefined)[] {
    const [context, wants, holder] = [this.#context, this.#wants, this.#holder];
    if (!wants("with") && !wants("withers")) return [];
    const factory = factoryEntryPoint(context, this.#construction.factory);
    const duplicate = new Duplicate(context, {
      calls: this.#calls(),
      factory,
      optOut: "write the method with by hand",
    });
    const { analysis } = duplicate;
    // A setter may change a collection in place.
    const depth = analysis.setters.length > 0 ? "collections" : "none";
    const copyStrategyFor = (source: string): CopyStrategy<Options> =>
      new Copying(context).copyStrategy<Options>(source, () => depth);
    const isEnough = hiddenFields(analysis).every((field) => duplicate.replica.isPassed(field));
    const hook = isEnough ? undefined : copyHook(analysis, "carry", copyStrategyFor("this"));
    if (holder) {
      const changes = new HolderChanges(context, holder, duplicate, copyStrategyFor, "record");
      const isWithWanted = wants("with") && !hasOwnMethod(context, "with") && holder.properties.length > 0;
      const members = [
        isWithWanted ? changes.withMethod() : undefined,
        ...(wants("withers") ? changes.withers() : []),
        changes.shared(),
        hook,
      ];
      duplicate.report();
      return members;
    }
    const changeable = this.#inputs.filter(({ field, read }) => field && read);
    const withers = wants("withers") ? changeable.map((input) => this.#wither(input)) : [];
    if (hasOwnMethod(context, "with")) return [hook, ...withers];
    if (changeable.length > 0) return [this.#with(changeable, duplicate, copyStrategyFor("this")), hook, ...withers];
    const state =
      analysis.callable.whole?.field ?? duplicate.replica.state.find((field) => isPlainObject(field.resolvedType));
    if (duplicate.replica.state.length > 0)
      context.warning({
        code: "idle-tag",
        message: `${context.target.name} gets no "with", since no field keeps an input of its constructor.`,
        remedy: `${state ? `For the properties of "${state.name}", set of="${state.name}". Or name` : "Name"} the members that you want, as in members="equals,toString".`,
      });
    return [hook];
  }

  #with(
    changeable: readonly Input<Options>[],
    duplicate: Duplicate<Options>,
    copyStrategy: CopyStrategy<Options>,
  ): string {
    const changes = changeable.map((input) => {
      const type = this.#typeOf(input);
      const clears = type !== input.type;
      return { ...changeIn("changes", { ...input, type, admitsUndefined: input.admitsUndefined || clears }), clears };
    });
    const body = duplicate.changed(copyStrategy, changes, undefined, this.#generated !== undefined);
    duplicate.report();
    const head = `${this.#wants("with") ? "" : `${hiddenAccess(this.#context)} `}with(changes: ${keysType(
      changeable,
      () => true,
      (input) => this.#typeOf(input),
    )}): this`;
    return block(head, body, "return copy;");
  }

  #wither(input: Input<Options>): GeneratedMember {
    const head = `${input.doc}${key(input.options.wither ?? prefixed("with", inStyle(input.name, input.options)))}(value: ${this.#typeOf(input)}): this`;
    return {
      code: block(head, `return this.with({ ${literalKey(key(input.name))}: value });`),
      at: input.at,
      remedy:
        'To rename it, tag the field with /** @geci record wither="..." */; or, beside cloner, give that withers="false".',
    };
  }
}
