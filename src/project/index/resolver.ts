// Resolves a specifier to files. If ESM and CommonJS resolve it differently, both results are returned.
import { ts } from "#compiler";
import { posix } from "node:path";
import { ancestors, childPath, isWithin, relativePath, resolvePath } from "../../source/paths.js";
import { findPackage } from "../../source/read.js";
import { getOrCompute, once } from "../../support/once.js";
import { diskHost } from "../disk-host.js";
import type { Disk } from "../disk.js";
import { settingsOf, type Project } from "../tsconfig.js";
import { BUNDLED, manifestFor } from "../typescript.js";
import type { LinkKind } from "./links.js";

// For each extension of a specifier, the extension that the compiler tries first.
const FIRST_CHOICE: Readonly<Record<string, string>> = { "": ".ts", ".js": ".ts", ".mjs": ".mts", ".cjs": ".cts" };

export class Resolver {
  readonly #project: Project;
  readonly #disk: Disk;
  readonly #referenced: readonly Project[];
  readonly #caches = new Map<Project, ts.ModuleResolutionCache>();
  /** A referenced project may not be built, so this host pretends that the output of its sources exists. */
  readonly #host = once((): ts.ModuleResolutionHost => {
    const disk = this.#disk;
    const leadsToOutput = (folder: string): boolean =>
      this.#referenced.map(outputOf).some((output) => {
        const real = this.#realPlace(folder);
        return isWithin(real, output) || isWithin(output, real);
      });
    return {
      fileExists: (path) => disk.hasFile(path) || this.#sourceOf(path) !== undefined,
      directoryExists: (path) => disk.hasFolder(path) || leadsToOutput(path),
      getDirectories: diskHost.getDirectories,
      getCurrentDirectory: () => this.#project.folder,
      realpath: disk.realPath,
      readFile: (path) => manifestFor(this.#project.typescript ?? BUNDLED, disk.textOf(path)),
    };
  });

  constructor(project: Project, disk: Disk) {
    this.#project = project;
    this.#disk = disk;
    this.#referenced = project.referenced ?? [];
  }

  resolve(specifier: string, from: string, kind: LinkKind = "import"): readonly string[] {
    const owner =
      this.#referenced.length === 0 || this.#project.files.has(from)
        ? undefined
        : this.#referenced.find(({ files }) => files.has(from));
    const folder = from.slice(0, from.lastIndexOf("/"));
    if (kind === "reference path")
      return ["", ".ts", ".tsx", ".d.ts"]
        .map((ending) => resolvePath(folder, specifier + ending))
        .map((path) => this.#sourceOf(path) ?? path)
        .filter(this.#disk.hasFile);
    const near = kind === "reference types" ? undefined : firstChoiceFor(specifier, folder, owner ?? this.#project);
    if (near !== undefined) return [near];
    const key = `${settingsOf(this.#project)} ${owner?.folder ?? ""} ${kind === "reference types"} ${folder} ${specifier}`;
    return getOrCompute(this.#disk.resolutions, key, () => this.#search(specifier, from, kind, owner ?? this.#project));
  }

  /**
   * The files that a program includes with no import: the packages under `types`, and replacements of standard
   * libraries.
   */
  automaticTypes(): string[] {
    const { folder, options } = this.#project;
    const names = ts.getAutomaticTypeDirectiveNames(options, this.#host());
    const scope = options.libReplacement ? findPackage(folder, "@typescript") : undefined;
    const libraries = (scope ? diskHost.getDirectories(scope) : []).filter((name) => name.startsWith("lib-"));
    const from = childPath(folder, "index.ts");
    return [
      ...names.flatMap((name) => this.resolve(name, from, "reference types")),
      ...libraries.flatMap((name) => this.resolve(`@typescript/${name}`, from)),
    ];
  }

  #search(specifier: string, from: string, kind: LinkKind, owner: Project): string[] {
    const [{ folder, options }, host] = [owner, this.#host()];
    const cache = getOrCompute(this.#caches, owner, () =>
      ts.createModuleResolutionCache(folder, (name) => name, options),
    );
    const found = ([ts.ModuleKind.ESNext, ts.ModuleKind.CommonJS] as const).flatMap((mode) =>
      kind === "reference types"
        ? ts.resolveTypeReferenceDirective(specifier, from, options, host, undefined, undefined, mode)
            .resolvedTypeReferenceDirective
        : ts.resolveModuleName(specifier, from, options, host, cache, undefined, mode).resolvedModule,
    );
    const { allowJs = options.checkJs, maxNodeModuleJsDepth } = this.#project.options;
    const isCompiled = (path: string): boolean =>
      !/\.[mc]?jsx?$/.test(path) || (allowJs === true && (!path.includes("/node_modules/") || !!maxNodeModuleJsDepth));
    const paths = found.flatMap((module) => module?.resolvedFileName ?? []);
    return [...new Set(paths.map((path) => this.#sourceOf(path) ?? path))].filter(isCompiled);
  }

  /** The source from which a referenced project builds this declaration file. */
  #sourceOf(output: string): string | undefined {
    const [, stem, format = ""] = /^(.*)\.d\.([mc]?)ts$/.exec(output) ?? [];
    if (stem === undefined || this.#referenced.length === 0) return undefined;
    const real = this.#realPlace(stem);
    return this.#referenced
      .filter((project) => isWithin(outputOf(project), real))
      .flatMap((project) => {
        const source = childPath(project.options.rootDir ?? project.folder, relativePath(outputOf(project), real));
        const paths = ["ts", "tsx", "js", "jsx"].map((ending) => `${source}.${format}${ending}`);
        return paths.filter((path) => this.#disk.hasFile(path) && project.files.has(path));
      })[0];
  }

  /** The real path of a file or folder that need not exist. */
  #realPlace(path: string): string {
    const there = ancestors(path).find(this.#disk.hasFolder) ?? path;
    return this.#disk.realPath(there) + path.slice(there.length);
  }
}

const outputOf = ({ folder, options }: Project): string =>
  options.declarationDir ?? options.outDir ?? options.rootDir ?? folder;

/** A fast path: if the file that the compiler would try first belongs to the project, that file is the answer. */
function firstChoiceFor(specifier: string, folder: string, { files, options }: Project): string | undefined {
  const [, stem, ending = ""] = /^(\.\.?\/(?:.*\/)?[^/]*?[^./])(\.[mc]?js)?$/.exec(specifier) ?? [];
  if (stem === undefined || /\.(?:[mc]?ts|[jt]sx|json)$/.test(stem) || options.moduleSuffixes) return undefined;
  const named = (/^\.\/[^/]*$/.test(stem) ? folder + stem.slice(1) : posix.join(folder, stem)) + FIRST_CHOICE[ending];
  return files.has(named) ? named : undefined;
}
