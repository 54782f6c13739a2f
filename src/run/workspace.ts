import { listOf, rootOf, settingFaults, type Config } from "../config/config.js";
import type { View } from "../generate/file-view.js";
import type { Generated } from "../generate/index.js";
import type { Planner } from "../plan/index.js";
import { register } from "../plan/registry.js";
import { Compilations } from "../project/compilations.js";
import { Projects } from "../project/tsconfig.js";
import type { Finding, Report } from "../report/diagnostic.js";
import { Files } from "../source/files.js";
import { findNamed, findSources, isSourceName, type FoundSources } from "../source/find.js";
import { isWithin, resolvePath, statOf } from "../source/paths.js";
import { isIgnored, parsePattern, type Pattern } from "../source/patterns.js";
import { Walker } from "../source/walk.js";

/** All that one pass over a project works with, and that `watch` keeps for the next. */
export class Workspace {
  readonly config: Config;
  readonly root: string;
  readonly files: Files;
  readonly planner: Planner;
  readonly compilations: Compilations;
  /** About the config and the tsconfigs, which are read once. */
  readonly setUpFindings: Finding[] = [];
  /** Each marked file's last output, by its path. */
  readonly settled = new Map<string, { readonly generated: Generated; readonly view: View }>();
  /** The last output of the project-wide generators. */
  projectWide: readonly Generated[] = [];

  constructor(given: Config, files = new Files(), projects?: Planner["projects"]) {
    const note: Report = (finding) => void this.setUpFindings.push(finding);
    settingFaults(given).forEach(note);
    const config = this.setUpFindings.length > 0 ? {} : given;
    this.config = config;
    this.root = rootOf(config);
    this.files = files;
    this.compilations = new Compilations(files);
    this.planner = {
      registry: register(config.generators ?? [], note),
      projects: projects ?? new Projects(this.root, config.tsconfig && resolvePath(this.root, config.tsconfig), note),
      markers: config.markers ?? "editor-fold",
    };
  }

  /** The files of some kind under a folder, less what git ignores, whether or not they are sources. */
  filesUnder(folder: string, takesFile: (file: string) => boolean): string[] {
    const walker = new Walker(this.root, () => undefined);
    const found = statOf(folder) ? walker.filesIn(folder, { takesFile, entersFolder: () => true }) : [];
    const inMemory = this.files.inMemory.filter((file) => isWithin(folder, file) && takesFile(file));
    return [...found.map(({ path }) => path), ...inMemory];
  }

  /** Whether the settings would make a source of a file that need not be there. */
  wouldBeSource(file: string): boolean {
    const patterns = (texts: readonly string[]): Pattern[] => texts.map((text) => parsePattern(this.root, text));
    const given = patterns(listOf(this.config.source));
    const sources = given.some(({ isNegated }) => !isNegated) ? given : [...patterns(["."]), ...given];
    return isSourceName(file) && isIgnored(file, sources) && !isIgnored(file, patterns(listOf(this.config.ignore)));
  }

  /** The configured sources, or else those among `named`. */
  find(report: Report, named: readonly string[] = []): FoundSources {
    const [sources, ignores] = [listOf(this.config.source), listOf(this.config.ignore)];
    const found =
      named.length > 0
        ? findNamed(this.root, named, sources, ignores, report)
        : findSources(this.root, sources, ignores, report);
    this.compilations.noteRealPaths(found.realPaths);
    return found;
  }
}
