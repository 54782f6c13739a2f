// A run, from the disk to the disk. The class, the command line, watch and the test helpers all come through here.
import type { Config } from "../config/config.js";
import { formatAll } from "../format/index.js";
import type { Reuse } from "../incremental/reuse.js";
import { planAll } from "../plan/index.js";
import { isError, type Finding } from "../report/diagnostic.js";
import type { Change, Result } from "../report/result.js";
import { byCodePoint } from "../source/paths.js";
import { holdBackDependents } from "../verify/depends-on-stale.js";
import { verifyAll } from "../verify/index.js";
import { withCache, type Work } from "./cached.js";
import { judgeAlone } from "./focus.js";
import { openHelpersFile, tidyHelpersFile } from "./helpers-file.js";
import { Pass, type Request } from "./pass.js";
import { demandRegions, findScope } from "./scope.js";
import { settle } from "./settle.js";
import { projectWideFiles, reportLeftovers } from "./whole-project.js";
import { Workspace } from "./workspace.js";
import { writeAll, type Written } from "./write.js";

/** An error holds back its own file, and the other files go on. Undefined if the cache or a lazy program left out too much. */
function takeSteps(pass: Pass): Written | undefined {
  const { workspace, request, findings, progress, reuse } = pass;
  const { root, config, planner, compilations } = workspace;
  const { linksMissed } = compilations;
  const hasMissed = (): boolean => compilations.linksMissed !== linksMissed;

  // 1. Find the files that this run covers, and decode them.
  const scope = findScope(pass);
  const sources = pass.read(scope.paths);

  // 2. Work out what their markers and tags ask for. From here on, no step sees what a region held before.
  const files = [...planAll(sources, planner, findings), ...projectWideFiles(pass)];
  demandRegions(scope, files, pass);
  const helpersFile = openHelpersFile(pass, files[0]);
  if (helpersFile === false) return { changes: [], overtaken: [] };

  // 3. Call the generators, round after round, until their output settles.
  const settled = settle(files, scope, helpersFile, pass);
  if (request.focus !== undefined) {
    const verdict = judgeAlone(request.focus, settled, helpersFile, pass);
    return hasMissed() ? undefined : verdict;
  }
  if (!scope.others) reportLeftovers(settled, pass);

  // 4. Which files are stale? Was a region edited by hand? Does the new code compile, and leave the user's compiling?
  const updates = verifyAll(settled, { ...request, checksum: config.checksum === true }, findings, progress);
  if (
    reuse &&
    (findings.list().some(isError) || !reuse.holds([...settled.generated, ...workspace.projectWide], updates))
  )
    return undefined;

  // 5. Put the regions that changed through the project's own formatter.
  progress("formatting");
  const formatted = formatAll(updates, config.format ?? "auto", root, findings);

  // 6. Hold back what needs a file that is not written. Replace each other in one step, unless it was saved meanwhile.
  if (request.write) holdBackDependents(settled, updates, findings);
  if (hasMissed()) return undefined;
  const written = writeAll(formatted, settled.generated, helpersFile?.file, pass);

  // 7. Take from the project's helpers file what no file uses any more.
  const users = [...workspace.settled.values()].map(({ generated }) => generated);
  const tidied = helpersFile && !reuse ? tidyHelpersFile(helpersFile, users, written, pass) : written;
  pass.outcome = { isWhole: !scope.others, settled, updates, written: tidied };
  return tidied;
}

const MAX_ATTEMPTS = 20;

const KEEPS_CHANGING: Finding = {
  code: "write-failed",
  message: "Something else keeps changing this file, so it was not written.",
  remedy: "Stop whatever is writing it, then run again.",
};

/** A workspace keeps what it has parsed for the next run. Bad input never throws: it is in the diagnostics. */
export function run(project: Config | Workspace, request: Request): Result {
  return project instanceof Workspace
    ? passOver(project, request).result
    : withCache(project, request, (reuse) => passOver(project, request, reuse));
}

function passOver(project: Config | Workspace, request: Request, reuse?: Reuse): ReturnType<Work> {
  const changes = new Map<string, Change>();
  let linksMissed = false;
  for (let attempts = 1; ; attempts++) {
    const workspace = project instanceof Workspace ? project : new Workspace(project);
    workspace.compilations.linksMissed ||= linksMissed;
    const pass = new Pass(workspace, request, attempts === 1 ? reuse : undefined);
    const { setUpFindings } = workspace;
    const written = setUpFindings.some(isError) ? { changes: [], overtaken: [] } : takeSteps(pass);
    ({ linksMissed } = workspace.compilations);
    if (!written) continue;
    const { changes: made, overtaken } = written;
    for (const change of made) changes.set(change.path, change);
    // Their save stands, so start again from what is there now.
    if (overtaken.length > 0 && attempts < MAX_ATTEMPTS) continue;
    for (const source of overtaken) pass.findings.on(source)(KEEPS_CHANGING);
    setUpFindings.forEach(pass.findings.on());
    const sorted = [...changes.values()].sort((a, b) => byCodePoint(a.path, b.path));
    return { result: { changes: sorted, diagnostics: pass.findings.list() }, pass };
  }
}
