// What "#compiler" resolves to at run time. Importing the compiler directly would make Node scan megabytes for export
// names, and the entry of @ts-morph/common holds the text of every standard library, which most runs never need.
import type * as Common from "@ts-morph/common";
import fs from "node:fs";
import { createRequire } from "node:module";

const require = createRequire(import.meta.url);

const LIB_ENTRY = 'fileName: "lib.';

let compiler: object | undefined;

/** The compiler's exports are slow getters, so each is copied onto `ts` on first use. */
function take(name: PropertyKey): unknown {
  const value: unknown = Reflect.get((compiler ??= require("@ts-morph/common/dist/typescript.js") as object), name);
  Object.defineProperty(ts, name, { value });
  return value;
}

/**
 * Loads the compiler on first use. No module may use `ts` at its top level, or a cached run would load the compiler
 * too.
 */
export const ts = Object.create(new Proxy({}, { get: (_, name) => take(name) })) as object;

const loadLibFiles: typeof Common.getLibFiles = () => (require("@ts-morph/common") as typeof Common).getLibFiles();

/**
 * Cuts each library's text out of the source of @ts-morph/common on demand, without running that source. If the source
 * has an unexpected layout, it falls back to loading the package.
 */
export const getLibFiles: typeof Common.getLibFiles = () => {
  const source = fs.readFileSync(require.resolve("@ts-morph/common"));
  const files: ReturnType<typeof Common.getLibFiles> = [];
  for (let at = source.indexOf(LIB_ENTRY); at >= 0; at = source.indexOf(LIB_ENTRY, at + 1)) {
    const [head, fileName] = /^fileName: "([\w.]+)",\s+text: (?=")/.exec(source.toString("latin1", at, at + 200)) ?? [];
    if (!head || !fileName) return loadLibFiles();
    const start = at + head.length;
    files.push({
      fileName,
      get text() {
        try {
          return JSON.parse(source.toString("utf8", start, source.indexOf("\n", start))) as string;
        } catch {
          return loadLibFiles().find((file) => file.fileName === fileName)?.text ?? "";
        }
      },
    });
  }
  return files.length > 0 ? files : loadLibFiles();
};
