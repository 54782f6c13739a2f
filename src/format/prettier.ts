import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { ancestors, childPath, statOf } from "../source/paths.js";
import { readManifest } from "../source/read.js";
import { runNode, type Formatted } from "./child.js";
import type { PrettierTask } from "./prettier-child.js";
import { prettierCallsIn, type Flags } from "./prettier-scripts.js";
import type { Task, Tool } from "./tool.js";

const CONFIG_FILE = /^(?:\.prettierrc(?:\.(?:json5?|ya?ml|toml|[mc]?[jt]s))?|prettier\.config\.[mc]?[jt]s)$/;

function hasConfig(folder: string): boolean {
  try {
    return fs.readdirSync(folder).some((name) => CONFIG_FILE.test(name)) || readManifest(folder).prettier !== undefined;
  } catch {
    return false;
  }
}

function claimIn(folder: string, file: string): "owns" | "may" | undefined {
  const calls = prettierCallsIn(folder);
  if (calls.some(({ covers }) => covers(file))) return "owns";
  // If the scripts run Prettier only on other files, its config may be meant only for those files.
  return hasConfig(folder) ? (calls.length > 0 ? "may" : "owns") : undefined;
}

function toPrettierTask({ path: file, text, packageFolder }: Task, root: string): PrettierTask {
  const above = ancestors(path.posix.dirname(file));
  const nearest = (name: string): string | undefined => above.find((folder) => statOf(childPath(folder, name)));
  const home = above.find((folder) => claimIn(folder, file)) ?? root;
  const flags: Flags = prettierCallsIn(home).find(({ covers }) => covers(file)) ?? {};
  const ignoring = nearest(".prettierignore");
  return {
    ...flags,
    path: file,
    text,
    prettierFolder: packageFolder,
    workingFolder: nearest("node_modules") ?? root,
    ignorePath: flags.ignorePath ?? (ignoring ? [childPath(ignoring, ".prettierignore")] : []),
  };
}

function format(tasks: readonly Task[], root: string): Formatted[] {
  const input = tasks.map((task) => toPrettierTask(task, root));
  const output = runNode([createRequire(import.meta.url).resolve("#prettier-child")], root, JSON.stringify(input));
  const answer = output.slice(output.lastIndexOf("\n") + 1);
  if (!answer.startsWith("[")) throw new Error("It ended with no answer.");
  return JSON.parse(answer) as Formatted[];
}

export const prettier: Tool = {
  name: "Prettier",
  packageName: "prettier",
  claimIn,
  format,
};
