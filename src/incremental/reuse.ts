// After an edit: which marked files are still proved current, so that a run may leave them out.
import type { Generated } from "../generate/index.js";
import { holdsCode, languageOf } from "../languages/index.js";
import type { Diagnostic } from "../report/diagnostic.js";
import { realPath } from "../source/paths.js";
import { readIfPresent } from "../source/read.js";
import { digestOf } from "../support/digest.js";
import type { Update } from "../verify/stale.js";
import { outlineHash, type Module } from "./modules.js";

/** What a run leaves of one marked file. */
export interface Marked {
  /** As the sources list it. */
  readonly path: string;
  /** Real paths of the files that it read without importing them. */
  readonly reads: readonly string[];
  /** And of those whose heirs it looked for. */
  readonly bases: readonly string[];
  /** It was out of date, or may depend on anything. */
  readonly isOpen: boolean;
  /** A hash of what it needs of the helpers file. */
  readonly helpers: string;
  readonly tagsUsed: readonly string[];
  readonly warnings: readonly Diagnostic[];
}

export interface Parts {
  /** The sources that ask for nothing, as they are listed. The others below go by real path. */
  readonly unmarked: readonly string[];
  readonly modules: readonly (readonly [string, Module])[];
  readonly marked: readonly (readonly [string, Marked])[];
}

export const helpersOf = ({ sharedHelpers }: Generated): string =>
  digestOf(JSON.stringify(sharedHelpers.map(({ text }) => text).sort()));

function closure(start: Iterable<string>, next: (file: string) => Iterable<string>): Set<string> {
  const reached = new Set(start);
  for (const file of reached) for (const other of next(file)) reached.add(other);
  return reached;
}

function reversed(files: Iterable<string>, next: (file: string) => readonly string[]): (file: string) => string[] {
  const back = new Map<string, string[]>();
  for (const file of files) for (const other of next(file)) if (!back.get(other)?.push(file)) back.set(other, [file]);
  return (file) => back.get(file) ?? [];
}

/** Gives the files whose classes may extend or implement one of a file. */
function heirsIn(modules: ReadonlyMap<string, Module>): (base: string) => string[] {
  const importersOf = reversed(modules.keys(), (file) => modules.get(file)?.links ?? []);
  const all = [...modules].filter(([, { isHeir }]) => isHeir).map(([file]) => file);
  const known = new Map<string, string[]>();
  return (base) => {
    if (!known.has(base)) {
      const users = closure([base], importersOf);
      const isSeenByAll = [...users].some((file) => !modules.has(file) || modules.get(file)?.isGlobal);
      known.set(base, isSeenByAll ? all : all.filter((file) => users.has(file)));
    }
    return known.get(base) ?? all;
  };
}

/**
 * An edit that keeps a file's outline reaches only those that import it, read it or look for heirs in it, however
 * indirectly, unless it comes to a file that is seen with no import. The run takes those, and all that they can see,
 * so that it finds in each what a whole run would.
 */
export class Reuse {
  readonly modules: ReadonlyMap<string, Module>;
  /** The files to leave out. */
  readonly kept: readonly (readonly [string, Marked])[];
  /** The sources that still ask for nothing. */
  readonly unmarked: readonly string[];
  readonly #marked: ReadonlyMap<string, Marked>;
  readonly #inSight: ReadonlySet<string>;

  private constructor(
    modules: ReadonlyMap<string, Module>,
    marked: ReadonlyMap<string, Marked>,
    inSight: Set<string>,
    unmarked: readonly string[],
  ) {
    this.unmarked = unmarked;
    this.modules = modules;
    this.#marked = marked;
    this.#inSight = inSight;
    this.kept = [...marked].filter(([file]) => !inSight.has(file));
  }

  /** Undefined where nothing can be left out. */
  static after(edited: readonly string[], parts: Parts): Reuse | undefined {
    const [modules, marked] = [new Map(parts.modules), new Map(parts.marked)];
    // Any other kind of file may be a setting too.
    const isPlainEdit = (file: string): boolean =>
      (holdsCode(file) || languageOf(file).kind === "markdown") &&
      modules.get(realPath(file))?.outline === outlineHash(file, readIfPresent(file) ?? "");
    if (!edited.every(isPlainEdit)) return undefined;

    const heirsOf = heirsIn(modules);
    const seenBy = (file: string): string[] => {
      const { reads = [], bases = [] } = marked.get(file) ?? {};
      return [...(modules.get(file)?.links ?? []), ...reads, ...bases.flatMap(heirsOf)];
    };
    const open = [...marked].filter(([, { isOpen }]) => isOpen).map(([file]) => file);
    const touched = closure([...edited.map(realPath), ...open], reversed(modules.keys(), seenBy));
    const seenByAll = [...modules].filter(([, { isGlobal }]) => isGlobal).map(([file]) => file);
    if (seenByAll.some((file) => touched.has(file))) return undefined;
    const changed = new Set(edited);
    const unmarked = parts.unmarked.filter((file) => !changed.has(file));
    const reuse = new Reuse(modules, marked, closure([...touched, ...seenByAll], seenBy), unmarked);
    return reuse.kept.length > 0 ? reuse : undefined;
  }

  /** Whether the run has stayed within what was foreseen. If not, it is void, and must write nothing. */
  holds(generated: readonly Generated[], updates: readonly Update[]): boolean {
    const heirsOf = heirsIn(this.modules);
    const readBy = ({ filesRead, bases }: Generated): string[] => [
      ...[...filesRead].map(realPath),
      ...[...bases].map(realPath).flatMap(heirsOf),
    ];
    const isForeseen = (result: Generated): boolean =>
      result.file.role === undefined &&
      (result.file.jobs.length === 0 ||
        (this.#marked.get(realPath(result.file.source.path))?.helpers === helpersOf(result) &&
          readBy(result).every((file) => this.#inSight.has(file))));
    return generated.every(isForeseen) && keepOutlines(updates, this.modules);
  }
}

/** Whether the new code of marked files leaves the links as they are on the disk. */
export const keepOutlines = (updates: readonly Update[], modules: ReadonlyMap<string, Module>): boolean =>
  updates.every(
    ({ file: { source, jobs }, view }) =>
      jobs.length > 0 && modules.get(realPath(source.path))?.outline === outlineHash(source.path, view.text),
  );
