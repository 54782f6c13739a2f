// The standard library of one TypeScript version, as input for the bundled checker.
import { getLibFiles, ts } from "#compiler";
import { childPath } from "../source/paths.js";
import { readIfPresent } from "../source/read.js";
import { once } from "../support/once.js";

/** The virtual folder in which every program sees its standard library, wherever the files really are. */
export const LIBRARY_FOLDER = "/node_modules/typescript/lib";

export const isLibraryPath = (path: string): boolean => path.startsWith(`${LIBRARY_FOLDER}/lib.`);

export const isLibraryFile = ({ fileName }: ts.SourceFile): boolean => isLibraryPath(fileName);

const nameOf = (path: string): string => path.slice(path.lastIndexOf("/") + 1);

export class Library {
  readonly #read: (name: string) => string | undefined;
  readonly #texts = new Map<string, string | undefined>();
  readonly #parsed = new Map<string, ts.SourceFile>();

  constructor(read: (name: string) => string | undefined) {
    this.#read = read;
  }

  text(path: string): string | undefined {
    const name = nameOf(path);
    if (!this.#texts.has(name)) this.#texts.set(name, this.#read(name));
    return this.#texts.get(name);
  }

  parse(path: string, options: ts.CreateSourceFileOptions): ts.SourceFile | undefined {
    const text = this.text(path);
    if (text === undefined) return undefined;
    const file = this.#parsed.get(path) ?? ts.createSourceFile(path, text, options);
    this.#parsed.set(path, file);
    return file;
  }

  /**
   * The library files that these options load. They are listed explicitly, since the bundled compiler may have other
   * names for them.
   */
  filesFor(options: ts.CompilerOptions): string[] {
    const asNamedHere = (name: string): string =>
      this.text(name) === undefined ? name.replace(/^lib\.es\d+\./, "lib.esnext.") : name;
    const names = new Set((options.lib ?? [ts.getDefaultLibFileName(options)]).map(asNamedHere));
    for (const name of names)
      for (const [, part = ""] of (this.text(name) ?? "").matchAll(/^\/\/\/ *<reference lib="(.*?)"/gm))
        names.add(`lib.${part}.d.ts`);
    return [...names].filter((name) => this.text(name) !== undefined);
  }
}

const bundledFiles = once(() => new Map(getLibFiles().map((file) => [file.fileName, file])));

export const BUNDLED_LIBRARY = new Library((name) => bundledFiles().get(name)?.text);

/**
 * The bundled checker needs the iterable types with the three type parameters that they have had since 5.6. It does not
 * print the defaults.
 */
const withIteratorParameters = (text: string | undefined): string | undefined =>
  text?.replace(/^(interface (?:Async)?Iterable(?:Iterator)?<T)>/gm, "$1, TReturn = any, TNext = any>");

/** The bundled library has no doc comments, and forwarded members must come out the same under every version. */
const withoutDocs = (text: string | undefined): string | undefined => text?.replace(/\/\*\*[^]*?\*\//g, "");

// Cached across runs, since one version's library files never change.
const installed = new Map<string, Library>();

export function libraryIn(folder: string, version: string): Library {
  const key = `${version} ${folder}`;
  const library =
    installed.get(key) ??
    new Library((name) => withIteratorParameters(withoutDocs(readIfPresent(childPath(folder, name)))));
  installed.set(key, library);
  return library;
}
