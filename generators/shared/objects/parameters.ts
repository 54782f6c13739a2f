// Describes a parameter as an input, and finds the field that stores it.
import {
  publicNameOf,
  unionMembersIn,
  type Context,
  type Field,
  type Parameter,
  type Target,
} from "../../../src/kit/index.js";
import { adapterToInput } from "./adapters.js";
import { includesKind, isOpen } from "../types/types.js";
import { readerForSetter, setterFor } from "./accessors.js";
import { explicitDefault, type Input } from "./input.js";

type FieldIndex<Options> = Record<"byName" | "byPublicName", ReadonlyMap<string, Field<Options>>>;

const fieldIndexes = new WeakMap<object, FieldIndex<unknown>>();

function instanceFieldsOf<Options>(target: Target<Options>): FieldIndex<Options> {
  if (!fieldIndexes.has(target)) {
    const fields = target.fields.filter((field) => !field.static);
    fieldIndexes.set(target, {
      byName: new Map(fields.map((field) => [field.name, field])),
      byPublicName: new Map(fields.map((field) => [field.publicName, field])),
    });
  }
  return fieldIndexes.get(target) as FieldIndex<Options>;
}

/** The field that stores a parameter: the one that the constructor's code shows, or else the one of the same name. */
export function storingFieldOf<Options>(
  context: Context<Options>,
  parameter: Parameter,
  key?: string,
): { field?: Field<Options> | undefined; converted: boolean } {
  const { field: stored, converted = false } = parameter.storage(key);
  const { byName, byPublicName } = instanceFieldsOf(context.target);
  const named = (name: string | undefined): Field<Options> | undefined =>
    name === undefined ? undefined : (byName.get(name) ?? byPublicName.get(publicNameOf(name)));
  const namesake = named(key ?? parameter.name);
  return {
    field: converted ? namesake : (named(stored) ?? namesake),
    converted: converted && (!namesake || stored === undefined || named(stored) === namesake),
  };
}

export function withStoringField<Options>(
  context: Context<Options>,
  input: Input<Options>,
  parameter: Parameter,
  key?: string,
): Input<Options> {
  const { field } = storingFieldOf(context, parameter, key);
  const initializer =
    input.initializer ?? parameter.storage(key).fallback ?? (input.optional ? field?.initializer : undefined);
  const reader = field && readerForSetter(context.target, field, setterFor(context.target, field));
  const adapt = reader && adapterToInput(context, reader.resolvedType, { ...input, initializer });
  const fitsIfSet = reader && !adapt && input.optional && input.resolvedType.accepts(reader.resolvedType.nonNull);
  return {
    ...input,
    field,
    initializer,
    hasDefault: input.optional && initializer !== undefined,
    doc: input.doc || (field?.doc ?? ""),
    read: adapt ? (object) => adapt(reader.code(object)) : fitsIfSet ? reader.code : undefined,
    skipped:
      input.skipped ||
      (field !== undefined &&
        (field.options.skip || (input.optional && !context.fields.includes(field) && !field.holdsFunction))),
  };
}

export function parameterInput<Options>(
  context: Context<Options>,
  parameter: Parameter<Options>,
  index: number,
): Input<Options> {
  const { name, readType, resolvedType, rest, initializer, doc, tagged } = parameter;
  const { field } = storingFieldOf(context, parameter);
  const { imported, constructors } = context.target;
  const generatedFor = constructors.some(({ generatedBy }) => generatedBy) ? field : undefined;
  // A generated constructor cannot put `?` before a required parameter, so there it writes `| undefined`.
  const isDefaulted =
    !parameter.optional &&
    generatedFor !== undefined &&
    (generatedFor.optional || generatedFor.initializer !== undefined) &&
    unionMembersIn(readType).includes("undefined");
  const optional = parameter.optional || isDefaulted;
  const input: Input<Options> = {
    // A generated constructor renames a field such as `default`, which is not a valid parameter name.
    name: generatedFor?.publicName ?? publicNameOf(name),
    type: readType,
    resolvedType,
    parameter,
    path: String(index),
    // If the parameter has a default, passing `undefined` selects that default.
    admitsUndefined: optional
      ? initializer === undefined
      : isOpen(resolvedType) || includesKind(resolvedType, "undefined"),
    ...{ optional: optional || rest, rest, hasDefault: false, initializer, skipped: parameter.options.skip, doc },
    foreign: imported || constructors.some(({ inherited }) => inherited),
    absent:
      field && optional && constructors.some(({ generatedBy, inherited }) => generatedBy && !inherited)
        ? explicitDefault(field)
        : undefined,
    at: tagged || !field?.tagged ? parameter : field,
    options: tagged || !field ? parameter.options : field.options,
  };
  return withStoringField(context, input, parameter);
}
