import { ts } from "ts-morph";
import { namesOf } from "../regions/declared.js";
import { compilerMessage } from "../regions/syntax.js";
import type { Finding } from "../report/diagnostic.js";
import type { Generated } from "./generate.js";
import { about, type Output } from "./output.js";

// "Class incorrectly extends base class", which the compiler reports on the class and not on the member.
const EXTENDS_INCORRECTLY = [2415, 2417];

/** The compiler's errors in a file's fresh code. The round that settled already holds that code. */
export function compileErrors({ file, outputs, round }: Generated): Finding[] {
  const view = round.viewOf(file);
  const errors = round.programs
    .of(file.project)
    .getSemanticDiagnostics(view.syntax)
    // A private member has no callers until after it is generated.
    .filter(({ category, reportsUnnecessary }) => category === ts.DiagnosticCategory.Error && !reportsUnnecessary);
  // An error in a type that the user wrote comes back wherever the type is copied.
  const usersOwn = new Set(errors.filter(({ start = 0 }) => !view.slotAt(start)).map(compilerMessage));

  const culpritOf = (error: ts.Diagnostic, output: Output): ts.Node | undefined => {
    const { nodes, offset } = output.fragment;
    const { start = 0, code } = error;
    if (view.slotAt(start) === output.slot && !usersOwn.has(compilerMessage(error))) {
      const within = start - (view.bodies.get(output.slot)?.start ?? 0);
      const inCode =
        output.slot.lineBreak.length === 1
          ? within
          : view.text.slice(start - within, start).replaceAll("\r\n", "\n").length;
      return nodes.find(({ end }) => inCode + offset < end) ?? nodes.at(-1);
    }
    const isOnClass = ts.isClassLike(output.container) && view.toOriginal(start) === output.container.name?.getStart();
    if (!isOnClass || !EXTENDS_INCORRECTLY.includes(code)) return undefined;
    return nodes.find((node) => namesOf(node).some(({ name }) => compilerMessage(error).includes(`'${name}`)));
  };

  // A member's later errors follow from its first.
  const blamed = new Set<ts.Node>();
  return errors.flatMap((error) =>
    outputs.flatMap((output) => {
      const node = culpritOf(error, output);
      if (!node || blamed.has(node)) return [];
      blamed.add(node);
      const name = namesOf(node)[0]?.name;
      const message = `The ${name ? `"${name}"` : "code"} that ${output.job.generator.name} would generate does not compile: ${compilerMessage(error)} (TS${error.code})`;
      return [
        about(output, node, {
          code: "does-not-compile",
          message,
          remedy: "Mend the cause, or write that member by hand.",
        }),
      ];
    }),
  );
}
