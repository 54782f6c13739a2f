import { ts } from "#compiler";
import { visitAll } from "../syntax/tree.js";
import type { Site } from "./site.js";

function keyRead(node: ts.Node): { object: ts.Expression; key: string } | undefined {
  if (ts.isPropertyAccessExpression(node)) return { object: node.expression, key: node.name.text };
  const isLiteralKey = ts.isElementAccessExpression(node) && ts.isStringLiteralLike(node.argumentExpression);
  return isLiteralKey ? { object: node.expression, key: node.argumentExpression.text } : undefined;
}

/** Finds the matching nodes in a constructor, except those in a nested function or class. */
function findIn<Found extends ts.Node>(
  constructor: ts.ConstructorDeclaration,
  matches: (node: ts.Node) => node is Found,
): Found[] {
  const found: Found[] = [];
  const runsWith = (node: ts.Node): boolean =>
    ts.findAncestor(node, (above) => ts.isFunctionLike(above) || ts.isClassLike(above)) === constructor;
  visitAll(constructor, (node) => void (matches(node) && runsWith(node) && found.push(node)));
  return found;
}

const assignmentCache = new WeakMap<ts.Node, Map<string, ts.Expression[]>>();

/** The expressions that a constructor assigns to each field. */
function assignmentsIn(constructor: ts.ConstructorDeclaration): Map<string, ts.Expression[]> {
  const known = assignmentCache.get(constructor);
  if (known) return known;
  const values = new Map<string, ts.Expression[]>();
  for (const { left, operatorToken, right } of findIn(constructor, ts.isBinaryExpression)) {
    const read = operatorToken.kind === ts.SyntaxKind.EqualsToken ? keyRead(left) : undefined;
    if (read?.object.kind === ts.SyntaxKind.ThisKeyword) values.set(read.key, [...(values.get(read.key) ?? []), right]);
  }
  assignmentCache.set(constructor, values);
  return values;
}

export function superCallIn(constructor: ts.ConstructorDeclaration): ts.CallExpression | undefined {
  return findIn(constructor, ts.isCallExpression).find(
    ({ expression }) => expression.kind === ts.SyntaxKind.SuperKeyword,
  );
}

/** The expressions that the constructor of a field's own class assigns to it. */
export function assignedValues(site: Site, { parent }: ts.Node, name: string): ts.Expression[] {
  const constructors = ts.isClassLike(parent) ? parent.members.filter(ts.isConstructorDeclaration) : [];
  return constructors
    .filter((constructor) => !site.isOwnOutput(constructor))
    .flatMap((constructor) => assignmentsIn(constructor).get(name) ?? []);
}

const localsCache = new WeakMap<ts.Node, Set<string>>();

function localsOf(constructor: ts.ConstructorDeclaration): Set<string> {
  const isBinding = (node: ts.Node): node is ts.VariableDeclaration =>
    ts.isParameter(node) || ts.isVariableDeclaration(node) || ts.isBindingElement(node);
  const locals =
    localsCache.get(constructor) ?? new Set(findIn(constructor, isBinding).map(({ name }) => name.getText()));
  localsCache.set(constructor, locals);
  return locals;
}

/** Whether an expression uses `this`, or a parameter or variable of the constructor around it. */
export function usesInputs(value: ts.Expression): boolean {
  const constructor = ts.findAncestor(value, ts.isConstructorDeclaration);
  const locals = constructor && localsOf(constructor);
  return mentions(
    value,
    (node) => node.kind === ts.SyntaxKind.ThisKeyword || (ts.isIdentifier(node) && locals?.has(node.text) === true),
  );
}

function mentions(expression: ts.Expression, isIt: (node: ts.Node) => boolean): boolean {
  let found = false;
  visitAll(
    expression,
    (node) => void (found ||= isIt(node) && !(ts.isPropertyAccessExpression(node.parent) && node.parent.name === node)),
  );
  return found;
}
