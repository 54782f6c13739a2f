// Tells the members of a union apart by testing a few keys, without trying each member in turn.
import { addTo, quote, type Field, type ResolvedType } from "../../../src/kit/index.js";
import { shapeOf } from "./shape.js";
import { alternatives, includesKind, isOpen } from "./types.js";

/** What a member's type says about one of its keys. */
export interface Key {
  /** The code of each literal, if the key holds only literals. */
  readonly literals: readonly string[] | undefined;
  readonly mayLack: boolean;
  readonly mayBeUndefined?: boolean;
  /** Whether the key can hold no value, as with `id?: never`. */
  readonly isEmpty: boolean;
  /** Whether a map may omit the key anyway, because it has a default. */
  readonly hasDefault?: (() => boolean) | undefined;
}

/** One set of keys that a member's values can have. */
export interface Candidate<Member, Property extends Key = Key> {
  readonly member: Member;
  readonly keys: ReadonlyMap<string, Property>;
  /** Whether a value may also have other keys. */
  readonly isOpen: boolean;
}

/** A test that a key is present, and holds one of `values` if those are given. */
export interface Test<Property extends Key = Key> {
  readonly key: string;
  readonly property: Property;
  readonly values?: readonly string[] | undefined;
  /** How many of the other members declare the key too. */
  readonly sharedWith: "none" | "some" | "all";
}

/** The members that pass some tests. If `members` is empty, the value is invalid, and `expected` lists the tests. */
export interface Branch<Member, Property extends Key = Key> {
  readonly tests: readonly Test<Property>[];
  readonly members: readonly Member[];
  /** The candidates that no discriminant has ruled out, including `members`. */
  readonly possibleMembers?: readonly Candidate<Member, Property>[];
  readonly expected?: readonly Test<Property>[];
}

export const literalText = (value: unknown): string =>
  typeof value === "string" ? quote(value) : `${String(value)}${typeof value === "bigint" ? "n" : ""}`;

/** The fields that code outside can read. */
export function fieldsOf(type: ResolvedType): readonly Field[] {
  const shape = shapeOf(type);
  if (shape.kind === "object") return shape.fields;
  return shape.kind === "instance" ? type.fields.filter(({ access }) => access === "public") : [];
}

/** Describes the keys of a type's values. */
export function candidateOf<Member>(type: ResolvedType, member: Member): Candidate<Member, Key & { field: Field }> {
  const keys = fieldsOf(type)
    .filter(({ key }) => !key.startsWith("["))
    .map((field) => {
      const { resolvedType, optional } = field;
      const held = alternatives(resolvedType).filter(({ kind }) => kind !== "undefined" && kind !== "never");
      const parts = held.flatMap(({ kind, value }) =>
        kind === "null" ? [null] : kind === "boolean" && value === undefined ? [true, false] : [value],
      );
      const literals = parts.includes(undefined) ? undefined : parts.map(literalText);
      const mayBeUndefined = optional || isOpen(resolvedType) || includesKind(resolvedType, "undefined");
      return [field.name, { field, literals, mayLack: optional, mayBeUndefined, isEmpty: held.length === 0 }] as const;
    });
  return { member, keys: new Map(keys), isOpen: type.indexed !== undefined || shapeOf(type).kind === "unknown" };
}

export const membersOf = <Member>(candidates: readonly { member: Member }[]): Member[] => [
  ...new Set(candidates.map(({ member }) => member)),
];

const alwaysOneOf = (key: Key | undefined): readonly string[] | undefined =>
  key && !key.mayLack && !key.mayBeUndefined ? key.literals : undefined;

export interface TagCase<Member, Property extends Key> {
  readonly test: Test<Property>;
  /** The candidates with these values. There are several if they share them. */
  readonly holders: readonly Candidate<Member, Property>[];
}

