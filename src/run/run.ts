// The steps of a run, from reading to writing. `Geci`, the command line, `watch` and the test helpers all come through
// here.
import type { Config } from "../config/config.js";
import { formatAll } from "../format/index.js";
import { isError, type Finding } from "../report/diagnostic.js";
import type { Change, Result } from "../report/result.js";
import { byCodePoint } from "../source/paths.js";
import { holdBackDependents } from "../verify/depends-on-stale.js";
import { verifyAll } from "../verify/index.js";
import { withCache } from "./cached.js";
import { verifyOneFile } from "./focus.js";
import { openHelpersFile, pruneHelpersFile } from "./helpers-file.js";
import { saveOldText } from "./old-text.js";
import { Pass, type RunRequest } from "./pass.js";
import { reportNoRegions, findScope } from "./scope.js";
import { settle } from "./settle.js";
import { projectWideFiles, reportOrphanFiles } from "./whole-project.js";
import { Workspace } from "./workspace.js";
import { clearAllLeftovers, writeAll, type Written } from "./write.js";

const NOTHING: Written = { changes: [], savedMeanwhile: [] };

/** Runs the steps once. An error prevents only its own file from being written. */
function takeSteps(pass: Pass): Written {
  const { workspace, request, findings, progress } = pass;
  const { root, config } = workspace;

  // 1. Find the files that this run covers, and those among them that may ask for code.
  const scope = findScope(pass);
  const marked = [...pass.mayBeMarked(scope.paths), ...projectWideFiles(pass).map((file) => pass.addPlanned(file))];
  const helpersFile = openHelpersFile(pass, marked);
  if (helpersFile === false) return NOTHING;

  // 2. Keep the results that are still valid. For the other files, work out what their markers and tags ask for.
  // 3. Call the generators, first with the regions empty and then in rounds, until their output stops changing.
  const settled = settle(marked, scope, helpersFile, pass);
  if (request.focus !== undefined) return verifyOneFile(request.focus, settled, helpersFile, pass);
  if (!settled.hasRegions) reportNoRegions(scope, pass);
  if (!scope.others) reportOrphanFiles(settled, pass);

  // 4. Which files are stale? Was a region edited by hand? Does the new code compile, and does the user's code still?
  const save = request.write ? saveOldText.bind(undefined, root) : undefined;
  const updates = verifyAll(settled, { ...request, save, checksum: config.checksum === true }, findings, progress);

  // 5. Put the regions that changed through the project's own formatter.
  progress("formatting");
  const formatted = formatAll(updates, config.format ?? "auto", root, findings);

  // 6. Hold back files that need an unwritten file. Replace each other file atomically, unless it was saved meanwhile.
  if (request.write) holdBackDependents(settled, updates, findings);
  if (request.write) clearAllLeftovers(settled, helpersFile?.file, pass);
  const written = writeAll(formatted, settled.generated, helpersFile?.file, pass);

  // 7. Remove the helpers that no file uses any more from the project's helpers file.
  return helpersFile ? pruneHelpersFile(helpersFile, settled.helpersInUse, written, pass) : written;
}

const MAX_ATTEMPTS = 20;

const KEEPS_CHANGING: Finding = {
  code: "write-failed",
  message: "Something else keeps changing this file, so it was not written.",
  remedy: "Stop whatever is writing it, then run again.",
};

/** Performs a run. Bad input is reported in the diagnostics, and never thrown. */
export function run(project: Config | Workspace, request: RunRequest): Result {
  if (project instanceof Workspace) return runIn(project, request);
  return withCache(project, request, (memory) => runIn(new Workspace(project, { memory }), request));
}

function runIn(first: Workspace, request: RunRequest): Result {
  const changes = new Map<string, Change>();
  for (let [attempts, workspace] = [1, first]; ; attempts++, workspace = workspace.restarted()) {
    const pass = new Pass(workspace, request);
    const { setUpFindings } = workspace;
    const { changes: made, savedMeanwhile } = setUpFindings.some(isError) ? NOTHING : takeSteps(pass);
    for (const change of made) changes.set(change.path, change);
    // Someone saved a file during the run. Their version wins, so start again from what is on disk now.
    if (savedMeanwhile.length > 0 && attempts < MAX_ATTEMPTS) continue;
    for (const source of savedMeanwhile) pass.findings.on(source)(KEEPS_CHANGING);
    setUpFindings.forEach(pass.findings.on());
    const sorted = [...changes.values()].sort((a, b) => byCodePoint(a.path, b.path));
    return { changes: sorted, diagnostics: pass.findings.list() };
  }
}
