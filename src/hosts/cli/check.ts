import type { WriteFlags } from "./flags.js";
import { runAndPrint } from "./run-and-print.js";

export async function check(paths: readonly string[], flags: WriteFlags): Promise<number> {
  return { current: 0, changed: 1, failed: 2 }[await runAndPrint(paths, flags, false)];
}
