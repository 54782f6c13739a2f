import { once } from "node:events";
import { setFlagsFromString } from "node:v8";
import { Worker } from "node:worker_threads";
import type { CommonFlags } from "./flags.js";

/** Node cannot unload a module, so each version of the config and its generators gets a thread of its own. */
export async function watch(flags: CommonFlags): Promise<never> {
  // For the threads: V8 would shrink the young heap between saves, and then collect several times in each.
  setFlagsFromString("--min-semi-space-size=16");
  for (;;) {
    const worker = new Worker(new URL("./watch-worker.js", import.meta.url), { workerData: flags });
    await once(worker, "exit");
  }
}
