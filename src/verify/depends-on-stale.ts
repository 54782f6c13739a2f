import type { Settled } from "../generate/index.js";
import type { Round } from "../generate/round.js";
import type { MarkedFile } from "../plan/job.js";
import type { ImportGraph } from "../project/index/import-graph.js";
import type { Finding } from "../report/diagnostic.js";
import type { Findings } from "../report/findings.js";
import { keptBy } from "../support/once.js";
import { brokenCallers } from "./breaks-callers.js";
import { compileErrors, needsTypeCheck } from "./compiles.js";
import type { Update } from "./stale.js";

export const DEPENDS_ON_STALE: Finding = {
  code: "depends-on-stale",
  message: "This file's new code needs generated code of another file, which this run does not write.",
  remedy: "Mend the other files' errors, and run on all the sources.",
};

/** Holds back each file whose new code relies on the new code of a file that is not going to be written. */
export function holdBackDependents(
  { generated, round }: Settled,
  updates: readonly Update[],
  findings: Findings,
): void {
  const inRun = new Set(generated.map(({ file }) => file));
  const updated = new Set(updates.map(({ file }) => file));
  const isWritten = (file: MarkedFile): boolean => inRun.has(file) && !findings.hasError(file.source);
  const dependents = generated.filter(({ file }) => updated.has(file));
  for (let known = 0; dependents.length > 0;) {
    const unwritten = [...round.views.keys()].filter((file) => file.role !== "project-wide" && !isWritten(file));
    if (unwritten.length === known) return;
    known = unwritten.length;
    const onDisk = round.without(unwritten);
    const isNear = sharesDependentWith(unwritten, [round, onDisk]);
    const written = dependents.filter(({ file }) => isWritten(file) && isNear(file));
    const broken = new Map(brokenCallers(written, onDisk));
    for (const result of written) {
      const [error = broken.get(result.file)] =
        result.typeChecked && needsTypeCheck(result) ? compileErrors(result, onDisk) : [];
      if (error) findings.on(result.file.source)({ ...error, ...DEPENDS_ON_STALE });
    }
  }
}

/**
 * Returns a test for whether a file shares a dependent with any of `others`. A file that shares none compiles as
 * before.
 */
function sharesDependentWith(others: readonly MarkedFile[], rounds: readonly Round[]): (file: MarkedFile) => boolean {
  const paths = others.map(({ source }) => source.path);
  const reachedIn = keptBy((graph: ImportGraph) => new Set(graph.dependentsOf(paths)));
  return (file) => {
    const { project } = file;
    const isPlain = ({ role, source, project: its }: MarkedFile): boolean =>
      !role &&
      its === project &&
      project.files.has(source.path) &&
      rounds[0]?.disk.realPath(source.path) === source.path;
    if (project.references.length + project.dependents.length > 0 || ![file, ...others].every(isPlain)) return true;
    return rounds.some((round) => {
      const graph = round.index.importGraphOf(project);
      return graph.dependentsOf([file.source.path]).some((path) => reachedIn(graph).has(path));
    });
  };
}
