import { setFlagsFromString } from "node:v8";
import { keepCode } from "./code-cache.js";

/** Sets up a process that does one run and ends. Call it before the core is loaded. */
export function prepareShortRun(): void {
  // Inlining makes the optimiser take so long that most of a run is over before its code arrives. Measured on Node 20 only.
  if (process.versions.node.startsWith("20.")) setFlagsFromString("--no-turbo-inlining");
  // The young heap starts so small that a short run would spend a tenth of its time in collecting it.
  setFlagsFromString("--semi-space-growth-factor=16");
  keepCode();
}
