// The syntax trees that programs share.
import { ts } from "#compiler";

export const isDeclarationName = (path: string): boolean => /\.d\.[mc]?ts$/.test(path);

/** A tree whose object can be handed out before its text is read. */
export class Tree {
  readonly #path: string;
  readonly #read: () => string | undefined;
  #file: ts.SourceFile | undefined;
  #state: "unread" | "missing" | "parsed" = "unread";

  constructor(path: string, read: () => string | undefined) {
    this.#path = path;
    this.#read = read;
  }

  /** The very object that `parsed` gives, which until then has only its name. */
  get reserved(): ts.SourceFile {
    return (this.#file ??= { fileName: this.#path } as ts.SourceFile);
  }

  parsed(options: ts.CreateSourceFileOptions): ts.SourceFile | undefined {
    if (this.#state === "unread") {
      const text = this.#read();
      // Its nodes get their parents when it is bound, so it can still move into another object.
      const file = text === undefined ? undefined : ts.createSourceFile(this.#path, text, options);
      if (file && this.#file) Object.setPrototypeOf(Object.assign(this.#file, file), Object.getPrototypeOf(file) as object);
      this.#file ??= file;
      this.#state = file ? "parsed" : "missing";
    }
    return this.#state === "parsed" ? this.#file : undefined;
  }
}
