// A program that parses and binds most files only once the checker follows an import to them.
import { ts } from "#compiler";
import { bindSourceFile, rankAmong, withProgramInternals } from "../compiler/internals.js";
import { byCodePoint } from "../source/paths.js";
import { once } from "../support/once.js";
import { isLibraryPath } from "./library.js";
import type { Links } from "./links.js";

interface Plan {
  readonly roots: readonly string[];
  /** Of every file of the project. */
  readonly links: ReadonlyMap<string, Links>;
  /** For each file that waits, the object that the host will give for it. */
  readonly waiting: ReadonlyMap<string, ts.SourceFile>;
  readonly options: ts.CompilerOptions;
  readonly host: ts.CompilerHost;
  readonly resolutions: ts.ModuleResolutionCache;
}

const linksByProgram = new WeakMap<ts.Program, ReadonlyMap<string, Links>>();

/** Set for a lazy program. Its `getSourceFiles` gives only what it started with, and `getSourceFile` any of these. */
export const linksIn = (program: ts.Program): ReadonlyMap<string, Links> | undefined => linksByProgram.get(program);

const UNRESOLVED = { resolvedModule: undefined };

/** Gives nothing where a package imports the project, since the links then lack a way from one file to another. */
export function createLazyProgram({ roots, links, waiting, options, host, resolutions }: Plan): ts.Program | undefined {
  const resolve = (name: string, from: ts.SourceFile, mode: ts.ResolutionMode): ts.ResolvedModuleWithFailedLookupLocations =>
    ts.resolveModuleName(name, from.fileName, options, host, resolutions, undefined, mode);
  const hostWith = (resolveModuleNameLiterals: ts.CompilerHost["resolveModuleNameLiterals"]): ts.CompilerHost => ({
    ...host,
    getModuleResolutionCache: () => resolutions,
    resolveModuleNameLiterals,
  });

  let isImportedFromOutside = false;
  const program = ts.createProgram({
    rootNames: roots,
    options,
    host: hostWith((names, _path, _reference, _options, file) =>
      names.map((name) => {
        const found = resolve(name.text, file, ts.getModeForUsageLocation(file, name, options));
        const target = found.resolvedModule?.resolvedFileName ?? "";
        isImportedFromOutside ||= links.has(target) && !links.has(file.fileName);
        return waiting.has(target) ? UNRESOLVED : found;
      }),
    ),
  });
  if (isImportedFromOutside) return undefined;

  // Only a program can tell a file its format and its imports, so each gets one of its own.
  const alone = once(() => ({
    options: { ...options, noResolve: true, noLib: true, lib: undefined, types: [] },
    host: hostWith((names) => names.map(() => UNRESOLVED)),
  }));
  const loaded = new Map<string, ts.SourceFile | undefined>();
  const load = (path: string): ts.SourceFile | undefined => {
    if (loaded.has(path) || !waiting.has(path)) return loaded.get(path);
    const file = ts.createProgram({ rootNames: [path], ...alone() }).getSourceFile(path);
    if (file) bindSourceFile(file, options);
    loaded.set(path, file);
    return file;
  };

  const internals = withProgramInternals(program);
  const { getSourceFile, getResolvedModule } = internals;
  internals.getSourceFile = (path) => getSourceFile(path) ?? load(path);
  internals.getResolvedModule = (file, name, mode) => {
    const known = getResolvedModule(file, name, mode);
    const isOpen = known ? known === UNRESOLVED : loaded.has(file.fileName);
    return isOpen ? resolve(name, file, mode) : known;
  };
  putInOrder(program.getSourceFiles() as ts.SourceFile[]);
  rankAmong(program, () => putInOrder([...new Set([...program.getSourceFiles(), ...waiting.values()])]));
  linksByProgram.set(program, links);
  return program;
}

/**
 * The order of files decides that of merged declarations and of a union's members. Left alone, it would follow the
 * imports, and so depend on which files are in the run.
 */
export function putInOrder(files: ts.SourceFile[]): ts.SourceFile[] {
  const keyOf = ({ fileName }: ts.SourceFile): string => {
    if (!fileName.includes("/node_modules/")) return fileName;
    return isLibraryPath(fileName) ? "" : fileName.replace(/^(.*\/node_modules\/)(.*)/, "\0$2\0$1");
  };
  const keys = new Map(files.map((file) => [file, keyOf(file)]));
  return files.sort((a, b) => byCodePoint(keys.get(a) ?? "", keys.get(b) ?? ""));
}
