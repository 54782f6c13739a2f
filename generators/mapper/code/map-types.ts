import { capitalize, key as keyText, type Context } from "../../../src/kit/index.js";
import { arrayOf, block, list } from "../../shared/code/code.js";
import { bareOf } from "../constraints/apply.js";
import {
  jsonKindOf,
  leavesOf,
  literalOf,
  mayLack,
  isRecursiveForm,
  primitivesOf,
  valueFormsIn,
  type Form,
  type Struct,
  type ValueForm,
} from "../form/form.js";
import { HELPERS } from "../helpers/index.js";
import type { Options } from "../options.js";
import { isPlainJson } from "./json-schema.js";

/** Whether a type describes what `toMap` returns, or what `fromMap` takes. */
type Side = "written" | "input";

const MAX_MEMBERS_IN_LINE = 4;

/** Declares the type of a map, and one more for each named type inside it. */
export class MapTypes {
  readonly #context: Context;
  readonly #side: Side;
  readonly #rootName: string;
  readonly #names = new Map<string, string>();
  readonly #declarations: string[] = [];

  constructor(context: Context, name: string, side: Side) {
    this.#context = context;
    this.#rootName = name;
    this.#side = side;
  }

  /** `modifier` is "export " or "". */
  declare(root: ValueForm, modifier: string): string[] {
    const { form } = root;
    // Only `schema` may use an alias here: users' code depends on the interface that `mapper` has always written.
    const { isSchema } = this.#context.options as Options;
    if (isSchema && form.type && (!root.hasNull || root.isLoose) && isPlainJson(root))
      return [`${modifier}type ${this.#rootName} = ${form.text()};`];
    const isWhole = !root.hasNull || root.isLoose;
    if (isWhole) this.#names.set(bareOf(form).id, this.#rootName);
    const declaration = isWhole
      ? this.#declaration(bareOf(form), this.#rootName)
      : `type ${this.#rootName} = ${this.#valueForm(root)};`;
    return [modifier + declaration, ...this.#declarations];
  }

  #declaration(form: Form, name: string): string {
    const struct = form.kind === "instance" && !form.json().hasNull ? form.json().form : form;
    if (struct.kind !== "object" || (struct.properties.length === 0 && !holdsItself(struct)))
      return `type ${name} = ${this.#inside(form)};`;
    return block(
      `interface ${name}`,
      this.#members(struct).map((member) => `${member};`),
    );
  }

