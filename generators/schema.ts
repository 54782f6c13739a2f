import { defineGenerator, type Code, type Context, type Marking, type OptionValues } from "../src/kit/index.js";
import { Collecting } from "./mapper/code/collecting.js";
import { describing } from "./mapper/code/json-schema.js";
import { MapTypes } from "./mapper/code/map-types.js";
import { call } from "./mapper/code/mapping-code.js";
import type { ValueForm } from "./mapper/form/form.js";
import { Forms } from "./mapper/form/forms.js";
import { checkConverters } from "./mapper/form/config.js";
import { fromMap } from "./mapper/from-map.js";
import { checkTarget } from "./mapper/index.js";
import { checkKeys, keyOf } from "./mapper/keys.js";
import { Maker } from "./mapper/maker.js";
import { OPTIONS as MAPPER_OPTIONS, writesMaps, type Options } from "./mapper/options.js";
import { canBeSchema } from "./mapper/schema.js";
import { block } from "./shared/code/code.js";
import { isData } from "./shared/objects/values.js";
import { dataOf, functionName } from "./shared/types/plain-data.js";

const {
  keys,
  unknownKeys,
  coerce,
  nulls,
  jsonSchema,
  factory,
  unwrap,
  converters,
  transparent,
  zone,
  omit,
  subclasses,
  as,
  convert,
  input,
} = MAPPER_OPTIONS;

const OPTIONS = {
  ...{
    coerce,
    nulls,
    jsonSchema,
    keys,
    factory,
    unwrap,
    converters,
    transparent,
    zone,
    omit,
    subclasses,
    as,
    convert,
    input,
  },
  unknownKeys: { ...unknownKeys, doc: "What to do with a key that matches no field." },
} as const;

/** Checks input against a type and the rules in its JSDoc tags. */
export const schema = defineGenerator({
  name: "schema",
  doc: "A Standard Schema that checks input against a type, and against the rules in its JSDoc tags.",
  options: OPTIONS,
  membersOnly: true,
  plainData: true,
  companion: true,
  needsName: true,
  generate(own) {
    const context = asMapper(own);
    checkConverters(context);
    return context.region.placement === "class" ? memberFor(context) : valueFor(context);
  },
});

const MAPPER_DEFAULTS = Object.fromEntries(
  Object.entries(MAPPER_OPTIONS).map(([name, option]) => [name, "default" in option ? option.default : undefined]),
);

const asOptions = (options: object): Options =>
  ({ ...MAPPER_DEFAULTS, ...options, rules: true, only: "from", fromMethod: "schema", isSchema: true }) as Options;

/** Adapts the context for the mapper's code. Plain data is always read inline, even if it has mapper functions. */
function asMapper(context: Context<OptionValues<typeof OPTIONS>>): Context<Options> {
  const options = asOptions(context.options);
  const markingsOf: Context<Options>["markingsOf"] = (type, generator) => {
    if (generator !== undefined) return context.markingsOf(type, generator) as Marking<never>[];
    const own = context.markingsOf(type).map((marking) => ({ ...marking, options: asOptions(marking.options) }));
    const mapped =
      own.length > 0 ? [] : (context.markingsOf(type, "mapper") as readonly Marking<unknown>[] as Marking<Options>[]);
    const asHere = { rules: true, only: undefined, coerce: options.coerce, nulls: options.nulls };
    const others = mapped
      .filter((marking) => writesMaps(marking.options))
      .map((marking) => (type.isClass ? marking : { ...marking, options: { ...marking.options, ...asHere } }));
    return [...own, ...others].map((marking) => ({ ...marking, functionNamed: () => undefined }));
  };
  return { ...(context as Context as Context<Options>), options, markingsOf };
}

/** Writes the declarations of the input type, and the schema's type and value. */
function declared(
  context: Context<Options>,
  code: Collecting,
  json: ValueForm,
  read: string,
  output: string,
  modifier: string,
): { types: string[]; type: string; value: string } {
  const name = context.freeName(`${context.target.name}Input`);
  const types = new MapTypes(context, name, "input").declare(json, modifier);
  const [type, value] = [`${code.use("Schema")}<${name}, ${output}>`, call(code.use("schemaOf"), read)];
  if (!context.options.jsonSchema) return { types, type, value };
  return {
    types,
    type: `${type} & { readonly "~standard": ${code.use("Described")} }`,
    value: call(`${code.use("withJsonSchema")}<${name}, ${output}>`, value, describing(code, json)),
  };
}

function memberFor(context: Context<Options>): Code {
  const { target, companion, isHandWritten } = context;
  if (isHandWritten("schema", { static: true }) || !canBeSchema(context)) return [];
  const fields = context.fields.filter(isData);
  checkTarget(context, fields);
  checkKeys(context, fields, (field) => keyOf(context, field));
  const maker = new Maker({ ...context, fields }, "map");
  const reading = new Collecting(context);
  const { members } = fromMap(context, fields, maker, {
    reading,
    member(parameter, body, json) {
      const read = block(`(${parameter}) =>`, body);
      const { types, type, value } = declared(
        context,
        reading,
        json,
        read,
        target.name,
        target.exported ? "export " : "",
      );
      companion(types);
      return `static readonly schema: ${type} = ${value};`;
    },
  });
  return [maker.missingConstructor(), ...members];
}

function valueFor(context: Context<Options>): Code {
  const { target, isHandWritten } = context;
  const data = dataOf(context, "schema", context.region.canExport);
  const name = functionName(target.name, "schema");
  if (!data || isHandWritten(name) || (!target.defaultType && !canBeSchema(context))) return [];
  const found = new Forms(context, { direction: "from", root: data.type }).ofType(data.type);
  const valueForm = found.isLoose ? { ...found, hasNull: false } : found;
  const code = new Collecting(context);
  const callback = code.callback(valueForm);
  const locals = code.locals();
  const read =
    locals.length === 0
      ? callback
      : block(
          `(${code.value}) =>`,
          locals,
          `return ${code.valueExpression(valueForm, code.value, undefined, "null", true)};`,
        );
  const { types, type, value } = declared(context, code, valueForm, read, data.text, data.exported);
  return [...types, `${data.exported}const ${name}: ${type} = ${value};`];
}
