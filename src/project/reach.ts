import { ts } from "#compiler";
import path from "node:path";
import { resolvePath, statOf } from "../source/paths.js";
import { readIfPresent } from "../source/read.js";
import { diskHost } from "./disk-host.js";
import type { Project } from "./tsconfig.js";

/** A project's files with all that they import, less packages. It scans them, and builds no program. */
export function reachedBy({ files, options, folder }: Pick<Project, "files" | "options" | "folder">): Set<string> {
  const cache = ts.createModuleResolutionCache(folder, (name) => name, options);
  const reached = new Set(files);
  for (const file of reached) {
    const { importedFiles, referencedFiles } = ts.preProcessFile(readIfPresent(file) ?? "");
    const mode = ts.getImpliedNodeFormatForFile(file, cache.getPackageJsonInfoCache(), diskHost, options);
    for (const { fileName } of importedFiles) {
      const found = ts.resolveModuleName(fileName, file, options, diskHost, cache, undefined, mode).resolvedModule;
      if (found && !found.isExternalLibraryImport) reached.add(found.resolvedFileName);
    }
    for (const { fileName } of referencedFiles) {
      const named = resolvePath(path.dirname(file), fileName);
      if (statOf(named)) reached.add(named);
    }
  }
  return reached;
}
