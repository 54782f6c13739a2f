import { ts } from "#compiler";
import path from "node:path";
import { isIncluded } from "../compiler/internals.js";
import { languageOf } from "../languages/index.js";
import { locate, messageOf, Problem, type Finding, type Report } from "../report/diagnostic.js";
import { childPath, relativePath, statOf } from "../source/paths.js";
import { readIfPresent } from "../source/read.js";
import { reachableFrom } from "../support/cycles.js";
import { digestOfData } from "../support/digest.js";
import { keptBy, once } from "../support/once.js";
import { compilerMessage, firstSyntaxFault } from "../syntax/tree.js";
import { diskHost } from "./disk-host.js";
import type { Index } from "./index/index.js";
import { configsAbove, ReferenceGraph } from "./references.js";
import { typeScriptOf, withDefaults, type TypeScript } from "./typescript.js";

/** A set of files that are compiled together. */
export interface Project {
  readonly folder: string;
  readonly options: ts.CompilerOptions;
  /** The project's own TypeScript. The default is the bundled one. */
  readonly typescript?: TypeScript;
  readonly files: ReadonlySet<string>;
  /** Whether the tsconfig includes a file, which need not exist yet. */
  readonly wouldList?: (file: string) => boolean;
  readonly references: readonly ts.ProjectReference[];
  /** The projects that `references` lead to, however indirectly. */
  readonly referenced?: readonly Project[] | undefined;
  /** The tsconfig as the compiler parsed it. */
  readonly commandLine?: ts.ParsedCommandLine;
  /** The non-empty projects that reference this project, however indirectly. They are searched for on first use. */
  readonly dependents: readonly Project[];
  /** The tsconfig, and every tsconfig that it extends. */
  readonly configs?: readonly string[] | undefined;
}

/** A hash of everything that a project's programs take from tsconfigs, except the lists of files. */
export const settingsOf = keptBy((project: Project): string =>
  digestOfData(
    [project, ...(project.referenced ?? [])].map(({ folder, options, typescript }) => [
      folder,
      options,
      typescript?.version,
    ]),
  ),
);

// Strict options, so that the output also compiles under whatever tsconfig is added later.
const withoutTsconfig = once((): ts.CompilerOptions => ({
  strict: true,
  exactOptionalPropertyTypes: true,
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.Preserve,
  jsx: ts.JsxEmit.Preserve,
  allowImportingTsExtensions: true,
  types: ["*"],
}));

const NO_INPUTS = [18002, 18003];
// The errors for an unknown option or value, which the project's own older or newer TypeScript may know.
const UNKNOWN_TO_THIS_VERSION = [5023, 5025, 6046];

function projectOutsideTsconfig(folder: string, nearest: Project | undefined, files: readonly string[]): Project {
  const options = nearest && nearest.files.size > 0 ? nearest.options : { ...withoutTsconfig(), ...nearest?.options };
  return {
    folder,
    options: { configFilePath: childPath(folder, "tsconfig.json"), ...options },
    typescript: typeScriptOf(folder),
    files: new Set(files),
    references: [],
    dependents: [],
    configs: nearest?.configs,
  };
}

/** Finds each file's project, reading each tsconfig once. */
export class Projects {
  readonly #root: string;
  readonly #chosen: string | undefined;
  readonly #warn: Report;
  readonly #byConfig = new Map<string, Project | Problem>();
  readonly #above = new Map<string, readonly string[]>();
  readonly #outsideTsconfigs = new Map<string, Project>();
  readonly #unlistedProjects = new Map<Project, Project>();
  readonly #index: () => Index;
  readonly #graph = once(() => new ReferenceGraph(this.#root, this.#chosen));
  /** Each tsconfig's warnings, which are reported only once a file needs that tsconfig. */
  readonly #warnings = new Map<string, Finding[]>();

  /** `chosen` is a tsconfig to use in place of the nearest ones. */
  constructor(root: string, chosen: string | undefined, warn: Report, index: () => Index) {
    this.#root = root;
    this.#index = index;
    this.#chosen = chosen && statOf(chosen)?.isDirectory() ? childPath(chosen, "tsconfig.json") : chosen;
    this.#warn = warn;
  }

