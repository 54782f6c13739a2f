import type { WriteFlags } from "./flags.js";
import { runAndPrint } from "./run-and-print.js";

export async function generate(paths: readonly string[], flags: WriteFlags): Promise<number> {
  return (await runAndPrint(paths, flags, true)) === "failed" ? 2 : 0;
}
