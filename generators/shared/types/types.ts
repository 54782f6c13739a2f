import { replaceThisType, unionMembersIn, type ResolvedType, type TypeKind } from "../../../src/kit/index.js";

/** The members of a union, or the type itself. */
export const alternatives = (type: ResolvedType): readonly ResolvedType[] =>
  type.kind === "union" ? type.parts : [type];

/** Like `alternatives`, in the order in which the members are written. */
export const writtenAlternatives = (type: ResolvedType): ResolvedType[] =>
  type.kind === "union" ? type.writtenParts.flatMap(writtenAlternatives) : [type];

/** All the bases of a class or an interface, the nearest first. A mixin counts with each of its parts. */
export function ancestorsOf(type: ResolvedType): ResolvedType[] {
  const found = new Set(type.bases);
  for (const base of found) for (const above of [...base.parts, ...base.bases]) found.add(above);
  return [...found];
}

export const includesKind = (type: ResolvedType, ...kinds: TypeKind[]): boolean =>
  alternatives(type).some(({ kind }) => kinds.includes(kind));

/** Whether a value of this type might be anything, including `undefined`. */
export const isOpen = (type: ResolvedType): boolean =>
  includesKind(type, "any", "unknown", "typeParameter", "void") ||
  alternatives(type).some((part) => part.kind === "other" && part.generic);

/** Whether the type includes `null`. Its text counts too, since without `strictNullChecks` the checker drops it. */
export function isNullable(text: string, type: ResolvedType): boolean {
  return unionMembersIn(text).includes("null") || includesKind(type, "null");
}

/** Whether a type's text has the type `this`. A resolved type has the class in its place. */
export const mentionsThisType = (text: string): boolean => replaceThisType(text, "") !== text;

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
  // Partial, Record and the like are built-in aliases, but the data that they describe is the user's.
  const isUsers = !type.builtIn || type.aliasArguments.length > 0;
  return type.kind === "object" && !type.isClass && isUsers && type.methods.length === 0;
}

/** Whether the type is nullable only because `strictNullChecks` is off. */
export const isLoose = (type: ResolvedType): boolean => type.nullable && !includesKind(type, "null", "undefined");

/** Whether the type did not resolve. It then reads as `any`, and its error has been reported. */
export const isUnresolved = (type: ResolvedType): boolean => type.kind === "any" && type.text !== "any";

export const isFunction = (type: ResolvedType): boolean =>
  alternatives(type.nonNull).every(({ kind }) => kind === "function");

export const isError = (type: ResolvedType): boolean => type.builtIn && type.has("stack") && type.has("message");

export const isNarrower = (type: ResolvedType, than: ResolvedType): boolean =>
  than.accepts(type) && !type.accepts(than);
