import assert from "node:assert/strict";
import fastDeepEqual from "fast-deep-equal";
import { callOf, generated, load, race } from "./support.js";

const model = ({ tag = "", inLine = "", inOrder = "" } = {}) => `
${tag}
export class Line {
  constructor(readonly sku: string, readonly price: number) {}
  ${inLine}
}
${tag}
export class Order {
  constructor(readonly id: number, readonly paid: boolean, readonly placed: Date, readonly tags: string[], readonly lines: Line[]) {}
  ${inOrder}
}`;

const sameArrays = (field, differ) => `
  if (a.${field}.length !== b.${field}.length) return false;
  for (let i = 0; i < a.${field}.length; i++) if (${differ(`a.${field}[i]`, `b.${field}[i]`)}) return false;`;

const sameOrder = (linesDiffer) => `
  if (a.id !== b.id || a.paid !== b.paid || a.placed.getTime() !== b.placed.getTime()) return false;
  ${sameArrays("tags", (x, y) => `${x} !== ${y}`)}
  ${sameArrays("lines", linesDiffer)}
  return true;`;

// Tuned: plain loops, nothing allocated, and numbers hashed by their bits.
const BY_HAND = `
const float = new Float64Array(1);
const words = new Int32Array(float.buffer);
function ofNumber(hash: number, value: number) {
  float[0] = value + 0;
  return (Math.imul(hash, 31) + (words[0] ^ words[1])) | 0;
}
function ofText(hash: number, text: string) {
  for (let i = 0; i < text.length; i++) hash = (Math.imul(hash, 31) + text.charCodeAt(i)) | 0;
  return hash;
}
export function orderEquals(a, b) { ${sameOrder((x, y) => `${x}.sku !== ${y}.sku || ${x}.price !== ${y}.price`)} }
${model({
  inLine: `equals(other: unknown) { return other instanceof Line && this.sku === other.sku && this.price === other.price; }
  hashCode() { return ofNumber(ofText(17, this.sku), this.price); }`,
  inOrder: `equals(b: unknown) {
    const a = this;
    if (!(b instanceof Order)) return false;
    ${sameOrder((x, y) => `!${x}.equals(${y})`)}
  }
  hashCode() {
    let hash = ofNumber((Math.imul(ofNumber(17, this.id), 31) + (this.paid ? 1 : 0)) | 0, this.placed.getTime());
    for (let i = 0; i < this.tags.length; i++) hash = ofText(hash, this.tags[i]);
    for (let i = 0; i < this.lines.length; i++) hash = (Math.imul(hash, 31) + this.lines[i].hashCode()) | 0;
    return hash;
  }`,
})}`;

const INTERFACES = `
export interface Line { sku: string; price: number }
// @geci equals
export interface Order { id: number; paid: boolean; placed: Date; tags: string[]; lines: Line[] }
`;

const [byHand, ours, plain] = await Promise.all(
  [BY_HAND, generated(model({ tag: "// @geci equals" })), generated(INTERFACES)].map(load),
);

const data = (id) => ({
  id,
  paid: true,
  placed: new Date(1.7e12 + id),
  tags: ["gift", "express"],
  lines: ["SKU-1001", "SKU-1002", "SKU-1003"].map((sku, index) => ({ sku, price: 9.95 + index })),
});

const instanceOf =
  ({ Order, Line }) =>
  (index) => {
    const { id, paid, placed, tags, lines } = data(index);
    const made = lines.map(({ sku, price }) => new Line(sku, price));
    return new Order(id, paid, placed, tags, made);
  };

const samples = (make) => Array.from({ length: 64 }, (_, index) => make(index));

// Equal objects are the slowest case: every field is compared.
function comparing(make, same) {
  const [left, right] = [samples(make), samples(make)];
  const expression = same ? "same(left[i & 63], right[i & 63])" : "left[i & 63].equals(right[i & 63])";
  const differing = callOf(expression, { left, right: right.toReversed(), same });
  const call = callOf(expression, { left, right, same });
  assert.deepEqual([call(1), differing(1)], [true, false]);
  return call;
}

function hashing(make) {
  const call = callOf("orders[i & 63].hashCode()", { orders: samples(make) });
  assert.deepEqual([call(1), new Set(samples(call)).size], [make(1).hashCode(), 64]);
  return call;
}

race("equals of two orders of three lines", {
  "hand-written": comparing(instanceOf(byHand)),
  "ts-geci": comparing(instanceOf(ours)),
});
race("The same as plain data", {
  "hand-written": comparing(data, byHand.orderEquals),
  "ts-geci": comparing(data, plain.orderEquals),
  "fast-deep-equal": comparing(data, fastDeepEqual),
});
race("hashCode of such an order", {
  "hand-written": hashing(instanceOf(byHand)),
  "ts-geci": hashing(instanceOf(ours)),
});
