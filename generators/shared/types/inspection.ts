// Decides when a declared type says too little to compare values, and holds the helpers that inspect them at run time.
import { getOrCompute, keptBy, type Context, type ResolvedType } from "../../../src/kit/index.js";
import { contentsOf, coreOf, hasCallableMethod, shapeOf } from "./shape.js";
import { alternatives } from "./types.js";
import { searchFor, type Found } from "./walk.js";

export const INSPECTION_HELPERS = {
  underWay: `/** The notes of a call that is under way. They are global, since it may lead through the code of several files. */
  function underWay(name: string): { notes?: unknown } {
    const all = globalThis as Record<symbol, { notes?: unknown } | undefined>;
    const key = Symbol.for(name);
    const call = all[key] ?? {};
    all[key] = call;
    return call;
  }`,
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
  // Tests the string tag, since the project's lib may not declare URL. A transferred buffer cannot be viewed.
  contentOf: `function contentOf(value: object): (ArrayLike<unknown> & Iterable<unknown>) | undefined {
    if (value instanceof DataView) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
    if (Array.isArray(value) || ArrayBuffer.isView(value)) return value as unknown[];
    const tag = Object.prototype.toString.call(value).slice(8, -1);
    if (tag === "RegExp" || tag === "URL" || tag === "URLSearchParams") return (value as RegExp).toString();
    if (tag !== "ArrayBuffer" && tag !== "SharedArrayBuffer") return undefined;
    return (value as ArrayBuffer).byteLength > 0 ? new Uint8Array(value as ArrayBuffer) : [];
  }`,
};

/** Whether a value may be more than its type says: an instance of any class, or an object with more keys. */
function isLowerBound(context: Context, type: ResolvedType): boolean {
  const { classOf, typeNamed } = context;
  const { kind } = shapeOf(type);
  if (kind !== "instance") return kind === "object" || kind === "record";
  if (hasCallableMethod(type, "equals", type)) return false;
  if (coreOf(type) !== type) return isLowerBound(context, coreOf(type));
  // A type with a constructor, such as Promise, is exact. One without, such as Iterable, may be anything.
  if (type.builtIn) return type.name === "Object" || !typeNamed(`typeof ${type.name}`);
  const declared = classOf(type);
  return !declared || declared.abstract || declared.subclassed || declared.implemented;
}

// A type with more parts than this is inspected at run time. That also stops the count for a recursive type.
const MAX_PARTS_WRITTEN_OUT = 40;

/** Whether code must inspect the value at run time, because its shape is unknown or too large to write out. */
export function needsInspection(type: ResolvedType): boolean {
  const shape = shapeOf(type);
  if (shape.kind === "unknown" || shape.kind === "bytes") return true;
  if (shape.kind === "union" && (shape.objects.length > 1 || shape.objects.some(needsInspection))) return true;
  if ((shape.kind === "tuple" && shape.rest.length > 0) || (shape.kind === "object" && shape.indexes.length > 0))
    return true;
  const parts = [type];
  for (const part of parts) if (parts.push(...contentsOf(part)) > MAX_PARTS_WRITTEN_OUT) return true;
  return false;
}

/** Whether comparing and hashing must inspect the value at run time. Both use this, so that they agree. */
export const isInspectedAtRunTime = (context: Context, type: ResolvedType): boolean =>
  needsInspection(type) || alternatives(type).some((part) => isLowerBound(context, part));

const lowerBounds = keptBy((context: Context) =>
  searchFor((type) => shapeOf(type).kind !== "record" && isLowerBound(context, type)),
);

/** Whether a value may hold more than its type shows, and so lead back to the object that holds it. */
export const mayHideCycle = (context: Context, type: ResolvedType): boolean => lowerBounds(context)(type) !== undefined;

const waysBack = keptBy<Context, Map<string, ((type: ResolvedType) => Found)[]>>(() => new Map());

/** Whether a value may lead back to the target, through containers and instances that have one of these methods. */
export function leadsBack(context: Context, type: ResolvedType, ...methods: string[]): boolean {
  const searches = getOrCompute(waysBack(context), methods.join(), () => {
    const owner = context.target.resolvedType;
    const inside = context.sharedContents(`entered by ${methods.join()}`, (outer) =>
      shapeOf(outer).kind === "instance" && !outer.builtIn && methods.some((method) => outer.has(method))
        ? outer.fields.map(({ resolvedType }) => resolvedType)
        : contentsOf(outer),
    );
    return [
      searchFor((inner) => (inner.isClass && inner.name === owner.name) || shapeOf(inner).kind === "unknown", inside),
      // The slow test comes last.
      searchFor((inner) => ["instance", "object"].includes(shapeOf(inner).kind) && inner.accepts(owner), inside),
    ];
  });
  return searches.some((search) => search(type));
}
