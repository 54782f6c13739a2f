// Converts a field's value to the type that a constructor takes for it.
import type { Context, ResolvedType } from "../../../src/kit/index.js";
import { collectionOf } from "../types/types.js";

/** Whether both are the same kind of collection, and `to` takes the contents of `from`, which may be readonly. */
export function takesCopyOf(to: ResolvedType, from: ResolvedType): boolean {
  const [given, wanted] = [collectionOf(from), collectionOf(to.nonNull)];
  return (
    given !== undefined &&
    wanted?.kind === given.kind &&
    given.types.every((type, at) => wanted.types[at]?.accepts(type))
  );
}

/** Returns a function that converts code from one type to the other, or undefined if that would lose something. */
export function adapterBetween(
  { global }: Pick<Context, "global">,
  from: ResolvedType,
  to: ResolvedType,
  isOptional = false,
): ((code: string) => string) | undefined {
  if (to.accepts(from) || (isOptional && !from.parts.some(({ kind }) => kind === "null") && to.accepts(from.nonNull)))
    return (code) => code;
  const [given, wanted] = [collectionOf(from), collectionOf(to.nonNull)];
  if (wanted?.kind !== "array")
    return takesCopyOf(to, from)
      ? (code) => `new ${global(wanted?.kind === "map" ? "Map" : "Set")}(${code})`
      : undefined;
  const [item] = given?.kind === "map" ? [] : (given?.types ?? []);
  return item && wanted.types[0]?.accepts(item) ? (code) => `[...${code}]` : undefined;
}
