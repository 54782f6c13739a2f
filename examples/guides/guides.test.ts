// What the guides say that their examples do.
import { expect, test } from "vitest";
import { LoggedStore, type Store } from "./logged-store.js";
import { Money } from "./money.js";
import { sampleSignup } from "./samples.js";
import { searchSchema, signupSchema } from "./signup.js";

test("a request is checked", () => {
  expect(signupSchema.parse({ email: "ann@example.com", age: 30, admin: true })).toEqual({
    email: "ann@example.com",
    age: 30,
    newsletter: false,
  });
  expect(() => signupSchema.parse({ email: "ann", age: 7 })).toThrow(
    'Invalid "email": Expected an email address\nInvalid "age": You must be 18 or older',
  );
  expect(searchSchema.parse(new URLSearchParams("page=2&tag=new"))).toEqual({ page: 2, tag: ["new"] });
});

test("a value object is compared by value, and checks each change", () => {
  const price = new Money(250, "USD");
  expect([price.equals(new Money(250, "USD")), price.withCents(300).cents, price.cents]).toEqual([true, 300, 250]);
  expect(() => price.withCents(0.5)).toThrow(RangeError);
});

test("a sample is valid, and differs by its number", () => {
  expect(signupSchema.parse(sampleSignup({ age: 40 }))).toEqual({
    email: "user0@example.com",
    age: 40,
    newsletter: false,
  });
  expect(sampleSignup({}, 1).email).toBe("user1@example.com");
});

test("a wrapper logs every call, also on what it hands out", () => {
  const store: Store = { get: () => "value", set: () => undefined, within: () => store };
  const lines: string[] = [];
  expect(new LoggedStore(store, (line) => lines.push(line)).within("a").get("b")).toBe("value");
  expect(lines).toEqual(["within", "get"]);
});
