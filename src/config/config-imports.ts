import { ts } from "#compiler";
import { posix } from "node:path";
import { diskHost } from "../project/disk-host.js";
import { Disk } from "../project/disk.js";
import { Index } from "../project/index/index.js";
import { Files } from "../source/files.js";
import { realPath } from "../source/paths.js";

/** A config file and every file that it imports, including through the `paths` of its tsconfig. */
export function filesOfConfig(file: string): string[] {
  const folder = posix.dirname(file);
  const tsconfig = ts.findConfigFile(folder, diskHost.fileExists);
  const host = { ...diskHost, readDirectory: () => [], onUnRecoverableConfigFileDiagnostic: () => undefined };
  const options = {
    ...(tsconfig === undefined ? {} : ts.getParsedCommandLineOfConfigFile(tsconfig, {}, host)?.options),
    allowJs: true,
    module: ts.ModuleKind.Preserve,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    resolveJsonModule: true,
  };
  const project = { folder, options, files: new Set([realPath(file)]), references: [], dependents: [] };
  return [...new Index(new Disk(new Files())).importGraphOf(project).usersFiles()].map(realPath);
}