/** Finds the best discriminant: a key with literals in every candidate, which leaves the smallest groups. */
export function tagOf<Member, Property extends Key>(
  candidates: readonly Candidate<Member, Property>[],
): TagCase<Member, Property>[] | undefined {
  const splits = [...(candidates[0]?.keys ?? [])].flatMap(([key, property]) => {
    const holders = new Map<string, number[]>();
    for (const [index, { keys }] of candidates.entries()) {
      const literals = alwaysOneOf(keys.get(key));
      if (!literals) return [];
      for (const literal of new Set(literals)) addTo(holders, literal, index);
    }
    const groups = new Map<string, string[]>();
    for (const [literal, indexes] of holders) addTo(groups, indexes.join(), literal);
    const cases = [...groups.values()].map((values) => ({
      test: { key, property, values, sharedWith: "all" } as const,
      holders: (holders.get(values[0] ?? "") ?? []).flatMap((index) => candidates[index] ?? []),
    }));
    const largest = Math.max(...cases.map((one) => one.holders.length));
    return largest < candidates.length && cases.length > 0 ? [{ cases, largest }] : [];
  });
  return splits.sort((a, b) => a.largest - b.largest)[0]?.cases;
}

/** For each candidate, a test for a key or a literal that only it has, if there is one. */
export function marksOf<Member, Property extends Key>(
  candidates: readonly Candidate<Member, Property>[],
): (Test<Property> | undefined)[] {
  const holders = new Map<string, Candidate<Member, Property>[]>();
  for (const candidate of candidates) for (const key of candidate.keys.keys()) addTo(holders, key, candidate);
  const open = candidates.filter(({ isOpen }) => isOpen);
  return candidates.map(({ member, keys }) => {
    const tests = [...keys].flatMap(([key, property]): Test<Property>[] => {
      if (property.mayLack || open.some((other) => other.member !== member && !other.keys.has(key))) return [];
      const all = holders.get(key) ?? [];
      const values = alwaysOneOf(property);
      const isOthers = (other: Candidate<Member, Property>): boolean => other.member !== member;
      if (!all.some(isOthers)) return [{ key, property, sharedWith: "none" }];
      const each = (holds: (another: Key) => boolean | undefined): boolean =>
        all.every((other) => !isOthers(other) || holds(other.keys.get(key) as Key));
      const sharedWith = all.length === candidates.length ? "all" : "some";
      if (each(({ isEmpty }) => isEmpty)) return property.mayBeUndefined ? [] : [{ key, property, sharedWith }];
      const isOwn = values && each(({ literals }) => literals?.every((literal) => !values.includes(literal)));
      return isOwn ? [{ key, property, values, sharedWith }] : [];
    });
    return tests.find(({ property }) => !property.hasDefault?.()) ?? tests[0];
  });
}

/** Returns the branches that tell the candidates apart, to be tried in order. */
export function decide<Member, Property extends Key>(
  candidates: readonly Candidate<Member, Property>[],
  possibleMembers = candidates,
): Branch<Member, Property>[] {
  const members = membersOf(candidates);
  if (members.length < 2) return [{ tests: [], members, possibleMembers }];
  const cases = tagOf(candidates);
  if (cases) {
    const untagged = possibleMembers.filter(
      (another) => possibleMembers !== candidates && !candidates.includes(another),
    );
    const branches = cases.flatMap(({ test, holders }) =>
      decide(holders, untagged.length > 0 ? [...untagged, ...holders] : holders).map((branch) => ({
        ...branch,
        tests: [test, ...branch.tests],
      })),
    );
    return [...branches, { tests: [], members: [], expected: cases.map(({ test }) => test) }];
  }
  const marks = marksOf(candidates);
  const branches = candidates.flatMap(({ member }, index) => {
    const mark = marks[index];
    return mark ? [{ tests: [mark], members: [member], possibleMembers }] : [];
  });
  if (branches.length === 0) return [{ tests: [], members, possibleMembers }];
  const unmarked = candidates.filter((_, index) => !marks[index]);
  if (unmarked.length > 0) return [...branches, ...decide(unmarked, possibleMembers)];
  const tests = branches.flatMap((branch) => branch.tests);
  const byKey = new Map<string, Test<Property>[]>();
  for (const test of tests.filter(({ values }) => values)) addTo(byKey, test.key, test);
  const wrongLiterals = [...byKey.values()].map((expected) => ({
    tests: expected.slice(0, 1).map(forAnyValue),
    members: [],
    expected,
  }));
  return [...branches, ...wrongLiterals, { tests: [], members: [], expected: tests.map(forAnyValue) }];
}

const forAnyValue = <Property extends Key>(test: Test<Property>): Test<Property> => ({ ...test, values: undefined });
