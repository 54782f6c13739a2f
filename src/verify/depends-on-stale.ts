import type { Settled } from "../generate/index.js";
import type { MarkedFile } from "../plan/job.js";
import type { Finding } from "../report/diagnostic.js";
import type { Findings } from "../report/findings.js";
import { brokenCallers } from "./breaks-callers.js";
import { compileErrors, needsTypeCheck } from "./compiles.js";
import type { Update } from "./stale.js";

export const WAITS: Finding = {
  code: "depends-on-stale",
  message: "This file's new code needs generated code of another file, which this run does not write.",
  remedy: "Mend the other files' errors, and run on all the sources.",
};

/** Code that relies on another file's fresh code must wait, if that file is not going to be written. */
export function holdBackDependents(
  { generated, round }: Settled,
  updates: readonly Update[],
  findings: Findings,
): void {
  const inRun = new Set(generated.map(({ file }) => file));
  const updated = new Set(updates.map(({ file }) => file));
  const isWritten = (file: MarkedFile): boolean => inRun.has(file) && !findings.hasError(file.source);
  // It was written then, or else it would be in this run again.
  const isFromEarlierRun = (file: MarkedFile): boolean =>
    !file.role && !inRun.has(file) && round.viewOf(file) === round.first.viewOf(file);
  const dependents = generated.filter(({ file }) => updated.has(file));
  for (let known = 0; dependents.length > 0;) {
    const unwritten = [...round.views.keys()].filter(
      (file) => file.role !== "stand-in" && !isWritten(file) && !isFromEarlierRun(file),
    );
    if (unwritten.length === known) return;
    known = unwritten.length;
    const onDisk = round.without(unwritten);
    const written = dependents.filter(({ file }) => isWritten(file));
    const broken = new Map(brokenCallers(written, onDisk));
    for (const result of written) {
      const [error = broken.get(result.file)] =
        result.typeChecked && needsTypeCheck(result) ? compileErrors(result, onDisk) : [];
      if (error) findings.on(result.file.source)({ ...error, ...WAITS });
    }
  }
}
