// Writes the JSON Schema, in draft 2020-12, for the input of a form.
import { block } from "../../shared/code/code.js";
import { bareOf, isBig } from "../constraints/apply.js";
import { jsonCode, type Constraint } from "../constraints/tags.js";
import { formsWithin, mayLack, type Form, type Struct, type ValueForm } from "../form/form.js";
import { call, type MappingCode } from "./mapping-code.js";

type Json = Record<string, unknown>;

/** Whether reading returns data of the same type as its input, so that one type can describe both. */
export function isPlainJson({ form }: ValueForm, allowsDefaults = false): boolean {
  return [...formsWithin([form])].every((inner) => {
    if (inner.kind === "primitive") return inner.narrows;
    if (inner.kind === "list") return !inner.container;
    if (inner.kind === "named") return inner.constraints !== undefined;
    if (inner.kind === "converted") {
      const { form: wire, hasNull } = inner.wire;
      return !allowsDefaults && !hasNull && wire.kind === "primitive" && wire.type?.plain === inner.type?.plain;
    }
    if (inner.kind !== "object") return ["tuple", "union", "anything", "nothing"].includes(inner.kind);
    const isAsDeclared =
      inner.type !== undefined && !inner.type.isClass && inner.type.fields.length === inner.properties.length;
    return (
      isAsDeclared &&
      !inner.isMap &&
      inner.properties.every(
        (held) =>
          held.key === held.name &&
          (allowsDefaults ||
            !(held.fallback ?? (held.isText || held.dropsNull || (held.hasUndefined && !held.optional)))),
      )
    );
  });
}

/** The code for the `jsonSchema` member of a standard schema. */
export function describing(code: MappingCode, root: ValueForm): string {
  const schema = new JsonSchemas(root).whole();
  return call(code.use("describedBy"), block("() =>", `return ${jsonCode(schema)};`), String(isPlainJson(root, true)));
}

/** A doc comment's prose, up to its first tag. */
function descriptionOf(doc: string | undefined): Json {
  const lines = (doc ?? "")
    .trim()
    .slice(3, -2)
    .split("\n")
    .map((line) => line.replace(/^ \*(?: |$)/, ""));
  const [description = ""] = lines
    .join("\n")
    .split(/(?:^|\s)@[a-z]/i, 1)
    .map((text) => text.trim());
  return description === "" ? {} : { description };
}

function withKeywords(schema: Json, constraints: readonly Constraint[]): Json {
  return constraints.reduce((made, { name, text, callee }): Json => {
    if (callee) return made;
    if (name === "integer") return made["type"] === "number" ? { ...made, type: "integer" } : made;
    const value =
      name === "pattern" ? text : name === "format" ? text.replace("url", "uri") : text === "" || Number(text);
    const isTaken = name in made || (name.startsWith("exclusive") && name.slice(9).toLowerCase() in made);
    return isTaken
      ? { ...made, allOf: [...((made["allOf"] ?? []) as Json[]), { [name]: value }] }
      : { ...made, [name]: value };
  }, schema);
}

class JsonSchemas {
  readonly #root: ValueForm;
  readonly #definitions = new Map<string, Json>();
  /** By form id, the `$defs` name of each form that is recursive or large. */
  readonly #references = new Map<string, string>();
  readonly #open = new Set<string>();

  constructor(root: ValueForm) {
    this.#root = root;
  }

