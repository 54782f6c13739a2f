import { isKnownLanguage, languageOf } from "../languages/index.js";
import type { Report } from "../report/diagnostic.js";
import { byCodePoint, childPath, isWithin, realPath, relativePath, statOf } from "./paths.js";
import { exceptionsTo, isIgnored, isWhollyIgnored, parsePattern, type Pattern } from "./patterns.js";
import { Walker, type FoundFile } from "./walk.js";

export interface FoundSources {
  /** Sorted, with one path for each real file, however many symbolic links lead to it. */
  readonly paths: readonly string[];
  readonly realPaths: ReadonlyMap<string, string>;
  /** The entries of `sources` that match no file. */
  readonly unmatched: readonly string[];
  /** The result is valid until one of these folders gains or loses an entry, or one of these files changes. */
  readonly readFrom: { readonly folders: readonly string[]; readonly files: readonly string[] };
}

export const isSourceName = (path: string): boolean =>
  /\.(?:tsx|[mc]?ts)$/.test(path) && !/\.d\.(?:[mc]?ts|[^./]+\.ts)$/.test(path);

/** True for every file except a declaration file. */
export const canHoldRegions = (path: string): boolean => isSourceName(path) || languageOf(path).kind !== "typescript";

/**
 * Which files a pattern may select. Files other than TypeScript count only if the pattern is specific, and would not
 * match just any name.
 */
function kindsOf({ text, matches }: Pattern): (path: string) => boolean {
  // `person*` is not meant for person.png.
  const isMeant = (path: string): boolean => !text.endsWith("*") || isKnownLanguage(path);
  return (path) =>
    isSourceName(path) ||
    (canHoldRegions(path) && isMeant(path) && !matches(`${path.slice(0, path.lastIndexOf("/") + 1)}~.~`));
}

export function findSources(
  root: string,
  sourceTexts: readonly string[],
  ignoreTexts: readonly string[],
  report: Report,
): FoundSources {
  const sources = sourceTexts.map((text) => parsePattern(root, text));
  const ignores = ignoreTexts.map((text) => parsePattern(root, text));
  const wanted = sources.filter(({ isNegated }) => !isNegated);
  const walker = new Walker(root, report);
  const namedFiles: string[] = [];

  function filesOf(source: Pattern): FoundFile[] {
    const [{ base }, isKind, exceptions] = [source, kindsOf(source), exceptionsTo(source, sources)];
    const isExcepted = (path: string): boolean => exceptions.some((exception) => exception.matches(path));
    const takesFile = (path: string): boolean =>
      isKind(path) && source.matches(path) && !isExcepted(path) && !isIgnored(path, ignores);
    const entersFolder = (path: string): boolean => !isExcepted(path) && !isWhollyIgnored(path, ignores);
    if (statOf(base)?.isDirectory()) return walker.filesIn(base, { takesFile, entersFolder });
    namedFiles.push(base);
    return takesFile(base) && statOf(base)?.isFile() ? [{ path: base, real: realPath(base) }] : [];
  }

  const found = (wanted.length > 0 ? wanted : [parsePattern(root, ".")]).map((source) => ({
    source,
    files: filesOf(source),
  }));
  const all = found.flatMap(({ files }) => files);
  return {
    paths: onePathEach(root, all),
    realPaths: new Map(all.map(({ path, real }) => [path, real])),
    unmatched: found.filter(({ files }) => files.length === 0).map(({ source }) => source.text),
    readFrom: { folders: [...walker.folders], files: [...namedFiles, ...walker.git.inputs] },
  };
}

/**
 * Chooses one path for each real file, since the path decides its tsconfig and imports. The path without links wins, or
 * else the first.
 */
function onePathEach(root: string, files: FoundFile[]): string[] {
  const realRoot = realPath(root);
  const isOwn = ({ path, real }: FoundFile): boolean =>
    path === real || (isWithin(realRoot, real) && path === childPath(root, relativePath(realRoot, real)));
  const byRealPath = new Map<string, string>();
  for (const file of files.sort((a, b) => byCodePoint(a.path, b.path)))
    if (!byRealPath.has(file.real) || isOwn(file)) byRealPath.set(file.real, file.path);
  return [...byRealPath.values()].sort(byCodePoint);
}

/**
 * The files that the command line names. A file that is also in `whole`, the configured sources, gets the path that it
 * has there.
 */
export function findNamed(
  root: string,
  named: readonly string[],
  whole: readonly string[],
  sources: readonly string[],
  ignores: readonly string[],
  report: Report,
): FoundSources {
  const byRealPath = new Map(whole.map((path) => [realPath(path), path]));
  const exceptions = sources.filter((text) => parsePattern(root, text).isNegated);
  const found = findSources(root, [...named, ...exceptions], ignores, report);
  // A named folder stands for all the sources in it, such as Markdown that the config names.
  const patterns = named.map((text) => parsePattern(root, text));
  const matched = whole.filter((path) => patterns.some((pattern) => !pattern.isNegated && pattern.matches(path)));
  // A git hook passes every changed file, including images.
  const readable = found.paths.filter((path) => isKnownLanguage(path) || byRealPath.has(realPath(path)));
  const paths = new Set([...readable.map((path) => byRealPath.get(realPath(path)) ?? path), ...matched]);
  const unmatched = found.unmatched.filter((text) => !matched.some(parsePattern(root, text).matches));
  return { ...found, paths: [...paths].sort(byCodePoint), unmatched };
}

/** Those of the paths that lie in a folder, by their own name or through a link. */
export function narrowed(paths: readonly string[], folder: string): string[] {
  const real = realPath(folder);
  return paths.filter((path) => isWithin(folder, path) || isWithin(real, realPath(path)));
}
