// The steps after generating, for an editor, which can write one file and no other.
import { formatAll } from "../format/index.js";
import type { ProjectHelpers } from "../generate/helpers/project-helpers.js";
import type { Generated, Settled } from "../generate/index.js";
import { attempt, isError } from "../report/diagnostic.js";
import { relativePath } from "../source/paths.js";
import { holdBackDependents } from "../verify/depends-on-stale.js";
import { verifyAll } from "../verify/index.js";
import { compare } from "../verify/stale.js";
import { tidyHelpersFile } from "./helpers-file.js";
import type { Pass } from "./pass.js";
import { writeAll, type Written } from "./write.js";

/**
 * Checks one file along with those that it emits or takes helpers from. Where its new code needs any other file's, it
 * has both its change and the error `depends-on-stale`.
 */
export function judgeAlone(path: string, all: Settled, helpersFile: ProjectHelpers | undefined, pass: Pass): Written {
  const { workspace, findings, progress } = pass;
  const { root, config } = workspace;
  const own = all.generated.filter(({ file }) => file.source.path === path);
  const helpers = helpersFile?.file.source.path;
  const companions = own.flatMap(({ emissions, sharedHelpers }) => [
    ...emissions.map((emission) => emission.path),
    ...(helpers !== undefined && sharedHelpers.length > 0 ? [helpers] : []),
  ]);
  const paths = [path, ...companions];
  findings.keepOnly(paths.map((file) => relativePath(root, file)));
  const settled = { ...all, generated: all.generated.filter(({ file }) => paths.includes(file.source.path)) };

  const updates = verifyAll(settled, { write: false, checksum: config.checksum === true }, findings, progress);
  const formatted = formatAll(updates, config.format ?? "auto", root, findings);
  const written = writeAll(formatted, settled.generated, helpersFile?.file, pass);
  const users = [...workspace.settled.values()].map(({ generated }) => generated);
  if (helpersFile && path === helpers) return tidyHelpersFile(helpersFile, users, written, pass);
  const others = [...all.generated, ...users].filter(({ file }) => file.source.path !== path);
  if (written.changes.length === 1 && !others.every(isCurrent))
    holdBackDependents({ ...all, generated: own }, updates, findings);
  return written;
}

const verdicts = new WeakMap<Generated, boolean>();

/** Whether the disk has its code already. Where all have, a second look with the compiler would see the same. */
function isCurrent(generated: Generated): boolean {
  const isSound = ![...generated.file.findings, ...generated.findings].some(isError);
  const isSame = (): boolean => compare(generated, false) === undefined;
  const verdict = verdicts.get(generated) ?? (isSound && attempt(() => undefined, isSame) === true);
  verdicts.set(generated, verdict);
  return verdict;
}
