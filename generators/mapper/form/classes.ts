// The form of a class that another type holds: its methods, what its maps look like, and its subclasses.
import type { Context, Field, Marking, Method, ResolvedType, Target } from "../../../src/kit/index.js";
import { isData } from "../../shared/objects/values.js";
import { shapeOf } from "../../shared/types/shape.js";
import { handWrittenKey, keyOf, optionsOf, releasedKeyOf } from "../keys.js";
import { mapMarkingOf, methodOf, type Options } from "../options.js";
import { mapReaderOf } from "../round-trip.js";
import { withSubclasses } from "./subclasses.js";
import { ANYTHING, valueFormOf, type Form, type Instance, type Property, type ValueForm } from "./form.js";
import { parameterName, type Forms } from "./forms.js";
import type { Place } from "./place.js";
import { configOf, type Direction, type MappingConfig } from "./config.js";
import { literalForm } from "./simple.js";

export function classForm(
  forms: Forms,
  type: ResolvedType,
  name: string,
  place: Place,
  config: MappingConfig,
  beside: readonly ResolvedType[],
  remembered: (key: string, make: () => Form) => Form,
): Form {
  const alone = (held: ResolvedType, heldName: string): Instance =>
    remembered(`${config.id}:${held.id}`, () => instanceForm(forms, held, heldName, place, config)) as Instance;
  const base = alone(type, name);
  const family = withSubclasses(forms, base, place, beside, alone);
  const reason = family ? undefined : whyNotCallable(forms, base);
  if (family) return remembered(family.id, () => family);
  return reason ? forms.refuse(place, ...reason) : base;
}

/** The class's own mapping method for this direction. An inherited one would not know the class's fields. */
export function ownMethod(
  { classOf }: Context,
  type: ResolvedType,
  name: string,
  direction: Direction,
): Method | undefined {
  const found = classOf(type)?.methods.find(
    (method) => method.name === name && method.static === (direction === "from"),
  );
  return found?.reachable && found.declaringClass === type.name ? found : undefined;
}

/** If the class's mapping method cannot be called, returns the reason and a remedy. */
export function whyNotCallable(
  { context, mapping: { direction } }: Forms,
  { type, method }: Instance,
): [string, string] | undefined {
  if (ownMethod(context, type, method, direction)) return undefined;
  const marking = mapMarkingOf(context, type);
  const generator = context.options.isSchema ? "schema" : "mapper";
  if (!marking)
    return [
      `${type.name} has no ${generator === "schema" ? generator : method} of its own`,
      `Tag ${type.name} with @geci ${generator}. Or: `,
    ];
  if (marking.options.only && marking.options.only !== direction)
    return [
      `${type.name} has no ${method} of its own`,
      `Remove only="${marking.options.only}" from ${type.name}. Or: `,
    ];
  if (direction === "to" || marking.options.factory || !context.classOf(type)?.abstract) return undefined;
  const remedy = "Tag its subclasses with @geci mapper, and give each a literal field that tells it apart. Or: ";
  return [`${type.name} is abstract, and no subclass is known to stand for it`, remedy];
}

function instanceForm(forms: Forms, type: ResolvedType, name: string, place: Place, config: MappingConfig): Instance {
  const { context, quiet, mapping } = forms;
  const { direction, ownParameters } = mapping;
  const marking = mapMarkingOf(context, type);
  const methodFor = (way: Direction): string => {
    if (marking) return methodOf(marking.options, way);
    const asHere = methodOf(config.options, way);
    return ownMethod(context, type, asHere, way) ? asHere : `${way}Map`;
  };
  const method = methodFor(direction);
  const declared = context.classOf(type);
  const isOwn = !mapping.root && declared?.resolvedType === context.target.resolvedType;
  let [json, outline]: (ValueForm | undefined)[] = [];
  const form: Instance = {
    ...{
      kind: "instance",
      id: `${type.arguments.length > 0 ? config.id : method}:${type.id}`,
      name,
      type,
      method,
      isOwn,
      isSchema: marking?.options.isSchema === true,
    },
    arguments: [],
    json: () => (json ??= quiet.complete(() => jsonOf(quiet, form, marking, methodFor("to")))),
    outline: () => (outline ??= jsonOf(quiet, form, marking, methodFor("to"), true)),
    text: () => type.text,
  };
  forms.later(() => {
    const inside = { outer: place, type, name };
    const all = (declared?.typeParameters ?? []).map((parameter) => parameter.name);
    const written = (): (string | undefined)[] =>
      (ownMethod(context, type, method, direction)?.signatures[0]?.parameters ?? [])
        .slice(direction === "to" ? 0 : 1)
        .map((parameter) => all.find((candidate) => parameterName(direction, candidate) === parameter.name));
    const taken = isOwn
      ? (ownParameters ?? all.filter((own, index) => type.arguments[index]?.name !== own))
      : written();
    form.arguments = taken.slice(0, taken.findLastIndex(Boolean) + 1).map((parameter) => {
      const argument = type.arguments[all.indexOf(parameter ?? "")];
      return argument ? forms.valueForm(argument, inside, config) : valueFormOf(ANYTHING);
    });
  });
  return form;
}

