import { Worker } from "node:worker_threads";
import { findConfig } from "../../config/config-file.js";
import type { Config } from "../../config/config.js";
import type { WatchedConfig } from "../../config/watched-config.js";
import { messageOf, toDiagnostic } from "../../report/diagnostic.js";
import { threadFlags } from "../../support/thread-flags.js";
import type { TaskOutcome, Regenerator, PluginTask } from "./regenerator.js";

/**
 * Runs tasks one at a time, and never rejects. A config file is loaded in a thread, so that it can be reloaded after an
 * edit.
 */
export class TaskRunner {
  readonly #given: Config | undefined;
  readonly #viteRoot: string;
  readonly #folder: string;
  #queue: Promise<unknown> = Promise.resolve();
  #local: { readonly watched: WatchedConfig; readonly regenerator: Regenerator } | undefined;
  #thread: { readonly worker: Worker; readonly file: string | undefined } | undefined;

  /** `folder` is the root to use if there is no config file. */
  constructor(given: Config | undefined, viteRoot: string, folder: string) {
    this.#given = given;
    this.#viteRoot = viteRoot;
    this.#folder = folder;
  }

  do(task: PluginTask): Promise<TaskOutcome> {
    const outcome = this.#queue
      .then(() => (this.#given === undefined ? this.#inThread(task) : this.#here(this.#given, task)))
      .catch((error: unknown): TaskOutcome => {
        const message = `The run ended early: ${messageOf(error)}`;
        const fault = { code: "broken-config", message, remedy: "Check the config and its generators." };
        return { root: this.#folder, result: { changes: [], diagnostics: [toDiagnostic(fault)] }, reads: [] };
      });
    this.#queue = outcome;
    return outcome;
  }

  /** Waits for the current run, which may hold a file lock. */
  async close(): Promise<void> {
    await this.#queue;
    await this.#endThread();
  }

  async #here(config: Config, task: PluginTask): Promise<TaskOutcome> {
    const [{ watchGivenConfig }, { Regenerator }] = await Promise.all([
      import("../../config/watched-config.js"),
      import("./regenerator.js"),
    ]);
    if (!this.#local || this.#local.watched.isOutdated()) {
      const watched = await watchGivenConfig(config, this.#folder);
      this.#local = { watched, regenerator: new Regenerator(watched) };
    }
    return this.#local.regenerator.do(task);
  }

  async #inThread(task: PluginTask): Promise<TaskOutcome> {
    const file = findConfig(this.#viteRoot);
    if (this.#thread?.file !== file) await this.#endThread();
    this.#thread ??= { worker: this.#startWorker(file), file };
    const outcome = await ask(this.#thread.worker, task);
    if (outcome) return outcome;
    await this.#endThread();
    return this.#inThread(task);
  }

  #startWorker(file: string | undefined): Worker {
    const worker = new Worker(new URL("./worker.js", import.meta.url), {
      workerData: { file, folder: this.#folder },
      execArgv: threadFlags(),
    });
    const forget = (): void => void (this.#thread?.worker === worker && (this.#thread = undefined));
    return worker.on("error", forget).on("exit", forget);
  }

  async #endThread(): Promise<void> {
    await this.#thread?.worker.terminate();
    this.#thread = undefined;
  }
}

function ask(worker: Worker, task: PluginTask): Promise<TaskOutcome | undefined> {
  return new Promise((resolve, reject) => {
    const onExit = (code: number): void => reject(new Error(`its thread exited with code ${code}.`));
    worker.once("error", reject).once("exit", onExit);
    worker.once("message", (outcome?: TaskOutcome) => {
      worker.off("error", reject).off("exit", onExit).unref();
      resolve(outcome);
    });
    worker.ref();
    worker.postMessage(task);
  });
}
