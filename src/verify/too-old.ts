// Generators write for TypeScript 5.4 and ES2017. In an older project, their output is checked feature by feature.
import { ts } from "#compiler";
import type { Project } from "../project/tsconfig.js";
import { BUNDLED, isBefore } from "../project/typescript.js";
import { once } from "../support/once.js";
import { visitAll } from "../syntax/tree.js";

/** Advice on what to upgrade, if the project is older than TypeScript 5.4 or ES2017. */
export function upgradeFor({ options, typescript = BUNDLED }: Project): string | undefined {
  const { target = ts.ScriptTarget.ESNext, lib } = options;
  const lacksLibrary = lib
    ? !lib.some((name) => /^lib\.es(?:next|201[7-9]|20[2-9]\d)(?:\.full)?\.d\.ts$/.test(name))
    : target < ts.ScriptTarget.ES2017;
  const steps = [
    isBefore(typescript, "5.4") && `TypeScript from ${typescript.version} to 5.4 or later`,
    target < ts.ScriptTarget.ES2015 && `the tsconfig's "target" from ES5 to ES2017 or later`,
    lacksLibrary && `the tsconfig's ${lib ? '"lib"' : '"target" or "lib"'} to ES2017 or later`,
  ].filter(Boolean);
  // Raising the target also raises the default library, so one step is enough.
  if (!lib && target < ts.ScriptTarget.ES2015) steps.pop();
  return steps.length > 0 ? `Raise ${steps.join(", and ")}.` : undefined;
}

const modifies = (node: ts.Node, kinds: readonly ts.SyntaxKind[]): boolean =>
  ts.isTypeParameterDeclaration(node) && (node.modifiers ?? []).some(({ kind }) => kinds.includes(kind));

const hasTwoTypes = (node: ts.Node): boolean =>
  ts.isSetAccessor(node) &&
  ts.isClassLike(node.parent) &&
  node.parent.members.some(
    (other) =>
      ts.isGetAccessor(other) &&
      other.name.getText() === node.name.getText() &&
      other.type?.getText() !== node.parameters[0]?.type?.getText(),
  );

/** The features that the bundled checker accepts under any library, each with the version that introduced it. */
const features = once((): readonly (readonly [version: string, name: string, test: (node: ts.Node) => boolean])[] => [
  ["5.1", "a getter and a setter of different types", hasTwoTypes],
  ["5.0", "a const type parameter", (node) => modifies(node, [ts.SyntaxKind.ConstKeyword])],
  ["4.9", "satisfies", ts.isSatisfiesExpression],
  [
    "4.9",
    'narrowing by "in"',
    (node) => ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.InKeyword,
  ],
  ["4.8", 'narrowing of unknown by "typeof"', ts.isTypeOfExpression],
  ["4.7", "a variance annotation", (node) => modifies(node, [ts.SyntaxKind.InKeyword, ts.SyntaxKind.OutKeyword])],
  ["4.4", "a static block", ts.isClassStaticBlockDeclaration],
  ["4.3", "override", (node) => node.kind === ts.SyntaxKind.OverrideKeyword],
  ["4.3", "a #private method", (node) => ts.isPrivateIdentifier(node) && ts.isFunctionLike(node.parent)],
  ["4.1", "a template literal type", ts.isTemplateLiteralTypeNode],
  ["4.0", "??=", (node) => node.kind === ts.SyntaxKind.QuestionQuestionEqualsToken],
]);

/** Why the project's TypeScript cannot compile this generated member, whatever its library holds. */
export function newerFeatureIn(member: ts.Node, { typescript = BUNDLED }: Project): string | undefined {
  const unknown = features().filter(([version]) => isBefore(typescript, version));
  let found: string | undefined;
  visitAll(member, (node) => {
    const feature = unknown.find(([, , test]) => test(node));
    if (feature) found ??= `it uses ${feature[1]}, which needs TypeScript ${feature[0]}.`;
  });
  return found;
}
