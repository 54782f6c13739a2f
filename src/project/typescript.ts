// The project's own TypeScript. Its version and its standard library are read, but its code is never run.
import { ts } from "#compiler";
import { isInRange } from "../compiler/internals.js";
import { childPath, realPath, statOf } from "../source/paths.js";
import { findPackage, readManifest } from "../source/read.js";
import { once } from "../support/once.js";
import { BUNDLED_LIBRARY, libraryIn, type Library } from "./library.js";

export interface TypeScript {
  /** A version such as `5.4.5`, without any prerelease suffix. */
  readonly version: string;
  readonly library: Library;
}

export const BUNDLED: TypeScript = {
  get version() {
    return ts.version;
  },
  library: BUNDLED_LIBRARY,
};

export const isBefore = ({ version }: TypeScript, other: string): boolean => isInRange(version, `<${other}`);

/** The TypeScript that is installed for this folder, or else the bundled one. */
export function typeScriptOf(folder: string): TypeScript {
  const installed = findPackage(folder, "typescript");
  const version = installed && /^\d+\.\d+\.\d+/.exec(String(readManifest(installed).version))?.[0];
  if (!version || version.startsWith(`${ts.versionMajorMinor}.`)) return BUNDLED;
  // From TypeScript 7 on, the standard library is in the package of the platform's binary.
  const binary = findPackage(realPath(installed), `@typescript/typescript-${process.platform}-${process.arch}`);
  const home = [installed, binary].find((candidate) => candidate && statOf(childPath(candidate, "lib/lib.es5.d.ts")));
  return { version, library: home ? libraryIn(realPath(childPath(home, "lib")), version) : BUNDLED_LIBRARY };
}

export const isNodeModule = (module: ts.ModuleKind | undefined): boolean =>
  module !== undefined && module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;

const targetsBefore6 = once(
  () =>
    new Map([
      [ts.ModuleKind.Node16, ts.ScriptTarget.ES2022],
      [ts.ModuleKind.Node18, ts.ScriptTarget.ES2022],
      [ts.ModuleKind.Node20, ts.ScriptTarget.ES2023],
      [ts.ModuleKind.NodeNext, ts.ScriptTarget.ESNext],
    ]),
);

/**
 * For a project before TypeScript 6, sets the old defaults explicitly. TypeScript 7 has the bundled compiler's
 * defaults.
 */
export function withDefaults(given: ts.CompilerOptions, typescript: TypeScript): ts.CompilerOptions {
  if (!isBefore(typescript, "6")) return given;
  const implied = targetsBefore6().get(given.module ?? ts.ModuleKind.None) ?? ts.ScriptTarget.ES5;
  const target = given.target === ts.ScriptTarget.ES3 ? ts.ScriptTarget.ES5 : (given.target ?? implied);
  const module = given.module ?? (target >= ts.ScriptTarget.ES2015 ? ts.ModuleKind.ES2015 : ts.ModuleKind.CommonJS);
  // For Node modules and `preserve`, the default module resolution has not changed.
  const isModern = isNodeModule(module) || module === ts.ModuleKind.Preserve;
  const older = module === ts.ModuleKind.CommonJS ? ts.ModuleResolutionKind.Node10 : ts.ModuleResolutionKind.Classic;
  const moduleResolution = given.moduleResolution ?? (isModern ? undefined : older);
  const esModuleInterop = given.esModuleInterop ?? isModern;
  return {
    ...given,
    target,
    module,
    moduleResolution,
    esModuleInterop,
    allowSyntheticDefaultImports:
      given.allowSyntheticDefaultImports ??
      (esModuleInterop || module === ts.ModuleKind.System || moduleResolution === ts.ModuleResolutionKind.Bundler),
    strict: given.strict ?? false,
    types: given.types ?? ["*"],
    libReplacement: given.libReplacement ?? true,
    noUncheckedSideEffectImports: given.noUncheckedSideEffectImports ?? false,
  };
}

/** Rewrites a package.json so that the bundled compiler picks the declaration files that this version would pick. */
export function manifestFor({ version }: TypeScript, text: string | undefined): string | undefined {
  if (version === ts.version || !text || !/"typesVersions"|"types@/.test(text)) return text;
  const choose = (key: string, value: unknown): unknown => {
    if (key.startsWith("types@") && !isInRange(version, key.slice("types@".length))) return undefined;
    if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
    const entries = Object.entries(value as Record<string, unknown>);
    if (key === "typesVersions") return { "*": entries.find(([range]) => isInRange(version, range))?.[1] ?? {} };
    // The remaining `types@` conditions are all met, so each gets a distinct range that always matches.
    return Object.fromEntries(
      entries.map(([name, target], index) => [name.startsWith("types@") ? `types@>=0.0.${index}` : name, target]),
    );
  };
  try {
    return JSON.stringify(JSON.parse(text, choose));
  } catch {
    return text;
  }
}
