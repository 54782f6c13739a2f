import { inCase, quote, type Context, type Field, type Method } from "../../src/kit/index.js";
import { KEY_CASES, type Options } from "./options.js";

interface Keyed {
  readonly options: Pick<Options, "keys">;
}

/** The options that a field's tag gives it. A nested type's fields have them too. */
export const optionsOf = ({ options }: Field): Field<Options>["options"] => options as Field<Options>["options"];

/** As format 1 had it, where `ownerIDs` is `owner_i_ds`. */
export function releasedCase(keys: Options["keys"], name: string): string {
  return keys === undefined ? name : typeof keys === "function" ? String(keys(name)) : inCase(keys, name);
}

export function cased({ options: { keys } }: Keyed, name: string): string {
  return releasedCase(keys, typeof keys === "string" ? name.replace(/(?<=\p{Lu}{2})s(?!\p{Ll})/gu, "S") : name);
}

/** The key of a class's field. */
export const keyOf = (keyed: Keyed, field: Field): string => optionsOf(field).as ?? cased(keyed, field.publicName);

/** The keys that a `Record` makes up are data, and stay as they are. */
const isMadeUp = (keys: Options["keys"], field: Field): boolean => keys !== undefined && !field.node;

/** The key of an object type's property. */
export function nestedKeyOf(keyed: Keyed, field: Field): string {
  return optionsOf(field).as ?? (isMadeUp(keyed.options.keys, field) ? field.name : cased(keyed, field.name));
}

/** The key that a class's field had in format 1, which took no tags from a base class or a getter. */
export const releasedKeyOf = (field: Field, keys: Options["keys"], name = field.publicName): string =>
  (field as Field<Options>).own.options.as ?? releasedCase(keys, name);

/** Keys that a map may have, though no field is read from them first. */
export interface FormerKeys {
  /** By its present key, the key that a field had in format 1. */
  readonly renamed: ReadonlyMap<string, string>;
  /** These, and the keys of computed values and of what is left out by now. None is an unknown key. */
  readonly tolerated: readonly string[];
}

/** Of the target; or, given their fields, of a nested object type. */
export function formerKeysOf(
  context: Context<Options>,
  rules: Keyed & { readonly hasPast: boolean },
  nested?: readonly Field[],
): FormerKeys {
  if (!rules.hasPast) return { renamed: new Map(), tolerated: [] };
  const fields = nested ?? context.target.fields.filter((field) => !field.static);
  const presentKey = (field: Field): string => (nested ? nestedKeyOf : keyOf)(rules, field);
  const formerKey = (field: Field): string => {
    const { keys } = (field as Field<Options>).own.options;
    return nested
      ? releasedKeyOf(field, isMadeUp(keys, field) ? undefined : keys, field.name)
      : releasedKeyOf(field, keys);
  };
  const { filter = ({ holdsFunction }) => !holdsFunction } = context.options as { filter?: (field: Field) => boolean };
  const wasWritten = (field: Field): boolean =>
    field.own.tagged ? !field.own.options.skip : nested !== undefined || filter(field);
  const selected = new Set<Field>(nested ? nested.filter((field) => !field.options.skip) : context.fields);
  const isWritten = (field: Field): boolean => !field.transient && selected.has(field);
  const taken = new Set([...fields.filter(isWritten), ...(nested ? [] : context.computed)].map(presentKey));
  const written = fields.filter(wasWritten);
  // A key that is another field's by now holds that field's value.
  const moved = written.filter((field) => isWritten(field) && !taken.has(formerKey(field)));
  return {
    renamed: new Map(moved.map((field) => [presentKey(field), formerKey(field)])),
    tolerated: [...written.map(formerKey), ...(nested ? [] : context.computed).map(presentKey)],
  };
}

/** The key under which another class's `toMap` puts a field, as far as its code tells. */
export function keyIn(keyed: Keyed, toMap: Method | undefined, field: Field): string | undefined {
  const own = keyOf(keyed, field);
  if (!toMap || toMap.ambient) return own;
  const source = toMap.node?.getText().replaceAll("'", '"') ?? "";
  const styles = KEY_CASES.map((keys) => cased({ options: { keys } }, field.publicName));
  const written = new Set([...source.matchAll(/[\s{,]([^\s{,:]+):|\.([^\s.]+) = /g)].map(([, key, set]) => key ?? set));
  return [own, field.publicName, ...styles].find((key) => source.includes(quote(key)) || written.has(key));
}

export function checkKeys(context: Context<Options>, fields: readonly Field[], keyFor: (field: Field) => string): void {
  const owners = new Map<string, Field>();
  for (const field of fields) {
    const key = keyFor(field);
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
    if (
      field.key.startsWith("[") &&
      (optionsOf(field).as === undefined || !context.target.fields.includes(field as Field<Options>))
    )
      context.error({
        code: "unmappable",
        message: `A symbol such as ${field.name} cannot be a key.`,
        remedy,
        at: field,
      });
  }
}
