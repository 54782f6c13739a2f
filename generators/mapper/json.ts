// What each type looks like in JSON, and how the members of a union are told apart there.
import { quote, type Context, type Field, type ResolvedType } from "../../src/kit/index.js";
import { contentsOf, primitiveOf, shapeOf } from "../shape/shape.js";
import { alternatives, includesKind } from "../shape/types.js";
import { keyIn, nestedKeyOf, optionsOf, toMapOf } from "./keys.js";
import type { Options } from "./options.js";

type JsonKind = "string" | "number" | "boolean" | "array" | "object";

export const isAnything = ({ kind }: ResolvedType): boolean => kind === "unknown" || kind === "any";

/** Whether JSON holds this value as it is. */
export const isJsonPrimitive = (type: ResolvedType): boolean =>
  ["string", "number", "boolean"].includes(primitiveOf(type)?.kind ?? "");

export const hasStringKeys = (key: ResolvedType): boolean =>
  key.kind === "string" && key.value === undefined && key.accepts("");

export function jsonKindOf(type: ResolvedType): JsonKind {
  const shape = shapeOf(type);
  if (shape.kind === "primitive") return isJsonPrimitive(type) ? (primitiveOf(type)?.kind as JsonKind) : "string";
  if (shape.kind === "date") return "string";
  if (shape.kind === "map") return hasStringKeys(shape.key) ? "object" : "array";
  return ["array", "set", "tuple", "typedArray"].includes(shape.kind) ? "array" : "object";
}

export const literalOf = ({ value }: ResolvedType): string =>
  typeof value === "string" ? quote(value) : String(value);

/** Why a type that is no union has no form in JSON, if it has none. */
export function obstacleTo(type: ResolvedType): string | undefined {
  const shape = shapeOf(type);
  const { name = "an object with methods" } = type;
  if (shape.kind === "primitive")
    return isJsonPrimitive(type) || primitiveOf(type)?.kind === "bigint"
      ? undefined
      : `it holds a ${primitiveOf(type)?.kind}`;
  if (shape.kind === "function") return "it holds a function";
  if (shape.kind === "unknown") {
    const parameter = [type, ...type.parts].find(({ kind }) => kind === "typeParameter");
    return parameter ? `${parameter.name} is a type parameter` : "its type does not say what it holds";
  }
  if (shape.kind === "tuple" && shape.rest.length > 1) return "it holds a tuple with elements after its rest";
  if (shape.kind === "typedArray" && name.startsWith("Big")) return `it holds a ${name}`;
  return shape.kind === "instance" && !type.isClass ? `it holds ${name}, which is not plain data` : undefined;
}

const MAX_TYPES_SEARCHED = 500;

/** Whether some type inside this one is a `goal`. The search goes on through what `inside` gives. */
export function holds(type: ResolvedType, isGoal: (type: ResolvedType) => boolean, inside = contentsOf): boolean {
  const types = new Set(inside(type));
  for (const next of types) {
    if (isGoal(next)) return true;
    if (types.size < MAX_TYPES_SEARCHED) for (const inner of inside(next)) types.add(inner);
  }
  return false;
}

const mappedFields = ({ fields }: ResolvedType): Field[] =>
  fields.filter((field) => !field.static && !field.transient && !optionsOf(field).skip);

/** Whether mapping a field may come back to an object of its own class. */
export function linksBack({ target }: Context, field: Field): boolean {
  const owner = target.resolvedType;
  const isOwner = (type: ResolvedType): boolean =>
    type.isClass && (type.name === owner.name || (type.has("toMap") && type.accepts(owner)));
  const inside = (type: ResolvedType): ResolvedType[] =>
    type.isClass && type.has("toMap") ? mappedFields(type).map(({ resolvedType }) => resolvedType) : contentsOf(type);
  return (
    optionsOf(field).convert === undefined &&
    (isOwner(field.resolvedType) || holds(field.resolvedType, isOwner, inside))
  );
}

/** One of a union's object types, and what gives it away: a field's literal values, or else that the field is there. */
export interface Variant {
  readonly type: ResolvedType;
  /** Undefined for the one that is left when no other fits. */
  readonly mark?: { readonly field: Field; readonly key: string; readonly values: readonly string[] } | undefined;
}

export function variantsOf(context: Context<Options>, types: readonly ResolvedType[]): Variant[] | undefined {
  if (types.some((type) => !type.isClass && shapeOf(type).kind !== "object")) return undefined;
  const marksOf = (type: ResolvedType): NonNullable<Variant["mark"]>[] =>
    mappedFields(type).flatMap((field) => {
      const key = type.isClass ? keyIn(context, toMapOf(type), field) : nestedKeyOf(context, field);
      const parts = alternatives(field.resolvedType);
      const isLiteral =
        optionsOf(field).convert === undefined &&
        parts.every((part) => part.value !== undefined && isJsonPrimitive(part));
      return key === undefined ? [] : [{ field, key, values: isLiteral ? parts.map(literalOf) : [] }];
    });
  const all = types.map((type) => ({ type, marks: marksOf(type) }));
  const isAlwaysThere = ({ optional, resolvedType }: Field): boolean =>
    !optional && !includesKind(resolvedType, "undefined", "unknown", "any");

  for (const { key } of all[0]?.marks ?? []) {
    const variants = all.map(({ type, marks }) => ({
      type,
      mark: marks.find((mark) => mark.key === key && isAlwaysThere(mark.field)),
    }));
    const values = variants.flatMap(({ mark }) => mark?.values ?? []);
    if (variants.every(({ mark }) => mark?.values.length) && new Set(values).size === values.length) return variants;
  }
  const variants = all.map(({ type, marks }) => {
    const isUnique = (key: string): boolean =>
      all.every(
        (other) => other.type === type || (!other.type.indexed && other.marks.every((mark) => mark.key !== key)),
      );
    const mark = marks.find(({ field, key }) => isAlwaysThere(field) && isUnique(key));
    return { type, mark: mark && { ...mark, values: [] } };
  });
  const unmarked = variants.filter(({ mark }) => !mark);
  return unmarked.length > 1 ? undefined : [...variants.filter(({ mark }) => mark), ...unmarked];
}

/** Whether two members of a union, other than its object types, look alike in JSON. */
export function isAmbiguous(parts: readonly ResolvedType[]): boolean {
  const ofKind = (kind: JsonKind): ResolvedType[] => parts.filter((part) => jsonKindOf(part) === kind);
  const strings = ofKind("string").filter((part) => part.value === undefined || !isJsonPrimitive(part));
  const encodings = new Set(strings.map((part) => primitiveOf(part)?.kind));
  return ofKind("array").length > 1 || encodings.size > 1;
}
