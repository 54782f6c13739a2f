// What the standard library's functions do with their receivers and arguments.
import { ts } from "#compiler";
import { propertiesOf } from "../properties.js";
import { isUnused, type Invocation } from "./calls.js";
import { assembled, readKey, writeKey } from "./expressions.js";
import { canEnter, enter, repeat } from "./statements.js";
import type { Trace } from "./trace.js";
import { actual, aliasOf, arrayFrom, computed, inputsOf, pieceOf, SELF, treated, type Value } from "./value.js";

const COPIES = ["Set", "Map", "Date", "ArrayConstructor.from", "structuredClone"];
const COPIES_RECEIVER = ["slice", "concat", "getTime"];
const NORMALIZES =
  "trim trimStart trimEnd toLowerCase toUpperCase toLocaleLowerCase toLocaleUpperCase normalize toSorted".split(" ");
const BOUNDS = ["min", "max", "round", "floor", "ceil", "trunc", "abs"];
const RETURNS_RECEIVER = ["sort", "reverse", "fill", "copyWithin", "add", "set"];
const MUTATES_RECEIVER = [
  ...RETURNS_RECEIVER,
  "push",
  "pop",
  "shift",
  "unshift",
  "splice",
  "append",
  "delete",
  "clear",
];
const RETURNS_AN_ITEM = ["at", "get", "find", "findLast", "pop", "shift"];
const LOCKS = ["freeze", "seal", "preventExtensions", "defineProperty", "defineProperties", "setPrototypeOf"];
/** The types whose methods call a callback at once. Any other library function may keep it for later. */
const CALL_BACK_AT_ONCE =
  "Array ReadonlyArray ArrayConstructor Set ReadonlySet Map ReadonlyMap String JSON ObjectConstructor IteratorObject".split(
    " ",
  );

/** Whether a method mutates its receiver. The `set` prefix covers the many setters of `Date` and `DataView`. */
const mutatesReceiver = ({ name }: Invocation): boolean => MUTATES_RECEIVER.includes(name) || name.startsWith("set");

export function callLibrary(trace: Trace, invocation: Invocation): Value {
  const { receiver, name, owner, values } = invocation;
  const [first, ...more] = values;
  if (first && (owner === "ObjectConstructor" || (name === "defineProperty" && first === SELF))) {
    const result = onObject(trace, invocation, first, more);
    if (result) return result;
  }
  if (receiver && ["bind", "call", "apply"].includes(name) && first === SELF) {
    if (name !== "bind") trace.escape(trace.classChain.fieldKeys, more);
    return { parts: more, bound: name === "bind" };
  }
  if (first && first !== SELF && more.length === 0 && COPIES.includes(owner ? `${owner}.${name}` : name))
    return name === "from" ? arrayFrom(first) : { ...treated(first, "copied"), isNewSet: name === "Set" };
  if (receiver && !first && (COPIES_RECEIVER.includes(name) || NORMALIZES.includes(name)))
    return treated(receiver, NORMALIZES.includes(name) ? "normalized" : "copied");
  const [bounded, ...alsoGiven] = values.filter((value) => inputsOf(value).length > 0);
  if (bounded && alsoGiven.length === 0 && owner === "Math" && BOUNDS.includes(name))
    return treated(bounded, "normalized", ...values);

  const operands = [...(receiver ? [receiver] : []), ...values].flatMap((value) => trace.contentsOf(value));
  const parts = [...operands, ...callBack(trace, invocation, operands)];
  if (isUnused(invocation))
    trace.checked.push(...parts.filter((part) => !(part === receiver && mutatesReceiver(invocation))));
  // As in `registry.add(this)`, or private state in a WeakMap.
  if (values.includes(SELF) && mutatesReceiver(invocation)) trace.mayNeedConstructor();
  if (receiver && mutatesReceiver(invocation))
    trace.mutate(
      receiver,
      parts.filter((part) => part !== receiver),
    );
  if (receiver && RETURNS_RECEIVER.includes(name)) return aliasOf(receiver);
  return { parts, ...(receiver && RETURNS_AN_ITEM.includes(name) && { within: [receiver] }) };
}

/** Analyses the callbacks among the arguments, and returns their results. */
function callBack(trace: Trace, { name, owner = name, values }: Invocation, operands: readonly Value[]): Value[] {
  const data = operands.filter((value) => !actual(value).callable);
  const results: Value[] = [];
  const isLater = name !== "Promise" && !CALL_BACK_AT_ONCE.includes(owner);
  for (const { callable, bound } of values.map(actual)) {
    if (bound && isLater) trace.mayNeedConstructor();
    if (!callable || isLater) continue;
    const given = { values: [], rest: computed(...data) };
    if (!canEnter(trace) && bound) trace.escape(trace.classChain.fieldKeys, data);
    if (!canEnter(trace)) for (const value of data) trace.expose(value);
    else repeat(trace, pieceOf(...data), () => results.push(enter(trace, callable, given)) > 0);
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
  } else if (!LOCKS.includes(name)) return undefined;
  else if (object !== SELF) return { ...treated(object, "copied"), isFrozen: name === "freeze" };
  else if (name !== "setPrototypeOf") {
    const isForExactClass = trace.control.some(({ usesNewTarget }) => usesNewTarget);
    if (name === "freeze") trace.lock = "frozen";
    else if (name === "defineProperty" && isForExactClass) trace.lock = "readonly";
    else if (name.startsWith("define")) define(trace, node, others);
    else trace.mayNeedConstructor();
    trace.locksExactClass = isForExactClass;
  }
  return object;
}

/** Analyses `Object.defineProperty(this, key, { value })`. A computed key may mean any field that is not yet set. */
function define(trace: Trace, { arguments: given }: Invocation["node"], values: readonly Value[]): void {
  const [key, descriptor] = [given?.[1], values[1]];
  trace.mayNeedConstructor();
  const unset = trace.classChain.fieldKeys.filter((name) => !trace.bindings.has(name));
  if (!key || !ts.isStringLiteralLike(key) || !descriptor) trace.escape(unset, values);
  else if (trace.classChain.fieldKeys.includes(key.text)) {
    trace.defined.add(key.text);
    trace.bindings.set(key.text, trace.keyOf(descriptor, "value"));
  }
}

/** Analyses `Object.assign(this, source)` as an assignment of each key in the source's type. */
function assignAll(trace: Trace, source: Value, code: ts.Expression | undefined): void {
  const properties = code
    ? propertiesOf(trace.checker, trace.checker.getTypeAtLocation(code).getNonNullableType())
    : [];
  if (properties.length === 0) return trace.escape(trace.classChain.fieldKeys, [source]);
  for (const { name, flags } of properties) {
    if (flags & ts.SymbolFlags.Method || trace.classChain.find(name).some(ts.isMethodDeclaration)) continue;
    const value = readKey(trace, source, name);
    writeKey(trace, name, flags & ts.SymbolFlags.Optional ? trace.orElse(value, trace.held(name), "undefined") : value);
  }
}
