// Classes whose fields or bases have types that the compiler infers.
import { expect, test } from "vitest";
import { STRICT } from "../../support/compiler.js";
import { code, places, project } from "../../support/project.js";

test.each([
  ['mode = "a" as const;', '"a"', '"b"'],
  ["constructor(readonly mode: 1) {}", "1", "2"],
  ['constructor(readonly mode: "a"[]) {}', '["a"]', '["b"]'],
  ['constructor(readonly mode: Record<string, "a" | null>) {}', '{ x: "a", y: null }', '{ x: "b" }'],
])("a class's schema reads the single literal in %s", (member, right, wrong) => {
  project(`// @geci schema\nexport class A {\n  ${member}\n}\n`, STRICT).generate().run(`import { A } from "./a.js";
    expect(A.schema.parse({ mode: ${right} }).mode).toEqual(${right});
    expect(() => A.schema.parse({ mode: ${wrong} })).toThrow("mode");
  `);
});

test("a generated constructor passes parameters on through a mixin", () => {
  const source = code`
    function Stamped<Base extends new (...args: any[]) => object>(base: Base) {
      return class extends base { readonly at: number = 0; };
    }
    class Entity { constructor(readonly id: number) {} }
    // @geci ctor
    export class User extends Stamped(Entity) { readonly name: string; }
  `;
  project(source, STRICT).generate().run(`import { User } from "./a.js";
    expect({ ...new User(7, "ada") }).toEqual({ id: 7, at: 0, name: "ada" });
  `);
});

test("a class with no name that may contain itself gets one error", () => {
  const source = "// @geci cloner deep\nexport default class<T> { constructor(public items: T[]) {} }\n";
  expect(places(project(source, STRICT).refuse())).toEqual(["a.ts:1:4 wrong-target"]);
});

test.each([
  ["readonly string[]", "string[]", '["a"]'],
  ["ReadonlySet<string>", "Set<string>", 'new Set(["a"])'],
  ["ReadonlyMap<string, number>", "Map<string, number>", 'new Map([["a", 1]])'],
])("a %s field is the input of a constructor that takes a %s", (field, parameter, value) => {
  const source = code`
    // @geci record
    // @geci builder
    // @geci mapper
    export class Cart {
      readonly items: ${field};
      constructor(items: ${parameter}, readonly id: number) { this.items = items; }
    }
  `;
  project(source, STRICT).generate().run(`import { Cart } from "./a.js";
    const cart = new Cart(${value}, 1);
    for (const other of [cart.withId(2), cart.toBuilder().build(), Cart.fromMap(cart.toMap())]) {
      expect(other.items).toEqual(${value});
      expect(other.items).not.toBe(cart.items);
    }
    const items: ${parameter} = ${value};
    expect(cart.withItems(items).items).toBe(items);
  `);
});

test("a parameter's type is written as it stands if the checker cannot print it", () => {
  const source = code`
    type Frozen<T> = T extends Date ? T : T extends (infer Item)[] ? readonly Frozen<Item>[] : { readonly [K in keyof T]: Frozen<T[K]> };
    interface Tree { at: Date; children: Tree[] }
    // @geci mapper
    export class History { constructor(readonly root: Frozen<Tree>) {} }
  `;
  project(source, STRICT).generate().run(`import { History } from "./a.js";
    const root = { at: new Date(1), children: [{ at: new Date(2), children: [] }] };
    expect(History.fromMap(new History(root).toMap()).root).toEqual(root);
  `);
});

test("NoInfer<T> has the values of T", () => {
  const source = "// @geci mapper\nexport class Log { constructor(readonly days: NoInfer<Set<Date>>) {} }\n";
  project(source, STRICT).generate().run(`import { Log } from "./a.js";
    const days = new Set([new Date(1)]);
    expect(Log.fromMap(JSON.parse(JSON.stringify(new Log(days).toMap()))).days).toEqual(days);
  `);
});

test("a sample is made of an object, an empty record, and globals that the file hides", () => {
  const source = code`
    export const String = 1, BigInt = 2;
    // @geci sample
    export class Event {
      constructor(readonly source: object, readonly none: Record<string, never>, readonly name: string, readonly id: bigint) {}
    }
  `;
  project(source, STRICT).generate().run(`import { sampleEvent } from "./a.js";
    expect({ ...sampleEvent() }).toEqual({ source: {}, none: {}, name: "name-0", id: 1n });
  `);
});

test.each([
  ["string | null", "note?: string", "note ?? null", "undefined", '"a"'],
  ["string | null", "note: string | undefined", "note ?? null", "undefined", '"a"'],
  ["string | undefined", "note: string | null", "note ?? undefined", "null", '"a"'],
  ["Date | null", "{ note }: { note?: Date }", "note ?? null", "{}", "{ note: new Date(1) }"],
  ["readonly string[] | undefined", "note?: string[]", "note", "undefined", '["a"]'],
  ["ReadonlySet<string>", "note: string[]", "new Set(note)", "[]", '["a"]'],
])("a %s field that is made from %s is read back", (field, parameter, stored, empty, full) => {
  const source = code`
    // @geci builder
    // @geci mapper schema
    export class Item {
      readonly note: ${field};
      constructor(${parameter}) { this.note = ${stored}; }
    }
  `;
  project(source, STRICT).generate().run(`import { Item } from "./a.js";
    for (const item of [new Item(${empty}), new Item(${full})]) {
      const json: unknown = JSON.parse(JSON.stringify(item.toMap()));
      expect(Item.fromMap(json)).toStrictEqual(item);
      expect(Item["~standard"].validate(json)).toStrictEqual({ value: item });
      expect(item.toBuilder().build()).toStrictEqual(item);
    }
  `);
});

test("null is not left out for a parameter whose default is something else", () => {
  const source = code`
    // @geci mapper
    export class Item {
      note: string | null;
      constructor(note = "none") { this.note = note; }
    }
  `;
  expect(places(project(source, STRICT).refuse())).toEqual(["a.ts:4:15 no-source"]);
});
