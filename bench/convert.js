import "reflect-metadata";
import assert from "node:assert/strict";
import { createMap, createMapper, forMember, mapFrom } from "@automapper/core";
import { pojos, PojosMetadataMap } from "@automapper/pojos";
import { Expose, plainToInstance, Transform, Type } from "class-transformer";
import { callOf, generated, load, race } from "./support.js";

// Writing a date takes most of the time, and would hide a difference in the rest. So there is a race without it too.
const types = (placed) => `
interface Order {
  id: number; state: "open" | "paid"; placed: Date; note?: string; tags: string[];
  customer: { name: string; password: string; address: { street: string; city: string } };
  lines: { sku: string; price: number; count: number; cost: number }[];
}
interface OrderDto {
  id: number; state: string; placed: ${placed}; note: string | null; tags: string[];
  customer: { name: string; addressCity: string };
  lines: { sku: string; price: number; count: number }[];
}
/** @geci convert */
export function toDto(order: Order): OrderDto;
`;

const byHand = (placed) => `
export function toDto(order) {
  const { customer, lines: given } = order;
  const lines = new Array(given.length);
  for (let i = 0; i < lines.length; i++) {
    const line = given[i];
    lines[i] = { sku: line.sku, price: line.price, count: line.count };
  }
  return {
    id: order.id, state: order.state, placed: ${placed}, note: order.note ?? null, tags: order.tags.slice(),
    customer: { name: customer.name, addressCity: customer.address.city }, lines,
  };
}`;

function withAutoMapper(write) {
  PojosMetadataMap.reset();
  const line = { sku: String, price: Number, count: Number };
  const shared = { id: Number, state: String, note: String, tags: [String] };
  PojosMetadataMap.create("Line", { ...line, cost: Number });
  PojosMetadataMap.create("LineDto", line);
  PojosMetadataMap.create("Customer", { name: String, password: String });
  PojosMetadataMap.create("CustomerDto", { name: String, addressCity: String });
  PojosMetadataMap.create("Order", { ...shared, placed: Date, customer: "Customer", lines: ["Line"] });
  PojosMetadataMap.create("OrderDto", { ...shared, placed: String, customer: "CustomerDto", lines: ["LineDto"] });
  const mapper = createMapper({ strategyInitializer: pojos() });
  const member = (select, read) => forMember(select, mapFrom(read));
  const city = member(
    (to) => to.addressCity,
    (from) => from.address.city,
  );
  const placed = member(
    (to) => to.placed,
    (from) => write(from.placed),
  );
  const note = member(
    (to) => to.note,
    (from) => from.note ?? null,
  );
  createMap(mapper, "Line", "LineDto");
  createMap(mapper, "Customer", "CustomerDto", city);
  createMap(mapper, "Order", "OrderDto", placed, note);
  return (order) => mapper.map(order, "Order", "OrderDto");
}

function withClassTransformer(write) {
  const classOf = (members) => {
    const made = class {};
    for (const [name, decorator] of Object.entries(members))
      for (const decorate of [Expose(), decorator]) decorate?.(made.prototype, name);
    return made;
  };
  const Line = classOf({ sku: null, price: null, count: null });
  const Customer = classOf({ name: null, addressCity: Transform(({ obj }) => obj.address.city) });
  const Order = classOf({
    ...{ id: null, state: null, tags: null, customer: Type(() => Customer), lines: Type(() => Line) },
    placed: Transform(({ obj }) => write(obj.placed)),
    note: Transform(({ value }) => value ?? null),
  });
  return (order) => plainToInstance(Order, order, { excludeExtraneousValues: true });
}

const orders = Array.from({ length: 16 }, (_, id) => ({
  id,
  state: "paid",
  placed: new Date(1.6e12 + id),
  tags: ["gift", "express"],
  customer: { name: "Ann", password: "secret", address: { street: "Main Street", city: "Oslo" } },
  lines: ["a", "b", "c"].map((sku, count) => ({ sku, price: 9.95, count, cost: 4.5 })),
}));

for (const [title, type, code, write] of [
  ["its date as a string", "string", "order.placed.toISOString()", (date) => date.toISOString()],
  ["its date as it is", "Date", "order.placed", (date) => date],
]) {
  const converters = {
    "hand-written": (await load(byHand(code))).toDto,
    "ts-geci": (await load(generated(types(type)))).toDto,
    "@automapper/core": withAutoMapper(write),
    "class-transformer": withClassTransformer(write),
  };
  const results = Object.values(converters).map((convert) => JSON.parse(JSON.stringify(convert(orders[0]))));
  for (const result of results) assert.deepEqual(result, results[0]);
  race(
    `Converting an order with a customer and three lines, ${title}`,
    Object.fromEntries(
      Object.entries(converters).map(([name, convert]) => [
        name,
        callOf("convert(orders[i & 15])", { convert, orders }),
      ]),
    ),
  );
}
