import { posix } from "node:path";
import type { Config } from "../config/config.js";
import { isEdit, Memory } from "../incremental/memory.js";
import { holdsCode } from "../languages/index.js";
import type { Result } from "../report/result.js";
import { Files } from "../source/files.js";
import { realPath, resolvePath, statOf } from "../source/paths.js";
import { addTo, getOrCompute } from "../support/once.js";
import type { RunRequest } from "./pass.js";
import { run } from "./run.js";
import { Workspace } from "./workspace.js";

// Packages are not watched, but a lock file changes when they are added or removed.
const LOCK_FILE = /\/(?:package-lock\.json|pnpm-lock\.yaml|yarn\.lock|bun\.lock)$/;

// Some file systems round times to two seconds.
export const CLOCK_STEP_MS = 2000;

const isWatched = (path: string): boolean => !/\/node_modules(?:\/|$)/.test(path);

/**
 * Performs repeated runs in one process. It is told which paths may have changed, whereas the cache has to check all of
 * them.
 */
export class Session {
  readonly #config: Config;
  readonly #request: Omit<RunRequest, "write">;
  readonly #files: Files;
  readonly #memory = new Memory();
  #workspace: Workspace;
  #isPreviewing = false;
  #lastCheck = 0;
  readonly #realPaths = new Map<string, string>();
  /** The texts that the session has written and not yet read back, by real path. */
  readonly #written = new Map<string, string>();

  constructor(config: Config, request: Omit<RunRequest, "write"> = {}, files = new Files()) {
    this.#config = config;
    this.#request = request;
    this.#files = files;
    this.#workspace = this.#newWorkspace();
  }

  get workspace(): Workspace {
    return this.#workspace;
  }

  /** The files that the output depends on, by real path. Some may be outside the root, and some are missing. */
  get inputs(): string[] {
    return [...new Set([...this.#names().keys(), ...this.#written.keys()])];
  }

  /** The folders in which a new file can make a difference. */
  get folders(): string[] {
    const { readFrom } = this.#memory.during(() => this.#workspace.find(() => undefined));
    const listed = this.#memory.journal.subjectsOf("list").filter(isWatched);
    return [...new Set([...listed.map(this.#realPath), ...readFrom.files.map((file) => posix.dirname(file))])];
  }

  /** The paths that are relevant and have changed since the session last saw them. Its own writes do not count. */
  changedAmong(paths: Iterable<string>): string[] {
    const [{ journal }, names] = [this.#memory, this.#names()];
    const real = [...new Set([...paths].map(realPath))];
    const isNewCode = (path: string): boolean =>
      (holdsCode(path) || statOf(path)?.isDirectory() === true) && journal.hasChanged(posix.dirname(path));
    const changed = real.filter((path) => {
      if (this.#written.has(path)) return this.#written.get(path) !== this.#files.text(path);
      const known = names.get(path);
      return known ? known.some((name) => journal.hasChanged(name)) : LOCK_FILE.test(path) || isNewCode(path);
    });
    if (changed.length > 0 || real.every((path) => names.has(path) || this.#written.has(path))) return changed;
    // An unknown path may be a folder, a link, an ignore file or git's index, so see whether the list of sources
    // changed.
    const sourcesOf = (workspace: Workspace): string => workspace.find(() => undefined).paths.join("\n");
    return sourcesOf(this.#workspace) === sourcesOf(new Workspace(this.#config)) ? [] : real;
  }

  start(): Result {
    this.#startAnew();
    return this.update([]);
  }

  /** Takes the changed paths into account, and writes the stale files. */
  update(changed: readonly string[]): Result {
    this.#applyChanges(changed);
    const result = this.#run({ write: true });
    for (const { path, after } of result.changes)
      this.#written.set(realPath(resolvePath(this.#workspace.root, path)), after);
    return result;
  }

  /** Takes the changed paths into account, and returns what a run would do to `file`, which must be a real path. */
  preview(file: string, changed: readonly string[], onGenerated: RunRequest["onGenerated"]): Result & { path: string } {
    if (!this.#isPreviewing) this.#startAnew();
    this.#isPreviewing = true;
    this.#applyChanges(changed);
    const { paths, realPaths } = this.#memory.during(() => this.#workspace.find(() => undefined));
    const path = paths.find((name) => realPaths.get(name) === file) ?? file;
    return { ...this.#run({ write: false, focus: path, onGenerated }), path };
  }

  #run(request: RunRequest): Result {
    return this.#memory.during(() => run(this.#workspace, { ...this.#request, ...request }));
  }

  #applyChanges(changed: readonly string[]): void {
    const { journal } = this.#memory;
    const known = this.#names();
    const paths = [...changed, ...this.#written.keys(), ...this.#touchedInPackages()];
    const names = new Set([...paths.flatMap((path) => known.get(path) ?? path), ...journal.changedDuringRun]);
    this.#written.clear();
    const differences = journal.askAgain(names);
    this.#memory.invalidate(differences);
    if (differences.every(isEdit) && [...names].every((name) => journal.hasContent(name)))
      this.#workspace.forget(names);
    else this.#startAnew();
  }

  /**
   * The changed files in node_modules, which is not watched. Another tool may generate types there, and the next run
   * must see them.
   */
  #touchedInPackages(): string[] {
    const [{ journal }, since] = [this.#memory, this.#lastCheck - CLOCK_STEP_MS];
    this.#lastCheck = Date.now();
    const paths = journal.subjectsOf("bytes").filter((path) => !isWatched(path) && journal.hasContent(path));
    return paths.filter((path) => (statOf(path)?.ctimeMs ?? Infinity) > since && journal.hasChanged(path));
  }

  /** Starts a new workspace, after files were added or deleted. What is cached by file content stays. */
  #startAnew(): void {
    this.#memory.invalidate(this.#memory.journal.askAgain());
    // The journal does not know of files that exist only in an editor, so it cannot invalidate their resolutions.
    if (this.#isPreviewing) this.#memory.resolutions.clear();
    this.#realPaths.clear();
    this.#lastCheck = Date.now();
    this.#workspace = this.#newWorkspace();
  }

  #newWorkspace(): Workspace {
    return this.#memory.during(
      () => new Workspace(this.#config, { files: this.#files, memory: this.#memory, isLongLived: true }),
    );
  }

  /** The paths under which runs have asked for each file, by the file's real path. */
  #names(): Map<string, string[]> {
    const { journal } = this.#memory;
    const isImportable = (path: string): boolean => !/\/\.[^/]*$|\.json$/.test(path);
    const names = new Map<string, string[]>();
    for (const path of [...journal.subjectsOf("bytes"), ...journal.missing.filter(isImportable)].filter(isWatched))
      addTo(names, this.#realPath(path), path);
    return names;
  }

  readonly #realPath = (path: string): string => getOrCompute(this.#realPaths, path, () => realPath(path));
}