  whole(): Json {
    const schema = { ...descriptionOf(this.#root.form.type?.doc), ...this.#valueForm(this.#root) };
    return this.#definitions.size > 0 ? { ...schema, $defs: Object.fromEntries(this.#definitions) } : schema;
  }

  #valueForm({ form, hasNull, hasUndefined, isLoose }: ValueForm, isItem = false): Json {
    if (form.kind === "nothing") return hasNull ? { type: "null" } : { not: {} };
    const schema = this.#form(form);
    const takesNull = (hasNull && !isLoose) || (isItem && hasUndefined);
    if (!takesNull || Object.keys(schema).length === 0) return schema;
    const isChoice = Object.keys(schema).join() === "anyOf";
    return { anyOf: [...(isChoice ? (schema["anyOf"] as Json[]) : [schema]), { type: "null" }] };
  }

  /** A form's schema. A recursive or large one is written once under `$defs` and referred to. */
  #form(form: Form): Json {
    const { id } = form;
    const refer = (): Json => {
      const taken = [...this.#references.values()];
      const base = form.name.replace(/[^\w]/g, "_");
      const name = this.#references.get(id) ?? (taken.includes(base) ? `${base}${taken.length + 1}` : base);
      this.#references.set(id, name);
      return { $ref: `#/$defs/${name}` };
    };
    if (this.#open.has(id) || this.#references.has(id)) return refer();
    this.#open.add(id);
    const schema = this.#inside(form);
    this.#open.delete(id);
    const isLarge = this.#open.size > 1 && form.kind === "object" && JSON.stringify(schema).length > 2000;
    if (!this.#references.has(id) && !isLarge) return schema;
    const reference = refer();
    this.#definitions.set(this.#references.get(id) ?? "", schema);
    // The root is inlined, since many tools expect its `type` at the top.
    return this.#open.size === 0 ? schema : reference;
  }

  #inside(form: Form): Json {
    switch (form.kind) {
      case "primitive":
        return {
          type: form.fits ? "integer" : form.json,
          ...(form.literal && { const: JSON.parse(form.literal) as unknown }),
        };
      case "text":
        if (form.literal) return { type: "string", const: JSON.parse(form.literal) as unknown };
        if (form.of === "Date" || form.of === "URL")
          return { type: "string", format: form.of === "URL" ? "uri" : "date-time" };
        return { type: "string", pattern: isBig(form) ? "^-?[0-9]+$" : "^/.*/[a-z]*$" };
      case "list":
        return { type: "array", items: this.#valueForm(form.item, true) };
      case "tuple": {
        const others = [...(form.rest ? [form.rest] : []), ...form.tail].map((valueForm) =>
          this.#valueForm(valueForm, true),
        );
        return {
          type: "array",
          ...(form.items.length > 0 && { prefixItems: form.items.map((item) => this.#valueForm(item, true)) }),
          minItems: form.items.filter(({ optional }) => !optional).length + form.tail.length,
          ...(others.length > 0 ? { items: anyOf(others) } : { maxItems: form.items.length }),
        };
      }
      case "object":
        return this.#object(form);
      case "union":
        return anyOf(form.members.map((member) => this.#form(member)));
      case "named":
        return withKeywords(this.#valueForm(form.json()), isBig(bareOf(form)) ? [] : (form.constraints ?? []));
      case "instance":
        return this.#valueForm(form.json());
      case "converted":
        return this.#valueForm(form.wire);
      default:
        return form.kind === "anything" && form.isObject
          ? anyOf([{ type: "object" }, { type: "array", items: {} }])
          : {};
    }
  }

  #object({ properties, others, allowedKeys }: Struct): Json {
    const isNeeded = (held: Struct["properties"][number]): boolean => !mayLack(held) && !held.hasDefault?.();
    const entries = properties.map((held): [string, Json] => {
      const schema = this.#valueForm({
        ...held,
        hasNull: held.hasNull || (held.dropsNull === true && !isNeeded(held)),
      });
      return [
        held.key,
        { ...schema, ...descriptionOf(held.doc), ...(held.fallback && { default: held.fallback.value }) },
      ];
    });
    const required = properties.filter(isNeeded).map(({ key }) => key);
    const isPartlyOpen = others.length > 0 && others.every(({ keys }) => keys);
    const rest =
      others.length > 0 && !isPartlyOpen
        ? anyOf(others.map((valueForm) => this.#valueForm(valueForm, true)))
        : allowedKeys && false;
    return {
      type: "object",
      ...(entries.length > 0 && { properties: Object.fromEntries(entries) }),
      ...(required.length > 0 && { required }),
      ...(rest !== undefined && { additionalProperties: rest }),
    };
  }
}

/** Writes a choice between schemas. Literals of one type become an `enum`. */
function anyOf(choices: readonly Json[]): Json {
  const [first = {}, ...more] = choices;
  if (more.length === 0) return first;
  const areLiterals = choices.every((one) => Object.keys(one).join() === "type,const" && one["type"] === first["type"]);
  return areLiterals ? { type: first["type"], enum: choices.map((one) => one["const"]) } : { anyOf: choices };
}
