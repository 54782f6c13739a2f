import {
  mentions,
  prefixed,
  typeMentions,
  unionOperand,
  type Context,
  type Field,
  type GeneratedMember,
} from "../../src/kit/index.js";
import { arrayOf, block, orUndefined } from "../shared/code/code.js";
import { aliasOf, memberName } from "../shared/objects/holder.js";
import { collectionOf, includesKind, isLoose, isOpen, mentionsThisType } from "../shared/types/types.js";
import { isSet } from "../shared/types/value-code.js";
import { accessorNames } from "./names.js";
import { ACCESS, type Options } from "./options.js";

/** The getter and setter of one field. */
export class Accessors {
  readonly #context: Context<Options>;
  readonly #field: Field<Options>;
  readonly #options: Options;
  readonly #owner: string;
  readonly #stored: string;

  /** Whether `#field` is a property of the field that `of` names. */
  readonly #isProperty: boolean;

  constructor(context: Context<Options>, field: Field<Options>, holder: Field | undefined) {
    this.#isProperty = holder !== undefined;
    this.#context = context;
    this.#field = field;
    this.#options = field.options;
    this.#owner = (field.static && context.target.reference) || "this";
    this.#stored = field.on(holder?.on("this") ?? this.#owner);
  }

  members(): GeneratedMember[] {
    const [field, { only, style }] = [this.#field, this.#options];
    const names = accessorNames(
      { name: this.#isProperty ? "" : field.name, publicName: memberName(field), type: field.type },
      this.#options,
    );
    const getter = only === "setter" ? undefined : names.getter;
    const setter = only === "getter" || this.#field.readonly ? undefined : names.setter;
    if (!this.#isPossible(getter, setter)) return [];
    const remedy = this.#isProperty
      ? this.#renaming
      : 'Write it by hand, or tag the field with clear="false" or adders="false".';
    const mutators =
      only === "getter"
        ? []
        : [this.#adder(), this.#clearer()].flatMap((code) => (code ? [{ code, at: field, remedy }] : []));
    if (style === "fluent" && getter !== undefined && getter === setter)
      return [this.#member(this.#overloaded(getter), "getter"), ...mutators];
    return [
      ...(getter === undefined ? [] : [this.#member(this.#getter(getter), "getter")]),
      ...(setter === undefined ? [] : [this.#member(this.#setter(setter), "setter")]),
      ...mutators,
    ];
  }

  /** Writes `clearX` or `addX`, which are methods in every style. */
  #mutator(verb: string, parameters: string, statement: string): string {
    const { access, setterAccess = access, chain } = this.#options;
    const head = this.#head(setterAccess, "", prefixed(verb, memberName(this.#field)));
    return block(`${head}(${parameters}): ${this.#setterResult}`, statement, chain && `return ${this.#owner};`);
  }

  #clearer(): string | undefined {
    const { readonly, optional, key, type, definedType } = this.#field;
    if (!this.#options.clear || readonly || (!optional && type === definedType)) return undefined;
    if (!optional || (!this.#isProperty && this.#field.writeType === this.#field.readType))
      return this.#mutator("clear", "", `${this.#stored} = undefined;`);
    return this.#mutator(
      "clear",
      "",
      key.startsWith("#") ? `(${this.#stored} as unknown) = undefined;` : `delete ${this.#stored};`,
    );
  }

  /** Writes `addX`. It replaces the collection if it can, since the caller of a setter may still hold the old one. */
  #adder(): string | undefined {
    if (!this.#options.adders) return undefined;
    const { readonly, resolvedType } = this.#field;
    const collection = collectionOf(resolvedType.nonNull);
    const [item] = collection?.types ?? [];
    if (
      !collection ||
      !item ||
      collection.kind === "map" ||
      (readonly && (collection.readonly || includesKind(resolvedType, "null", "undefined")))
    )
      return undefined;
    const [items, stored] = [this.#parameter("items"), this.#stored];
    const added = mentionsThisType(this.#field.type) ? `(${items} as never[])` : items;
    const all = `[...${resolvedType.nullable ? `(${stored} ?? [])` : stored}, ...${added}]`;
    const inPlace =
      collection.kind === "set" ? `for (const item of ${added}) ${stored}.add(item);` : `${stored}.push(...${added});`;
    const replacing = `${stored} = ${collection.kind === "set" ? `new ${this.#context.global("Set")}(${all})` : all};`;
    return this.#mutator("add", `...${items}: ${arrayOf(item.text)}`, readonly ? inPlace : replacing);
  }

  #isPossible(getter: string | undefined, setter: string | undefined): boolean {
    const obstacle = this.#obstacle(getter, setter);
    if (obstacle) this.#context.error({ ...obstacle, at: this.#field });
    if (
      this.#options.chain &&
      this.#options.style === "property" &&
      setter !== undefined &&
      !this.#options.clear &&
      !this.#options.adders
    ) {
      const remedy = 'Use style="method" or "fluent", or set chain="false".';
      this.#context.warning({
        code: "idle-option",
        message: "A property's setter cannot return anything, so chain does nothing.",
        remedy,
        option: "chain",
      });
    }
    return !obstacle;
  }

  #obstacle(
    getter: string | undefined,
    setter: string | undefined,
  ): { code: string; message: string; remedy: string } | undefined {
    const { name, readonly, optional, type, definedType } = this.#field;
    const { style, access, setterAccess = access, lazy, chain } = this.#options;
    const conflict = (message: string, remedy: string): { code: string; message: string; remedy: string } => ({
      code: "option-conflict",
      message,
      remedy,
    });
    const sharesName = getter !== undefined && getter === setter;
    if (!this.#isProperty && style !== "method" && (getter === name || setter === name)) {
      const remedy = `Rename the field to #${name} or _${name}, name its accessors with getter="...", or leave it out with skip.`;
      return {
        code: "name-clash",
        message: `With style="${style}" the accessors of "${name}" would have the field's own name.`,
        remedy,
      };
    }
    if ([getter, setter].some((wanted) => wanted === "constructor" || wanted === "")) {
      return {
        code: "name-clash",
        message: `An accessor of "${name}" would have a name that no member can have.`,
        remedy: 'Name it with getter="..." or setter="...".',
      };
    }
    if (sharesName && style === "fluent" && access !== setterAccess) {
      return conflict(
        "A fluent getter and setter are one method, so they have one access.",
        'Remove setterAccess, or name the setter with setter="...".',
      );
    }
    if (sharesName && style === "property" && ACCESS.indexOf(access) > ACCESS.indexOf(setterAccess)) {
      return conflict("A property's setter cannot be more visible than its getter.", "Change access or setterAccess.");
    }
    if (
      lazy !== undefined &&
      (readonly ||
        getter === undefined ||
        !(optional || type !== definedType || includesKind(this.#field.resolvedType, "undefined")))
    ) {
      return conflict(
        `lazy needs a getter, and a field that is optional and not readonly.`,
        `Declare it as ${name}?: ${definedType}, or remove lazy.`,
      );
    }
    if (chain && style !== "property" && setter !== undefined && this.#field.static && this.#owner === "this") {
      return conflict(
        "A static setter of a class with no name has no type to return.",
        'Name the class, or set chain="false".',
      );
    }
    return undefined;
  }

  #member(code: string, option: "getter" | "setter"): GeneratedMember {
    const cause = option === "getter" && this.#options.lazy !== undefined ? "Check its lazy expression. " : "";
    const remedy = this.#isProperty
      ? this.#renaming
      : `To rename it, tag the field with /** @geci accessor ${option}="..." */; to leave it out, with skip.`;
    return { code, at: this.#field, remedy: cause + remedy };
  }

  /** The remedy for a property's name clash. It suggests no tag, since the type may be in another package. */
  get #renaming(): string {
    return `To rename it, set rename="${this.#field.name}=..."; to leave it out, set filter.`;
  }

  #head(access: Options["access"], keyword: "get " | "set " | "", name: string): string {
    const modifiers = `${access === "public" ? "" : `${access} `}${this.#field.static ? "static " : ""}`;
    return `${modifiers}${this.#options.style === "property" ? keyword : ""}${this.#context.key(name)}`;
  }

  #decorators(): string {
    const wanted = this.#options.copyDecorators.map((name) => name.replace(/^@/, ""));
    if (wanted.length === 0) return "";
    const copied = this.#field.decorators.filter(({ name }) => wanted.includes(name));
    // A field's decorator may not be valid on a method.
    if (copied.length > 0) this.#context.typeCheck();
    return copied.map(({ text }) => `${text}\n`).join("");
  }

  get #alias(): string | undefined {
    return this.#isProperty ? aliasOf(this.#context, this.#field) : undefined;
  }

  get #getterType(): string {
    const [{ optional, readType, definedType }, alias] = [this.#field, this.#alias];
    if (this.#options.lazy !== undefined) return alias ?? definedType;
    return alias === undefined ? readType : optional ? orUndefined(alias) : alias;
  }

  get #setterType(): string {
    return this.#isProperty ? (this.#alias ?? this.#field.type) : this.#field.writeType;
  }

  get #setterResult(): string {
    if (!this.#options.chain) return "void";
    return this.#field.static ? `typeof ${this.#owner}` : "this";
  }

  /** A parameter must not hide a name that its own type, or the body, refers to. */
  #parameter(wanted: string): string {
    const { lazy = "undefined" } = this.#options;
    const mentioned = typeMentions(this.#field.type, wanted) || mentions(`(${this.#owner}, ${lazy});`, wanted);
    return mentioned ? this.#context.freeName(wanted) : wanted;
  }

  #read(): string[] {
    const { lazy } = this.#options;
    if (lazy === undefined) return [`return ${this.#stored};`];
    this.#context.typeCheck();
    const { resolvedType } = this.#field;
    // `??=` would also replace a `null`, so use it only if the field cannot hold one.
    if (!includesKind(resolvedType, "null") && !isOpen(resolvedType) && !isLoose(resolvedType))
      return [`${this.#stored} ??= ${lazy};`, `return ${this.#stored};`];
    return [`if (${this.#stored} === undefined) {`, `${this.#stored} = ${lazy};`, "}", `return ${this.#stored};`];
  }

  #write(value: string): string[] {
    const { nonNull, chain, style } = this.#options;
    const complaint = nonNull && this.#context.quote(`${this.#field.publicName} must not be null or undefined`);
    return [
      ...(complaint ? [`if (!${isSet(this.#context, value)}) {`, `throw new TypeError(${complaint});`, "}"] : []),
      `${this.#stored} = ${value};`,
      ...(chain && style !== "property" ? [`return ${this.#owner};`] : []),
    ];
  }

  #getter(name: string): string {
    const head = `${this.#field.doc}${this.#decorators()}${this.#head(this.#options.access, "get ", name)}`;
    return [`${head}(): ${this.#getterType} {`, ...this.#read(), "}"].join("\n");
  }

  #setter(name: string): string {
    const { access, setterAccess = access, style } = this.#options;
    const value = this.#parameter("value");
    const result = style === "property" ? "" : `: ${this.#setterResult}`;
    const head = `${this.#field.doc}${this.#head(setterAccess, "set ", name)}`;
    return [`${head}(${value}: ${this.#setterType})${result} {`, ...this.#write(value), "}"].join("\n");
  }

  /** Writes getter and setter as one method. It counts its arguments, since `undefined` may be a value to set. */
  #overloaded(name: string): string {
    const [{ doc }, writeType] = [this.#field, this.#setterType];
    const head = this.#head(this.#options.access, "", name);
    const [value, args] = [this.#parameter("value"), this.#parameter("args")];
    // Linters object to void in a union.
    const isVoid = this.#setterResult === "void";
    const getterType = unionOperand(this.#getterType);
    return [
      `${doc}${head}(): ${this.#getterType};`,
      `${doc}${head}(${value}: ${writeType}): ${this.#setterResult};`,
      `${this.#decorators()}${head}(...${args}: [] | [${writeType}]): ${isVoid ? orUndefined(this.#getterType) : `${getterType} | ${this.#setterResult}`} {`,
      ...[`if (${args}.length === 0) {`, ...this.#read(), "}"],
      ...this.#write(`${args}[0]`),
      ...(isVoid ? ["return undefined;"] : []),
      "}",
    ].join("\n");
  }
}
