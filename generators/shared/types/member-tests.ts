// Writes the tests that find out which member of a union a value is.
import { quote, type Context, type Field, type ResolvedType } from "../../../src/kit/index.js";
import { cast } from "../code/code.js";
import { canName, runtimeKindOf, shapeOf } from "./shape.js";
import { alternatives } from "./types.js";
import { candidateOf, fieldsOf, literalText, marksOf, membersOf, tagOf, type Key, type Test } from "./unions.js";

type FieldTest = Test<Key & { field: Field }>;

/** The compiler takes cubic time to follow a long row of tests that narrow, so a larger union is tested in other ways. */
export const MAX_MEMBERS_NARROWED = 12;

const IS_LIST = `function isList<Value>(value: Value): value is Extract<Value, readonly unknown[]> {
  return Array.isArray(value);
}`;

/** The code for each of a test's values. An enum's member goes by its name. */
function labelsOf({ importValue }: Context, { values = [] }: FieldTest, { resolvedType }: Field): string[] {
  const members = alternatives(resolvedType).filter(({ isEnum }) => isEnum);
  return values.map((literal) => {
    const member = members.find(({ value }) => literalText(value) === literal);
    return member ? importValue(member) : literal;
  });
}

/** Writes a test of whether the discriminant of these members, read by `tag`, has one of the labels. */
function labelTest(members: readonly ResolvedType[], key: string, labels: readonly string[]): (tag: string) => string {
  const isBoolean = ({ name, resolvedType }: Field): boolean =>
    name !== key || (resolvedType.kind === "boolean" && !resolvedType.nullable);
  // Linters object to `=== true` on a plain boolean.
  const isPlain = ["true", "false"].includes(labels.join()) && members.flatMap(fieldsOf).every(isBoolean);
  return (tag) => {
    if (isPlain) return labels[0] === "true" ? tag : `!${tag}`;
    const tests = labels.map((label) => `${tag} === ${label}`).join(" || ");
    return labels.length > 1 ? `(${tests})` : tests;
  };
}

const arePlainObjects = (members: readonly ResolvedType[]): boolean =>
  members.every((member) => shapeOf(member).kind === "object");

/** The members that a `switch` on their discriminant finds under these labels. */
export interface SwitchCase {
  readonly field: Field;
  readonly labels: readonly string[];
  readonly test: (value: string) => string;
  readonly members: readonly ResolvedType[];
}

/** Returns undefined unless the members are plain objects with a discriminant. */
export function switchCases(context: Context, members: readonly ResolvedType[]): SwitchCase[] | undefined {
  const cases = arePlainObjects(members) ? tagOf(members.map((member) => candidateOf(member, member))) : undefined;
  return cases?.map(({ test, holders }) => {
    const { field } = holders[0]?.keys.get(test.key) ?? test.property;
    const labels = labelsOf(context, test, field);
    const holds = labelTest(members, test.key, labels);
    return { field, labels, test: (value) => holds(field.on(value)), members: membersOf(holders) };
  });
}

export interface MemberCase {
  readonly member: ResolvedType;
  /** The last member needs no test. */
  readonly test?: ((value: string) => string) | undefined;
  /** Whether the value must be cast to the member, because the tests do not narrow it. */
  readonly needsCast?: boolean;
}

export const narrowed = ({ member, needsCast }: MemberCase, value: string): string =>
  needsCast ? cast(value, member.text) : value;

interface Settings {
  /** Whether to write tests that narrow, even for a large union. */
  readonly narrows?: boolean;
  /** Whether instances count as alike. One may have more keys than its type declares, or only look like its class. */
  readonly skipsInstances?: boolean;
}

/** Sorts object types into the order in which to test for them. A value does not show which of the `alike` it is. */
export function memberCases(
  context: Context,
  members: readonly ResolvedType[],
  { narrows, skipsInstances }: Settings = {},
): { cases: MemberCase[]; alike: readonly ResolvedType[] } {
  const needsCast = !narrows && members.length > MAX_MEMBERS_NARROWED && members.every((one) => canName(context, one));
  const cases: MemberCase[] = [];
  let left = members;
  while (left.length > 1) {
    const next =
      byRuntimeKind(context, left) ??
      (skipsInstances && !arePlainObjects(left) ? [] : byKeysOrClass(context, left, needsCast));
    if (next.length === 0) return { cases, alike: left };
    cases.push(...next);
    const found = new Set(next.map(({ member }) => member));
    left = left.filter((member) => !found.has(member));
  }
  const last = left[0] ?? cases.pop()?.member;
  return { cases: last ? [...cases, { member: last, needsCast }] : [], alike: [] };
}

/** A member that is the only one of its runtime kind, such as the only array. */
function byRuntimeKind(context: Context, members: readonly ResolvedType[]): MemberCase[] | undefined {
  for (const member of members) {
    const kind = runtimeKindOf(member);
    if (kind === "Object" || members.some((other) => other !== member && runtimeKindOf(other) === kind)) continue;
    if (kind === "Array") return [{ member, test: (value) => `${context.helper("isList", IS_LIST)}(${value})` }];
    if (kind === "function") return [{ member, test: (value) => `typeof ${value} === "function"` }];
    if (kind === member.name) return [{ member, test: (value) => `${value} instanceof ${context.global(kind)}` }];
  }
  return undefined;
}

/** The members with a literal of their own, or else a class, or else the members with a key of their own. */
function byKeysOrClass(context: Context, members: readonly ResolvedType[], needsCast: boolean): MemberCase[] {
  const marks = marksOf(members.map((member) => candidateOf(member, member)));
  const hasLiterals = marks.some((mark) => mark?.values);
  // Pick a class that no other member is assignable to, so that a subclass is tested before its base.
  const isLowest = (one: ResolvedType): boolean => !members.some((other) => other !== one && one.accepts(other));
  const instance = hasLiterals ? undefined : members.find((one) => one.isClass && isLowest(one));
  if (instance) return [{ member: instance, test: (value) => `${value} instanceof ${context.importValue(instance)}` }];
  return members.flatMap((member, index) => {
    const mark = marks[index];
    if (!mark || (hasLiterals && !mark.values)) return [];
    return [{ member, needsCast, test: (value: string) => markTest(context, members, mark, value, needsCast) }];
  });
}

/** With `isReflected`, the test goes through `Reflect`, which the compiler does not narrow by. */
function markTest(
  context: Context,
  members: readonly ResolvedType[],
  test: FieldTest,
  value: string,
  isReflected: boolean,
): string {
  const { key, values, sharedWith, property } = test;
  const reflected = (method: string): string => `${context.global("Reflect")}.${method}(${value}, ${quote(key)})`;
  const has = isReflected ? reflected("has") : `${quote(key)} in ${value}`;
  if (sharedWith === "none") return has;
  const tag = isReflected ? reflected("get") : property.field.on(value);
  const held = values ? labelTest(members, key, labelsOf(context, test, property.field))(tag) : `${tag} !== undefined`;
  return sharedWith === "all" || isReflected ? held : `(${has} && ${held})`;
}
