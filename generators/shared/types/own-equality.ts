// Plain data that says for itself how it is compared: by a function of its own, or by tags on its fields.
import type { Context, Field, ResolvedType } from "../../../src/kit/index.js";
import { typesWithin } from "./inspection.js";
import { functionName } from "./plain-data.js";
import { contentsOf, shapeOf } from "./shape.js";

const markingsOf = (context: Context, type: ResolvedType): ReturnType<Context["markingsOf"]> =>
  type.isClass ? [] : context.markingsOf(type, "equals");

/** A way to name the type's own function. A generic one would not know the rules of its type arguments. */
export function ownFunction(context: Context, type: ResolvedType): (() => string) | undefined {
  const marking = markingsOf(context, type).find(({ generic }) => !generic);
  return marking?.functionNamed(functionName(marking.name, "equals"));
}

export const isSkipped = ({ tagged, options }: Field): boolean => tagged && options.skip;

function skipsField(type: ResolvedType): boolean {
  const shape = shapeOf(type);
  return shape.kind === "object" && shape.fields.some(isSkipped);
}

/** Whether there is plain data in it that is not simply compared by all that it holds. */
export const hasOwnRules = (context: Context, type: ResolvedType): boolean =>
  typesWithin(type).some(
    (inner) => markingsOf(context, inner).length + markingsOf(context, inner.nonNull).length > 0 || skipsField(inner),
  );

/** A type in it that has fields which do not count. */
export const partlyCompared = (context: Context, type: ResolvedType): ResolvedType | undefined =>
  typesWithin(type).find(
    (inner) =>
      skipsField(inner) || markingsOf(context, inner).some(({ options }) => (options as { filter?: unknown }).filter),
  );

const MAX_TYPES_SEARCHED = 500;

/** Whether a value may hold itself through plain data alone. A class on the way ends a cycle itself. */
export function isRecursive(type: ResolvedType): boolean {
  const types = new Set(contentsOf(type));
  for (const next of types) {
    // A union inside another is known only by its members.
    if (next.id === type.id || types.size > MAX_TYPES_SEARCHED) return true;
    if (type.kind === "union" && next.kind === "union" && next.nonNull.id === type.nonNull.id) return true;
    for (const inner of contentsOf(next)) types.add(inner);
  }
  return false;
}

/** Whether any file could write the type: what a module keeps to itself, another cannot. */
export function canName(type: ResolvedType, depth = 4): boolean {
  const inner = type.name === undefined ? contentsOf(type) : type.arguments;
  return (type.builtIn || type.exported) && (depth === 0 || inner.every((part) => canName(part, depth - 1)));
}
