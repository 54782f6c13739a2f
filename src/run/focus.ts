// The steps after generation for an editor, which can change only the file being edited.
import { formatAll } from "../format/index.js";
import type { ProjectHelpers } from "../generate/helpers/project-helpers.js";
import { relativePath } from "../source/paths.js";
import { holdBackDependents } from "../verify/depends-on-stale.js";
import { verifyAll } from "../verify/index.js";
import { isCurrent } from "../verify/stale.js";
import { pruneHelpersFile } from "./helpers-file.js";
import { saveOldText } from "./old-text.js";
import type { Pass } from "./pass.js";
import type { Outcome } from "./settle.js";
import { writeAll, type Written } from "./write.js";

/**
 * Verifies one file, together with the files that it emits and the helpers file. If its new code needs another file's
 * new code, the result has both its change and the error `depends-on-stale`.
 */
export function verifyOneFile(
  path: string,
  all: Outcome,
  helpersFile: ProjectHelpers | undefined,
  pass: Pass,
): Written {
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

  // Save the old text even though this is a check, since the editor may apply the change itself.
  const save = saveOldText.bind(undefined, pass.workspace.root);
  const updates = verifyAll(settled, { write: false, save, checksum: config.checksum === true }, findings, progress);
  const formatted = formatAll(updates, config.format ?? "auto", root, findings);
  const written = writeAll(formatted, settled.generated, helpersFile?.file, pass);
  if (helpersFile && path === helpers) return pruneHelpersFile(helpersFile, all.helpersInUse, written, pass);
  if (written.changes.length === 1) {
    // Files that are up to date count as written, since compiling against their text on disk would give the same
    // result.
    const current = all.generated.filter((other) => isCurrent(other, config.checksum === true));
    holdBackDependents({ ...all, generated: [...own, ...current] }, updates, findings);
  }
  return written;
}
