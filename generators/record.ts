import {
  defineGenerator,
  key,
  prefixed,
  property,
  quote,
  type Context,
  type Field,
  type GeneratedMember,
  type Method,
  type OptionValues,
} from "../src/kit/index.js";
import { accessor } from "./accessor.js";
import { equals, OPTIONS as EQUALS } from "./equals/index.js";
import { argument, type Call } from "./state/call.js";
import { constructionOf, constructorCall, type Construction } from "./state/construction.js";
import { validatorOf } from "./state/named-method.js";
import { ConstructorCode, fromKeys, keysType } from "./state/constructor-code.js";
import { Duplicate, type NewValue } from "./state/duplicate.js";
import type { Input, ValueOf } from "./state/input.js";
import { angled, block, declarationsOf, list, overriding, typeArguments, when } from "./text/code.js";
import { isNullable } from "./shape/types.js";
import { OPTIONS as TO_STRING, toString } from "./to-string.js";

const OPTIONS = {
  validate: { type: "string", on: "target", doc: "A method that checks each new object, and throws if it is wrong." },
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
  includes: [accessor, equals, toString],
  generate(context) {
    const { fields, include, warning } = context;
    for (const field of fields.filter(
      ({ readonly, inherited, static: isStatic }) => !readonly && !inherited && !isStatic,
    )) {
      warning({
        code: "mutable-field",
        message: `"${field.name}" is not readonly, but a record is frozen: an assignment to it may throw.`,
        remedy: "Declare it readonly.",
        at: field,
      });
    }
    const getters = accessor({
      only: "getter",
      filter: (field) => field.access === "private" && !field.static && fields.some(({ name }) => name === field.name),
    });
    return [...new RecordCode(context).members(), ...[getters, equals(), toString()].flatMap(include)];
  },
});

class RecordCode {
  readonly #context: Context<Options>;
  readonly #construction: Construction<Options>;
  readonly #inputs: readonly Input<Options>[];
  readonly #validator: Method | undefined;
  /** Unless the constructor is hand-written. */
  readonly #generated: ConstructorCode<Options> | undefined;

  constructor(context: Context<Options>) {
    this.#context = context;
    this.#construction = constructionOf(context, {
      writes: "public",
      ignores: ({ generatedBy }) => generatedBy !== undefined,
      warns: false,
    });
    const inputs = this.#construction.inputs.filter(
      (input) => !input.skipped || (!input.optional && this.#construction.passed.includes(input)),
    );
    this.#generated =
      this.#construction.missingConstructor && new ConstructorCode(context, this.#construction, { inputs });
    this.#inputs = this.#generated?.inputs ?? inputs;
    this.#validator = validatorOf(context, context.options.validate);
  }

  members(): (GeneratedMember | undefined)[] {
    const { target } = this.#context;
    const remedy = "Write that member by hand, or use only one generator that writes it.";
    const freeze = when(`new.target === ${target.name}`, `${this.#context.global("Object")}.freeze(this);`);
    const constructor = this.#generated?.declaration(
      this.#validator && `${this.#validator.on("this")}();`,
      !target.abstract && freeze,
    );
    const changeable = this.#inputs.filter(({ field, read }) => field && read);
    return [
      ...[constructor, target.abstract ? undefined : this.#of(), this.#with(changeable)].map((code) => ({
        code: code ?? "",
        remedy,
      })),
      ...changeable.map((input) => this.#wither(input)),
    ];
  }

  /** The generated constructor as a call, which the model does not show to the region that writes it. */
  #call(): Call<Options> {
    const inputs = this.#inputs;
    if (!this.#generated)
      return constructorCall(this.#context, { ignores: ({ generatedBy }) => generatedBy !== undefined });
    return { inputs, filled: [], arguments: (valueOf) => inputs.map((input) => argument(input, valueOf(input))) };
  }

  /** The generated constructor validates by itself. */
  #checked(object: string): string[] {
    return this.#validator && !this.#generated ? [`${this.#validator.on(object)}();`] : [];
  }

  #of(): string {
    const { target, isInherited } = this.#context;
    const inputs = this.#inputs;
    const valueOf: ValueOf<Options> = (input) =>
      inputs.includes(input) ? fromKeys<Options>("values")(input) : undefined;
    const made = this.#generated
      ? list(`new ${target.name}${typeArguments(target.typeParameters)}(`, this.#call().arguments(valueOf), ")")
      : this.#construction.call(valueOf);
    const afterwards = [
      ...(this.#generated ? [] : this.#construction.assignments("made", valueOf)),
      ...this.#checked("made"),
    ];
    const parameter = inputs.length === 0 ? "" : `values: ${keysType(inputs, ({ optional }) => optional)}`;
    const head = `static of${angled(declarationsOf(target.typeParameters))}(${parameter})`;
    const body =
      afterwards.length === 0 ? [`return ${made};`] : [`const made = ${made};`, ...afterwards, "return made;"];
    if (!isInherited("of", { static: true })) return overriding(head, target.type, false, body);
    // Whatever the base class's `of` takes, an overload that takes nothing valid agrees with it.
    return [
      `${head}: ${target.type};`,
      "/** Never chosen: it lets this override the base class's. */",
      "static of(values: never): never;",
      block(`${head}: ${target.type}`, body),
    ].join("\n");
  }

  /** An optional field with no default can be cleared, under any tsconfig. */
  #typeOf({ field, hasDefault, type }: Input<Options>): string {
    return field?.optional && !hasDefault ? field.readType : type;
  }

  #with(changeable: readonly Input<Options>[]): string | undefined {
    if (changeable.length === 0) return undefined;
    const valueOf: NewValue<Options> = (field: Field, read) => {
      const input = changeable.find((candidate) => candidate.field === field);
      if (!input) return read;
      const [change, type] = [property("changes", input.name), this.#typeOf(input)];
      if (input.admitsUndefined || type !== input.type)
        return `${quote(input.name)} in changes ? ${/\bundefined\b/.test(type) ? change : `(${change} as ${type})`} : ${read}`;
      return isNullable(type, input.resolvedType) || input.resolvedType.nullable
        ? `${change} === undefined ? ${read} : ${change}`
        : `${change} ?? ${read}`;
    };
    const duplicate = new Duplicate(this.#context, this.#call());
    const head = `with(changes: ${keysType(
      changeable,
      () => true,
      (input) => this.#typeOf(input),
    )}): this`;
    return block(
      head,
      duplicate.create(valueOf),
      duplicate.fill(duplicate.rest(), valueOf),
      this.#checked("copy"),
      "return copy;",
    );
  }

  #wither(input: Input<Options>): GeneratedMember {
    const head = `${input.doc}${key(prefixed("with", input.name))}(value: ${this.#typeOf(input)}): this`;
    return {
      code: block(head, `return this.with({ ${key(input.name)}: value });`),
      at: input.at,
      remedy: 'Rename the field; or, beside cloner, give that withers="false".',
    };
  }
}
