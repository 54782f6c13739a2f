import fs from "node:fs";
import path from "node:path";
import { messageOf } from "../report/diagnostic.js";
import { ancestors } from "../source/paths.js";
import { findPackage } from "../source/read.js";
import { biome } from "./biome.js";
import type { Formatted, Unformatted } from "./child.js";
import { prettier } from "./prettier.js";
import type { Task, Tool } from "./tool.js";

/** Takes a whole file's new text and its path, and gives the formatted text. */
export type FormatFunction = (text: string, path: string) => string;

// Where both are configured in one folder, Biome is usually just the linter.
const TOOLS = [prettier, biome];

/** Formats whole files, and answers in their order. A file with no formatter comes back as it is. */
export function formatAll(
  files: readonly Unformatted[],
  format: "auto" | false | FormatFunction,
  root: string,
): Formatted[] {
  if (typeof format === "function") return files.map((file) => callOwn(format, file));
  const answers: Formatted[] = files.map(({ text }) => text);
  const found = format
    ? files.map((file, index) => ({ ...file, index, ...findTool(path.posix.dirname(file.path)) }))
    : [];
  for (const tool of TOOLS) {
    const tasks = found.filter((task): task is typeof task & Task => task.tool === tool);
    const results = tasks.length > 0 ? callTool(tool, tasks, root) : [];
    for (const [position, { index }] of tasks.entries()) {
      const result = results[position] ?? { error: "It gave no answer." };
      answers[index] = typeof result === "string" ? result : { error: `${tool.name} failed: ${result.error}` };
    }
  }
  return answers;
}

function findTool(start: string): { tool?: Tool; packageFolder?: string } {
  for (const folder of ancestors(start)) {
    const names = namesIn(folder);
    for (const tool of TOOLS) {
      const packageFolder = tool.isConfiguredIn(folder, names) ? findPackage(start, tool.packageName) : undefined;
      if (packageFolder) return { tool, packageFolder };
    }
  }
  return {};
}

function namesIn(folder: string): string[] {
  try {
    return fs.readdirSync(folder);
  } catch {
    return [];
  }
}

function callTool(tool: Tool, tasks: readonly Task[], root: string): Formatted[] {
  try {
    return tool.format(tasks, root);
  } catch (error) {
    return tasks.map(() => ({ error: messageOf(error) }));
  }
}

function callOwn(format: FormatFunction, { text, path }: Unformatted): Formatted {
  try {
    const formatted: unknown = format(text, path);
    return typeof formatted === "string"
      ? formatted
      : { error: "The format function must return text, synchronously." };
  } catch (error) {
    return { error: `The format function threw: ${messageOf(error)}` };
  }
}
