// New members can break the user's code elsewhere: a subclass, a class that implements theirs, a call of the constructor.
import { ts } from "#compiler";
import type { Generated } from "../generate/index.js";
import { about, type Output } from "../generate/members.js";
import type { Round } from "../generate/round.js";
import { constructorCallsOf, implementersOf, subclassesOf } from "../model/inheritance.js";
import type { MarkedFile } from "../plan/job.js";
import { namesIn, namesOf, type DeclaredName } from "../regions/declared.js";
import { compilerMessage } from "../regions/syntax.js";
import { targetName } from "../regions/targets.js";
import { placeOf, type Finding } from "../report/diagnostic.js";

const LACKS_OVERRIDE = [4114, 4115];
const OVERRIDES_WRONGLY = [2415, 2416, 2417, 2423, 2425, 2426, 2610, 2611, 2612];
const IMPLEMENTS_WRONGLY = [2420, 2720];
const CALLS_WRONGLY = [2345, 2353, 2554, 2555, 2673, 2674, 2675, 2739, 2740, 2741, 2769];

/**
 * Only a member that is new counts against callers and implementers. When one changes with its class, they are meant to
 * follow, and can only do so once it is written.
 */
export function conflictsWithUsers({ file, outputs }: Generated, round: Round): Finding[] {
  return outputs.flatMap((output) => {
    if (!ts.isClassLike(output.container)) return [];
    const isInherited = round.compilations.mayInherit(file.project, targetName(output.container) ?? "");
    const old = file.jobs
      .filter(({ container }) => container === output.container)
      .flatMap(({ main }) => file.oldCode.get(main)?.().nodes.flatMap(namesOf) ?? [])
      .map(({ name }) => name);
    const added = output.fragment.nodes.flatMap(namesOf).filter(({ name }) => !old.includes(name));
    const constructor = added.find(({ name }) => name === "constructor");
    if (!isInherited && !constructor) return [];
    const check = new UsersCheck(file, output, round);
    return [...check.subclasses(), ...check.implementers(added), ...(constructor ? check.callers(constructor) : [])];
  });
}

class UsersCheck {
  readonly #file: MarkedFile;
  readonly #output: Output;
  readonly #round: Round;
  readonly #program: ts.Program;
  readonly #class: ts.Node;

  constructor(file: MarkedFile, output: Output, round: Round) {
    this.#file = file;
    this.#output = output;
    this.#round = round;
    this.#program = round.programs.of(file.project);
    this.#class = round.viewOf(file).fromBlank(output.container);
  }

  subclasses(): Finding[] {
    const { job, fragment } = this.#output;
    const generated = fragment.nodes.flatMap(namesOf);
    return subclassesOf(this.#class, this.#program).flatMap((subclass) =>
      namesIn(subclass).flatMap(({ name, node, static: isStatic }): Finding[] => {
        const ours = generated.find((other) => other.name === name && other.static === isStatic);
        if (!ours || this.#isGenerated(node)) return [];
        const isAbout = (error: ts.Diagnostic): boolean =>
          error.start === subclass.name?.getStart()
            ? compilerMessage(error).includes(`'${name}`)
            : [node, (node as ts.NamedDeclaration).name].some((place) => place?.getStart() === error.start);
        const errors = this.#program.getSemanticDiagnostics(node.getSourceFile()).filter(isAbout);
        const rival = `The subclass ${targetName(subclass) ?? "with no name"} has its own "${name}"`;
        const wrong = errors.find(({ code }) => OVERRIDES_WRONGLY.includes(code));
        if (wrong) {
          const message = `${rival}, which does not fit the one that ${job.generator.name} would generate: ${compilerMessage(wrong)}`;
          return [about(this.#output, ours.node, { code: "name-clash", message, remedy: "Rename one of the two." })];
        }
        const message = `${rival}, which now overrides a generated one.`;
        return errors.some(({ code }) => LACKS_OVERRIDE.includes(code))
          ? [{ severity: "warning", code: "needs-override", message, remedy: "Mark it with override.", at: job.offset }]
          : [];
      }),
    );
  }

  implementers(added: readonly DeclaredName[]): Finding[] {
    const [member] = added.filter(({ name, static: isStatic }) => !isStatic && name !== "constructor");
    const remedy = "Give that class the new members first, or have it implement an interface.";
    return member
      ? implementersOf(this.#class, this.#program).flatMap((node) =>
          this.#broken(node.name ?? node, IMPLEMENTS_WRONGLY, "members", remedy),
        )
      : [];
  }

  callers({ node }: DeclaredName): Finding[] {
    const head = node
      .getText()
      .replace((node as ts.ConstructorDeclaration).body?.getText() ?? "", "")
      .replace(/\s+/g, " ")
      .trim();
    const remedy = `Change that call first, to fit ${head}; or write the constructor by hand.`;
    return constructorCallsOf(this.#class, this.#program).flatMap((call) =>
      this.#broken(call, CALLS_WRONGLY, "constructor", remedy),
    );
  }

  #isGenerated(node: ts.Node): boolean {
    return this.#round.viewHolding(node)?.slotAt(node.getStart()) !== undefined;
  }

  /** An error at this node that the code on the disk does not have. */
  #broken(node: ts.Node, codes: readonly number[], what: string, remedy: string): Finding[] {
    const errorIn = (program: ts.Program, from: number, to: number): ts.Diagnostic | undefined =>
      program
        .getSemanticDiagnostics(program.getSourceFile(node.getSourceFile().fileName))
        .find(({ code, start = -1 }) => codes.includes(code) && from <= start && start <= to);
    const error = this.#isGenerated(node) ? undefined : errorIn(this.#program, node.getStart(), node.end - 1);
    if (!error) return [];
    const view = this.#round.viewHolding(node);
    const [from = 0, to = 0] = [node.getStart(), node.end - 1].map((offset) => view?.toOriginal(offset) ?? offset);
    if (errorIn(this.#round.onDisk.programs.of(this.#file.project), from, to)) return [];
    const { fileName, text } = node.getSourceFile();
    const { job } = this.#output;
    const message = `The ${what} that ${job.generator.name} would add would break ${placeOf(fileName, view?.file.source.text ?? text, from)}: ${compilerMessage(error)}`;
    return [{ code: "breaks-callers", message, remedy, at: job.offset }];
  }
}
