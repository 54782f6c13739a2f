// What "#compiler" is at run time. An import would have Node scan megabytes for export names, and the package's own
// entry holds the text of every standard library, which most runs never need.
import type * as Common from "@ts-morph/common";
import fs from "node:fs";
import { createRequire } from "node:module";

const require = createRequire(import.meta.url);

const LIB_ENTRY = 'fileName: "lib.';

let compiler: object | undefined;

/** The compiler's exports are getters, which are slow, so each is copied when it is first used. */
function take(name: PropertyKey): unknown {
  const value: unknown = Reflect.get((compiler ??= require("@ts-morph/common/dist/typescript.js") as object), name);
  Object.defineProperty(ts, name, { value });
  return value;
}

/** The first use loads the compiler, so no module may use it while it loads: a cached run goes without. */
export const ts = Object.create(new Proxy({}, { get: (_, name) => take(name) })) as object;

const loadLibFiles: typeof Common.getLibFiles = () => (require("@ts-morph/common") as typeof Common).getLibFiles();

/** Takes a text from the entry's source when it is asked for. An entry that is laid out otherwise is loaded after all. */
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
