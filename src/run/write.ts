import type { FormattedUpdate } from "../format/index.js";
import type { Generated } from "../generate/index.js";
import { MAX_BYTES } from "../plan/index.js";
import type { MarkedFile } from "../plan/job.js";
import { attempt, locate, Problem, type Finding } from "../report/diagnostic.js";
import type { Change } from "../report/result.js";
import { createFile } from "../source/create.js";
import { encode } from "../source/encoding.js";
import { relativePath } from "../source/paths.js";
import type { SourceText } from "../source/read.js";
import { clearLeftovers, replaceFile } from "../source/write.js";
import { withChecksums } from "../verify/checksums.js";
import { DEPENDS_ON_STALE } from "../verify/depends-on-stale.js";
import type { Update } from "../verify/stale.js";
import type { Pass } from "./pass.js";
import type { Outcome } from "./settle.js";

export interface Written {
  readonly changes: readonly Change[];
  /** The files that someone else saved since they were read. */
  readonly savedMeanwhile: readonly SourceText[];
}

const TOO_LARGE: Finding = {
  code: "limit",
  message: "With its generated code this file would be larger than 10 MB, which the next run would refuse.",
  remedy: "Generate less into it, or spread the regions over several files.",
};

/** Removes the locks and temporary files that a killed run left beside this run's files. */
export function clearAllLeftovers({ generated, kept }: Outcome, helpersFile: MarkedFile | undefined, pass: Pass): void {
  const { root, disk } = pass.workspace;
  const paths = [
    ...[...(helpersFile ? [helpersFile] : []), ...generated.map(({ file }) => file)].map(({ source }) => source.path),
    ...kept.flatMap(({ path, record }) => [path, ...record.emits.map(([emitted]) => emitted)]),
  ];
  for (const path of new Set(paths))
    clearLeftovers(disk.realPath(path), (finding) =>
      pass.findings.on({ name: relativePath(root, path), text: disk.textOf(path) ?? "" })(finding),
    );
}

/** Writes each file that has no error. In a check, it only returns what it would write. */
export function writeAll(
  formatted: readonly FormattedUpdate[],
  inRun: readonly Generated[],
  helpersFile: MarkedFile | undefined,
  { workspace, request, findings }: Pass,
): Written {
  const { write } = request;
  const [changes, savedMeanwhile]: [Change[], SourceText[]] = [[], []];
  const needHelpers = new Set(inRun.filter(({ sharedHelpers }) => sharedHelpers.length > 0).map(({ file }) => file));
  for (const { update, text } of formatted) {
    const { source, registry } = update.file;
    // The helpers file comes first, so by now it is known whether the helpers that this file calls were written.
    const waits = write && helpersFile && needHelpers.has(update.file);
    if (waits && findings.hasError(helpersFile.source)) findings.on(source)(DEPENDS_ON_STALE);
    if (findings.hasError(source) || (waits && savedMeanwhile.includes(helpersFile.source))) continue;
    attempt(findings.on(source), () => {
      const after = update.file.role
        ? text
        : withChecksums(source.path, text, registry, workspace.config.checksum === true);
      const bytes = encode(after, source.encoding);
      if (!update.file.role && bytes.length > MAX_BYTES) throw new Problem(TOO_LARGE);
      if (!write || (source.isMissing ? createFile(source.path, bytes) : replaceFile(source.path, source.bytes, bytes)))
        changes.push(toChange(update, after, write));
      else savedMeanwhile.push(source);
    });
  }
  return { changes, savedMeanwhile };
}

function toChange({ file, changed }: Update, after: string, written: boolean): Change {
  const { name, text } = file.source;
  const places = changed.map(({ id, slot }) => ({ id, offset: slot.region?.open.offset ?? slot.start }));
  // Count lines from the previous region on, since a file may have thousands of regions.
  let [line, counted] = [1, 0];
  const regions = places
    .sort((a, b) => a.offset - b.offset)
    .map(({ id, offset }) => {
      line += locate(name, text.slice(counted, offset), offset - counted).line - 1;
      counted = offset;
      return { id, line };
    });
  return { path: name, regions, before: text, after, written };
}
