import { ts } from "#compiler";
import type { CompilerHost } from "../compiler/internals.js";
import { getOrCompute, keptBy } from "../support/once.js";
import { parse } from "../syntax/tree.js";
import { diskHost } from "./disk-host.js";
import { putInOrder } from "./file-order.js";
import type { Index } from "./index/index.js";
import { isLibraryPath, LIBRARY_FOLDER } from "./library.js";
import type { Project } from "./tsconfig.js";
import { BUNDLED, manifestFor } from "./typescript.js";

// Limits memory, since each program holds a checker. A workspace's projects are processed one after another.
const MAX_PROGRAMS = 2;

/**
 * The programs over one index, one for each project. A program is created on first use, and holds only the wanted
 * files, their imports and the global declarations.
 */
export class Programs {
  readonly #index: Index;
  readonly #wanted: Set<string>;
  readonly #byProject = new Map<Project, ts.Program>();
  readonly #lacking = new Set<Project>();

  /** `wanted` is shared and grows, so the programs of a later round start with every file that this round needed. */
  constructor(index: Index, wanted: Set<string>) {
    this.#index = index;
    this.#wanted = wanted;
  }

  /** Programs with the same wanted files, over another index. */
  over(index: Index): Programs {
    return new Programs(index, this.#wanted);
  }

  of(project: Project): ts.Program {
    return getOrCompute(this.#byProject, project, () => {
      const program = ts.createProgram({
        rootNames: this.#index.importGraphOf(project).rootsFor(this.#wanted),
        options: optionsOf(project),
        projectReferences: project.references,
        host: hostFor(project, this.#index),
      });
      putInOrder(program.getSourceFiles() as ts.SourceFile[]);
      return program;
    });
  }

  /** Adds wanted files. Returns false if an existing program lacks one of them, which `restart` then fixes. */
  want(paths: readonly string[]): boolean {
    for (const path of paths) this.#wanted.add(path);
    const lacking = [...this.#byProject].filter(([project, program]) =>
      paths.some((path) => !program.getSourceFile(path) && this.#index.importGraphOf(project).ownFiles().has(path)),
    );
    for (const [project] of lacking) this.#lacking.add(project);
    return lacking.length === 0;
  }

  /** Drops the programs that lack a wanted file. */
  restart(): void {
    for (const project of this.#lacking) this.#byProject.delete(project);
    this.#lacking.clear();
  }

  /**
   * Drops all but the newest programs, to free memory. Call it only between files: types of two programs cannot be
   * compared.
   */
  release(keep = MAX_PROGRAMS): void {
    for (const project of [...this.#byProject.keys()].reverse().slice(keep)) this.#byProject.delete(project);
  }
}

const optionsOf = keptBy(({ typescript = BUNDLED, options }: Project): ts.CompilerOptions => ({
  ...options,
  ...(typescript !== BUNDLED && !options.noLib && { lib: typescript.library.filesFor(options) }),
  stableTypeOrdering: true,
  noEmit: true,
  noCheck: false,
}));

function hostFor(project: Project, index: Index): CompilerHost {
  const { typescript = BUNDLED } = project;
  const [{ library }, { disk }] = [typescript, index];

  const getSourceFile: ts.CompilerHost["getSourceFile"] = (path, settings) => {
    const options = typeof settings === "object" ? settings : { languageVersion: settings };
    if (isLibraryPath(path)) return library.parse(path, options);
    const document = index.documentAt(path);
    if (!document) return undefined;
    if (path.endsWith(".json")) return ts.createSourceFile(path, document.text(), options);
    // Use the same tree as the model, so that the checker knows its nodes. A path through a symbolic link needs its own
    // tree.
    const file = document.path === path ? document.treeFor(project.options) : parse(path, document.text());
    file.impliedNodeFormat = options.impliedNodeFormat;
    options.setExternalModuleIndicator?.(file);
    return file;
  };

  return {
    getSourceFile,
    getParsedCommandLine: (config) => project.referenced?.find(({ configs }) => configs?.[0] === config)?.commandLine,
    readFile: (path) =>
      path.endsWith("/package.json") ? manifestFor(typescript, disk.textOf(path)) : disk.textOf(path),
    fileExists: (path) => (isLibraryPath(path) ? library.text(path) !== undefined : disk.hasFile(path)),
    directoryExists: disk.hasFolder,
    getDirectories: diskHost.getDirectories,
    readDirectory: diskHost.readDirectory,
    realpath: disk.realPath,
    getDefaultLibLocation: () => LIBRARY_FOLDER,
    getDefaultLibFileName: (options) => `${LIBRARY_FOLDER}/${ts.getDefaultLibFileName(options)}`,
    getCurrentDirectory: () => project.folder,
    getCanonicalFileName: (path) => (diskHost.useCaseSensitiveFileNames ? path : path.toLowerCase()),
    useCaseSensitiveFileNames: () => diskHost.useCaseSensitiveFileNames,
    getNewLine: () => "\n",
    writeFile: () => undefined,
    jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeInfo,
    // Read a referenced project's sources, since its last build may be stale or missing.
    useSourceOfProjectReferenceRedirect: () => true,
  };
}
