// Random field types, each with values as code. Two values are meant to be equal exactly when their keys are.
import fc from "fast-check";

/** Declarations that the types refer to. `tags` go on the class among them. */
export const prelude = (tags) => `
export enum Color { Red, Blue = "blue" }
export type Id = string & { readonly brand: "id" };
export interface Tree { label: string; children: Tree[] }
export type Day = Date & { readonly __brand: "day" };
export type Reply = { error: null; at: Date } | { error: "late"; tries: number[] } | { only: string; error?: never };
export type Pet = { kind: "cat"; lives: number } | { kind: "dog"; born: Date };
${tags.map((tag) => `// @geci ${tag}`).join("\n")}
export class Money {
  constructor(public cents: number) {}
}
`;

const leaf = (text, ...codes) => ({
  text,
  values: fc.constantFrom(
    ...codes.map((code) => (Array.isArray(code) ? { code: code[0], key: code[1] } : { code, key: code })),
  ),
});

const TEXT = leaf("string", '""', '"a"', '"__proto__"');
const JSON_LEAVES = [
  TEXT,
  leaf("boolean", "true", "false"),
  leaf("bigint", "0n", "-12345678901234567890n"),
  leaf('("x" | "y")', '("x" as const)', '("y" as const)'),
  leaf("Color", "Color.Red", "Color.Blue"),
  leaf("Id", '("1" as Id)', '("2" as Id)'),
  leaf("Date", "new Date(0)", "new Date(1e12)"),
  leaf("Money", "new Money(1)", "new Money(2)"),
  leaf("Tree", '{ label: "a", children: [] }', '{ label: "a", children: [{ label: "b", children: [] }] }'),
  leaf(
    "Pet",
    '{ kind: "cat" as const, lives: 9 }',
    '{ kind: "dog" as const, born: new Date(0) }',
    '{ kind: "dog" as const, born: new Date(1) }',
  ),
  leaf("Day", "(new Date(0) as Day)", "(new Date(864e5) as Day)"),
  leaf("Readonly<Money>", "new Money(1)", "new Money(2)"),
  leaf("Uppercase<string>", '("A" as const)', '("B" as const)'),
  leaf("`${number}px`", '("1px" as const)', '("-2.5px" as const)'),
  leaf("ArrayBuffer", "new Uint8Array([1]).buffer", "new ArrayBuffer(0)"),
  leaf("Reply", "{ error: null, at: new Date(0) }", '{ error: "late" as const, tries: [1] }', '{ only: "a" }'),
  leaf("(string | number[])", '"s"', "[1]", "[1, 2]"),
  leaf("Uint8Array", "new Uint8Array([1])", "new Uint8Array([1, 2])"),
];

const ALL_LEAVES = [
  ...JSON_LEAVES,
  leaf("number", "0", ["-0", "0"], "NaN", "1.5"),
  leaf("Date", "new Date(NaN)", "new Date(0)"),
  leaf(
    "Float64Array",
    "new Float64Array([NaN, 0])",
    ["new Float64Array([NaN, -0])", "new Float64Array([NaN, 0])"],
    "new Float64Array(0)",
  ),
  leaf("unknown", "1", "[new Date(0)]", "new Map([[1, { a: 1 }]])", "new Money(3)", "new Int16Array([300])"),
  leaf("(Date | Set<number>)", "new Date(0)", "new Set([1, 2])", ["new Set([2, 1])", "new Set([1, 2])"]),
];

const some = (values) => fc.array(values, { maxLength: 2 });
const distinct = (values) => fc.uniqueArray(values, { maxLength: 2, selector: (value) => (value[0] ?? value).key });
const codes = (values) => values.map(({ code }) => code).join(", ");
const keys = (values) => values.map(({ key }) => key);
const entryKeys = (entries) => entries.map(([key, value]) => `${key.key}=>${value.key}`).sort();

const CONTAINERS = [
  (a) => ({ text: `${a.text}[]`, values: some(a.values).map((v) => ({ code: `[${codes(v)}]`, key: `[${keys(v)}]` })) }),
  (a) => ({
    text: `(readonly ${a.text}[])`,
    values: some(a.values).map((v) => ({ code: `[${codes(v)}]`, key: `[${keys(v)}]` })),
  }),
  (a) => ({
    text: `Set<${a.text}>`,
    values: distinct(a.values).map((v) => ({ code: `new Set<${a.text}>([${codes(v)}])`, key: `{${keys(v).sort()}}` })),
  }),
  (a, b) => ({
    text: `ReadonlyMap<${a.text}, ${b.text}>`,
    values: distinct(fc.tuple(a.values, b.values)).map((v) => ({
      code: `new Map<${a.text}, ${b.text}>([${v.map((entry) => `[${codes(entry)}]`)}])`,
      key: `{${entryKeys(v)}}`,
    })),
  }),
  (a) => ({
    text: `Record<string, ${a.text}>`,
    values: distinct(fc.tuple(TEXT.values, a.values)).map((v) => ({
      code: `({ ${v.map(([key, value]) => `[${key.code}]: ${value.code}`)} } as Record<string, ${a.text}>)`,
      key: `{${entryKeys(v)}}`,
    })),
  }),
  (a, b) => ({
    text: `[${a.text}, ${b.text}]`,
    values: fc.tuple(a.values, b.values).map((v) => ({ code: `[${codes(v)}]`, key: `[${keys(v)}]` })),
  }),
  (a, b) => ({
    text: `{ one: ${a.text}; "two-2"?: ${b.text} }`,
    values: fc.tuple(a.values, fc.option(b.values)).map(([one, two]) => ({
      code: `{ one: ${one.code}${two ? `, "two-2": ${two.code}` : ""} }`,
      key: `{${one.key};${two?.key}}`,
    })),
  }),
  (a, b) => ({
    text: `[...${a.text}[], ${b.text}]`,
    values: fc
      .tuple(some(a.values), b.values)
      .map(([first, last]) => ({ code: `[${codes([...first, last])}]`, key: `[${keys([...first, last])}]` })),
  }),
  (a, b) => ({
    text: `{ [key: \`a\${string}\`]: ${a.text}; [key: \`b\${string}\`]: ${b.text} }`,
    values: fc
      .tuple(a.values, b.values)
      .map(([x, y]) => ({ code: `{ a1: ${x.code}, b1: ${y.code} }`, key: `{${x.key};${y.key}}` })),
  }),
  (a) => ({
    text: `Readonly<Required<{ held?: { it: ${a.text} } }>>`,
    values: a.values.map(({ code, key }) => ({ code: `{ held: { it: ${code} } }`, key: `{${key}}` })),
  }),
  (a) => ({ text: `(${a.text} | null)`, values: fc.oneof(a.values, fc.constant({ code: "null", key: "null" })) }),
];

