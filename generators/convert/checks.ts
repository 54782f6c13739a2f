// Decides whether converting one type to another may throw, because a value does not fit.
import { keptBy, type ResolvedType } from "../../src/kit/index.js";
import { contentsOf, shapeOf } from "../shared/types/shape.js";
import { alternatives } from "../shared/types/types.js";
import { typesWithin } from "../shared/types/walk.js";

const isChecked = (type: ResolvedType): boolean =>
  type.kind === "bigint" ||
  ["date", "text"].includes(shapeOf(type).kind) ||
  (type.value !== undefined && type.kind !== "boolean");

const partsOf = keptBy((type: ResolvedType): readonly ResolvedType[] => [
  ...(type.isClass ? type.fields.map(({ resolvedType }) => resolvedType) : contentsOf(type)),
  ...alternatives(type),
]);

/** The dates, literals and the like inside a type. Undefined if it is too large to search. */
const checkedIn = keptBy((start: ResolvedType): Set<ResolvedType> | undefined => {
  const types = typesWithin(start, partsOf);
  return types && new Set(types.filter(isChecked));
});

export function mayNotFit(from: ResolvedType, to: ResolvedType): boolean {
  const [given, wanted] = [checkedIn(from), checkedIn(to)];
  return !given || given.size !== wanted?.size || [...wanted].some((type) => !given.has(type));
}
