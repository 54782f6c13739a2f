import type fs from "node:fs";
import type { Report } from "../report/diagnostic.js";
import { Git, keepsFile, type GitRules } from "./gitignore.js";
import { childPath, realPath, statOf, type Kind } from "./paths.js";
import { listFolder, unreadable } from "./read.js";

export interface FoundFile {
  readonly path: string;
  readonly real: string;
}

export interface Selection {
  readonly takesFile: (path: string) => boolean;
  readonly entersFolder: (path: string) => boolean;
}

const SKIPPED_FOLDERS = new Set(["node_modules", ".git"]);

/** Lists the files under folders as git would, and also follows symbolic links. */
export class Walker {
  /** The real paths of the folders that were listed. */
  readonly folders = new Set<string>();
  readonly git: Git;
  readonly #root: string;
  readonly #report: Report;

  constructor(root: string, report: Report) {
    this.git = new Git(realPath(root));
    this.#root = root;
    this.#report = report;
  }

  filesIn(start: string, selection: Selection): FoundFile[] {
    const real = realPath(start);
    const rules = this.git.named(real);
    const files = this.#walk(start, rules, selection);
    // `out/*` hides a folder just as `out/` does, so naming the folder overrides that pattern too.
    const hidesAll = (): boolean => start !== this.#root && !keepsFile(childPath(real, "any name.ts"), rules);
    return files.length === 0 && hidesAll() ? this.#walk(start, { ...rules, layers: [] }, selection) : files;
  }

  #walk(start: string, startRules: GitRules, { takesFile, entersFolder }: Selection): FoundFile[] {
    const files: FoundFile[] = [];
    const visited = new Set<string>();
    // Symbolic links are followed last, so that a file is found under its own path if it has one.
    const links: (() => void)[] = [];

    const visit = (folder: string, realFolder: string, rules: GitRules): void => {
      if (visited.has(realFolder)) return;
      visited.add(realFolder);
      this.folders.add(realFolder);
      for (const entry of this.#list(folder)) {
        if (SKIPPED_FOLDERS.has(entry.name)) continue;
        const [path, place] = [childPath(folder, entry.name), childPath(realFolder, entry.name)];
        const add = (kind: Kind | undefined, real: string): void => {
          if (kind?.isFile() && takesFile(path) && keepsFile(place, rules)) files.push({ path, real });
          const inside = kind?.isDirectory() && entersFolder(path) && this.git.inside(place, rules);
          if (inside) visit(path, real, real === place ? inside : this.git.named(real));
        };
        if (entry.isSymbolicLink()) links.push(() => add(statOf(path), realPath(path)));
        else add(entry, place);
      }
    };

    visit(start, realPath(start), startRules);
    for (const follow of links) follow();
    return files;
  }

  #list(folder: string): fs.Dirent[] {
    try {
      return listFolder(folder);
    } catch (error) {
      if (statOf(folder)) this.#report(unreadable(this.#root, folder, error).finding);
      return [];
    }
  }
}
