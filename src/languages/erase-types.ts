// Turns TypeScript into JavaScript by only removing text, so that layout and comments stay as they were written.
import { ts } from "#compiler";
import { once } from "../support/once.js";

export interface Erasure {
  /** The spans to remove, sorted and not overlapping. */
  readonly spans: readonly { readonly start: number; readonly end: number }[];
  /** Describes the first construct that cannot be erased because it has an effect at run time, such as an enum. */
  readonly obstacle: string | undefined;
}

const typeModifiers = once(
  () =>
    new Set([
      ...[ts.SyntaxKind.PublicKeyword, ts.SyntaxKind.ProtectedKeyword, ts.SyntaxKind.PrivateKeyword],
      ...[ts.SyntaxKind.ReadonlyKeyword, ts.SyntaxKind.OverrideKeyword, ts.SyntaxKind.AbstractKeyword],
    ]),
);

function isTypeOnly(node: ts.Node): boolean {
  const has = (kind: ts.SyntaxKind): boolean =>
    ts.canHaveModifiers(node) && (node.modifiers ?? []).some((modifier) => modifier.kind === kind);
  if (ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node) || has(ts.SyntaxKind.DeclareKeyword))
    return true;
  if (ts.isImportDeclaration(node)) return node.importClause?.phaseModifier === ts.SyntaxKind.TypeKeyword;
  if (ts.isExportDeclaration(node) || ts.isImportSpecifier(node) || ts.isExportSpecifier(node)) return node.isTypeOnly;
  if (ts.isHeritageClause(node)) return node.token === ts.SyntaxKind.ImplementsKeyword;
  if (ts.isParameter(node)) return node.name.getText() === "this";
  if (ts.isPropertyDeclaration(node)) return has(ts.SyntaxKind.AbstractKeyword);
  return ts.isFunctionLike(node) && !(node as ts.FunctionLikeDeclaration).body;
}

function obstacleAt(node: ts.Node): string | undefined {
  if (ts.isEnumDeclaration(node)) return "an enum";
  if (ts.isModuleDeclaration(node)) return "a namespace";
  if (ts.isImportEqualsDeclaration(node) || (ts.isExportAssignment(node) && node.isExportEquals))
    return "an import or export with =";
  return ts.isParameterPropertyDeclaration(node, node.parent) ? "a parameter property" : undefined;
}

const isCast = (node: ts.Node): node is ts.AsExpression | ts.SatisfiesExpression | ts.NonNullExpression =>
  ts.isAsExpression(node) || ts.isSatisfiesExpression(node) || ts.isNonNullExpression(node);

/** Whether a node is like `(x as T)`, whose parentheses are needed only for the cast. */
function wrapsCastName(node: ts.Node): boolean {
  if (!ts.isParenthesizedExpression(node) || !isCast(node.expression)) return false;
  let inner: ts.Node = node.expression;
  while (isCast(inner)) inner = inner.expression;
  while (ts.isPropertyAccessExpression(inner) && !inner.questionDotToken) inner = inner.expression;
  const isName = ts.isIdentifier(inner) || inner.kind === ts.SyntaxKind.ThisKeyword;
  // In `return(x as T)`, the parenthesis also separates two words.
  return isName && !/\w/.test(node.getSourceFile().text.charAt(node.getStart() - 1));
}

/** Finds the type syntax to remove from these nodes. */
export function erasureOf(nodes: readonly ts.Node[]): Erasure {
  const spans: { start: number; end: number }[] = [];
  let obstacle: string | undefined;
  const erase = (start: number, end: number): void => void spans.push({ start, end });

  function visit(node: ts.Node): void {
    const { text } = node.getSourceFile();
    const past = (pattern: RegExp): number => node.end + (pattern.exec(text.slice(node.end))?.[0].length ?? 0);
    if (ts.isTypeParameterDeclaration(node) || (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node))) return;
    if (isTypeOnly(node))
      return ts.isParameter(node) ? erase(node.pos, past(/^\s*,\s*/)) : erase(node.pos, past(/^\s*,/));
    if (typeModifiers().has(node.kind)) return erase(node.getStart(), past(/^\s*/));
    obstacle ??= obstacleAt(node);
    const { type, typeParameters, typeArguments, questionToken, exclamationToken } = node as Partial<
      Pick<ts.MethodDeclaration, "type" | "typeParameters" | "questionToken" | "exclamationToken"> &
        Pick<ts.CallExpression, "typeArguments">
    >;
    if (isCast(node)) erase(node.expression.end, node.end);
    else if (ts.isTypeAssertionExpression(node)) erase(node.getStart(), node.expression.getStart());
    else if (type) erase(type.pos - 1, type.end);
    for (const list of [typeParameters, typeArguments]) if (list) erase(list.pos - 1, text.indexOf(">", list.end) + 1);
    const mark = ts.isConditionalExpression(node) ? undefined : (questionToken ?? exclamationToken);
    if (mark) erase(mark.pos, mark.end);
    if (wrapsCastName(node)) for (const at of [node.getStart(), node.end - 1]) erase(at, at + 1);
    ts.forEachChild(node, visit);
  }

  nodes.forEach(visit);
  return { spans: spans.sort((a, b) => a.start - b.start), obstacle };
}

/** Transpiles a text, for a generator that executes its own helpers. */
export const asJavaScript = (source: string): string => ts.transpile(source, { target: ts.ScriptTarget.ES2022 });
