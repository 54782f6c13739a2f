// A program that parses and binds most files only once the checker follows an import to them.
import { ts } from "#compiler";
import { bindSourceFile, isFromProgram, rankAmong, withProgramInternals } from "../compiler/internals.js";
import { putInOrder } from "./file-order.js";
import type { Layout } from "./layout.js";
import type { Links } from "./links.js";

interface Plan {
  readonly layout: Layout;
  readonly options: ts.CompilerOptions;
  /** For a file of the layout, it gives that tree. */
  readonly host: ts.CompilerHost;
  readonly resolutions: ts.ModuleResolutionCache;
  /** The last lazy program, which lends its structure. */
  readonly previous: ts.Program | undefined;
  /** The checker has followed an import that the links did not foresee, so its answers may be wrong. */
  readonly onMiss: () => void;
}

const lazyPrograms = new WeakMap<ts.Program, { readonly links: Layout["links"]; readonly asCreated: ts.Program }>();

/** Set for a lazy program. Its `getSourceFiles` gives only what it started with, and `getSourceFile` any of these. */
export const linksIn = (program: ts.Program): ReadonlyMap<string, Links> | undefined =>
  lazyPrograms.get(program)?.links;

const UNRESOLVED = { resolvedModule: undefined };

/** Gives nothing where a package imports the project, since the links then lack a way from one file to another. */
export function createLazyProgram(plan: Plan): ts.Program | undefined {
  const { layout, options, previous } = plan;
  const { links, trees } = layout;
  const roots = new Set(layout.roots);
  let isImportedFromOutside = false;
  const program = ts.createProgram({
    rootNames: layout.roots,
    options,
    oldProgram: previous && lazyPrograms.get(previous)?.asCreated,
    host: resolving(plan, (name, file) => {
      const found = resolve(plan, name.text, file, ts.getModeForUsageLocation(file, name, options));
      const target = found.resolvedModule?.resolvedFileName ?? "";
      isImportedFromOutside ||= links.has(target) && !links.has(file.fileName);
      return links.has(target) && !roots.has(target) ? UNRESOLVED : found;
    }),
  });
  if (isImportedFromOutside) return undefined;
  lazyPrograms.set(program, { links, asCreated: { ...program } });

  const internals = withProgramInternals(program);
  const { getSourceFile, getResolvedModule } = internals;
  const load = loaderFor(plan);
  internals.getSourceFile = (path) => getSourceFile(path) ?? load(path);
  internals.getResolvedModule = (file, name, mode) => {
    const known = getResolvedModule(file, name, mode);
    if (known ? known !== UNRESOLVED : !links.has(file.fileName)) return known;
    const found = resolve(plan, name, file, mode);
    const target = found.resolvedModule?.resolvedFileName ?? "";
    if (/\.(?:[mc]?tsx?|json)$/.test(target) && !links.has(target) && !getSourceFile(target)) plan.onMiss();
    return found;
  };
  const started = putInOrder(program.getSourceFiles() as ts.SourceFile[]);
  rankAmong(program, () =>
    putInOrder([
      ...started.filter(({ fileName }) => !trees.has(fileName)),
      ...Array.from(trees.values(), (tree) => tree.reserved),
    ]),
  );
  return program;
}

const resolve = (
  { options, host, resolutions }: Plan,
  name: string,
  from: ts.SourceFile,
  mode: ts.ResolutionMode,
): ts.ResolvedModuleWithFailedLookupLocations =>
  ts.resolveModuleName(name, from.fileName, options, host, resolutions, undefined, mode);

const resolving = (
  { host, resolutions }: Plan,
  resolveOne: (name: ts.StringLiteralLike, file: ts.SourceFile) => ts.ResolvedModuleWithFailedLookupLocations,
): ts.CompilerHost => ({
  ...host,
  getModuleResolutionCache: () => resolutions,
  resolveModuleNameLiterals: (names, _path, _reference, _options, file) => names.map((name) => resolveOne(name, file)),
});

/** Only a program can tell a file its format and its imports, so each goes through one that follows nothing. */
function loaderFor(plan: Plan): (path: string) => ts.SourceFile | undefined {
  const { trees } = plan.layout;
  const options = { ...plan.options, noResolve: true, noLib: true, lib: undefined, types: [] };
  const host = resolving(plan, () => UNRESOLVED);
  let isFirst = true;
  return (path) => {
    const tree = trees.get(path);
    if (!tree) return undefined;
    if (!isFromProgram(tree.reserved)) {
      // Those that are parsed already are likely to follow.
      const more = isFirst ? [...trees].filter(([, other]) => other.isParsed && !isFromProgram(other.reserved)) : [];
      isFirst = false;
      ts.createProgram({ rootNames: [path, ...more.map(([other]) => other)], options, host });
    }
    if (!tree.isParsed) return undefined;
    bindSourceFile(tree.reserved, plan.options);
    return tree.reserved;
  };
}
