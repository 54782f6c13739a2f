// Converts a field's value to the type that a constructor takes for it.
import { operand, type Context, type ResolvedType } from "../../../src/kit/index.js";
import { collectionOf, includesKind } from "../types/types.js";
import type { Input } from "./input.js";

type Adapter = (code: string) => string;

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
): Adapter | undefined {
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

/** Like `adapterBetween`, for a field that keeps an input. One may have `null` where the other has `undefined`. */
export function adapterToInput(
  context: Context,
  held: ResolvedType,
  { resolvedType, optional, initializer }: Pick<Input<unknown>, "resolvedType" | "optional" | "initializer">,
): Adapter | undefined {
  const direct = adapterBetween(context, held, resolvedType, optional);
  const [stored, ...more] = (["null", "undefined"] as const).filter((kind) => includesKind(held, kind));
  if (direct || !stored || more.length > 0) return direct;
  const present = adapterBetween(context, held.nonNull, resolvedType);
  const takes = (kind: "null" | "undefined"): boolean =>
    includesKind(resolvedType, kind) || (optional && kind === "undefined");
  // The other one will do only if the constructor turns it into the stored one, as in `this.note = note ?? null`.
  const other = stored === "null" ? "undefined" : "null";
  const passed = takes(stored) ? stored : takes(other) && (initializer ?? "undefined") === stored ? other : undefined;
  if (!present || !passed) return undefined;
  return (code) =>
    present(code) === code ? `(${operand(code)} ?? ${passed})` : `(${operand(code)} ? ${present(code)} : ${passed})`;
}
