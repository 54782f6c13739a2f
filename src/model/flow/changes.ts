// Works out how a call that is not stepped into changes its receiver and its arguments.
import { ts } from "#compiler";
import { isAssigned, isReadonlyByMapping } from "../../compiler/internals.js";
import { keptBy } from "../../support/once.js";
import { isAmbient } from "../../syntax/targets.js";
import { hasModifier, unwrapped, visitAll } from "../../syntax/tree.js";
import { isUnused, type Invocation } from "./calls.js";
import { canEnter, enter } from "./statements.js";
import type { Trace } from "./trace.js";
import { actual, inputsOf, SELF, type Arguments, type Value } from "./value.js";

const READONLY_COLLECTIONS = ["ReadonlyArray", "ReadonlySet", "ReadonlyMap"];
const COLLECTIONS = ["Array", "Set", "Map"];

/** Analyses another object's method only for what it mutates. Returns false if the method cannot be analysed. */
export function followForChanges(
  trace: Trace,
  invocation: Invocation,
  given: Arguments,
  declarations: readonly ts.Node[],
): boolean {
  const { node, receiver, values } = invocation;
  const method = declarations.filter(ts.isMethodDeclaration).find(({ body }) => body);
  if (
    !method ||
    !receiver ||
    receiver === SELF ||
    values.includes(SELF) ||
    trace.receivers.has(method) ||
    !canEnter(trace)
  )
    return false;
  // An object that this code created now depends on the arguments, as a list does on what is added to it.
  if (isUnused(invocation) && !isGiven(receiver)) trace.mutate(receiver, values);
  const operands = [objectIn(node), ...(node.arguments ?? [])];
  const isAtRisk = (value: Value, index: number): boolean => {
    const operand = operands[index];
    return (
      operand !== undefined && isGiven(value) && isChangeable(trace.checker, trace.checker.getTypeAtLocation(operand))
    );
  };
  if (![receiver, ...values].some(isAtRisk)) return true;
  const checks = trace.checked.length;
  trace.receivers.set(method, receiver);
  enter(trace, method, given);
  trace.receivers.delete(method);
  trace.checked.length = checks;
  return true;
}

/** Guesses at mutations: a call whose result is unused is assumed to mutate, and any other call only might. */
export function presumeChanges(trace: Trace, invocation: Invocation, declarations: readonly ts.Node[]): void {
  const { node, receiver, values } = invocation;
  const { checker } = trace;
  const object = objectIn(node);
  if (receiver && receiver !== SELF && object) {
    const canChange = isChangeable(checker, checker.getTypeAtLocation(object));
    if (isUnused(invocation) && (canChange || !isGiven(receiver))) trace.mutate(receiver, values);
    else if (canChange) trace.expose(receiver);
  }
  // A method of an input probably changes that input. Any other declared function probably changes its arguments.
  const isForArguments = isUnused(invocation) && declarations.some(isAmbient) && !(receiver && isGiven(receiver));
  for (const [index, argument] of (node.arguments ?? []).entries()) {
    const [value = SELF, type, taken] = [
      values[index],
      checker.getTypeAtLocation(argument),
      checker.getContextualType(argument),
    ];
    const isOpen = !taken || taken.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.NonPrimitive);
    if (value === SELF || !isChangeable(checker, type) || !(isOpen || isChangeable(checker, taken))) continue;
    if (isForArguments && COLLECTIONS.includes(type.getNonNullableType().getSymbol()?.name ?? ""))
      trace.mutate(value, []);
    else trace.expose(value);
  }
}

function objectIn({ expression }: Invocation["node"]): ts.Expression | undefined {
  const callee = unwrapped(expression);
  return ts.isPropertyAccessExpression(callee) || ts.isElementAccessExpression(callee) ? callee.expression : undefined;
}

function isGiven(value: Value): boolean {
  const { input, from, within } = actual(value);
  return (input !== undefined || from !== undefined || within !== undefined) && inputsOf(value).length > 0;
}

/** Whether code can mutate a value of this type, or something inside it, without ignoring `readonly`. */
function isChangeable(checker: ts.TypeChecker, type: ts.Type, open: readonly ts.Type[] = []): boolean {
  const inside = (inner: ts.Type): boolean =>
    !open.includes(inner) && (open.length > 3 || isChangeable(checker, inner, [...open, type]));
  if (type.isUnion()) return type.types.some(inside);
  if (type.isIntersection())
    return (
      !type.types.some(({ flags }) => flags & (ts.TypeFlags.StringLike | ts.TypeFlags.NumberLike)) &&
      type.types.some(inside)
    );
  if (type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.NonPrimitive | ts.TypeFlags.TypeVariable))
    return true;
  if (!(type.flags & ts.TypeFlags.Object) || type.getCallSignatures().length > 0) return false;
  if (READONLY_COLLECTIONS.includes(type.getSymbol()?.name ?? ""))
    return checker.getTypeArguments(type as ts.TypeReference).some(inside);
  // A class's fields are all visible. An interface's methods may change state that it does not declare.
  const isClass = ((type.getSymbol()?.flags ?? 0) & ts.SymbolFlags.Class) !== 0;
  const isFixed = (member: ts.Symbol): boolean =>
    isReadonlyByMapping(member) ??
    member.declarations?.every((node) => ts.isGetAccessor(node) || hasModifier(node, ts.SyntaxKind.ReadonlyKeyword)) ===
      true;
  return (
    checker.getIndexInfosOfType(type).some((index) => !index.isReadonly || inside(index.type)) ||
    type
      .getProperties()
      .some((member) =>
        member.flags & ts.SymbolFlags.Method ? !isClass : !isFixed(member) || inside(checker.getTypeOfSymbol(member)),
      )
  );
}

/**
 * Whether code that is given the object cannot change this field: it is readonly, or else it is `#private`, its value
 * is immutable, and only its constructor assigns it.
 */
export function isFinal({ checker, classChain, entered }: Trace, field: ts.NamedDeclaration): boolean {
  const { name, parent } = field;
  if (hasModifier(field, ts.SyntaxKind.ReadonlyKeyword)) return true;
  if (!name || !ts.isPrivateIdentifier(name) || isChangeable(checker, checker.getTypeAtLocation(field))) return false;
  const members = classChain.written.filter((member) => member.parent === parent);
  for (const member of members) entered.add(member);
  return !members.some((member) => privateNamesSetBy(member).has(name.text));
}

/** The `#private` names that a member assigns outside a constructor. Cached, since every escape asks for every field. */
const privateNamesSetBy = keptBy((member: ts.Node): ReadonlySet<string> => {
  const names = new Set<string>();
  visitAll(member, (node) => {
    if (!ts.isPrivateIdentifier(node) || !isWritten(node.parent)) return;
    if (ts.findAncestor(node, ts.isFunctionLike)?.kind !== ts.SyntaxKind.Constructor) names.add(node.text);
  });
  return names;
});

/** A cast counts as a possible write, since `(this.#a as T) = b` is one. */
const isWritten = (access: ts.Node): boolean => isAssigned(access) || ts.isAssertionExpression(access.parent);
