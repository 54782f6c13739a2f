// Describes the registered generators, as a part of the cache's key.
import type { Generator } from "../kit/generator.js";
import { BUILT_IN, identityOf, loadedIdentityOf } from "./code-identity.js";
import type { CacheLocation } from "./store.js";

/**
 * Serializes a value so that different values give different texts. Calls `onOpaque` for anything that is not plain
 * data.
 */
function describe(value: unknown, onOpaque: () => void, around: readonly unknown[] = []): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (value instanceof RegExp) return `RegExp(${String(value)})`;
  if (typeof value === "function" || typeof value === "symbol") onOpaque();
  if (typeof value !== "object" || value === null) return `${typeof value}(${String(value)})`;
  const isPlain = [Object.prototype, Array.prototype, null].includes(Object.getPrototypeOf(value) as object | null);
  if (!isPlain || around.includes(value)) {
    onOpaque();
    return "opaque";
  }
  const entries = Object.entries(Object.getOwnPropertyDescriptors(value)).map(
    // eslint-disable-next-line @typescript-eslint/unbound-method -- a getter is described, never called
    ([name, held]) => `${JSON.stringify(name)}:${describe(held.get ?? held.value, onOpaque, [...around, value])}`,
  );
  return `{${entries.join()}}`;
}

export interface Described {
  readonly text: string;
  /** The names of the generators that may read anything, and so must run every time. */
  readonly impure: ReadonlySet<string>;
  /** The names of the cacheable generators that contain the user's code. */
  readonly custom: ReadonlySet<string>;
}

/** Without a `cache`, results stay in this process, so the generators' source files need not be hashed. */
export function describeGenerators(generators: readonly Generator[], cache?: CacheLocation): Described {
  const [impure, custom] = [new Set<string>(), new Set<string>()];
  let hasOpaqueOption = false;
  const textOf = ({ definition, options, loaded }: Generator, owner: string): string => {
    const identity = cache ? identityOf(definition, cache) : loadedIdentityOf(definition);
    if (identity !== BUILT_IN) (identity === undefined ? impure : custom).add(owner);
    const given = describe(options, () => {
      hasOpaqueOption = true;
      impure.add(owner);
    });
    const parts = (definition.includes ?? []).map((part) => textOf(part(), owner));
    return [identity, describe(definition, () => undefined), given, JSON.stringify(loaded), ...parts].join("\n");
  };
  const texts = generators.map((generator) => textOf(generator, generator.name));
  // A query exposes other generators' options, so one opaque option makes every custom generator impure.
  return {
    text: JSON.stringify(texts.sort()),
    impure: new Set([...impure, ...(hasOpaqueOption ? custom : [])]),
    custom,
  };
}
