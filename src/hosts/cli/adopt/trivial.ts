// Recognises a getter or setter that does nothing but read or write one field.
import { ts } from "#compiler";
import { fingerprint } from "../../../compare/same-code.js";
import { accessOf } from "../../../model/member.js";
import { parseFragment } from "../../../regions/fragment.js";
import { hasModifier, isStatic, nameText } from "../../../syntax/tree.js";

export type AccessorLike = ts.MethodDeclaration | ts.AccessorDeclaration;

export interface TrivialAccessor {
  readonly node: AccessorLike;
  readonly name: string;
  readonly role: "getter" | "setter";
  readonly style: "method" | "property";
  /** A field's name, or a path such as `props.title` for a property of a field. */
  readonly field: string;
  readonly chains: boolean;
  /** The value's type annotation, if it has one. */
  readonly type: ts.TypeNode | undefined;
}

function fieldIn(expression: ts.Expression | undefined, member: AccessorLike): string | undefined {
  if (!expression || !ts.isPropertyAccessExpression(expression) || expression.questionDotToken) return undefined;
  const owner = isStatic(member) ? (member.parent as ts.ClassLikeDeclaration).name?.text : "this";
  if (expression.expression.getText() === owner) return expression.name.text;
  const holder = isStatic(member) ? undefined : fieldIn(expression.expression, member);
  return holder === undefined || holder.includes(".") ? undefined : `${holder}.${expression.name.text}`;
}

const returned = (statement: ts.Statement | undefined): ts.Expression | undefined =>
  statement && ts.isReturnStatement(statement) ? statement.expression : undefined;

export function asTrivial(node: ts.Node): TrivialAccessor | undefined {
  if (!ts.isMethodDeclaration(node) && !ts.isAccessor(node)) return undefined;
  const { body, parameters, name: written } = node;
  const isSpecial = node.typeParameters ?? node.asteriskToken ?? node.questionToken ?? ts.getDecorators(node)?.[0];
  if (!body || isSpecial || hasModifier(node, ts.SyntaxKind.AsyncKeyword) || !ts.isIdentifier(written))
    return undefined;
  const shared = { node, name: nameText(written), style: ts.isAccessor(node) ? "property" : "method" } as const;
  const [first, second, ...more] = body.statements;
  const [parameter, ...others] = parameters;
  if (!parameter) {
    const field = second ? undefined : fieldIn(returned(first), node);
    return field === undefined ? undefined : { ...shared, role: "getter", field, chains: false, type: node.type };
  }
  const isPlain =
    !(parameter.initializer ?? parameter.questionToken ?? parameter.dotDotDotToken ?? parameter.modifiers) &&
    ts.isIdentifier(parameter.name);
  const assignment =
    first && ts.isExpressionStatement(first) && ts.isBinaryExpression(first.expression) ? first.expression : undefined;
  const assigns =
    assignment?.operatorToken.kind === ts.SyntaxKind.EqualsToken &&
    assignment.right.getText() === parameter.name.getText();
  const chains = returned(second)?.getText() === "this" && !isStatic(node);
  const result = chains ? "this" : "void";
  const isBare =
    others.length + more.length === 0 && (!second || chains) && (node.type?.getText() ?? result) === result;
  const field = isPlain && assigns && isBare ? fieldIn(assignment.left, node) : undefined;
  return field === undefined ? undefined : { ...shared, role: "setter", field, chains, type: parameter.type };
}

const meaningOf = (type: ts.Node): string =>
  fingerprint(parseFragment(`type T = ${type.getText()};`, "module", "type.ts"));

/** Whether the two accessors look the same to callers. An omitted type is taken to be the field's type. */
export function isSameAccessor(written: TrivialAccessor, generated: TrivialAccessor): boolean {
  const facts = ({ node, name, role, style, field, chains }: TrivialAccessor): string =>
    [name, role, style, field, chains, accessOf(node), isStatic(node)].join();
  if (facts(written) !== facts(generated) || !generated.type) return false;
  if (written.type) return meaningOf(written.type) === meaningOf(generated.type);
  // The compiler widens a literal that is returned, and gives a method's bare parameter the type any.
  return !ts.isLiteralTypeNode(generated.type) && (written.role === "getter" || written.style === "property");
}
