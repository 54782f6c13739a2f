import { ts } from "#compiler";
import type { View } from "../generate/file-view.js";
import type { Generated } from "../generate/index.js";
import { locatedAtMember, type Output } from "../generate/members.js";
import type { Round } from "../generate/round.js";
import { isCompilerMacro } from "../languages/components.js";
import { holdsCode, languageOf } from "../languages/index.js";
import { isStripped, isStrippedSymbol, strippedFiles } from "../model/stripped.js";
import { isRelative } from "../project/specifiers.js";
import type { Fragment } from "../regions/fragment.js";
import type { Slot } from "../regions/slots.js";
import { locate, type Finding } from "../report/diagnostic.js";
import { namesAround, namesOf } from "../syntax/declared.js";
import { takesSemicolon } from "../syntax/style.js";
import { isScope, targetName } from "../syntax/targets.js";
import { compilerMessage, nodeAt, visitAll } from "../syntax/tree.js";
import { newerFeatureIn, upgradeFor } from "./too-old.js";

// "Class incorrectly extends base class", which the compiler reports on the class and not on the member.
const EXTENDS_INCORRECTLY = [2415, 2417];
const NO_SUCH_MEMBER = 2339;
const CONFLICTS_BY_NAME = [2300, 2394, 2808];

/**
 * Whether new code must be type-checked. Members made from written types can fail only against something else in the
 * user's code, such as a base class, so the checker is started only then.
 */
export function needsTypeCheck({ file, typeChecked, outputs }: Generated): boolean {
  if (file.role) return typeChecked;
  if (!holdsCode(file.source.path)) return false;
  return (
    typeChecked ||
    outputs.some(({ slot }) => slot.region?.listPosition) ||
    upgradeFor(file.project) !== undefined ||
    outputs.some(
      ({ container, slot, fragment }) => ts.isClassLike(container) && isConstrained(container, slot, fragment),
    )
  );
}

/** Whether the new members could conflict with the user's code. The text tests only decide to run the checker. */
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

const isAboutMacro = (error: ts.Diagnostic): boolean =>
  languageOf(error.file?.fileName ?? "").kind === "component" &&
  isCompilerMacro(/^Cannot find name '(.*?)'/.exec(compilerMessage(error))?.[1] ?? "");

