// How a file is tied to others, from its text alone. In doubt it finds a tie too many.
import { ts } from "#compiler";
import { posix } from "node:path";
import type { Compilations } from "./compilations.js";
import { isRelative } from "./specifiers.js";
import type { Tree } from "./trees.js";
import type { Project } from "./tsconfig.js";
import { BUNDLED, manifestFor } from "./typescript.js";

export interface Links {
  /** The user's files that it may import: the project's, and those of linked packages. */
  readonly imports: readonly string[];
  /** What it brings into a program from packages and JSON files. Two files with the same key bring the same. */
  readonly packages: readonly string[];
  /** Whether it imports code that is neither the project's nor a package's. */
  readonly strays: boolean;
  /** Whether it may declare something that is seen with no import. */
  readonly isAmbient: boolean;
  readonly mayInherit: boolean;
}

const SPECIFIER = /\b(from|import|require)\b(?=((?:[\s(]|\/\*(?:[^*]|\*(?!\/))*\*\/|\/\/.*\n)*["'`]([^"'`\n]*)))/g;
const AMBIENT =
  /\bdeclare\s+(?:global|module)\b|\bexport\s+as\s+namespace\b|<reference\b|@jsxImportSource|@jsxRuntime|resolution-mode/;
const STARTS_AS_MODULE =
  /^(?:\s|\/\/.*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*(?:export\b|import\s*(?:[{*"']|type\s*\{|[\w$]+\s*(?:,|from\b)))/;
const ENDINGS = [".ts", ".tsx", ".d.ts", ".mts", ".d.mts", ".cts", ".d.cts"];

export const isModule = (path: string, text: string, tree?: Tree): boolean =>
  STARTS_AS_MODULE.test(text.slice(0, 4000)) ||
  ts.isExternalModule(tree?.parsed() ?? ts.createSourceFile(path, text, ts.ScriptTarget.Latest));

// Type parameters and comments may hold anything, so a clause may follow either.
const OPEN_CLASS_HEAD = /\bclass\b\s*(?:[^\s{</]+\s*)?(?:[</]|extends\b|implements\b)/;

export const mayInherit = (text: string): boolean =>
  OPEN_CLASS_HEAD.test(text) && /\b(?:extends|implements)\b/.test(text);

/** All that a module imports, where it has nothing but plain imports at its top to tie it to others. */
export function plainImportsOf(text: string): string[] | undefined {
  if (!STARTS_AS_MODULE.test(text.slice(0, 4000)) || AMBIENT.test(text)) return undefined;
  const matches = [...text.matchAll(SPECIFIER)];
  const isPlain = (match: RegExpExecArray): boolean => isAmongImports(text, match) && !match[3]?.includes("\\");
  return matches.every(isPlain) ? matches.map(([, , , specifier = ""]) => specifier) : undefined;
}

/** Reads the links of one project's files. */
export class LinkReader {
  readonly resolutions: ts.ModuleResolutionCache;
  readonly #project: Project;
  readonly #host: ts.ModuleResolutionHost;
  readonly #formats = new Map<string, ts.ResolutionMode>();

  constructor(project: Project, disk: Compilations) {
    this.#project = project;
    this.resolutions = ts.createModuleResolutionCache(project.folder, (name) => name, project.options);
    this.#host = {
      fileExists: disk.hasFile,
      directoryExists: disk.hasFolder,
      realpath: disk.realPath,
      readFile: (path) => manifestFor(project.typescript ?? BUNDLED, disk.files.text(path)),
    };
  }

  /** `tree` is that of the text, if one is kept anyway. */
  of(path: string, text: string, tree?: Tree): Links {
    const { files, options } = this.#project;
    const imports: string[] = [];
    const packages = path.endsWith("x") ? [this.#runtimeOf(path)] : [];
    let [strays, hasComments] = [false, false];
    for (const match of text.matchAll(SPECIFIER)) {
      const { 1: word = "", 2: written = "", 3: specifier = "" } = match;
      const near = isRelative(specifier) && !options.moduleSuffixes ? this.#namedBy(specifier, path) : [];
      imports.push(...near);
      if (near.length > 0) continue;
      const found = this.#resolve(specifier, path);
      for (const { resolvedFileName: name, isExternalLibraryImport } of found.flatMap((module) => module ?? [])) {
        if (files.has(name) || !name.includes("/node_modules/")) imports.push(name);
        strays ||= !files.has(name) && !isExternalLibraryImport && !name.endsWith(".json");
      }
      if (!found.some((module) => module && !files.has(module.resolvedFileName))) continue;
      const names = [...new Set(found.map((module) => module?.resolvedFileName))];
      const how = names.length > 1 ? `${this.formatOf(path)} ${word} ${written.includes("(")}` : "";
      // One that may stand in a comment or a string must not be trusted to bring the package in.
      if (isAmongImports(text, match)) packages.push(`${names.join(" ")} ${how}`);
      else hasComments = true;
    }
    const isAmbient = hasComments || !/\.[mc]?tsx?$/.test(path) || AMBIENT.test(text) || !isModule(path, text, tree);
    return { imports, packages, strays, isAmbient, mayInherit: mayInherit(text) };
  }

  #namedBy(specifier: string, from: string): string[] {
    const folder = from.slice(0, from.lastIndexOf("/"));
    const named = /^\.\/[^./][^/]*$/.test(specifier) ? folder + specifier.slice(1) : posix.join(folder, specifier);
    const stem = named.replace(/\.[mc]?[jt]sx?$/, "");
    return ENDINGS.map((ending) => stem + ending).filter((name) => this.#project.files.has(name));
  }

  /** That of a file's module, which its folder and its ending decide. */
  formatOf(path: string): ts.ResolutionMode {
    const key = path.slice(0, path.lastIndexOf("/")) + path.slice(-4).replace(/^[^.]/, "");
    if (!this.#formats.has(key)) {
      const manifests = this.resolutions.getPackageJsonInfoCache();
      this.#formats.set(key, ts.getImpliedNodeFormatForFile(path, manifests, this.#host, this.#project.options));
    }
    return this.#formats.get(key);
  }

  #resolve(specifier: string, from: string): (ts.ResolvedModuleFull | undefined)[] {
    const [{ options }, host] = [this.#project, this.#host];
    return ([ts.ModuleKind.ESNext, ts.ModuleKind.CommonJS] as const).map(
      (mode) => ts.resolveModuleName(specifier, from, options, host, this.resolutions, undefined, mode).resolvedModule,
    );
  }

  /** JSX imports its runtime with no word of it in the file. */
  #runtimeOf(path: string): string {
    const found = this.#resolve(`${this.#project.options.jsxImportSource ?? "react"}/jsx-runtime`, path);
    return `jsx ${this.formatOf(path)} ${found.map((module) => module?.resolvedFileName).join(" ")}`;
  }
}

/** Whether the text up to a specifier is nothing but the first lines of a module: comments, imports and re-exports. */
function isAmongImports(text: string, { index, 1: word = "", 2: written = "" }: RegExpExecArray): boolean {
  const head = text
    .slice(0, index + word.length + written.length)
    .replace(/"[^"\n]*"|'[^'\n]*'|\/\/.*\n|\/\*[^]*?\*\//g, " ");
  return !/[/`(<"']/.test(head.replace(/["'][^"']*$/, "")) && /\b(?:from|import)\s*["'][^"']*$/.test(head);
}
