import path from "node:path";
import { ancestors, isWithin } from "../source/paths.js";
import { getOrCompute, keptBy } from "../support/once.js";
import type { Disk } from "./disk.js";
import { isDeclarationName } from "./document.js";
import type { Project } from "./tsconfig.js";

const moduleKindOf = (file: string): string => /\.([mc]?)tsx?$/.exec(file)?.[1] ?? "";

const joinable = keptBy<Project, Map<string, boolean>>(() => new Map());

/** Whether a module can import a file, which need not be there yet, with no change to its package or its build. */
export const canImport = (from: string, to: string, project: Project, disk: Disk): boolean =>
  getOrCompute(joinable(project), to, () => canJoin(project, to)) &&
  moduleKindOf(from) === moduleKindOf(to) &&
  disk.manifestOf(from) === disk.manifestOf(to);

/** Whether a project's build takes one more file, and still puts the others where it did. It need not be there yet. */
function canJoin({ folder, options, files, wouldList }: Project, file: string): boolean {
  const { rootDir, composite, outDir, declarationDir } = options;
  if (composite && !wouldList?.(file)) return false;
  if (rootDir !== undefined) return isWithin(rootDir, file);
  if (outDir === undefined && declarationDir === undefined) return true;
  if (composite) return isWithin(folder, file);
  // The output is laid out from the folder that the sources have in common.
  const sources = [...files].filter((other) => other !== file && !isDeclarationName(other));
  const common = ancestors(path.posix.dirname(sources[0] ?? file)).find((above) =>
    sources.every((other) => isWithin(above, other)),
  );
  return common !== undefined && isWithin(common, file);
}
