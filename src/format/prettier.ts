import { createRequire } from "node:module";
import path from "node:path";
import { ancestors, childPath, statOf } from "../source/paths.js";
import { readManifest } from "../source/read.js";
import { runNode, type Formatted } from "./child.js";
import type { PrettierTask } from "./prettier-child.js";
import type { Task, Tool } from "./tool.js";

const CONFIG_FILE = /^(?:\.prettierrc(?:\.(?:json5?|ya?ml|toml|[mc]?[jt]s))?|prettier\.config\.[mc]?[jt]s)$/;

/** A project that is content with the defaults has no config, but a script that calls it. */
const isInManifest = ({ prettier, scripts, "lint-staged": hooks }: Record<string, unknown>): boolean =>
  prettier !== undefined || /\bprettier /.test(JSON.stringify([scripts, hooks]));

function format(tasks: readonly Task[], root: string): Formatted[] {
  const input = tasks.map(({ path: file, text, packageFolder }): PrettierTask => {
    const ignorePath = ancestors(path.posix.dirname(file))
      .map((folder) => childPath(folder, ".prettierignore"))
      .find((candidate) => statOf(candidate));
    return { path: file, text, prettierFolder: packageFolder, ignorePath };
  });
  const output = runNode([createRequire(import.meta.url).resolve("#prettier-child")], root, JSON.stringify(input));
  const answer = output.slice(output.lastIndexOf("\n") + 1);
  if (!answer.startsWith("[")) throw new Error("It ended with no answer.");
  return JSON.parse(answer) as Formatted[];
}

export const prettier: Tool = {
  name: "Prettier",
  packageName: "prettier",
  isConfiguredIn: (folder, names) => names.some((name) => CONFIG_FILE.test(name)) || isInManifest(readManifest(folder)),
  format,
};
