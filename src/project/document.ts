import { ts } from "#compiler";
import { languageOf } from "../languages/index.js";
import { digestOf } from "../support/digest.js";
import { getOrCompute, keptBy, once } from "../support/once.js";
import { parse } from "../syntax/tree.js";

/** Values computed from one file's text, by name. They must be JSON, as the cache stores them. */
export type Facts = Record<string, unknown>;

export const isDeclarationName = (path: string): boolean => /\.d\.[mc]?ts$/.test(path);

/**
 * A program writes a file's module format and imports into its tree, so only programs that agree on these options share
 * a tree.
 */
const treeKeyOf = keptBy((options: ts.CompilerOptions) => {
  const { module, moduleResolution, moduleDetection, jsx, jsxImportSource, importHelpers } = options;
  return [module, moduleResolution, moduleDetection, jsx, jsxImportSource, importHelpers].join();
});

interface Known {
  readonly digest?: string;
  readonly facts?: Facts | undefined;
  readonly tree?: ts.SourceFile | undefined;
}

/** One version of one file. If its facts come from the cache, the file may never be read or parsed. */
export class Document {
  readonly path: string;
  readonly text: () => string;
  readonly digest: () => string;
  #tree: ts.SourceFile | undefined;
  readonly #facts: Facts;
  readonly #trees = new Map<string, ts.SourceFile>();

  constructor(path: string, read: () => string, { digest, facts = {}, tree }: Known = {}) {
    this.path = path;
    this.text = once(read);
    this.digest = once(() => digest ?? digestOf(this.text()));
    this.#tree = tree;
    this.#facts = facts;
  }

  readonly tree = (): ts.SourceFile => (this.#tree ??= parse(this.path, this.text()));

  /**
   * Parses only the start of the file where that is possible. The tree is not kept, and its nodes may lack `parent`.
   */
  treeUpTo(findEnd: (text: string) => number): ts.SourceFile {
    if (this.#tree || languageOf(this.path).kind !== "typescript" || this.path.includes("/node_modules/"))
      return this.tree();
    const options = { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
    return ts.createSourceFile(this.path, this.text().slice(0, findEnd(this.text())), options);
  }

  /** Computes a value once for this content. `compute` must depend only on this document, and must return JSON. */
  fact<Value>(name: string, compute: (document: Document) => Value): Value {
    if (!(name in this.#facts)) this.#facts[name] = compute(this);
    return this.#facts[name] as Value;
  }

  /** The tree for a program with these options. The first program to ask shares `tree()`. */
  treeFor(options: ts.CompilerOptions): ts.SourceFile {
    const parsed = (): ts.SourceFile => (this.#trees.size === 0 ? this.tree() : parse(this.path, this.text()));
    return getOrCompute(this.#trees, treeKeyOf(options), parsed);
  }
}
