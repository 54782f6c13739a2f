// The part of a run that belongs to no marked file: project-wide generators, and emitted files that are left over.
import type { Generated, Settled } from "../generate/index.js";
import { LEDGER, type Emitted } from "../generate/project/emitted-files.js";
import { isScriptName } from "../generate/project/queries.js";
import type { MarkedFile } from "../plan/job.js";
import { wholeFile } from "../plan/whole-files.js";
import { canBearHeader, emitterOf } from "../regions/header.js";
import { attempt, isError } from "../report/diagnostic.js";
import { childPath, relativePath } from "../source/paths.js";
import { missingSource } from "../source/read.js";
import { once } from "../support/once.js";
import { detectStyle } from "../syntax/style.js";
import { parse } from "../syntax/tree.js";
import type { Pass } from "./pass.js";
import { covers } from "./scope.js";

/** Each generator with `scope: "project"` runs in an empty module at the root, which is never written. */
export function projectWideFiles({ workspace, sources, findings }: Pass): MarkedFile[] {
  const { root, files, planner } = workspace;
  const { registry } = planner;
  const model = once(() => sources.all.find((file) => isScriptName(file) && !sources.withHeader.has(file)));
  const style = once(() => detectStyle(parse(model() ?? "a.ts", files.text(model() ?? "") ?? "")));
  return [...registry.values()]
    .filter(({ definition }) => definition.scope === "project")
    .flatMap((generator) => {
      const source = { ...missingSource(root, childPath(root, `${generator.name}.geci.ts`)), text: "export {};\n" };
      const project = attempt(findings.on(), () => planner.projects.of(model() ?? source.path));
      const blank = parse(source.path, source.text);
      return project ? [wholeFile({ source, blank, project, registry, style }, generator, "stand-in")] : [];
    });
}

/** Those that the run was asked for, or whose regions it was. A job with an error emits nothing. */
export function emittedInScope(
  emitted: readonly Emitted[],
  hosts: readonly Generated[],
  inScope: ReadonlySet<MarkedFile | undefined>,
  pass: Pass,
): Emitted[] {
  const failed = new Set(
    hosts.filter(({ file, findings }) => [...file.findings, ...findings].some(isError)).map(({ file }) => file),
  );
  const isChosen = ({ file, host }: Emitted): boolean =>
    !failed.has(host) && (covers(pass, file.source.path) || (!host.role && inScope.has(host)));
  const needsLedger = emitted.some((result) => isChosen(result) && !canBearHeader(result.file.source.path));
  return emitted.filter((result) => (result.file.source.name === LEDGER ? needsLedger : isChosen(result)));
}

/** Only a run that has called every job without an error knows what is no longer emitted. */
export function reportLeftovers({ round, ledger }: Settled, { workspace, sources, findings }: Pass): void {
  const { root, files, planner } = workspace;
  const inRun = [...round.views.keys()];
  const emitted = new Set(inRun.filter(({ role }) => role === "emitted").map(({ source }) => source.path));
  const written = new Map(sources.withHeader);
  for (const [name, generator] of ledger() ?? []) written.set(childPath(root, name), generator);
  const others = (file: string): boolean => canBearHeader(file) && !emitted.has(file) && !sources.wasRead(file);
  for (const file of inRun.some(({ role }) => role) ? workspace.filesUnder(root, others) : []) {
    const generator = emitterOf(file, files.text(file) ?? "");
    if (generator !== undefined) written.set(file, generator);
  }
  const left = [...written].filter(([file]) => !emitted.has(file) && files.hasFile(file));
  if (left.length === 0 || findings.list().some(isError)) return;
  for (const [file, generator] of left) {
    const isKnown = planner.registry.has(generator);
    findings.on({ name: relativePath(root, file), text: files.text(file) ?? "" })({
      severity: isKnown ? "error" : "warning",
      code: "orphan-file",
      message: `${generator} wrote this file, and ${isKnown ? "no longer emits it" : "is not registered"}.`,
      remedy: `Delete it. To keep it as your own, remove its ${canBearHeader(file) ? "header" : `line in ${LEDGER}`}.`,
    });
  }
}
