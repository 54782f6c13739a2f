import { key as keyText, publicNameOf, quote } from "../../../src/kit/index.js";
import { list } from "../../shared/code/code.js";
import { jsonCode } from "../constraints/tags.js";
import type { ValueForm } from "../form/form.js";
import { call, type MappingCode } from "./mapping-code.js";
import { prepared, type Keyed } from "./preparing.js";

export interface WantedKey extends Keyed {
  readonly name: string;
  readonly formerKeys?: readonly string[] | undefined;
}

export interface ObjectReadSettings {
  /** Set if unknown keys are errors: the extra keys that are allowed. */
  readonly allowedKeys?: readonly string[] | undefined;
  /** A variable to keep the whole object in. */
  readonly source?: string | undefined;
  /** The values of the object's index signatures. */
  readonly others?: readonly ValueForm[];
}

export interface ObjectRead {
  readonly statements: string[];
  /** One variable for each key. */
  readonly variables: string[];
  readonly taken: ReadonlySet<string>;
}

/** The statements that check for an object, and read its own keys into variables. */
export function objectRead(
  code: MappingCode,
  value: string,
  wanted: readonly WantedKey[],
  { allowedKeys, source, others }: ObjectReadSettings = {},
): ObjectRead {
  const taken = new Set(source === undefined ? [] : [source]);
  const declare = (name: string): string => {
    const variable = code.variable(publicNameOf(name), taken);
    taken.add(variable);
    return variable;
  };
  const binding = (key: string, variable: string): string => (key === variable ? key : `${keyText(key)}: ${variable}`);
  const variables = wanted.map(({ name }) => declare(name));
  const bindings = wanted.flatMap(({ key, formerKeys = [], fallback }, index) => {
    const variable = variables[index] ?? "";
    const names = [...formerKeys.map(() => declare(`former-${variable}`)), variable];
    return [...formerKeys, key].map(
      (each, at) =>
        binding(each, names[at] ?? "") +
        (at > 0 ? ` = ${names[at - 1]}` : fallback ? ` = ${jsonCode(fallback.value)}` : ""),
    );
  });
  const keys = wanted.flatMap(({ key, formerKeys = [] }) => [key, ...formerKeys]);
  const read = call(
    code.use(keys.some((key) => key in Object.prototype) ? "ownKeys" : "readObject"),
    prepared(code, value, wanted, others),
  );
  const object = allowedKeys
    ? list(`${code.use("onlyKeys")}(`, [read, ...[...new Set([...keys, ...allowedKeys])].map(quote)], ")")
    : read;
  const statements = [
    ...(source === undefined ? [] : [`const ${source} = ${object};`]),
    ...(bindings.length > 0 ? [`const ${list("{", bindings, "}")} = ${source ?? object};`] : []),
  ];
  return { statements: statements.length > 0 ? statements : [`${object};`], variables, taken };
}
