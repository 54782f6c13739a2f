// Backs up a file before a run removes code from it that may have been written by hand.
import fs from "node:fs";
import { posix as path } from "node:path";
import { makeCacheFolder } from "../incremental/store.js";
import { messageOf, Problem } from "../report/diagnostic.js";
import { relativePath } from "../source/paths.js";
import { digestOf } from "../support/digest.js";

/** Returns the copy's path from the root. The copy ends in `.txt`, so that it is never taken for a source. */
export function saveOldText(root: string, name: string, text: string): string {
  try {
    const file = `${makeCacheFolder({ root, isRequired: true })}/replaced/${path.basename(name)}.${digestOf(text).slice(0, 8)}.txt`;
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text, { flush: true });
    return relativePath(root, file);
  } catch (error) {
    throw new Problem({
      code: "write-failed",
      message: `A region of this file may hold hand-written code, and no copy of it could be saved: ${messageOf(error)}`,
      remedy: "Move any code of your own out of the region and empty it, or make that folder writable.",
    });
  }
}
