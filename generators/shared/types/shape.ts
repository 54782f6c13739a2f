// The one description of a type. Each shape names the types inside it, so together they are a graph that may have cycles.
import {
  capitalize,
  keptBy,
  type Context,
  type Field,
  type IndexSignature,
  type ResolvedType,
} from "../../../src/kit/index.js";
import { takesNoArguments } from "../objects/members.js";
import { alternatives, collectionOf, isPlainObject } from "./types.js";

export type Shape =
  /** One primitive or a union of them, with literals, enums, `null` and `undefined`. */
  | { readonly kind: "primitive" }
  | { readonly kind: "date" | "function" }
  /** A built-in value that its text describes in full, such as a `URL`. `of` names its class. */
  | { readonly kind: "text"; readonly of: string }
  /** `of` is `Float32Array` or the like. For a `Buffer` it is `Uint8Array`. */
  | { readonly kind: "typedArray"; readonly of: string }
  /** An `ArrayBuffer`, a `SharedArrayBuffer` or a `DataView`. */
  | { readonly kind: "bytes"; readonly of: string }
  /** A type parameter, `unknown` or the like, whose structure is known only at run time. */
  | { readonly kind: "unknown" }
  /** An object with methods, whose state is treated as private to it. */
  | { readonly kind: "instance" }
  | { readonly kind: "array" | "set"; readonly element: ResolvedType }
  | { readonly kind: "map"; readonly key: ResolvedType; readonly element: ResolvedType }
  /** `rest` is empty, or has the type of the rest element and then those of the elements after it. */
  | { readonly kind: "tuple"; readonly fields: readonly Field[]; readonly rest: readonly ResolvedType[] }
  /** A `record` has only index signatures. */
  | {
      readonly kind: "object" | "record";
      readonly fields: readonly Field[];
      readonly indexes: readonly IndexSignature[];
    }
  | { readonly kind: "union"; readonly objects: readonly ResolvedType[]; readonly primitives: readonly ResolvedType[] };

const TEXTS = ["RegExp", "URL", "URLSearchParams"];
const BYTES = ["ArrayBuffer", "SharedArrayBuffer", "DataView"];

const PRIMITIVES = ["string", "number", "boolean", "bigint", "symbol", "null", "undefined", "void", "never"];

/** The primitive that a type is, looking through a brand such as `string & { id: true }`. */
export function primitiveOf(type: ResolvedType): ResolvedType | undefined {
  return (type.kind === "intersection" ? type.parts : [type]).find(({ kind }) => PRIMITIVES.includes(kind));
}

/** Whether a key exists only to keep two types apart. `__brand` is the compiler's own convention for one. */
const isBrandKey = ({ key, name, optional, resolvedType: { kind } }: Field): boolean =>
  key.startsWith("[") || name === "__brand" || (!optional && ["never", "void", "symbol"].includes(kind));

/** Whether `part` is a brand. On a date, an array or an instance, literal and optional keys count as brands too. */
function isBrand(part: ResolvedType, branded: ResolvedType): boolean {
  const isMark = (field: Field): boolean =>
    isBrandKey(field) || (!isPlainObject(branded) && (field.optional || field.resolvedType.value !== undefined));
  return isPlainObject(part) && part.fields.length > 0 && !part.indexed && part.fields.every(isMark);
}

/** Returns `T` for `Readonly<T>`, `Required<T>` or a brand on `T`, and otherwise the type itself. */
export const coreOf: (type: ResolvedType) => ResolvedType = keptBy((type) => {
  const isWrapper = type.builtIn && (type.name === "Readonly" || type.name === "Required");
  const isCore = (part: ResolvedType): boolean => type.parts.every((other) => other === part || isBrand(other, part));
  const isBranded = type.kind === "intersection" && !primitiveOf(type);
  const core = isWrapper ? type.aliasArguments[0] : isBranded ? type.parts.find(isCore) : undefined;
  return core && core.kind !== "typeParameter" && core.kind !== "union" ? coreOf(core) : type;
});

/** The class of the standard library that a type is, or that it extends. */
export function builtInBaseOf(type: ResolvedType): ResolvedType | undefined {
  return type.builtIn ? type : type.bases.map(builtInBaseOf).find(Boolean);
}

export const shapeOf: (type: ResolvedType) => Shape = keptBy((type) => {
  const objects = alternatives(type).filter((part) => !primitiveOf(part));
  if (objects.length === 0) return { kind: "primitive" };
  if (type.kind === "union") return { kind: "union", objects, primitives: type.parts.filter(primitiveOf) };
  if (type.kind === "function") return { kind: "function" };
  const core = coreOf(type);
  // A wrapped class with no methods is just data, since the wrapper shows all that it has.
  const isData = isPlainObject(core) || (core !== type && core.isClass && core.methods.length === 0);
  if (isData) return plainShape(type, core !== type && type.kind === "intersection");
  return core === type ? instanceShape(type) : shapeOf(core);
});

