import type { Context, Marking, OptionValues, ResolvedType } from "../../src/kit/index.js";
import { INPUT_OPTION } from "../shared/objects/field-analysis.js";
import { FACTORY_OPTION, UNWRAP_OPTION } from "../shared/objects/factory.js";
import { HIDING_OPTIONS } from "../shared/objects/hidden-members.js";

export const KEY_CASES = ["camel", "snake", "kebab", "pascal", "upper"] as const;

export const OPTIONS = {
  keys: {
    type: KEY_CASES,
    on: "target",
    orFunction: true,
    inherited: true,
    doc: "The case of the keys. In code, also a function from a name to its key.",
  },
  unknownKeys: {
    type: ["ignore", "error"],
    default: "ignore",
    on: "target",
    doc: "What `fromMap` does with a key that matches no field.",
  },
  json: { type: "boolean", default: false, on: "target", doc: "Adds `toJSON()`, which returns the map." },
  factory: FACTORY_OPTION,
  unwrap: UNWRAP_OPTION,
  to: { type: "list", default: [], on: "target", doc: "Classes or interfaces to convert to: `toUserDto()`." },
  from: {
    type: "list",
    default: [],
    on: "target",
    doc: "Classes or interfaces to convert from: `static fromUserRow(source)`.",
  },
  map: {
    type: "boolean",
    default: false,
    on: "target",
    doc: "With `to` or `from`, also writes `toMap` and `fromMap`.",
  },
  converters: {
    type: "string",
    on: "target",
    inherited: true,
    doc: "The path of a module, relative to the root. Each `{ to, from }` object that it exports converts the type that `to` takes.",
  },
  schema: {
    type: "boolean",
    default: false,
    on: "target",
    doc: "Also generates a Standard Schema, which reports every problem in the input.",
  },
  only: { type: ["from", "to"], on: "target", doc: "Generates code for only this direction." },
  rules: {
    type: "boolean",
    on: "target",
    inherited: true,
    doc: "Whether reading enforces the rules in JSDoc tags, as `schema` does.",
  },
  coerce: {
    type: "boolean",
    default: false,
    on: "target",
    doc: "Converts strings to numbers, booleans and lists, as for a query string, a form or the environment.",
  },
  nulls: {
    type: ["keep", "absent"],
    default: "keep",
    on: "target",
    doc: "With `absent`, `null` counts as a missing key if the type does not include `null`.",
  },
  jsonSchema: { type: "boolean", default: false, on: "target", doc: "Adds Standard JSON Schema to the schema." },
  transparent: {
    type: "boolean",
    default: false,
    on: "target",
    inherited: true,
    doc: "Maps a class with one field to that field's bare value.",
  },
  toMethod: { type: "string", default: "toMap", on: "target", inherited: true, doc: "Another name for `toMap`." },
  fromMethod: { type: "string", default: "fromMap", on: "target", inherited: true, doc: "Another name for `fromMap`." },
  mapType: { type: "string", on: "target", doc: "Exports the exact type of the map under this name." },
  zone: {
    type: ["local", "utc", "required"],
    default: "local",
    on: "target",
    inherited: true,
    doc: "How to read a date and time that has no time zone. `required` rejects it.",
  },
  omit: {
    type: "list",
    default: [],
    on: "target",
    doc: "Properties to leave out of nested plain data that you cannot tag, such as a package's.",
  },
  subclasses: {
    type: ["keep", "ignore"],
    default: "keep",
    doc: "Whether an instance of a tagged subclass is read back as that subclass. `ignore` reads it as the declared class.",
  },
  as: { type: "string", on: "field", doc: "The field's key in the map, or its name in the other type." },
  convert: {
    type: "string",
    on: "field",
    doc: "The name of an object in scope whose `to` and `from` functions convert this field.",
  },
  input: INPUT_OPTION,
  read: {
    type: ["field", "getter"],
    doc: "Which value the map holds, if a getter with no setter returns something other than the field.",
  },
  ...HIDING_OPTIONS,
} as const;

/** `isSchema` is set if these options come from the `schema` generator. */
export type Options = OptionValues<typeof OPTIONS> & { readonly isSchema?: boolean };

export const methodOf = (options: Options, direction: "to" | "from"): string =>
  direction === "to" ? options.toMethod : options.fromMethod;

export const writesMaps = ({ map, json, schema, mapType, to, from }: Options): boolean =>
  map || json || schema || mapType !== undefined || to.length + from.length === 0;

/** The mapper region of another type. If it has several, prefers the one with this region's `toMethod`. */
export function mapMarkingOf(
  { markingsOf, classOf, options }: Context<Options>,
  type: ResolvedType,
): Marking<Options> | undefined {
  // A tag on an alias of a generic class gives that class no methods.
  const declared = type.isClass && type.arguments.length > 0 ? classOf(type)?.resolvedType : undefined;
  const markings = markingsOf(declared ?? type).filter((marking) => writesMaps(marking.options));
  return markings.find((marking) => marking.options.toMethod === options.toMethod) ?? markings[0];
}

/** Whether the fields' forms are needed yet. If no signature depends on them, they can wait for the bodies. */
export const needsForms = ({ target, options, needsBodies }: Context<Options>): boolean =>
  target.typeParameters.length > 0 ||
  options.transparent ||
  options.mapType !== undefined ||
  options.schema ||
  options.isSchema === true ||
  needsBodies();
