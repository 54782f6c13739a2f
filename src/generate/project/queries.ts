// What a region asked of the whole project, as plain data.
import { picomatch } from "../../support/packages.js";
import path from "node:path";
import type { DeclarationKind } from "../../regions/exports.js";
import { isWithin, relativePath } from "../../source/paths.js";
import { isIgnored, parsePattern } from "../../source/patterns.js";

export type Query =
  | {
      readonly asks: "declarations";
      readonly tagged?: string | undefined;
      readonly kind?: DeclarationKind | undefined;
      /** Globs from the root. */
      readonly in?: readonly string[] | undefined;
      /** Whether it also asked for a type, so that any file may change the answer. */
      readonly byType: boolean;
    }
  | {
      readonly asks: "modules";
      readonly folder: string;
      readonly include: readonly string[];
      readonly exclude: readonly string[];
    };

/**
 * The answer holds while `candidatesOf` gives the same files, and these and the region's other `filesRead` have the same
 * text. That takes no compiler to prove, unless the region used the checker.
 */
export interface QueryRecord {
  readonly region: string;
  readonly query: Query;
  readonly candidates: readonly string[];
}

export const isScriptName = (file: string): boolean => /\.[mc]?[jt]sx?$/.test(file);

const isModuleName = (file: string): boolean => isScriptName(file) && !/\.d\.(?:[mc]?ts|[^./]+\.ts)$/.test(file);

function pathTest(query: Query, root: string): (file: string) => boolean {
  if (query.asks === "declarations") {
    const given = query.in ?? ["."];
    const globs = given.length > 0 && given.every((glob) => glob.startsWith("!")) ? [".", ...given] : given;
    const patterns = globs.map((glob) => parsePattern(root, glob));
    return (file) => query.in === undefined || isIgnored(file, patterns);
  }
  const matcher = (globs: readonly string[]): ((name: string) => boolean) =>
    picomatch()(globs.map((glob) => glob.replace(/^\.\/|\/$/g, "")).filter(Boolean));
  const [isIncluded, isExcluded] = [matcher(query.include), matcher(query.exclude.flatMap((g) => [g, `${g}/**`]))];
  return (file) => {
    const name = relativePath(query.folder, file);
    const names = /\/index\.\w+$/.test(name) ? [name, path.posix.dirname(name)] : [name];
    return isWithin(query.folder, file) && names.some((n) => isIncluded(n)) && !names.some((n) => isExcluded(n));
  };
}

function textTest(query: Query): (text: string) => boolean {
  if (query.asks === "modules") return () => true;
  const { tagged, kind } = query;
  if (tagged !== undefined) return (text) => text.includes(tagged) && /@geci/i.test(text);
  const word = kind && { function: /function|=>/, variable: /\b(?:const|let|var)\b/ }[kind as string];
  return (text) => text.includes("export") && (word ? word.test(text) : text.includes(kind ?? ""));
}

/** The files that may have a part in the answer, by path and text alone. No other is parsed. */
export function candidatesOf(
  query: Query,
  root: string,
  files: readonly string[],
  textOf: (file: string) => string | undefined,
): string[] {
  const [fitsPath, fitsText] = [pathTest(query, root), textTest(query)];
  return files.filter((file) => isModuleName(file) && fitsPath(file) && fitsText(textOf(file) ?? ""));
}
