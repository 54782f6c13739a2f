// Where a config lives, which is what its paths count from.
import path from "node:path";
import { fileURLToPath } from "node:url";
import { ancestors, childPath, slashed, statOf } from "../source/paths.js";

const CONFIG_NAMES = ["ts", "mts", "cts", "js", "mjs", "cjs"].map((ending) => `geci.config.${ending}`);

export const CONFIG_FILE = /\/geci\.config\.[mc]?[tj]s$/;

/** The nearest config file, from a folder up to `top` or the top of the repository. */
export function findConfig(start: string, top?: string): string | undefined {
  for (const folder of ancestors(start)) {
    const found = CONFIG_NAMES.map((name) => childPath(folder, name)).find((file) => statOf(file));
    if (found !== undefined || folder === top || statOf(childPath(folder, ".git"))) return found;
  }
  return undefined;
}

// A key, so that it survives a spread; and a shared one, as a test runner may load this module twice.
const FOLDER = Symbol.for("ts-geci.configFolder");

/** Notes on a config the folder of the config file that is being run, if one is. */
export function withFolder<Settings extends object>(config: Settings): Settings {
  const file = callers().find((name) => CONFIG_FILE.test(name));
  if (file !== undefined && Object.isExtensible(config)) Reflect.set(config, FOLDER, path.posix.dirname(file));
  return config;
}

export const folderOf = (config: object): string | undefined => (config as { [FOLDER]?: string })[FOLDER];

function callers(): string[] {
  const format: unknown = Reflect.get(Error, "prepareStackTrace");
  try {
    Error.prepareStackTrace = (_, sites) => sites;
    const sites: unknown = new Error().stack;
    return (Array.isArray(sites) ? (sites as NodeJS.CallSite[]) : [])
      .map((site) => site.getFileName() ?? "")
      .map((name) => slashed(name.startsWith("file:") ? fileURLToPath(name) : name));
  } finally {
    Reflect.set(Error, "prepareStackTrace", format);
  }
}
