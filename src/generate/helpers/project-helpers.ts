// The project's one helpers file: who may import it, and what it is to hold.
import path from "node:path";
import { ts } from "#compiler";
import type { MarkedFile } from "../../plan/job.js";
import { isDeclarationName } from "../../project/trees.js";
import type { Project } from "../../project/tsconfig.js";
import { parseFragment } from "../../regions/fragment.js";
import { attempt, type Finding } from "../../report/diagnostic.js";
import { ancestors, byCodePoint, childPath, isWithin, statOf } from "../../source/paths.js";
import { once } from "../../support/once.js";
import { rendered, type Declaration } from "../../syntax/declarations.js";
import { isJavaScript } from "../../syntax/tree.js";
import type { Generated } from "../index.js";
import { noEffects } from "../model-site.js";
import { addHelper } from "./sources.js";
import { oldHelpersOf } from "./surroundings.js";

/** Keeps it a module. */
export const NO_HELPERS = "export {};";

const moduleKindOf = (file: string): string => /\.([mc]?)tsx?$/.exec(file)?.[1] ?? "";

const isCommonJsExport = (node: ts.Node): boolean => ts.isExportAssignment(node) && node.isExportEquals === true;

/** Whether a project's build takes one more file, and still puts the others where it did. It need not be there yet. */
function canJoin({ folder, options, files, wouldList }: Project, file: string): boolean {
  const { rootDir, composite, outDir, declarationDir } = options;
  if (composite && !wouldList?.(file)) return false;
  if (rootDir !== undefined) return isWithin(rootDir, file);
  if (outDir === undefined && declarationDir === undefined) return true;
  if (composite) return isWithin(folder, file);
  // The output is laid out from the folder that the sources have in common.
  const sources = [...files].filter((other) => other !== file && !isDeclarationName(other));
  const common = ancestors(path.posix.dirname(sources[0] ?? file)).find((above) =>
    sources.every((other) => isWithin(above, other)),
  );
  return common !== undefined && isWithin(common, file);
}

export class ProjectHelpers {
  readonly file: MarkedFile;
  /** Files outside this run may need these, so only a look at every file may take one away. */
  readonly #old = once(() => oldHelpersOf(this.file));
  #settled: readonly Generated[] = [];
  readonly #packages = new Map<string, string | undefined>();
  readonly #welcome = new Map<Project, boolean>();

  constructor(file: MarkedFile) {
    this.file = file;
  }

  /** For the files that an earlier run of this workspace generated, and this one leaves as they are. */
  alsoServe(settled: readonly Generated[]): void {
    this.#settled = settled;
  }

  /** Where it cannot be imported, a file has its own helpers. */
  canBeImportedBy({ source, blank, project }: MarkedFile): boolean {
    const target = this.file.source.path;
    if (!this.#welcome.has(project)) this.#welcome.set(project, canJoin(project, target));
    return (
      this.#welcome.get(project) === true &&
      ts.isExternalModule(blank) &&
      !isJavaScript(blank) &&
      !(project.options.verbatimModuleSyntax && blank.statements.some(isCommonJsExport)) &&
      moduleKindOf(source.path) === moduleKindOf(target) &&
      this.#packageOf(path.posix.dirname(source.path)) === this.#packageOf(path.posix.dirname(target))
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
    for (const helper of new Set([...this.#settled, ...users].flatMap(({ sharedHelpers }) => sharedHelpers)))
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
      ...noEffects(),
      file,
      findings,
      sharedHelpers: [],
      readsOtherFiles: false,
      outputs: [{ job, slot: job.main, container: file.blank, fragment, memberAt: () => undefined }],
    };
  }
}
