// What the standard library's functions do with what they are given.
import { ts } from "#compiler";
import { propertiesOf } from "../properties.js";
import { isUnused, type Invocation } from "./calls.js";
import { assembled, readKey, writeKey } from "./expressions.js";
import { canEnter, enter, repeat } from "./statements.js";
import type { Trace } from "./trace.js";
import { actual, aliasOf, computed, inputsOf, pieceOf, SELF, treated, type Value } from "./value.js";

const COPIES = ["Set", "Map", "Date", "ArrayConstructor.from", "structuredClone"];
const COPIES_ITSELF = ["slice", "concat", "getTime"];
const NORMALIZES =
  "trim trimStart trimEnd toLowerCase toUpperCase toLocaleLowerCase toLocaleUpperCase normalize toSorted".split(" ");
const BOUNDS = ["min", "max", "round", "floor", "ceil", "trunc", "abs"];
const GIVES_ITSELF = ["sort", "reverse", "fill", "copyWithin", "add", "set"];
const CHANGES_ITSELF = [...GIVES_ITSELF, "push", "pop", "shift", "unshift", "splice", "append", "delete", "clear"];
const GIVES_A_PIECE = ["at", "get", "find", "findLast", "pop", "shift"];
const LOCKS = ["freeze", "seal", "preventExtensions", "defineProperty", "defineProperties", "setPrototypeOf"];
/** The types whose methods call back at once. Any other function of the library may keep a callback for later. */
const CALL_BACK_AT_ONCE =
  "Array ReadonlyArray ArrayConstructor Set ReadonlySet Map ReadonlyMap String JSON ObjectConstructor IteratorObject".split(
    " ",
  );

/** The setters of `Date` and `DataView` are too many to list. */
const changesItself = ({ name }: Invocation): boolean => CHANGES_ITSELF.includes(name) || name.startsWith("set");

export function callLibrary(trace: Trace, invocation: Invocation): Value {
  const { receiver, name, owner, values } = invocation;
  const [first, ...more] = values;
  if (first && (owner === "ObjectConstructor" || (name === "defineProperty" && first === SELF))) {
    const result = onObject(trace, invocation, first, more);
    if (result) return result;
  }
  if (receiver && ["bind", "call", "apply"].includes(name) && first === SELF) {
    if (name !== "bind") trace.escape(trace.lineage.fieldKeys, more);
    return { parts: more, bound: name === "bind" };
  }
  if (first && first !== SELF && more.length === 0 && COPIES.includes(owner ? `${owner}.${name}` : name))
    return treated(first, "copied");
  if (receiver && !first && (COPIES_ITSELF.includes(name) || NORMALIZES.includes(name)))
    return treated(receiver, NORMALIZES.includes(name) ? "normalized" : "copied");
  const [bounded, ...alsoGiven] = values.filter((value) => inputsOf(value).length > 0);
  if (bounded && alsoGiven.length === 0 && owner === "Math" && BOUNDS.includes(name))
    return treated(bounded, "normalized", ...values);

  const operands = [...(receiver ? [receiver] : []), ...values].flatMap((value) => trace.contentsOf(value));
  const parts = [...operands, ...callBack(trace, invocation, operands)];
  if (isUnused(invocation))
    trace.checked.push(...parts.filter((part) => !(part === receiver && changesItself(invocation))));
  // As in `registry.add(this)`, or private state in a WeakMap.
  if (values.includes(SELF) && changesItself(invocation)) trace.mayNeedConstructor();
  if (receiver && changesItself(invocation))
    trace.mutate(
      receiver,
      parts.filter((part) => part !== receiver),
    );
  if (receiver && GIVES_ITSELF.includes(name)) return aliasOf(receiver);
  return { parts, ...(receiver && GIVES_A_PIECE.includes(name) && { within: [receiver] }) };
}

/** Follows the functions among the arguments, and gives their results. */
function callBack(trace: Trace, { name, owner = name, values }: Invocation, operands: readonly Value[]): Value[] {
  const data = operands.filter((value) => !actual(value).callable);
  const results: Value[] = [];
  const isLater = name !== "Promise" && !CALL_BACK_AT_ONCE.includes(owner);
  for (const { callable, bound } of values.map(actual)) {
    if (bound && isLater) trace.mayNeedConstructor();
    if (!callable || isLater) continue;
    const given = { values: [], rest: computed(...data) };
    if (!canEnter(trace) && bound) trace.escape(trace.lineage.fieldKeys, data);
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
    const isForExactClass = trace.control.some(({ isAboutTarget }) => isAboutTarget);
    if (name === "freeze") trace.lock = "frozen";
    else if (name === "defineProperty" && isForExactClass) trace.lock = "readonly";
    else if (name.startsWith("define")) define(trace, node, others);
    else trace.mayNeedConstructor();
    trace.locksExactClass = isForExactClass;
  }
  return object;
}

/** `Object.defineProperty(this, key, { value })`. With a key that is computed, any field that is not yet set may be meant. */
function define(trace: Trace, { arguments: given }: Invocation["node"], values: readonly Value[]): void {
  const [key, descriptor] = [given?.[1], values[1]];
  trace.mayNeedConstructor();
  const unset = trace.lineage.fieldKeys.filter((name) => !trace.bindings.has(name));
  if (!key || !ts.isStringLiteralLike(key) || !descriptor) trace.escape(unset, values);
  else if (trace.lineage.fieldKeys.includes(key.text)) {
    trace.defined.add(key.text);
    trace.bindings.set(key.text, trace.keyOf(descriptor, "value"));
  }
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
