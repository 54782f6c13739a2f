// The imports that checkers have followed. A type can have come from another file by no other way, globals aside.
import type { ts } from "#compiler";
import { withProgramInternals } from "../compiler/internals.js";
import { isAmbient } from "./dependence.js";

/** Stands for the files that declare globals, which any file may see. */
export const ANY_FILE = "*";

export class FollowedImports {
  readonly #importers = new Map<string, Set<string>>();
  readonly #realPath: (path: string) => string;

  constructor(realPath: (path: string) => string) {
    this.#realPath = realPath;
  }

  /** Before its checker starts. */
  watch(program: ts.Program): void {
    const internals = withProgramInternals(program);
    const { getResolvedModule } = internals;
    internals.getResolvedModule = (file, name, mode) => {
      const found = getResolvedModule(file, name, mode);
      const target = found?.resolvedModule?.resolvedFileName;
      if (target !== undefined) this.#note(isAmbient(file) ? ANY_FILE : this.#realPath(file.fileName), target);
      return found;
    };
  }

  /** By real paths. Nothing is ever taken out, since results of earlier rounds and runs may rest on it. */
  importersOf(path: string): Iterable<string> {
    return this.#importers.get(path) ?? [];
  }

  #note(importer: string, target: string): void {
    const path = this.#realPath(target);
    if (!this.#importers.get(path)?.add(importer)) this.#importers.set(path, new Set([importer]));
  }
}
