// Finds where new members break the user's code: where that code has an error with the members, and none without them.
import { ts } from "#compiler";
import type { Generated } from "../generate/index.js";
import type { Round } from "../generate/round.js";
import type { MarkedFile } from "../plan/job.js";
import type { Project } from "../project/tsconfig.js";
import { placeOf, type Finding } from "../report/diagnostic.js";
import { targetName } from "../syntax/targets.js";
import { compilerMessage, nodeAt } from "../syntax/tree.js";
import { additionsOf, programsWithout, type Addition } from "./new-members.js";
import { reachIn, type Reach } from "./reach.js";

type CompilerError = ts.DiagnosticWithLocation;
type Blame = readonly [Addition, CompilerError];

// Ignore "overrides nothing" errors. One that disappears with the new member would mask the error of not matching that
// member.
const OVERRIDES_NOTHING = [4113, 4117];

/**
 * Only newly added members count. If an existing member changes with its class, its callers have to follow, and they
 * can do so only after it is written.
 */
export function brokenCallers(stale: readonly Generated[], round: Round): [MarkedFile, Finding][] {
  const additions = stale.flatMap((generated) => additionsOf(generated, round));
  const projects = new Set(additions.flatMap(({ file }) => [file.project, ...file.project.dependents]));
  const findings = new Map<string, [MarkedFile, Finding]>();
  for (const [addition, error] of [...projects].flatMap((project) =>
    new CallerCheck(additions, project, round).blames(),
  )) {
    // Report each line once, though it may have several errors, and two projects may contain its file.
    const { line } = error.file.getLineAndCharacterOfPosition(error.start);
    const key = `${additions.indexOf(addition)} ${error.file.fileName} ${line}`;
    if (!findings.has(key)) findings.set(key, [addition.file, findingFor(addition, error, round)]);
  }
  return [...findings.values()];
}

/** Compiles one project with and without new members. */
class CallerCheck {
  readonly #project: Project;
  readonly #round: Round;
  readonly #program: ts.Program;
  readonly #reach: Reach;
  /** The additions that this project sees, each with its class in this program. */
  readonly #additions = new Map<Addition, ts.Node>();
  /** The errors that the project has without any addition. */
  #before: readonly CompilerError[] = [];

  constructor(additions: readonly Addition[], project: Project, round: Round) {
    this.#project = project;
    this.#round = round;
    const graph = round.index.importGraphOf(project);
    const paths = new Map([...graph.files()].map((path) => [round.index.overlayAt(path), path]));
    const pathOf = ({ file }: Addition): string => paths.get(round.viewOf(file)) ?? "";
    round.programs.release(1);
    round.programs.want(graph.dependentsOf(additions.map(pathOf)));
    round.programs.restart();
    this.#program = round.programs.of(project);
    this.#reach = reachIn(this.#program, graph);
    for (const addition of additions) {
      const source = this.#program.getSourceFile(pathOf(addition));
      if (source) this.#additions.set(addition, nodeAt(source, addition.members[0]?.getStart() ?? -1));
    }
  }

