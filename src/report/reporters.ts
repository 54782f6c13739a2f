import type { ChalkInstance } from "chalk";
import { isError } from "./diagnostic.js";
import type { Result } from "./result.js";
import { count, describeChange, describeDiagnostic, paintDiff, unifiedDiff } from "./text.js";

interface ReportSettings {
  readonly paint: ChalkInstance;
  /** The command that brings stale files up to date. */
  readonly fixCommand: string;
  /** Turns a path from the root into a path from the top of the repository, which GitHub needs. */
  readonly repositoryPath: (path: string) => string;
}

export interface Printed {
  readonly stdout: string;
  readonly stderr: string;
}

function text({ changes, diagnostics }: Result, { paint, fixCommand }: ReportSettings): Printed {
  const stale = changes.filter(({ written }) => !written);
  const errors = diagnostics.filter(isError).length;
  const lines = changes.map((change) =>
    change.written
      ? `${paint.green("updated")} ${describeChange(change)}`
      : `${paintDiff(unifiedDiff(change), paint)}\n`,
  );
  if (stale.length > 0) {
    lines.push(`Generated code is out of date in ${count(stale.length, "file")}:`);
    lines.push(...stale.map((change) => `  ${describeChange(change)}`), `To update it, run: ${paint.bold(fixCommand)}`);
  }
  if (changes.length === 0 && errors === 0 && !diagnostics.some(({ code }) => code === "no-sources"))
    lines.push("Generated code is up to date.");
  const problems = diagnostics.map((diagnostic) => describeDiagnostic(diagnostic, paint));
  if (errors > 0) problems.push(`${count(errors, "error")}. A file with an error is left as it is.`);
  return { stdout: lines.join("\n"), stderr: problems.join("\n\n") };
}

function json({ changes, diagnostics }: Result): Printed {
  const listed = changes.map((change) => {
    const { path, regions, written } = change;
    return { path, regions, written, diff: unifiedDiff(change) };
  });
  return { stdout: JSON.stringify({ changes: listed, diagnostics }, null, 2), stderr: "" };
}

function annotation(level: string, properties: Record<string, string | number | undefined>, message: string): string {
  const escape = (value: string, special: RegExp): string => value.replace(special, encodeURIComponent);
  const listed = Object.entries(properties)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${key}=${escape(String(value), /[%\r\n:,]/g)}`);
  return `::${level} ${listed.join(",")}::${escape(message, /[%\r\n]/g)}`;
}

/**
 * GitHub shows ten annotations for each step. The rest appear only in the log without their properties, so the message
 * repeats the location.
 */
function github({ changes, diagnostics }: Result, { fixCommand, repositoryPath }: ReportSettings): Printed {
  const lines = [
    ...diagnostics.map(({ severity, path, line, column, code, message, remedy }) => {
      const file = path && repositoryPath(path);
      const place = file ? `${file}:${line}:${column}: ` : "";
      return annotation(severity, { file, line, col: column, title: code }, `${place}${message}\n${remedy}`);
    }),
    ...changes.map((fromRoot) => {
      const change = { ...fromRoot, path: repositoryPath(fromRoot.path) };
      const place = { file: change.path, line: change.regions[0]?.line ?? 1 };
      const message = `${describeChange(change)} is out of date. Run: ${fixCommand}\n${unifiedDiff(change)}`;
      return change.written
        ? annotation("notice", { ...place, title: "updated" }, `Updated ${describeChange(change)}`)
        : annotation("error", { ...place, title: "stale" }, message);
    }),
  ];
  return { stdout: lines.join("\n"), stderr: "" };
}

export const REPORTERS = { text, json, github } satisfies Record<
  string,
  (result: Result, settings: ReportSettings) => Printed
>;
