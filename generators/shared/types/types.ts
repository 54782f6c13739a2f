import { unionMembersIn, type ResolvedType, type TypeKind } from "../../../src/kit/index.js";

/** The members of a union, or the type itself. */
export const alternatives = (type: ResolvedType): readonly ResolvedType[] =>
  type.kind === "union" ? type.parts : [type];

/** The same, in the order in which they are written. */
export const writtenAlternatives = (type: ResolvedType): ResolvedType[] =>
  type.kind === "union" ? type.writtenParts.flatMap(writtenAlternatives) : [type];

/** All that a class or an interface extends, the nearest first. A mixin counts with each of its parts. */
export function ancestorsOf(type: ResolvedType): ResolvedType[] {
  const found = new Set(type.bases);
  for (const base of found) for (const above of [...base.parts, ...base.bases]) found.add(above);
  return [...found];
}

export const includesKind = (type: ResolvedType, ...kinds: TypeKind[]): boolean =>
  alternatives(type).some(({ kind }) => kinds.includes(kind));

/** Whether it might be anything, `undefined` included. */
export const isOpen = (type: ResolvedType): boolean =>
  includesKind(type, "any", "unknown", "typeParameter", "other", "void");

/** The text counts too, since without `strictNullChecks` the checker drops `null` from a union. */
export function isNullable(text: string, type: ResolvedType): boolean {
  return unionMembersIn(text).includes("null") || includesKind(type, "null");
}

export interface Collection {
  readonly kind: "array" | "set" | "map";
  readonly readonly: boolean;
  /** The element's type; or the key's and the value's. */
  readonly types: readonly ResolvedType[];
}

const COLLECTIONS = new Map<string | undefined, Collection["kind"]>([
  ["Array", "array"],
  ["Set", "set"],
  ["Map", "map"],
]);

export function collectionOf({ name, builtIn, arguments: types }: ResolvedType): Collection | undefined {
  const kind = builtIn ? COLLECTIONS.get(name?.replace(/^Readonly/, "")) : undefined;
  return kind && { kind, readonly: name?.startsWith("Readonly") === true, types };
}

/** Data with no behaviour: an interface or object type of the user's that has no methods. */
export function isPlainObject(type: ResolvedType): boolean {
  if (type.kind === "intersection") return type.parts.every(isPlainObject);
  // Partial, Record and their like are aliases of the language's, but what they describe is the user's.
  const isUsers = !type.builtIn || type.aliasArguments.length > 0;
  return type.kind === "object" && !type.isClass && isUsers && type.methods.length === 0;
}

/** Whether it may be null only because the project does without `strictNullChecks`. */
export const isLoose = (type: ResolvedType): boolean => type.nullable && !includesKind(type, "null", "undefined");

/** Such a type reads as `any`, and has had its error. */
export const isUnresolved = (type: ResolvedType): boolean => type.kind === "any" && type.text !== "any";

export const isFunction = (type: ResolvedType): boolean =>
  alternatives(type.nonNull).every(({ kind }) => kind === "function");

export const isError = (type: ResolvedType): boolean => type.builtIn && type.has("stack") && type.has("message");
