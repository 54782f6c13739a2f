// Evaluates an expression symbolically, and returns what is known about its value.
import { ts } from "#compiler";
import { childrenOf, nameText, unwrapped, visitAll } from "../../syntax/tree.js";
import { call } from "./calls.js";
import { keyOfName } from "./class-chain.js";
import { branch, conditionOf, enter } from "./statements.js";
import { isLiteral, type Trace } from "./trace.js";
import { actual, arrayFrom, computed, pieceOf, SELF, inputSourceOf, UNDEFINED, type Value } from "./value.js";

// A long `a + b + ...` nests deeper than the stack allows.
const MAX_NESTING = 200;
let nesting = 0;

export function evaluate(trace: Trace, expression: ts.Expression): Value {
  nesting++;
  try {
    const { writes } = trace;
    const serial = ++trace.steps;
    const value = nesting > MAX_NESTING ? computed(...captured(trace, expression)) : valueOf(trace, expression);
    if (trace.writes > writes) trace.withEffects.add(expression);
    const isAssignment = ts.isBinaryExpression(expression) && expression.operatorToken.getText() === "=";
    // Record the outermost expression that produced the value, so that a formula can repeat it.
    const isMadeHere = (trace.recipes.get(value)?.serial ?? serial) >= serial;
    if (value !== SELF && value !== UNDEFINED && isMadeHere && !isAssignment) {
      const variables = variablesIn(trace, expression);
      if (![...variables.values()].includes(value)) trace.recipes.set(value, { expression, variables, serial });
    }
    return value;
  } finally {
    nesting--;
  }
}

function variablesIn(trace: Trace, expression: ts.Expression): Map<ts.Node, Value> {
  const variables = new Map<ts.Node, Value>();
  visitAll(expression, (node) => {
    const value = trace.uses.get(node);
    if (value) variables.set(node, value);
  });
  return variables;
}

function valueOf(trace: Trace, node: ts.Expression): Value {
  const inner = ts.isNonNullExpression(node) || ts.isTypeAssertionExpression(node) ? node.expression : unwrapped(node);
  if (inner !== node) return evaluate(trace, inner);
  if (node.kind === ts.SyntaxKind.ThisKeyword) return trace.thisAt(node) ?? computed();
  if (ts.isIdentifier(node)) return node.text === "undefined" ? UNDEFINED : variable(trace, node);
  if (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)) return access(trace, node);
  if (ts.isBinaryExpression(node)) return binary(trace, node);
  if (ts.isCallExpression(node) || ts.isNewExpression(node)) return call(trace, node);
  if (ts.isObjectLiteralExpression(node)) return objectLiteral(trace, node);
  if (ts.isConditionalExpression(node))
    return choose(trace, conditionOf(evaluate(trace, node.condition)), node.whenTrue, node.whenFalse);
  if (ts.isArrowFunction(node) || ts.isFunctionExpression(node)) return closure(trace, node);
  if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) return unary(trace, node);
  if (ts.isDeleteExpression(node)) return assign(trace, node.expression, computed());
  if (ts.isMetaProperty(node)) return { parts: [], usesNewTarget: true };
  if (ts.isClassExpression(node)) return computed(...captured(trace, node));
  const operands = ts.isTemplateExpression(node) ? node.templateSpans.map((span) => span.expression) : childrenOf(node);
  const parts = operands.filter(ts.isExpression).map((operand) => evaluate(trace, operand));
  const [only] = parts;
  const isCopy = ts.isArrayLiteralExpression(node) && parts.length === 1 && node.elements.every(ts.isSpreadElement);
  if (only && ts.isSpreadElement(node)) return only;
  if (!only) return { parts, literal: node };
  return isCopy ? arrayFrom(only) : { parts };
}

function variable(trace: Trace, name: ts.Identifier): Value {
  const declaration = trace.variableOf(name);
  const value = declaration && trace.bindings.get(declaration);
  if (value) trace.uses.set(name, value);
  return value ?? { parts: [], literal: name };
}

/** The values of the variables that some code uses. */
function captured(trace: Trace, code: ts.Node): Value[] {
  const values: Value[] = [];
  visitAll(code, (node) => {
    const isMember = ts.isPropertyAccessExpression(node.parent) && node.parent.name === node;
    if (ts.isIdentifier(node) && !isMember) values.push(variable(trace, node));
  });
  return values.filter(({ literal }) => !literal);
}

function closure(trace: Trace, node: ts.ArrowFunction | ts.FunctionExpression): Value {
  const parts = captured(trace, node);
  let bound = parts.includes(SELF);
  visitAll(node, (inner) => void (bound ||= inner.kind === ts.SyntaxKind.ThisKeyword && trace.thisAt(inner) === SELF));
  return { parts, callable: node, bound };
}

