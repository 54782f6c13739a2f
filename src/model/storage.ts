import { ts } from "#compiler";
import type { Storage } from "../kit/model.js";
import { isParameterProperty, nameText, unwrapped, visitAll } from "../regions/syntax.js";
import { checkerOf, type Site } from "./site.js";
import { asWritten } from "./type-text.js";

const { SyntaxKind } = ts;

interface Assignment {
  readonly field: string;
  readonly value: ts.Expression;
}

function keyRead(node: ts.Node): { object: ts.Expression; key: string } | undefined {
  if (ts.isPropertyAccessExpression(node)) return { object: node.expression, key: node.name.text };
  const isLiteralKey = ts.isElementAccessExpression(node) && ts.isStringLiteralLike(node.argumentExpression);
  return isLiteralKey ? { object: node.expression, key: node.argumentExpression.text } : undefined;
}

/** The matching nodes that run with the constructor: those in a callback or an inner class do not. */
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

const assignmentCache = new WeakMap<ts.Node, Assignment[]>();

function assignmentsIn(constructor: ts.ConstructorDeclaration): Assignment[] {
  const assignments =
    assignmentCache.get(constructor) ??
    findIn(constructor, ts.isBinaryExpression).flatMap(({ left, operatorToken, right }) => {
      const read = operatorToken.kind === SyntaxKind.EqualsToken ? keyRead(left) : undefined;
      return read?.object.kind === SyntaxKind.ThisKeyword ? [{ field: read.key, value: right }] : [];
    });
  assignmentCache.set(constructor, assignments);
  return assignments;
}

export function superCallIn(constructor: ts.ConstructorDeclaration): ts.CallExpression | undefined {
  return findIn(constructor, ts.isCallExpression).find(({ expression }) => expression.kind === SyntaxKind.SuperKeyword);
}

/** What a field's own constructor assigns to it. */
export function assignedValues(site: Site, { parent }: ts.Node, name: string): ts.Expression[] {
  const constructors = ts.isClassLike(parent) ? parent.members.filter(ts.isConstructorDeclaration) : [];
  return constructors
    .filter((constructor) => !site.isOwnOutput(constructor))
    .flatMap((constructor) =>
      assignmentsIn(constructor).flatMap(({ field, value }) => (field === name ? [value] : [])),
    );
}

/** Whether a value uses `this`, or a parameter or variable of the constructor that it stands in. */
export function usesInputs(value: ts.Expression): boolean {
  const constructor = ts.findAncestor(value, ts.isConstructorDeclaration);
  const isBinding = (node: ts.Node): node is ts.VariableDeclaration =>
    ts.isParameter(node) || ts.isVariableDeclaration(node) || ts.isBindingElement(node);
  const locals = constructor ? findIn(constructor, isBinding).map(({ name }) => name.getText()) : [];
  return mentions(
    value,
    (node) => node.kind === SyntaxKind.ThisKeyword || (ts.isIdentifier(node) && locals.includes(node.text)),
  );
}

/** Follows a parameter, or one key of it, to the field that keeps it. */
export function storageOf(
  site: Site,
  declared: ts.ParameterDeclaration,
  key: string | undefined,
  seen = new Set<ts.Node>(),
): Storage {
  const signature = declared.parent;
  const constructor = ts.isConstructorDeclaration(signature)
    ? signature.parent.members.filter(ts.isConstructorDeclaration).find(({ body }) => body)
    : undefined;
  const parameter = constructor?.parameters[signature.parameters.indexOf(declared)];
  if (!constructor || !parameter || seen.has(parameter)) return {};
  if (key === undefined && isParameterProperty(parameter)) return { field: parameter.name.text };

  const isWhole = (node: ts.Node): boolean => ts.isIdentifier(node) && node.text === parameter.name.getText();
  const binding = findIn(constructor, ts.isBindingElement).find(
    ({ parent: { parent: source }, propertyName, name }) => {
      const takesApart =
        source === parameter || (ts.isVariableDeclaration(source) && source.initializer && isWhole(source.initializer));
      return takesApart && nameText(propertyName ?? name) === key;
    },
  );
  const isIt = (node: ts.Node): boolean => {
    if (key === undefined) return isWhole(node);
    const read = keyRead(node);
    return read
      ? read.key === key && isWhole(read.object)
      : ts.isIdentifier(node) && node.text === binding?.name.getText();
  };
  const fallbackOf = findIn(constructor, ts.isBinaryExpression).find(
    (node) => isFallback(node) && isIt(unwrapped(node.left)),
  );
  const fallbackNode = binding?.initializer ?? fallbackOf?.right;
  const fallback = fallbackNode ? { fallback: asWritten(fallbackNode) } : {};

  const assignments = assignmentsIn(constructor);
  const kept = assignments.find(({ value }) => keeps(value, isIt));
  if (kept) return { field: kept.field, ...fallback };
  const passed = passedToBase(
    site,
    constructor,
    isIt,
    key === undefined ? undefined : { key, isWhole },
    seen.add(parameter),
  );
  if (passed) return { ...passed, ...fallback };
  const converted = assignments.find(({ value }) => mentions(value, isIt));
  return converted ? { field: converted.field, converted: true, ...fallback } : fallback;
}

