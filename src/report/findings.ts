import { isError, toDiagnostic, type Diagnostic, type Finding, type Report } from "./diagnostic.js";

interface NamedText {
  readonly name: string;
  readonly text: string;
}

// Locating a finding costs a pass over the file's text, and nobody reads more than this many.
const MAX_PER_FILE = 200;

/** Collects a run's findings by file. An error prevents the file that it is listed under from being written. */
export class Findings {
  readonly #byFile = new Map<string | undefined, Diagnostic[]>();

  /** Returns the function that reports findings for a file or, without a file, for the run as a whole. */
  on(file?: NamedText): Report {
    return (finding) => this.#add(file?.name, finding, () => toDiagnostic(finding, file));
  }

  #add(name: string | undefined, finding: Finding | Diagnostic, located: () => Diagnostic): void {
    const known = this.#byFile.get(name) ?? [];
    this.#byFile.set(name, known);
    if (name === undefined || known.length < MAX_PER_FILE || (isError(finding) && !known.some(isError)))
      known.push(located());
  }

  /** Forgets the findings of all other files. */
  keepOnly(names: readonly string[]): void {
    for (const name of this.#byFile.keys()) if (name !== undefined && !names.includes(name)) this.#byFile.delete(name);
  }

  /** Adds diagnostics that already have their locations, such as those of a cached result. */
  add(name: string | undefined, diagnostics: readonly Diagnostic[]): void {
    for (const diagnostic of diagnostics) this.#add(name, diagnostic, () => diagnostic);
  }

  merge(other: Findings): void {
    for (const [name, diagnostics] of other.#byFile) this.add(name, diagnostics);
  }

  hasError(file?: NamedText): boolean {
    return this.#byFile.get(file?.name)?.some(isError) ?? false;
  }

  /** All diagnostics, sorted by location and without duplicates, since many files may share one broken tsconfig. */
  list(): Diagnostic[] {
    const all = [...this.#byFile.values()].flat();
    const unique = new Map(all.map((diagnostic) => [JSON.stringify({ ...diagnostic, stack: undefined }), diagnostic]));
    const order = (a: Diagnostic, b: Diagnostic): number =>
      a.path === b.path
        ? (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0)
        : (a.path ?? "") < (b.path ?? "")
          ? -1
          : 1;
    return [...unique.values()].sort(order);
  }
}
