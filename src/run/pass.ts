import type { Settled } from "../generate/index.js";
import { isScriptName } from "../generate/project/queries.js";
import { Sources } from "../generate/project/sources.js";
import { linksFrom } from "../incremental/modules.js";
import type { Reuse } from "../incremental/reuse.js";
import { isPlainCode } from "../plan/index.js";
import { attempt } from "../report/diagnostic.js";
import { Findings } from "../report/findings.js";
import { resolvePath } from "../source/paths.js";
import type { SourceText } from "../source/read.js";
import type { Update } from "../verify/stale.js";
import type { Workspace } from "./workspace.js";
import type { Written } from "./write.js";

/** What a run is asked to do. */
export interface Request {
  readonly write: boolean;
  /** Overwrites regions that were edited by hand. */
  readonly force?: boolean;
  /** Paths from the command line: only these are reported and written. */
  readonly only?: readonly string[];
  /** A folder: only the sources in it are reported and written. */
  readonly within?: string | undefined;
  /** The very files to do. The workspace's other marked files stay as they last settled. */
  readonly among?: readonly string[];
  /** With `among`: whether it is an error that they have no region. */
  readonly needsRegions?: boolean;
  /** In a check: the one file to judge, as if it alone were then written. The rest are only generated. */
  readonly focus?: string | undefined;
  readonly onProgress?: (step: string) => void;
}

interface Outcome {
  /** Whether it was asked for all the sources. */
  readonly isWhole: boolean;
  readonly settled: Settled;
  readonly updates: readonly Update[];
  readonly written: Written;
}

/** What the steps of one go over the files share. */
export class Pass {
  readonly workspace: Workspace;
  readonly request: Request;
  readonly sources: Sources;
  /** All the sources, if finding the scope has listed them. */
  listed: readonly string[] | undefined;
  readonly findings = new Findings();
  readonly progress = (step: string): void => this.request.onProgress?.(step);

  /** What the cache proves current. */
  readonly reuse: Reuse | undefined;
  /** For the cache: the sources that were read, and whose text alone shows that no step has a use for them. */
  readonly unmarked = new Set<string>();
  /** For the cache, once every step is taken. */
  outcome: Outcome | undefined;

  constructor(workspace: Workspace, request: Request, reuse?: Reuse) {
    this.reuse = reuse;
    this.workspace = workspace;
    this.request = request;
    const { root, files, planner, config } = workspace;
    if (reuse) workspace.compilations.provedLinks = (project, path) => linksFrom(reuse.modules.get(path), project);
    const helpersFile = config.helpers && resolvePath(root, config.helpers);
    const all = (): string[] => [...(this.listed ?? workspace.find(() => undefined).paths), ...files.inMemory];
    this.sources = new Sources({
      ...{ root, files, planner },
      list: (folder) =>
        [...new Set(folder ? workspace.filesUnder(folder, isScriptName) : all())].filter(
          (file) => file !== helpersFile,
        ),
      wouldList: (file, folder) => folder !== undefined || workspace.wouldBeSource(file),
    });
  }

  /** One at a time, so that the texts of unmarked files need not all be kept. */
  *read(paths: readonly string[]): Iterable<SourceText> {
    const { root, files, compilations } = this.workspace;
    for (const [index, path] of paths.entries()) {
      this.progress(`reading ${index + 1}/${paths.length}`);
      const source = attempt(this.findings.on(), () => files.source(root, path));
      if (!source) continue;
      this.sources.note(source);
      if (isPlainCode(source)) {
        this.unmarked.add(path);
        compilations.noteText(path, source.text);
      } else yield source;
    }
  }
}