function jsonOf(
  quiet: Forms,
  instance: Instance,
  marking: Marking<Options> | undefined,
  toMethod: string,
  isOutline = false,
): ValueForm {
  const { context } = quiet;
  const { type, name, id } = instance;
  const place = { name, type };
  const config = marking ? configOf(context, marking.options, true) : quiet.config;
  const written = type.methods.find((method) => method.name === toMethod && !method.static);
  const result = written?.generatedBy ? undefined : written?.signatures[0]?.resolvedReturnType;
  if (
    result &&
    !result.indexed &&
    !marking &&
    result.kind !== "any" &&
    result.kind !== "unknown" &&
    result.text !== "object"
  )
    return quiet.valueForm(
      result,
      place,
      configOf(context, { ...context.options, keys: undefined, converters: undefined }, false),
    );

  const target = context.classOf(type);
  const { filter = ({ holdsFunction }) => !holdsFunction } = (marking?.options ?? {}) as {
    filter?: (field: Field) => boolean;
  };
  const computed = type.accessors.filter(
    (accessor) => accessor.tagged && !type.fields.some(({ publicName }) => publicName === accessor.name),
  );
  const fields = [...type.fields, ...computed].filter(
    (field) => isData(field) && (field.tagged ? !optionsOf(field).skip : filter(field)),
  );
  const valueFormFor = (field: Field): ValueForm => {
    if (isOutline && shapeOf(field.resolvedType).kind !== "primitive") return valueFormOf(ANYTHING);
    const declared = target?.fields.find((other) => other.name === field.name);
    const fixed = isOutline && target && declared ? fixedValueOf(target, declared) : undefined;
    if (fixed !== undefined && field.resolvedType.value === undefined) return valueFormOf(literalForm(fixed, config));
    const reader =
      target && declared && type.arguments.length === 0 ? mapReaderOf({ target, computed: [] }, declared) : undefined;
    return quiet.field(field, reader?.resolvedType ?? field.resolvedType, place, config);
  };
  if (marking?.options.transparent) return fields[0] ? valueFormFor(fields[0]) : valueFormOf(ANYTHING);

  const properties = fields.flatMap((field): Property[] => {
    const key = marking ? keyOf(config, field) : handWrittenKey(config, written, field);
    if (key === undefined) return [];
    const former =
      marking && releasedKeyOf(field, type.fields.some(({ inherited }) => inherited) ? undefined : config.options.keys);
    const { optional, readonly } = field;
    const hasDefault = (): boolean => computed.includes(field) || !isNeeded(context, type, field);
    return [
      {
        ...valueFormFor(field),
        name: field.name,
        key,
        optional,
        readonly,
        hasDefault,
        formerKeys: former && former !== key ? [former] : [],
      },
    ];
  });
  const allowedKeys =
    marking?.options.unknownKeys === "error" ? properties.flatMap(({ formerKeys }) => formerKeys ?? []) : undefined;
  return valueFormOf({
    kind: "object",
    id: `map of ${id}`,
    name,
    type,
    isMap: false,
    properties,
    others: [],
    allowedKeys,
    text: instance.text,
  });
}

/** The literal that a readonly field always has, though its type is wider: by its initialiser, or as in `super("card")`. */
function fixedValueOf(target: Target, field: Field): string | number | boolean | undefined {
  if (!field.readonly || field.ambient || shapeOf(field.resolvedType).kind !== "primitive") return undefined;
  const [constructor, ...overloads] = target.constructors;
  const origin =
    overloads.length > 0 ? undefined : target.flowOf(constructor?.inherited ? undefined : constructor).originOf(field);
  const isOwnLiteral =
    origin?.literal !== undefined && !field.inherited && field.initializer !== undefined && target.base;
  return origin?.fixed ?? (isOwnLiteral && typeof origin.literal === "string" ? origin.literal : undefined);
}

/** Whether an object cannot be constructed without a value for this field. */
function isNeeded({ classOf }: Context, type: ResolvedType, field: Field): boolean {
  const parameters = classOf(type)?.constructors[0]?.parameters ?? [];
  const cases = parameters.flatMap((parameter) => [
    { ...parameter.storage(), optional: parameter.optional },
    ...(parameters.length === 1 && parameter.resolvedType.kind === "object" ? parameter.resolvedType.fields : []).map(
      (key) => ({
        ...parameter.storage(key.name),
        optional: parameter.optional || key.optional,
      }),
    ),
  ]);
  const way = cases.find((storage) => storage.field === field.name);
  return way ? !way.optional && way.fallback === undefined : !field.initialized && !field.abstract;
}
