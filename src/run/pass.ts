import type { Generated } from "../generate/index.js";
import { isScriptName } from "../generate/project/queries.js";
import { Sources } from "../generate/project/sources.js";
import { holdsCode } from "../languages/index.js";
import { isPlainCode, NO_PROJECT, planFile } from "../plan/index.js";
import type { MarkedFile } from "../plan/job.js";
import type { Project } from "../project/tsconfig.js";
import { attempt } from "../report/diagnostic.js";
import { Findings } from "../report/findings.js";
import { resolvePath } from "../source/paths.js";
import { getOrCompute } from "../support/once.js";
import type { Workspace } from "./workspace.js";

/** What a run is asked to do. */
export interface RunRequest {
  readonly write: boolean;
  /** Overwrites regions that were edited by hand. */
  readonly force?: boolean;
  /** Paths from the command line. Only these files are reported and written. */
  readonly only?: readonly string[];
  /** A folder. Only the sources in it are reported and written. */
  readonly within?: string | undefined;
  /** The exact files to process, in place of the configured sources. */
  readonly among?: readonly string[];
  /** With `among`, whether it is an error if those files have no region. */
  readonly needsRegions?: boolean;
  /** In a check, the only file to verify, as if it alone were then written. The other files are only generated. */
  readonly focus?: string | undefined;
  readonly onProgress?: (step: string) => void;
  /** Called with the results of the files whose generators ran. */
  readonly onGenerated?: ((results: readonly Generated[]) => void) | undefined;
}

/** A source file's jobs, if it has any, and the findings about its markers and tags. */
export interface Planned {
  readonly file: MarkedFile | undefined;
  readonly findings: Findings;
}

/** The state that the steps of a run share. A run makes a new pass if a file is saved meanwhile. */
export class Pass {
  readonly workspace: Workspace;
  readonly request: RunRequest;
  readonly sources: Sources;
  readonly findings = new Findings();
  readonly progress = (step: string): void => this.request.onProgress?.(step);
  readonly #planned = new Map<string, Planned>();

  constructor(workspace: Workspace, request: RunRequest) {
    this.workspace = workspace;
    this.request = request;
    const { root, files, disk, planner, config } = workspace;
    const helpersFile = config.helpers && resolvePath(root, config.helpers);
    const all = (): string[] => [...workspace.find(() => undefined).paths, ...files.inMemory];
    this.sources = new Sources({
      ...{ root, disk, planner },
      list: (folder) =>
        [...new Set(folder ? workspace.filesUnder(folder, isScriptName) : all())].filter(
          (file) => file !== helpersFile,
        ),
      wouldList: (file, folder) => folder !== undefined || workspace.wouldBeSource(file),
    });
  }

  /** The paths whose text does not rule out that they ask for code. */
  mayBeMarked(paths: readonly string[]): string[] {
    return paths.filter((path, index) => {
      this.progress(`reading ${index + 1}/${paths.length}`);
      return this.workspace.disk.documentAt(path)?.fact("plain", isPlainCode) !== true;
    });
  }

  plan(path: string): Planned {
    const { root, files, planner } = this.workspace;
    return getOrCompute(this.#planned, path, () => {
      const findings = new Findings();
      const source = attempt(findings.on(), () => files.source(root, path));
      return { file: source && planFile(source, planner, findings.on(source)), findings };
    });
  }

  /** Adds a file that is not on disk, and returns its path. */
  addPlanned(file: MarkedFile): string {
    this.#planned.set(file.source.path, { file, findings: new Findings() });
    return file.source.path;
  }

  /** Throws a Problem if the file's tsconfig is broken. */
  projectOf(path: string): Project {
    return (
      this.#planned.get(path)?.file?.project ??
      (holdsCode(path) ? this.workspace.planner.projects.of(path) : NO_PROJECT)
    );
  }
}