type Access = ts.PropertyAccessExpression | ts.ElementAccessExpression;

/** The key of a property access. Returns undefined if it is computed. */
export function keyIn(node: Access): string | undefined {
  if (ts.isPropertyAccessExpression(node)) return keyOfName(node.name);
  const { argumentExpression: key } = node;
  if (ts.isStringLiteralLike(key)) return key.text;
  return ts.isPropertyAccessExpression(key) && key.expression.getText() === "Symbol" ? `[${key.getText()}]` : undefined;
}

function keyOn(trace: Trace, node: Access): string | Value {
  const symbolKey = ts.isElementAccessExpression(node) ? `[${node.argumentExpression.getText()}]` : "";
  if (trace.classChain.find(symbolKey).length > 0) return symbolKey;
  return keyIn(node) ?? evaluate(trace, (node as ts.ElementAccessExpression).argumentExpression);
}

const objectOf = (trace: Trace, { expression }: Access): Value =>
  expression.kind === ts.SyntaxKind.SuperKeyword ? (trace.thisAt(expression) ?? SELF) : evaluate(trace, expression);

function access(trace: Trace, node: Access): Value {
  if (node.getText() === "arguments.length") return { parts: [], presence: { of: undefined, replaces: undefined } };
  const [object, key] = [objectOf(trace, node), keyOn(trace, node)];
  if (typeof key !== "string") return pieceOf(...trace.contentsOf(object), key);
  return object.literal && object.parts.length === 0 && !ts.isArrayLiteralExpression(object.literal)
    ? { parts: [object], within: [object], literal: node }
    : readKey(trace, object, key);
}

export function readKey(trace: Trace, object: Value, key: string): Value {
  if (object !== SELF) return trace.keyOf(object, key);
  const getter = trace.classChain.find(key).find(ts.isGetAccessor);
  return getter?.body ? enter(trace, getter, { values: [] }) : trace.readField(key);
}

/** Assigns to a member of the object itself, through its setter if it has one. */
export function writeKey(trace: Trace, key: string, value: Value): void {
  const setter = trace.classChain.find(key).find(ts.isSetAccessor);
  trace.setterArguments.delete(key);
  trace.setBy.delete(key);
  trace.writes++;
  if (setter?.body) throughSetter(trace, setter, value);
  else trace.bindings.set(key, value);
}

