// Writes the tests that find out which member of a union a value is, in forms that the compiler narrows.
import { quote, type Context, type Field, type ResolvedType } from "../../../src/kit/index.js";
import { runtimeKindOf, shapeOf } from "./shape.js";
import { alternatives } from "./types.js";
import { candidateOf, literalText, marksOf, type Key, type Test } from "./unions.js";

export type FieldTest = Test<Key & { field: Field }>;

type Condition = (value: string) => string;

/** The compiler takes cubic time to follow a long row of tests that narrow, so a larger union is tested in other ways. */
export const MAX_MEMBERS_NARROWED = 12;

const IS_LIST = `function isList<Value>(value: Value): value is Extract<Value, readonly unknown[]> {
  return Array.isArray(value);
}`;

/** The code for each of a test's values. An enum's member goes by its name. */
export function labelsOf({ importValue }: Context, { values = [] }: FieldTest, { resolvedType }: Field): string[] {
  const members = alternatives(resolvedType).filter(({ isEnum }) => isEnum);
  return values.map((literal) => {
    const member = members.find(({ value }) => literalText(value) === literal);
    return member ? importValue(member) : literal;
  });
}

export function anyLabel(field: Field, object: string, labels: readonly string[]): string {
  const tests = labels.map((label) => matches(field, field.on(object), label)).join(" || ");
  return labels.length > 1 ? `(${tests})` : tests;
}

/** Compares a discriminant with a label. It avoids `=== true`, which linters object to. */
function matches({ resolvedType }: Field, tag: string, label: string): string {
  // Without strictNullChecks, only a comparison narrows.
  if (resolvedType.nullable || (label !== "true" && label !== "false")) return `${tag} === ${label}`;
  return label === "true" ? tag : `!${tag}`;
}

export function markTest(context: Context, test: FieldTest, value: string): string {
  const { key, values, sharedWith, property } = test;
  const { field } = property;
  const held = values ? anyLabel(field, value, labelsOf(context, test, field)) : `${field.on(value)} !== undefined`;
  if (sharedWith === "all") return held;
  return sharedWith === "none" ? `${quote(key)} in ${value}` : `(${quote(key)} in ${value} && ${held})`;
}

/** The test for a member that is the only one of its runtime kind, such as the only array. */
export function runtimeKindTest(
  context: Context,
  member: ResolvedType,
  members: readonly ResolvedType[],
): Condition | undefined {
  const runtimeKind = runtimeKindOf(member);
  if (runtimeKind === "Object" || members.some((other) => other !== member && runtimeKindOf(other) === runtimeKind))
    return undefined;
  if (runtimeKind === "Array") return (value) => `${context.helper("isList", IS_LIST)}(${value})`;
  return member.name === runtimeKind ? (value) => `${value} instanceof ${context.global(runtimeKind)}` : undefined;
}

export interface MemberCase {
  readonly member: ResolvedType;
  /** The last member needs no test. */
  readonly test?: Condition | undefined;
  /** In a large union in which every member has a key or a literal of its own: that key or literal. */
  readonly mark?: FieldTest;
}

function markedCases(context: Context, members: readonly ResolvedType[]): MemberCase[] | undefined {
  const isLarge = members.length > MAX_MEMBERS_NARROWED && members.every((member) => shapeOf(member).kind === "object");
  const marks = isLarge ? marksOf(members.map((member) => candidateOf(member, member))) : [];
  const cases = members.flatMap((member, index) => {
    const mark = marks[index];
    const test =
      index < members.length - 1 ? (value: string) => markTest(context, mark as FieldTest, value) : undefined;
    return mark ? [{ member, mark, test }] : [];
  });
  return isLarge && cases.length === members.length ? cases : undefined;
}

/** These object types in the order in which to test for them. Undefined if a value does not show which one it is. */
export function memberCases(context: Context, members: readonly ResolvedType[]): MemberCase[] | undefined {
  const marked = markedCases(context, members);
  if (marked) return marked;
  const cases: MemberCase[] = [];
  for (let left = members; left.length > 0;) {
    const next = nextMember(context, left);
    if (!next) return undefined;
    cases.push(next);
    left = left.filter((member) => member !== next.member);
  }
  return cases;
}

/** Finds one of these object types that a test can tell from the rest. */
function nextMember(context: Context, members: readonly ResolvedType[]): MemberCase | undefined {
  const [first] = members;
  if (first && members.length === 1) return { member: first };
  for (const member of members) {
    const test = runtimeKindTest(context, member, members);
    if (test) return { member, test };
  }
  const callable = members.filter((member) => shapeOf(member).kind === "function");
  if (callable[0] && callable.length === 1)
    return { member: callable[0], test: (value) => `typeof ${value} === "function"` };
  const marks = marksOf(members.map((member) => candidateOf(member, member)));
  const tagged = marks.findIndex((mark) => mark?.values);
  // Pick a class that no other member is assignable to, so that a subclass is tested before its base.
  const instance = members.find(
    (member) => member.isClass && !members.some((other) => other !== member && member.accepts(other)),
  );
  if (tagged < 0 && instance)
    return { member: instance, test: (value) => `${value} instanceof ${context.importValue(instance)}` };
  const index = tagged < 0 ? marks.findIndex(Boolean) : tagged;
  const [member, mark] = [members[index], marks[index]];
  return member && mark && { member, test: (value) => markTest(context, mark, value) };
}
