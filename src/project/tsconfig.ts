import { ts } from "#compiler";
import path from "node:path";
import { compilerMessage, firstSyntaxFault } from "../regions/syntax.js";
import { locate, messageOf, Problem, type Finding, type Report } from "../report/diagnostic.js";
import { childPath, relativePath, statOf } from "../source/paths.js";
import { findPackage, readIfPresent, readManifest } from "../source/read.js";
import { once } from "../support/once.js";
import { configsAbove, ReferenceGraph } from "./references.js";

/** A set of files that are compiled together. */
export interface Project {
  readonly folder: string;
  readonly options: ts.CompilerOptions;
  readonly files: Set<string>;
  readonly references: readonly ts.ProjectReference[];
  /** The projects with files that reference this one, however indirectly. They are looked for on first use. */
  readonly dependents: readonly Project[];
  /** Its tsconfig, and all that this extends. */
  readonly configs?: readonly string[] | undefined;
}

// As strict as it gets, so that the output also compiles under whichever tsconfig comes later.
const WITHOUT_TSCONFIG: ts.CompilerOptions = {
  strict: true,
  exactOptionalPropertyTypes: true,
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.Preserve,
  jsx: ts.JsxEmit.Preserve,
  allowImportingTsExtensions: true,
  types: ["*"],
};

const NO_INPUTS = [18002, 18003];
// An option or value that only the project's own TypeScript, older or newer, may know.
const UNKNOWN_TO_THIS_VERSION = [5023, 5025, 6046];

const configHost: ts.ParseConfigHost = { ...ts.sys, readFile: readIfPresent };

/** Finds each file's project, reading each tsconfig once. */
export class Projects {
  readonly #root: string;
  readonly #chosen: string | undefined;
  readonly #warn: Report;
  readonly #byConfig = new Map<string, Project | Problem>();
  readonly #forStrays = new Map<Project | undefined, Project>();
  readonly #graph = once(() => new ReferenceGraph(this.#root, this.#chosen));
  /** Held until a file needs that tsconfig. */
  readonly #warnings = new Map<string, Finding[]>();

  /** `chosen` is a tsconfig to use in place of the nearest ones. */
  constructor(root: string, chosen: string | undefined, warn: Report) {
    this.#root = root;
    this.#chosen = chosen && statOf(chosen)?.isDirectory() ? childPath(chosen, "tsconfig.json") : chosen;
    this.#warn = warn;
  }

  /** Throws a Problem if a tsconfig on the way is broken. */
  of(file: string): Project {
    let nearest: Project | undefined;
    for (const config of this.#chosen ? [this.#chosen] : configsAbove(path.posix.dirname(file))) {
      const project = this.#including(file, config, new Set());
      if (project) return project;
      nearest ??= this.#load(config);
    }
    const strays = this.#forStrays.get(nearest) ?? this.#strayProject(nearest);
    this.#forStrays.set(nearest, strays);
    strays.files.add(file);
    return strays;
  }

  #including(file: string, config: string, seen: Set<string>): Project | undefined {
    if (seen.has(config)) return undefined;
    seen.add(config);
    const project = this.#load(config);
    // A referenced project owns its files, even where this one's `include` covers them too.
    for (const reference of project.references) {
      const found = this.#including(file, ts.resolveProjectReferencePath(reference), seen);
      if (found) return found;
    }
    return project.files.has(file) ? project : undefined;
  }

  /** For files that no tsconfig includes: the nearest one's options, and everything in its folder. */
  #strayProject(nearest: Project | undefined): Project {
    const folder = nearest?.folder ?? this.#root;
    const { fileNames } = ts.parseJsonConfigFileContent({}, configHost, folder);
    const options = nearest && nearest.files.size > 0 ? nearest.options : { ...WITHOUT_TSCONFIG, ...nearest?.options };
    return {
      folder,
      options: { configFilePath: childPath(folder, "tsconfig.json"), ...options },
      files: new Set(fileNames),
      references: [],
      dependents: [],
      configs: nearest?.configs,
    };
  }

  /** A broken tsconfig is for the run that covers its files to report. */
  #dependentsOf(config: string): Project[] {
    return this.#graph()
      .referrersOf(config)
      .map((referrer) => this.#at(referrer))
      .filter((project): project is Project => !(project instanceof Problem) && project.files.size > 0);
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
      parsed = ts.parseJsonSourceFileConfigFileContent(json, configHost, folder, undefined, config);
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
    const warnings: Finding[] = [];
    this.#warnings.set(config, warnings);
    for (const error of parsed.errors.filter(({ code }) => !NO_INPUTS.includes(code))) {
      const finding = broken(
        compilerMessage(error),
        error.file ?? json,
        error.start ?? Math.max(0, text.indexOf('"extends"')),
      );
      if (!UNKNOWN_TO_THIS_VERSION.includes(error.code)) return new Problem(finding);
      const remedy = `Check the spelling. ts-geci reads types with TypeScript ${ts.versionMajorMinor}, and goes on without it.`;
      warnings.push({ ...finding, code: "unknown-tsconfig-option", severity: "warning", remedy });
    }
    const options = { ...(parsed.fileNames.length > 0 && olderDefaults(folder)), ...parsed.options };
    const dependents = once(() => this.#dependentsOf(config));
    return {
      folder,
      options,
      get dependents() {
        return dependents();
      },
      files: new Set(parsed.fileNames),
      references: parsed.projectReferences ?? [],
      configs: [config, ...((json as ts.TsConfigSourceFile).extendedSourceFiles ?? [])],
    };
  }
}

/** TypeScript 6 changed these defaults. Only the version of the project's own TypeScript is read, never its code. */
function olderDefaults(folder: string): ts.CompilerOptions {
  const installed = findPackage(folder, "typescript");
  const major = installed ? Number.parseInt(String(readManifest(installed).version), 10) : NaN;
  return major < 6 ? { strict: false, types: ["*"] } : {};
}
