import { once } from "node:events";
import { setFlagsFromString } from "node:v8";
import { Worker } from "node:worker_threads";
import type { CommonFlags } from "./flags.js";

/** Node cannot unload a module, so each version of the config and its generators gets a new thread. */
export async function watch(flags: CommonFlags): Promise<never> {
  // Otherwise V8 shrinks the young generation between saves, and then collects garbage several times in each run.
  setFlagsFromString("--min-semi-space-size=16");
  for (;;) {
    const worker = new Worker(new URL("./watch-worker.js", import.meta.url), { workerData: flags });
    await once(worker, "exit");
  }
}
