import { getLibFiles, libFolderInMemoryPath } from "@ts-morph/common";
import { ts } from "ts-morph";
import { byCodePoint, realPath } from "../source/paths.js";
import type { Files } from "../source/files.js";
import type { Project } from "./tsconfig.js";

/** A marked file as one round sees it, in place of what is on the disk. */
export interface Overlay {
  readonly syntax: ts.SourceFile;
  readonly project: Project;
}

/** Parsed files by path, and then by the settings that they were parsed under. */
type ParseCache = Map<string, Map<string, ts.SourceFile | undefined>>;

/** What the programs of one round hand on to those of the next. */
export class Compilations {
  readonly files: Files;
  readonly parsed: ParseCache = new Map();
  readonly #extended = new Map<string, readonly string[]>();

  constructor(files: Files) {
    this.files = files;
  }

  /** For a file that has changed. */
  forget(path: string): void {
    this.parsed.delete(path);
    this.#extended.delete(path);
  }

  /** Whether any file has this name after `extends`. A test of the text alone, which spares most classes the checker. */
  mayExtend({ files }: Project, name: string): boolean {
    for (const path of files) {
      let names = this.#extended.get(path);
      if (!names) {
        names = [...(this.files.text(path) ?? "").matchAll(/\bextends\s+(?:[\w$]+[.(])*([\w$]+)/g)].map(
          ([, base = ""]) => base,
        );
        this.#extended.set(path, names);
      }
      if (names.includes(name)) return true;
    }
    return false;
  }
}

const libraryTexts = new Map(getLibFiles().map(({ fileName, text }) => [`${libFolderInMemoryPath}/${fileName}`, text]));
// They never change, so they outlive the run.
const libraryCache: ParseCache = new Map();

export const isLibraryFile = ({ fileName }: ts.SourceFile): boolean => libraryTexts.has(fileName);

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
    const { files, parsed } = this.#shared;
    const overlays = new Map(this.#overlays().map((overlay) => [realPath(overlay.syntax.fileName), overlay]));
    const readFile = (path: string): string | undefined => libraryTexts.get(path) ?? files.text(path);

    const getSourceFile: ts.CompilerHost["getSourceFile"] = (path, settings) => {
      const options = typeof settings === "object" ? settings : { languageVersion: settings };
      const isDeclaration = /\.d\.[mc]?ts$/.test(path);
      const overlay = isDeclaration ? undefined : overlays.get(realPath(path));
      if (overlay?.project === project && overlay.syntax.fileName === path) return adopt(overlay.syntax, options);
      if (overlay) return ts.createSourceFile(path, overlay.syntax.text, options, true);
      const byPath = libraryTexts.has(path) ? libraryCache : parsed;
      const cache = byPath.get(path) ?? new Map<string, ts.SourceFile | undefined>();
      byPath.set(path, cache);
      const key = `${options.impliedNodeFormat} ${isDeclaration ? "" : project.options.moduleDetection}`;
      if (!cache.has(key)) {
        const text = readFile(path);
        cache.set(key, text === undefined ? undefined : ts.createSourceFile(path, text, options));
      }
      return cache.get(key);
    };

    const host: ts.CompilerHost & Pick<ts.WatchCompilerHost<ts.BuilderProgram>, "useSourceOfProjectReferenceRedirect"> =
      {
        getSourceFile,
        readFile,
        fileExists: (path) => libraryTexts.has(path) || files.hasFile(path),
        directoryExists: (path) => files.hasFolder(path),
        getDirectories: (path) => ts.sys.getDirectories(path),
        readDirectory: (...query) => ts.sys.readDirectory(...query),
        realpath: realPath,
        getDefaultLibLocation: () => libFolderInMemoryPath,
        getDefaultLibFileName: (options) => `${libFolderInMemoryPath}/${ts.getDefaultLibFileName(options)}`,
        getCurrentDirectory: () => project.folder,
        getCanonicalFileName: (path) => (ts.sys.useCaseSensitiveFileNames ? path : path.toLowerCase()),
        useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
        getNewLine: () => "\n",
        writeFile: () => undefined,
        jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeInfo,
        // A referenced project's last build may be stale or missing.
        useSourceOfProjectReferenceRedirect: () => true,
      };

    return ts.createProgram({
      // All of the project, so that no type depends on which files are in the run.
      rootNames: [...project.files].sort(byCodePoint),
      options: { ...project.options, stableTypeOrdering: true, noEmit: true, noCheck: false },
      projectReferences: project.references,
      host,
    });
  }
}

/** Hands the program the very tree that the model reads, so that the checker knows its nodes. */
function adopt(file: ts.SourceFile, options: ts.CreateSourceFileOptions): ts.SourceFile {
  file.impliedNodeFormat = options.impliedNodeFormat;
  options.setExternalModuleIndicator?.(file);
  return file;
}
