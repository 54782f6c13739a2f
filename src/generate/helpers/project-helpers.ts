// The project's one helpers file: who may import it, and what it is to hold.
import path from "node:path";
import { ts } from "#compiler";
import type { MarkedFile } from "../../plan/job.js";
import { declarationsIn, rendered, type Declaration } from "../../regions/declarations.js";
import { parseFragment } from "../../regions/fragment.js";
import { attempt, type Finding } from "../../report/diagnostic.js";
import { ancestors, byCodePoint, childPath, statOf } from "../../source/paths.js";
import { once } from "../../support/once.js";
import type { Generated } from "../index.js";
import { addHelper } from "./sources.js";

export class ProjectHelpers {
  readonly file: MarkedFile;
  /** Files outside this run may need these, so only a look at every file may take one away. */
  readonly #old = once(() => {
    const { start, end } = this.file.helpers().main;
    return declarationsIn(this.file.source.text.slice(start, end)).declarations;
  });
  readonly #packages = new Map<string, string | undefined>();

  constructor(file: MarkedFile) {
    this.file = file;
  }

  /** Where it cannot be imported, a file has its own helpers. */
  canBeImportedBy({ source, blank, project }: MarkedFile): boolean {
    const target = this.file.source.path;
    const folder = path.posix.dirname(target);
    const { rootDir, composite, outDir } = project.options;
    const isInside = (outer: string): boolean => target.startsWith(childPath(outer, ""));
    // Such a project lists all its files, or lays its output out by the folder that they have in common.
    const isListed = (): boolean =>
      project.files.has(target) ||
      [...project.files].some((file) =>
        composite ? path.posix.dirname(file) === folder : isInside(path.posix.dirname(file)),
      );
    return (
      ts.isExternalModule(blank) &&
      /\.[mc]?ts$/.exec(source.path.replace(/x$/, ""))?.[0] === /\.[mc]?ts$/.exec(target)?.[0] &&
      this.#packageOf(path.posix.dirname(source.path)) === this.#packageOf(folder) &&
      (rootDir === undefined || isInside(rootDir)) &&
      (!(composite || (outDir !== undefined && rootDir === undefined)) || isListed())
    );
  }

  #packageOf(folder: string): string | undefined {
    if (!this.#packages.has(folder))
      this.#packages.set(
        folder,
        ancestors(folder).find((above) => statOf(childPath(above, "package.json"))),
      );
    return this.#packages.get(folder);
  }

  /** What it holds now, with what these files need. Nothing where it is neither there nor needed. */
  generate(users: readonly Generated[]): Generated | undefined {
    const { file } = this;
    const job = file.helpers();
    const findings: Finding[] = [];
    const wanted = new Map<string, Declaration>();
    for (const helper of new Set(users.flatMap(({ sharedHelpers }) => sharedHelpers)))
      attempt(
        (finding) => findings.push(finding),
        () => addHelper(wanted, helper),
      );
    if (wanted.size === 0 && !job.main.region) return undefined;
    const texts = [...new Map([...this.#old(), ...wanted])]
      .sort(([a], [b]) => byCodePoint(a, b))
      .map(([, declaration]) => rendered(declaration, (name) => name, true));
    const fragment = parseFragment(texts.join("\n\n") || NO_HELPERS, "module", file.source.path);
    return {
      ...{ file, findings, imports: [], sharedHelpers: [], filesRead: new Set(), tagsUsed: new Set() },
      ...{ typeChecked: false, usesChecker: false, readsOtherFiles: false },
      outputs: [{ job, slot: job.main, container: file.blank, fragment, memberAt: () => undefined }],
    };
  }
}

/** Keeps it a module. */
export const NO_HELPERS = "export {};";
