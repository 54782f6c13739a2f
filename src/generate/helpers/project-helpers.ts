// The project's shared helpers file: which files may import it, and what it must contain.
import { ts } from "#compiler";
import type { MarkedFile } from "../../plan/job.js";
import { canImport } from "../../project/can-import.js";
import type { Disk } from "../../project/disk.js";
import { parseFragment } from "../../regions/fragment.js";
import { attempt, type Finding } from "../../report/diagnostic.js";
import { byCodePoint } from "../../source/paths.js";
import { digestOfData } from "../../support/digest.js";
import { once } from "../../support/once.js";
import { rendered, type Declaration } from "../../syntax/declarations.js";
import { isJavaScript } from "../../syntax/tree.js";
import type { Generated } from "../index.js";
import { noEffects } from "../model-site.js";
import { addHelper } from "./sources.js";
import { oldHelpersOf } from "./name-usage.js";

/** The content when no helper is left. It keeps the file a module. */
export const NO_HELPERS = "export {};";

const isCommonJsExport = (node: ts.Node): boolean => ts.isExportAssignment(node) && node.isExportEquals === true;

export class ProjectHelpers {
  readonly file: MarkedFile;
  /**
   * The helpers that the file holds now. Files outside this run may need them, so only the final pruning step removes
   * any.
   */
  readonly #old = once(() => oldHelpersOf(this.file));
  #kept: readonly Declaration[] = [];

  constructor(file: MarkedFile) {
    this.file = file;
  }

  /** Adds the helpers that are needed by the files which this run does not regenerate. */
  addNeededByKept(kept: readonly Declaration[]): void {
    this.#kept = kept;
  }

  /** A file that cannot import the helpers file gets its own copies of the helpers. */
  canBeImportedBy({ source, blank, project }: MarkedFile, disk: Disk): boolean {
    return (
      canImport(source.path, this.file.source.path, project, disk) &&
      ts.isExternalModule(blank) &&
      !isJavaScript(blank) &&
      !(project.options.verbatimModuleSyntax && blank.statements.some(isCommonJsExport))
    );
  }

  /**
   * Whether the file holds exactly these helpers. The answer is cached by the file's content, so a run that generates
   * nothing does not parse the file.
   */
  holdsExactly(needed: readonly Declaration[], disk: Disk, isCurrent: (generated: Generated) => boolean): boolean {
    const texts = [...new Set(needed.map(({ text }) => text))].sort();
    const isExact = (): boolean => {
      const generated = this.#holding(needed);
      return texts.length === this.#old().size && generated !== undefined && isCurrent(generated);
    };
    return disk.documentAt(this.file.source.path)?.fact(`holds ${digestOfData(texts)}`, isExact) === true;
  }

  /** The file's current helpers plus those that `users` need. Undefined if the file is neither present nor needed. */
  generate(users: readonly Generated[]): Generated | undefined {
    return this.#holding([...this.#kept, ...users.flatMap(({ sharedHelpers }) => sharedHelpers)]);
  }

  #holding(needed: readonly Declaration[]): Generated | undefined {
    const { file } = this;
    const job = file.helpers();
    const findings: Finding[] = [];
    const wanted = new Map<string, Declaration>();
    for (const helper of new Set(needed))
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
      outputs: [{ job, slot: job.main, container: file.blank, fragment, memberAt: () => undefined }],
    };
  }
}