/** The compiler's errors in a file's new code, as this round has it. */
export function compileErrors({ file, outputs, imports }: Generated, round: Round): Finding[] {
  const view = round.viewOf(file);
  round.programs.release();
  const program = round.programs.of(file.project);
  const errors = program
    .getSemanticDiagnostics(view.syntax)
    // Ignore "unused" errors, since a private member has no callers until after it is generated.
    .filter(({ category, reportsUnnecessary }) => category === ts.DiagnosticCategory.Error && !reportsUnnecessary)
    .filter((error) => !isAboutMacro(error));
  errors.push(...usesOfStripped(view, program));
  // An error in a type that the user wrote recurs wherever the type is copied, and is not the generator's fault.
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
    // The compiler may report a new member's conflict on the user's overload or merged declaration.
    const user = nodeAt(view.syntax, start).parent as ts.Node | undefined;
    if (user && CONFLICTS_BY_NAME.includes(code) && !view.slotAt(start))
      return nodes.find((node) => namesOf(node)[0]?.name === targetName(user));
    // A namespace's exports are static members of the class that it merges with.
    const isOnClass = ts.isClassLike(output.container)
      ? view.toOriginal(start) === output.container.name?.getStart()
      : ts.isModuleBlock(output.container) && user && targetName(user) === output.container.parent.name.text;
    if (!isOnClass || !EXTENDS_INCORRECTLY.includes(code)) return undefined;
    // The message names a member as in 'copy', 'copy(...)' or 'copy.size'.
    const isNamed = ({ name }: { name: string }): boolean =>
      [..."'(."].some((end) => compilerMessage(error).includes(`'${name}${end}`));
    return nodes.find((node) => namesOf(node).some(isNamed));
  };

  // A draft still has the imports that are about to be removed.
  const isInDropped = ({ start = 0 }: ts.Diagnostic): boolean => {
    const local = ts.findAncestor(nodeAt(view.syntax, start), ts.isImportSpecifier)?.name.text;
    return imports.some((binding) => binding.staysInDrafts && binding.local === local);
  };

  // Report only a member's first error, since the later ones follow from it.
  const blamed = new Set<ts.Node>();
  const upgrade = upgradeFor(file.project);
  const rejected = errors.flatMap((error) =>
    outputs.flatMap((output) => {
      const node = culpritOf(error, output);
      if (!node || blamed.has(node)) return [];
      blamed.add(node);
      const name = namesOf(node)[0]?.name;
      const message = `The ${name ? `"${name}"` : "code"} that ${output.job.generator.name} would generate does not compile: ${compilerMessage(error)} (TS${error.code})`;
      const { at, remedy: otherWay } = locatedAtMember(output, node, { code: "", message, remedy: "" });
      const line = view.slotAt(error.start ?? 0)
        ? `\nThe line would be: ${locate("", view.text, error.start ?? 0).sourceLine.trim()}`
        : "";
      const isStaticClash = ts.isModuleBlock(output.container) && EXTENDS_INCORRECTLY.includes(error.code);
      const cause = isStaticClash
        ? "This namespace's exports are its class's static members. Tag an alias of the type outside the namespace."
        : "Mend the cause.";
      return [
        {
          code: upgrade ? "too-old" : "does-not-compile",
          message: message + line,
          remedy: `${upgrade ?? cause} ${otherWay || "Or write that code by hand."}`,
          at,
        },
      ];
    }),
  );
  const tooNew = (upgrade ? outputs : []).flatMap((output) =>
    output.fragment.nodes.flatMap((node) => {
      const reason = !blamed.has(node) && newerFeatureIn(node, file.project);
      const message = `The code that ${output.job.generator.name} would generate does not compile: ${reason}`;
      return reason
        ? [{ ...locatedAtMember(output, node, { code: "too-old", message, remedy: "" }), remedy: upgrade ?? "" }]
        : [];
    }),
  );
  return [
    ...rejected,
    ...tooNew,
    ...(file.role
      ? []
      : importErrors(
          view,
          errors.filter((error) => !isInDropped(error)),
        )),
  ];
}

/**
 * The errors in added or changed imports. An unresolved package is excused, since it may be uninstalled or have no
 * types.
 */
function importErrors({ file, syntax }: View, errors: readonly ts.Diagnostic[]): Finding[] {
  const written = new Set(file.blank.statements.filter(ts.isImportDeclaration).map((node) => node.getText()));
  return syntax.statements.filter(ts.isImportDeclaration).flatMap((node) => {
    const { moduleSpecifier: from } = node;
    const isExcused = (start: number): boolean => start === from.getStart() && !isRelative(from.getText().slice(1, -1));
    const error = errors.find(({ start = -1 }) => node.getStart() <= start && start < node.end && !isExcused(start));
    if (!error || written.has(node.getText())) return [];
    const message = `The new code needs this import, which does not compile: ${node.getText()}\n${compilerMessage(error)} (TS${error.code})`;
    return [{ code: "does-not-compile", message, remedy: "Import it by hand, as a value.", at: file.jobs[0]?.offset }];
  });
}

/**
 * Errors for uses of `@internal` declarations. The user's compiler reads referenced projects as built, with those
 * stripped.
 */
function usesOfStripped(view: View, program: ts.Program): ts.Diagnostic[] {
  if (strippedFiles(program).size === 0) return [];
  const checker = program.getTypeChecker();
  const found: ts.Diagnostic[] = [];
  visitAll(view.syntax, (node) => {
    if (!(ts.isIdentifier(node) || ts.isCallOrNewExpression(node)) || !view.slotAt(node.getStart())) return;
    const symbol = ts.isIdentifier(node) ? checker.getSymbolAtLocation(node) : undefined;
    const isGone = ts.isIdentifier(node)
      ? symbol && isStrippedSymbol(program, symbol)
      : isStripped(program, checker.getResolvedSignature(node)?.declaration);
    if (!isGone) return;
    const messageText = `${node.getText()} is @internal, and stripInternal leaves it out of its project's build.`;
    const place = { file: view.syntax, start: node.getStart(), length: node.getWidth() };
    found.push({ ...place, category: ts.DiagnosticCategory.Error, code: NO_SUCH_MEMBER, messageText });
  });
  return found;
}
