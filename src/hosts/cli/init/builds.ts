// A new file can change a build. With no `rootDir`, the layout of `outDir` is relative to the common folder of all
// sources.
import { ts } from "#compiler";
import fs from "node:fs";
import path from "node:path";
import picomatch from "picomatch";
import { diskHost } from "../../../project/disk-host.js";
import { isNodeModule } from "../../../project/typescript.js";
import { ancestors, isWithin, resolvePath } from "../../../source/paths.js";
import { readIfPresent } from "../../../source/read.js";

export interface Build {
  /** Whether the build's tsconfig would include a file. */
  readonly takes: (file: string) => boolean;
  /** The folder that all of the build's files must stay in, if there is one. */
  readonly top: string | undefined;
  /** Whether the build treats every file as an ES module, whatever package.json says. */
  readonly hasOnlyModules: boolean;
}

export const disturbs = (builds: readonly Build[], file: string): boolean =>
  builds.some(({ takes, top }) => top !== undefined && takes(file) && !isWithin(top, file));

/** Returns one build for each `tsconfig*.json` in the root. */
export function buildsOf(root: string, sources: readonly string[]): Build[] {
  const names = fs.existsSync(root) ? fs.readdirSync(root) : [];
  return names.filter((name) => /^tsconfig.*\.json$/.test(name)).map((name) => buildOf(`${root}/${name}`, sources));
}

function buildOf(tsconfig: string, sources: readonly string[]): Build {
  const root = path.posix.dirname(tsconfig);
  const matcher = (patterns: readonly string[] = []): ((file: string) => boolean) => {
    const globs = patterns.map((pattern) => path.posix.relative(root, resolvePath(root, pattern)) || "**");
    const matches = picomatch(globs.flatMap((glob) => [glob, `${glob}/**`]));
    return (file) => matches(path.posix.relative(root, file));
  };
  let takes: Build["takes"] = () => false;
  const host: ts.ParseConfigHost = {
    ...diskHost,
    readFile: readIfPresent,
    readDirectory(_, endings, excludes, includes) {
      const [isIn, isOut] = [matcher(includes), matcher(excludes)];
      takes = (file) => endings.some((ending) => file.endsWith(ending)) && isIn(file) && !isOut(file);
      return sources.filter(takes);
    },
  };
  const json: unknown = ts.readConfigFile(tsconfig, readIfPresent).config;
  const { options, fileNames } = ts.parseJsonConfigFileContent(json ?? {}, host, root, undefined, tsconfig);
  const hasLayout = !options.noEmit && !options.composite && (options.outDir ?? options.declarationDir) !== undefined;
  const shared = ancestors(path.posix.dirname(fileNames[0] ?? `${root}/src/index.ts`)).find((folder) =>
    fileNames.every((file) => isWithin(folder, file)),
  );
  const { module = ts.ModuleKind.CommonJS } = options;
  const hasOnlyModules = module >= ts.ModuleKind.ES2020 && !isNodeModule(module);
  return { takes, hasOnlyModules, top: options.rootDir ?? (hasLayout ? shared : undefined) };
}
