import { inCase, quote, type Context, type Field, type Method, type ResolvedType } from "../../src/kit/index.js";
import type { Variant } from "./json.js";
import { KEY_CASES, type Options } from "./options.js";

/** The options that a field's tag gives it. A nested type's fields have them too. */
export const optionsOf = ({ options }: Field): Field<Options>["options"] => options as Field<Options>["options"];

export function cased({ options: { keys } }: Pick<Context<Options>, "options">, name: string): string {
  return keys === undefined ? name : typeof keys === "function" ? String(keys(name)) : inCase(keys, name);
}

/** The key of a class's field. */
export const keyOf = (context: Context<Options>, field: Field): string =>
  optionsOf(field).as ?? cased(context, field.publicName);

/** The key of an object type's property. Those that a `Record` makes up are data, and stay as they are. */
export function nestedKeyOf(context: Context<Options>, field: Field): string {
  return optionsOf(field).as ?? (field.node ? cased(context, field.name) : field.name);
}

/** Keys that a map may have, though no field is read from them first. */
export interface FormerKeys {
  /** By its present key, the key that a field had before tags were inherited or read from its getter. */
  readonly renamed: ReadonlyMap<string, string>;
  /** These, and the keys of computed values and of what is left out by now. None is an unknown key. */
  readonly tolerated: readonly string[];
}

/** Of the target; or, given their fields, of a nested object type. */
export function formerKeysOf(context: Context<Options>, nested?: readonly Field[]): FormerKeys {
  const fields = nested ?? context.target.fields.filter((field) => !field.static);
  const presentKey = (field: Field): string => (nested ? nestedKeyOf : keyOf)(context, field);
  const formerKey = (field: Field): string => {
    const options = (field as Field<Options>).own.options;
    return (
      options.as ?? (nested && !field.node ? field.name : cased({ options }, nested ? field.name : field.publicName))
    );
  };
  const { filter = ({ holdsFunction }) => !holdsFunction } = context.options as { filter?: (field: Field) => boolean };
  const wasWritten = (field: Field): boolean =>
    field.own.tagged ? !field.own.options.skip : nested !== undefined || filter(field);
  const isWritten = (field: Field): boolean =>
    !field.transient && (nested ? !field.options.skip : context.fields.some((selected) => selected === field));
  const taken = new Set([...fields.filter(isWritten), ...(nested ? [] : context.computed)].map(presentKey));
  const written = fields.filter(wasWritten);
  // A key that is another field's by now holds that field's value.
  const moved = written.filter((field) => isWritten(field) && !taken.has(formerKey(field)));
  return {
    renamed: new Map(moved.map((field) => [presentKey(field), formerKey(field)])),
    tolerated: [...written.map(formerKey), ...(nested ? [] : context.computed).map(presentKey)],
  };
}

/** The present and the former key that tell a union's member apart, if they differ. A subclass may inherit `keys`. */
export function formerMarkOf(context: Context<Options>, { type, mark }: Variant): [string, string][] {
  if (!mark) return [];
  const { field, key, values } = mark;
  const mayInherit = values.length > 0 && type.fields.some(({ inherited }) => inherited);
  const ofClass = mayInherit ? ((field as Field<Options>).own.options.as ?? field.publicName) : key;
  const former = type.isClass ? ofClass : (formerKeysOf(context, type.fields).renamed.get(key) ?? key);
  return former === key ? [] : [[key, former]];
}

/** The key under which another class's `toMap` puts a field. Its options are its own, so its code has to tell. */
export function keyIn(context: Context<Options>, toMap: Method | undefined, field: Field): string | undefined {
  const own = keyOf(context, field);
  if (!toMap || toMap.ambient) return own;
  const source = toMap.node?.getText().replaceAll("'", '"') ?? "";
  const candidates = [own, field.publicName, ...KEY_CASES.map((style) => inCase(style, field.publicName))];
  return candidates.find((key) => source.includes(quote(key)) || source.split(/[\s{]+/).includes(`${key}:`));
}

export const toMapOf = ({ methods }: Pick<ResolvedType, "methods">): Method | undefined =>
  methods.find(({ name, static: isStatic }) => name === "toMap" && !isStatic);

export function checkKeys(context: Context<Options>, fields: readonly Field[], keyFor = keyOf): void {
  const owners = new Map<string, Field>();
  for (const field of fields) {
    const key = keyFor(context, field);
    const rival = owners.get(key);
    owners.set(key, field);
    const remedy = 'Rename one with /** @geci mapper as="..." */, or leave it out with skip.';
    if (rival)
      context.error({
        code: "name-clash",
        message: `"${rival.name}" and "${field.name}" both have the key "${key}".`,
        remedy,
        at: field,
      });
    if (field.key.startsWith("[") && optionsOf(field).as === undefined)
      context.error({
        code: "unmappable",
        message: `A symbol such as ${field.name} cannot be a key.`,
        remedy,
        at: field,
      });
  }
}
