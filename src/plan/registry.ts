import { isDeepStrictEqual } from "node:util";
import { isBuiltIn, mustBeAskedFor } from "../kit/built-in.js";
import type { Generator, GeneratorDefinition } from "../kit/generator.js";
import { COMMON_OPTIONS, declaredOptions } from "../kit/options.js";
import { closest } from "../kit/suggest.js";
import { HELPERS_ID } from "../regions/markers.js";
import type { Report } from "../report/diagnostic.js";
import { byCodePoint } from "../source/paths.js";
import { settingsFromCode, type OptionOwner, type OptionSettings } from "./options.js";

export interface Registered extends OptionOwner {
  readonly definition: GeneratorDefinition;
  readonly settings: OptionSettings;
  readonly loaded?: Generator["loaded"];
}

export type Registry = ReadonlyMap<string, Registered>;

/** The attributes of a marker that are not options. */
export const MARKER_ATTRIBUTES = ["id", "generator", "for", "desc", "defaultstate"];

export const isRegionName = (name: unknown): boolean =>
  typeof name === "string" && /^[\p{L}_$][\p{L}\d_$.-]*$/u.test(name);

/** Validates the generators and builds the registry. The order of registration makes no difference. */
export function register(generators: readonly Generator[], report: Report): Registry {
  const fail = (message: string, remedy: string): void => report({ code: "bad-generator", message, remedy });
  const isPlain = ({ options }: Generator): boolean => Object.keys(options).length === 0;
  const chosen = new Map<string, Generator>();
  for (const generator of generators) {
    const fault = faultOf(generator);
    if (!fault && generator.definition.load && !generator.loaded)
      fail(
        `${generator.name} has a load, which has not run.`,
        "Call await geci.load() before generate(), or use testGenerated.",
      );
    const other = fault ? undefined : chosen.get(generator.name);
    if (fault) fail(...fault);
    else if (other && other.definition !== generator.definition) {
      // The user's generator wins over a built-in one, since a later release may add a built-in generator of the same
      // name.
      if (isBuiltIn(other.definition)) chosen.set(generator.name, generator);
      else if (!isBuiltIn(generator.definition)) fail(`Two generators are named "${generator.name}".`, "Rename one.");
    } else if (!other || isPlain(other)) chosen.set(generator.name, generator);
    else if (!isPlain(generator) && !isDeepStrictEqual(other.options, generator.options)) {
      fail(
        `${generator.name} is registered twice, with different options.`,
        "Register it once, and set what differs in markers or tags.",
      );
    }
  }
  const sorted = [...chosen.values()].sort((a, b) => byCodePoint(a.name, b.name));
  return new Map(
    sorted.map(({ name, definition, options, loaded }) => {
      const owner = { name, declarations: declaredOptions(definition.options) };
      return [name, { ...owner, definition, loaded, settings: settingsFromCode(owner, options, report) }];
    }),
  );
}

function faultOf(candidate: unknown): [message: string, remedy: string] | undefined {
  if (typeof candidate === "function")
    return ["A generator was registered without being called.", "Write accessor(), not accessor."];
  if (Array.isArray(candidate))
    return ["A list was registered as one generator.", "Spread it: register(...builtIns())."];
  const { definition, options } = (candidate ?? {}) as Partial<Generator>;
  if (typeof definition?.generate !== "function")
    return ["Something that is not a generator was registered.", "Make it with defineGenerator({ name, generate })."];
  if (!isRegionName(definition.name) || definition.name === HELPERS_ID)
    return [`"${definition.name}" cannot name a generator.`, "Use letters, digits and hyphens."];
  if (typeof options !== "object" || options === null)
    return [`The options of ${definition.name} are not an object.`, `Write ${definition.name}({ ... }).`];
  const reserved = Object.keys(definition.options ?? {}).find(
    (name) => MARKER_ATTRIBUTES.includes(name) || Object.hasOwn(COMMON_OPTIONS, name),
  );
  return reserved === undefined
    ? undefined
    : [`${definition.name} declares an option "${reserved}", a name that the engine uses.`, "Rename the option."];
}

/** The only word after `@geci` that is not a generator's name. A user's generator of that name takes precedence. */
export const TRANSIENT = "transient";

export const isTagWord = (registry: Registry, name: string): boolean => registry.has(name) || name === TRANSIENT;

/** The name of a registered generator, or one of `words`, that is one typo away from an unknown name. */
export const nearMiss = (registry: Registry, name: string, words: readonly string[] = []): string | undefined =>
  registry.has(name) || words.includes(name) ? undefined : closest(name, [...registry.keys(), ...words], 1);

/** Whether a run fills the regions of the generator with this name. */
export function isFilled(registry: Registry, name: string): boolean | "if asked" {
  const generator = registry.get(name);
  return generator && mustBeAskedFor(generator.definition)
    ? "if asked"
    : generator !== undefined || name === HELPERS_ID;
}