/** Analyses a call with one argument, and records the argument for the field that the method is named after. */
export function throughSetter(trace: Trace, setter: ts.FunctionLikeDeclaration, value: Value): Value {
  const before = new Map(trace.bindings);
  const result = enter(trace, setter, { values: [value] });
  const name = setter.name ? nameText(setter.name).replace(/^set(?=\p{Lu})/u, "") : "";
  const isItsField = (key: string): boolean =>
    key
      .replace(/^.*#|^_/, "")
      .replace(/^_/, "")
      .toLowerCase() === name.toLowerCase();
  for (const key of trace.fieldKeys)
    if (isItsField(key) && before.get(key) !== trace.bindings.get(key)) trace.setterArguments.set(key, value);
  return result;
}

function assign(trace: Trace, written: ts.Expression, value: Value): Value {
  const place = unwrapped(written);
  if (ts.isIdentifier(place) && ts.findAncestor(place, ts.isFunctionLike)?.kind === ts.SyntaxKind.Constructor)
    trace.writes++;
  if (ts.isIdentifier(place)) {
    const declaration = trace.variableOf(place);
    if (declaration && trace.bindings.has(declaration)) trace.bindings.set(declaration, value);
    else if (value === SELF) trace.mayNeedConstructor();
    else trace.checked.push(value);
  } else if (ts.isPropertyAccessExpression(place) || ts.isElementAccessExpression(place)) {
    const [object, key] = [objectOf(trace, place), keyOn(trace, place)];
    if (object !== SELF) trace.mutate(object, typeof key === "string" ? [value] : [value, key]);
    else if (typeof key === "string") writeKey(trace, key, value);
    else trace.escape(trace.classChain.fieldKeys, [value, key]);
  } else if (ts.isObjectLiteralExpression(place)) {
    for (const entry of place.properties) {
      const piece = entry.name ? readKey(trace, value, nameText(entry.name)) : pieceOf(value);
      assign(trace, childrenOf(entry).findLast(ts.isExpression) ?? place, piece);
    }
  } else if (ts.isBinaryExpression(place)) {
    assign(trace, place.left, trace.orElse(value, evaluate(trace, place.right), "undefined"));
  } else for (const element of childrenOf(place).filter(ts.isExpression)) assign(trace, element, pieceOf(value));
  return value;
}

function choose(trace: Trace, condition: Value, whenTrue: ts.Expression, whenFalse: ts.Expression | Value): Value {
  let [a, b]: (Value | undefined)[] = [];
  branch(
    trace,
    condition,
    () => Boolean((a = evaluate(trace, whenTrue))),
    () => Boolean((b = "parts" in whenFalse ? whenFalse : evaluate(trace, whenFalse))),
  );
  return a && b ? trace.either(a, b, condition) : (a ?? b ?? UNDEFINED);
}

function binary(trace: Trace, node: ts.BinaryExpression): Value {
  const { left, right, operatorToken } = node;
  const operator = operatorToken.getText();
  if (operator === "=") return assign(trace, left, evaluate(trace, right));
  const isAssignment =
    operatorToken.kind >= ts.SyntaxKind.FirstAssignment && operatorToken.kind <= ts.SyntaxKind.LastAssignment;
  const value = operate(trace, node, isAssignment ? operator.slice(0, -1) : operator);
  return isAssignment ? assign(trace, left, value) : value;
}

function operate(trace: Trace, { left, right }: ts.BinaryExpression, operator: string): Value {
  const a = ts.isPrivateIdentifier(left) ? computed() : evaluate(trace, left);
  if (operator === "&&") {
    const value = choose(trace, conditionOf(a), right, a);
    // As in `...(given && { key })`.
    const entries = value.aliases?.[0]?.entries;
    return entries ? { ...value, entries } : value;
  }
  if (operator === "??" || operator === "||") {
    let b = UNDEFINED;
    branch(trace, computed(a), () => Boolean((b = evaluate(trace, right))));
    return trace.orElse(a, b, operator === "??" ? "nullish" : "falsy");
  }
  const b = evaluate(trace, right);
  const parts = [a, b];
  if (operator === ",") return b;
  if (operator === "in" && ts.isStringLiteralLike(left))
    return { parts, presence: { of: readKey(trace, b, left.text), replaces: undefined } };
  if (a.presence && !a.presence.of) return a;
  if (!["==", "===", "!=", "!=="].includes(operator)) return computed(...parts);
  const holds = (isSame: boolean): boolean => isSame === operator.startsWith("=");
  if (a.usesNewTarget && ts.isIdentifier(right)) {
    const named = trace.variableOf(right);
    return { parts, usesNewTarget: true, truth: holds(named === trace.classChain.classes[0]) };
  }
  const subject =
    ts.isTypeOfExpression(left) && ts.isStringLiteralLike(right) && right.text === "undefined" ? a.parts[0] : undefined;
  const isNull = right.kind === ts.SyntaxKind.NullKeyword;
  const tested = subject ?? (b === UNDEFINED || isNull ? a : undefined);
  if (!tested) return computed(...parts);
  if (!isNull && (tested === UNDEFINED || isLiteral(tested))) return { parts, truth: holds(tested === UNDEFINED) };
  return { parts, presence: { of: tested, replaces: isNull || operator.length === 2 ? "nullish" : "undefined" } };
}

function unary(trace: Trace, node: ts.PrefixUnaryExpression | ts.PostfixUnaryExpression): Value {
  const operand = evaluate(trace, node.operand);
  if (node.operator === ts.SyntaxKind.PlusPlusToken || node.operator === ts.SyntaxKind.MinusMinusToken)
    return assign(trace, node.operand, computed(operand));
  if (node.operator !== ts.SyntaxKind.ExclamationToken)
    return { parts: [operand], ...(operand.literal && { literal: node }) };
  const { presence, truth } = conditionOf(operand);
  return { parts: [operand], presence, truth: truth === undefined ? undefined : !truth };
}

function objectLiteral(trace: Trace, { properties }: ts.ObjectLiteralExpression): Value {
  const entries = properties.map((entry): { key?: string; value: Value } => {
    if (ts.isSpreadAssignment(entry)) {
      const value = evaluate(trace, entry.expression);
      return { value: value === SELF ? computed(...trace.contentsOf(value)) : value };
    }
    const code = ts.isPropertyAssignment(entry)
      ? entry.initializer
      : ts.isShorthandPropertyAssignment(entry) && entry.name;
    const value = code ? evaluate(trace, code) : computed(...captured(trace, entry));
    const isComputed = ts.isComputedPropertyName(entry.name);
    return isComputed
      ? { value: computed(value, ...captured(trace, entry.name)) }
      : { key: nameText(entry.name), value };
  });
  return assembled(entries);
}

/** The value of an object literal. One that ends by spreading an input, after any defaults, is a copy of that input. */
export function assembled(entries: readonly { key?: string; value: Value }[]): Value {
  const parts = entries.map(({ value }) => value);
  const index = entries.findLastIndex(({ key, value }) => key === undefined && inputSourceOf(actual(value)));
  const whole = entries[index]?.value;
  const treatment = index === entries.length - 1 ? "copied" : "normalized";
  return { parts, entries, ...(whole && { from: { value: whole, treatment } }) };
}