/** The shape of plain data. It uses the wrapper's fields, since `Required` may have changed them. */
function plainShape(type: ResolvedType, isBranded: boolean): Shape {
  const fields = [...type.fields, ...type.accessors].filter((field) => !isBranded || !isBrandKey(field));
  const indexes = type.indexSignatures;
  // `Partial<T>` has whatever keys `T` turns out to have.
  const hasOpenKeys = (part: ResolvedType): boolean =>
    part.aliasArguments
      .slice(0, 1)
      .some((keys) =>
        part.builtIn
          ? keys.kind === "typeParameter" || hasOpenKeys(keys)
          : part.generic && part.fields.length === 0 && !part.indexed,
      );
  if (fields.length + indexes.length === 0 || [type, ...type.parts].some(hasOpenKeys)) return { kind: "unknown" };
  return { kind: fields.length > 0 ? "object" : "record", fields, indexes };
}

function instanceShape(type: ResolvedType): Shape {
  if (type.kind === "tuple") {
    const fixed = type.elements.findIndex(({ rest }) => rest);
    const fields = type.fields.filter(({ name }) => Number.isInteger(Number(name)));
    return { kind: "tuple", fields, rest: fixed < 0 ? [] : type.arguments.slice(fixed) };
  }
  const { kind, types: [first, second] = [] } = collectionOf(type) ?? {};
  if (kind === "map" && first && second) return { kind, key: first, element: second };
  if (kind && kind !== "map" && first) return { kind, element: first };
  // Node's URL is declared by a package, not by the compiler's own files.
  const { name = "" } = type.builtIn || type.packageName === "@types/node" ? type : {};
  if (name === "Date") return { kind: "date" };
  if (TEXTS.includes(name)) return { kind: "text", of: name };
  if (BYTES.includes(name)) return { kind: "bytes", of: name };
  const base = type.isClass ? undefined : builtInBaseOf(type);
  if (base?.has("BYTES_PER_ELEMENT")) return { kind: "typedArray", of: base.name ?? "" };
  const isKnown =
    type.kind === "object" || (type.kind === "intersection" && type.parts.every((part) => part.kind === "object"));
  return { kind: isKnown ? "instance" : "unknown" };
}

/** The types of the values directly inside a value. */
export const contentsOf: (type: ResolvedType) => readonly ResolvedType[] = keptBy((type) => {
  const shape = shapeOf(type);
  const core = coreOf(type);
  return [
    ...(core === type ? [] : [core]),
    ...("objects" in shape ? shape.objects : []),
    ...("fields" in shape ? shape.fields.map(({ resolvedType }) => resolvedType) : []),
    ...("indexes" in shape ? shape.indexes.map(({ value }) => value) : []),
    ...("rest" in shape ? shape.rest : []),
    ...("key" in shape ? [shape.key] : []),
    ...("element" in shape ? [shape.element] : []),
  ];
});

/** The built-in class of a type's values, such as `Array` or `Date`. Any other type gives `function` or `Object`. */
export function runtimeKindOf(type: ResolvedType): string {
  const shape = shapeOf(type);
  if ("of" in shape) return shape.of;
  if (["array", "set", "map", "date"].includes(shape.kind)) return capitalize(shape.kind);
  return shape.kind === "tuple" ? "Array" : shape.kind === "function" ? "function" : "Object";
}

/** Whether the type has a public method of this name that can be called with `argument`, or else with none. */
export function hasCallableMethod(type: ResolvedType, name: string, argument?: ResolvedType): boolean {
  // A mapped type such as `Readonly` turns a method into a field, so look at the type inside.
  if (coreOf(type) !== type) return hasCallableMethod(coreOf(type), name, argument);
  const method = type.methods.find((candidate) => candidate.name === name);
  // A member that the type has but the model does not list is being generated by this region.
  if (!method) return type.has(name) && ![...type.fields, ...type.accessors].some((field) => field.name === name);
  return (
    method.access === "public" &&
    !method.optional &&
    method.signatures.some((signature) => {
      const [first, ...more] = signature.parameters;
      return argument
        ? first?.resolvedType.accepts(argument) && more.every(({ optional }) => optional)
        : takesNoArguments(signature);
    })
  );
}

/** Whether a value must have keys that only a type argument names, as one of `Omit<T, "id">` must. */
export function needsUnknownKeys({ typeNamed }: Context, type: ResolvedType): boolean {
  // `ThisType` is an empty interface in the standard library, and so stands in for `{}`.
  const empty = type.generic && shapeOf(type).kind === "unknown" ? typeNamed("ThisType") : undefined;
  return empty !== undefined && !type.accepts(empty);
}

/** Whether the type can be written here. One that another module does not export cannot. */
export function canName(context: Context, type: ResolvedType, depth = 4): boolean {
  const inner = type.name === undefined ? contentsOf(type) : type.arguments;
  const isInScope = (): boolean => context.typeNamed(type.name ?? "") === type;
  return (
    (type.builtIn || type.exported || isInScope()) &&
    (depth === 0 || inner.every((part) => canName(context, part, depth - 1)))
  );
}
