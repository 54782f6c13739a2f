import { loadConfig } from "../../config/load-config.js";
import { isError } from "../../report/diagnostic.js";
import { run } from "../../run/run.js";
import type { WriteFlags } from "./flags.js";
import { namedPaths } from "./named-paths.js";
import { printResult, startProgress } from "./terminal.js";

export async function runAndPrint(
  paths: readonly string[],
  flags: WriteFlags,
  write: boolean,
): Promise<"current" | "changed" | "failed"> {
  const { config, within, diagnostics, withConfigDiagnostics } = await loadConfig(flags);
  const progress = startProgress();
  const only = namedPaths(paths, within ?? config.root);
  const result =
    diagnostics.length > 0
      ? { changes: [], diagnostics }
      : run(config, { write, only, within, force: flags.force, onProgress: progress.show });
  progress.end();
  printResult(withConfigDiagnostics(result), config.root, paths, flags);
  return result.diagnostics.some(isError) ? "failed" : result.changes.length > 0 ? "changed" : "current";
}
