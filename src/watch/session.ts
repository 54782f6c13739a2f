import { ts } from "#compiler";
import { isError } from "../report/diagnostic.js";
import type { Result } from "../report/result.js";
import type { Config } from "../run/config.js";
import { run } from "../run/run.js";
import { Workspace } from "../run/workspace.js";
import { realPath, resolvePath } from "../source/paths.js";
import { readIfPresent } from "../source/read.js";
import { ImportGraph } from "./import-graph.js";

const SETTINGS_FILE = /\/(?:[tj]sconfig[^/]*\.json|package(?:-lock)?\.json|pnpm-lock\.yaml|yarn\.lock|\.gitignore)$/;
const CODE_FILE = /\.(?:[mc]?tsx?|md|markdown)$/;

/** Keeps a project parsed between saves, and redoes only what a change can affect. */
export class Session {
  readonly #config: Config;
  #workspace: Workspace;
  #graph = new ImportGraph();
  /** The sources, by their real paths. */
  #sources = new Map<string, string>();
  /** What each file held when it was last read or written here. */
  readonly #seen = new Map<string, string | undefined>();
  /** They are tried again at every change, so that their errors stay in view. */
  #failing: string[] = [];
  #needsFreshStart = false;
  readonly #tsconfigs = new Set<string>();

  constructor(config: Config) {
    this.#config = config;
    this.#workspace = new Workspace(config);
  }

  /** The files that the output depends on, some of which may be outside the root. */
  get inputs(): string[] {
    return [...this.#seen.keys()];
  }

  start(): Result {
    this.#workspace = new Workspace(this.#config);
    this.#graph = new ImportGraph();
    let isReadable = true;
    const { paths, unmatched } = this.#workspace.find(() => (isReadable = false));
    this.#sources = new Map(paths.map((path) => [realPath(path), path]));
    this.#seen.clear();
    for (const path of this.#sources.keys()) this.#seen.set(path, readIfPresent(path));
    if (isReadable && (unmatched.length === 0 || this.#config.allowEmpty)) return this.#redo(paths);
    // What is wrong with the sources is for an ordinary run to say.
    this.#needsFreshStart = true;
    return this.#remember(run(this.#config, { write: true }));
  }

  /** Those of these files that matter and are not as last seen. So the session's own writes do not count. */
  changedAmong(paths: Iterable<string>): string[] {
    return [...new Set([...paths].map(realPath))].filter((path) =>
      this.#seen.has(path)
        ? this.#seen.get(path) !== readIfPresent(path)
        : CODE_FILE.test(path) || SETTINGS_FILE.test(path) || (path.endsWith(".json") && this.#needsFreshStart),
    );
  }

  update(changed: readonly string[]): Result {
    const before = new Map(changed.map((path) => [path, this.#seen.get(path)]));
    for (const path of changed) this.#seen.set(path, readIfPresent(path));
    const isEdit = (path: string): boolean =>
      before.get(path) !== undefined &&
      this.#seen.get(path) !== undefined &&
      !SETTINGS_FILE.test(path) &&
      !this.#tsconfigs.has(path);
    if (this.#needsFreshStart || !changed.every(isEdit)) {
      const seen = changed.map((path) => [path, this.#seen.get(path)] as const);
      const result = this.start();
      for (const [path, text] of seen) if (!this.#seen.has(path)) this.#seen.set(path, text);
      return result;
    }
    return this.#redo(this.#affectedBy(before));
  }

  #affectedBy(before: ReadonlyMap<string, string | undefined>): string[] {
    const dirty = new Set(before.keys());
    const readers = [...this.#workspace.settled.values()]
      .map(({ generated }) => generated)
      .filter(({ readsOtherFiles }) => readsOtherFiles);
    const typed = readers.filter(({ usesChecker }) => usesChecker);
    for (const [path, old = ""] of before) {
      const texts = [old, this.#seen.get(path) ?? ""];
      const options = typed[0]?.file.project.options ?? {};
      // A class's code may depend on whether something extends it.
      const bases = (): Set<string> =>
        typed.length > 0 && texts.some((text) => /\b(?:extends|implements)\b/.test(text))
          ? this.#graph.closureOf(path, options)
          : new Set();
      const above = [...bases()];
      this.#forget(path);
      const reached = new Set([...above, ...bases()]);
      const isGlobal = /\.[mc]?tsx?$/.test(path) && typed.length > 0 && texts.some(declaresGlobals);
      for (const { file } of typed)
        if (isGlobal || reached.has(realPath(file.source.path))) dirty.add(realPath(file.source.path));
    }
    const inputs = readers.map(({ file: { source, project }, usesChecker, filesRead }) => ({
      path: realPath(source.path),
      reads: [
        ...[...filesRead].map(realPath),
        ...(usesChecker ? this.#graph.closureOf(source.path, project.options) : []),
      ],
    }));
    for (let known = 0; known < dirty.size;) {
      known = dirty.size;
      for (const { path, reads } of inputs) if (reads.some((read) => dirty.has(read))) dirty.add(path);
    }
    return [...new Set([...[...dirty].flatMap((path) => this.#sources.get(path) ?? []), ...this.#failing])];
  }

  #forget(path: string): void {
    this.#graph.forget(path);
    for (const name of [path, this.#sources.get(path) ?? path]) this.#workspace.compilations.forget(name);
  }

  #redo(among: readonly string[]): Result {
    const { settled, root } = this.#workspace;
    const inRun = new Set(among);
    const needsRegions = !this.#config.allowEmpty && [...settled.keys()].every((path) => inRun.has(path));
    const result = this.#remember(run(this.#workspace, { write: true, among, needsRegions }));
    const failed = result.diagnostics
      .filter(isError)
      .map(({ path }) => (path === undefined ? "" : resolvePath(root, path)));
    this.#failing = failed.filter((path) => inRun.has(path));
    this.#needsFreshStart = failed.length > this.#failing.length;
    for (const { generated } of among.flatMap((path) => settled.get(path) ?? [])) {
      const { file, usesChecker, filesRead } = generated;
      const configs = (file.project.configs ?? []).filter((path) => !this.#seen.has(path));
      for (const path of configs) this.#tsconfigs.add(realPath(path));
      for (const path of [
        ...configs,
        ...filesRead,
        ...(usesChecker ? this.#graph.closureOf(file.source.path, file.project.options) : []),
      ])
        if (!this.#seen.has(realPath(path))) this.#seen.set(realPath(path), readIfPresent(path));
    }
    return result;
  }

  #remember(result: Result): Result {
    for (const { path, after } of result.changes) {
      const real = realPath(resolvePath(this.#workspace.root, path));
      this.#seen.set(real, after);
      this.#forget(real);
    }
    return result;
  }
}

const declaresGlobals = (text: string): boolean =>
  /\bdeclare\s+(?:global|module)\b/.test(text) ||
  !ts.isExternalModule(ts.createSourceFile("any.tsx", text, ts.ScriptTarget.Latest));
