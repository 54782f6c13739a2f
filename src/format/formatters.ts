import path from "node:path";
import { messageOf } from "../report/diagnostic.js";
import { ancestors } from "../source/paths.js";
import { findPackage } from "../source/read.js";
import { biome } from "./biome.js";
import type { Formatted, Unformatted } from "./child.js";
import { oxfmt } from "./oxfmt.js";
import { prettier } from "./prettier.js";
import type { Task, Tool } from "./tool.js";

/** Takes a whole file's new text and its path, and returns the formatted text. */
export type FormatFunction = (text: string, path: string) => string;

// In order of preference. Next to Prettier, Biome is usually just the linter, or formats what Prettier ignores.
const TOOLS = [oxfmt, prettier, biome];

/** Formats whole files. The results are in the order of `files`. */
export function runFormatters(
  files: readonly Unformatted[],
  format: "auto" | false | FormatFunction,
  root: string,
): Formatted[] {
  if (typeof format === "function") return files.map((file) => callUserFormatter(format, file));
  const answers: Formatted[] = files.map(() => null);
  const found = format
    ? files.flatMap((file, index) => toolsFor(file.path).map((tool) => ({ ...file, index, ...tool })))
    : [];
  for (const tool of TOOLS) {
    const tasks = found.filter((task) => task.tool === tool && answers[task.index] === null);
    const results = tasks.length > 0 ? callTool(tool, tasks, root) : [];
    for (const [position, { index }] of tasks.entries()) {
      const result = results[position] ?? null;
      answers[index] =
        result === null || typeof result === "string" ? result : { error: `${tool.name} failed: ${result.error}` };
    }
  }
  return answers;
}

/**
 * Finds the nearest folder in which an installed formatter claims the file, and returns the formatters with the
 * strongest claim.
 */
function toolsFor(file: string): { tool: Tool; packageFolder: string }[] {
  const start = path.posix.dirname(file);
  const installed = TOOLS.flatMap((tool) => {
    const packageFolder = findPackage(start, tool.packageName);
    return packageFolder ? [{ tool, packageFolder }] : [];
  });
  for (const folder of ancestors(start)) {
    const claims = installed.map(({ tool }) => tool.claimIn(folder, file));
    const strongest = claims.includes("owns") ? "owns" : "may";
    if (claims.includes(strongest)) return installed.filter((_, index) => claims[index] === strongest);
  }
  return [];
}

function callTool(tool: Tool, tasks: readonly Task[], root: string): Formatted[] {
  try {
    return tool.format(tasks, root);
  } catch (error) {
    return tasks.map(() => ({ error: messageOf(error) }));
  }
}

function callUserFormatter(format: FormatFunction, { text, path }: Unformatted): Formatted {
  try {
    const formatted: unknown = format(text, path);
    return typeof formatted === "string"
      ? formatted
      : { error: "The format function must return text, synchronously." };
  } catch (error) {
    return { error: `The format function threw: ${messageOf(error)}` };
  }
}
