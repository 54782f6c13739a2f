// Where a declared type says too little to compare a value, and the functions that ask the value instead.
import type { Context, ResolvedType } from "../../../src/kit/index.js";
import { contentsOf, needsInspection, offers, shapeOf } from "./shape.js";
import { alternatives } from "./types.js";

export const INSPECTION_HELPERS = {
  // Not a comparison with Object.prototype, of which each realm has its own.
  isPlain: `function isPlain(value: object): boolean {
    const prototype: unknown = Object.getPrototypeOf(value);
    return prototype === null || Object.getPrototypeOf(prototype) === null;
  }`,
  // In plain data, an `equals` of two parameters is a setting, not a method.
  hasEquals: `function hasEquals(value: object): value is { equals: (other: unknown) => unknown } {
    const { equals } = value as { equals?: unknown };
    return typeof equals === "function" && (equals.length < 2 || !isPlain(value));
  }`,
  // By tag, since the project's lib may not declare URL. A buffer that was transferred cannot be viewed.
  contentOf: `function contentOf(value: object): (ArrayLike<unknown> & Iterable<unknown>) | undefined {
    if (value instanceof DataView) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
    if (Array.isArray(value) || ArrayBuffer.isView(value)) return value as unknown[];
    const tag = Object.prototype.toString.call(value).slice(8, -1);
    if (tag === "RegExp" || tag === "URL" || tag === "URLSearchParams") return (value as RegExp).toString();
    if (tag !== "ArrayBuffer" && tag !== "SharedArrayBuffer") return undefined;
    return (value as ArrayBuffer).byteLength > 0 ? new Uint8Array(value as ArrayBuffer) : [];
  }`,
};

/** Node's URL is declared by a package, not by the compiler's own files. */
const isPlatforms = (type: ResolvedType): boolean => type.builtIn || type.packageName === "@types/node";

/** A built-in value that its text describes in full. */
export const isTextual = (type: ResolvedType): boolean =>
  /^(?:RegExp|URL|URLSearchParams)$/.test(type.name ?? "") && isPlatforms(type);

/** Whether the type says only what a value has at least: that may be an instance of any class, or have more keys. */
function isLowerBound({ classOf, typeNamed }: Context, type: ResolvedType): boolean {
  const { kind } = shapeOf(type);
  if (kind !== "instance") return kind === "object" || kind === "record";
  if (offers(type, "equals", type) || isTextual(type)) return false;
  // A Promise is made by its constructor; an Iterable is any of many things.
  if (type.builtIn) return type.name === "Object" || !typeNamed(`typeof ${type.name}`);
  const declared = classOf(type);
  return !declared || declared.abstract || declared.subclassed || declared.implemented;
}

const isBytes = ({ builtIn, name = "" }: ResolvedType): boolean =>
  builtIn && /^(?:(?:Shared)?ArrayBuffer|DataView)$/.test(name);

/** Whether comparing and hashing must ask the value what it is. The two go by this one answer, and so agree. */
export const valueDecides = (context: Context, type: ResolvedType): boolean =>
  needsInspection(type) || alternatives(type).some((part) => isBytes(part) || isLowerBound(context, part));

const MAX_TYPES_SEARCHED = 500;

/** The type and those inside it, through collections, unions and plain data. */
export function typesWithin(type: ResolvedType): ResolvedType[] {
  const types = new Set([type]);
  for (const next of types) if (types.size < MAX_TYPES_SEARCHED) for (const inner of contentsOf(next)) types.add(inner);
  return [...types];
}

/** Whether a value may hold more than its type shows, and so lead back to the object that holds it. */
export const mayHideCycle = (context: Context, type: ResolvedType): boolean =>
  context.target.reference !== undefined &&
  typesWithin(type).some((inner) => shapeOf(inner).kind !== "record" && isLowerBound(context, inner));
