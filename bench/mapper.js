import "reflect-metadata";
import assert from "node:assert/strict";
import { type } from "arktype";
import { instanceToPlain, plainToInstance, Type } from "class-transformer";
import * as v from "valibot";
import { z } from "zod";
import { generated, load, race } from "./support.js";

const FIELDS = {
  Customer: ["name: string", "email: string"],
  Line: ["sku: string", "price: number", "count: number"],
  Order: [
    "id: number",
    'state: "open" | "paid"',
    "placed: Date",
    "customer: Customer",
    "tags: string[]",
    "lines: Line[]",
  ],
};

const classes = (tag, members = {}) =>
  Object.entries(FIELDS)
    .map(([name, fields]) => {
      const parameters = fields.map((field) => `readonly ${field}`).join(", ");
      return `${tag}\nexport class ${name} {\n  constructor(${parameters}) {}\n${members[name] ?? ""}\n}\n`;
    })
    .join("");

const INTERFACES = Object.entries(FIELDS)
  .map(
    ([name, fields]) =>
      `${name === "Order" ? "// @geci mapper" : ""}\nexport interface ${name} { ${fields.join("; ")} }\n`,
  )
  .join("");

// Tuned, with the same checks: own keys only, types, and a real date in ISO format. A path is made only for an error.
const BY_HAND = `
const fail = (path) => { throw new TypeError("wrong " + path); };
const isObject = (map) => typeof map === "object" && map !== null && !Array.isArray(map);
const ISO = /^(?:[+-]\\d\\d)?\\d{4}-\\d\\d-\\d\\d(?:T[\\d:.]+(?:Z|[+-]\\d\\d:\\d\\d)?)?$/;
function readDate(text) {
  const date = typeof text === "string" && ISO.test(text) ? new Date(text) : fail("placed");
  if (Number.isNaN(date.getTime())) fail("placed");
  if (date.getUTCDate() < 5 && text.slice(8, 10) > "28" && new Date(text.slice(0, 10)).getUTCDate() < 28) fail("placed");
  return date;
}
${classes("", {
  Customer: `toMap() { return { name: this.name, email: this.email }; }
  static fromMap(map) {
    if (!isObject(map)) fail("customer");
    const { name, email } = map;
    if (typeof name !== "string" || !Object.hasOwn(map, "name")) fail("customer.name");
    if (typeof email !== "string" || !Object.hasOwn(map, "email")) fail("customer.email");
    return new Customer(name, email);
  }`,
  Line: `toMap() { return { sku: this.sku, price: this.price, count: this.count }; }
  static fromMap(map, index) {
    if (!isObject(map)) fail(\`lines[\${index}]\`);
    const { sku, price, count } = map;
    if (typeof sku !== "string" || !Object.hasOwn(map, "sku")) fail(\`lines[\${index}].sku\`);
    if (typeof price !== "number" || !Object.hasOwn(map, "price")) fail(\`lines[\${index}].price\`);
    if (typeof count !== "number" || !Object.hasOwn(map, "count")) fail(\`lines[\${index}].count\`);
    return new Line(sku, price, count);
  }`,
  Order: `toMap() {
    const lines = new Array(this.lines.length);
    for (let i = 0; i < lines.length; i++) lines[i] = this.lines[i].toMap();
    return { id: this.id, state: this.state, placed: this.placed.toISOString(), customer: this.customer.toMap(), tags: this.tags.slice(), lines };
  }
  static fromMap(map) {
    if (!isObject(map)) fail("order");
    const { id, state, placed, customer, tags, lines } = map;
    if (typeof id !== "number" || !Object.hasOwn(map, "id")) fail("id");
    if ((state !== "open" && state !== "paid") || !Object.hasOwn(map, "state")) fail("state");
    if (!Object.hasOwn(map, "placed")) fail("placed");
    if (!Object.hasOwn(map, "customer")) fail("customer");
    if (!Array.isArray(tags) || !Object.hasOwn(map, "tags")) fail("tags");
    if (!Array.isArray(lines) || !Object.hasOwn(map, "lines")) fail("lines");
    for (let i = 0; i < tags.length; i++) if (typeof tags[i] !== "string") fail(\`tags[\${i}]\`);
    const read = new Array(lines.length);
    for (let i = 0; i < read.length; i++) read[i] = Line.fromMap(lines[i], i);
    return new Order(id, state, readDate(placed), Customer.fromMap(customer), tags.slice(), read);
  }`,
})}`;

// Each library checks the date's format and makes a Date of it, in the way that its manual gives.
const zod = z.object({
  id: z.number(),
  state: z.enum(["open", "paid"]),
  placed: z.iso.datetime().transform((text) => new Date(text)),
  customer: z.object({ name: z.string(), email: z.string() }),
  tags: z.array(z.string()),
  lines: z.array(z.object({ sku: z.string(), price: z.number(), count: z.number() })),
});
const valibot = v.object({
  id: v.number(),
  state: v.picklist(["open", "paid"]),
  placed: v.pipe(
    v.string(),
    v.isoTimestamp(),
    v.transform((text) => new Date(text)),
  ),
  customer: v.object({ name: v.string(), email: v.string() }),
  tags: v.array(v.string()),
  lines: v.array(v.object({ sku: v.string(), price: v.number(), count: v.number() })),
});
const arktype = type({
  id: "number",
  state: "'open' | 'paid'",
  placed: "string.date.iso.parse",
  customer: { name: "string", email: "string" },
  tags: "string[]",
  lines: type({ sku: "string", price: "number", count: "number" }).array(),
});

const [byHand, ours, plain, theirs] = await Promise.all(
  [BY_HAND, generated(classes("// @geci mapper")), generated(INTERFACES), classes("")].map(load),
);
Type(() => Date)(theirs.Order.prototype, "placed");
Type(() => theirs.Customer)(theirs.Order.prototype, "customer");
Type(() => theirs.Line)(theirs.Order.prototype, "lines");

const map = {
  id: 7,
  state: "paid",
  placed: "2020-01-12T03:04:05.000Z",
  customer: { name: "Ann", email: "ann@example.com" },
  tags: ["gift", "express"],
  lines: ["a", "b", "c"].map((sku, count) => ({ sku, price: 9.95, count })),
};
let input = map;
const readers = {
  Zod: () => zod.parse(input),
  "ts-geci, classes": () => ours.Order.fromMap(input),
  "ts-geci, interfaces": () => plain.orderFromMap(input),
  "hand-written": () => byHand.Order.fromMap(input),
  Valibot: () => v.parse(valibot, input),
  ArkType: () => arktype.assert(input),
};
for (const [name, read] of Object.entries(readers)) {
  input = { ...map, lines: [{ sku: "a", price: "1", count: 1 }] };
  assert.throws(read, name);
  input = map;
  assert.ok(read().placed instanceof Date, name);
  assert.deepEqual(JSON.parse(JSON.stringify({ ...read() })), map, name);
}

const orders = [
  byHand.Order.fromMap(map),
  ours.Order.fromMap(map),
  plain.orderFromMap(map),
  plainToInstance(theirs.Order, map),
];
const writers = {
  "hand-written": () => orders[0].toMap(),
  "ts-geci, classes": () => orders[1].toMap(),
  "ts-geci, interfaces": () => plain.orderToMap(orders[2]),
  "class-transformer": () => instanceToPlain(orders[3]),
};
for (const write of Object.values(writers)) assert.deepEqual(JSON.parse(JSON.stringify(write())), map);

race("toMap of an order with a customer and three lines", writers);
race("fromMap of the same order", { ...readers, "class-transformer": () => plainToInstance(theirs.Order, map) });
