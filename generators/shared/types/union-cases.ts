// How code can tell the members of a union apart, in ways that the compiler follows.
import { quote, type Field, type ResolvedType } from "../../../src/kit/index.js";
import { shapeOf } from "./shape.js";
import { alternatives } from "./types.js";

export function fieldsOf(type: ResolvedType): readonly Field[] {
  const shape = shapeOf(type);
  return shape.kind === "object" ? shape.fields : [];
}

export interface TagCase {
  /** The tag's values, as code. */
  readonly labels: readonly string[];
  /** More than one, where they share those values. */
  readonly members: readonly ResolvedType[];
}

function tagValues(member: ResolvedType, name: string): readonly ResolvedType[] | undefined {
  const field = fieldsOf(member).find((candidate) => candidate.name === name);
  const parts = field && !field.optional ? alternatives(field.resolvedType) : undefined;
  return parts?.every(({ value }) => value !== undefined) ? parts : undefined;
}

/** The field whose literal values split the members into the most cases. `label` writes one such value. */
export function tagOf(
  members: readonly ResolvedType[],
  label: (value: ResolvedType) => string,
): { field: Field; cases: TagCase[] } | undefined {
  const [first] = members;
  const tags = (first ? fieldsOf(first) : []).flatMap((field) => {
    const values = members.map((member) => tagValues(member, field.name));
    if (values.includes(undefined)) return [];
    const cases = new Map<string, { values: ResolvedType[]; members: ResolvedType[] }>();
    for (const value of new Map(values.flatMap((parts) => parts ?? []).map((part) => [part.value, part])).values()) {
      const having = members.filter((_, index) => values[index]?.some((part) => part.value === value.value));
      const key = having.map(({ id }) => id).join();
      cases.set(key, { values: [...(cases.get(key)?.values ?? []), value], members: having });
    }
    return cases.size > 1 ? [{ field, cases: [...cases.values()] }] : [];
  });
  const [best] = tags.sort((a, b) => b.cases.length - a.cases.length);
  return best && { ...best, cases: best.cases.map(({ values, members }) => ({ labels: values.map(label), members })) };
}

/** A test for a key that this member always has, and that none of the others declares. */
export function keyTest(
  member: ResolvedType,
  others: readonly ResolvedType[],
): ((value: string) => string) | undefined {
  if (others.some((other) => other.indexed || shapeOf(other).kind !== "object")) return undefined;
  const field = fieldsOf(member).find(
    ({ name, key, optional }) => !optional && !key.startsWith("[") && !others.some((other) => other.has(name)),
  );
  return field && ((value) => `${quote(field.name)} in ${value}`);
}
