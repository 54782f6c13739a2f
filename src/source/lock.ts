import { randomBytes } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import type { Report } from "../report/diagnostic.js";
import { statOf } from "./paths.js";

// A lock is held for milliseconds, so a lock this old was left by a process that died.
const STALE_LOCK_MS = 5000;
const LOCK_WAIT_MS = 3 * STALE_LOCK_MS;
// At up to four bytes a character, this stays under the limit of 255 bytes. Files whose names start alike then share a
// lock.
const MAX_NAME_CHARACTERS = 56;

const sibling = (file: string, ending: string): string =>
  path.join(path.dirname(file), `.${[...path.basename(file)].slice(0, MAX_NAME_CHARACTERS).join("")}.${ending}`);

const lockOf = (file: string): string => sibling(file, "geci-lock");

export const temporaryFor = (file: string): string => sibling(file, `${randomBytes(4).toString("hex")}.geci-tmp`);

export const pause = (ms: number): void => void Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);

/** Waits until nobody holds the file's lock. Removes a lock whose holder died. */
export function awaitUnlocked(file: string, report?: Report, deadline = performance.now() + LOCK_WAIT_MS): void {
  const lock = lockOf(file);
  let seen = { date: NaN, since: 0 };
  for (let stats = statOf(lock); stats; stats = statOf(lock)) {
    if (stats.mtimeMs !== seen.date) seen = { date: stats.mtimeMs, since: performance.now() };
    const age = Date.now() - stats.mtimeMs;
    // Another machine's clock may date a live lock in the future, so also time the lock from when it was first seen.
    if (Math.max(age, performance.now() - seen.since) > STALE_LOCK_MS) {
      removeLeftovers(file);
      if (age < 0)
        report?.({
          severity: "warning",
          code: "future-lock",
          message: `The lock ${path.basename(lock)} was dated in the future and nothing released it, so it was removed.`,
          remedy: "Check the clocks of the machines that share this folder.",
        });
      return;
    }
    if (performance.now() > deadline) throw new Error(`another process keeps holding the lock ${path.basename(lock)}`);
    pause(10);
  }
}

function removeLeftovers(file: string): void {
  const [folder, prefix] = [path.dirname(file), path.basename(sibling(file, ""))];
  const isTemporary = (name: string): boolean =>
    name.startsWith(prefix) && /^[0-9a-f]{8}\.geci-tmp$/.test(name.slice(prefix.length));
  const temporaries = fs.readdirSync(folder).filter(isTemporary);
  fs.rmSync(lockOf(file), { force: true, recursive: true });
  for (const name of temporaries) fs.rmSync(path.join(folder, name), { force: true });
}

/**
 * Runs `step` under the file's lock, which is a folder. No signal handler is installed, since it would delay or lose
 * the signal.
 */
export function whileLocked<Result>(file: string, step: () => Result): Result {
  lock(file);
  try {
    return step();
  } finally {
    fs.rmSync(lockOf(file), { force: true, recursive: true });
  }
}

function lock(file: string): void {
  const deadline = performance.now() + LOCK_WAIT_MS;
  for (;;) {
    awaitUnlocked(file, undefined, deadline);
    try {
      return void fs.mkdirSync(lockOf(file));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EEXIST" || performance.now() > deadline) throw error;
    }
  }
}