  /** The project that a file belongs to. Throws a Problem if a tsconfig that has to be read is broken. */
  of(file: string): Project {
    const folder = path.posix.dirname(file);
    const configs = this.#chosen ? [this.#chosen] : (this.#above.get(folder) ?? configsAbove(folder));
    this.#above.set(folder, configs);
    for (const config of configs) {
      const project =
        this.#find(config, ({ files }) => files.has(file)) ??
        this.#find(config, (candidate) => this.#index().importGraphOf(candidate).usersFiles().has(file)) ??
        (statOf(file) ? undefined : this.#find(config, ({ wouldList }) => wouldList?.(file) === true));
      if (project) return project;
    }
    const nearest = configs[0] === undefined ? undefined : this.#load(configs[0]);
    if (languageOf(file).kind === "typescript") return this.#forFileOutsideTsconfig(file, nearest);
    const host = configs.map((config) => this.#find(config, ({ wouldList }) => wouldList?.(`${file}.ts`) === true));
    return this.#forUnlistedFiles(host.find(Boolean) ?? this.#forFileOutsideTsconfig(undefined, nearest));
  }

  /**
   * The project for components and JavaScript files that no tsconfig lists. They see `host`'s files, but `host` does
   * not see them.
   */
  #forUnlistedFiles(host: Project): Project {
    const { folder, typescript, files, references, referenced, configs } = host;
    const options = { ...host.options, allowJs: true, allowNonTsExtensions: true };
    const unlisted = this.#unlistedProjects.get(host) ?? {
      folder,
      options,
      typescript,
      files,
      references,
      referenced,
      configs,
      dependents: [],
    };
    this.#unlistedProjects.set(host, unlisted);
    return unlisted;
  }

