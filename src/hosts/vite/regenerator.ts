import type { WatchedConfig } from "../../config/watched-config.js";
import type { Result } from "../../report/result.js";
import { run } from "../../run/run.js";
import { Session } from "../../run/session.js";

/** "check" writes nothing. A list holds the paths that may have changed, and the first list starts a full run. */
export type PluginTask = "check" | readonly string[];

export interface TaskOutcome {
  readonly root: string;
  /** Undefined if no relevant file had changed. */
  readonly result?: Result;
  /** The files and folders that the result depends on. */
  readonly reads: readonly string[];
}

/** Performs the plugin's runs for one version of the config. */
export class Regenerator {
  readonly #watched: WatchedConfig;
  #session: Session | undefined;

  constructor(watched: WatchedConfig) {
    this.#watched = watched;
  }

  do(task: PluginTask): TaskOutcome {
    const { config, diagnostics, withConfigDiagnostics, files } = this.#watched;
    const result = diagnostics.length > 0 ? { changes: [], diagnostics } : this.#run(task);
    const { folders = [], inputs = [] } = result ? (this.#session ?? {}) : {};
    return {
      root: config.root,
      result: result && withConfigDiagnostics(result),
      reads: [...files, ...folders, ...inputs],
    };
  }

  #run(task: PluginTask): Result | undefined {
    if (task === "check") return run(this.#watched.config, { write: false });
    const session = this.#session;
    // Cleared during the run, so that a session that throws is not used again.
    this.#session = undefined;
    const next = session ?? new Session(this.#watched.config);
    const changed = session?.changedAmong(task);
    const result = !changed ? next.start() : changed.length > 0 ? next.update(changed) : undefined;
    this.#session = next;
    return result;
  }
}
