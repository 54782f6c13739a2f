import { ts } from "#compiler";
import { isParameterProperty, unwrapped } from "./tree.js";

export type Getter = ts.GetAccessorDeclaration | ts.MethodDeclaration;

export const isField = (node: ts.Node): boolean =>
  ts.isPropertyDeclaration(node) || ts.isPropertySignature(node) || isParameterProperty(node);

/** Whether a node is `get x()`, or a method with no parameters. */
export const isGetter = (node: ts.Node): node is Getter =>
  ts.isGetAccessor(node) ||
  (ts.isMethodDeclaration(node) && node.parameters.every(({ name }) => name.getText() === "this"));

/** The `x` of a body that is just `return this.x`. */
export function returnedName({ body }: Getter): string | undefined {
  const [only, ...more] = body?.statements ?? [];
  const value = only && more.length === 0 && ts.isReturnStatement(only) && only.expression;
  const read = value && unwrapped(value);
  if (!read || !(ts.isPropertyAccessExpression(read) || ts.isElementAccessExpression(read))) return undefined;
  if (read.expression.kind !== ts.SyntaxKind.ThisKeyword) return undefined;
  if (ts.isPropertyAccessExpression(read)) return read.name.text;
  return ts.isStringLiteralLike(read.argumentExpression) ? read.argumentExpression.text : undefined;
}
