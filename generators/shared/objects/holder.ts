// A holder is a field that holds an object's state, such as `props` or `#data`. The `of` option names it.
import { inCase, suggest, type Context, type Field, type OptionValues } from "../../../src/kit/index.js";
import { uncapitalize } from "../code/code.js";
import { builtInBaseOf, shapeOf } from "../types/shape.js";
import { alternatives, includesKind } from "../types/types.js";

export const NAMES_OPTION = {
  type: ["camel"],
  doc: "With `camel`, the members for a field `icon_url` are named as if it were `iconUrl`.",
} as const;

export const HOLDER_OPTIONS = {
  of: {
    type: "string",
    on: "target",
    doc: "A field that holds the state, such as `props`. Members are then generated for its properties, and `filter` selects among those.",
  },
  names: NAMES_OPTION,
  rename: {
    type: "list",
    default: [],
    on: "target",
    doc: "With `of`, renames properties whose type you cannot tag: a list of `property=name`.",
  },
} as const;

type Options = OptionValues<typeof HOLDER_OPTIONS>;

export interface Holder<Own> {
  readonly field: Field<Own>;
  /** The holder's properties that the filter and the tags select. */
  readonly properties: readonly Field<Own>[];
}

const renamings = ({ rename }: Options): [string, ...string[]][] =>
  rename.map((pair) => pair.split("=").map((side) => side.trim()) as [string, ...string[]]);

/** Applies the `names` option to a name. An acronym in a name with no separators stays as it is. */
export function inStyle(name: string, { names }: Pick<Options, "names">): string {
  if (names === undefined) return name;
  return /[^\p{L}\p{N}$]/u.test(name) ? inCase(names, name) : uncapitalize(name);
}

/** The name from which the members for a field or property are named, after `rename` and `names`. */
export const memberName = ({ name, publicName, options }: Field<Options>): string =>
  renamings(options).find(([from]) => from === name)?.[1] ?? inStyle(publicName, options);

/** The alias that a property is declared with, such as `Email` for `string`, if it means the same in this file. */
export function aliasOf({ typeNamed }: Context, { writtenType, resolvedType, optional }: Field): string | undefined {
  const name = writtenType.aliases[0]?.name;
  const named = name === undefined ? undefined : typeNamed(name);
  if (!named || includesKind(named, "undefined")) return undefined;
  const wanted = alternatives(resolvedType).filter(({ kind }) => !optional || kind !== "undefined");
  const parts = alternatives(named);
  return parts.length === wanted.length && parts.every((part) => wanted.includes(part)) ? name : undefined;
}

/** Finds the field that `of` names. Returns undefined if `of` is not set, or after reporting an error. */
export function holderOf<Own extends Options>(context: Context<Own>): Holder<Own> | undefined {
  const { target, options, error } = context;
  const fail = (option: string, message: string, remedy: string): undefined =>
    void error({ code: "unknown-field", message, remedy, option });
  if (options.of === undefined)
    return options.rename.length > 0
      ? fail("rename", "rename is for the properties that of selects.", "Tag the field itself, or set of.")
      : undefined;
  const candidates = [...target.fields, ...target.accessors].filter((other) => other.reachable && !other.static);
  const field =
    candidates.findLast(({ name }) => name === options.of) ??
    candidates.findLast(({ publicName }) => publicName === options.of);
  const needed = `It needs a field such as readonly ${options.of}: { title: string }.`;
  if (!field)
    return fail(
      "of",
      `of="${options.of}" names no field that ${target.name} can reach. ${needed}`,
      suggest(
        options.of,
        candidates.map(({ name }) => name),
      ),
    );
  const type = field.resolvedType;
  const all = [...type.fields, ...type.accessors].filter(({ access }) => access === "public") as Field<Own>[];
  const isObject =
    ["object", "intersection", "typeParameter"].includes(type.kind) &&
    ["object", "instance", "unknown"].includes(shapeOf(type).kind);
  if (field.optional || !isObject || all.length === 0 || builtInBaseOf(type)?.methods.length)
    return fail(
      "of",
      `of="${options.of}" names a field of the type ${field.readType}. ${needed}`,
      "Name a field whose object is always there, and has properties.",
    );
  const pairs = renamings(options);
  for (const [index, [from, to, ...more]] of pairs.entries()) {
    if (!to || more.length > 0)
      fail(
        "rename",
        `rename needs property=name, and has "${options.rename[index]}".`,
        'Write it as in rename="icon_url=iconURL".',
      );
    else if (pairs.findIndex(([other]) => other === from) < index)
      fail("rename", `rename has "${from}" twice.`, "Remove one.");
    else if (!all.some(({ name }) => name === from))
      fail(
        "rename",
        `"${field.name}" has no property "${from}" to rename.`,
        suggest(
          from,
          all.map(({ name }) => name),
        ),
      );
  }
  const { filter = () => true } = options as { filter?: (property: Field) => boolean };
  return { field, properties: all.filter((property) => (property.tagged ? !property.options.skip : filter(property))) };
}

/** With `of`, the filter selects properties, so this returns a context in which it does not apply to the fields. */
export function withAllFields<Own extends Options>(context: Context<Own>): Context<Own> {
  if (context.options.of === undefined) return context;
  const fields = context.target.fields.filter((field) => (field.tagged ? !field.options.skip : isOrdinary(field)));
  return { ...context, fields };
}

export const isOrdinary = (field: Field): boolean => !field.static && !field.holdsFunction;
