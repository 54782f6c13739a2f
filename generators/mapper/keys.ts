import { inCase, type Context, type Field, type Method } from "../../src/kit/index.js";
import { ancestorsOf } from "../shared/types/types.js";
import type { MappingConfig } from "./form/config.js";
import { KEY_CASES, mapMarkingOf, type Options } from "./options.js";

interface Keyed {
  readonly options: Pick<Options, "keys">;
}

/** The options that a field's tag gives it. A nested type's fields have them too. */
export const optionsOf = ({ options }: Field): Field<Options>["options"] => options as Field<Options>["options"];

/** A key's case as in format 1, where `ownerIDs` became `owner_i_ds`. */
export function releasedCase(keys: Options["keys"], name: string): string {
  return keys === undefined ? name : typeof keys === "function" ? String(keys(name)) : inCase(keys, name);
}

export function cased({ options: { keys } }: Keyed, name: string): string {
  return releasedCase(keys, typeof keys === "string" ? name.replace(/(?<=\p{Lu}{2})s(?!\p{Ll})/gu, "S") : name);
}

/** The key of a class's field. */
export const keyOf = (keyed: Keyed, field: Field): string => optionsOf(field).as ?? cased(keyed, field.publicName);

/** Whether a property comes from a mapped type such as `Record`. Its key is data, and is not recased. */
const isMadeUp = (keys: Options["keys"], field: Field): boolean => keys !== undefined && !field.node;

/** The key of an object type's property. Leading punctuation, as in `_id` or `@type`, is kept. */
export function nestedKeyOf(keyed: Keyed, field: Field): string {
  const { keys } = keyed.options;
  const [signs = ""] = typeof keys === "string" ? (/^[^\p{L}\p{N}$]+(?=[\p{L}\p{N}$])/u.exec(field.name) ?? []) : [];
  return optionsOf(field).as ?? (isMadeUp(keys, field) ? field.name : signs + cased(keyed, field.name));
}

/** The key that a class's field had in format 1, which took no tags from a base class or a getter. */
export const releasedKeyOf = (field: Field, keys: Options["keys"], name = field.publicName): string =>
  (field as Field<Options>).own.options.as ?? releasedCase(keys, name);

/** The keys that a map may have besides the current keys of its fields. */
export interface FormerKeys {
  /** For each field's current key, the keys that it had in earlier releases. */
  readonly renamed: ReadonlyMap<string, readonly string[]>;
  /** The former keys, and those of computed values and of fields that are now left out. None counts as unknown. */
  readonly allowedKeys: readonly string[];
}

/** The former keys of the target, or of a nested object type if its fields are given. */
export function formerKeysOf(
  context: Context<Options>,
  config: Pick<MappingConfig, "options" | "mayHaveOldMaps" | "formerly">,
  nested?: readonly Field[],
): FormerKeys {
  const fields = nested ?? context.target.fields.filter((field) => !field.static);
  const presentKey = (field: Field): string => (nested ? nestedKeyOf : keyOf)(config, field);
  const formerKeys = (field: Field): string[] => {
    const { keys } = (field as Field<Options>).own.options;
    const first = nested
      ? releasedKeyOf(field, isMadeUp(keys, field) ? undefined : keys, field.name)
      : releasedKeyOf(field, keys);
    const options = config.formerly ?? config.options;
    const second =
      nested && !isMadeUp(options.keys, field) ? [optionsOf(field).as ?? cased({ options }, field.name)] : [];
    return [...new Set([...second, ...(config.mayHaveOldMaps ? [first] : [])])];
  };
  const { filter = ({ holdsFunction }) => !holdsFunction } = context.options as { filter?: (field: Field) => boolean };
  const wasWritten = (field: Field): boolean =>
    field.own.tagged ? !field.own.options.skip : nested !== undefined || filter(field);
  const selected = new Set<Field>(nested ? nested.filter((field) => !field.options.skip) : context.fields);
  const isWritten = (field: Field): boolean => !field.transient && selected.has(field);
  const taken = new Set([...fields.filter(isWritten), ...(nested ? [] : context.computed)].map(presentKey));
  const written = fields.filter(wasWritten);
  // A former key that now belongs to another field holds that field's value.
  const free = (field: Field): string[] => formerKeys(field).filter((key) => !taken.has(key));
  return {
    renamed: new Map(written.filter(isWritten).map((field) => [presentKey(field), free(field)])),
    allowedKeys: [...written.flatMap(formerKeys), ...(nested ? [] : context.computed).map(presentKey)],
  };
}

/** The key under which a hand-written `toMap` puts a field, as far as the names and strings in its code tell. */
export function handWrittenKey(keyed: Keyed, toMap: Method | undefined, field: Field): string | undefined {
  const own = keyOf(keyed, field);
  if (!toMap || toMap.ambient) return own;
  const written = (toMap.node?.getDescendants() ?? []).flatMap((node) => {
    const parent = node.getParent();
    const isKey =
      ["PropertyAssignment", "ShorthandPropertyAssignment"].includes(parent?.getKindName() ?? "") &&
      node.getChildIndex() === 0;
    const isAssigned = parent?.getNextSibling()?.getKindName() === "EqualsToken" && parent.getLastChild() === node;
    const { text } = node.compilerNode as { text?: string };
    return text !== undefined && (isKey || isAssigned || node.getKindName() === "StringLiteral") ? [text] : [];
  });
  const styles = KEY_CASES.map((keys) => cased({ options: { keys } }, field.publicName));
  return [own, field.publicName, ...styles].find((key) => written.includes(key));
}

/** The key under which the generated `toMap` of a base class puts a field, if it does. */
export function keyInBase(context: Context<Options>, { declaringClass }: Method, field: Field): string | undefined {
  const base = ancestorsOf(context.target.resolvedType).find(({ name }) => name === declaringClass);
  const marking = base && mapMarkingOf(context, base);
  const held = base?.fields.find((other) => other.name === field.name && other.declaringClass === field.declaringClass);
  const { filter = () => true } = (marking?.options ?? {}) as { filter?: (field: Field) => boolean };
  return marking && held && (held.tagged ? !held.options.skip : filter(held)) ? keyOf(marking, held) : undefined;
}

export function checkKeys(context: Context<Options>, fields: readonly Field[], keyFor: (field: Field) => string): void {
  const owners = new Map<string, Field>();
  for (const field of fields) {
    const key = keyFor(field);
    const earlier = owners.get(key);
    owners.set(key, field);
    const remedy = 'Rename one with /** @geci mapper as="..." */, or leave it out with skip.';
    if (earlier)
      context.error({
        code: "name-clash",
        message: `"${earlier.name}" and "${field.name}" both have the key "${key}".`,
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
