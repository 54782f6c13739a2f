// Finds plain data that has its own rules for equality: an equals function, or tags on its fields.
import { keptBy, type Context, type Field, type ResolvedType } from "../../../src/kit/index.js";
import { functionName } from "./plain-data.js";
import { coreOf, shapeOf } from "./shape.js";
import { searchFor, type Found } from "./walk.js";

const markingsOf = (context: Context, type: ResolvedType): ReturnType<Context["markingsOf"]> =>
  coreOf(type).isClass ? [] : [...new Set([type, coreOf(type)])].flatMap((part) => context.markingsOf(part, "equals"));

/** A callback that names the type's equals function. A generic one is not used: it ignores its arguments' rules. */
export function ownFunction(context: Context, type: ResolvedType): (() => string) | undefined {
  const marking = markingsOf(context, type).find(({ generic }) => !generic);
  return marking?.functionNamed(functionName(marking.name, "equals"));
}

export const isSkipped = ({ tagged, options }: Field): boolean => tagged && options.skip;

function skipsField(type: ResolvedType): boolean {
  const shape = shapeOf(type);
  return shape.kind === "object" && shape.fields.some(isSkipped);
}

const searches = keptBy((context: Context) => ({
  rules: searchFor(
    (type) => markingsOf(context, type).length + markingsOf(context, type.nonNull).length > 0 || skipsField(type),
  ),
  skips: searchFor(
    (type) =>
      skipsField(type) || markingsOf(context, type).some(({ options }) => (options as { filter?: unknown }).filter),
  ),
}));

/** Whether the type contains plain data with its own equals function or skipped fields. */
export const hasOwnRules = (context: Context, type: ResolvedType): boolean =>
  searches(context).rules(type) !== undefined;

/** Finds a type inside this one that leaves some fields out of its comparison. */
export const partlyCompared = (context: Context, type: ResolvedType): Found => searches(context).skips(type);
