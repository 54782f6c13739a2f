import fs from "node:fs";
import path from "node:path";
import { messageOf, Problem } from "../report/diagnostic.js";
import { temporaryFor, whileLocked } from "./lock.js";

/** Creates a file atomically. Returns false, and changes nothing, if the file exists by now. */
export function createFile(file: string, bytes: Buffer): boolean {
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    whileLocked(file, () => linkInto(file, bytes));
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EEXIST" && fs.existsSync(file)) return false;
    throw new Problem({
      code: "write-failed",
      message: `This file could not be created: ${messageOf(error)}`,
      remedy: "Check the folder's permissions and the free space, then run again.",
    });
  }
}

function linkInto(file: string, bytes: Buffer): void {
  const temporary = temporaryFor(file);
  try {
    fs.writeFileSync(temporary, bytes, { flag: "wx", flush: true });
    // Unlike a rename, a hard link never replaces a file. The fallback is for file systems without hard links.
    fs.linkSync(temporary, file);
  } catch (error) {
    if (!/^(?:EPERM|ENOTSUP|ENOSYS|EXDEV)$/.test((error as NodeJS.ErrnoException).code ?? "")) throw error;
    fs.writeFileSync(file, bytes, { flag: "wx" });
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}
