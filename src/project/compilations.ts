import { ts } from "#compiler";
import type { Files } from "../source/files.js";
import { ancestors, realPath } from "../source/paths.js";
import type { FollowedImports } from "./followed.js";
import { Layouts } from "./layout.js";
import type { Links } from "./links.js";
import type { Breadth } from "./program.js";
import { isDeclarationName, Tree } from "./trees.js";
import type { Project } from "./tsconfig.js";

// Beyond this many characters, a text is read again when it is needed.
const MAX_NOTED = 32_000_000;

function remembering<Answer>(
  ask: (path: string) => Answer,
  answers = new Map<string, Answer>(),
): (path: string) => Answer {
  return (path) => {
    if (!answers.has(path)) answers.set(path, ask(path));
    return answers.get(path) as Answer;
  };
}

/** What one program hands on to the next. It holds while files change, but not when they come or go. */
export class Compilations {
  readonly files: Files;
  readonly #realPaths = new Map<string, string>();
  readonly realPath = remembering(realPath, this.#realPaths);
  readonly hasFile = (path: string): boolean => this.#expected.has(path) || this.#isFile(path);
  readonly hasFolder = (path: string): boolean =>
    this.#expectedFolders.has(path.replace(/\/$/, "")) || this.#isFolder(path);
  /** The links of a file on the disk, where they are known without reading it. That is only so under its real path. */
  provedLinks: (project: Project, path: string) => Links | undefined = () => undefined;
  /** A lazy program has lacked a file. What was made so far is void, and every later program is whole. */
  linksMissed = false;
  /** Set by one who needs it. */
  followed: FollowedImports | undefined;
  readonly #isFile = remembering((path) => this.files.hasFile(path));
  readonly #isFolder = remembering((path) => this.files.hasFolder(path));
  readonly #expectedFolders = new Set<string>();
  readonly #expected = new Set<string>();
  /** By path, and then by the settings that they are parsed under. */
  readonly #trees = new Map<string, Map<string, Tree>>();
  readonly #texts = new Map<string, string>();
  #noted = 0;
  readonly #layouts = new Map<Project, Layouts>();
  readonly #lastPrograms = new Map<Project, Partial<Record<Breadth | "any", ts.Program>>>();

  constructor(files: Files) {
    this.files = files;
  }

  /** For a file that the run is going to create, so that an import of it resolves. */
  expect(path: string): void {
    // The last programs would lend their failure to resolve it.
    if (!this.hasFile(path)) for (const kept of [this.#lastPrograms, this.#layouts]) kept.clear();
    this.#expected.add(path);
    for (const folder of ancestors(path).slice(1)) this.#expectedFolders.add(folder);
  }

  /** For a file that has changed. */
  forget(path: string): void {
    this.#trees.delete(path);
    this.#texts.delete(path);
    for (const layouts of this.#layouts.values()) layouts.forget(path);
  }

  /** Spares the disk a second question. */
  noteRealPaths(known: ReadonlyMap<string, string>): void {
    for (const [path, real] of known) this.#realPaths.set(path, real);
  }

  noteText(path: string, text: string): void {
    if (!this.#texts.has(path) && (this.#noted += text.length) < MAX_NOTED) this.#texts.set(path, text);
  }

  textOf(path: string): string | undefined {
    const text = this.#texts.get(path) ?? this.files.text(path);
    if (text !== undefined) this.noteText(path, text);
    return text;
  }

  layoutsOf(project: Project): Layouts {
    const layouts = this.#layouts.get(project) ?? new Layouts(project, this);
    this.#layouts.set(project, layouts);
    return layouts;
  }

  treeOf({ options }: Project, path: string, format: ts.ResolutionMode): Tree {
    const trees = this.#trees.get(path) ?? new Map<string, Tree>();
    const key = `${format} ${isDeclarationName(path) ? "" : options.moduleDetection}`;
    const tree =
      trees.get(key) ??
      new Tree(path, (settings) => {
        const text = this.#texts.get(path) ?? this.files.text(path);
        return text === undefined ? undefined : ts.createSourceFile(path, text, settings);
      });
    this.#trees.set(path, trees.set(key, tree));
    return tree;
  }

  lastProgramOf(project: Project, breadth: Breadth | "any" = "any"): ts.Program | undefined {
    return this.#lastPrograms.get(project)?.[breadth];
  }

  remember(project: Project, program: ts.Program, breadth: Breadth): void {
    this.#lastPrograms.set(project, { ...this.#lastPrograms.get(project), [breadth]: program, any: program });
  }
}
