// Finds the config file. Paths in a config are relative to that file's folder.
import path from "node:path";
import { fileURLToPath } from "node:url";
import { ancestors, childPath, slashed, statOf } from "../source/paths.js";

const CONFIG_NAMES = ["ts", "mts", "cts", "js", "mjs", "cjs"].map((ending) => `geci.config.${ending}`);

export const CONFIG_FILE = /\/geci\.config\.[mc]?[tj]s$/;

/** Searches upward from `start` for a config file, and stops at `top` or at the top of the repository. */
export function findConfig(start: string, top?: string): string | undefined {
  for (const folder of ancestors(start)) {
    const found = CONFIG_NAMES.map((name) => childPath(folder, name)).find((file) => statOf(file));
    if (found !== undefined || folder === top || statOf(childPath(folder, ".git"))) return found;
  }
  return undefined;
}

// A symbol property survives a spread of the config. It is a global symbol, as a test runner may load this module
// twice.
const FOLDER = Symbol.for("ts-geci.configFolder");

/** If a config file is on the call stack, records that file's folder on the config object. */
export function withFolder<Given extends object>(config: Given): Given {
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
