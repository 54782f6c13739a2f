// What the README says of its example.
import { expect, test } from "vitest";
import { orderBuilder, orderSchema, toRow } from "./order.js";

test("one model gives a schema, a builder and a conversion", () => {
  expect(() => orderSchema.parse({ customerEmail: "ann", count: 1 })).toThrow(
    'Invalid "customerEmail": Expected an email address',
  );
  const order = orderBuilder().customerEmail("ann@example.com").count(2).build();
  expect(toRow(orderSchema.parse(order))).toEqual({ customer_email: "ann@example.com", count: 2 });
});
