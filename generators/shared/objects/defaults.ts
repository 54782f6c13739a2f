import type { Field } from "../../../src/kit/index.js";
import { includesKind } from "../types/types.js";
import { literalText } from "../types/unions.js";
import type { FieldAnalysis } from "./field-analysis.js";

/** The values that a field can be given later, and that its constructor would replace: 0 for `retries || 3`. */
export function replacedValuesOf<Options>(analysis: FieldAnalysis<Options>, field: Field<Options>): string[] {
  const { replaces, fallback } = analysis.originOf(field) ?? {};
  if (field.readonly || !replaces || analysis.inputOf(field)?.path === undefined) return [];
  const { resolvedType, optional } = field;
  const values = [
    ...(fallback !== undefined && (optional || includesKind(resolvedType, "undefined")) ? [undefined] : []),
    ...(replaces !== "undefined" && includesKind(resolvedType, "null") ? [null] : []),
    ...(replaces === "falsy" ? ["", 0, 0n, false].filter((value) => resolvedType.accepts(value)) : []),
  ];
  return values.map(literalText).filter((code) => code !== (fallback === "''" ? '""' : fallback));
}
