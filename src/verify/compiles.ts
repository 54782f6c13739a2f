import { ts } from "#compiler";
import type { Generated } from "../generate/index.js";
import { about, type Output } from "../generate/members.js";
import type { Round } from "../generate/round.js";
import { namesAround, namesOf } from "../regions/declared.js";
import type { Fragment } from "../regions/fragment.js";
import { isMarkdown } from "../regions/markdown.js";
import type { Slot } from "../regions/slots.js";
import { takesSemicolon } from "../regions/style.js";
import { compilerMessage, nodeAt } from "../regions/syntax.js";
import { isScope, targetName } from "../regions/targets.js";
import { locate, type Finding } from "../report/diagnostic.js";

// "Class incorrectly extends base class", which the compiler reports on the class and not on the member.
const EXTENDS_INCORRECTLY = [2415, 2417];
const CONFLICTS_BY_NAME = [2300, 2394, 2808];

/**
 * Members made from written types compile by themselves. They can only fail against something else that the user's
 * code says about the class, so only then is the checker worth its start.
 */
export function needsTypeCheck({ file, typeChecked, outputs }: Generated): boolean {
  if (isMarkdown(file.source.path)) return false;
  return (
    typeChecked ||
    outputs.some(
      ({ container, slot, fragment }) => ts.isClassLike(container) && isConstrained(container, slot, fragment),
    )
  );
}

function isConstrained(node: ts.ClassLikeDeclaration, slot: Slot, { code, nodes }: Fragment): boolean {
  const around = namesAround(node);
  const siblings = isScope(node.parent) ? node.parent.statements : [];
  const before = node.members.findLast((member) => member.getStart() < slot.start);
  return (
    node.heritageClauses !== undefined ||
    node.members.some(
      (member) => ts.isIndexSignatureDeclaration(member) || (ts.isAccessor(member) && nodes.some(ts.isAccessor)),
    ) ||
    siblings.some(
      (sibling) =>
        sibling !== (node as ts.Node) && targetName(sibling) === targetName(node) && !ts.isExpressionStatement(sibling),
    ) ||
    (before !== undefined && ts.isFunctionLike(before) && takesSemicolon(before)) ||
    /@ts-(?:expect-error|ignore)/.test(node.getText()) ||
    /\btypeof\b|\bstatic [gs]et\b/.test(code) ||
    [...code.matchAll(/\bnew (\w*Error)\b/g)].some(([, name = ""]) => around.has(name))
  );
}

/** The compiler's errors in a file's fresh code, as it stands in this round. */
export function compileErrors({ file, outputs }: Generated, round: Round): Finding[] {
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
    // An overload or a merged declaration of the user's gets the error that the new member causes.
    const user = nodeAt(view.syntax, start).parent as ts.Node | undefined;
    if (user && CONFLICTS_BY_NAME.includes(code) && !view.slotAt(start))
      return nodes.find((node) => namesOf(node)[0]?.name === targetName(user));
    // What a namespace exports is a static member of the class that it merges with.
    const isOnClass = ts.isClassLike(output.container)
      ? view.toOriginal(start) === output.container.name?.getStart()
      : ts.isModuleBlock(output.container);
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
      const { at, remedy: otherWay } = about(output, node, { code: "", message, remedy: "" });
      const line = view.slotAt(error.start ?? 0)
        ? `\nThe line would be: ${locate("", view.text, error.start ?? 0).sourceLine.trim()}`
        : "";
      return [
        {
          code: "does-not-compile",
          message: message + line,
          remedy: `Mend the cause. ${otherWay || "Or write that code by hand."}`,
          at,
        },
      ];
    }),
  );
}
