import path from "node:path";
import { ancestors, isWithin } from "../source/paths.js";
import { getOrCompute, keptBy } from "../support/once.js";
import type { Disk } from "./disk.js";
import { isDeclarationName } from "./document.js";
import type { Project } from "./tsconfig.js";

const moduleKindOf = (file: string): string => /\.([mc]?)tsx?$/.exec(file)?.[1] ?? "";

const joinable = keptBy<Project, Map<string, boolean>>(() => new Map());

/** Whether `from` can import `to`, which need not exist yet, without any change to its package or its build. */
export const canImport = (from: string, to: string, project: Project, disk: Disk): boolean =>
  getOrCompute(joinable(project), to, () => canJoin(project, to)) &&
  moduleKindOf(from) === moduleKindOf(to) &&
  disk.manifestOf(from) === disk.manifestOf(to);

/**
 * Whether a project's build can take one more file, which need not exist yet, without moving the output of the others.
 */
function canJoin({ folder, options, files, wouldList }: Project, file: string): boolean {
  const { rootDir, composite, outDir, declarationDir } = options;
  if (composite && !wouldList?.(file)) return false;
  if (rootDir !== undefined) return isWithin(rootDir, file);
  if (outDir === undefined && declarationDir === undefined) return true;
  if (composite) return isWithin(folder, file);
  // The layout of the output is relative to the common folder of all sources.
  const sources = [...files].filter((other) => other !== file && !isDeclarationName(other));
  const common = ancestors(path.posix.dirname(sources[0] ?? file)).find((above) =>
    sources.every((other) => isWithin(above, other)),
  );
  return common !== undefined && isWithin(common, file);
}
