import { watch, type FSWatcher } from "chokidar";
import { messageOf } from "../../report/diagnostic.js";
import { ancestors, slashed, statOf } from "../../source/paths.js";

const NEVER_READ = /[\\/]node_modules$|\.geci-(?:lock|tmp)$/;

/** Watches a changing set of folders, each without its subfolders. */
export class FolderWatcher {
  readonly #onChange: (path: string) => void;
  #watcher: FSWatcher | undefined;
  #watched = "";

  constructor(onChange: (path: string) => void) {
    this.#onChange = onChange;
  }

  /**
   * Watches these folders, or the nearest existing parent of a missing folder. Returns true if the watcher was
   * restarted, in which case it may have missed changes.
   */
  async cover(wanted: readonly string[]): Promise<boolean> {
    const existing = [...new Set(wanted)].flatMap(
      (folder) => ancestors(folder).find((ancestor) => statOf(ancestor)?.isDirectory()) ?? [],
    );
    const folders = [...new Set(existing)].sort();
    // The inode tells a folder that was deleted and created again, which needs a new watcher.
    const identity = folders.map((folder) => `${folder} ${statOf(folder)?.ino}`).join("\n");
    if (identity === this.#watched) return false;
    this.#watched = identity;
    await this.close();
    const watcher = watch(folders, {
      depth: 0,
      ignored: NEVER_READ,
      ignoreInitial: true,
      ignorePermissionErrors: true,
    });
    this.#watcher = watcher;
    watcher.on("all", (event, path) => {
      if (event === "unlinkDir") this.#watched = "";
      this.#onChange(slashed(path));
    });
    watcher.on("error", (error) => process.stderr.write(`Some files cannot be watched: ${messageOf(error)}\n`));
    await new Promise<void>((resolve) => watcher.once("ready", resolve));
    return true;
  }

  async close(): Promise<void> {
    await this.#watcher?.close();
  }
}
