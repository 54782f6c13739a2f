import { ts } from "#compiler";
import type { CompilerHost } from "../compiler/internals.js";
import { byCodePoint } from "../source/paths.js";
import type { Compilations } from "./compilations.js";
import { diskHost } from "./disk-host.js";
import { partAround, type Part } from "./focus.js";
import { isLibraryPath, LIBRARY_FOLDER } from "./library.js";
import type { Links } from "./links.js";
import type { Project } from "./tsconfig.js";
import { BUNDLED, manifestFor } from "./typescript.js";

/** A marked file as one round sees it, in place of what is on the disk. */
export interface Overlay {
  readonly path: string;
  readonly text: string;
  readonly syntax: ts.SourceFile;
  readonly project: Project;
}

/** How much of a project its program holds: what the files in focus need, also all that depends on them, or all. */
const BREADTHS = ["needs", "callers", "whole"] as const;
type Breadth = (typeof BREADTHS)[number];

// With more of a project in focus, finding its part costs more than it saves.
const MAX_SHARE_IN_FOCUS = 0.05;

/** The programs of one round. Nothing is edited while they live, and each starts only when it is first asked for. */
export class Programs {
  readonly #overlays: () => readonly Overlay[];
  readonly #shared: Compilations;
  readonly #byProject = new Map<Project, ts.Program>();
  readonly #parts = new Map<ts.Program, Part>();
  readonly focus: readonly string[];
  #breadth: Breadth = "needs";

  /** `focus` are the files that will be asked about. With none, every program is whole. */
  constructor(overlays: () => readonly Overlay[], shared: Compilations, focus: readonly string[] = []) {
    this.focus = focus;
    this.#overlays = overlays;
    this.#shared = shared;
  }

  of(project: Project): ts.Program {
    const program = this.#byProject.get(project) ?? this.#create(project);
    this.#byProject.set(project, program);
    return program;
  }

  /** Nothing for a program that is whole. */
  partIn(program: ts.Program): Part | undefined {
    return this.#parts.get(program);
  }

  /** From now on. Says whether a program was dropped, so that what came from it has to be asked again. */
  widen(breadth: Breadth): boolean {
    if (BREADTHS.indexOf(breadth) <= BREADTHS.indexOf(this.#breadth)) return false;
    this.#breadth = breadth;
    const narrow = [...this.#byProject].filter(([, program]) => this.#parts.delete(program));
    for (const [project] of narrow) this.#byProject.delete(project);
    return narrow.length > 0;
  }

  #partOf(project: Project, overlays: ReadonlyMap<string, Overlay>): Part | undefined {
    const [{ focus }, { files, references }, shared] = [this, project, this.#shared];
    const isWorthIt = focus.length > 0 && focus.length <= files.size * MAX_SHARE_IN_FOCUS;
    if (this.#breadth === "whole" || !isWorthIt || references.length > 0) return undefined;
    if (!focus.every((path) => files.has(path) && overlays.get(path)?.project === project)) return undefined;
    const links = new Map<string, Links>();
    for (const path of files) {
      const overlay = overlays.get(path);
      const proved = overlay ? undefined : shared.provedLinks(project, path);
      // Through a link, a file has a second name that others may import.
      if (!proved && shared.realPath(path) !== path) return undefined;
      links.set(path, proved ?? shared.linksOf(project, path, overlay?.text));
    }
    return partAround(focus, links, this.#breadth === "callers");
  }

  #create(project: Project): ts.Program {
    const shared = this.#shared;
    const overlays = new Map(this.#overlays().map((overlay) => [shared.realPath(overlay.path), overlay]));
    const previous = shared.lastProgramOf(project);
    const { typescript = BUNDLED, options: given } = project;
    const { library } = typescript;

    const getSourceFile: ts.CompilerHost["getSourceFile"] = (path, settings) => {
      const options = typeof settings === "object" ? settings : { languageVersion: settings };
      if (isLibraryPath(path)) return library.parse(path, options);
      const isDeclaration = /\.d\.[mc]?ts$/.test(path);
      const overlay = overlays.get(isDeclaration ? path : shared.realPath(path));
      if (overlay?.project === project && overlay.path === path) return adopt(overlay.syntax, options);
      if (overlay) return ts.createSourceFile(path, overlay.syntax.text, options, true);
      return shared.parse(path, options, isDeclaration ? undefined : project.options.moduleDetection);
    };

    const host: CompilerHost = {
      getSourceFile,
      readFile: (path) =>
        path.endsWith("/package.json") ? manifestFor(typescript, shared.files.text(path)) : shared.files.text(path),
      fileExists: (path) => (isLibraryPath(path) ? library.text(path) !== undefined : shared.hasFile(path)),
      directoryExists: shared.hasFolder,
      getDirectories: diskHost.getDirectories,
      readDirectory: diskHost.readDirectory,
      realpath: shared.realPath,
      getDefaultLibLocation: () => LIBRARY_FOLDER,
      getDefaultLibFileName: (options) => `${LIBRARY_FOLDER}/${ts.getDefaultLibFileName(options)}`,
      getCurrentDirectory: () => project.folder,
      getCanonicalFileName: (path) => (diskHost.useCaseSensitiveFileNames ? path : path.toLowerCase()),
      useCaseSensitiveFileNames: () => diskHost.useCaseSensitiveFileNames,
      getNewLine: () => "\n",
      writeFile: () => undefined,
      jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeInfo,
      // A referenced project's last build may be stale or missing.
      useSourceOfProjectReferenceRedirect: () => true,
    };

    // The import that leads to one may be gone since the project was read.
    const imported = [...overlays.values()]
      .filter((overlay) => overlay.project === project && !project.files.has(overlay.path))
      .map(({ path }) => path);
    const part = this.#partOf(project, overlays);

    const program = ts.createProgram({
      rootNames: [...(part?.roots ?? [...project.files].sort(byCodePoint)), ...imported.sort(byCodePoint)],
      options: previous?.getCompilerOptions() ?? {
        ...given,
        ...(typescript !== BUNDLED && !given.noLib && { lib: library.filesFor(given) }),
        stableTypeOrdering: true,
        noEmit: true,
        noCheck: false,
      },
      projectReferences: project.references,
      host,
      // It lends its resolved imports.
      oldProgram: previous,
    });
    putInOrder(program);
    if (part) this.#parts.set(program, part);
    shared.remember(project, program);
    return program;
  }
}

/**
 * The order of files decides that of merged declarations and of a union's members. Left alone, it would follow the
 * imports, and so depend on which files are in the run.
 */
function putInOrder(program: ts.Program): void {
  const keyOf = ({ fileName }: ts.SourceFile): string =>
    isLibraryPath(fileName) ? "" : fileName.replace(/^(.*\/node_modules\/)(.*)/, "\0$2\0$1");
  const files = program.getSourceFiles() as ts.SourceFile[];
  const keys = new Map(files.map((file) => [file, keyOf(file)]));
  files.sort((a, b) => byCodePoint(keys.get(a) ?? "", keys.get(b) ?? ""));
}

/** Hands the program the very tree that the model reads, so that the checker knows its nodes. */
function adopt(file: ts.SourceFile, options: ts.CreateSourceFileOptions): ts.SourceFile {
  file.impliedNodeFormat = options.impliedNodeFormat;
  options.setExternalModuleIndicator?.(file);
  return file;
}
