import { isError, toDiagnostic, type Diagnostic, type Report } from "./diagnostic.js";

interface NamedText {
  readonly name: string;
  readonly text: string;
}

/** Collects a run's findings, each under the file that it holds back. */
export class Findings {
  readonly #byFile = new Map<string | undefined, Diagnostic[]>();

  /** Without a file: findings about the run as a whole. */
  on(file?: NamedText): Report {
    return (finding) =>
      void this.#byFile.set(file?.name, [...(this.#byFile.get(file?.name) ?? []), toDiagnostic(finding, file)]);
  }

  hasError(file?: NamedText): boolean {
    return this.#byFile.get(file?.name)?.some(isError) ?? false;
  }

  keepOnly(isWanted: (name: string) => boolean): void {
    for (const name of this.#byFile.keys()) if (name !== undefined && !isWanted(name)) this.#byFile.delete(name);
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
