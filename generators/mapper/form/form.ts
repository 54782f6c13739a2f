// What a type looks like in JSON. Reading, writing, checking and the maps' types are all written from this.
import { forEachComponent, type ResolvedType } from "../../../src/kit/index.js";
import type { Branch, Key, Test } from "../../shared/types/unions.js";
import type { Constraint, JsonValue } from "../constraints/tags.js";

/** A form where a value stands, which may also be `null` or missing. */
export interface ValueForm {
  readonly form: Form;
  readonly hasNull: boolean;
  readonly hasUndefined: boolean;
  /** Without `strictNullChecks`, any value may be either. */
  readonly isLoose: boolean;
  /** For a field: its `@default`, and its doc comment. */
  readonly fallback?: JsonValue | undefined;
  readonly doc?: string;
  /** For a field: whether its value may come as text, and whether `null` counts as no value. */
  readonly isText?: boolean;
  readonly dropsNull?: boolean;
}

export interface Property extends ValueForm {
  readonly name: string;
  readonly key: string;
  /** The keys that earlier releases wrote for it. */
  readonly formers?: readonly string[] | undefined;
  /** Whether the object may lack it. */
  readonly optional: boolean;
  readonly readonly: boolean;
  /** Whether a map may lack it even so, since a default then takes its place. */
  readonly hasDefault?: () => boolean;
}

interface Identity {
  /** Forms with one id share their functions within a file. */
  readonly id: string;
  /** What its functions are named after. */
  readonly name: string;
  /** None for a form that is put together from others. */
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
  /** Whether the compiler takes a checked value for this type. A brand or an enum needs a cast. */
  readonly narrows: boolean;
}

/** Something that is written as a string. */
export interface Text extends Identity {
  readonly kind: "text";
  readonly of: "Date" | "bigint" | "RegExp" | "URL";
  readonly reader: string;
  readonly literal?: string | undefined;
}

export interface List extends Identity {
  readonly kind: "list";
  /** The class that holds the items, unless an array does. */
  readonly container: string | undefined;
  item: ValueForm;
}

export interface Tuple extends Identity {
  readonly kind: "tuple";
  items: (ValueForm & { readonly optional: boolean })[];
  rest: ValueForm | undefined;
  /** The items after the rest. */
  tail: ValueForm[];
}

/** What the keys of one index signature hold. */
export interface Others extends ValueForm {
  /** Their type, unless any string is one. */
  readonly keys?: ResolvedType | undefined;
}

export interface Struct extends Identity {
  readonly kind: "object";
  readonly isMap: boolean;
  properties: Property[];
  /** What the other keys hold. A key belongs to the first that it fits. */
  others: Others[];
  /** Where an unknown key is an error: the keys that are none, besides those of the properties. */
  tolerated: readonly string[] | undefined;
}

export interface Union extends Identity {
  readonly kind: "union";
  members: Form[];
  /** For a class and its subclasses: that class, and how each of them is known in a map. */
  family?: { readonly base: Instance; readonly branches: readonly FormBranch[] };
}

/** An object that is mapped by its class's methods. */
export interface Instance extends Identity {
  readonly kind: "instance";
  readonly type: ResolvedType;
  readonly method: string;
  /** Whether `method` is a static schema. */
  readonly isSchema: boolean;
  /** Whether it is of the class that the code stands in. */
  readonly isOwn: boolean;
  /** The type arguments that the method takes functions for. */
  arguments: ValueForm[];
  json(): ValueForm;
  /** `json` with the primitives only. That can be had while the form of a class inside it is being worked out. */
  readonly outline: () => ValueForm;
}

/** Plain data that has functions of its own; or, with no `callee`, a brand or rules on another form. */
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
  /** What the converter takes from a map, or gives to one. */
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

export const slotOf = (form: Form): ValueForm => ({ form, hasNull: false, hasUndefined: false, isLoose: false });

export const mayLack = ({ optional, hasUndefined, fallback }: Property): boolean =>
  optional || hasUndefined || fallback !== undefined;

/** The slots that this form's own code maps. Those inside a class or a named type are mapped elsewhere. */
export function slotsIn(form: Form): readonly ValueForm[] {
  if (form.kind === "list") return [form.item];
  if (form.kind === "tuple") return [...form.items, ...(form.rest ? [form.rest] : []), ...form.tail];
  if (form.kind === "object") return [...form.properties, ...form.others];
  if (form.kind === "named" && !form.callee) return [form.json()];
  if (form.kind === "union") return form.members.map(slotOf);
  if (form.kind === "instance") return form.arguments;
  return form.kind === "converted" ? [form.wire] : [];
}

export function formsWithin(roots: readonly Form[]): Set<Form> {
  const found = new Set(roots);
  for (const form of found) for (const slot of slotsIn(form)) found.add(slot.form);
  return found;
}

/** What a value of this form can be in a map, with no union, class or converter left between. */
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

/** The primitives of a form that holds nothing else. */
export function primitivesOf(form: Form): Primitive[] | undefined {
  const members = form.kind === "union" ? form.members : [form];
  return members.every((member) => member.kind === "primitive") ? members : undefined;
}

const recursive = new WeakMap<Form, boolean>();

const formsIn = (form: Form): Form[] => slotsIn(form).map((slot) => slot.form);

/** Whether a value can nest without end, and so needs a trail to keep count. */
export function nestsFreely(form: Form): boolean {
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

/** What every key holds, for a record or a map that takes any string as a key. */
export function recordValues({ properties, others: [only, ...more] }: Struct): ValueForm | undefined {
  return properties.length === 0 && more.length === 0 && !only?.keys ? only : undefined;
}

export const oneOf = (choices: readonly string[]): string =>
  choices.length > 1 ? `${choices.slice(0, -1).join(", ")} or ${choices.at(-1)}` : choices.join("");