  blames(): Blame[] {
    const all = [...this.#additions.keys()];
    const errors = this.#errorsIn(this.#program, this.#reach([...this.#additions.values()]));
    this.#before = this.#errorsWithout(all, errors);
    const first = addedErrors(errors, this.#before);
    const statements = new Set(first.map(statementOf));
    const blames: Blame[] = [];
    // One error may have several causes, so check again without the files that are already refused.
    for (let added = first, absent: Addition[] = []; added.length > 0;) {
      const suspects = all.filter((addition) => !absent.includes(addition));
      blames.push(...this.#bisect(added, suspects, absent));
      const refused = all.filter((addition) => blames.some(([{ file }]) => file === addition.file));
      if (refused.length === absent.length || refused.length === all.length) break;
      absent = refused;
      added = addedErrors(this.#errorsWithout(absent, first), this.#before).filter((e) =>
        statements.has(statementOf(e)),
      );
    }
    return blames;
  }

  /**
   * Finds which suspects cause the errors. The errors occur with `absent` removed, and vanish once the suspects are
   * removed too.
   */
  #bisect(errors: readonly CompilerError[], suspects: readonly Addition[], absent: readonly Addition[]): Blame[] {
    if (errors.length === 0) return [];
    const near = suspects.filter((addition) => {
      const reached = this.#reach([this.#additions.get(addition) as ts.Node]);
      return errors.some(({ file }) => reached.has(file.fileName));
    });
    if (near.length <= 1) return near.flatMap((addition) => errors.map((error): Blame => [addition, error]));
    const [early, late] = [near.slice(0, near.length >> 1), near.slice(near.length >> 1)];
    // Compare by position, since a message that lists members changes when some of them are removed.
    const remaining = new Set(
      addedErrors(this.#errorsWithout([...absent, ...late], errors), this.#before).map(positionOf),
    );
    const stay = errors.filter((error) => remaining.has(positionOf(error)));
    const go = errors.filter((error) => !remaining.has(positionOf(error)));
    return [...this.#bisect(stay, early, [...absent, ...late]), ...this.#bisect(go, late, absent)];
  }

  /** The errors when these additions are removed. Only the files that have `errors` are checked. */
  #errorsWithout(additions: readonly Addition[], errors: readonly CompilerError[]): CompilerError[] {
    if (errors.length === 0) return [];
    const program = programsWithout(additions, this.#round).of(this.#project);
    return this.#errorsIn(program, new Set(errors.map(({ file }) => file.fileName)));
  }

  #errorsIn(program: ts.Program, fileNames: ReadonlySet<string>): CompilerError[] {
    return [...fileNames]
      .flatMap((name) => program.getSourceFile(name) ?? [])
      .flatMap((file) => program.getSemanticDiagnostics(file))
      .filter((error): error is CompilerError => error.file !== undefined && error.start !== undefined)
      .filter(({ category, reportsUnnecessary }) => category === ts.DiagnosticCategory.Error && !reportsUnnecessary)
      .filter(
        ({ code, file, start }) => !OVERRIDES_NOTHING.includes(code) && !this.#round.viewHolding(file)?.slotAt(start),
      );
  }
}

const positionOf = ({ file, start }: CompilerError): string => `${file.fileName} ${start}`;

const identityOf = (error: CompilerError): string =>
  `${positionOf(error)} ${typeof error.messageText === "string" ? error.messageText : error.messageText.messageText}`;

/** Identifies the statement or member that contains the error, in a way that is the same in every program. */
function statementOf({ file, start }: CompilerError): string {
  const node = ts.findAncestor(nodeAt(file, start), (around) => ts.isStatement(around) || ts.isClassElement(around));
  return `${file.fileName} ${node?.getStart() ?? start}`;
}

/** An existing error may move or be reworded, so a statement counts only if it has more errors than before. */
function addedErrors(after: readonly CompilerError[], before: readonly CompilerError[]): CompilerError[] {
  const [now, then] = [byStatement(after), byStatement(before)];
  return [...now].flatMap(([statement, errors]) => {
    const old = then.get(statement) ?? [];
    if (errors.length <= old.length) return [];
    const unlike = (keyOf: (error: CompilerError) => string): CompilerError[] =>
      errors.filter((error) => !old.some((other) => keyOf(other) === keyOf(error)));
    const elsewhere = unlike(positionOf);
    return elsewhere.length > 0 ? elsewhere : unlike(identityOf);
  });
}

function byStatement(errors: readonly CompilerError[]): Map<string, CompilerError[]> {
  const groups = new Map<string, CompilerError[]>();
  for (const error of errors) {
    const statement = statementOf(error);
    groups.set(statement, [...(groups.get(statement) ?? []), error]);
  }
  return groups;
}

function findingFor({ job, members }: Addition, error: CompilerError, round: Round): Finding {
  const { file, start } = error;
  const view = round.viewHolding(file);
  const place = placeOf(file.fileName, view?.file.source.text ?? file.text, view?.toOriginal(start) ?? start);
  const user = ts.findAncestor(nodeAt(file, start), ts.isClassLike);
  const userName = user && targetName(user);
  const constructor = members.find(ts.isConstructorDeclaration);
  const head = constructor
    ?.getText()
    .replace(constructor.body?.getText() ?? "", "")
    .replace(/\s+/g, " ")
    .trim();
  const added = `The ${head ? "constructor" : "members"} that ${job.generator.name} would add to ${targetName(job.container) ?? "this class"}`;
  return {
    code: "breaks-callers",
    message: `${added} would break ${place}${userName ? `, in ${userName}` : ""}: ${compilerMessage(error)}`,
    remedy: head
      ? `Change that code first, to fit ${head}; or write the constructor by hand.`
      : `Change that code first: make it fit the new members, or give it an interface with only those that it needs.${job.generator.definition.ifCallersBreak ? ` ${job.generator.definition.ifCallersBreak}` : ""}`,
    at: job.offset,
  };
}
