// Evaluates statements symbolically, taking every branch and merging the results.
import { ts } from "#compiler";
import { isLibraryFile } from "../../project/library.js";
import { childrenOf, nameText, unwrapped } from "../../syntax/tree.js";
import { evaluate, readKey } from "./expressions.js";
import type { Bindings, Trace } from "./trace.js";
import { computed, pieceOf, treated, UNDEFINED, type Arguments, type Value } from "./value.js";

interface Exit {
  readonly bindings: Bindings;
  readonly value: Value;
  readonly condition: Value;
}

// A call beyond these limits is treated like one whose source is not available.
const MAX_DEPTH = 8;
const MAX_STEPS_IN_CALLS = 1000;

const running = new WeakMap<Trace, { readonly stack: ts.Node[]; stepsBefore: number; spent: number }>();

/** Whether the limits apply to a callee. They do not apply to the starting function or to constructors. */
const isCall = (callee: ts.Node, depth: number): boolean => depth > 0 && !ts.isConstructorDeclaration(callee);

/** Whether the limits allow stepping into another call. */
export function canEnter(trace: Trace): boolean {
  const { stack = [], stepsBefore = 0, spent = 0 } = running.get(trace) ?? {};
  const inThisCall = stack.some(isCall) ? trace.steps - stepsBefore : 0;
  return stack.filter(isCall).length < MAX_DEPTH && spent + inThisCall < MAX_STEPS_IN_CALLS;
}

/** Steps into a function, and returns its result. `first` runs once the parameters are bound. */
export function enter(trace: Trace, callee: ts.FunctionLikeDeclaration, given: Arguments, first?: () => void): Value {
  const state = running.get(trace) ?? { stack: [], stepsBefore: 0, spent: 0 };
  running.set(trace, state);
  // A recursive call adds nothing that the outer call has not shown.
  if (state.stack.includes(callee)) return computed(...given.values);
  trace.entered.add(callee);
  const isOutermostCall = isCall(callee, state.stack.length) && !state.stack.some(isCall);
  if (isOutermostCall) state.stepsBefore = trace.steps;
  state.stack.push(callee);
  bindParameters(trace, callee, given);
  first?.();
  const { body } = callee;
  const result = !body ? UNDEFINED : ts.isBlock(body) ? runBody(trace, body) : evaluate(trace, body);
  state.stack.pop();
  if (isOutermostCall) state.spent += trace.steps - state.stepsBefore;
  return result;
}

function bindParameters(trace: Trace, { parameters }: ts.FunctionLikeDeclaration, { values, rest }: Arguments): void {
  for (const [index, parameter] of parameters.filter(({ name }) => name.getText() !== "this").entries()) {
    const others = { values: values.slice(index), rest };
    const list = (): Value =>
      rest && others.values.length === 0
        ? rest
        : { parts: [...others.values, ...(rest ? [rest] : [])], elements: others };
    bind(trace, parameter, parameter.dotDotDotToken ? list() : (values[index] ?? (rest ? pieceOf(rest) : UNDEFINED)));
  }
}

function bind(
  trace: Trace,
  node: ts.ParameterDeclaration | ts.VariableDeclaration | ts.BindingElement,
  given: Value,
): void {
  const fallback = ts.isVariableDeclaration(node) ? undefined : node.initializer;
  const value = fallback ? trace.orElse(given, evaluate(trace, fallback), "undefined") : given;
  if (ts.isIdentifier(node.name)) return void trace.bindings.set(node, value);
  for (const element of node.name.elements) {
    if (!ts.isBindingElement(element)) continue;
    if (ts.isArrayBindingPattern(node.name)) bind(trace, element, pieceOf(value));
    // A rest element holds the object's remaining keys, unchanged.
    else if (element.dotDotDotToken) bind(trace, element, { ...treated(value, "normalized"), entries: [{ value }] });
    else bind(trace, element, readKey(trace, value, nameText(element.propertyName ?? element.name)));
  }
}

