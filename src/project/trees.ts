// The syntax trees that programs share.
import { ts } from "#compiler";
import type { Project } from "./tsconfig.js";

export const isDeclarationName = (path: string): boolean => /\.d\.[mc]?ts$/.test(path);

type Parse = (options: ts.CreateSourceFileOptions) => ts.SourceFile | undefined;

/** A tree whose object can be handed out before its text is parsed. */
export class Tree {
  readonly #path: string;
  readonly #parse: Parse;
  #file: ts.SourceFile | undefined;
  #state: "unread" | "missing" | "parsed" = "unread";

  constructor(path: string, parse: Parse) {
    this.#path = path;
    this.#parse = parse;
  }

  /** One that is there already. */
  static of(file: ts.SourceFile): Tree {
    const tree = new Tree(file.fileName, () => file);
    tree.parsed();
    return tree;
  }

  get isParsed(): boolean {
    return this.#state === "parsed";
  }

  /** The very object that `parsed` gives, which until then has only its name. */
  get reserved(): ts.SourceFile {
    return (this.#file ??= { fileName: this.#path } as ts.SourceFile);
  }

  /** Only the first call's options count. */
  parsed(options: ts.CreateSourceFileOptions = { languageVersion: ts.ScriptTarget.Latest }): ts.SourceFile | undefined {
    if (this.#state === "unread") {
      const file = this.#parse(options);
      if (file && this.#file) moveInto(this.#file, file);
      this.#file ??= file;
      this.#state = file ? "parsed" : "missing";
    }
    return this.isParsed ? this.#file : undefined;
  }
}

function moveInto(reserved: ts.SourceFile, file: ts.SourceFile): void {
  Object.setPrototypeOf(Object.assign(reserved, file), Object.getPrototypeOf(file) as object);
  ts.forEachChild(file, (child) => void Object.assign(child, { parent: reserved }));
}

/** A marked file as one round sees it, in place of what is on the disk. */
export interface Overlay {
  readonly path: string;
  readonly text: string;
  readonly tree: Tree;
  readonly project: Project;
}
