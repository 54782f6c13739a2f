import fs from "node:fs";
import { CLOCK_STEP_MS } from "../../run/session.js";
import { childPath, statOf } from "../../source/paths.js";

const UNSURE = "unsure";

/** Finds what changed since the last look. A rule gets no turn of the event loop in which a watcher could tell it. */
export class DiskChanges {
  #stamps = new Map<string, string>();
  #folders = new Set<string>();

  /** The `inputs` that may have changed, and the other entries of `folders` that have, or that came or went. */
  since(inputs: readonly string[], folders: readonly string[]): string[] {
    const [before, stamps, changed] = [this.#stamps, new Map<string, string>(), new Set<string>()];
    const recently = Date.now() - CLOCK_STEP_MS;
    for (const path of inputs) {
      const stats = statOf(path);
      const stamp = stats && stats.ctimeMs > recently ? UNSURE : stampOf(stats);
      stamps.set(path, stamp);
      if (stamp === UNSURE || stamp !== before.get(path)) changed.add(path);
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
