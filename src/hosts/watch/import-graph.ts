import { posix } from "node:path";
import { ts } from "#compiler";
import { Files } from "../../source/files.js";
import { realPath } from "../../source/paths.js";

/** A config file and all that it imports, also through the `paths` of its tsconfig. */
export function filesOfConfig(file: string): string[] {
  const tsconfig = ts.findConfigFile(posix.dirname(file), (path) => ts.sys.fileExists(path));
  const host = { ...ts.sys, readDirectory: () => [], onUnRecoverableConfigFileDiagnostic: () => undefined };
  const options = {
    ...(tsconfig === undefined ? {} : ts.getParsedCommandLineOfConfigFile(tsconfig, {}, host)?.options),
    allowJs: true,
    module: ts.ModuleKind.Preserve,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    resolveJsonModule: true,
  };
  return [...new ImportGraph().closureOf(file, options)];
}

/** Which of the user's own files import which, read on demand. */
export class ImportGraph {
  readonly #imports = new Map<string, readonly string[]>();
  readonly #files: Files;

  constructor(files = new Files()) {
    this.#files = files;
  }

  forget(path: string): void {
    this.#imports.delete(path);
  }

  /** The file, and all that it imports, however indirectly. */
  closureOf(path: string, options: ts.CompilerOptions): Set<string> {
    const closure = new Set([this.#imports.has(path) ? path : realPath(path)]);
    for (const file of closure) for (const imported of this.#importsOf(file, options)) closure.add(imported);
    return closure;
  }

  #importsOf(path: string, options: ts.CompilerOptions): readonly string[] {
    const known = this.#imports.get(path);
    if (known) return known;
    const { importedFiles } = ts.preProcessFile(this.#files.text(path) ?? "", true, true);
    const resolved = importedFiles.flatMap(({ fileName }) => {
      const found = ([ts.ModuleKind.ESNext, ts.ModuleKind.CommonJS] as const).flatMap(
        (mode) =>
          ts.resolveModuleName(fileName, path, options, ts.sys, undefined, undefined, mode).resolvedModule ?? [],
      );
      return found
        .map(({ resolvedFileName }) => realPath(resolvedFileName))
        .filter((file) => !file.includes("/node_modules/"));
    });
    this.#imports.set(path, resolved);
    return resolved;
  }
}
