// Matches the values that `fromMap` reads to the inputs of the constructor.
import type { Context, Field } from "../../src/kit/index.js";
import { adapterToInput, takesCopyOf } from "../shared/objects/adapters.js";
import { reaches } from "../shared/objects/field-analysis.js";
import type { Input, Value } from "../shared/objects/input.js";
import { includesKind } from "../shared/types/types.js";
import { mayBeUndefined } from "./form/reach.js";
import type { Maker } from "./maker.js";
import type { Options } from "./options.js";
import { mapReaderOf } from "./round-trip.js";

/** For each parameter that no field stores, finds the one field that is computed from it and has its type. */
export function standInsOf({ analysis, passed }: Maker, fields: readonly Field[]): Map<Field, Input<Options>[]> {
  const standIns = new Map<Field, Input<Options>[]>();
  for (const input of passed.filter(({ field, optional }) => !field && !optional)) {
    const [field, ...more] = (analysis?.fields ?? []).filter(
      (other) => analysis?.originOf(other)?.inputs.length && reaches(analysis.dependenciesOf(other), input),
    );
    if (field && more.length === 0 && fields.includes(field) && input.resolvedType.accepts(field.resolvedType))
      standIns.set(field, [...(standIns.get(field) ?? []), input]);
  }
  return standIns;
}

/** Reports each required input that the map written by `toMap` cannot supply. */
export function checkInputs(context: Context<Options>, maker: Maker, values: ReadonlyMap<Input<Options>, Value>): void {
  for (const input of maker.inputs) {
    const { optional, field } = input;
    const isLost = !field && input.read !== undefined && input.write !== undefined;
    if (values.has(input) || (optional && !isLost)) continue;
    const cause = field ? "its field is left out of the map" : "no field keeps it as it is";
    reportNoValue(context, input, cause, isLost ? "unreachable" : "no-source");
  }
}

function reportNoValue(
  context: Context<Options>,
  { name, at }: Input<Options>,
  cause: string,
  code = "no-source",
): void {
  const remedy = 'Give it a default, name a static method to call with factory="...", or write fromMap by hand.';
  context.error({ code, message: `fromMap has no value for "${name}": ${cause}.`, remedy, at });
}

/** Converts a field's value to its input's type. `unlessNull` reads the value with `null` taken as missing. */
export function fitted(context: Context<Options>, input: Input<Options>, value: Value, unlessNull: () => Value): Value {
  const { field, resolvedType, optional } = input;
  if (!field) return value;
  const held = (mapReaderOf(context, field) ?? field).resolvedType;
  if (resolvedType.accepts(held)) return value;
  const adapt = adapterToInput(context, held, input);
  // A collection that was just read is mutable, whatever its field's type says.
  const isTaken = resolvedType.accepts(held.nonNull) || takesCopyOf(resolvedType, held.nonNull);
  const lacks = (kind: "null" | "undefined"): boolean => includesKind(held, kind) && !includesKind(resolvedType, kind);
  const needsAdapter = lacks("null") || (lacks("undefined") && !optional);
  // With a `@default`, what is read for an optional field is never undefined.
  if (isTaken && (!needsAdapter || (!adapt && mayBeUndefined(field)))) return value;
  if (!adapt) reportNoValue(context, input, "the field that keeps it has another type");
  const dropsNull = isTaken && optional && lacks("null");
  return dropsNull ? unlessNull() : { code: adapt?.(value.code) ?? value.code, given: value.given };
}
