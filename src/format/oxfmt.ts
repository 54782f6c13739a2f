import path from "node:path";
import { ancestors, childPath, statOf } from "../source/paths.js";
import { readManifest } from "../source/read.js";
import { formatInScratch } from "./scratch.js";
import type { Tool } from "./tool.js";

const CONFIG_FILES = [".oxfmtrc.json", ".oxfmtrc.jsonc", "oxfmt.config.ts", "oxfmt.config.mts"];

function claimIn(folder: string): "owns" | undefined {
  const scripts = Object.values((readManifest(folder).scripts ?? {}) as Record<string, unknown>);
  const isRun = scripts.some((script) => String(script).split(/\s+/).includes("oxfmt"));
  return isRun || CONFIG_FILES.some((name) => statOf(childPath(folder, name))) ? "owns" : undefined;
}

const foldersOf = (file: string): readonly string[] => ancestors(path.posix.dirname(file));

export const oxfmt: Tool = {
  name: "oxfmt",
  packageName: "oxfmt",
  claimIn,
  format: (tasks) =>
    formatInScratch(tasks, {
      command: ["bin/oxfmt", "--write", "--no-error-on-unmatched-pattern"],
      topOf: (file) => foldersOf(file).find(claimIn) ?? "",
      configsFor: (own) =>
        [...new Set(own.flatMap((task) => foldersOf(task.path)))].flatMap((folder) =>
          [...CONFIG_FILES, ".prettierignore", "package.json"].map((name) => childPath(folder, name)),
        ),
    }),
};
