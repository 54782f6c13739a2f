// Decides which files are out of date, and whether their new code may be written.
import type { Generated, Settled } from "../generate/index.js";
import { idleTagsOf } from "../plan/idle-tags.js";
import { attempt, isError } from "../report/diagnostic.js";
import type { Findings } from "../report/findings.js";
import { assertWritable } from "../source/write.js";
import { brokenCallers } from "./breaks-callers.js";
import { withChecksums } from "./checksums.js";
import { compileErrors, needsTypeCheck } from "./compiles.js";
import { assertFits } from "./fits.js";
import { handEdits } from "./hand-edits.js";
import { lostMembers, type BackupOptions } from "./lost-members.js";
import { compare, type Update } from "./stale.js";

interface VerifySettings extends BackupOptions {
  readonly write: boolean;
  readonly checksum: boolean;
}

/** Returns the updates for the files that are out of date and have no error. */
export function verifyAll(
  settled: Settled,
  settings: VerifySettings,
  findings: Findings,
  progress: (step: string) => void,
): Update[] {
  const { generated, round, tagsUsed } = settled;
  const stale = generated.flatMap((result) => {
    const { file } = result;
    const report = findings.on(file.source);
    idleTagsOf(file, tagsUsed).forEach(report);
    const update = attempt(report, () => {
      const all = [...file.findings, ...result.findings];
      // Check the markers first, since misplaced markers would be the cause of any other error.
      if (all.some(isError)) file.assertMarkersValid();
      all.forEach(report);
      return findings.hasError(file.source) ? undefined : compare(result, settings.checksum);
    });
    if (!update) return [];
    progress(`checking ${file.source.name}`);
    if (!file.role) attempt(report, () => assertFits(update));
    if (!settings.force) handEdits(update).forEach(report);
    if (settings.write && !file.source.isMissing) attempt(report, () => assertWritable(file.source.path));
    const errors = needsTypeCheck(result) ? compileErrors(result, round) : [];
    errors.forEach(report);
    if (!findings.hasError(file.source)) attempt(report, () => lostMembers(update, round, settings).forEach(report));
    // Code that does not compile is not checked for breaking its callers.
    return errors.some(isError) ? [] : [{ result, update }];
  });
  const results = stale.map(({ result }) => result);
  for (const [file, finding] of brokenCallers(results, round)) findings.on(file.source)(finding);
  return stale.map(({ update }) => update).filter(({ file }) => !findings.hasError(file.source));
}

/** A file's text as it is going to be written, before formatting. */
export function finalTextOf(generated: Generated, wantsChecksums: boolean): string {
  const { source, registry } = generated.file;
  const update = attempt(
    () => undefined,
    () => compare(generated, wantsChecksums),
  );
  return update ? withChecksums(source.path, update.view.text, registry, wantsChecksums) : source.text;
}
