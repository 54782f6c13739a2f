// "What shape is this type?", answered once for every generator that compares, prints, copies or maps values.
import type { Context, Field, ResolvedType } from "../../../src/kit/index.js";
import { takesNoArguments } from "../objects/members.js";
import { alternatives, collectionOf, isPlainObject } from "./types.js";

type Shape =
  /** One primitive or a union of them, with literals, enums, `null` and `undefined`. */
  | { readonly kind: "primitive" }
  | { readonly kind: "date" | "typedArray" | "function" }
  /** A type parameter, `unknown` or the like: only the value can tell. */
  | { readonly kind: "unknown" }
  /** Something with methods, whose state is its own business. */
  | { readonly kind: "instance" }
  | { readonly kind: "array" | "set" | "record"; readonly element: ResolvedType }
  | { readonly kind: "map"; readonly key: ResolvedType; readonly element: ResolvedType }
  /** `rest` is the type of the elements past the fixed ones, if there can be any. */
  | { readonly kind: "tuple"; readonly fields: readonly Field[]; readonly rest: readonly ResolvedType[] }
  | { readonly kind: "object"; readonly fields: readonly Field[]; readonly element?: ResolvedType | undefined }
  | { readonly kind: "union"; readonly objects: readonly ResolvedType[]; readonly primitives: readonly ResolvedType[] };

const PRIMITIVES = ["string", "number", "boolean", "bigint", "symbol", "null", "undefined", "void", "never"];

/** The primitive that a type is, looking through a brand such as `string & { id: true }`. */
export function primitiveOf(type: ResolvedType): ResolvedType | undefined {
  return (type.kind === "intersection" ? type.parts : [type]).find(({ kind }) => PRIMITIVES.includes(kind));
}

const shapes = new WeakMap<ResolvedType, Shape>();

export function shapeOf(type: ResolvedType): Shape {
  const shape = shapes.get(type) ?? findShape(type);
  shapes.set(type, shape);
  return shape;
}

function findShape(type: ResolvedType): Shape {
  const objects = alternatives(type).filter((part) => !primitiveOf(part));
  if (objects.length === 0) return { kind: "primitive" };
  if (type.kind === "union") return { kind: "union", objects, primitives: type.parts.filter(primitiveOf) };
  if (type.kind === "function") return { kind: "function" };
  if (type.kind === "tuple") {
    const fields = type.fields.filter(({ name }) => /^\d+$/.test(name));
    return { kind: "tuple", fields, rest: type.arguments.slice(fields.length) };
  }
  const { kind, types: [first, second] = [] } = collectionOf(type) ?? {};
  if (kind === "map" && first && second) return { kind, key: first, element: second };
  if (kind && kind !== "map" && first) return { kind, element: first };
  if (type.builtIn && type.name === "Date") return { kind: "date" };
  if (type.builtIn && /^(?:Big)?(?:Int|Uint|Float)\d+(?:Clamped)?Array$/.test(type.name ?? ""))
    return { kind: "typedArray" };
  if (isPlainObject(type)) {
    const [fields, element] = [[...type.fields, ...type.accessors], type.indexed];
    return fields.length > 0
      ? { kind: "object", fields, element }
      : element
        ? { kind: "record", element }
        : { kind: "unknown" };
  }
  const isKnown =
    type.kind === "object" || (type.kind === "intersection" && type.parts.every((part) => part.kind === "object"));
  return { kind: isKnown ? "instance" : "unknown" };
}

/** The types of the values directly inside a value. */
export function contentsOf(type: ResolvedType): ResolvedType[] {
  const shape = shapeOf(type);
  return [
    ...("objects" in shape ? shape.objects : []),
    ...("fields" in shape ? shape.fields.map(({ resolvedType }) => resolvedType) : []),
    ...("rest" in shape ? shape.rest : []),
    ...("key" in shape ? [shape.key] : []),
    ...("element" in shape && shape.element ? [shape.element] : []),
  ];
}

// More parts than this make code that nobody would write out. A recursive type has no end of them.
const MAX_PARTS_WRITTEN_OUT = 40;

/** Whether code for this type must ask the value what it is, because its shape does not say or is too big to follow. */
export function needsInspection(type: ResolvedType): boolean {
  const shape = shapeOf(type);
  if (
    shape.kind === "unknown" ||
    (shape.kind === "union" && (shape.objects.length > 1 || shape.objects.some(needsInspection)))
  )
    return true;
  if ((shape.kind === "tuple" && shape.rest.length > 0) || (shape.kind === "object" && shape.element)) return true;
  const parts = [type];
  for (const part of parts) if (parts.push(...contentsOf(part)) > MAX_PARTS_WRITTEN_OUT) return true;
  return false;
}

const MAX_TYPES_SEARCHED = 500;

/** Whether a value of this type may lead back to the target, through containers and instances with one of these methods. */
export function leadsBackTo(
  { target, sharedContents }: Context,
  type: ResolvedType,
  methods: readonly string[],
): boolean {
  const owner = target.resolvedType;
  const inside = sharedContents(`entered by ${methods.join()}`, (outer) =>
    shapeOf(outer).kind === "instance" && !outer.builtIn && methods.some((method) => outer.has(method))
      ? outer.fields.map(({ resolvedType }) => resolvedType)
      : contentsOf(outer),
  );
  const types = new Map([[type.id, type]]);
  for (const next of types.values()) {
    if (next.isClass && next.name === owner.name) return true;
    for (const inner of inside(next)) types.set(inner.id, inner);
    if (shapeOf(next).kind === "unknown" || types.size > MAX_TYPES_SEARCHED) return true;
  }
  // The slow test comes last.
  return [...types.values()].some((next) => ["instance", "object"].includes(shapeOf(next).kind) && next.accepts(owner));
}

/** Whether a value of this type has a public method that can be called with no arguments, or with another such value. */
export function offers(type: ResolvedType, name: string, argument?: ResolvedType): boolean {
  const method = type.methods.find((candidate) => candidate.name === name);
  // What the type has, but the model does not list, is being generated by this very region.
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
