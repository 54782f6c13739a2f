import fs from "node:fs";
import { CLOCK_STEP_MS } from "../../run/session.js";
import { childPath, statOf } from "../../source/paths.js";

const TOO_RECENT = "unsure";

/** Polls for changed files. An ESLint rule is synchronous, so it cannot receive events from a file watcher. */
export class DiskChanges {
  #stamps = new Map<string, string>();
  #folders = new Set<string>();

  /**
   * Returns the `inputs` and the entries of `folders` that may have changed, appeared or vanished since the last call.
   */
  since(inputs: readonly string[], folders: readonly string[]): string[] {
    const [before, stamps, changed] = [this.#stamps, new Map<string, string>(), new Set<string>()];
    const recently = Date.now() - CLOCK_STEP_MS;
    for (const path of inputs) {
      const stats = statOf(path);
      const stamp = stats && stats.ctimeMs > recently ? TOO_RECENT : stampOf(stats);
      stamps.set(path, stamp);
      if (stamp === TOO_RECENT || stamp !== before.get(path)) changed.add(path);
    }
    for (const folder of folders)
      for (const path of entriesOf(folder).filter((entry) => !stamps.has(entry))) {
        stamps.set(path, stampOf(statOf(path)));
        if (this.#folders.has(folder) && stamps.get(path) !== before.get(path)) changed.add(path);
      }
    for (const [path, stamp] of before) if (!stamps.has(path) && stamp !== "" && !statOf(path)) changed.add(path);
    [this.#stamps, this.#folders] = [stamps, new Set(folders)];
    return [...changed];
  }
}

const stampOf = (stats: fs.Stats | undefined): string =>
  !stats ? "" : stats.isDirectory() ? `${stats.ino}` : `${stats.ino} ${stats.size} ${stats.ctimeMs}`;

function entriesOf(folder: string): string[] {
  try {
    return fs.readdirSync(folder).map((name) => childPath(folder, name));
  } catch {
    return [];
  }
}
