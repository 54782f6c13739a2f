// Analyses `new`: the constructors from the class up to its bases, and each class's initialisers on the way back.
import { ts } from "#compiler";
import { isLibraryFile } from "../../project/library.js";
import { baseClauseOf } from "../../syntax/targets.js";
import { hasModifier, isParameterProperty } from "../../syntax/tree.js";
import { evaluate } from "./expressions.js";
import { keyOfName } from "./class-chain.js";
import { enter } from "./statements.js";
import type { Trace } from "./trace.js";
import { computed, SELF, treated, UNDEFINED, type Arguments, type Value } from "./value.js";

/** Analyses the creation of the object. Constructors at a level below `firstConstructor` are skipped. */
export function make(trace: Trace, given: Arguments, firstConstructor = 0): Value {
  trace.isMaking = true;
  construct(trace, given, 0, undefined, firstConstructor);
  trace.isMaking = false;
  return SELF;
}

/** Analyses the constructor and initialisers of the class at `level`. `call` is the `super(...)` that leads here. */
export function construct(
  trace: Trace,
  given: Arguments,
  level: number,
  call?: ts.CallExpression | ts.NewExpression,
  firstConstructor = 0,
): Value {
  const declaration = trace.classChain.classes[level];
  if (!declaration) return constructDeclared(trace, given, call);
  const members = trace.classChain.membersAt(level);
  const initialize = (): Value => {
    for (const member of members) {
      const key = member.name && keyOfName(member.name as ts.PropertyName);
      if (key && isParameterProperty(member)) trace.bindings.set(key, trace.held(member));
      if (isHidden(member)) trace.needsConstructor = "yes";
      // A decorator may keep the value elsewhere.
      if (ts.isPropertyDeclaration(member) && ts.getDecorators(member)) trace.mayNeedConstructor();
    }
    for (const { name, initializer } of members.filter(ts.isPropertyDeclaration)) {
      if (!initializer) continue;
      const value = evaluate(trace, initializer);
      trace.initialValues.set(keyOfName(name), value);
      trace.setterArguments.delete(keyOfName(name));
      trace.bindings.set(keyOfName(name), value);
    }
    return SELF;
  };
  const constructor = members.filter(ts.isConstructorDeclaration).find(({ body }) => body);
  const hasBase = baseClauseOf(declaration) !== undefined;
  if (constructor && level >= firstConstructor) {
    trace.afterSuper.set(level, initialize);
    for (const value of given.values) if (value !== UNDEFINED && value !== SELF) trace.passed.add(value);
    enter(trace, constructor, given, hasBase ? undefined : initialize);
    return SELF;
  }
  if (hasBase) construct(trace, given, level + 1, call, firstConstructor);
  return initialize();
}

/** Whether this is a `#private` or `accessor` member, which only the constructor can add to an object. */
export const isHidden = (member: ts.NamedDeclaration): boolean =>
  (member.name !== undefined && ts.isPrivateIdentifier(member.name)) ||
  hasModifier(member, ts.SyntaxKind.AccessorKeyword);

/** Approximates a base constructor that has no source, by matching its parameters to fields by name. */
function constructDeclared(
  trace: Trace,
  { values, rest }: Arguments,
  call: ts.CallExpression | ts.NewExpression | undefined,
): Value {
  const base = trace.classChain.declaredBase;
  if (!base) return SELF;
  const isBuiltIn = base.getSymbol()?.declarations?.some((node) => isLibraryFile(node.getSourceFile())) === true;
  const fields = base
    .getProperties()
    .filter(({ flags }) => flags & (ts.SymbolFlags.Property | ts.SymbolFlags.Accessor));
  if (fields.length > 0) trace.needsConstructor = "yes";
  else trace.mayNeedConstructor();
  const { checker, entry } = trace;
  const signature = call ? checker.getResolvedSignature(call) : entry && checker.getSignatureFromDeclaration(entry);
  const fieldNamed = (name: string): string | undefined =>
    fields.find((field) => field.name.replace(/^_/, "") === name.replace(/^_/, ""))?.name;
  for (const [index, value] of values.entries()) {
    const parameter = signature?.parameters[index];
    const whole = parameter && fieldNamed(parameter.name);
    const keys =
      parameter && !whole ? trace.checker.getTypeOfSymbol(parameter).getNonNullableType().getProperties() : [];
    const stored = keys
      .filter(({ declarations }) => isBuiltIn || !declarations?.some((node) => isLibraryFile(node.getSourceFile())))
      .map(({ name, flags }) => ({
        key: flags & ts.SymbolFlags.Method ? undefined : fieldNamed(name),
        value: trace.keyOf(value, name),
      }));
    // The standard library stores its arguments unchanged. Another base may normalise them.
    for (const kept of [{ key: whole, value }, ...stored])
      if (kept.key) trace.bindings.set(kept.key, isBuiltIn ? kept.value : treated(kept.value, "normalized"));
  }
  const all = [...values, ...(rest ? [rest] : [])];
  const handed = computed(...all);
  trace.lenient.add(handed);
  for (const list of isBuiltIn ? [] : [trace.checked, trace.unseen]) list.push(handed);
  return SELF;
}
