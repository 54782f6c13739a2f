import { createRequire } from "node:module";
import type * as Diff from "diff";
import type { Diagnostic } from "./diagnostic.js";
import type { Change } from "./result.js";

/** The chalk styles that reports use. Only the command line loads chalk, which Jest could not load from CommonJS. */
export type Paint = Record<"bold" | "dim" | "red" | "yellow" | "green" | "cyan", (text: string) => string>;

const PLAIN: Paint = { bold: String, dim: String, red: String, yellow: String, green: String, cyan: String };
const MAX_SOURCE_WIDTH = 160;
// Bounds the diff's quadratic worst case.
const MAX_CHANGED_LINES = 5000;

export const count = (n: number, noun: string): string => `${n} ${noun}${n === 1 ? "" : "s"}`;

export function describeDiagnostic(diagnostic: Diagnostic, paint: Paint = PLAIN): string {
  const { path, line, column, severity, code, message, remedy, stack } = diagnostic;
  const place = path === undefined ? [] : [paint.bold(`${path}:${line}:${column}`)];
  const heading = [...place, (severity === "error" ? paint.red : paint.yellow)(severity), code].join("  ");
  const details = [message, ...excerpt(diagnostic), remedy, ...(stack === undefined ? [] : [paint.dim(stack)])];
  return `${heading}\n${details.join("\n").replace(/^/gm, "  ")}`;
}

function excerpt({ line, column = 1, sourceLine }: Diagnostic): string[] {
  if (!sourceLine) return [];
  const from = Math.max(0, column - MAX_SOURCE_WIDTH + 20);
  const padding = sourceLine.slice(from, column - 1).replace(/[^\t]/g, " ");
  const gutter = " ".repeat(String(line).length);
  return [`${line} | ${sourceLine.slice(from, from + MAX_SOURCE_WIDTH)}`, `${gutter} | ${padding}^`];
}

export function describeChange({ path, regions }: Change): string {
  return `${path} (${[...new Set(regions.map(({ id }) => id))].join(", ") || "imports"})`;
}

export function unifiedDiff({ path, before, after }: Pick<Change, "path" | "before" | "after">): string {
  // Loaded on first use: a run that finds nothing stale shows no diff.
  const { createTwoFilesPatch, FILE_HEADERS_ONLY } = createRequire(import.meta.url)("diff") as typeof Diff;
  const [older, newer] = [before.replace(/\r\n?/g, "\n"), after.replace(/\r\n?/g, "\n")];
  const patch = createTwoFilesPatch(`a/${path}`, `b/${path}`, older, newer, undefined, undefined, {
    context: 3,
    maxEditLength: MAX_CHANGED_LINES,
    headerOptions: FILE_HEADERS_ONLY,
  });
  return patch?.trimEnd() ?? `--- a/${path}\n+++ b/${path}\n(over ${MAX_CHANGED_LINES} lines differ)`;
}

export function paintDiff(diff: string, paint: Paint): string {
  return diff.replace(/^(?:(---|\+\+\+) |[-+@]).*/gm, (line, header) => {
    if (header) return paint.bold(line);
    return line.startsWith("@") ? paint.cyan(line) : line.startsWith("+") ? paint.green(line) : paint.red(line);
  });
}

export function cut(text: string, maxLines: number): string {
  const lines = text.split("\n");
  if (lines.length <= maxLines) return text;
  return `${lines.slice(0, maxLines).join("\n")}\n... and ${count(lines.length - maxLines, "more line")}`;
}
