import { encode } from "./encoding.js";
import { childPath, relativePath, statOf } from "./paths.js";
import { readIfPresent, readSource, type SourceText } from "./read.js";

/** The files on disk, overlaid with texts in memory. */
export class Files {
  readonly #memory: ReadonlyMap<string, string>;

  constructor(memory: ReadonlyMap<string, string> = new Map()) {
    this.#memory = memory;
  }

  get inMemory(): string[] {
    return [...this.#memory.keys()];
  }

  isInMemory(path: string): boolean {
    return this.#memory.has(path);
  }

  text(path: string): string | undefined {
    return this.#memory.get(path) ?? readIfPresent(path);
  }

  /** Throws a Problem if the file cannot be read. */
  source(root: string, path: string): SourceText {
    const text = this.#memory.get(path);
    if (text === undefined) return readSource(root, path);
    const encoding = { name: "utf-8", bom: false } as const;
    return { path, name: relativePath(root, path), bytes: encode(text, encoding), encoding, text };
  }

  hasFile(path: string): boolean {
    return this.#memory.has(path) || statOf(path)?.isFile() === true;
  }

  hasFolder(path: string): boolean {
    return (
      statOf(path)?.isDirectory() === true ||
      [...this.#memory.keys()].some((file) => file.startsWith(childPath(path, "")))
    );
  }
}
