import { setFlagsFromString } from "node:v8";
import { enableCodeCache } from "./code-cache.js";

/** Tunes V8 for a process that does one run and exits. Call it before the core bundle is loaded. */
export function prepareShortRun(): void {
  // With inlining, the optimiser is so slow that most of a run is over before it delivers. Measured on Node 20 only.
  if (process.versions.node.startsWith("20.")) setFlagsFromString("--no-turbo-inlining");
  // The young generation starts so small that a short run would spend a tenth of its time on garbage collection.
  setFlagsFromString("--semi-space-growth-factor=16");
  enableCodeCache();
}
