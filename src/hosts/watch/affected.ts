// Which files an edit can change the generated code of.
import { posix } from "node:path";
import { ts } from "#compiler";
import type { Generated } from "../../generate/index.js";
import { candidatesOf } from "../../generate/project/queries.js";
import { ANY_FILE } from "../../project/followed.js";
import { mayBeAmbient, mayInherit } from "../../project/scan.js";
import { isRelative } from "../../project/specifiers.js";
import type { Project } from "../../project/tsconfig.js";
import type { Workspace } from "../../run/workspace.js";
import { findPackage } from "../../source/read.js";
import type { ImportGraph } from "./import-graph.js";

/** What a session knows. Every key is a real path. */
interface Knowledge {
  readonly workspace: Workspace;
  readonly graph: ImportGraph;
  /** Each file's text, after the edits. */
  readonly seen: ReadonlyMap<string, string | undefined>;
  /** The name under which a run knows each source. */
  readonly sources: ReadonlyMap<string, string>;
  /** The files of other projects that each project's program holds. */
  readonly borrowed: ReadonlyMap<Project, ReadonlyMap<string, string>>;
  /** Is called for each edited file, once its old imports have been read. */
  readonly forget: (path: string) => void;
}

/** `before` has the edited files with their old texts. Gives real paths, those included. */
export function affectedBy(before: ReadonlyMap<string, string | undefined>, known: Knowledge): Set<string> {
  const { workspace, graph, seen, sources, forget } = known;
  const { realPath } = workspace.compilations;
  const dirty = new Set(before.keys());
  const readers = [...workspace.settled.values()]
    .map(({ generated }) => generated)
    .filter(({ readsOtherFiles }) => readsOtherFiles);
  const typed = readers.filter(({ usesChecker }) => usesChecker);
  const options = typed[0]?.file.project.options;

  // A file that a query passed over may have a part in its answer now. Found types may come from anywhere.
  const changed = [...dirty].map((path) => sources.get(path) ?? path);
  const textOf = (path: string): string | undefined => seen.get(realPath(path));
  for (const { file, queries, usesChecker } of readers)
    if (queries.some(({ query }) => usesChecker || candidatesOf(query, workspace.root, changed, textOf).length > 0))
      dirty.add(realPath(file.source.path));

  let isRelinked = false;
  for (const [path, old = ""] of before) {
    const texts = [old, seen.get(path) ?? ""];
    const relinked = differing(texts.map(importsIn));
    isRelinked ||= relinked.length > 0;
    // A class's code may depend on whether something extends it, here or through what this passes on.
    const imported = (): string[] =>
      options && (relinked.length > 0 || texts.some(mayInherit)) ? [...graph.closureOf(path, options)] : [];
    const above = imported();
    forget(path);
    if (!options) continue;
    const reached = new Set([...above, ...imported()]);
    const isGlobal =
      /\.[mc]?[jt]sx?$/.test(path) &&
      (texts.some((text) => mayBeAmbient(path, text)) || relinked.some((name) => isPackage(name, path)));
    for (const { file, bases } of typed)
      if (isGlobal || [...bases].some((base) => reached.has(realPath(base)))) dirty.add(realPath(file.source.path));
  }
  spread(dirty, readers, isRelinked, known);
  return dirty;
}

/** Adds the files whose generators have read a dirty one, however indirectly. */
function spread(dirty: Set<string>, readers: readonly Generated[], byEveryImport: boolean, known: Knowledge): void {
  const { graph, seen, borrowed } = known;
  const { realPath, followed } = known.workspace.compilations;
  const options = readers.find(({ bases }) => bases.size > 0)?.file.project.options;
  const inputs = readers.map(({ file: { source, project }, usesChecker, needsWhole, filesRead, bases }) => ({
    path: realPath(source.path),
    usesChecker,
    bases: [...bases].map(realPath),
    reads: [
      ...[...filesRead].map(realPath),
      ...(usesChecker && (byEveryImport || needsWhole) ? graph.closureOf(source.path, project.options) : []),
      ...((usesChecker ? borrowed.get(project)?.keys() : undefined) ?? []),
    ],
  }));
  for (let size = 0; size < dirty.size;) {
    size = dirty.size;
    const retyped = new Set(dirty);
    for (const path of retyped) for (const importer of followed?.importersOf(path) ?? []) retyped.add(importer);
    const heirs = [...retyped].filter((path) => mayInherit(seen.get(path) ?? ""));
    const above = new Set(options && heirs.flatMap((path) => [...graph.closureOf(path, options)]));
    for (const { path, usesChecker, bases, reads } of inputs) {
      const seesTypes = usesChecker && (retyped.has(path) || retyped.has(ANY_FILE));
      if (seesTypes || bases.some((base) => above.has(base)) || reads.some((read) => dirty.has(read))) dirty.add(path);
    }
  }
}

const importsIn = (text: string): string[] =>
  ts.preProcessFile(text, true, true).importedFiles.map(({ fileName }) => fileName);

const differing = ([old = [], now = []]: readonly string[][]): string[] =>
  [...old, ...now].filter((name) => !old.includes(name) || !now.includes(name));

/** Which may declare globals. */
function isPackage(specifier: string, from: string): boolean {
  const name = /^(?:@[^/]+\/)?[^/]+/.exec(specifier)?.[0];
  if (isRelative(specifier) || name === undefined) return false;
  const types = `@types/${name.replace(/^@(.*)\//, "$1__")}`;
  return [name, types].some((wanted) => findPackage(posix.dirname(from), wanted));
}