function passedToBase(
  site: Site,
  constructor: ts.ConstructorDeclaration,
  isIt: (node: ts.Node) => boolean,
  part: { key: string; isWhole: (node: ts.Node) => boolean } | undefined,
  seen: Set<ts.Node>,
): Storage | undefined {
  const call = superCallIn(constructor);
  for (const [index, argument] of call?.arguments.entries() ?? []) {
    const inBase = (key: string | undefined): Storage => {
      const parameter = call && checkerOf(site).getResolvedSignature(call)?.getDeclaration()?.parameters[index];
      return parameter ? { field: key ?? parameter.name.getText(), ...storageOf(site, parameter, key, seen) } : {};
    };
    if (keeps(argument, isIt)) return inBase(undefined);
    if (part?.isWhole(argument)) return inBase(part.key);
    const entry = entriesOf(argument).find(({ value }) => keeps(value, isIt));
    if (entry) return inBase(entry.field);
    if (mentions(argument, isIt)) return { converted: true };
  }
  return undefined;
}

/** The keys that an object literal sets, those of `...(given && { key })` too. */
function entriesOf(expression: ts.Expression): Assignment[] {
  const node = unwrapped(expression);
  if (ts.isBinaryExpression(node)) return entriesOf(node.right);
  return (ts.isObjectLiteralExpression(node) ? node.properties : []).flatMap((entry) => {
    if (ts.isSpreadAssignment(entry)) return entriesOf(entry.expression);
    if (ts.isShorthandPropertyAssignment(entry)) return [{ field: entry.name.text, value: entry.name }];
    return ts.isPropertyAssignment(entry) ? [{ field: nameText(entry.name), value: entry.initializer }] : [];
  });
}

const isFallback = ({ operatorToken: { kind } }: ts.BinaryExpression): boolean =>
  kind === SyntaxKind.QuestionQuestionToken || kind === SyntaxKind.BarBarToken;

const COPYING_CALL = /^(?:Set|Map|Date|Array\.from|Object\.freeze|structuredClone)$/;
const IDEMPOTENT_METHOD = /^(?:slice|trim|toLowerCase|toUpperCase|getTime)$/;

/** Whether an expression is the value itself, a copy, or a default for it: giving the result back changes nothing. */
function keeps(expression: ts.Expression, isIt: (node: ts.Node) => boolean): boolean {
  const node = unwrapped(expression);
  if (isIt(node)) return true;
  if (ts.isNonNullExpression(node)) return keeps(node.expression, isIt);
  if (ts.isConditionalExpression(node)) return keeps(node.whenTrue, isIt) || keeps(node.whenFalse, isIt);
  if (ts.isBinaryExpression(node)) {
    return isFallback(node)
      ? keeps(node.left, isIt)
      : node.operatorToken.kind === SyntaxKind.AmpersandAmpersandToken && keeps(node.right, isIt);
  }
  if (ts.isArrayLiteralExpression(node))
    return (
      node.elements.length === 1 &&
      node.elements.every((item) => ts.isSpreadElement(item) && keeps(item.expression, isIt))
    );
  if (ts.isObjectLiteralExpression(node))
    return node.properties.some((entry) => ts.isSpreadAssignment(entry) && keeps(entry.expression, isIt));
  if (!ts.isCallExpression(node) && !ts.isNewExpression(node)) return false;
  const [first] = node.arguments ?? [];
  if (first) return COPYING_CALL.test(node.expression.getText()) && keeps(first, isIt);
  const method = keyRead(node.expression);
  return method !== undefined && IDEMPOTENT_METHOD.test(method.key) && keeps(method.object, isIt);
}

function mentions(expression: ts.Expression, isIt: (node: ts.Node) => boolean): boolean {
  let found = false;
  visitAll(
    expression,
    (node) => void (found ||= isIt(node) && !(ts.isPropertyAccessExpression(node.parent) && node.parent.name === node)),
  );
  return found;
}
