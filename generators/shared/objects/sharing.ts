// What a copy that is not deep shares with its original, where the class's code says more than a field's type.
import type { Field, ResolvedType } from "../../../src/kit/index.js";
import { shapeOf } from "../types/shape.js";
import type { Account } from "./account.js";
import type { CopyStrategy } from "./carrying.js";

const FREEZABLE = ["array", "tuple", "record"];
const DATA = [...FREEZABLE, "set", "map", "object", "date"];

/** It shares a collection that the constructor froze, and no data that a setter changes in place. */
export function sharingSafely<Options>(
  account: Account<Options>,
  copyStrategy: CopyStrategy<Options>,
): CopyStrategy<Options> {
  const valueOf = (field: Field<Options>, read: string, type: ResolvedType): string => {
    if (copyStrategy.isDeep?.(field)) return copyStrategy.valueOf(field, read, type);
    const isOneOf = (kinds: readonly string[]): boolean => kinds.includes(shapeOf(type.nonNull).kind);
    if (field.readonly && account.originOf(field)?.frozen && isOneOf(FREEZABLE)) return read;
    const depths = account.setters.flatMap((setter) => setter.mutationOf(field) ?? []);
    return depths.length > 0 && isOneOf(DATA)
      ? copyStrategy.spare(read, type, depths.includes("inside") ? "inside" : "itself")
      : copyStrategy.valueOf(field, read, type);
  };
  return { ...copyStrategy, valueOf };
}
