import type { FormatFunction } from "../format/formatters.js";
import type { Generator } from "../kit/generator.js";
import { suggest } from "../kit/suggest.js";
import type { Finding } from "../report/diagnostic.js";
import { resolvePath } from "../source/paths.js";
import { folderOf, withFolder } from "./config-file.js";

/** What `new Geci(config)` takes, and what `geci.config.ts` exports. */
export interface Config {
  /** The folder that other paths count from. The default is the config file's, or else the working directory. */
  readonly root?: string | undefined;
  /** Folders, files or globs. The default is the root. */
  readonly source?: string | readonly string[] | undefined;
  /** Folders, files or globs to leave out. */
  readonly ignore?: string | readonly string[] | undefined;
  readonly generators?: readonly Generator[] | undefined;
  /** One tsconfig for every file, in place of the nearest that includes it. */
  readonly tsconfig?: string | undefined;
  /** The spelling of the markers that Geci creates. Both are always read. */
  readonly markers?: "editor-fold" | "region" | undefined;
  /** `"auto"` applies the project's own Prettier or Biome to the regions that changed. */
  readonly format?: "auto" | false | FormatFunction | undefined;
  /** Puts a hash on each end marker, so that an edit inside a region is refused and not overwritten. */
  readonly checksum?: boolean | undefined;
  /** A file for the functions that generated code shares. Without it, each marked file has its own. */
  readonly helpers?: string | undefined;
  /** Lets a run pass that finds no file or no region. */
  readonly allowEmpty?: boolean | undefined;
  /** `false` does all the work every time, and leaves `node_modules/.cache/ts-geci` alone. */
  readonly cache?: boolean | undefined;
}

/** Gives its argument back, typed. In a config file, it makes that file's folder the one that paths count from. */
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

/** Types do not reach a config written in JavaScript, or a test that vitest runs unchecked. */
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

/** Set on a config whose generators all come from `register`. Another test may register others. */
export const REGISTERED = Symbol("registered");
