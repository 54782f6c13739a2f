// The part of a project that a program must start with, to give some of its files the same types as the whole would.
import { byCodePoint } from "../source/paths.js";
import type { Links } from "./links.js";

export interface Part {
  readonly roots: readonly string[];
  /** Of every file of the project. */
  readonly links: ReadonlyMap<string, Links>;
}

/**
 * The files in focus, those that declare globals, and one importer of each package, which may declare globals too. Any
 * other file shows only through an import. Nothing if the links do not tell.
 */
export function partAround(focus: readonly string[], links: ReadonlyMap<string, Links>): Part | undefined {
  const roots = new Set(focus);
  for (const [path, { isAmbient, strays }] of links) {
    if (strays) return undefined;
    if (isAmbient) roots.add(path);
  }
  const brought = new Set([...roots].flatMap((path) => links.get(path)?.packages ?? []));
  for (const [path, { packages }] of links) {
    if (packages.every((key) => brought.has(key))) continue;
    roots.add(path);
    for (const key of packages) brought.add(key);
  }
  return { roots: [...roots].sort(byCodePoint), links };
}
