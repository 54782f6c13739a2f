import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { ancestors, childPath, statOf } from "../source/paths.js";
import { readIfPresent } from "../source/read.js";
import { runNode, type Formatted } from "./child.js";
import type { Task, Tool } from "./tool.js";

const CONFIG_FILES = ["biome.json", "biome.jsonc", ".biome.json", ".biome.jsonc"];

const configsIn = (folder: string): string[] =>
  CONFIG_FILES.map((name) => childPath(folder, name)).filter((file) => statOf(file));

/**
 * Biome takes one file a process on its standard input, and several only from the disk. So the new texts go into a
 * scratch folder, at the same paths and with the same configuration, and the project itself is not touched.
 */
function format(tasks: readonly Task[]): Formatted[] {
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "ts-geci-"));
  const mirrored = (file: string): string => {
    const twin = path.join(scratch, path.relative(path.parse(file).root, file));
    fs.mkdirSync(path.dirname(twin), { recursive: true });
    return twin;
  };
  try {
    const folders = new Set(tasks.flatMap((task) => ancestors(path.posix.dirname(task.path))));
    for (const folder of folders) {
      const configs = configsIn(folder);
      const files = [childPath(folder, ".editorconfig"), ...configs, ...configs.flatMap(filesNamedIn)];
      for (const file of files.filter((candidate) => statOf(candidate)?.isFile()))
        fs.copyFileSync(file, mirrored(file));
      const packages = childPath(folder, "node_modules");
      if (statOf(packages)) fs.symlinkSync(packages, mirrored(packages), "junction");
    }
    for (const task of tasks) fs.writeFileSync(mirrored(task.path), task.text);

    const topOf = (task: Task): string =>
      ancestors(path.posix.dirname(task.path)).findLast((folder) => configsIn(folder).length > 0) ?? "";
    for (const [top, { packageFolder }] of new Map(tasks.map((task) => [topOf(task), task]))) {
      const flags = ["--write", "--vcs-enabled=false", "--no-errors-on-unmatched", "--colors=off"];
      const files = tasks.filter((task) => topOf(task) === top).map((task) => `./${path.relative(top, task.path)}`);
      runNode([childPath(packageFolder, "bin/biome"), "format", ...flags, ...files], mirrored(top));
    }
    return tasks.map((task) => fs.readFileSync(mirrored(task.path), "utf8"));
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}

/** What a config extends, and its plugins. */
function filesNamedIn(config: string): string[] {
  const names = [...(readIfPresent(config) ?? "").matchAll(/"([^"*]+\.(?:jsonc?|grit))"/g)];
  return names
    .map(([, name = ""]) => path.resolve(path.dirname(config), name))
    .filter((file) => !/[\\/]node_modules[\\/]/.test(file));
}

export const biome: Tool = {
  name: "Biome",
  packageName: "@biomejs/biome",
  isConfiguredIn: (_, names) => names.some((name) => CONFIG_FILES.includes(name)),
  format,
};
