// A generator's query about the whole project, as plain data.
import path from "node:path";
import type { Index } from "../../project/index/index.js";
import type { DeclarationKind } from "../../regions/exports.js";
import { isWithin, relativePath } from "../../source/paths.js";
import { isIgnored, parsePattern } from "../../source/patterns.js";
import { picomatch } from "../../support/packages.js";

export type Query =
  | {
      readonly asks: "declarations";
      readonly tagged?: string | undefined;
      readonly kind?: DeclarationKind | undefined;
      /** Globs, relative to the root. */
      readonly in?: readonly string[] | undefined;
    }
  | {
      readonly asks: "modules";
      readonly folder: string;
      readonly include: readonly string[];
      readonly exclude: readonly string[];
    };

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

/**
 * The files that may match a query. This is only a prefilter on path and text, which errs towards yes. The candidates
 * are then parsed.
 */
export function candidatesOf(query: Query, root: string, files: readonly string[], index: Index): string[] {
  const [fitsPath, fitsText] = [pathTest(query, root), textTest(query)];
  const name = query.asks === "modules" ? "is a module" : `may declare ${query.tagged} ${query.kind}`;
  const mayAnswer = (file: string): boolean =>
    index.documentAt(file)?.fact(name, ({ text }) => fitsText(text())) === true;
  return files.filter((file) => isModuleName(file) && fitsPath(file) && mayAnswer(file));
}
