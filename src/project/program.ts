import { ts } from "#compiler";
import type { CompilerHost } from "../compiler/internals.js";
import { byCodePoint } from "../source/paths.js";
import type { Compilations } from "./compilations.js";
import { diskHost } from "./disk-host.js";
import { isLibraryPath, LIBRARY_FOLDER } from "./library.js";
import type { Project } from "./tsconfig.js";
import { BUNDLED, manifestFor } from "./typescript.js";

/** A marked file as one round sees it, in place of what is on the disk. */
export interface Overlay {
  readonly syntax: ts.SourceFile;
  readonly project: Project;
}

/** The programs of one round. Nothing is edited while they live, and each starts only when it is first asked for. */
export class Programs {
  readonly #overlays: () => readonly Overlay[];
  readonly #shared: Compilations;
  readonly #byProject = new Map<Project, ts.Program>();

  constructor(overlays: () => readonly Overlay[], shared: Compilations) {
    this.#overlays = overlays;
    this.#shared = shared;
  }

  of(project: Project): ts.Program {
    const program = this.#byProject.get(project) ?? this.#create(project);
    this.#byProject.set(project, program);
    return program;
  }

  #create(project: Project): ts.Program {
    const shared = this.#shared;
    const overlays = new Map(this.#overlays().map((overlay) => [shared.realPath(overlay.syntax.fileName), overlay]));
    const previous = shared.lastProgramOf(project);
    const { typescript = BUNDLED, options: given } = project;
    const { library } = typescript;

    const getSourceFile: ts.CompilerHost["getSourceFile"] = (path, settings) => {
      const options = typeof settings === "object" ? settings : { languageVersion: settings };
      if (isLibraryPath(path)) return library.parse(path, options);
      const isDeclaration = /\.d\.[mc]?ts$/.test(path);
      const overlay = overlays.get(isDeclaration ? path : shared.realPath(path));
      if (overlay?.project === project && overlay.syntax.fileName === path) return adopt(overlay.syntax, options);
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
      .filter((overlay) => overlay.project === project && !project.files.has(overlay.syntax.fileName))
      .map(({ syntax }) => syntax.fileName);

    const program = ts.createProgram({
      // All of the project, so that no type depends on which files are in the run.
      rootNames: [...[...project.files].sort(byCodePoint), ...imported.sort(byCodePoint)],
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
    shared.remember(project, program);
    return program;
  }
}

/** Hands the program the very tree that the model reads, so that the checker knows its nodes. */
function adopt(file: ts.SourceFile, options: ts.CreateSourceFileOptions): ts.SourceFile {
  file.impliedNodeFormat = options.impliedNodeFormat;
  options.setExternalModuleIndicator?.(file);
  return file;
}
