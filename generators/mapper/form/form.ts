// What a type looks like in JSON. Reading, writing, checking and the maps' types are all written from this.
import { forEachComponent, type ResolvedType } from "../../../src/kit/index.js";
import type { Branch, Key, Test } from "../../shared/types/unions.js";
import type { Constraint, JsonValue } from "../constraints/tags.js";

/** The form of a field, item or other value, with whether it may be `null` or missing. */
export interface ValueForm {
  readonly form: Form;
  readonly hasNull: boolean;
  readonly hasUndefined: boolean;
  /** True without `strictNullChecks`, where any value may be `null` or `undefined`. */
  readonly isLoose: boolean;
  /** For a field: its `@default`, and its doc comment. */
  readonly fallback?: JsonValue | undefined;
  readonly doc?: string;
  /** For a field: whether `coerce` applies to it, and whether `null` counts as missing. */
  readonly isText?: boolean;
  readonly dropsNull?: boolean;
}

export interface Property extends ValueForm {
  readonly name: string;
  readonly key: string;
  /** The keys that earlier releases wrote for this property. */
  readonly formerKeys?: readonly string[] | undefined;
  /** Whether the property is optional in the object. */
  readonly optional: boolean;
  readonly readonly: boolean;
  /** Whether a map may omit the property anyway, because it has a default. */
  readonly hasDefault?: () => boolean;
}

interface Identity {
  /** Forms with the same id share their functions within a file. */
  readonly id: string;
  /** The name from which the form's functions are named. */
  readonly name: string;
  /** Undefined for a form that is put together from others. */
  readonly type?: ResolvedType | undefined;
  readonly text: () => string;
}

export type JsonPrimitive = "string" | "number" | "boolean";

export interface Primitive extends Identity {
  readonly kind: "primitive";
  readonly json: JsonPrimitive;
  readonly literal?: string | undefined;
  /** The template literal type, or the like, that a string must fit. */
  readonly pattern?: ResolvedType | undefined;
  /** The typed array that a number must fit into. */
  readonly fits?: string | undefined;
  readonly isFinite: boolean;
  /** Whether a `typeof` or `===` test narrows a value to this type. A brand or an enum needs a cast. */
  readonly narrows: boolean;
}

/** A type that is written as a string. */
export interface Text extends Identity {
  readonly kind: "text";
  readonly of: "Date" | "bigint" | "RegExp" | "URL";
  readonly reader: string;
  readonly literal?: string | undefined;
}

export interface List extends Identity {
  readonly kind: "list";
  /** The class that holds the items, such as `Set`. Undefined for an array. */
  readonly container: string | undefined;
  item: ValueForm;
}

export interface Tuple extends Identity {
  readonly kind: "tuple";
  items: (ValueForm & { readonly optional: boolean })[];
  rest: ValueForm | undefined;
  /** The items after the rest element. */
  tail: ValueForm[];
}

/** The values of one index signature. */
export interface Others extends ValueForm {
  /** The type of the keys. Undefined if any string is a key. */
  readonly keys?: ResolvedType | undefined;
}

export interface Struct extends Identity {
  readonly kind: "object";
  readonly isMap: boolean;
  properties: Property[];
  /** The index signatures. A key belongs to the first one that it fits. */
  others: Others[];
  /** Set if unknown keys are errors: the keys that are allowed besides those of the properties. */
  allowedKeys: readonly string[] | undefined;
}

export interface Union extends Identity {
  readonly kind: "union";
  members: Form[];
  /** For a class and its subclasses: that class, and the tests that recognise each of them in a map. */
  family?: { readonly base: Instance; readonly branches: readonly FormBranch[] };
}

/** An object that is mapped by its class's methods. */
export interface Instance extends Identity {
  readonly kind: "instance";
  readonly type: ResolvedType;
  readonly method: string;
  /** Whether `method` is a static schema. */
  readonly isSchema: boolean;
  /** Whether this is the class that the region is in. */
  readonly isOwn: boolean;
  /** The type arguments that the method takes functions for. */
  arguments: ValueForm[];
  json(): ValueForm;
  /** Like `json`, but with only the primitive fields, so it is available before the nested forms are. */
  readonly outline: () => ValueForm;
}

/** Plain data that has its own mapper functions. With no `callee`, a brand or constraints around another form. */
export interface Named extends Identity {
  readonly kind: "named";
  constraints?: readonly Constraint[];
  readonly hasMapType: boolean;
  readonly callee: (() => string) | undefined;
  json(): ValueForm;
}