function runBody(trace: Trace, body: ts.Block): Value {
  const exits: Exit[] = [];
  const depth = trace.control.length;
  if (run(trace, body, exits)) exits.push({ bindings: trace.bindings, value: UNDEFINED, condition: UNDEFINED });
  trace.control.length = depth;
  const last = exits.pop();
  if (!last) return UNDEFINED;
  const { bindings, value } = exits.reduceRight(
    (later, exit) => ({
      ...exit,
      bindings: trace.join(exit.bindings, later.bindings, exit.condition),
      value: trace.either(exit.value, later.value, exit.condition),
    }),
    last,
  );
  trace.bindings = bindings;
  return value;
}

/**
 * Evaluates two paths and merges them. Each returns whether it reaches its end, and this returns whether either does.
 */
export function branch(trace: Trace, condition: Value, taken: () => boolean, other = (): boolean => true): boolean {
  const before = trace.bindings;
  const depth = trace.control.push(condition) - 1;
  const follow = (path: () => boolean, isPossible: boolean): Bindings | undefined => {
    trace.bindings = new Map(before);
    return isPossible && path() ? trace.bindings : undefined;
  };
  const [a, b] = [follow(taken, condition.truth !== false), follow(other, condition.truth !== true)];
  trace.bindings = a && b ? trace.join(a, b, condition) : (a ?? b ?? before);
  trace.control.splice(depth, 1);
  return a !== undefined || b !== undefined;
}

/** Evaluates a loop's body twice, so that the second pass sees what the first one assigned. */
export function repeat(trace: Trace, condition: Value, round: () => boolean): void {
  branch(trace, computed(condition), round);
  if (trace.control.length < 3) branch(trace, computed(condition), round);
}

/** Evaluates a statement. Returns whether the code after it is reachable. */
function run(trace: Trace, node: ts.Node, exits: Exit[]): boolean {
  const all = (nodes: readonly (ts.Node | undefined)[]): boolean =>
    nodes.every((next) => !next || run(trace, next, exits));
  if (ts.isExpression(node)) return Boolean(evaluate(trace, node));
  if (ts.isVariableDeclaration(node))
    bind(trace, node, node.initializer ? evaluate(trace, node.initializer) : UNDEFINED);
  else if (ts.isIfStatement(node)) {
    const condition = conditionOf(evaluate(trace, node.expression));
    const known = exits.length;
    if (isLenient(trace, node.expression)) trace.lenient.add(condition);
    const goesOn = branch(
      trace,
      condition,
      () => all([node.thenStatement]),
      () => all([node.elseStatement]),
    );
    // What follows an early return depends on its condition too.
    if (exits.length > known) trace.control.push(condition);
    return goesOn;
  } else if (ts.isReturnStatement(node)) {
    const value = node.expression ? evaluate(trace, node.expression) : UNDEFINED;
    const condition = { ...trace.control.at(-1), parts: [...trace.control] };
    exits.push({ bindings: new Map(trace.bindings), value, condition });
    return false;
  } else if (ts.isThrowStatement(node)) {
    trace.checked.push(...trace.control);
    return false;
  } else if (ts.isForOfStatement(node) || ts.isForInStatement(node)) {
    const items = computed(...trace.contentsOf(evaluate(trace, node.expression)));
    const variables = ts.isVariableDeclarationList(node.initializer) ? node.initializer.declarations : [];
    for (const variable of variables) bind(trace, variable, pieceOf(items));
    repeat(trace, items, () => all([node.statement]));
  } else if (ts.isIterationStatement(node, false)) {
    const { initializer, condition, incrementor } = node as Partial<ts.ForStatement>;
    const test = condition ?? (node as Partial<ts.WhileStatement>).expression;
    all([initializer]);
    repeat(trace, test ? evaluate(trace, test) : UNDEFINED, () => all([node.statement, incrementor]));
  } else if (ts.isSwitchStatement(node)) {
    const subject = evaluate(trace, node.expression);
    const labels = node.caseBlock.clauses.filter(ts.isCaseClause).map(({ expression }) => evaluate(trace, expression));
    const [choice, known] = [computed(subject, ...labels), exits.length];
    for (const { statements } of node.caseBlock.clauses) branch(trace, choice, () => all(statements));
    if (exits.length > known) trace.control.push(choice);
  } else if (ts.isTryStatement(node)) {
    const attempt = computed();
    const known = trace.checked.length;
    const tried = (): boolean => {
      const goesOn = all([node.tryBlock]);
      attempt.parts.push(...trace.checked.slice(known), ...(node.catchClause ? usedIn(trace, node.tryBlock) : []));
      return goesOn;
    };
    const goesOn = branch(trace, attempt, tried, () => node.catchClause !== undefined && all([node.catchClause.block]));
    return all([node.finallyBlock]) && goesOn;
  } else if (ts.isExpressionStatement(node)) return all([node.expression]);
  else if (ts.isLabeledStatement(node)) return all([node.statement]);
  else if (ts.isBreakOrContinueStatement(node)) trace.control.push(computed(...trace.control));
  else if (ts.isBlock(node) || ts.isVariableStatement(node) || ts.isVariableDeclarationList(node))
    return all(childrenOf(node));
  return true;
}

