// Random plain-data types, each with the JSON that stands for its values and a Zod schema for that JSON.
import fc from "fast-check";
import { z } from "zod";

export const PRELUDE = `
export interface Tree { label: string; children: Tree[] }
export interface Box<T> { held: T; spare?: T }
export type Reply<T> = { ok: true; value: T } | { ok: false; error: string };
/** @geci mapper */
export class Page<T> {
  constructor(readonly items: T[]) {}
}
`;

const date = z.iso.datetime();
const tree = z.object({ label: z.string(), children: z.lazy(() => z.array(tree)) });
const type = (text, schema, json) => ({ text, schema, json });
const leaf = (text, schema, ...samples) => type(text, schema, fc.constantFrom(...samples));
const DAY = "2020-02-29T00:00:00.000Z";

const LEAVES = [
  leaf("string", z.string(), "", "a"),
  leaf("number", z.number(), 0, 1.5),
  leaf("boolean", z.boolean(), true, false),
  leaf("Date", date, DAY),
  leaf("bigint", z.string().regex(/^-?\d+$/), "-12345678901234567890"),
  leaf('("x" | "y" | 1)', z.literal(["x", "y", 1]), "x", 1),
  leaf("Tree", tree, { label: "a", children: [{ label: "b", children: [] }] }),
  leaf("(string[] | number[])", z.union([z.array(z.string()), z.array(z.number())]), [], ["a", "b"], [1, 2]),
  leaf("(Date | number | boolean[])", z.union([date, z.number(), z.array(z.boolean())]), DAY, 1, [true]),
  leaf("({ v: number } | { v: Date })", z.object({ v: z.union([z.number(), date]) }), { v: 1 }, { v: DAY }),
];

const some = (json) => fc.array(json, { maxLength: 2 });
const plain = (shape, requiredKeys) => fc.record(shape, { requiredKeys, noNullPrototype: true });

const CONTAINERS = [
  (a) => type(`${a.text}[]`, z.array(a.schema), some(a.json)),
  (a) => type(`(${a.text} | null)`, a.schema.nullable(), fc.option(a.json)),
  (a) => type(`Record<string, ${a.text}>`, z.record(z.string(), a.schema), plain({ k: a.json, l: a.json }, [])),
  (a) => type(`Map<string, ${a.text}>`, z.record(z.string(), a.schema), plain({ k: a.json }, [])),
  (a, b) => type(`[${a.text}, ${b.text}]`, z.tuple([a.schema, b.schema]), fc.tuple(a.json, b.json)),
  (a, b) =>
    type(
      `({ one: ${a.text} } & Partial<{ two: ${b.text} }>)`,
      z.object({ one: a.schema, two: b.schema.optional() }),
      plain({ one: a.json, two: b.json }, ["one"]),
    ),
  (a) =>
    type(
      `Box<${a.text}>`,
      z.object({ held: a.schema, spare: a.schema.optional() }),
      plain({ held: a.json, spare: a.json }, ["held"]),
    ),
  (a) => type(`Page<${a.text}>`, z.object({ items: z.array(a.schema) }), plain({ items: some(a.json) })),
  (a) =>
    type(
      `Reply<${a.text}>`,
      z.union([
        z.object({ ok: z.literal(true), value: a.schema }),
        z.object({ ok: z.literal(false), error: z.string() }),
      ]),
      fc.oneof(plain({ ok: fc.constant(true), value: a.json }), fc.constant({ ok: false, error: "e" })),
    ),
  (a, b) =>
    type(
      `({ left: ${a.text} } | { right: ${b.text} })`,
      z.union([z.object({ left: a.schema }), z.object({ right: b.schema })]),
      fc.oneof(plain({ left: a.json }), plain({ right: b.json })),
    ),
];

export function randomData(depth) {
  if (depth === 0) return fc.constantFrom(...LEAVES);
  const inner = fc.oneof(fc.constantFrom(...LEAVES), randomData(depth - 1), randomData(depth - 1));
  return fc.tuple(fc.constantFrom(...CONTAINERS), inner, inner).map(([contain, a, b]) => contain(a, b));
}
