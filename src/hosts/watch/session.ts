import { posix } from "node:path";
import { ts } from "#compiler";
import type { Config } from "../../config/config.js";
import { holdsCode } from "../../languages/index.js";
import { FollowedImports } from "../../project/followed.js";
import { Programs } from "../../project/program.js";
import type { Project } from "../../project/tsconfig.js";
import { emitterOf } from "../../regions/header.js";
import { attempt, isError } from "../../report/diagnostic.js";
import type { Result } from "../../report/result.js";
import { run } from "../../run/run.js";
import { Workspace } from "../../run/workspace.js";
import { Files } from "../../source/files.js";
import { narrowed, type FoundSources } from "../../source/find.js";
import { ancestors, realPath, resolvePath, statOf } from "../../source/paths.js";
import { affectedBy } from "./affected.js";
import { ImportGraph } from "./import-graph.js";

const SETTINGS_FILE = /\/(?:[tj]sconfig[^/]*\.json|package(?:-lock)?\.json|pnpm-lock\.yaml|yarn\.lock)$/;
const CODE_FILE = /\.(?:[mc]?tsx?|md|markdown)$/;
const MAX_FOLLOW_UPS = 10;
const MAX_PREPARED = 3;
const TAIL_LENGTH = 200;

/** Keeps a project parsed between saves, and redoes only what a change can affect. */
export class Session {
  readonly #config: Config;
  readonly #files: Files;
  /** Set once it previews. From then on it writes nothing. */
  #focus: string | undefined;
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
  readonly #within: string | undefined;
  #readFrom: FoundSources["readFrom"] = { folders: [], files: [] };
  /** The files of other projects that each project's program holds: their names there, by their real paths. */
  readonly #borrowed = new Map<Project, Map<string, string>>();

  /** With `within`, only the sources in that folder are written. */
  constructor(config: Config, within?: string, files = new Files()) {
    this.#files = files;
    this.#within = within;
    this.#config = config;
    this.#workspace = new Workspace(config, files);
  }

  get workspace(): Workspace {
    return this.#workspace;
  }

  /** The path under which the run knows a file. */
  nameOf(real: string): string {
    return this.#sources.get(real) ?? real;
  }