const KIND_TESTS = ["isArray", "isFinite", "isNaN", "isInteger", "isSafeInteger"];

/** Whether the expression is a variable or `this`, perhaps followed by property reads and calls with no arguments. */
function isPath(node: ts.Expression): boolean {
  const inner = ts.isPropertyAccessExpression(node) || (ts.isCallExpression(node) && node.arguments.length === 0);
  return inner ? isPath(node.expression) : ts.isIdentifier(node) || node.kind === ts.SyntaxKind.ThisKeyword;
}

/** Whether a condition tests only that a value is present, an integer or the like, or large enough. */
function isLenient(trace: Trace, condition: ts.Expression): boolean {
  const node = unwrapped(condition);
  if (ts.isPrefixUnaryExpression(node))
    return (
      node.operator === ts.SyntaxKind.ExclamationToken &&
      !ts.isParenthesizedExpression(node.operand) &&
      isLenient(trace, node.operand)
    );
  if (ts.isCallExpression(node) && node.arguments.length === 1) {
    const { name = "", declarations = [] } = trace.checker.getSymbolAtLocation(node.expression) ?? {};
    const isLibrary = declarations.some((declaration) => isLibraryFile(declaration.getSourceFile()));
    return isLibrary && KIND_TESTS.includes(name) && node.arguments.every(isPath);
  }
  if (!ts.isBinaryExpression(node)) return isPath(node);
  const { left, right } = node;
  const operator = node.operatorToken.getText();
  if (operator === "||" || operator === "&&") return isLenient(trace, left) && isLenient(trace, right);
  const limit = ts.isPrefixUnaryExpression(right) ? right.operand : right;
  if (operator === "<" || operator === "<=")
    return isPath(left) && (ts.isNumericLiteral(limit) || ts.isBigIntLiteral(limit));
  const isEmptiness = ts.isStringLiteral(right) || ["0", "null", "undefined"].includes(right.getText());
  return (
    ["==", "===", "!=", "!=="].includes(operator) &&
    isEmptiness &&
    isPath(ts.isTypeOfExpression(left) ? left.expression : left)
  );
}

/** Treats a value that is used as a condition as a test of whether it is truthy. */
export const conditionOf = (value: Value): Value =>
  value.presence || value.truth !== undefined ? value : { parts: [value], presence: { of: value, replaces: "falsy" } };

const usedIn = (trace: Trace, { pos, end }: ts.Node): Value[] =>
  [...trace.uses].flatMap(([name, value]) => (pos <= name.pos && name.end <= end ? [value] : []));
