import { posix } from "node:path";
import type { Files } from "../source/files.js";
import { ancestors, childPath, realPath } from "../source/paths.js";
import { getOrCompute } from "../support/once.js";
import { Document, type Facts } from "./document.js";

/** The state that outlives a `Disk`: in the cache between runs, and in memory between saves. */
export interface DiskMemory {
  /** Each file's facts, with the digest of the content that they were computed from. */
  readonly facts: Map<string, readonly [digest: string, facts: Facts]>;
  /**
   * The files that imports resolve to. They are valid until a file is deleted, or a file that was looked for appears.
   */
  readonly resolutions: Map<string, readonly string[]>;
  /** Undefined for a file that cannot be read. */
  readonly digestOf: (path: string) => string | undefined;
}

/**
 * A cached view of the saved files. After an edit call `forget`. After files are added or deleted, make a new `Disk`.
 */
export class Disk {
  readonly files: Files;
  readonly resolutions: DiskMemory["resolutions"];
  readonly #memory: DiskMemory | undefined;
  readonly #realPaths = new Map<string, string>();
  readonly #isFile = new Map<string, boolean>();
  readonly #isFolder = new Map<string, boolean>();
  readonly #manifests = new Map<string, string | undefined>();
  readonly #sources = new Set<string>();
  readonly #documents = new Map<string, Document | undefined>();

  constructor(files: Files, memory?: DiskMemory) {
    this.files = files;
    this.#memory = memory;
    this.resolutions = memory?.resolutions ?? new Map<string, readonly string[]>();
  }

  readonly realPath = (path: string): string => getOrCompute(this.#realPaths, path, () => realPath(path));

  readonly hasFile = (path: string): boolean => getOrCompute(this.#isFile, path, () => this.files.hasFile(path));

  readonly hasFolder = (path: string): boolean =>
    getOrCompute(this.#isFolder, path.replace(/(?<=.)\/$/, ""), () => this.files.hasFolder(path));

  readonly textOf = (path: string): string | undefined => this.documentAt(path)?.text();

  documentAt(path: string): Document | undefined {
    return getOrCompute(this.#documents, path, () => {
      const memory = this.files.isInMemory(path) ? undefined : this.#memory;
      if (!memory) {
        const text = this.files.text(path);
        return text === undefined ? undefined : new Document(path, () => text);
      }
      const digest = memory.digestOf(path);
      if (digest === undefined) return undefined;
      if (memory.facts.get(path)?.[0] !== digest) memory.facts.set(path, [digest, {}]);
      return new Document(path, () => this.files.text(path) ?? "", { digest, facts: memory.facts.get(path)?.[1] });
    });
  }

  /** The package.json nearest to a file. */
  manifestOf(path: string): string | undefined {
    const folder = posix.dirname(path);
    return getOrCompute(this.#manifests, folder, () => {
      const manifest = childPath(folder, "package.json");
      return this.hasFile(manifest) ? manifest : folder === path ? undefined : this.manifestOf(folder);
    });
  }

  /** The `type` in a file's nearest package.json, which decides how the file's imports are resolved. */
  packageTypeOf(path: string): string {
    const manifest = this.manifestOf(path);
    return (manifest && this.documentAt(manifest)?.fact("type", typeIn)) ?? "";
  }

  /** Pretends that a file exists, because the run is going to create it and imports of it must resolve. */
  expect(path: string): void {
    if (this.hasFile(path)) return;
    for (const [key, targets] of this.resolutions) if (targets.length === 0) this.resolutions.delete(key);
    this.#isFile.set(path, true);
    for (const folder of ancestors(path).slice(1)) this.#isFolder.set(folder, true);
  }

  /** Drops the cached content of files that were edited. */
  forget(paths: Iterable<string>): void {
    for (const path of paths) this.#documents.delete(path);
  }

  /** Whether a file is among the configured sources. Only in those are regions told apart from the user's code. */
  isSource(path: string): boolean {
    return this.#sources.has(path);
  }

  /** Records the source files with their real paths, which also saves asking the disk about them again. */
  noteSources(realPaths: ReadonlyMap<string, string>): void {
    for (const [path, real] of realPaths) {
      this.#realPaths.set(path, real);
      this.#isFile.set(path, true);
      this.#sources.add(path).add(real);
    }
  }
}

function typeIn(manifest: Document): string {
  try {
    return String((JSON.parse(manifest.text()) as { type?: unknown }).type);
  } catch {
    return "";
  }
}
