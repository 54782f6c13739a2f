import { Files } from "../../source/files.js";
import { realPath, relativePath } from "../../source/paths.js";
import type { SourceText } from "../../source/read.js";

/** Finds the editor's unsaved text, which is stored under its real path, even if a run asks through a symbolic link. */
export class UnsavedFiles extends Files {
  readonly #unsaved: ReadonlyMap<string, string>;

  constructor(unsaved: ReadonlyMap<string, string>) {
    super(unsaved);
    this.#unsaved = unsaved;
  }

  override isInMemory(path: string): boolean {
    return super.isInMemory(this.#keyOf(path));
  }

  override text(path: string): string | undefined {
    return super.text(this.#keyOf(path));
  }

  override source(root: string, path: string): SourceText {
    return { ...super.source(root, this.#keyOf(path)), path, name: relativePath(root, path) };
  }

  #keyOf(path: string): string {
    const real = this.#unsaved.size > 0 ? realPath(path) : path;
    return this.#unsaved.has(real) ? real : path;
  }
}
