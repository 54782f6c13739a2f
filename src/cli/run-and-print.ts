import { isError } from "../report/diagnostic.js";
import { run } from "../run.js";
import { ancestors, realPath, resolvePath } from "../source/paths.js";
import type { CommonFlags } from "./flags.js";
import { loadConfig } from "./load-config.js";
import { printResult, startProgress } from "./terminal.js";

export async function runAndPrint(
  paths: readonly string[],
  flags: CommonFlags,
  write: boolean,
): Promise<"current" | "changed" | "failed"> {
  const { config, diagnostics } = await loadConfig(flags);
  const progress = startProgress();
  // Paths count from the working directory, as the shell completes them, unless it is outside the root.
  const isInside = (path: string): boolean => ancestors(realPath(path)).includes(realPath(config.root));
  const only = paths.map((path) =>
    isInside(resolvePath(path)) || isInside(resolvePath(".")) ? resolvePath(path) : path,
  );
  const result =
    diagnostics.length > 0 ? { changes: [], diagnostics } : run(config, { write, only, onProgress: progress.show });
  progress.end();
  printResult(result, config.root, paths, flags);
  return result.diagnostics.some(isError) ? "failed" : result.changes.length > 0 ? "changed" : "current";
}
