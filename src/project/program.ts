import { ts } from "#compiler";
import type { CompilerHost } from "../compiler/internals.js";
import { byCodePoint } from "../source/paths.js";
import type { Compilations } from "./compilations.js";
import { diskHost } from "./disk-host.js";
import { putInOrder } from "./file-order.js";
import type { Layout } from "./layout.js";
import { createLazyProgram, linksIn } from "./lazy-program.js";
import { isLibraryPath, LIBRARY_FOLDER } from "./library.js";
import { isDeclarationName, type Overlay } from "./trees.js";
import type { Project } from "./tsconfig.js";
import { BUNDLED, manifestFor } from "./typescript.js";

/** Whether a program starts with all of its project, or may take each file when it is reached. */
export type Breadth = "whole" | "lazy";

/** The programs of one round. Nothing is edited while they live, and each starts only when it is first asked for. */
export class Programs {
  readonly #overlays: () => readonly Overlay[];
  readonly #shared: Compilations;
  readonly #byProject = new Map<Project, ts.Program>();
  readonly breadth: Breadth;
  #isWhole: boolean;

  constructor(overlays: () => readonly Overlay[], shared: Compilations, breadth: Breadth = "whole") {
    this.breadth = breadth;
    this.#isWhole = breadth === "whole";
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

  #create(project: Project): ts.Program {
    const shared = this.#shared;
    const overlays = new Map(this.#overlays().map((overlay) => [shared.realPath(overlay.path), overlay]));
    const own = [...overlays.values()].filter((overlay) => overlay.project === project).map(({ path }) => path);
    // The import that leads to one may be gone since the project was read.
    const imported = own.filter((path) => !project.files.has(path));
    const options = shared.lastProgramOf(project)?.getCompilerOptions() ?? optionsOf(project);

    const lazy = (): ts.Program | undefined => {
      if (this.#isWhole || shared.linksMissed || project.references.length + imported.length > 0) return undefined;
      const layouts = shared.layoutsOf(project);
      const layout = own.length < project.files.size ? layouts.with(overlays) : undefined;
      const [host, previous] = [hostFor(project, overlays, shared, layout), shared.lastProgramOf(project, "lazy")];
      const onMiss = (): void => void (shared.linksMissed = true);
      return layout && createLazyProgram({ layout, options, host, previous, onMiss, resolutions: layouts.resolutions });
    };

    const whole = (): ts.Program => {
      const program = ts.createProgram({
        rootNames: [...[...project.files].sort(byCodePoint), ...imported.sort(byCodePoint)],
        options,
        projectReferences: project.references,
        host: hostFor(project, overlays, shared),
        // It lends its resolved imports.
        oldProgram: shared.lastProgramOf(project, "whole"),
      });
      putInOrder(program.getSourceFiles() as ts.SourceFile[]);
      return program;
    };

    const program = lazy() ?? whole();
    shared.followed?.watch(program);
    shared.remember(project, program, linksIn(program) ? "lazy" : "whole");
    return program;
  }
}

const optionsOf = ({ typescript = BUNDLED, options }: Project): ts.CompilerOptions => ({
  ...options,
  ...(typescript !== BUNDLED && !options.noLib && { lib: typescript.library.filesFor(options) }),
  stableTypeOrdering: true,
  noEmit: true,
  noCheck: false,
});

function hostFor(
  project: Project,
  overlays: ReadonlyMap<string, Overlay>,
  shared: Compilations,
  layout?: Layout,
): CompilerHost {
  const { typescript = BUNDLED } = project;
  const { library } = typescript;

  const getSourceFile: ts.CompilerHost["getSourceFile"] = (path, settings) => {
    const options = typeof settings === "object" ? settings : { languageVersion: settings };
    if (isLibraryPath(path)) return library.parse(path, options);
    const overlay = overlays.get(isDeclarationName(path) ? path : shared.realPath(path));
    if (overlay?.project === project && overlay.path === path) return adopt(syntaxOf(overlay), options);
    const laidOut = layout?.trees.get(path);
    if (overlay && !laidOut) return ts.createSourceFile(path, syntaxOf(overlay).text, options, true);
    return (laidOut ?? shared.treeOf(project, path, options.impliedNodeFormat)).parsed(options);
  };

  return {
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
}

const syntaxOf = ({ tree }: Overlay): ts.SourceFile => tree.parsed() as ts.SourceFile;

/** Hands the program the very tree that the model reads, so that the checker knows its nodes. */
function adopt(file: ts.SourceFile, options: ts.CreateSourceFileOptions): ts.SourceFile {
  file.impliedNodeFormat = options.impliedNodeFormat;
  options.setExternalModuleIndicator?.(file);
  return file;
}
