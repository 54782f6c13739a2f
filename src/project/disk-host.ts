// The file system for the compiler. Unlike `ts.sys`, it records every read for the cache.
import { ts } from "#compiler";
import { matchFiles } from "../compiler/internals.js";
import { childPath, realPath, resolvePath, statOf } from "../source/paths.js";
import { listFolder, readIfPresent } from "../source/read.js";

function entriesOf(folder: string): { files: string[]; directories: string[] } {
  const [files, directories]: [string[], string[]] = [[], []];
  try {
    for (const entry of listFolder(folder)) {
      const kind = entry.isSymbolicLink() ? statOf(childPath(folder, entry.name)) : entry;
      if (kind?.isFile()) files.push(entry.name);
      else if (kind?.isDirectory()) directories.push(entry.name);
    }
  } catch {
    // An unreadable folder counts as empty.
  }
  return { files, directories };
}

export const diskHost = {
  get useCaseSensitiveFileNames(): boolean {
    return ts.sys.useCaseSensitiveFileNames;
  },
  readFile: readIfPresent,
  realpath: realPath,
  fileExists: (path: string): boolean => statOf(path)?.isFile() === true,
  directoryExists: (path: string): boolean => statOf(path)?.isDirectory() === true,
  getCurrentDirectory: (): string => resolvePath("."),
  getDirectories: (path: string): string[] => entriesOf(path).directories,
  readDirectory: (...[path, extensions, excludes, includes, depth]: Parameters<ts.System["readDirectory"]>): string[] =>
    matchFiles(
      path,
      extensions,
      excludes,
      includes,
      ts.sys.useCaseSensitiveFileNames,
      resolvePath("."),
      depth,
      entriesOf,
      realPath,
    ),
};
