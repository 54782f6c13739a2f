// The cache's folder of JSON files. Errors here are never reported: they only cost a cache miss.
import { isAscii } from "node:buffer";
import { randomBytes } from "node:crypto";
import fs from "node:fs";
import { ancestors, childPath, statOf } from "../source/paths.js";
import { digestOf } from "../support/digest.js";

const MAX_FILES = 32;
const MAX_BYTES = 128 * 1024 * 1024;

export interface CacheLocation {
  readonly root: string;
  /** Whether to make a cache even for a root that is in no package. */
  readonly isRequired: boolean;
}

/**
 * The folder whose `node_modules` holds the cache: the project's nearest that has one, or else the nearest with a
 * package.json.
 */
function homeOf({ root, isRequired }: CacheLocation): string | undefined {
  const has = (folder: string, name: string): boolean => statOf(childPath(folder, name)) !== undefined;
  const above = ancestors(root);
  const top = above.findIndex((folder) => has(folder, ".git"));
  const inside = top < 0 ? above : above.slice(0, top + 1);
  return (
    inside.find((folder) => has(folder, "node_modules") && (folder === root || has(folder, "package.json"))) ??
    inside.find((folder) => has(folder, "package.json")) ??
    (isRequired ? root : undefined)
  );
}

export function makeCacheFolder(location: CacheLocation): string | undefined {
  const home = statOf(location.root)?.isDirectory() ? homeOf(location) : undefined;
  if (home === undefined) return undefined;
  const folder = childPath(home, "node_modules/.cache/ts-geci");
  // The project may have had no node_modules before, and so may not ignore it.
  if (fs.mkdirSync(folder, { recursive: true }) !== undefined) fs.writeFileSync(`${folder}/.gitignore`, "*\n");
  return folder;
}

export class Store<Entry> {
  readonly #folder: string;
  readonly #key: string;
  readonly #file: string;

  /** `name` chooses the file. An entry is read back only under the `key` that it was written with. */
  private constructor(folder: string, name: string, key: string) {
    this.#folder = folder;
    this.#key = key;
    this.#file = `${folder}/${digestOf(name)}.json`;
  }

  /** Creates the cache folder now, so that this run sees the same folder listings as the next run will. */
  static open<Entry>(location: CacheLocation, name: string, key: string): Store<Entry> | undefined {
    try {
      const folder = makeCacheFolder(location);
      return folder === undefined ? undefined : new Store(folder, name, key);
    } catch {
      return undefined;
    }
  }

  read(): Entry | undefined {
    try {
      const stats = fs.statSync(this.#file);
      if (!stats.isFile() || stats.size > MAX_BYTES) return undefined;
      const bytes = fs.readFileSync(this.#file);
      const body = bytes.subarray(bytes.indexOf(",") + 1, -1);
      const isIntact = bytes.toString("latin1", 0, bytes.length - body.length - 1) === this.#headOf(body);
      return isIntact ? (JSON.parse(body.toString(isAscii(body) ? "latin1" : "utf8")) as Entry) : undefined;
    } catch {
      return undefined;
    }
  }

  write(entry: Entry): void {
    const temporary = `${this.#file}.${randomBytes(4).toString("hex")}`;
    try {
      try {
        const body = Buffer.from(JSON.stringify(entry));
        fs.writeFileSync(temporary, Buffer.concat([Buffer.from(this.#headOf(body)), body, Buffer.from("]")]), {
          flag: "wx",
        });
        fs.renameSync(temporary, this.#file);
      } finally {
        fs.rmSync(temporary, { force: true });
      }
      this.#evict();
    } catch {
      // The next run does the work again.
    }
  }

  /** The hash covers the key and the body, so it detects both a damaged file and a file written under another key. */
  #headOf(body: Buffer): string {
    return `["${digestOf(this.#key + digestOf(body))}",`;
  }

  /** Deletes the oldest cache files beyond the limits. */
  #evict(): void {
    const files = fs
      .readdirSync(this.#folder)
      .filter((name) => /^[\w-]{22}\.json/.test(name))
      .map((name) => ({ path: `${this.#folder}/${name}`, stats: statOf(`${this.#folder}/${name}`) }))
      .sort((a, b) => (b.stats?.mtimeMs ?? 0) - (a.stats?.mtimeMs ?? 0));
    let total = 0;
    for (const [index, { path, stats }] of files.entries()) {
      total += stats?.size ?? 0;
      if (index >= MAX_FILES || total > MAX_BYTES) fs.rmSync(path, { force: true });
    }
  }
}
