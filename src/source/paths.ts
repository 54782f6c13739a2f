import fs from "node:fs";
import path from "node:path";
import { listener } from "./questions.js";

/**
 * Normalizes a path. The engine uses forward slashes, as the compiler does. Paths are compared as text, so the drive
 * letter is made upper case: VS Code gives `c:`, and a real path has `C:`.
 */
export const slashed = (file: string): string =>
  path.sep === "/" ? file : file.replaceAll(path.sep, "/").replace(/^[a-z]:/, (drive) => drive.toUpperCase());

export const resolvePath = (...parts: string[]): string => slashed(path.resolve(...parts));

export function relativePath(from: string, to: string): string {
  const isInside = to.startsWith(from) && to[from.length] === "/" && !/\/[./]|\/$|\\/.test(to.slice(from.length));
  return isInside && from !== "" ? to.slice(from.length + 1) : slashed(path.relative(from, to));
}

export const childPath = (folder: string, name: string): string =>
  (folder.endsWith("/") ? folder : `${folder}/`) + name;

/** Whether a path is the folder or lies in it. */
export const isWithin = (folder: string, file: string): boolean =>
  file === folder || file.startsWith(childPath(folder, ""));

/** The folder and all of its parents, nearest first. */
export function ancestors(folder: string): string[] {
  const parent = slashed(path.dirname(folder));
  return parent === folder ? [folder] : [folder, ...ancestors(parent)];
}

export function realPath(file: string): string {
  let real = file;
  try {
    real = slashed(fs.realpathSync.native(file));
  } catch {
    // A missing file keeps the given path.
  }
  listener?.("real", file, real);
  return real;
}

/** The only part of a file's stats that a result may depend on. The cache does not trust sizes or times. */
export type Kind = Pick<fs.Stats, "isFile" | "isDirectory" | "isSymbolicLink">;

export const letterOf = (kind: Kind): string =>
  kind.isFile() ? "f" : kind.isDirectory() ? "d" : kind.isSymbolicLink() ? "l" : "o";

/** Undefined for a missing file, a dangling link or a loop of links. */
export function statOf(file: string): fs.Stats | undefined {
  let stats: fs.Stats | undefined;
  try {
    stats = fs.statSync(file, { throwIfNoEntry: false });
  } catch {
    // Any failure counts as a missing file.
  }
  listener?.("kind", file, stats ? letterOf(stats) : "");
  return stats;
}

export const byCodePoint = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);