export interface Converted extends Identity {
  readonly kind: "converted";
  callee(): string;
  /** The JSON side of the converter. */
  wire: ValueForm;
}

export type Form =
  | Primitive
  | Text
  | List
  | Tuple
  | Struct
  | Union
  | Instance
  | Named
  | Converted
  | (Identity & { readonly kind: "anything"; readonly isObject: boolean })
  | (Identity & { readonly kind: "nothing" })
  /** A type parameter of the class, and the parameter of its method that maps such a value. */
  | (Identity & { readonly kind: "parameter"; readonly callee: string });

export type FormTest = Test<Key & Property>;

export type FormBranch = Branch<Form, Key & Property>;

export const ANYTHING: Form = { kind: "anything", isObject: false, id: "any", name: "value", text: () => "unknown" };

export const NOTHING: Form = { kind: "nothing", id: "never", name: "nothing", text: () => "never" };

export const valueFormOf = (form: Form): ValueForm => ({ form, hasNull: false, hasUndefined: false, isLoose: false });

export const mayLack = ({ optional, hasUndefined, fallback }: Property): boolean =>
  optional || hasUndefined || fallback !== undefined;

/** The values directly inside a form that its own code maps. A class or a named type maps its fields elsewhere. */
export function valueFormsIn(form: Form): readonly ValueForm[] {
  if (form.kind === "list") return [form.item];
  if (form.kind === "tuple") return [...form.items, ...(form.rest ? [form.rest] : []), ...form.tail];
  if (form.kind === "object") return [...form.properties, ...form.others];
  if (form.kind === "named" && !form.callee) return [form.json()];
  if (form.kind === "union") return form.members.map(valueFormOf);
  if (form.kind === "instance") return form.arguments;
  return form.kind === "converted" ? [form.wire] : [];
}

export function formsWithin(roots: readonly Form[]): Set<Form> {
  const found = new Set(roots);
  for (const form of found) for (const valueForm of valueFormsIn(form)) found.add(valueForm.form);
  return found;
}

/** The JSON forms that a value can have, after looking through unions, classes and converters. */
export function leavesOf(form: Form): Form[] {
  const found = new Set([form]);
  const inside = (outer: Form): Form[] | undefined => {
    if (outer.kind === "union") return outer.members;
    if (outer.kind === "converted") return [outer.wire.form];
    return "json" in outer && typeof outer.json === "function" ? [outer.json().form] : undefined;
  };
  for (const next of found) for (const inner of inside(next) ?? []) found.add(inner);
  return [...found].filter((next) => !inside(next) && next.kind !== "nothing");
}

export function jsonKindOf(leaf: Form): JsonPrimitive | "array" | "object" | "any" {
  if (leaf.kind === "primitive") return leaf.json;
  if (leaf.kind === "text") return "string";
  if (leaf.kind === "list" || leaf.kind === "tuple") return "array";
  return leaf.kind === "object" ? "object" : "any";
}

export const literalOf = (leaf: Form): string | undefined => ("literal" in leaf ? leaf.literal : undefined);

/** The members of a form that consists only of primitives. Returns undefined for any other form. */
export function primitivesOf(form: Form): Primitive[] | undefined {
  const members = form.kind === "union" ? form.members : [form];
  return members.every((member) => member.kind === "primitive") ? members : undefined;
}

const recursive = new WeakMap<Form, boolean>();

const formsIn = (form: Form): Form[] => valueFormsIn(form).map((valueForm) => valueForm.form);

/** Whether a value can nest to any depth, and so needs a trail to count the depth. */
export function isRecursiveForm(form: Form): boolean {
  forEachComponent(
    form,
    formsIn,
    (inner) => recursive.has(inner),
    (members) => {
      const nests = members.some((member) => formsIn(member).some((inner) => recursive.get(inner) ?? true));
      for (const member of members) recursive.set(member, nests);
    },
  );
  return recursive.get(form) === true;
}

/** The values of a record or map that takes any string as a key. Returns undefined for any other object. */
export function recordValues({ properties, others: [only, ...more] }: Struct): ValueForm | undefined {
  return properties.length === 0 && more.length === 0 && !only?.keys ? only : undefined;
}

export const oneOf = (choices: readonly string[]): string =>
  choices.length > 1 ? `${choices.slice(0, -1).join(", ")} or ${choices.at(-1)}` : choices.join("");
