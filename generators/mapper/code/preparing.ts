// Writes the code that applies `coerce` and `nulls` to an object before its keys are read.
import { key as keyText, quote } from "../../../src/kit/index.js";
import { list, literalKey } from "../../shared/code/code.js";
import { isBig } from "../constraints/apply.js";
import { jsonKindOf, leavesOf, literalOf, type ValueForm } from "../form/form.js";
import { call, type MappingCode } from "./mapping-code.js";

export interface Keyed extends Partial<ValueForm> {
  readonly key: string;
  readonly optional?: boolean;
}

/** The helper that converts a string to this form. Returns undefined if a string needs no conversion. */
function converterFor(code: MappingCode, { form }: ValueForm, isRequired: boolean): string | undefined {
  const leaves = leavesOf(form);
  const kinds = new Set(leaves.map(jsonKindOf));
  const [only] = leaves;
  if (only?.kind === "list" && leaves.length === 1)
    return call(
      code.use("asList"),
      converterFor(code, only.item, false) ?? code.use("asItIs"),
      isRequired ? "true" : undefined,
    );
  if (only?.kind === "tuple" && leaves.length === 1 && only.tail.length === 0) {
    const forItem = (item: ValueForm): string => converterFor(code, item, false) ?? code.use("asItIs");
    return call(code.use("asTuple"), list("[", only.items.map(forItem), "]"), only.rest && forItem(only.rest));
  }
  if (only && leaves.every(isBig)) return code.use("asBigInt");
  const isText = leaves.some(
    (leaf) => leaf.kind === "primitive" && leaf.json === "string" && (literalOf(leaf) ?? '""') === '""',
  );
  if (isText || kinds.has("any")) return undefined;
  if (kinds.has("number")) return code.use(kinds.has("boolean") ? "asNumberOrBoolean" : "asNumber");
  return code.use(kinds.has("boolean") ? "asBoolean" : "unlessEmpty");
}

/** Wraps `given` in the conversions that its fields need. `others` are the values of its index signatures. */
export function prepared(
  code: MappingCode,
  given: string,
  fields: readonly Keyed[],
  others: readonly ValueForm[] = [],
): string {
  const [rest] = others.length === 1 ? others.filter(({ isText }) => isText) : [];
  const forRest = rest && (converterFor(code, rest, false) ?? code.use("asItIs"));
  const value = forRest
    ? call(code.use("othersFromText"), given, forRest, ...fields.map(({ key }) => quote(key)))
    : given;
  const converters = fields.flatMap((field) => {
    const isRequired = !field.optional && !field.hasUndefined && !field.fallback;
    const converter = field.form && field.isText && converterFor(code, field as ValueForm, isRequired);
    return converter ? [`${literalKey(keyText(field.key))}: ${converter}`] : [];
  });
  const isText = fields.some((field) => field.isText);
  const converted = isText ? list(`${code.use("fromText")}(`, [value, list("{", converters, "}")], ")") : value;
  if (!fields.some(({ dropsNull }) => dropsNull)) return converted;
  const kept = fields.filter(({ hasNull, isLoose, form }) => (hasNull && !isLoose) || form?.kind === "anything");
  return call(code.use("withoutNulls"), converted, ...kept.map(({ key }) => quote(key)));
}
