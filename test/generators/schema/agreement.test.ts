// Random types with rules. Ajv is the independent judge of what their JSON Schemas say.
import Ajv from "ajv";
import Ajv2020 from "ajv/dist/2020.js";
import addFormats from "ajv-formats";
import fc from "fast-check";
import { expect, test } from "vitest";
import { STRICT } from "../../support/compiler.js";
import { project, region } from "../../support/project.js";

const SEED = Number(process.env.SEED ?? 26);
const TYPES = 25;
const DAMAGES = 120;

const some = (...choices) =>
  fc.tuple(...choices.map((tags) => fc.constantFrom("", ...tags))).map((all) => all.join(" "));
const leaf = (text, tags = fc.constant("")) => tags.map((rules) => ({ text, rules }));
const FORMATS = ["email", "uri", "uuid", "date", "time", "date-time", "ipv4", "ipv6"];

const STRINGS = fc.oneof(
  leaf("string", some(["@minLength 1", "@minLength 3"], ["@maxLength 4", "@maxLength 12"])),
  leaf("string", fc.constantFrom(...FORMATS.map((format) => `@format ${format}`), '@pattern ^a+b?$ @example "ab"')),
);
const NUMBERS = leaf(
  "number",
  some(
    ["@integer"],
    ["@minimum -3", "@exclusiveMinimum 2"],
    ["@maximum 10", "@exclusiveMaximum 8"],
    ["@multipleOf 2", "@multipleOf 0.5"],
  ),
);
const PLAIN = fc.constantFrom("boolean", '"a" | "b"', "1 | 2 | true").map((text) => ({ text, rules: "" }));

const { struct } = fc.letrec((tie) => ({
  any: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(STRINGS, NUMBERS, PLAIN),
    fc.oneof(STRINGS, NUMBERS),
    fc.record({ item: fc.oneof(STRINGS, NUMBERS), rules: some(["@minItems 2"], ["@maxItems 2"], ["@uniqueItems"]) }),
    fc.record({ item: tie("any"), rules: some(["@minItems 1"], ["@maxItems 2"]) }),
    fc.record({ values: tie("any") }),
    fc.record({ pair: fc.tuple(tie("any"), tie("any")), end: fc.constantFrom("", ", boolean?", ", ...number[]") }),
    fc.record({ either: fc.tuple(STRINGS, fc.oneof(STRINGS, NUMBERS, tie("struct"))) }),
    fc.record({ tagged: fc.tuple(tie("any"), tie("any")) }),
    tie("struct"),
  ),
  struct: fc.record({
    fields: fc.array(fc.tuple(tie("any"), fc.constantFrom("plain", "inline", "optional", "null")), {
      minLength: 1,
      maxLength: 3,
    }),
  }),
}));

/** Rules stand on aliases, or on the field itself. */
function sourceOf(root, index) {
  const name = `T${index}`;
  const aliases = [];
  const named = (node) => {
    const text = textOf(node);
    return `${name}x${aliases.push(`/** ${node.rules ?? ""} */\nexport type ${name}x${aliases.length + 1} = ${text};`)}`;
  };
  const field = ([node, how], place) =>
    how === "inline"
      ? `/** ${node.rules ?? ""} */\nf${place}: ${textOf(node)};`
      : `f${place}${how === "optional" ? "?" : ""}: ${named(node)}${how === "null" ? " | null" : ""};`;
  function textOf({ text, item, values, pair, end, either, tagged, fields }) {
    if (item) return `${named(item)}[]`;
    if (values) return `Record<string, ${named(values)}>`;
    if (pair) return `[${pair.map(named).join(", ")}${end}]`;
    if (either) return either.map(named).join(" | ");
    if (tagged) return tagged.map((node, kind) => `{ kind: ${kind}; held: ${named(node)} }`).join(" | ");
    return text ?? `{\n${fields.map(field).join("\n")}\n}`;
  }
  const extra = ["", `kids: ${name}[];`, "/** @minimum 1 @default 2 */\nsize: number;"][index % 3];
  const body = textOf(root).replace(/}$/, `${extra}\n}`);
  const options = index % 4 === 0 ? 'unknownKeys="error"' : "";
  const sample = region("sample", `for="${name}"`, "");
  return `${aliases.join("\n")}\n/** @geci schema jsonSchema ${options} */\nexport interface ${name} ${body}\n${sample}`;
}

const JUNK = [
  ...[undefined, null, true, -4, -3, 0, 1, 2, 2.5, 2.25, 8, 10, 12, [], {}, [1, 1], ["a", "b", "c"]],
  ...[
    "",
    "a",
    "aab",
    "😀😀",
    "😀😀😀",
    "x".repeat(13),
    "a@b.example",
    "a@",
    "http://a/b",
    "1.2.3.4",
    "1.2.3.256",
    "::1",
  ],
  ...["2020-02-29", "2021-02-29", "12:00:00Z", "2020-01-01T25:00:00Z"],
];

function* placesIn(holder) {
  if (typeof holder !== "object" || holder === null) return;
  yield [holder, Array.isArray(holder) ? holder.length : "f1"];
  for (const [key, held] of Object.entries(holder)) {
    yield [holder, key];
    yield* placesIn(held);
  }
}

function damaged(good, [place, junk]) {
  const copy = structuredClone(good);
  const places = [...placesIn(copy)];
  const [holder, key] = places[place % places.length];
  if (Array.isArray(holder) && JUNK[junk] === undefined) holder.pop();
  else holder[key] = JUNK[junk];
  return JSON.parse(JSON.stringify(copy));
}

test(`Ajv agrees with validate, and both take every sample (seed ${SEED})`, () => {
  const sources = fc.sample(struct, { seed: SEED, numRuns: TYPES }).map(sourceOf);
  const made = project(sources.join("\n"), STRICT).generate().run('export * from "./a.js";');
  const judges = { "draft-07": new Ajv({ strict: false }), "draft-2020-12": new Ajv2020({ strict: false }) };
  for (const ajv of Object.values(judges)) addFormats(ajv);
  const damage = fc.tuple(fc.noBias(fc.nat()), fc.noBias(fc.nat(JUNK.length - 1)));
  const verdicts = [];
  for (const [index, source] of sources.entries()) {
    const { validate, jsonSchema } = made[`t${index}Schema`]["~standard"];
    const checks = Object.entries(judges).map(([target, ajv]) => ajv.compile(jsonSchema.input({ target })));
    const answers = (value) => [!validate(value).issues, ...checks.map((check) => check(value))];
    const samples = [0, 1, 2, 1000].map((n) => made[`sampleT${index}`]({}, n));
    for (const good of samples) expect(answers(good), `${source}${JSON.stringify(good)}`).toEqual([true, true, true]);
    for (const [turn, how] of fc.sample(damage, { seed: SEED + index, numRuns: DAMAGES }).entries()) {
      const value = damaged(samples[turn % samples.length], how);
      const [ours, ...theirs] = answers(value);
      expect(theirs, `${source}${JSON.stringify(value)}`).toEqual([ours, ours]);
      verdicts.push(ours);
    }
  }
  for (const verdict of [true, false]) expect(verdicts.filter((one) => one === verdict).length).toBeGreaterThan(100);
});
