import type { Diagnostic } from "./diagnostic.js";

/** A file that was out of date. */
export interface Change {
  /** Relative to the root, with forward slashes. */
  readonly path: string;
  /** The regions that differ, with their lines in `before`. Empty when only an import was missing. */
  readonly regions: readonly { readonly id: string; readonly line: number }[];
  readonly before: string;
  readonly after: string;
  readonly written: boolean;
}

/** What one run found. A file with an error is not among the changes. */
export interface Result {
  readonly changes: readonly Change[];
  readonly diagnostics: readonly Diagnostic[];
}