function types(leaves, depth) {
  if (depth === 0) return fc.constantFrom(...leaves);
  const inner = types(leaves, depth - 1);
  const contained = fc.tuple(fc.constantFrom(...CONTAINERS), inner, inner).map(([contain, a, b]) => contain(a, b));
  return fc.oneof({ arbitrary: fc.constantFrom(...leaves), weight: 1 }, { arbitrary: contained, weight: 3 });
}

/** Classes `C0`, `C1`... with random fields, and for each a list of `{ make, key }`, exported as `samples`. */
export function randomClasses({ seed, count, tags, jsonOnly = false }) {
  const leaves = jsonOnly ? [...JSON_LEAVES, leaf("number", "0", "1.5")] : ALL_LEAVES;
  const classes = fc.sample(fc.array(types(leaves, 2), { minLength: 1, maxLength: 2 }), { seed, numRuns: count });
  const declared = classes.map((fields, index) => {
    const parameters = fields.map(({ text }, n) => `${n % 2 ? "readonly" : "public"} field${n}: ${text}`);
    return `${tags.map((tag) => `// @geci ${tag}`).join("\n")}\nexport class C${index} {\n  constructor(${parameters.join(", ")}) {}\n}\n`;
  });
  const samples = classes.map((fields, index) =>
    fc
      .sample(fc.tuple(...fields.map(({ values }) => values)), { seed: seed + index, numRuns: 6 })
      .map(
        (values) => `{ make: () => new C${index}(${codes(values)}), key: ${JSON.stringify(keys(values).join("|"))} }`,
      ),
  );
  return `${prelude(tags)}\n${declared.join("\n")}\nexport const samples: { make(): unknown; key: string }[][] = [${samples.map((list) => `[${list}]`)}];\n`;
}

/** The objects in a value, itself included. */
export function mutableParts(value, found = new Set()) {
  if (typeof value !== "object" || value === null || found.has(value)) return found;
  found.add(value);
  const inside = value instanceof Map ? [...value].flat() : value instanceof Set ? [...value] : Object.values(value);
  for (const part of ArrayBuffer.isView(value) ? [value.buffer] : inside) mutableParts(part, found);
  return found;
}
