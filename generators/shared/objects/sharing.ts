// Adjusts what a shallow copy shares with its original, from what the class's code does with each field.
import type { Field, ResolvedType } from "../../../src/kit/index.js";
import { shapeOf } from "../types/shape.js";
import type { FieldAnalysis } from "./field-analysis.js";
import type { CopyStrategy } from "./carrying.js";

const FREEZABLE = ["array", "tuple", "record"];
const DATA = [...FREEZABLE, "set", "map", "object", "date"];

/** Shares a collection that the constructor froze, and copies any data that a setter changes in place. */
export function sharingSafely<Options>(
  analysis: FieldAnalysis<Options>,
  copyStrategy: CopyStrategy<Options>,
): CopyStrategy<Options> {
  const valueOf = (field: Field<Options>, read: string, type: ResolvedType): string => {
    if (copyStrategy.isDeep?.(field)) return copyStrategy.valueOf(field, read, type);
    const isOneOf = (kinds: readonly string[]): boolean => kinds.includes(shapeOf(type.nonNull).kind);
    if (field.readonly && analysis.originOf(field)?.frozen && isOneOf(FREEZABLE)) return read;
    const depths = analysis.setters.flatMap((setter) => setter.mutationOf(field) ?? []);
    return depths.length > 0 && isOneOf(DATA)
      ? copyStrategy.defensiveCopy(read, type, depths.includes("inside") ? "inside" : "itself")
      : copyStrategy.valueOf(field, read, type);
  };
  return { ...copyStrategy, valueOf };
}
