// The part of a run that belongs to no marked file: project-wide generators, and files that are no longer emitted.
import type { Generated, Settled } from "../generate/index.js";
import { LEDGER, type Emitted } from "../generate/project/emitted-files.js";
import { isScriptName } from "../generate/project/queries.js";
import { emitterIn } from "../generate/project/sources.js";
import type { MarkedFile } from "../plan/job.js";
import { wholeFile } from "../plan/whole-files.js";
import { canHaveHeader } from "../regions/header.js";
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
  const { root, files, disk, planner } = workspace;
  const { registry } = planner;
  const model = once(() => sources.list().find((file) => isScriptName(file) && !emitterIn(disk.documentAt(file))));
  const style = once(() => detectStyle(parse(model() ?? "a.ts", files.text(model() ?? "") ?? "")));
  return [...registry.values()]
    .filter(({ definition }) => definition.scope === "project")
    .flatMap((generator) => {
      const source = { ...missingSource(root, childPath(root, `${generator.name}.geci.ts`)), text: "export {};\n" };
      const project = attempt(findings.on(), () => planner.projects.of(model() ?? source.path));
      const blank = parse(source.path, source.text);
      return project ? [wholeFile({ source, blank, project, registry, style }, generator, "project-wide")] : [];
    });
}

/** The emitted files that are in the run's scope, or whose emitting file is. A file with an error emits nothing. */
export function emittedInScope(
  emitted: readonly Emitted[],
  hosts: readonly Generated[],
  inScope: ReadonlySet<MarkedFile>,
  pass: Pass,
): Emitted[] {
  const failed = new Set(
    hosts.filter(({ file, findings }) => [...file.findings, ...findings].some(isError)).map(({ file }) => file),
  );
  const isChosen = ({ file, host }: Emitted): boolean =>
    !failed.has(host) && (covers(pass, file.source.path) || (!host.role && inScope.has(host)));
  const needsLedger = emitted.some((result) => isChosen(result) && !canHaveHeader(result.file.source.path));
  return emitted.filter((result) => (result.file.source.name === LEDGER ? needsLedger : isChosen(result)));
}

/** Reports files that are no longer emitted. Only a run over all sources and without errors can know that. */
export function reportOrphanFiles({ round, ledger }: Settled, pass: Pass): void {
  const { workspace, sources, findings } = pass;
  const { root, files, disk, planner } = workspace;
  const { emitted } = round;
  const mayEmit =
    emitted.size > 0 || [...planner.registry.values()].some(({ definition }) => definition.scope === "project");
  const written = new Map([...(ledger() ?? [])].map(([name, generator]) => [childPath(root, name), generator]));
  const others = mayEmit ? workspace.filesUnder(root, canHaveHeader) : [];
  for (const file of [...pass.mayBeMarked(sources.list()), ...others]) {
    const generator = emitterIn(disk.documentAt(file));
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
      remedy: `Delete it. To keep it as your own, remove its ${canHaveHeader(file) ? "header" : `line in ${LEDGER}`}.`,
    });
  }
}
