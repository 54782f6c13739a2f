// The part of a project that gives some of its files the same types as the whole would.
import { byCodePoint } from "../source/paths.js";
import type { Links } from "./links.js";

export interface Part {
  readonly roots: readonly string[];
  /** Whether a class in a file that is left out may extend or implement one of this file. */
  readonly lacksHeirsOf: (path: string) => boolean;
}

/**
 * The files in focus, those that declare globals, one importer of each package (which may declare globals too), and of
 * the files that depend on the focus either all or those that may inherit from it. Nothing if that cannot be told.
 */
export function partAround(
  focus: readonly string[],
  project: ReadonlyMap<string, Links>,
  withCallers: boolean,
): Part | undefined {
  const importers = new Map<string, string[]>();
  for (const [path, { imports, strays }] of project) {
    if (strays) return undefined;
    for (const imported of imports) if (!importers.get(imported)?.push(path)) importers.set(imported, [path]);
  }
  const linksOf = (path: string): Links => project.get(path) as Links;
  const dependentsOf = (paths: readonly string[]): string[] => {
    const reached = new Set(paths);
    for (const path of reached) {
      if (project.get(path)?.isAmbient ?? true) return [...project.keys()];
      for (const importer of importers.get(path) ?? []) reached.add(importer);
    }
    return [...reached];
  };

  const roots = new Set([
    ...focus,
    ...[...project.keys()].filter((path) => linksOf(path).isAmbient),
    ...dependentsOf(focus).filter((path) => withCallers || linksOf(path).mayInherit),
  ]);
  const brought = new Set([...roots].flatMap((path) => linksOf(path).packages));
  for (const [path, { packages }] of project) {
    if (packages.every((key) => brought.has(key))) continue;
    roots.add(path);
    for (const key of packages) brought.add(key);
  }
  return {
    roots: [...roots].sort(byCodePoint),
    lacksHeirsOf: (path) => dependentsOf([path]).some((other) => linksOf(other).mayInherit && !roots.has(other)),
  };
}