  /** The files that the output depends on, some of which may be outside the root. */
  get inputs(): string[] {
    return [...this.#seen.keys()];
  }

  /** Where a change can alter which files are sources. */
  get folders(): string[] {
    return [...this.#readFrom.folders, ...this.#readFrom.files.map((file) => posix.dirname(file))];
  }

  #find(): { sources: Map<string, string>; isSound: boolean } {
    let isReadable = true;
    const { paths, unmatched, readFrom } = this.#workspace.find(() => (isReadable = false));
    this.#readFrom = readFrom;
    const isUnsaved = (path: string): boolean =>
      !statOf(path) &&
      this.#workspace.wouldBeSource(path) &&
      readFrom.folders.includes(ancestors(path).find(statOf) ?? "");
    return {
      sources: new Map([...paths, ...this.#files.inMemory.filter(isUnsaved)].map((path) => [realPath(path), path])),
      isSound: isReadable && (unmatched.length === 0 || this.#config.allowEmpty === true),
    };
  }

  start(): Result {
    this.#workspace = new Workspace(this.#config, this.#files);
    const { compilations } = this.#workspace;
    compilations.followed = new FollowedImports(compilations.realPath);
    this.#graph = new ImportGraph(this.#files);
    this.#borrowed.clear();
    const { sources, isSound } = this.#find();
    this.#sources = sources;
    this.#seen.clear();
    for (const path of this.#sources.keys()) this.#seen.set(path, this.#files.text(path));
    if (isSound || this.#focus !== undefined) return this.#redo([...sources.values()]);
    // What is wrong with the sources is for an ordinary run to say.
    this.#needsFreshStart = true;
    return this.#remember(run(this.#config, { write: true, within: this.#within }));
  }

  /** Compiles a marked file of each project, so that the first save need not wait for the libraries to be read. */
  prepare(): void {
    const { settled, compilations } = this.#workspace;
    const views = [...settled.values()].map(({ view }) => view);
    const programs = new Programs(() => views, compilations, "lazy");
    const samples = new Map(views.filter(({ path }) => holdsCode(path)).map(({ project, path }) => [project, path]));
    for (const [project, path] of [...samples].slice(0, MAX_PREPARED))
      attempt(
        () => undefined,
        () => {
          const file = programs.of(project).getSourceFile(path);
          if (file) programs.of(project).getSemanticDiagnostics(file);
        },
      );
  }

  /** Those of these files that matter and are not as last seen. So the session's own writes do not count. */
  changedAmong(paths: Iterable<string>): string[] {
    const real = [...new Set([...paths].map(realPath))];
    const changed = real.filter((path) =>
      this.#seen.has(path)
        ? this.#seen.get(path) !== this.#files.text(path)
        : CODE_FILE.test(path) || SETTINGS_FILE.test(path) || (path.endsWith(".json") && this.#needsFreshStart),
    );
    if (real.every((path) => this.#seen.has(path))) return changed;
    // Anything else may be a folder, a link, a file of patterns or git's index.
    const [before, now] = [this.#sources, this.#find().sources];
    const cameOrWent = [...before.keys(), ...now.keys()].filter((path) => before.get(path) !== now.get(path));
    if (cameOrWent.length > 0) this.#needsFreshStart = true;
    return [...new Set([...changed, ...cameOrWent])];
  }

  /** Whether a file ends as it did. One that does not may be in the middle of a save that takes several steps. */
  looksSaved(path: string): boolean {
    const before = this.#seen.get(realPath(path));
    return (
      before !== undefined &&
      before.length > TAIL_LENGTH &&
      this.#files.text(path)?.endsWith(before.slice(-TAIL_LENGTH)) === true
    );
  }

  /** Takes in the changes, and says what a run would do to one file, given by its real path. */
  preview(file: string, changed: readonly string[]): Result {
    if (this.#focus === undefined) this.#needsFreshStart = true;
    this.#focus = file;
    return this.update(changed);
  }

  update(changed: readonly string[]): Result {
    const before = new Map(changed.map((path) => [path, this.#seen.get(path)]));
    for (const path of changed) this.#seen.set(path, this.#files.text(path));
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
    let result = this.#redo(this.#affectedBy(before));
    // What an emitted file holds is only known once it is generated, so its readers follow it.
    for (let latest = result, count = 0; count < MAX_FOLLOW_UPS; count++) {
      const emitted = latest.changes.filter(
        ({ path, after, written }) => written && (emitterOf(path, after) !== undefined || path.endsWith(".json")),
      );
      if (emitted.length === 0) break;
      const old = emitted.map(
        ({ path, before: text }) => [realPath(resolvePath(this.#workspace.root, path)), text] as const,
      );
      latest = this.#redo(this.#affectedBy(new Map(old)));
      result = { ...latest, changes: [...result.changes, ...latest.changes] };
    }
    return result;
  }

  #affectedBy(before: ReadonlyMap<string, string | undefined>): string[] {
    const dirty = affectedBy(before, {
      workspace: this.#workspace,
      graph: this.#graph,
      seen: this.#seen,
      sources: this.#sources,
      borrowed: this.#borrowed,
      forget: (path) => this.#forget(path),
    });
    if (this.#focus !== undefined) dirty.add(this.#focus);
    return [...new Set([...[...dirty].flatMap((path) => this.#sources.get(path) ?? []), ...this.#failing])];
  }

  #forget(path: string): void {
    this.#graph.forget(path);
    const names = [this.#sources, ...this.#borrowed.values()].flatMap((known) => known.get(path) ?? []);
    for (const name of [path, ...names]) this.#workspace.compilations.forget(name);
  }

  /** An import of a referenced project resolves to its build, which may be missing. The program has its sources. */
  #noteBorrowed(project: Project): void {
    const borrowed = this.#borrowed.get(project) ?? new Map<string, string>();
    this.#borrowed.set(project, borrowed);
    const { compilations } = this.#workspace;
    for (const { fileName } of compilations.lastProgramOf(project)?.getSourceFiles() ?? []) {
      const real = project.files.has(fileName) ? undefined : compilations.realPath(fileName);
      if (real === undefined || real.includes("/node_modules/") || !statOf(real)) continue;
      borrowed.set(real, fileName);
      if (!this.#seen.has(real)) this.#seen.set(real, this.#files.text(real));
    }
  }

  #redo(affected: readonly string[]): Result {
    const among = this.#within === undefined ? affected : narrowed(affected, this.#within);
    const { settled, root } = this.#workspace;
    const inRun = new Set(among);
    const focus = this.#focus && this.nameOf(this.#focus);
    const needsRegions = !focus && !this.#config.allowEmpty && [...settled.keys()].every((path) => inRun.has(path));
    const result = this.#remember(
      run(this.#workspace, { write: !focus, focus, among, within: this.#within, needsRegions }),
    );
    const failed = result.diagnostics
      .filter(isError)
      .map(({ path }) => (path === undefined ? "" : resolvePath(root, path)));
    this.#failing = failed.filter((path) => inRun.has(path));
    this.#needsFreshStart = failed.length > this.#failing.length;
    const { projectWide } = this.#workspace;
    const all = [...projectWide, ...[...settled.values()].map(({ generated }) => generated)];
    for (const project of new Set(all.map(({ file }) => file.project))) this.#noteBorrowed(project);
    for (const generated of [...projectWide, ...among.flatMap((path) => settled.get(path)?.generated ?? [])]) {
      const { file, usesChecker, filesRead, emissions } = generated;
      const referenced = file.project.references.map((reference) => ts.resolveProjectReferencePath(reference));
      const configs = [...(file.project.configs ?? []), ...referenced].filter((path) => !this.#seen.has(path));
      for (const path of configs) this.#tsconfigs.add(realPath(path));
      for (const path of [
        ...configs,
        ...filesRead,
        ...emissions.map((emission) => emission.path),
        ...(usesChecker && !file.role ? this.#graph.closureOf(file.source.path, file.project.options) : []),
      ])
        if (!this.#seen.has(realPath(path))) this.#seen.set(realPath(path), this.#files.text(path));
    }
    return result;
  }

  #remember(result: Result): Result {
    for (const { path, after } of result.changes.filter(({ written }) => written)) {
      const real = realPath(resolvePath(this.#workspace.root, path));
      this.#seen.set(real, after);
      this.#forget(real);
    }
    return result;
  }
}
