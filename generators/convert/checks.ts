// Whether a function that converts one type to another may find a value that does not fit.
import { keptBy, type ResolvedType } from "../../src/kit/index.js";
import { contentsOf, shapeOf } from "../shared/types/shape.js";
import { alternatives } from "../shared/types/types.js";

const MAX_TYPES_SEEN = 500;

/** The dates, literals and the like inside a type. */
const checkedIn = keptBy((start: ResolvedType): Set<ResolvedType> => {
  const types = new Set([start]);
  for (const type of types) {
    const inner = type.isClass ? type.fields.map(({ resolvedType }) => resolvedType) : contentsOf(type);
    if (types.size < MAX_TYPES_SEEN) for (const part of [...inner, ...alternatives(type)]) types.add(part);
  }
  const isChecked = (type: ResolvedType): boolean =>
    type.kind === "bigint" ||
    ["date", "text"].includes(shapeOf(type).kind) ||
    (type.value !== undefined && type.kind !== "boolean");
  return new Set([...types].filter(isChecked));
});

export function mayNotFit(from: ResolvedType, to: ResolvedType): boolean {
  const [given, wanted] = [checkedIn(from), checkedIn(to)];
  return given.size !== wanted.size || [...wanted].some((type) => !given.has(type));
}
