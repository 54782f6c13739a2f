import { ts } from "#compiler";
import path from "node:path";
import { ancestors, childPath, statOf } from "../source/paths.js";
import { readIfPresent } from "../source/read.js";
import type { Formatted } from "./child.js";
import { formatInScratch } from "./scratch.js";
import type { Task, Tool } from "./tool.js";

const CONFIG_FILES = ["biome.json", "biome.jsonc", ".biome.json", ".biome.jsonc"];
const FLAGS = ["--write", "--vcs-enabled=false", "--no-errors-on-unmatched", "--colors=off"];

interface Config {
  readonly root?: boolean;
  readonly extends?: unknown;
  readonly formatter?: { readonly enabled?: boolean };
  readonly javascript?: Pick<Config, "formatter">;
}

const configsIn = (folder: string): string[] =>
  CONFIG_FILES.map((name) => childPath(folder, name)).filter((file) => statOf(file));

/** Reads a folder's Biome config. Syntax errors in it are left for Biome to report. */
function configIn(folder: string): Config | undefined {
  const [file] = configsIn(folder);
  return file ? { ...(ts.parseConfigFileTextToJson(file, readIfPresent(file) ?? "").config as Config) } : undefined;
}

/** The folders above a file, up to the root of its Biome project, and never beyond its repository or worktree. */
function foldersOf(file: string): string[] {
  const above = ancestors(path.posix.dirname(file));
  const last = above.findIndex((folder) => {
    const config = configIn(folder);
    return (config && config.root !== false && config.extends !== "//") || statOf(childPath(folder, ".git"));
  });
  return last < 0 ? above : above.slice(0, last + 1);
}

const format = (tasks: readonly Task[]): Formatted[] =>
  formatInScratch(tasks, {
    command: ["bin/biome", "format", ...FLAGS],
    topOf: (file) => foldersOf(file).findLast((folder) => configsIn(folder).length > 0) ?? "",
    configsFor(own) {
      const configs = [...new Set(own.flatMap((task) => foldersOf(task.path)))].flatMap(configsIn);
      return [...configs, ...configs.flatMap(filesNamedIn)];
    },
  });

/** The files that a Biome config extends or uses as plugins. */
function filesNamedIn(config: string): string[] {
  const names = [...(readIfPresent(config) ?? "").matchAll(/"([^"*]+\.(?:jsonc?|grit))"/g)];
  return names
    .map(([, name = ""]) => path.resolve(path.dirname(config), name))
    .filter((file) => !/[\\/]node_modules[\\/]/.test(file));
}

export const biome: Tool = {
  name: "Biome",
  packageName: "@biomejs/biome",
  claimIn(folder, file) {
    const config = configIn(folder);
    const isOn = config && (config.javascript?.formatter?.enabled ?? config.formatter?.enabled ?? true);
    return isOn && foldersOf(file).includes(folder) ? "owns" : undefined;
  },
  format,
};
