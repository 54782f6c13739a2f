// The files and packages that a file is tied to, by a scan of its text.
import { ts } from "#compiler";
import { posix } from "node:path";
import type { Compilations } from "./compilations.js";
import { mayBeAmbient, mayInherit, mentionsIn, type Mention } from "./scan.js";
import { isDeclarationName, type Tree } from "./trees.js";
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

// The file that the compiler tries first for each ending of a specifier.
const FIRST_CHOICE: Readonly<Record<string, string>> = { "": ".ts", ".js": ".ts", ".mjs": ".mts", ".cjs": ".cts" };

/** What the compiler has every module import, with no word of it in the file. */
function impliedBy({ importHelpers, jsx, jsxImportSource }: ts.CompilerOptions): Mention[] {
  const isAutomatic = jsx === ts.JsxEmit.ReactJSX || jsx === ts.JsxEmit.ReactJSXDev || jsxImportSource !== undefined;
  const runtime = `${jsxImportSource ?? "react"}/jsx${jsx === ts.JsxEmit.ReactJSXDev ? "-dev" : ""}-runtime`;
  return [...(importHelpers ? ["tslib"] : []), ...(isAutomatic ? [runtime] : [])].map((specifier) => ({
    specifier,
    form: "implied",
    isCertain: () => true,
  }));
}

/** Reads the links of one project's files. */
export class LinkReader {
  readonly resolutions: ts.ModuleResolutionCache;
  readonly #project: Project;
  readonly #host: ts.ModuleResolutionHost;
  readonly #implied: readonly Mention[];
  readonly #formats = new Map<string, ts.ResolutionMode>();

  constructor(project: Project, disk: Compilations) {
    this.#project = project;
    this.#implied = impliedBy(project.options);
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
    const isAmbient = !/\.[mc]?tsx?$/.test(path) || mayBeAmbient(path, text, tree);
    const alone = { imports: [], packages: [], strays: false, isAmbient, mayInherit: mayInherit(text) };
    return this.withImplied(path, this.#with(alone, path, mentionsIn(text)));
  }

  /** A script imports nothing by itself, so only what is surely a module counts as bringing these in. */
  withImplied(path: string, links: Links): Links {
    const hasAny = this.#implied.length > 0 && !links.isAmbient && !isDeclarationName(path);
    return hasAny ? this.#with(links, path, this.#implied) : links;
  }

  #with(links: Links, path: string, mentions: readonly Mention[]): Links {
    const { files } = this.#project;
    const [imports, packages] = [[...links.imports], [...links.packages]];
    let { strays, isAmbient } = links;
    for (const { specifier, form, isCertain } of mentions) {
      const near = this.#firstChoiceFor(specifier, path);
      if (near !== undefined) imports.push(near);
      const found = near === undefined ? this.#resolve(specifier, path) : [];
      for (const { resolvedFileName: name, isExternalLibraryImport } of found.filter(
        (module) => module !== undefined,
      )) {
        if (files.has(name) || !name.includes("/node_modules/")) imports.push(name);
        strays ||= !files.has(name) && !isExternalLibraryImport && !name.endsWith(".json");
      }
      if (!found.some((module) => module && !files.has(module.resolvedFileName))) continue;
      const names = [...new Set(found.map((module) => module?.resolvedFileName))];
      // A doubtful one must not stand in for other importers, and may be the only one. So the file starts every program.
      if (!isCertain()) isAmbient = true;
      else packages.push(names.length > 1 ? `${names.join(" ")} ${this.formatOf(path)} ${form}` : names.join(" "));
    }
    return { imports, packages, strays, isAmbient, mayInherit: links.mayInherit };
  }

  /** Spares the resolver most imports: where the file that it would try first is the project's, that is the one. */
  #firstChoiceFor(specifier: string, from: string): string | undefined {
    const [, stem, ending = ""] = /^(\.\.?\/(?:.*\/)?[^/]*?[^./])(\.[mc]?js)?$/.exec(specifier) ?? [];
    if (stem === undefined || /\.(?:[mc]?ts|[jt]sx|json)$/.test(stem) || this.#project.options.moduleSuffixes)
      return undefined;
    const folder = from.slice(0, from.lastIndexOf("/"));
    const named = (/^\.\/[^/]*$/.test(stem) ? folder + stem.slice(1) : posix.join(folder, stem)) + FIRST_CHOICE[ending];
    return this.#project.files.has(named) ? named : undefined;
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
}
