import { ts } from "#compiler";
import type { Files } from "../source/files.js";
import { ancestors, realPath } from "../source/paths.js";
import { LinkReader, type Links } from "./links.js";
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
  readonly hasFile = (path: string): boolean => this.#expected.has(path) || this.#isFile(path);
  readonly hasFolder = (path: string): boolean =>
    this.#expectedFolders.has(path.replace(/\/$/, "")) || this.#isFolder(path);
  /** The links of a file on the disk, where they are known without reading it. That is only so under its real path. */
  provedLinks: (project: Project, path: string) => Links | undefined = () => undefined;
  readonly #isFile = remembering((path) => this.files.hasFile(path));
  readonly #isFolder = remembering((path) => this.files.hasFolder(path));
  readonly #expectedFolders = new Set<string>();
  readonly #expected = new Set<string>();
  readonly #parsed: ParseCache = new Map();
  readonly #texts = new Map<string, string>();
  readonly #linkReaders = new Map<Project, LinkReader>();
  readonly #lastPrograms = new Map<Project, ts.Program>();

  constructor(files: Files) {
    this.files = files;
  }

  /** For a file that the run is going to create, so that an import of it resolves. */
  expect(path: string): void {
    // The last programs would lend their failure to resolve it.
    if (!this.hasFile(path)) for (const kept of [this.#lastPrograms, this.#linkReaders]) kept.clear();
    this.#expected.add(path);
    for (const folder of ancestors(path).slice(1)) this.#expectedFolders.add(folder);
  }

  /** For a file that has changed. */
  forget(path: string): void {
    this.#parsed.delete(path);
    this.#texts.delete(path);
  }

  /** `text` stands in for what is on the disk. */
  linksOf(project: Project, path: string, text = this.#texts.get(path)): Links {
    const reader = this.#linkReaders.get(project) ?? new LinkReader(project, this);
    this.#linkReaders.set(project, reader);
    if (text === undefined) this.#texts.set(path, (text = this.files.text(path) ?? ""));
    return reader.of(path, text);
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
