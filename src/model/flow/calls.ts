// Analyses a call. It steps into the project's own functions, and approximates the effect of any other.
import { ts } from "#compiler";
import { isLibraryFile } from "../../project/library.js";
import { targetName } from "../../syntax/targets.js";
import { unwrapped } from "../../syntax/tree.js";
import { followForChanges, presumeChanges } from "./changes.js";
import { construct, make } from "./construct.js";
import { evaluate, keyIn, throughSetter } from "./expressions.js";
import { callLibrary } from "./library.js";
import { canEnter, enter } from "./statements.js";
import type { Trace } from "./trace.js";
import { actual, computed, madeFrom, SELF, type Arguments, type Value } from "./value.js";

type CallNode = ts.CallExpression | ts.NewExpression;

/** A call whose receiver and arguments have been evaluated. */
export interface Invocation {
  readonly node: CallNode;
  readonly receiver: Value | undefined;
  /** The name of the function or method. */
  readonly name: string;
  /** The interface or class that declares the method, such as `ObjectConstructor`. */
  readonly owner: string | undefined;
  readonly values: readonly Value[];
}

export const isUnused = ({ node }: Invocation): boolean => ts.isExpressionStatement(node.parent);

function argumentsOf(trace: Trace, node: CallNode): Arguments {
  const values: Value[] = [];
  let rest: Value | undefined;
  for (const argument of node.arguments ?? []) {
    const value = evaluate(trace, argument);
    if (rest) rest = computed(rest, value);
    else if (!ts.isSpreadElement(argument)) values.push(value);
    else {
      const spread = (!value.isMutated && value.elements) || { values: [], rest: value };
      values.push(...spread.values);
      rest = spread.rest;
    }
  }
  return { values, rest };
}

export function call(trace: Trace, node: CallNode): Value {
  const callee = unwrapped(node.expression);
  if (callee.kind === ts.SyntaxKind.SuperKeyword) {
    const level = trace.classChain.levelOf(node);
    construct(trace, argumentsOf(trace, node), level + 1, node);
    return trace.afterSuper.get(level)?.() ?? SELF;
  }
  const member = ts.isPropertyAccessExpression(callee) || ts.isElementAccessExpression(callee) ? callee : undefined;
  const isSuper = member?.expression.kind === ts.SyntaxKind.SuperKeyword;
  const receiver = member && (isSuper ? (trace.thisAt(member) ?? SELF) : evaluate(trace, member.expression));
  const name = member ? (keyIn(member) ?? "") : callee.getText();
  const held = receiver === SELF ? trace.readField(name) : member ? undefined : evaluate(trace, callee);
  const given = argumentsOf(trace, node);

  const declarations =
    receiver === SELF
      ? trace.classChain.find(name, isSuper ? trace.classChain.levelOf(node) + 1 : 0)
      : declared(trace, callee);
  const owner = member && declarations[0] && targetName(declarations[0].parent);
  const invocation = { node, receiver, name, owner, values: [...given.values, ...(given.rest ? [given.rest] : [])] };
  if (ts.isNewExpression(node) && trace.makes(node, declarations)) return make(trace, given);
  if (declarations.some((declaration) => isLibraryFile(declaration.getSourceFile())))
    return callLibrary(trace, invocation);
  const code = (held && actual(held).callable) ?? implementationAmong(declarations, receiver);
  if (!code || ts.isNewExpression(node) || !canEnter(trace))
    return callUnseen(trace, invocation, given, held, declarations);
  const [only] = given.values;
  const isSetter = receiver === SELF && only && invocation.values.length === 1;
  const before = new Map(receiver === SELF && !only ? trace.bindings : []);
  const result = isSetter ? throughSetter(trace, code, only) : enter(trace, code, given);
  for (const key of receiver === SELF && !only ? trace.fieldKeys : [])
    if (before.get(key) !== trace.bindings.get(key)) trace.setBy.set(key, name);
  // An async function or a generator returns a promise or an iterator, and not the result itself.
  const isWrapped = code.asteriskToken ?? code.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.AsyncKeyword);
  return isWrapped ? computed(result, ...invocation.values) : result;
}

function declared({ checker }: Trace, callee: ts.Expression): readonly ts.Node[] {
  const symbol = checker.getSymbolAtLocation(callee);
  return (
    (symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol)?.declarations ?? []
  );
}

/** The body that a call is sure to run. Another object's method does not count, since it may be overridden. */
function implementationAmong(
  declarations: readonly ts.Node[],
  receiver: Value | undefined,
): ts.FunctionLikeDeclaration | undefined {
  return declarations
    .map((node) => {
      const isConstant = ts.isVariableDeclaration(node) && ts.getCombinedNodeFlags(node) & ts.NodeFlags.Const;
      return isConstant && node.initializer ? unwrapped(node.initializer) : node;
    })
    .find((node): node is ts.FunctionLikeDeclaration => {
      if (!ts.isFunctionLike(node) || ts.isAccessor(node) || !("body" in node && node.body)) return false;
      const isStatic = ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Static;
      return !ts.isMethodDeclaration(node) || receiver === SELF || isStatic !== 0;
    });
}

function callUnseen(
  trace: Trace,
  invocation: Invocation,
  given: Arguments,
  held: Value | undefined,
  declarations: readonly ts.Node[],
): Value {
  const { node, receiver, name, owner, values } = invocation;
  const operands = [...values, ...(held ? [held] : []), ...(receiver && receiver !== SELF ? [receiver] : [])];
  const others = operands.filter((value) => value !== SELF);
  const handed = computed(...others);
  trace.checked.push(handed);
  // If the call's result is used, assume that it computes something and does not validate.
  if (!isUnused(invocation)) trace.lenient.add(handed);
  if ([...madeFrom(values)].some(({ bound }) => bound)) trace.mayNeedConstructor();
  if (owner === "ErrorConstructor" && name === "captureStackTrace") return computed(...others);
  if (!followForChanges(trace, invocation, given, declarations)) presumeChanges(trace, invocation, declarations);
  if (ts.isNewExpression(node)) return computed(...others);

  const isMethodOfOurs = receiver === SELF && declarations.some(ts.isMethodDeclaration);
  const isInherited = receiver === SELF && declarations.length === 0;
  if (isMethodOfOurs || values.includes(SELF)) trace.escape(trace.classChain.fieldKeys, others);
  // A package's base class knows nothing of the fields that are declared here.
  else if (isInherited)
    trace.escape(
      trace.fieldKeys.filter((key) => trace.classChain.find(key).length === 0),
      others,
    );
  return computed(...others, ...(receiver === SELF || values.includes(SELF) ? trace.contentsOf(SELF) : []));
}
