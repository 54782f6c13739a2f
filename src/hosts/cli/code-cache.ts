// A V8 code cache for ts-geci and the TypeScript compiler, for versions of Node that have no compile cache. The cache
// holds executable code, so it lives outside the project, in a folder that only this user can write to. This module
// runs before the core bundle is loaded, and so must not import from it.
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
const THREAD_SAVES_AFTER_MS = 1000;

/** Makes the core bundle and the compiler load through the code cache, when they are first required. */
export function enableCodeCache(): void {
  if ("enableCompileCache" in Module || process.env.NODE_DISABLE_COMPILE_CACHE) return;
  const require = createRequire(import.meta.url);
  for (const file of [require.resolve("#core"), require.resolve("@ts-morph/common/dist/typescript.js")]) {
    const entry = Object.assign(new Module(file), { filename: file, loaded: true });
    let exports: unknown;
    const get = (): unknown => (exports ??= requireCached(file, ownFolder()));
    require.cache[file] ??= Object.defineProperty(entry, "exports", { get });
  }
}

/**
 * Runs a CommonJS file with its cached code from `folder`. If there is none, the code is saved when the process exits.
 */
function requireCached(file: string, folder: string | undefined): unknown {
  const source = wrapped(file);
  // Cached code is valid for one V8 version and set of flags, and contains the path of its source.
  const name = createHash("sha256").update(`${cachedDataVersionTag()} ${file}`).digest("hex").slice(0, 24);
  const cacheFile = folder && path.join(folder, name);
  // V8 checks only the source's length, so the digest guards against a changed source or damaged code.
  const digestWith = (code: Buffer): Buffer => createHash("sha256").update(source).update(code).digest();
  const bytes = cacheFile ? quietly(() => fs.readFileSync(cacheFile)) : undefined;
  const code = bytes?.subarray(DIGEST_BYTES);
  const cachedData = code && bytes?.subarray(0, DIGEST_BYTES).equals(digestWith(code)) ? code : undefined;
  const script = new Script(source.toString(isAscii(source) ? "latin1" : "utf8"), { filename: file, cachedData });
  if (folder && cacheFile && (!cachedData || script.cachedDataRejected)) {
    const save = (): void => {
      process.off("exit", save);
      clearTimeout(later);
      quietly(() => {
        const made = script.createCachedData();
        fs.writeFileSync(cacheFile, Buffer.concat([digestWith(made), made]));
        prune(folder);
      });
    };
    // A thread may be terminated without an exit event, so it saves its code shortly after starting.
    const later = isMainThread ? undefined : setTimeout(save, THREAD_SAVES_AFTER_MS).unref();
    process.once("exit", save);
  }
  const module = { exports: {} };
  const run = script.runInThisContext() as (...scope: unknown[]) => void;
  run.call(module.exports, module.exports, createRequire(file), module, file, path.dirname(file));
  return module.exports;
}

/** Reads the file straight into Node's module wrapper, to avoid copying several megabytes. */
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
