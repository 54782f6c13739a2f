import { expect, test } from "vitest";
import { STRICT } from "../../support/compiler.js";
import { code, project } from "../../support/project.js";

test("adders add to what was set, or else to the default, and nothing is shared", () => {
  const source = code`
    /** @geci builder */
    export class A {
      /** @geci builder singular=tag */
      readonly tags: readonly string[];
      ids: ReadonlySet<number> = new Set([1]);
      /** @geci builder singular=score */
      scores: Map<string, number> = new Map([["a", 1]]);
      calls: (() => void)[] | null = null;
      more?: Array<string | number>;
    }
  `;
  project(source).generate().run(`import { A } from "./a.js";
    const mine = ["x"];
    const builder = A.builder().tags(mine).tag("y").addIds(2, 3).putScores("b", 2).score("c", 3).addMore(1, "z");
    const [one, two] = [builder.build(), builder.build()];
    expect({ ...one }).toEqual({ tags: ["x", "y"], ids: new Set([1, 2, 3]), scores: new Map([["a", 1], ["b", 2], ["c", 3]]), calls: null, more: [1, "z"] });
    expect([mine, one.tags === two.tags, one.ids === two.ids, one.scores === two.scores]).toEqual([["x"], false, false, false]);
    builder.fork().addTags("fork");
    one.toBuilder().addTags("copy");
    expect([builder.build().tags, one.tags]).toEqual([["x", "y"], ["x", "y"]]);
    expect(builder.clearIds().clearScores().addCalls(Date).build()).toMatchObject({ ids: new Set(), scores: new Map(), calls: [Date] });
    expect([A.builder().addTags().build().tags, A.builder().clearTags().build().tags]).toEqual([[], []]);
  `);
});

test("a default that only the object knows is added to afresh for each object", () => {
  const files = {
    "base.ts": "const first = (): string[] => ['base'];\nexport class Base {\n  names = first();\n}\n",
    "a.ts": code`
      import { Base } from "./base.js";
      /** @geci builder */
      export class A extends Base {
        size = 2;
        points = [{ x: this.size }];
        seen = new Map([["a", [1]]]);
      }
    `,
  };
  project(files, STRICT).generate().run(`import { A } from "./a.js";
    const builder = A.builder().addNames("mine").addPoints({ x: 0 }).putSeen("b", []);
    const [one, two] = [builder.build(), builder.fork().addNames("fork").build()];
    expect([one.names, one.points, [...one.seen.keys()], two.names]).toEqual([["base", "mine"], [{ x: 2 }, { x: 0 }], ["a", "b"], ["base", "mine", "fork"]]);
    expect(one.points[0]).not.toBe(two.points[0]);
    expect(builder.names(["set"]).addNames("then").build().names).toEqual(["set", "then"]);
  `);
});

test("a parameter's default is added to, wherever the constructor keeps it", () => {
  const source = code`
    const FIRST = ["first"];
    /** @geci builder */
    export class A {
      constructor(readonly one: string[] = FIRST, ...rest: number[]) { this.rest = rest; }
      readonly rest: number[];
    }
    /** @geci builder */
    export class B {
      readonly all: string[];
      constructor({ two = ["two"], ...others }: { two?: string[]; three?: string[] }) { this.all = [...two, ...(others.three ?? [])]; }
    }
    export const first = FIRST;
  `;
  project(source, STRICT).generate().run(`import { A, B, first } from "./a.js";
    expect([{ ...A.builder().addOne("x").addRest(1, 2).build() }, first]).toEqual([{ one: ["first", "x"], rest: [1, 2] }, ["first"]]);
    expect([A.builder().build().rest, B.builder().addTwo("x").addThree("y").build().all]).toEqual([[], ["two", "x", "y"]]);
  `);
});

test("a type with the aggregator method gets an adder, whether it changes itself or gives a sum", () => {
  const source = code`
    export class Cart { items: string[] = []; put(item: string, count = 1): void { this.items.push(item.repeat(count)); } }
    export class Sum { constructor(readonly n: number) {} put(n: number): Sum { return new Sum(this.n + n); } }
    /** @geci builder aggregatorMethod=put */
    export class Order { cart = new Cart(); total = new Sum(1); spare?: Cart; }
  `;
  project(source, STRICT).generate().run(`import { Cart, Order, Sum } from "./a.js";
    const builder = Order.builder().addCart("a", 2).addTotal(2);
    expect([builder.build().cart.items, builder.build().cart.items, builder.build().total.n]).toEqual([["aa"], ["aa"], 3]);
    expect(builder.total(new Sum(10)).addTotal(1).build().total.n).toBe(11);
    expect(() => builder.addSpare("x")).toThrow("Call spare() before addSpare()");
    expect(builder.spare(new Cart()).addSpare("x").build().spare?.items).toEqual(["x"]);
  `);
});

test("an overloaded or generic aggregator method gives an adder with the same signatures", () => {
  const source = code`
    export class Cart {
      items: string[] = [];
      add(item: string): void;
      add(count: number, item: string): void;
      add(first: string | number, item = ""): void { this.items.push(typeof first === "string" ? first : item.repeat(first)); }
    }
    export class Sum {
      constructor(readonly n: number) {}
      add(n: number): Sum;
      add(other: Sum): Sum;
      add(note: string): void;
      add(value: number | Sum | string): Sum | void {
        if (typeof value !== "string") return new Sum(this.n + (value instanceof Sum ? value.n : value));
      }
    }
    export class Env { values: { port?: number } = {}; add<K extends "port">(key: K, value: Env["values"][K] & {}): void { this.values[key] = value; } }
    /** @geci builder */
    export class Order { cart = new Cart(); total = new Sum(1); spare?: Cart; env = new Env(); }
  `;
  project(source, STRICT).generate().run(`import { Cart, Order, Sum } from "./a.js";
    const order = Order.builder().addCart("a").addCart(2, "b").addTotal(2).addTotal("x").addTotal(new Sum(4)).addEnv("port", 80).build();
    expect([order.cart.items, order.total.n, order.env.values]).toEqual([["a", "bb"], 7, { port: 80 }]);
    const given = Order.builder().spare(new Cart()).addSpare(3, "c").total(new Sum(10)).addTotal("x").addTotal(1).build();
    expect([given.spare?.items, given.total.n]).toEqual([["ccc"], 11]);
    // @ts-expect-error no overload takes a lone number
    never(() => Order.builder().addCart(1));
    // @ts-expect-error a port is a number
    never(() => Order.builder().addEnv("port", "80"));
  `);
});

test("an empty aggregatorMethod turns adders off", () => {
  expect(
    project('// @geci builder aggregatorMethod=""\nexport class A {\n  tags: string[] = [];\n}\n').generate().read(),
  ).not.toMatch(/addTags|clearTags/);
});
