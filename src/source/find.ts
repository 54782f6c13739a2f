import fs from "node:fs";
import picomatch from "picomatch";
import type { Report } from "../report/diagnostic.js";
import { isGitIgnored, rulesAbove, withRulesOf, type GitRules } from "./gitignore.js";
import { byCodePoint, childPath, realPath, resolvePath, slashed, statOf } from "./paths.js";
import { unreadable } from "./read.js";

export interface FoundSources {
  /** Sorted, and one for each real file however many links lead to it. */
  readonly paths: readonly string[];
  /** The entries of `sources` that match no file. */
  readonly unmatched: readonly string[];
}

const SKIPPED_FOLDERS = new Set(["node_modules", ".git"]);

export const isSourceName = (path: string): boolean =>
  /\.(?:tsx|[mc]?ts)$/.test(path) && !/\.d\.(?:[mc]?ts|[^./]+\.ts)$/.test(path);

export function findSources(
  root: string,
  sources: readonly string[],
  ignores: readonly string[],
  report: Report,
): FoundSources {
  const negated = sources.filter((source) => source.startsWith("!"));
  const wanted = sources.filter((source) => !source.startsWith("!"));
  const ignoreMatchers = [...ignores, ...negated.map((source) => source.slice(1))].map((glob) =>
    ignoreMatcher(root, glob),
  );
  const isIgnored = (path: string): boolean => ignoreMatchers.some((matches) => matches(path));

  const byRealPath = new Map<string, string>();
  const unmatched: string[] = [];
  for (const source of wanted.length > 0 ? wanted : ["."]) {
    const { base, matches } = splitGlob(root, source);
    // Markdown is read only where a source names it, by its ending.
    const isWanted = /[.{,(|](?:md|markdown)(?:[,|}].*|\)|)$/.test(source)
      ? (path: string) => isSourceName(path) || /\.(?:md|markdown)$/.test(path)
      : isSourceName;
    const files = (
      statOf(base)?.isDirectory() ? walk(root, base, { isWanted, isIgnored }, report) : namedFile(base, isWanted)
    ).filter(({ path }) => matches(path) && !isIgnored(path));
    if (files.length === 0) unmatched.push(source);
    for (const { path, real } of files) if (!byRealPath.has(real) || path === real) byRealPath.set(real, path);
  }
  return { paths: [...byRealPath.values()].sort(byCodePoint), unmatched };
}

interface FoundFile {
  readonly path: string;
  readonly real: string;
}

type PathTest = (path: string) => boolean;

function namedFile(path: string, isWanted: PathTest): FoundFile[] {
  return isWanted(path) && statOf(path)?.isFile() ? [{ path, real: realPath(path) }] : [];
}

/** Whatever exists is a plain path, so that a folder named `[id]` is not read as a pattern. */
function splitGlob(root: string, source: string): { base: string; matches: (path: string) => boolean } {
  const segments = slashed(source).split("/");
  let plain = segments.length;
  const baseOf = (length: number): string => resolvePath(root, segments.slice(0, length).join("/"));
  while (plain > 0 && !statOf(baseOf(plain))) plain--;
  const base = baseOf(plain);
  const glob = segments.slice(plain).filter(Boolean).join("/");
  if (glob === "") return { base, matches: () => true };
  const isMatch = picomatch([glob, `${glob}/**`], { dot: true });
  const prefix = childPath(base, "");
  return { base, matches: (path) => path.startsWith(prefix) && isMatch(path.slice(prefix.length)) };
}

function ignoreMatcher(root: string, glob: string): (path: string) => boolean {
  const { base, matches } = splitGlob(root, glob);
  return (path) => (path === base || path.startsWith(childPath(base, ""))) && matches(path);
}

function walk(
  root: string,
  start: string,
  { isWanted, isIgnored }: Record<"isWanted" | "isIgnored", PathTest>,
  report: Report,
): FoundFile[] {
  const files: FoundFile[] = [];
  const visited = new Set<string>();
  // Links wait until the real folders are done, so that a file is known by its own path where it has one.
  const links: (() => void)[] = [];

  function visit(folder: string, realFolder: string, above: GitRules): void {
    if (visited.has(realFolder)) return;
    visited.add(realFolder);
    const entries = list(folder);
    const rules = entries.some(({ name }) => name === ".gitignore") ? withRulesOf(folder, above) : above;
    for (const entry of entries) {
      if (SKIPPED_FOLDERS.has(entry.name)) continue;
      const path = childPath(folder, entry.name);
      const add = (kind: fs.Dirent | fs.Stats | undefined, real: string): void => {
        if (kind?.isDirectory() && !isGitIgnored(`${path}/`, rules) && !isIgnored(path)) visit(path, real, rules);
        if (kind?.isFile() && isWanted(path) && !isGitIgnored(path, rules)) files.push({ path, real });
      };
      if (entry.isSymbolicLink()) links.push(() => add(statOf(path), realPath(path)));
      else add(entry, childPath(realFolder, entry.name));
    }
  }

  function list(folder: string): fs.Dirent[] {
    try {
      return fs.readdirSync(folder, { withFileTypes: true }).sort((a, b) => byCodePoint(a.name, b.name));
    } catch (error) {
      if (statOf(folder)) report(unreadable(root, folder, error).finding);
      return [];
    }
  }

  visit(start, realPath(start), rulesAbove(start, root));
  for (const follow of links) follow();
  return files;
}
