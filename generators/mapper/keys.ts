import { inCase, quote, type Context, type Field, type Method, type ResolvedType } from "../../src/kit/index.js";
import { KEY_CASES, type Options } from "./options.js";

/** The options that a field's tag gives it. A nested type's fields have them too. */
export const optionsOf = ({ options }: Field): Field<Options>["options"] => options as Field<Options>["options"];

export function cased({ options: { keys } }: Context<Options>, name: string): string {
  return keys === undefined ? name : typeof keys === "function" ? String(keys(name)) : inCase(keys, name);
}

/** The key of a class's field. */
export const keyOf = (context: Context<Options>, field: Field): string =>
  optionsOf(field).as ?? cased(context, field.publicName);

/** The key of an object type's property. Those that a `Record` makes up are data, and stay as they are. */
export function nestedKeyOf(context: Context<Options>, field: Field): string {
  return optionsOf(field).as ?? (field.node ? cased(context, field.name) : field.name);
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
