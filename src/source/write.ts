import fs from "node:fs";
import { messageOf, Problem, type Report } from "../report/diagnostic.js";
import { awaitUnlocked, pause, temporaryFor, whileLocked } from "./lock.js";
import { statOf } from "./paths.js";

// On Windows, a virus scanner or an indexer that has the file open makes a rename fail for a moment.
const TRANSIENT_ERRORS = ["EPERM", "EBUSY", "EACCES"];
const RENAME_PAUSES_MS = [10, 20, 50, 100, 200, 400, 800];

/** Replaces a file atomically. Returns false, and changes nothing, if its content is no longer `expected`. */
export function replaceFile(file: string, expected: Buffer, bytes: Buffer): boolean {
  try {
    const real = fs.realpathSync.native(file);
    return whileLocked(real, () => {
      const temporary = temporaryFor(real);
      try {
        writeLike(fs.statSync(real), temporary, bytes);
        return renameOver(real, expected, temporary);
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

function renameOver(file: string, expected: Buffer, temporary: string): boolean {
  for (let tries = 0; ; tries++) {
    try {
      // Compare just before the rename, because editors do not take the lock.
      if (!fs.readFileSync(file).equals(expected)) return false;
      fs.renameSync(temporary, file);
      return true;
    } catch (error) {
      const wait = RENAME_PAUSES_MS[tries];
      if (wait === undefined || !TRANSIENT_ERRORS.includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
      pause(wait);
    }
  }
}

/** Removes the lock and the temporary file that a killed run left beside a file. `file` must be a real path. */
export function clearLeftovers(file: string, report: Report): void {
  try {
    awaitUnlocked(file, report);
  } catch {
    // Leftovers that cannot be removed do no harm.
  }
}

const vanished = (): Problem =>
  new Problem({
    code: "write-failed",
    message: "This file was deleted or moved during the run.",
    remedy: "Run again.",
  });

// Checks the mode too, since a rename would replace a read-only file without complaint, and root may write anything.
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
    // Only root may change a file's owner.
  }
  fs.chmodSync(file, mode);
}
