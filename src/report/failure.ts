import { isError, type Diagnostic } from "./diagnostic.js";
import type { Result } from "./result.js";
import { count, cut, describeChange, describeDiagnostic, unifiedDiff } from "./text.js";

const MAX_FILE_LINES = 40;
const MAX_DIFF_LINES = 120;

/** Thrown by a run that found errors. Its message lists them all. */
export class GeciError extends Error {
  override readonly name = "GeciError";
  /** The errors and warnings, as data. */
  readonly diagnostics: readonly Diagnostic[];

  constructor(diagnostics: readonly Diagnostic[]) {
    const heading = `ts-geci found ${count(diagnostics.filter(isError).length, "error")}.`;
    super([heading, ...diagnostics.map((diagnostic) => describeDiagnostic(diagnostic))].join("\n\n"));
    this.diagnostics = diagnostics;
  }
}

/** The message of a failing test. */
export function describeFailure({ changes, diagnostics }: Result): string {
  const parts = diagnostics.map((diagnostic) => describeDiagnostic(diagnostic));
  if (changes.length === 0) return parts.join("\n\n") || "Generated code is up to date.";
  const written = changes.every((change) => change.written);
  const files = changes.map((change) => `  ${describeChange(change)}`).join("\n");
  return [
    `Generated code ${written ? "was" : "is"} out of date in ${count(changes.length, "file")}:`,
    cut(files, MAX_FILE_LINES),
    cut(changes.map(unifiedDiff).join("\n"), MAX_DIFF_LINES),
    ...parts,
    written
      ? "It has been regenerated. Review the change, run the tests again, and commit it."
      : "Nothing was written. Run the tests on your machine, or `npx ts-geci generate`, and commit the result.",
  ].join("\n\n");
}