  #find(config: string, holds: (project: Project) => boolean, seen = new Set<string>()): Project | undefined {
    if (seen.has(config)) return undefined;
    seen.add(config);
    const project = this.#load(config);
    // A referenced project owns its files, even if the referencing project's `include` covers them too.
    for (const reference of project.references) {
      const found = this.#find(ts.resolveProjectReferencePath(reference), holds, seen);
      if (found) return found;
    }
    return holds(project) ? project : undefined;
  }

  /**
   * A file that no tsconfig includes gets the nearest tsconfig's options, and sees every file in that tsconfig's
   * folder. If it is hidden from there, as in a dot folder, it gets a separate project that also holds its own folder.
   */
  #forFileOutsideTsconfig(file: string | undefined, nearest: Project | undefined): Project {
    const folder = nearest?.folder ?? this.#root;
    const listed = (place: string): string[] => ts.parseJsonConfigFileContent({}, diskHost, place).fileNames;
    let project: Project | undefined;
    for (const place of file === undefined ? [folder] : [folder, path.posix.dirname(file), file]) {
      const key = `${nearest?.configs?.[0]} ${place}`;
      const more = (): string[] => (place === file ? [file] : listed(place));
      project =
        this.#outsideTsconfigs.get(key) ??
        projectOutsideTsconfig(folder, nearest, [...(project?.files ?? []), ...more()]);
      this.#outsideTsconfigs.set(key, project);
      if (file !== undefined && project.files.has(file)) break;
    }
    return project as Project;
  }

  /** Skips broken tsconfigs. The run that covers their files reports them. */
  #dependentsOf(config: string): Project[] {
    return this.#graph()
      .referrersOf(config)
      .map((referrer) => this.#at(referrer))
      .filter((project): project is Project => !(project instanceof Problem) && project.files.size > 0);
  }

  #referencedBy(project: Project): Project[] {
    const direct = ({ references }: Project): Project[] =>
      references
        .map((reference) => this.#at(ts.resolveProjectReferencePath(reference)))
        .filter((other): other is Project => !(other instanceof Problem));
    return [...reachableFrom(direct(project), direct)].filter((other) => other !== project);
  }

  #at(config: string): Project | Problem {
    const project = this.#byConfig.get(config) ?? this.#read(config);
    this.#byConfig.set(config, project);
    return project;
  }

  #load(config: string): Project {
    const project = this.#at(config);
    this.#warnings.get(config)?.splice(0).forEach(this.#warn);
    if (project instanceof Problem) throw project;
    return project;
  }

  #read(config: string): Project | Problem {
    const broken = (message: string, file?: ts.SourceFile, offset = 0): Finding => ({
      code: "broken-tsconfig",
      message,
      remedy: "Mend this tsconfig: the types of the files that it covers depend on it.",
      at: locate(relativePath(this.#root, file?.fileName ?? config), file?.text ?? "", offset),
    });
    const text = readIfPresent(config);
    if (text === undefined) return new Problem(broken("This tsconfig is referred to, but cannot be read."));
    const json = ts.parseJsonText(config, text);
    const fault = firstSyntaxFault(json);
    if (fault) return new Problem(broken(fault.message, json, fault.offset));

    const folder = path.posix.dirname(config);
    let parsed: ts.ParsedCommandLine;
    try {
      parsed = ts.parseJsonSourceFileConfigFileContent(json, diskHost, folder, undefined, config);
    } catch (error) {
      return new Problem(broken(`The compiler cannot make sense of this tsconfig: ${messageOf(error)}`, json));
    }
    if (
      Object.values(parsed.options.paths ?? {}).some(
        (targets) => !Array.isArray(targets) || targets.some((target) => typeof target !== "string"),
      )
    ) {
      return new Problem(
        broken('Each entry of "paths" must be a list of paths.', json, Math.max(0, text.indexOf('"paths"'))),
      );
    }
    const typescript = typeScriptOf(folder);
    const commandLine = { ...parsed };
    const warnings: Finding[] = [];
    this.#warnings.set(config, warnings);
    for (const error of parsed.errors.filter(({ code }) => !NO_INPUTS.includes(code))) {
      const newer = newerLibrary(error, typescript);
      if (newer?.isTarget) parsed.options = { lib: [newer.name], ...parsed.options, target: ts.ScriptTarget.ESNext };
      else if (newer) parsed.options.lib = [...(parsed.options.lib ?? []), newer.name];
      if (newer) continue;
      const finding = broken(
        compilerMessage(error),
        error.file ?? json,
        error.start ?? Math.max(0, text.indexOf('"extends"')),
      );
      if (!UNKNOWN_TO_THIS_VERSION.includes(error.code)) return new Problem(finding);
      const remedy = `Check the spelling. ts-geci reads types with TypeScript ${ts.versionMajorMinor}, and goes on without it.`;
      warnings.push({ ...finding, code: "unknown-tsconfig-option", severity: "warning", remedy });
    }
    const files = new Set(parsed.fileNames);
    // A tsconfig with no files only supplies options for the files that no tsconfig includes, so it gets no defaults.
    const options = files.size > 0 ? withDefaults(parsed.options, typescript) : parsed.options;
    const referenced = once(() => this.#referencedBy(project));
    const dependents = once(() => this.#dependentsOf(config));
    const project: Project = {
      folder,
      options,
      typescript,
      commandLine,
      get referenced() {
        return referenced();
      },
      get dependents() {
        return dependents();
      },
      files,
      wouldList: (file) => files.has(file) || isIncluded(json, folder, file),
      references: parsed.projectReferences ?? [],
      configs: [config, ...((json as ts.TsConfigSourceFile).extendedSourceFiles ?? [])],
    };
    return project;
  }
}

/** The `lib` or `target` that an error rejects, if the project's TypeScript has it and the bundled one does not. */
function newerLibrary(error: ts.Diagnostic, { library }: TypeScript): { name: string; isTarget: boolean } | undefined {
  const { file, start = 0, length = 0 } = error;
  const option = /'--(lib|target)'/.exec(compilerMessage(error))?.[1];
  const isTarget = option === "target";
  const name = `lib.${file?.text.slice(start + 1, start + length - 1).toLowerCase()}${isTarget ? ".full" : ""}.d.ts`;
  return option && library.text(name) !== undefined ? { name, isTarget } : undefined;
}
