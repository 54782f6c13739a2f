import type { FormatFunction } from "../format/formatters.js";
import type { Generator } from "../kit/generator.js";
import { suggest } from "../kit/suggest.js";
import type { Finding } from "../report/diagnostic.js";
import { resolvePath } from "../source/paths.js";
import { folderOf, withFolder } from "./config-file.js";

/** What `new Geci(config)` takes, and what `geci.config.ts` exports. */
export interface Config {
  /**
   * The folder that other paths are relative to. The default is the config file's folder, or else the working
   * directory.
   */
  readonly root?: string | undefined;
  /** The folders, files or globs to look in. The default is the root. */
  readonly source?: string | readonly string[] | undefined;
  /** Folders, files or globs to leave out. */
  readonly ignore?: string | readonly string[] | undefined;
  readonly generators?: readonly Generator[] | undefined;
  /** A tsconfig to use for every file. By default each file uses the nearest tsconfig that includes it. */
  readonly tsconfig?: string | undefined;
  /** The style of the markers that Geci creates. Both styles are always recognised. */
  readonly markers?: "editor-fold" | "region" | undefined;
  /** `"auto"` applies the project's own Prettier, Biome or oxfmt to the regions that changed. */
  readonly format?: "auto" | false | FormatFunction | undefined;
  /** Puts a hash on each end marker, so that a manual edit inside a region is reported and not overwritten. */
  readonly checksum?: boolean | undefined;
  /**
   * The file for the functions that generated code shares. Without this setting, each marked file gets its own copies.
   */
  readonly helpers?: string | undefined;
  /** Lets a run succeed even if it finds no source file or no region. */
  readonly allowEmpty?: boolean | undefined;
  /** `false` turns the cache off: `node_modules/.cache/ts-geci` is neither read nor written. */
  readonly cache?: boolean | undefined;
}

/**
 * Returns its argument, typed. When it is called in a config file, the config's paths are relative to that file's
 * folder.
 */
export const defineConfig = (config: Config): Config => withFolder(config);

export const rootOf = (config: Config): string => resolvePath(folderOf(config) ?? ".", config.root ?? ".");

export const listOf = (paths: Config["source"]): readonly string[] =>
  typeof paths === "string" ? [paths] : (paths ?? []);

type Rule = readonly [expected: string, fits: (value: unknown) => boolean];

const isText = (value: unknown): boolean => typeof value === "string" && value !== "";
const FLAG: Rule = ["true or false", (value) => typeof value === "boolean"];
const PATH: Rule = ["a path", isText];
const PATHS: Rule = ["a path or a list of paths", (value) => [value].flat().every(isText)];

const RULES: Record<keyof Config, Rule> = {
  root: PATH,
  source: PATHS,
  ignore: PATHS,
  generators: ["a list of generators", Array.isArray],
  tsconfig: PATH,
  markers: ['"editor-fold" or "region"', (value) => value === "editor-fold" || value === "region"],
  format: [
    '"auto", false or a function',
    (value) => value === "auto" || value === false || typeof value === "function",
  ],
  checksum: FLAG,
  helpers: PATH,
  allowEmpty: FLAG,
  cache: FLAG,
};

export const GENERATE_RULES: Record<string, Rule> = { write: FLAG, force: FLAG };

/** Validates settings at run time, since neither a JavaScript config nor a vitest test is type-checked. */
export function settingFaults(settings: unknown, rules: Record<string, Rule> = RULES): Finding[] {
  if (typeof settings !== "object" || settings === null || Array.isArray(settings)) {
    return [
      {
        code: "bad-config",
        message: "The settings are not an object.",
        remedy: `Give an object with any of: ${Object.keys(rules).join(", ")}.`,
      },
    ];
  }
  return Object.entries(settings).flatMap(([name, value]) => {
    const rule = Object.hasOwn(rules, name) ? rules[name] : undefined;
    if (!rule)
      return [
        { code: "bad-config", message: `There is no setting "${name}".`, remedy: suggest(name, Object.keys(rules)) },
      ];
    const [expected, fits] = rule;
    return value === undefined || fits(value)
      ? []
      : [
          {
            code: "bad-config",
            message: `The setting "${name}" is of the wrong kind.`,
            remedy: `Give it ${expected}.`,
          },
        ];
  });
}

/**
 * Marks a config whose generators all come from `register`. Another test may register other generators for the same
 * files.
 */
export const REGISTERED = Symbol("registered");
