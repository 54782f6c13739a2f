import { randomBytes } from "node:crypto";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import type * as Lockfile from "proper-lockfile";
import { messageOf, Problem } from "../report/diagnostic.js";
import { realPath, statOf } from "./paths.js";

// A lock is held for milliseconds, so one this old was left by a process that died.
const STALE_LOCK_MS = 5000;
// At four bytes each, this stays under the 255 bytes of a file name. Files that share a name then share a lock.
const MAX_NAME_CHARACTERS = 56;
const LOCK = "geci-lock";
const LOCK_WAIT_MS = 3 * STALE_LOCK_MS;

/** Replaces a file in one step. Returns false, and leaves it alone, if it no longer holds `expected`. */
export function replaceFile(file: string, expected: Buffer, bytes: Buffer): boolean {
  try {
    const real = fs.realpathSync.native(file);
    return whileLocked(real, () => {
      const temporary = sibling(real, `${randomBytes(4).toString("hex")}.geci-tmp`);
      try {
        writeLike(fs.statSync(real), temporary, bytes);
        // Compared last, because an editor takes no lock.
        if (!fs.readFileSync(real).equals(expected)) return false;
        fs.renameSync(temporary, real);
        return true;
      } finally {
        fs.rmSync(temporary, { force: true });
      }
    });
  } catch (error) {
    if (!statOf(file)) throw vanished();
    throw new Problem({
      code: "write-failed",
      message: `This file could not be written: ${messageOf(error)}`,
      remedy: "Check the folder's permissions and the free space, then run again.",
    });
  }
}

/** Removes the lock and the temporary file of a run that was killed while it wrote this file. */
export function clearLeftovers(file: string): void {
  const real = realPath(file);
  try {
    if (statOf(sibling(real, LOCK))) whileLocked(real, () => undefined);
  } catch {
    // They do no harm where they cannot be removed.
  }
}

function whileLocked<Result>(file: string, step: () => Result): Result {
  const wasLocked = statOf(sibling(file, LOCK)) !== undefined;
  const release = lock(file);
  try {
    const [folder, prefix] = [path.dirname(file), path.basename(sibling(file, ""))];
    const isLeftover = (name: string): boolean =>
      name.startsWith(prefix) && /^[0-9a-f]{8}\.geci-tmp$/.test(name.slice(prefix.length));
    for (const name of wasLocked ? fs.readdirSync(folder).filter(isLeftover) : [])
      fs.rmSync(path.join(folder, name), { force: true });
    return step();
  } finally {
    release();
  }
}

const vanished = (): Problem =>
  new Problem({
    code: "write-failed",
    message: "This file was deleted or moved during the run.",
    remedy: "Run again.",
  });

const sibling = (file: string, ending: string): string =>
  path.join(path.dirname(file), `.${[...path.basename(file)].slice(0, MAX_NAME_CHARACTERS).join("")}.${ending}`);

// A rename would replace a read-only file without complaint, and root may write anything.
export function assertWritable(file: string): void {
  try {
    fs.accessSync(file, fs.constants.W_OK);
    if (fs.statSync(file).mode & 0o222) return;
  } catch {
    if (!statOf(file)) throw vanished();
  }
  throw new Problem({
    code: "read-only",
    message: "This file is out of date, but it is read-only.",
    remedy: "Make it writable, or leave it out with ignore().",
  });
}

function writeLike({ mode, uid, gid }: fs.Stats, file: string, bytes: Buffer): void {
  fs.writeFileSync(file, bytes, { mode, flag: "wx", flush: true });
  try {
    fs.chownSync(file, uid, gid);
  } catch {
    // Only root may give a file away.
  }
  fs.chmodSync(file, mode);
}

function lock(file: string): () => void {
  // Loaded on first use: it installs signal handlers, which a run that writes nothing should not.
  const { lockSync } = createRequire(import.meta.url)("proper-lockfile") as typeof Lockfile;
  const deadline = Date.now() + LOCK_WAIT_MS;
  for (;;) {
    try {
      return lockSync(file, { lockfilePath: sibling(file, LOCK), stale: STALE_LOCK_MS, realpath: false });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "ELOCKED" || Date.now() > deadline) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
    }
  }
}
