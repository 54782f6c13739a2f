import assert from "node:assert/strict";
import path from "node:path";
import { gzipSync } from "node:zlib";
import Ajv from "ajv";
import addFormats from "ajv-formats";
import { type } from "arktype";
import { buildSync } from "esbuild";
import { generated, load, race } from "./support.js";

const OURS = generated(`
interface Customer {
  /** @minLength 1 @maxLength 100 */
  name: string;
  /** @format email */
  email: string;
}
interface Line {
  /** @pattern ^[A-Z]{3}-\\d+$ */
  sku: string;
  /** @exclusiveMinimum 0 */
  price: number;
  /** @integer @minimum 1 @default 1 */
  count: number;
}
/** @geci schema */
export interface Order {
  /** @format uuid */
  id: string;
  state: "open" | "paid";
  customer: Customer;
  /** @maxLength 500 */
  note?: string;
  /** @maxItems 10 */
  tags: string[];
  /** @minItems 1 */
  lines: Line[];
}
`);

// The sources that are timed are the ones that are bundled.
const SOURCES = {
  "ts-geci": `${OURS}\nexport const parse = (value) => orderSchema.parse(value);`,
  Zod: `import * as z from "zod";
    export const orderSchema = z.object({
      id: z.uuid(),
      state: z.enum(["open", "paid"]),
      customer: z.object({ name: z.string().min(1).max(100), email: z.email() }),
      note: z.string().max(500).optional(),
      tags: z.array(z.string()).max(10),
      lines: z.array(z.object({
        sku: z.string().regex(/^[A-Z]{3}-\\d+$/),
        price: z.number().positive(),
        count: z.int().min(1).default(1),
      })).min(1),
    });
    export const parse = (value) => orderSchema.parse(value);`,
  Valibot: `import * as v from "valibot";
    export const orderSchema = v.object({
      id: v.pipe(v.string(), v.uuid()),
      state: v.picklist(["open", "paid"]),
      customer: v.object({
        name: v.pipe(v.string(), v.minLength(1), v.maxLength(100)),
        email: v.pipe(v.string(), v.email()),
      }),
      note: v.optional(v.pipe(v.string(), v.maxLength(500))),
      tags: v.pipe(v.array(v.string()), v.maxLength(10)),
      lines: v.pipe(v.array(v.object({
        sku: v.pipe(v.string(), v.regex(/^[A-Z]{3}-\\d+$/)),
        price: v.pipe(v.number(), v.gtValue(0)),
        count: v.optional(v.pipe(v.number(), v.integer(), v.minValue(1)), 1),
      })), v.minLength(1)),
    });
    export const parse = (value) => v.parse(orderSchema, value);`,
};

const withPackages = (source) => source.replace(/from "(\w+)"/, (_, name) => `from "${import.meta.resolve(name)}"`);
const [ours, zod, valibot] = await Promise.all(Object.values(SOURCES).map(withPackages).map(load));

const arktype = type({
  id: "string.uuid",
  state: "'open' | 'paid'",
  customer: { name: "1 <= string <= 100", email: "string.email" },
  "note?": "string <= 500",
  tags: "string[] <= 10",
  lines: type({ sku: /^[A-Z]{3}-\d+$/, price: "number > 0", count: "number.integer >= 1 = 1" })
    .array()
    .atLeastLength(1),
});

// Ajv makes no copy: it checks its input in place, and so does less than the others.
const described = await load(generated(OURS.replace("@geci schema", "@geci schema jsonSchema")));
const jsonSchema = described.orderSchema["~standard"].jsonSchema.input({ target: "draft-07" });
const ajv = addFormats(new Ajv({ allErrors: true, useDefaults: true }));
const byAjv = ajv.compile(jsonSchema);

const good = {
  id: "3f2b8c1e-5d4a-4b6f-9a7c-0e1d2c3b4a59",
  state: "paid",
  customer: { name: "Ann", email: "ann@example.com" },
  note: "Leave it at the door",
  tags: ["gift", "express"],
  lines: [1, 2, 3].map((count) => ({ sku: `ABC-${count}`, price: 9.95, count })),
};
const withoutNote = Object.fromEntries(Object.entries(good).filter(([key]) => key !== "note"));
const oneProblem = { ...good, lines: good.lines.with(1, { ...good.lines[1], price: -1 }) };
const fourProblems = { ...oneProblem, id: 7, state: "lost", customer: { name: "Ann", email: "no" } };

const parsers = {
  Zod: zod.parse,
  "ts-geci": ours.parse,
  Valibot: valibot.parse,
  ArkType: (value) => arktype.assert(value),
  Ajv(value) {
    if (!byAjv(value)) throw new TypeError(ajv.errorsText(byAjv.errors));
    return value;
  },
};
const standard = (schema) => (value) => schema["~standard"].validate(value).issues;
const validators = {
  Zod: standard(zod.orderSchema),
  "ts-geci": standard(ours.orderSchema),
  Valibot: standard(valibot.orderSchema),
  ArkType: standard(arktype),
  Ajv: (value) => byAjv(value) || byAjv.errors,
};
for (const [name, parse] of Object.entries(parsers)) {
  assert.deepEqual(parse(good), good, name);
  assert.throws(() => parse(oneProblem), name);
  assert.equal(validators[name](oneProblem).length, 1, name);
  assert.ok(validators[name](fourProblems).length >= 4, name);
}

const given = (value, calls) =>
  Object.fromEntries(Object.entries(calls).map(([name, call]) => [name, call.bind(undefined, value)]));
const catching = (parse) => (value) => {
  try {
    return parse(value);
  } catch (error) {
    return error;
  }
};
const failing = Object.fromEntries(Object.entries(parsers).map(([name, parse]) => [name, catching(parse)]));

race("parse of a good order with a customer and three lines", given(good, parsers));
race("parse of the same order without its optional note", given(withoutNote, parsers));
race("parse of an order with one problem", given(oneProblem, failing), 300);
race("parse of an order with four problems", given(fourProblems, failing), 300);
race("validate, which throws nothing, with four problems", given(fourProblems, validators), 300);

console.log("\nThe order's schema and parse, bundled and minified by esbuild");
for (const [name, contents] of Object.entries(SOURCES)) {
  const stdin = { contents, loader: "ts", resolveDir: path.dirname(import.meta.dirname) };
  const [{ contents: bytes }] = buildSync({
    stdin,
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  }).outputFiles;
  console.log(`  ${name.padEnd(20)}${String(bytes.length).padStart(9)} bytes, ${gzipSync(bytes).length} gzipped`);
}
