import { capitalize, key as keyText, type Context } from "../../../src/kit/index.js";
import { arrayOf, block, list } from "../../shared/code/code.js";
import { bareOf } from "../constraints/apply.js";
import {
  jsonKindOf,
  leavesOf,
  literalOf,
  mayLack,
  nestsFreely,
  primitivesOf,
  slotsIn,
  type Form,
  type Struct,
  type ValueForm,
} from "../form/form.js";
import { HELPERS } from "../helpers/index.js";
import type { Options } from "../options.js";
import { isPlainJson } from "./json-schema.js";

/** What `toMap` gives, or what `fromMap` takes. */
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

  /** `modifier` is `export ` or nothing. */
  declare(root: ValueForm, modifier: string): string[] {
    const { form } = root;
    // The mapper has released an interface of this name.
    const { isSchema } = this.#context.options as Options;
    if (isSchema && form.type && (!root.hasNull || root.isLoose) && isPlainJson(root))
      return [`${modifier}type ${this.#rootName} = ${form.text()};`];
    const isWhole = !root.hasNull || root.isLoose;
    if (isWhole) this.#names.set(bareOf(form).id, this.#rootName);
    const declaration = isWhole
      ? this.#declaration(bareOf(form), this.#rootName)
      : `type ${this.#rootName} = ${this.#slot(root)};`;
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

  #slot({ form, hasNull, hasUndefined, isLoose }: ValueForm, isItem = false): string {
    const text = this.#form(form);
    if (text === "unknown" || !((hasNull && !isLoose) || (isItem && hasUndefined))) return text;
    return text === "never" ? "null" : `${text} | null`;
  }

  #form(form: Form): string {
    if (form.kind === "named") return this.#slot(form.json());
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
        return arrayOf(this.#slot(form.item, true));
      case "tuple": {
        const items = form.items.map((item) =>
          item.optional ? `(${this.#slot(item, true)})?` : this.#slot(item, true),
        );
        return list(
          "[",
          [
            ...items,
            ...(form.rest ? [`...${arrayOf(this.#slot(form.rest, true))}`] : []),
            ...form.tail.map((item) => this.#slot(item, true)),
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
        // A literal beside its primitive would draw a finding.
        const texts = [...kinds].flatMap(([text, kind]) => (kind && kinds.has(kind) ? [] : [text]));
        return kinds.has("unknown") ? "unknown" : texts.join(" | ");
      }
      case "instance":
      case "named":
        return this.#slot(form.json(), true);
      case "converted":
        return this.#slot(form.wire);
      case "parameter":
        return "unknown";
    }
  }

  /** With what `coerce` takes besides. */
  #given(slot: ValueForm): string {
    const [text, form] = [this.#slot(slot), bareOf(slot.form)];
    if (slot.isText && form.kind === "list") {
      const item = this.#given({ ...form.item, isText: true });
      return `${item} | ${arrayOf(item)}${slot.hasNull ? " | null" : ""}`;
    }
    const kinds = slot.isText ? leavesOf(form).map(jsonKindOf) : [];
    return kinds.some((kind) => kind === "number" || kind === "boolean") && !kinds.includes("string")
      ? `${text} | string`
      : text;
  }

  #others(form: Struct): string {
    const [only, ...more] = form.others;
    return only && more.length + form.properties.length === 0 ? this.#slot(only, form.isMap) : "unknown";
  }

  #members(form: Struct): string[] {
    const members = form.properties.map((held) => {
      if (this.#side === "written") return `${keyText(held.key)}${mayLack(held) ? "?" : ""}: ${this.#slot(held)}`;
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

/** Whether it comes back to itself with no object type between, which only some ways to write a type allow. */
function holdsItself(
  form: Form,
  passes = (inner: Form): boolean => inner.kind !== "object" || inner.properties.length === 0,
): boolean {
  const found = new Set(slotsIn(form).map((slot) => slot.form));
  for (const next of found) if (passes(next)) for (const slot of slotsIn(next)) found.add(slot.form);
  return found.has(form);
}

function deservesName(form: Form): boolean {
  if (form.kind === "instance") return !primitivesOf(form.json().form) && form.json().form.kind !== "text";
  if (form.kind === "union") return form.members.length > MAX_MEMBERS_IN_LINE || nestsFreely(form);
  if (form.kind === "object" && form.properties.length > 0) return form.type?.name !== undefined || nestsFreely(form);
  return (
    nestsFreely(form) &&
    holdsItself(form, (inner) => inner.kind !== "union" && (inner.kind !== "object" || inner.properties.length === 0))
  );
}
