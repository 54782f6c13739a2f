import { ts } from "#compiler";
import { languageOf } from "../languages/index.js";
import { digestOf } from "../support/digest.js";
import { getOrCompute, keptBy, once } from "../support/once.js";
import { parse } from "../syntax/tree.js";

/** What has been worked out from one text, by name, as JSON. */
export type Facts = Record<string, unknown>;

export const isDeclarationName = (path: string): boolean => /\.d\.[mc]?ts$/.test(path);

/** A program writes a file's format and imports into its tree, so only programs that agree on these can share one. */
const treeKeyOf = keptBy((options: ts.CompilerOptions) => {
  const { module, moduleResolution, moduleDetection, jsx, jsxImportSource, importHelpers } = options;
  return [module, moduleResolution, moduleDetection, jsx, jsxImportSource, importHelpers].join();
});

interface Known {
  readonly digest?: string;
  readonly facts?: Facts | undefined;
  readonly tree?: ts.SourceFile | undefined;
}

/** One version of one file. Where its facts come from the cache, it may never be read or parsed. */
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

  /** For one look at the start of a file that may never be needed again. Its nodes need not know their parents. */
  treeUpTo(findEnd: (text: string) => number): ts.SourceFile {
    if (this.#tree || languageOf(this.path).kind !== "typescript" || this.path.includes("/node_modules/"))
      return this.tree();
    const options = { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
    return ts.createSourceFile(this.path, this.text().slice(0, findEnd(this.text())), options);
  }

  /** `compute` may look at nothing but this document, and gives JSON. */
  fact<Value>(name: string, compute: (document: Document) => Value): Value {
    if (!(name in this.#facts)) this.#facts[name] = compute(this);
    return this.#facts[name] as Value;
  }

  /** The tree for a program with these options. The first to ask gets `tree()`. */
  treeFor(options: ts.CompilerOptions): ts.SourceFile {
    const parsed = (): ts.SourceFile => (this.#trees.size === 0 ? this.tree() : parse(this.path, this.text()));
    return getOrCompute(this.#trees, treeKeyOf(options), parsed);
  }
}
