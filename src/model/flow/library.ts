// What the standard library's functions do with what they are given.
import { ts } from "#compiler";
import { propertiesOf } from "../properties.js";
import { isUnused, type Invocation } from "./calls.js";
import { assembled, readKey, writeKey } from "./expressions.js";
import { enter, repeat } from "./statements.js";
import type { Trace } from "./trace.js";
import { actual, aliasOf, computed, inputsOf, pieceOf, SELF, treated, type Value } from "./value.js";

const COPIES = /^(?:Set|Map|Date|Array\.from|structuredClone)$/;
const COPIES_ITSELF = /^(?:slice|concat|getTime)$/;
const NORMALIZES = /^(?:trim(?:Start|End)?|to(?:Locale)?(?:Lower|Upper)Case|normalize|toSorted)$/;
const BOUNDS = /^Math\.(?:min|max|round|floor|ceil|trunc|abs)$/;
const CHANGES_ITSELF =
  /^(?:push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin|add|append|delete|clear|set\w*)$/;
const GIVES_ITSELF = /^(?:sort|reverse|fill|copyWithin|add|set)$/;
const GIVES_A_PIECE = /^(?:at|get|find|findLast|pop|shift)$/;
const CALLS_BACK_LATER =
  /^(?:then|catch|finally|set(?:Timeout|Interval)|queueMicrotask|request\w+|addEventListener|\w*Observer|Proxy)$/;

export function callLibrary(trace: Trace, invocation: Invocation): Value {
  const { node, receiver, name, values } = invocation;
  const callee = node.expression.getText().replace(/\s+/g, "");
  const [first, ...more] = values;
  if (first && callee.startsWith("Object.")) {
    const result = onObject(trace, invocation, first, more);
    if (result) return result;
  }
  if (receiver && /^(?:bind|call|apply)$/.test(name) && first === SELF) {
    if (name !== "bind") trace.escape(trace.lineage.fieldKeys, more);
    return { parts: more, bound: name === "bind" };
  }
  if (first && first !== SELF && more.length === 0 && COPIES.test(callee)) return treated(first, "copied");
  if (receiver && !first && (COPIES_ITSELF.test(name) || NORMALIZES.test(name)))
    return treated(receiver, NORMALIZES.test(name) ? "normalized" : "copied");
  const [bounded, ...alsoGiven] = values.filter((value) => inputsOf(value).length > 0);
  if (bounded && alsoGiven.length === 0 && BOUNDS.test(callee)) return treated(bounded, "normalized", ...values);

  const operands = [...(receiver ? [receiver] : []), ...values].flatMap((value) => trace.contentsOf(value));
  const parts = [...operands, ...callBack(trace, invocation, operands)];
  if (isUnused(invocation))
    trace.checked.push(...parts.filter((part) => !(part === receiver && CHANGES_ITSELF.test(name))));
  // As in `registry.add(this)`, or private state in a WeakMap.
  if (values.includes(SELF) && CHANGES_ITSELF.test(name)) trace.mayNeedConstructor();
  if (receiver && CHANGES_ITSELF.test(name))
    trace.mutate(
      receiver,
      parts.filter((part) => part !== receiver),
    );
  if (receiver && GIVES_ITSELF.test(name)) return aliasOf(receiver);
  return { parts, ...(receiver && GIVES_A_PIECE.test(name) && { within: [receiver] }) };
}

/** Follows the functions among the arguments, and gives their results. */
function callBack(trace: Trace, { name, values }: Invocation, operands: readonly Value[]): Value[] {
  const data = operands.filter((value) => !actual(value).callable);
  const results: Value[] = [];
  for (const { callable, bound } of values.map(actual)) {
    if (bound && CALLS_BACK_LATER.test(name)) trace.mayNeedConstructor();
    if (!callable || CALLS_BACK_LATER.test(name)) continue;
    const given = { values: [], rest: computed(...data) };
    repeat(trace, pieceOf(...data), () => results.push(enter(trace, callable, given)) > 0);
  }
  return results;
}

function onObject(
  trace: Trace,
  { node, name }: Invocation,
  object: Value,
  others: readonly Value[],
): Value | undefined {
  if (name === "assign" && object === SELF) {
    for (const [index, source] of others.entries()) assignAll(trace, source, node.arguments?.[index + 1]);
  } else if (name === "assign") {
    const { entries } = object;
    if (entries && node.arguments?.[0] && ts.isObjectLiteralExpression(node.arguments[0]))
      return assembled([...entries, ...others.map((value) => ({ value }))]);
    trace.mutate(object, others);
  } else if (!/^(?:freeze|seal|preventExtensions|definePropert(?:y|ies)|setPrototypeOf)$/.test(name)) return undefined;
  else if (object !== SELF) return { ...treated(object, "copied"), isFrozen: name === "freeze" };
  else if (name !== "setPrototypeOf") {
    const isForExactClass = trace.control.some(({ isAboutTarget }) => isAboutTarget);
    if (name === "freeze") trace.lock = "frozen";
    else if (name === "defineProperty" && isForExactClass) trace.lock = "readonly";
    else trace.mayNeedConstructor();
    trace.locksExactClass = isForExactClass;
  }
  return object;
}

/** `Object.assign(this, source)`: each key that the source's type has. */
function assignAll(trace: Trace, source: Value, code: ts.Expression | undefined): void {
  const properties = code
    ? propertiesOf(trace.checker, trace.checker.getTypeAtLocation(code).getNonNullableType())
    : [];
  if (properties.length === 0) return trace.escape(trace.lineage.fieldKeys, [source]);
  for (const { name, flags } of properties) {
    if (flags & ts.SymbolFlags.Method || trace.lineage.find(name).some(ts.isMethodDeclaration)) continue;
    const value = readKey(trace, source, name);
    writeKey(trace, name, flags & ts.SymbolFlags.Optional ? trace.orElse(value, trace.held(name), "undefined") : value);
  }
}
