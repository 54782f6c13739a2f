// Keeps what V8 compiles of the TypeScript compiler, for a Node that has no compile cache of its own.
// That is code to be run, so it stays out of the project, in a folder that only this user can write to.
import { createHash } from "node:crypto";
import fs from "node:fs";
import Module, { createRequire } from "node:module";
import os from "node:os";
import path from "node:path";
import { Script } from "node:vm";
import { once } from "../support/once.js";

const DIGEST_BYTES = 32;

/** Has the compiler load from the kept code, if it comes to be loaded at all. */
export function keepCompilerCode(): void {
  if ("enableCompileCache" in Module || process.env.NODE_DISABLE_COMPILE_CACHE) return;
  const require = createRequire(import.meta.url);
  const file = require.resolve("@ts-morph/common/dist/typescript.js");
  const entry = Object.assign(new Module(file), { filename: file, loaded: true });
  require.cache[file] ??= Object.defineProperty(entry, "exports", { get: once(() => requireKept(file, ownFolder())) });
}

/** Runs a CommonJS file. Its code comes from `folder`, or else goes there when the process ends. */
function requireKept(file: string, folder: string | undefined): unknown {
  const source = fs.readFileSync(file);
  const kept = folder && path.join(folder, `${process.version}-${process.arch}-${source.length}`);
  // V8 compares only the source's length, and trusts the rest.
  const digestWith = (code: Buffer): Buffer => createHash("sha256").update(source).update(code).digest();
  const bytes = kept ? quietly(() => fs.readFileSync(kept)) : undefined;
  const code = bytes?.subarray(DIGEST_BYTES);
  const cachedData = code && bytes?.subarray(0, DIGEST_BYTES).equals(digestWith(code)) ? code : undefined;
  const script = new Script(Module.wrap(source.toString()), { filename: file, cachedData });
  if (kept && (!cachedData || script.cachedDataRejected))
    process.once("exit", () => {
      const made = script.createCachedData();
      quietly(() => fs.writeFileSync(kept, Buffer.concat([digestWith(made), made])));
    });
  const module = { exports: {} };
  const run = script.runInThisContext() as (...scope: unknown[]) => void;
  run.call(module.exports, module.exports, createRequire(file), module, file, path.dirname(file));
  return module.exports;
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
