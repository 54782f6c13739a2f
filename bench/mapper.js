import "reflect-metadata";
import assert from "node:assert/strict";
import { instanceToPlain, plainToInstance, Type } from "class-transformer";
import { generated, load, race } from "./support.js";

const model = ({ tag = "", inItem = "", inOrder = "" } = {}) => `
${tag}
export class Item {
  sku: string = "";
  price: number = 0;
  ${inItem}
}
${tag}
export class Order {
  id: number = 0;
  state: "open" | "paid" = "open";
  placed: Date = new Date(0);
  tags: string[] = [];
  items: Item[] = [];
  ${inOrder}
}`;

// It makes the same checks: own keys only, types, a real date in ISO format, and errors with a path.
const BY_HAND = `
const has = (map, key) => Object.prototype.hasOwnProperty.call(map, key) && map[key] !== undefined;
const fail = (path) => { throw new TypeError("wrong " + path); };
const isObject = (map) => typeof map === "object" && map !== null && !Array.isArray(map);
const ISO = /^(?:[+-]\\d\\d)?\\d{4}-\\d\\d-\\d\\d(?:T[\\d:.]+(?:Z|[+-]\\d\\d:\\d\\d)?)?$/;
${model({
  inItem: `toMap() { return { sku: this.sku, price: this.price }; }
  static fromMap(map, path) {
    if (!isObject(map)) fail(path);
    const item = new Item();
    if (has(map, "sku")) item.sku = typeof map.sku === "string" ? map.sku : fail(path + ".sku");
    if (has(map, "price")) item.price = typeof map.price === "number" ? map.price : fail(path + ".price");
    return item;
  }`,
  inOrder: `toMap() {
    return { id: this.id, state: this.state, placed: this.placed.toISOString(), tags: [...this.tags], items: this.items.map((item) => item.toMap()) };
  }
  static fromMap(map) {
    if (!isObject(map)) fail("order");
    const order = new Order();
    if (has(map, "id")) order.id = typeof map.id === "number" ? map.id : fail("id");
    if (has(map, "state")) order.state = map.state === "open" || map.state === "paid" ? map.state : fail("state");
    if (has(map, "placed")) {
      order.placed = typeof map.placed === "string" && ISO.test(map.placed) ? new Date(map.placed) : fail("placed");
      if (Number.isNaN(order.placed.getTime())) fail("placed");
      if (map.placed.slice(8, 10) > "28" && new Date(map.placed.slice(0, 10)).getUTCDate() < 28) fail("placed");
    }
    if (has(map, "tags")) order.tags = (Array.isArray(map.tags) ? map.tags : fail("tags")).map((tag, i) => typeof tag === "string" ? tag : fail(\`tags[\${i}]\`));
    if (has(map, "items")) order.items = (Array.isArray(map.items) ? map.items : fail("items")).map((item, i) => Item.fromMap(item, \`items[\${i}]\`));
    return order;
  }`,
})}`;

const [byHand, ours, theirs] = await Promise.all(
  [BY_HAND, generated(model({ tag: "// @geci mapper" })), model()].map(load),
);
Type(() => Date)(theirs.Order.prototype, "placed");
Type(() => theirs.Item)(theirs.Order.prototype, "items");

const items = ["a", "b", "c"].map((sku, price) => ({ sku, price }));
const map = { id: 7, state: "paid", placed: "2020-01-02T03:04:05.000Z", tags: ["x", "y"], items };
const orders = [byHand.Order.fromMap(map), ours.Order.fromMap(map), plainToInstance(theirs.Order, map)];
for (const written of [orders[0].toMap(), orders[1].toMap(), instanceToPlain(orders[2])])
  assert.deepEqual(JSON.parse(JSON.stringify(written)), map);

race("An order of three items to a map", {
  "hand-written": () => orders[0].toMap(),
  "ts-geci": () => orders[1].toMap(),
  "class-transformer": () => instanceToPlain(orders[2]),
});
race("The same order from a map", {
  "hand-written": () => byHand.Order.fromMap(map),
  "ts-geci": () => ours.Order.fromMap(map),
  "class-transformer": () => plainToInstance(theirs.Order, map),
});
