import { expect, test } from "vitest";
import { code, project } from "../../support/project.js";

const SOURCES = {
  "line.ts": code`
    /** @geci mapper transparent */
    export class Sku {
      readonly text: string;
      constructor(text: string) {
        if (text === "") throw new RangeError("empty sku");
        this.text = text;
      }
    }
    /** @geci mapper keys="snake" */
    export class Line {
      readonly unitPrice: number;
      count: number = 1;
      constructor(unitPrice: number) { this.unitPrice = unitPrice; }
    }
  `,
  "a.ts": code`
    import type { Line, Sku } from "./line.js";
    /** @geci mapper schema unknownKeys="error" */
    export class Order {
      readonly sku: Sku;
      lines: Line[] = [];
      pay?: { kind: "card"; number: string; until: Date } | { kind: "cash" };
      tags: Map<string, [number, string?]> = new Map<string, [number, string?]>();
      constructor(sku: Sku) { this.sku = sku; }
    }
    /** @geci mapper schema */
    export interface Query { page: number; since?: Date; sort: "up" | "down" | null; or?: Query[] }
  `,
};

test.each([{}, { helpers: "geci-helpers.ts" }])("a schema reports every problem, and has its types (%o)", (config) => {
  project(SOURCES).install("@standard-schema/spec").generate(config).run(`
    import type { StandardSchemaV1 } from "@standard-schema/spec";
    import { Order, querySchema, type Query } from "./a.js";
    const problems = (schema: StandardSchemaV1, value: unknown) =>
      (schema["~standard"].validate(value) as StandardSchemaV1.FailureResult).issues.map(({ path, message }) => path?.join(".") + ": " + message);
    const input: StandardSchemaV1.InferInput<typeof querySchema> = { page: 1, sort: null, since: "2020-01-01" };
    const typed: StandardSchemaV1<typeof input, Query> = querySchema;
    expect(typed["~standard"].validate(input)).toEqual({ value: { page: 1, sort: null, since: new Date("2020-01-01") } });
    const order: StandardSchemaV1.InferInput<typeof Order> = { sku: "a", lines: [{ unit_price: 1 }] };
    const result = Order["~standard"].validate(order);
    expect(result.issues ?? result.value.lines[0]?.count).toBe(1);
    // @ts-expect-error: a line needs its price
    never((): typeof order => ({ sku: "a", lines: [{}] }));

    expect(problems(Order, { sku: "", lines: [{}, { unit_price: 1, count: "2" }], pay: { kind: "card", until: 1 }, tags: { a: ["1", 2] }, more: 1 })).toEqual([
      "sku: empty sku", "lines.0.unit_price: Expected a number", "lines.1.count: Expected a number", "pay.number: Expected a string",
      "pay.until: Expected a date in ISO format", "tags.a.0: Expected a number", "tags.a.1: Expected a string", "more: Expected no such key",
    ]);
    expect(problems(querySchema, { page: NaN, sort: "up", or: [{ page: 1 }, 2] })).toEqual([
      "page: Expected a number", expect.stringMatching(/^or.0.sort: Expected "/), "or.1: Expected an object",
    ]);
    const ring: Record<string, unknown> = { page: "1", sort: null };
    ring["or"] = [ring, ring];
    const deep = Array.from({ length: 50_000 }).reduce((inner) => ({ page: 1, sort: null, or: [inner] }), {});
    const hostile = { get page(): never { throw new Error("no"); } };
    for (const value of [undefined, null, 1, [], ring, deep, hostile]) expect(problems(querySchema, value)).toHaveLength(1);`);
});

test("a generic class is no schema", () => {
  const [error] = project("/** @geci mapper schema */\nexport class Page<T> { items: T[] = []; }\n").refuse();
  expect(error.message).toContain("nothing binds its type parameters");
});

test("every problem is reported, however many there are", () => {
  project("/** @geci mapper schema */\nexport interface Batch { sizes: number[]; extra: object }\n").generate().run(`
    import { batchSchema } from "./a.js";
    const { issues } = batchSchema["~standard"].validate({ sizes: Array.from({ length: 250 }, String), extra: 1 });
    expect(issues).toHaveLength(251);
    expect(issues?.at(-1)).toEqual({ path: ["extra"], message: "Expected an object" });`);
});

test.each(["schema", "mapper schema"])("with %s, a field's own name is an unknown key if it has another", (tag) => {
  project(
    `/** @geci ${tag} keys="snake" unknownKeys="error" */\nexport interface Line { unitPrice: number }\n`,
  ).generate().run(`
    import { lineSchema } from "./a.js";
    expect(lineSchema["~standard"].validate({ unit_price: 1, unitPrice: 2 }).issues).toEqual([
      { path: ["unitPrice"], message: "Expected no such key" },
    ]);`);
});
