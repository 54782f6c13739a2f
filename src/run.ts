import { settingFaults, type Config } from "./config.js";
import { Pass, type PassOptions } from "./pass.js";
import { toDiagnostic, type Finding } from "./report/diagnostic.js";
import type { Change, Result } from "./report/result.js";
import { byCodePoint } from "./source/paths.js";
import { Workspace } from "./workspace.js";

const MAX_ATTEMPTS = 20;

const KEEPS_CHANGING: Finding = {
  code: "write-failed",
  message: "Something else keeps changing this file, so it was not written.",
  remedy: "Stop whatever is writing it, then run again.",
};

/** Never throws for bad input: that is in the diagnostics. */
export function run(config: Config, options: PassOptions): Result {
  const faults = settingFaults(config);
  if (faults.length > 0) return { changes: [], diagnostics: faults.map((fault) => toDiagnostic(fault)) };
  return runIn(() => new Workspace(config), options);
}

export function runIn(workspace: () => Workspace, options: PassOptions): Result {
  const changes = new Map<string, Change>();
  for (let attempts = 1; ; attempts++) {
    const pass = new Pass(workspace(), options);
    for (const change of pass.run()) changes.set(change.path, change);
    // Someone else saved a file meanwhile. Theirs stands, so start again from what is there now.
    if (pass.overtaken.length > 0 && attempts < MAX_ATTEMPTS) continue;
    for (const source of pass.overtaken) pass.findings.on(source)(KEEPS_CHANGING);
    return {
      changes: [...changes.values()].sort((a, b) => byCodePoint(a.path, b.path)),
      diagnostics: pass.findings.list(),
    };
  }
}
