import type { Expression } from "./expression.js";
import { Literal } from "./expression.js";
import { Sum } from "./sum.js";

//<editor-fold id="subclassVisitor" for="Expression">
export interface ExpressionVisitor<Result> {
  literal(node: Literal): Result;
  sum(node: Sum): Result;
}

export function visitExpression<Result>(node: Expression, visitor: ExpressionVisitor<Result>): Result {
  if (node.constructor === Literal) return visitor.literal(node);
  if (node.constructor === Sum) return visitor.sum(node);
  throw new TypeError(`${node.constructor.name} is not exported, so no visitor knows it.`);
}
//</editor-fold>
