// Questions about an expression or some statements that are at hand only as text, answered from their syntax tree.
import { ts } from "#compiler";
import { parseScript, unwrapped, visitAll } from "./tree.js";

/** In a method, so that `this`, `super` and `#private` names parse as they do in a region. */
const parseCode = (code: string): ts.Block =>
  (
    (parseScript("code.ts", `class _ { _() {${code}\n} }`).statements[0] as ts.ClassDeclaration)
      .members[0] as ts.MethodDeclaration
  ).body as ts.Block;

function parseExpression(code: string): ts.Expression {
  const statement = parseCode(`(${code}\n);`).statements[0] as ts.ExpressionStatement;
  return (statement.expression as ts.ParenthesizedExpression).expression;
}

/** Whether an identifier stands for something that is declared elsewhere, as a key or the name of a declaration does not. */
export function isUseOfName(name: ts.Identifier): boolean {
  const { parent } = name;
  if (ts.isQualifiedName(parent)) return parent.left === name;
  const isNameOfParent =
    (parent as ts.NamedDeclaration).name === name || (parent as ts.BindingElement).propertyName === name;
  return !isNameOfParent || ts.isShorthandPropertyAssignment(parent);
}

function contains(root: ts.Node, isWanted: (node: ts.Node) => boolean): boolean {
  let isFound = false;
  visitAll(
    root,
    (node) => void (isFound ||= isWanted(node)),
    () => isFound,
  );
  return isFound;
}

export const refersTo = (root: ts.Node, name: string): boolean =>
  contains(root, (node) => ts.isIdentifier(node) && node.text === name && isUseOfName(node));

/** Whether statements, or an expression in parentheses, use a name. A key, a string or a comment does not count. */
export const mentions = (code: string, name: string): boolean => code.includes(name) && refersTo(parseCode(code), name);

/** Whether an expression has a meaning only inside its class. */
export const usesInstance = (code: string): boolean =>
  contains(parseExpression(code), ({ kind }) =>
    [ts.SyntaxKind.ThisKeyword, ts.SyntaxKind.SuperKeyword, ts.SyntaxKind.PrivateIdentifier].includes(kind),
  );

function isPath(node: ts.Expression): boolean {
  if (ts.isElementAccessExpression(node) && !ts.isLiteralExpression(node.argumentExpression)) return false;
  if (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node))
    return !node.questionDotToken && isPath(node.expression);
  return ts.isIdentifier(node) || node.kind === ts.SyntaxKind.ThisKeyword;
}

/** Whether code is a name, or a property of one. The compiler narrows such code, and it can be repeated at no cost. */
export const isReference = (code: string): boolean => isPath(parseExpression(code));

/** The expression, in parentheses if an `as` or a `??` beside it would otherwise apply to a part of it. */
export function operand(code: string): string {
  const node = parseExpression(code);
  return ts.isBinaryExpression(node) || ts.isConditionalExpression(node) || ts.isArrowFunction(node)
    ? `(${code})`
    : code;
}

/** The expression without the parentheses around it, for a place that needs none. */
export function withoutParentheses(code: string): string {
  return code.startsWith("(") && ts.isParenthesizedExpression(parseExpression(code)) ? code.slice(1, -1) : code;
}

/** For a call of a name or of a property of one: the code of that function and of each argument. */
export function callIn(code: string): { callee: string; args: string[] } | undefined {
  const node = code.endsWith(")") ? parseExpression(code) : undefined;
  if (!node || !ts.isCallExpression(node) || node.typeArguments || !isPath(node.expression)) return undefined;
  return { callee: node.expression.getText(), args: node.arguments.map((argument) => argument.getText()) };
}

function isPrimitive(node: ts.Expression): boolean {
  const { TrueKeyword, FalseKeyword, NullKeyword, MinusToken, RegularExpressionLiteral } = ts.SyntaxKind;
  if (ts.isPrefixUnaryExpression(node)) return node.operator === MinusToken && isPrimitive(node.operand);
  if (ts.isLiteralExpression(node)) return node.kind !== RegularExpressionLiteral;
  return ts.isIdentifier(node)
    ? node.text === "undefined"
    : [TrueKeyword, FalseKeyword, NullKeyword].includes(node.kind);
}

const isListOf = (node: ts.Expression, isItem: (item: ts.Expression) => boolean): boolean =>
  ts.isArrayLiteralExpression(node) && node.elements.every(isItem);

/** What kind of literal an expression is. A `collection` is an array, a set or a map that holds only primitive literals. */
export function literalKindOf(code: string): "primitive" | "collection" | "object" | undefined {
  const node = parseExpression(code);
  if (isPrimitive(node)) return "primitive";
  if (ts.isObjectLiteralExpression(unwrapped(node))) return "object";
  const isEntry = (item: ts.Expression): boolean => isPrimitive(item) || isListOf(item, isPrimitive);
  const isCollection =
    ts.isNewExpression(node) && ["Set", "Map", "Array"].includes(node.expression.getText())
      ? (node.arguments ?? []).every((argument) => isListOf(argument, isEntry))
      : isListOf(node, isPrimitive);
  return isCollection ? "collection" : undefined;
}

export const holdsFunction = (code: string): boolean => contains(parseExpression(code), ts.isFunctionLike);
