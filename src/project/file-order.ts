import type { ts } from "#compiler";
import { byCodePoint } from "../source/paths.js";
import { isLibraryPath } from "./library.js";

function keyOf(path: string): string {
  if (!path.includes("/node_modules/")) return path;
  return isLibraryPath(path) ? "" : path.replace(/^(.*\/node_modules\/)(.*)/, "\0$2\0$1");
}

export const compareFiles = (a: string, b: string): number => byCodePoint(keyOf(a), keyOf(b));

/**
 * Sorts a program's files in place. Their order decides the order of merged declarations and of a union's members. By
 * default it follows the imports, and so would depend on which files are in the run.
 */
export function putInOrder(files: ts.SourceFile[]): ts.SourceFile[] {
  const keyed = files.map((file) => ({ file, key: keyOf(file.fileName) })).sort((a, b) => byCodePoint(a.key, b.key));
  keyed.forEach(({ file }, index) => (files[index] = file));
  return files;
}
