import { ts } from "#compiler";
import type { Files } from "../source/files.js";
import { realPath } from "../source/paths.js";
import type { Project } from "./tsconfig.js";

/** Parsed files by path, and then by the settings that they were parsed under. */
type ParseCache = Map<string, Map<string, ts.SourceFile | undefined>>;

function remembering<Answer>(ask: (path: string) => Answer): (path: string) => Answer {
  const answers = new Map<string, Answer>();
  return (path) => {
    if (!answers.has(path)) answers.set(path, ask(path));
    return answers.get(path) as Answer;
  };
}

/** What one program hands on to the next. It holds while files change, but not when they come or go. */
export class Compilations {
  readonly files: Files;
  readonly realPath = remembering(realPath);
  readonly hasFile = remembering((path) => this.#expected.has(path) || this.files.hasFile(path));
  readonly hasFolder = remembering(
    (path) =>
      this.files.hasFolder(path) || [...this.#expected].some((file) => file.startsWith(`${path.replace(/\/$/, "")}/`)),
  );
  readonly #expected = new Set<string>();
  readonly #parsed: ParseCache = new Map();
  readonly #lastPrograms = new Map<Project, ts.Program>();

  constructor(files: Files) {
    this.files = files;
  }

  /** For a file that the run is going to create, so that an import of it resolves. */
  expect(path: string): void {
    this.#expected.add(path);
  }

  /** For a file that has changed. */
  forget(path: string): void {
    this.#parsed.delete(path);
  }

  parse(
    path: string,
    options: ts.CreateSourceFileOptions,
    detection: ts.ModuleDetectionKind | undefined,
  ): ts.SourceFile | undefined {
    const cache = this.#parsed.get(path) ?? new Map<string, ts.SourceFile | undefined>();
    const key = `${options.impliedNodeFormat} ${detection}`;
    if (!cache.has(key)) {
      const text = this.files.text(path);
      this.#parsed.set(path, cache.set(key, text === undefined ? undefined : ts.createSourceFile(path, text, options)));
    }
    return cache.get(key);
  }

  lastProgramOf(project: Project): ts.Program | undefined {
    return this.#lastPrograms.get(project);
  }

  remember(project: Project, program: ts.Program): void {
    this.#lastPrograms.set(project, program);
  }
}
