import { ts } from "@ts-morph/common";
import { subclassesOf } from "../model/inheritance.js";
import { namesIn, namesOf } from "../regions/declared.js";
import { compilerMessage } from "../regions/syntax.js";
import { targetName } from "../regions/targets.js";
import type { Finding } from "../report/diagnostic.js";
import type { Generated } from "./generate.js";
import { about } from "./output.js";
import type { Round } from "./round.js";

const LACKS_OVERRIDE = [4114, 4115];
const OVERRIDES_WRONGLY = [2415, 2416, 2417, 2423, 2425, 2426, 2610, 2611, 2612];

/** What the user's subclasses, in any file, have against the new members. */
export function subclassConflicts({ file, outputs }: Generated, round: Round): Finding[] {
  return outputs.flatMap((output) => {
    if (
      !ts.isClassLike(output.container) ||
      !round.compilations.mayExtend(file.project, targetName(output.container) ?? "")
    )
      return [];
    const program = round.programs.of(file.project);
    const generated = output.fragment.nodes.flatMap(namesOf);
    return subclassesOf(round.viewOf(file).fromBlank(output.container), program).flatMap((subclass) =>
      namesIn(subclass).flatMap(({ name, node, static: isStatic }) => {
        const ours = generated.find((other) => other.name === name && other.static === isStatic);
        if (!ours || round.viewHolding(node)?.slotAt(node.getStart())) return [];
        const isAbout = (error: ts.Diagnostic): boolean =>
          error.start === subclass.name?.getStart()
            ? compilerMessage(error).includes(`'${name}`)
            : [node, (node as ts.NamedDeclaration).name].some((place) => place?.getStart() === error.start);
        const errors = program.getSemanticDiagnostics(node.getSourceFile()).filter(isAbout);
        const rival = `The subclass ${targetName(subclass) ?? "with no name"} has its own "${name}"`;
        const wrong = errors.find(({ code }) => OVERRIDES_WRONGLY.includes(code));
        if (wrong) {
          const message = `${rival}, which does not fit the one that ${output.job.generator.name} would generate: ${compilerMessage(wrong)}`;
          return [about(output, ours.node, { code: "name-clash", message, remedy: "Rename one of the two." })];
        }
        const warning = {
          severity: "warning",
          code: "needs-override",
          message: `${rival}, which now overrides a generated one.`,
        } as const;
        return errors.some(({ code }) => LACKS_OVERRIDE.includes(code))
          ? [{ ...warning, remedy: "Mark it with override.", at: output.job.offset }]
          : [];
      }),
    );
  });
}
