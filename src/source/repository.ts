import { spawnSync } from "node:child_process";
import { homedir } from "node:os";
import { once } from "../support/once.js";
import { ancestors, childPath, isWithin, resolvePath, statOf } from "./paths.js";
import { listener } from "./questions.js";
import { readIfPresent } from "./read.js";

/** The top of the repository or worktree that a folder is in. */
export const repositoryTop = (folder: string): string | undefined =>
  ancestors(folder).find((ancestor) => statOf(childPath(ancestor, ".git")));

/**
 * The git folder of the repository whose top is `top`. In a worktree or submodule, `.git` is a file that points to it.
 */
export function gitFolderOf(top: string): string | undefined {
  const pointer = /^gitdir: (.+)/.exec(readIfPresent(childPath(top, ".git")) ?? "")?.[1];
  const folder = resolvePath(top, pointer ?? ".git");
  return statOf(childPath(folder, "HEAD")) ? folder : undefined;
}

/** What a repository knows beyond its .gitignore files. If git cannot be run, nothing counts as tracked. */
export interface Repository {
  readonly ignoresCase: boolean;
  /** The ignore files that rank below every .gitignore, in order of precedence. */
  readonly excludeFiles: readonly string[];
  /** The repository's own files that decide what is ignored. */
  readonly records: readonly string[];
  /** Whether git tracks a path. A folder's path ends with a slash, and counts as tracked if anything in it is. */
  tracks(path: string): boolean;
}

export function openRepository(top: string): Repository | undefined {
  const folder = gitFolderOf(top);
  if (folder === undefined) return undefined;
  const exclude = resolvePath(folder, readIfPresent(`${folder}/commondir`)?.trim() ?? ".", "info/exclude");
  const settings = new Map(
    askGit(top, "config", "-z", "--type=path", "--get-regexp", "^core\\.(excludesfile|ignorecase)$").map(
      (entry) => entry.split("\n", 2) as [string, string],
    ),
  );
  const personal =
    settings.get("core.excludesfile") ?? `${process.env.XDG_CONFIG_HOME || `${homedir()}/.config`}/git/ignore`;
  const tracked = once(() => withFolders(askGit(top, "ls-files", "-z", "--cached")));
  return {
    ignoresCase: /^(?:true|yes|on|1)$/i.test(settings.get("core.ignorecase") ?? ""),
    excludeFiles: [exclude, resolvePath(top, personal)],
    records: [exclude, `${folder}/index`],
    tracks: (path) => tracked().has(path.slice(childPath(top, "").length)),
  };
}

/** The files under a folder that git tracks, and that a sparse checkout has left out. */
export function absentFilesIn(folder: string): string[] {
  const top = repositoryTop(folder);
  const records = top && gitFolderOf(top);
  if (!records || !statOf(`${records}/info/sparse-checkout`)) return [];
  const skipped = askGit(top, "ls-files", "-z", "-t").filter((entry) => entry.startsWith("S "));
  return skipped
    .map((entry) => childPath(top, entry.slice(2)))
    .filter((file) => isWithin(folder, file) && !statOf(file));
}

function withFolders(files: readonly string[]): Set<string> {
  const paths = new Set(files);
  for (const file of files)
    for (let end = file.indexOf("/"); end >= 0; end = file.indexOf("/", end + 1)) paths.add(file.slice(0, end + 1));
  return paths;
}

// A git hook sets these variables for its own repository, which may not be the repository being asked.
const HOOK_VARIABLE = /^GIT_(?:DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|PREFIX)$/;

export function askGit(top: string, ...words: string[]): string[] {
  const { status, stdout } = spawnSync("git", ["-C", top, "-c", "core.fsmonitor=", ...words], {
    env: Object.fromEntries(Object.entries(process.env).filter(([name]) => !HOOK_VARIABLE.test(name))),
    encoding: "utf8",
    maxBuffer: Infinity,
    windowsHide: true,
  });
  const answer = status === 0 ? stdout : "";
  listener?.("git", [top, ...words].join("\0"), answer);
  return answer.split("\0").filter(Boolean);
}
