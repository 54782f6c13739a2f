// The steps after generating, for an editor, which can write one file and no other.
import { formatAll } from "../format/index.js";
import type { ProjectHelpers } from "../generate/helpers/project-helpers.js";
import { relativePath } from "../source/paths.js";
import { holdBackDependents } from "../verify/depends-on-stale.js";
import { verifyAll } from "../verify/index.js";
import { isCurrent } from "../verify/stale.js";
import { tidyHelpersFile } from "./helpers-file.js";
import { saveOldText } from "./old-text.js";
import type { Pass } from "./pass.js";
import type { Outcome } from "./settle.js";
import { writeAll, type Written } from "./write.js";

/**
 * Checks one file along with those that it emits or takes helpers from. Where its new code needs any other file's, it
 * has both its change and the error `depends-on-stale`.
 */
export function judgeAlone(path: string, all: Outcome, helpersFile: ProjectHelpers | undefined, pass: Pass): Written {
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

  // The editor may apply the change itself.
  const save = saveOldText.bind(undefined, pass.workspace.root);
  const updates = verifyAll(settled, { write: false, save, checksum: config.checksum === true }, findings, progress);
  const formatted = formatAll(updates, config.format ?? "auto", root, findings);
  const written = writeAll(formatted, settled.generated, helpersFile?.file, pass);
  if (helpersFile && path === helpers) return tidyHelpersFile(helpersFile, all.helpersInUse, written, pass);
  if (written.changes.length === 1) {
    // Where the disk has the other files' code already, a second look with the compiler would see the same.
    const current = all.generated.filter((other) => isCurrent(other, config.checksum === true));
    holdBackDependents({ ...all, generated: [...own, ...current] }, updates, findings);
  }
  return written;
}
