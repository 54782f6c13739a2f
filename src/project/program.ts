import { ts } from "#compiler";
import type { CompilerHost } from "../compiler/internals.js";
import { byCodePoint } from "../source/paths.js";
import type { Compilations } from "./compilations.js";
import { diskHost } from "./disk-host.js";
import { partAround, type Part } from "./focus.js";
import { createLazyProgram, linksIn, putInOrder } from "./lazy-program.js";
import { isLibraryPath, LIBRARY_FOLDER } from "./library.js";
import type { Links } from "./links.js";
import { isDeclarationName, Tree } from "./trees.js";
import type { Project } from "./tsconfig.js";
import { BUNDLED, manifestFor } from "./typescript.js";

/** A marked file as one round sees it, in place of what is on the disk. */
export interface Overlay {
  readonly path: string;
  readonly text: string;
  readonly syntax: ts.SourceFile;
  readonly project: Project;
}

// A marked file outside the focus is parsed anew, and only if it is reached.
const overlayTrees = new WeakMap<Overlay, Tree>();

/** The programs of one round. Nothing is edited while they live, and each starts only when it is first asked for. */
export class Programs {
  readonly #overlays: () => readonly Overlay[];
  readonly #shared: Compilations;
  readonly #byProject = new Map<Project, ts.Program>();
  readonly focus: readonly string[];
  #isWhole = false;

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

  /** Makes every program whole from now on. Says whether one was dropped, so that what came from it has to be asked again. */
  widen(): boolean {
    this.#isWhole = true;
    const lazy = [...this.#byProject].filter(([, program]) => linksIn(program));
    for (const [project] of lazy) this.#byProject.delete(project);
    return lazy.length > 0;
  }

  #partOf(project: Project, overlays: ReadonlyMap<string, Overlay>): Part | undefined {
    const [{ focus }, { files, references }, shared] = [this, project, this.#shared];
    if (this.#isWhole || references.length > 0) return undefined;
    const own = focus.filter((path) => overlays.get(path)?.project === project);
    if (own.length === 0 || !own.every((path) => files.has(path)) || own.length === files.size) return undefined;
    const links = new Map<string, Links>();
    for (const path of files) {
      const overlay = overlays.get(path);
      const proved = overlay ? undefined : shared.provedLinks(project, path);
      // Through a link, a file has a second name that others may import.
      if (!proved && shared.realPath(path) !== path) return undefined;
      links.set(path, proved ?? shared.linksOf(project, path, overlay));
    }
    return partAround(own, links);
  }

  #create(project: Project): ts.Program {
    const shared = this.#shared;
    const overlays = new Map(this.#overlays().map((overlay) => [shared.realPath(overlay.path), overlay]));
    const previous = shared.lastProgramOf(project);
    const { typescript = BUNDLED, options: given } = project;
    const { library } = typescript;

    const waiting = new Map<string, Tree>();

    const getSourceFile: ts.CompilerHost["getSourceFile"] = (path, settings) => {
      const options = typeof settings === "object" ? settings : { languageVersion: settings };
      if (isLibraryPath(path)) return library.parse(path, options);
      const reserved = waiting.get(path);
      if (reserved) return reserved.parsed(options);
      const overlay = overlays.get(isDeclarationName(path) ? path : shared.realPath(path));
      if (overlay?.project === project && overlay.path === path) return adopt(overlay.syntax, options);
      if (overlay) return ts.createSourceFile(path, overlay.syntax.text, options, true);
      return shared.treeOf(project, path, options.impliedNodeFormat).parsed(options);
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
    const options = previous?.getCompilerOptions() ?? {
      ...given,
      ...(typescript !== BUNDLED && !given.noLib && { lib: library.filesFor(given) }),
      stableTypeOrdering: true,
      noEmit: true,
      noCheck: false,
    };

    const lazy = (): ts.Program | undefined => {
      const part = imported.length > 0 ? undefined : this.#partOf(project, overlays);
      if (!part) return undefined;
      const [roots, reader] = [new Set(part.roots), shared.linkReaderOf(project)];
      const reserved = new Map<string, ts.SourceFile>();
      for (const path of project.files) {
        if (roots.has(path)) continue;
        const overlay = overlays.get(path);
        const tree = overlay ? treeOf(overlay, project) : shared.treeOf(project, path, reader.formatOf(path));
        waiting.set(path, tree);
        reserved.set(path, tree.reserved);
      }
      return createLazyProgram({ ...part, waiting: reserved, options, host, resolutions: reader.resolutions });
    };

    const whole = (): ts.Program => {
      waiting.clear();
      const program = ts.createProgram({
        rootNames: [...[...project.files].sort(byCodePoint), ...imported.sort(byCodePoint)],
        options,
        projectReferences: project.references,
        host,
        // It lends its resolved imports.
        oldProgram: previous && !linksIn(previous) ? previous : undefined,
      });
      putInOrder(program.getSourceFiles() as ts.SourceFile[]);
      return program;
    };

    const program = lazy() ?? whole();
    shared.remember(project, program);
    return program;
  }
}

function treeOf(overlay: Overlay, project: Project): Tree {
  const isOwn = overlay.project === project;
  const tree = (isOwn && overlayTrees.get(overlay)) || new Tree(overlay.path, () => overlay.text);
  if (isOwn) overlayTrees.set(overlay, tree);
  return tree;
}

/** Hands the program the very tree that the model reads, so that the checker knows its nodes. */
function adopt(file: ts.SourceFile, options: ts.CreateSourceFileOptions): ts.SourceFile {
  file.impliedNodeFormat = options.impliedNodeFormat;
  options.setExternalModuleIndicator?.(file);
  return file;
}
