import type { Context } from "../../src/kit/index.js";
import { Equality } from "../shared/types/equality.js";
import { isSkipped } from "../shared/types/own-equality.js";
import { dataOf, functionName } from "../shared/types/plain-data.js";
import { shapeOf } from "../shared/types/shape.js";
import { warnOfIdentity } from "./warnings.js";

/** `userEquals(a, b)`, for an interface or a type alias. */
export function equalsFunction(context: Context<{ allowIdentity: boolean }>): string[] {
  const data = dataOf(context, "equals");
  if (!data) return [];
  const { target, options } = context;
  const name = functionName(target.name, "equals");
  if (context.isHandWritten(name)) return [];
  for (const field of context.fields) warnOfIdentity(context, field, field.resolvedType);
  const shape = shapeOf(data.type);
  const isSelected = (wanted: string): boolean => context.fields.some((field) => field.name === wanted);
  const isFiltered = (options as { filter?: unknown }).filter !== undefined;
  const fields =
    shape.kind === "object"
      ? shape.fields.filter((field) => (isFiltered ? isSelected(field.name) : !isSkipped(field)))
      : undefined;
  return [new Equality(context).data.declare(data.head(name), name, data.type, data.text, fields)];
}
