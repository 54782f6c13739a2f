import { isError, toDiagnostic, type Diagnostic, type Finding, type Report } from "./diagnostic.js";

interface NamedText {
  readonly name: string;
  readonly text: string;
}

// Each costs a pass over the text to locate, and nobody reads more.
const MAX_A_FILE = 200;

/** Collects a run's findings, each under the file that it holds back. */
export class Findings {
  readonly #byFile = new Map<string | undefined, Diagnostic[]>();

  /** Without a file: findings about the run as a whole. */
  on(file?: NamedText): Report {
    return (finding) => this.#add(file?.name, finding, () => toDiagnostic(finding, file));
  }

  #add(name: string | undefined, finding: Finding | Diagnostic, located: () => Diagnostic): void {
    const known = this.#byFile.get(name) ?? [];
    this.#byFile.set(name, known);
    if (name === undefined || known.length < MAX_A_FILE || (isError(finding) && !known.some(isError)))
      known.push(located());
  }

  /** Forgets what was found under any other file. */
  keepOnly(names: readonly string[]): void {
    for (const name of this.#byFile.keys()) if (name !== undefined && !names.includes(name)) this.#byFile.delete(name);
  }

  /** For a file that was judged elsewhere. */
  add(name: string | undefined, diagnostics: readonly Diagnostic[]): void {
    for (const diagnostic of diagnostics) this.#add(name, diagnostic, () => diagnostic);
  }

  merge(other: Findings): void {
    for (const [name, diagnostics] of other.#byFile) this.add(name, diagnostics);
  }

  hasError(file?: NamedText): boolean {
    return this.#byFile.get(file?.name)?.some(isError) ?? false;
  }

  /** In order of place, and each only once: many files may share one broken tsconfig. */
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