  #valueForm({ form, hasNull, hasUndefined, isLoose }: ValueForm, isItem = false): string {
    const text = this.#form(form);
    if (text === "unknown" || !((hasNull && !isLoose) || (isItem && hasUndefined))) return text;
    return text === "never" ? "null" : `${text} | null`;
  }

  #form(form: Form): string {
    if (form.kind === "named") return this.#valueForm(form.json());
    if (form.kind === "instance" && form.isOwn && form.type === this.#context.target.resolvedType)
      return this.#rootName;
    if (form.kind === "instance" && form.isSchema)
      return `${this.#context.helper("InputOf", HELPERS)}<typeof ${this.#context.importValue(form.type)}.schema>`;
    const known = this.#names.get(form.id);
    if (known !== undefined) return known;
    if (!deservesName(form)) return this.#inside(form);
    const name = this.#context.freeName(this.#rootName + capitalize(form.name), [
      this.#rootName,
      ...this.#names.values(),
    ]);
    this.#names.set(form.id, name);
    this.#declarations.push(this.#declaration(form, name));
    return name;
  }

  #inside(form: Form): string {
    switch (form.kind) {
      case "anything":
        return form.isObject ? "object" : "unknown";
      case "nothing":
        return "never";
      case "primitive":
        return form.literal ?? form.json;
      case "text":
        return form.literal ?? "string";
      case "list":
        return arrayOf(this.#valueForm(form.item, true));
      case "tuple": {
        const items = form.items.map((item) =>
          item.optional ? `(${this.#valueForm(item, true)})?` : this.#valueForm(item, true),
        );
        return list(
          "[",
          [
            ...items,
            ...(form.rest ? [`...${arrayOf(this.#valueForm(form.rest, true))}`] : []),
            ...form.tail.map((item) => this.#valueForm(item, true)),
          ],
          "]",
        );
      }
      case "object":
        if (form.properties.length > 0 || holdsItself(form)) return `{ ${this.#members(form).join("; ")} }`;
        return `${this.#context.global("Record")}<string, ${this.#others(form)}>`;
      case "union": {
        const kinds = new Map(
          form.members.map((member) => [this.#form(member), literalOf(member) && jsonKindOf(member)]),
        );
        // Linters object to a literal in a union with its own primitive.
        const texts = [...kinds].flatMap(([text, kind]) => (kind && kinds.has(kind) ? [] : [text]));
        return kinds.has("unknown") ? "unknown" : texts.join(" | ");
      }
      case "instance":
      case "named":
        return this.#valueForm(form.json(), true);
      case "converted":
        return this.#valueForm(form.wire);
      case "parameter":
        return "unknown";
    }
  }

  /** The input type of a value, including the strings that `coerce` accepts. */
  #given(valueForm: ValueForm): string {
    const [text, form] = [this.#valueForm(valueForm), bareOf(valueForm.form)];
    if (valueForm.isText && form.kind === "list") {
      const item = this.#given({ ...form.item, isText: true });
      return `${item} | ${arrayOf(item)}${valueForm.hasNull ? " | null" : ""}`;
    }
    const kinds = valueForm.isText ? leavesOf(form).map(jsonKindOf) : [];
    return kinds.some((kind) => kind === "number" || kind === "boolean") && !kinds.includes("string")
      ? `${text} | string`
      : text;
  }

  #others(form: Struct): string {
    const [only, ...more] = form.others;
    return only && more.length + form.properties.length === 0 ? this.#valueForm(only, form.isMap) : "unknown";
  }

  #members(form: Struct): string[] {
    const members = form.properties.map((held) => {
      if (this.#side === "written") return `${keyText(held.key)}${mayLack(held) ? "?" : ""}: ${this.#valueForm(held)}`;
      const isList = held.isText && bareOf(held.form).kind === "list";
      const isNeeded = !mayLack(held) && !held.hasDefault?.() && !isList;
      const text = this.#given({ ...held, hasNull: held.hasNull || (held.dropsNull === true && !isNeeded) });
      if (isNeeded) return `${keyText(held.key)}: ${text}`;
      const isExact = this.#context.compilerOptions.exactOptionalPropertyTypes && text !== "unknown";
      return `${keyText(held.key)}?: ${isExact ? (text === "never" ? "undefined" : `${text} | undefined`) : text}`;
    });
    return form.others.length > 0 ? [...members, `[key: string]: ${this.#others(form)}`] : members;
  }
}

/** Whether a form contains itself with no object type in between, which only some type syntax allows. */
function holdsItself(
  form: Form,
  passes = (inner: Form): boolean => inner.kind !== "object" || inner.properties.length === 0,
): boolean {
  const found = new Set(valueFormsIn(form).map((valueForm) => valueForm.form));
  for (const next of found) if (passes(next)) for (const valueForm of valueFormsIn(next)) found.add(valueForm.form);
  return found.has(form);
}

function deservesName(form: Form): boolean {
  if (form.kind === "instance") return !primitivesOf(form.json().form) && form.json().form.kind !== "text";
  if (form.kind === "union") return form.members.length > MAX_MEMBERS_IN_LINE || isRecursiveForm(form);
  if (form.kind === "object" && form.properties.length > 0)
    return form.type?.name !== undefined || isRecursiveForm(form);
  return (
    isRecursiveForm(form) &&
    holdsItself(form, (inner) => inner.kind !== "union" && (inner.kind !== "object" || inner.properties.length === 0))
  );
}
