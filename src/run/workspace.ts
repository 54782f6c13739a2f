import { listOf, REGISTERED, rootOf, settingFaults, type Config } from "../config/config.js";
import { describeGenerators, type Described } from "../incremental/generators.js";
import type { Memory } from "../incremental/memory.js";
import type { Planner } from "../plan/index.js";
import { register } from "../plan/registry.js";
import { Disk } from "../project/disk.js";
import { Index } from "../project/index/index.js";
import { Projects } from "../project/tsconfig.js";
import type { Finding, Report } from "../report/diagnostic.js";
import { Files } from "../source/files.js";
import { findNamed, findSources, isSourceName, type FoundSources } from "../source/find.js";
import { isWithin, resolvePath, statOf } from "../source/paths.js";
import { isIgnored, parsePattern, type Pattern } from "../source/patterns.js";
import { Walker } from "../source/walk.js";
import { once } from "../support/once.js";
import type { Unwritten } from "./kept.js";

interface Parts {
  readonly files?: Files;
  readonly projects?: Planner["projects"];
  /** Without a memory, all the work is done and none is recorded. */
  readonly memory?: Memory | undefined;
  readonly isLongLived?: boolean;
}

/** Everything that a pass over a project works with. `watch` keeps a workspace until a file is added or deleted. */
export class Workspace {
  readonly config: Config;
  readonly root: string;
  readonly files: Files;
  readonly planner: Planner;
  readonly disk: Disk;
  readonly memory: Memory | undefined;
  readonly purity: () => Described;
  /** The findings about the config and the tsconfigs, which are read once. */
  readonly setUpFindings: Finding[] = [];
  /** What the last preview generated and did not write. */
  unwritten: readonly Unwritten[] = [];
  readonly #parts: Parts;
  #index: Index;
  readonly #found = once(() => {
    const findings: Finding[] = [];
    const [sources, ignores] = [listOf(this.config.source), listOf(this.config.ignore)];
    const found = findSources(this.root, sources, ignores, (finding) => findings.push(finding));
    this.disk.noteSources(found.realPaths);
    return { found, findings };
  });

  constructor(given: Config, parts: Parts = {}) {
    const { files = new Files(), projects, memory, isLongLived } = parts;
    const note: Report = (finding) => void this.setUpFindings.push(finding);
    settingFaults(given).forEach(note);
    const config = this.setUpFindings.length > 0 ? {} : given;
    const { generators = [], tsconfig, markers = "editor-fold" } = config;
    this.config = config;
    this.root = rootOf(config);
    this.files = files;
    this.memory = memory;
    this.disk = new Disk(files, memory);
    const cache = isLongLived ? undefined : { root: this.root, isRequired: config.cache === true };
    this.purity = once(() => describeGenerators(generators, cache));
    this.#parts = parts;
    this.#index = new Index(this.disk);
    this.planner = {
      registry: register(generators, note),
      projects:
        projects ?? new Projects(this.root, tsconfig && resolvePath(this.root, tsconfig), note, () => this.#index),
      markers,
      hasAllGenerators: !(REGISTERED in config),
    };
  }

  /** A new workspace with the same config, no cached files and no memory. */
  restarted(): Workspace {
    return new Workspace(this.config, { ...this.#parts, memory: undefined });
  }

  /** Drops the cached content of files that were edited. */
  forget(paths: Iterable<string>): void {
    this.disk.forget(paths);
    this.#index = new Index(this.disk);
  }

  /** The files under a folder that `takesFile` accepts and git does not ignore, whether or not they are sources. */
  filesUnder(folder: string, takesFile: (file: string) => boolean): string[] {
    const walker = new Walker(this.root, () => undefined);
    const found = statOf(folder) ? walker.filesIn(folder, { takesFile, entersFolder: () => true }) : [];
    const inMemory = this.files.inMemory.filter((file) => isWithin(folder, file) && takesFile(file));
    return [...found.map(({ path }) => path), ...inMemory];
  }

  /** Whether a file, which need not exist, would be a source under this config. */
  wouldBeSource(file: string): boolean {
    const patterns = (texts: readonly string[]): Pattern[] => texts.map((text) => parsePattern(this.root, text));
    const given = patterns(listOf(this.config.source));
    const sources = given.some(({ isNegated }) => !isNegated) ? given : [...patterns(["."]), ...given];
    return isSourceName(file) && isIgnored(file, sources) && !isIgnored(file, patterns(listOf(this.config.ignore)));
  }

  /** The configured sources or, if `named` is not empty, the files that it names. */
  find(report: Report, named: readonly string[] = []): FoundSources {
    const { found, findings } = this.#found();
    if (named.length > 0)
      return findNamed(this.root, named, found.paths, listOf(this.config.source), listOf(this.config.ignore), report);
    findings.forEach(report);
    return found;
  }
}
