// Keeps what V8 compiles of ts-geci and of the TypeScript compiler, for a Node that has no compile cache of its own.
// That is code to be run, so it stays out of the project, in a folder that only this user can write to.
// This runs before the core is loaded, and so imports nothing of it.
import { isAscii } from "node:buffer";
import { createHash } from "node:crypto";
import fs from "node:fs";
import Module, { createRequire } from "node:module";
import os from "node:os";
import path from "node:path";
import { cachedDataVersionTag } from "node:v8";
import { Script } from "node:vm";
import { isMainThread } from "node:worker_threads";

const DIGEST_BYTES = 32;
const MAX_FILES = 16;
const THREAD_KEEPS_AFTER_MS = 1000;

/** Has each load from its kept code, if it comes to be loaded at all. */
export function keepCode(): void {
  if ("enableCompileCache" in Module || process.env.NODE_DISABLE_COMPILE_CACHE) return;
  const require = createRequire(import.meta.url);
  for (const file of [require.resolve("#core"), require.resolve("@ts-morph/common/dist/typescript.js")]) {
    const entry = Object.assign(new Module(file), { filename: file, loaded: true });
    let exports: unknown;
    const get = (): unknown => (exports ??= requireKept(file, ownFolder()));
    require.cache[file] ??= Object.defineProperty(entry, "exports", { get });
  }
}

/** Runs a CommonJS file. Its code comes from `folder`, or else goes there when the process ends. */
function requireKept(file: string, folder: string | undefined): unknown {
  const source = wrapped(file);
  // The code holds for one V8 under one set of flags, and knows the path that it came from.
  const name = createHash("sha256").update(`${cachedDataVersionTag()} ${file}`).digest("hex").slice(0, 24);
  const kept = folder && path.join(folder, name);
  // V8 compares only the source's length, and trusts the rest.
  const digestWith = (code: Buffer): Buffer => createHash("sha256").update(source).update(code).digest();
  const bytes = kept ? quietly(() => fs.readFileSync(kept)) : undefined;
  const code = bytes?.subarray(DIGEST_BYTES);
  const cachedData = code && bytes?.subarray(0, DIGEST_BYTES).equals(digestWith(code)) ? code : undefined;
  const script = new Script(source.toString(isAscii(source) ? "latin1" : "utf8"), { filename: file, cachedData });
  if (folder && kept && (!cachedData || script.cachedDataRejected)) {
    const keep = (): void => {
      process.off("exit", keep);
      clearTimeout(later);
      quietly(() => {
        const made = script.createCachedData();
        fs.writeFileSync(kept, Buffer.concat([digestWith(made), made]));
        prune(folder);
      });
    };
    // A thread may be stopped with no word, so it keeps what it has after its first work.
    const later = isMainThread ? undefined : setTimeout(keep, THREAD_KEEPS_AFTER_MS).unref();
    process.once("exit", keep);
  }
  const module = { exports: {} };
  const run = script.runInThisContext() as (...scope: unknown[]) => void;
  run.call(module.exports, module.exports, createRequire(file), module, file, path.dirname(file));
  return module.exports;
}

/** The file inside a module's function, with no copy made of its megabytes. */
function wrapped(file: string): Buffer {
  const [head = "", tail = ""] = Module.wrap("\0").split("\0");
  const handle = fs.openSync(file, "r");
  try {
    const { size } = fs.fstatSync(handle);
    const bytes = Buffer.allocUnsafe(head.length + size + tail.length);
    let end = bytes.write(head);
    for (let read = 1; read > 0; end += read) read = fs.readSync(handle, bytes, end, head.length + size - end, null);
    return bytes.subarray(0, end + bytes.write(tail, end));
  } finally {
    fs.closeSync(handle);
  }
}

function prune(folder: string): void {
  const files = fs.readdirSync(folder).map((name) => path.join(folder, name));
  const ages = new Map(files.map((file) => [file, fs.statSync(file).mtimeMs]));
  for (const [file] of [...ages].sort(([, a], [, b]) => b - a).slice(MAX_FILES)) fs.rmSync(file);
}

function ownFolder(): string | undefined {
  const user = process.getuid?.();
  if (user === undefined) return undefined;
  const folder = path.join(os.tmpdir(), `ts-geci-code-${user}`);
  quietly(() => fs.mkdirSync(folder, { mode: 0o700 }));
  const stat = quietly(() => fs.lstatSync(folder));
  return stat?.isDirectory() && stat.uid === user && (stat.mode & 0o077) === 0 ? folder : undefined;
}

function quietly<T>(step: () => T): T | undefined {
  try {
    return step();
  } catch {
    return undefined;
  }
}
