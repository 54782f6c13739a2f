import { describe, expect, test } from "vitest";
import { mapper } from "../../../src/index.js";
import { LOOSEST, STRICT, STRICTEST } from "../../support/compiler.js";
import { code, places, project } from "../../support/project.js";

const json = "const json = (x: { toMap(): unknown }): any => JSON.parse(JSON.stringify(x.toMap()));";

test("the output for an everyday class", async () => {
  const made = project(
    code`
    export interface Address {
      city: string;
      zip?: string;
    }

    /** @geci mapper keys="snake" */
    export class Customer {
      tags: string[] = [];
      homeAddress?: Address;

      constructor(
        readonly id: number,
        readonly level: "basic" | "gold",
        readonly since: Date,
      ) {}
    }
  `,
    STRICT,
  ).generate();
  await expect(made.read()).toMatchFileSnapshot("../golden/mapper.ts");
  made.run(`import { Customer } from "./a.js";
    const map = { id: 1, level: "gold", since: "2020-01-02T00:00:00.000Z", tags: ["a"], home_address: { city: "Oslo" } };
    expect(Customer.fromMap(map).toMap()).toStrictEqual(map);
    expect([map].map(Customer.fromMap)[0]).toBeInstanceOf(Customer);`);
});

describe.each([
  ["the strictest flags", STRICT],
  ["no flags", LOOSEST],
])("under %s", (_, flags) => {
  test("each kind of type has its form, and comes back", () => {
    project(
      code`
      export enum Level { Low, High = "high" }
      export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };
      export type Reply = { ok: string } | { error: number; detail?: string };
      // @geci mapper json
      export class A {
        level: Level = Level.High;
        pairs: Map<Date, bigint> = new Map([[new Date(0), 2n]]);
        span: [from: Date, to?: Date] = [new Date(0)];
        row: [string, ...bigint[]] = ["r", 1n];
        when: Date | "never" | null = "never";
        data: Json = { a: [1, null] };
        replies: Reply[] = [{ ok: "y" }, { error: 1 }];
        extra: Record<string, unknown> = { any: { thing: 1 } };
        open: { id: number; [key: string]: number } = { id: 1, more: 2 };
        "content-type": string = "t";
        default: boolean = true;
        value: Uint8Array = Uint8Array.of(7);
        readonly kind = "a";
        readonly #secret: number = 5;
        secret(): number { return this.#secret; }
      }
    `,
      flags,
    ).generate().run(`import { A } from "./a.js"; ${json}
      const epoch = "1970-01-01T00:00:00.000Z";
      expect(JSON.parse(JSON.stringify(new A()))).toEqual({
        level: "high", pairs: [[epoch, "2"]], span: [epoch], row: ["r", "1"], when: "never", data: { a: [1, null] },
        replies: [{ ok: "y" }, { error: 1 }], extra: { any: { thing: 1 } }, open: { id: 1, more: 2 }, "content-type": "t",
        default: true, value: [7], kind: "a", secret: 5,
      });
      expect(A.fromMap(json(new A()))).toStrictEqual(new A());
      expect(A.fromMap({ secret: 6, when: epoch }).secret()).toBe(6);
      expect([A.fromMap({ when: epoch }).when, A.fromMap({ when: null }).when]).toEqual([new Date(0), null]);
      for (const [map, message] of [
        [{ level: 2 }, '"level": expected 0 or "high"'], [{ kind: "b" }, '"kind": expected "a"'], [{ value: [256] }, "value[0]"],
        [{ default: null }, '"default": expected a boolean'], [{ span: [epoch, epoch, epoch] }, '"span"'],
        [{ row: ["r", "1", "1.5"] }, "row[2]"], [{ replies: [{}] }, '"replies[0]": expected an object with "ok" or "error"'],
        [{ open: { id: 1, x: "" } }, "open.x"], [{ pairs: [[epoch, 2]] }, "pairs[0][1]"], [[], "expected an object"], [Promise.resolve({}), "expected an object"],
        [{ when: "2021-02-30" }, "a date"], [{ when: "1" }, "a date"], [{ when: "2021-13-01" }, "a date"], [{ extra: new Map() }, "extra"],
      ] as const) expect(() => A.fromMap(map)).toThrow(message);`);
  });

  test("a missing key keeps the default, and undefined is left out", () => {
    project(
      code`
      // @geci mapper
      export class A {
        note?: string;
        list: number[] = [1];
        born?: Date;
        constructor(readonly name: string, readonly port: number = 80, public owner: string | null = "root") {}
      }
    `,
      flags,
    ).generate().run(`import { A } from "./a.js";
      expect(new A("a").toMap()).toStrictEqual({ list: [1], name: "a", port: 80, owner: "root" });
      expect(A.fromMap({ name: "", port: 0, owner: null })).toEqual(new A("", 0, null));
      expect(A.fromMap({ name: "a" }).list).not.toBe(A.fromMap({ name: "a" }).list);
      expect(() => A.fromMap({})).toThrow('Invalid "name": expected a string');
      expect(() => A.fromMap(Object.create({ name: "inherited" }))).toThrow('"name"');`);
  });
});

test("undefined in a collection becomes null, and comes back", () => {
  project(code`
    // @geci mapper
    export class A {
      list: (Date | undefined)[] = [undefined];
      byName: Map<string, number | undefined> = new Map([["a", undefined]]);
      some: Partial<Record<string, number>> = { a: undefined };
    }
  `).generate().run(`import { A } from "./a.js";
    expect(new A().toMap()).toStrictEqual({ list: [null], byName: { a: null }, some: {} });
    expect(A.fromMap(new A().toMap())).toEqual(new A());`);
});

test("__proto__ and constructor stay data", () => {
  project(code`
    // @geci mapper
    export class A {
      note?: string;
      /** @geci mapper as="__proto__" */
      odd: { polluted?: number } = {};
      /** @geci mapper as="constructor" */
      maker: string = "me";
      table: Record<string, number> = {};
    }
  `).generate().run(`import { A } from "./a.js";
    const text = '{"__proto__":{"polluted":1},"constructor":"me","table":{"__proto__":2,"constructor":3}}';
    const a = A.fromMap(JSON.parse(text));
    expect([JSON.stringify(a.toMap()), A.fromMap({}).maker, "polluted" in a.toMap()]).toEqual([text, "me", false]);`);
});

test("keys, as, unknownKeys and convert", () => {
  const made = project(
    {
      "url.ts":
        "export const url = { to: (value: URL): string => value.href, from: (text: string): URL => new URL(text) };",
      "a.ts": code`
      import { url } from "./url.js";
      // @geci mapper keys="kebab" unknownKeys="error"
      export class A {
        userID: number = 1;
        inner: { httpPort: number } = { httpPort: 1 };
        /** @geci mapper as="link" convert="url" */
        home: URL | null = new URL("https://example.test/");
        password: string = "p"; // @geci mapper skip
      }
      // @geci mapper
      export class B { userId: number = 1; }
    `,
    },
    { ...STRICT, lib: ["es2022", "dom"] },
  );
  made.generate({ generators: [mapper({ keys: (name) => `x_${name}` })] }).run(`import { A, B } from "./a.js";
    expect(new A().toMap()).toEqual({ "user-id": 1, inner: { "http-port": 1 }, link: "https://example.test/" });
    expect([A.fromMap({ link: "https://b.test/" }).home?.host, A.fromMap({ link: null }).home]).toEqual(["b.test", null]);
    expect(() => A.fromMap({ link: 1 })).toThrow('"link": expected a string');
    expect(() => A.fromMap({ password: "x" })).toThrow('"password": expected no such key');
    expect(() => A.fromMap({ inner: { "http-port": 1, z: 1 } })).toThrow('"inner.z"');
    expect(new B().toMap()).toEqual({ x_userId: 1 });`);
});

test("instances come from the constructor, the factory, or another generator's constructor", () => {
  project(
    code`
    // @geci mapper
    // @geci mapper id="twin" to="Plain" from="Plain"
    export class Bare { readonly name: string; size: number = 1; }
    export interface Plain { name: string }
    // @geci mapper
    // @geci builder
    export class Built { readonly name: string; readonly size: number = 1; }
    // @geci mapper
    // @geci record
    export class Point { readonly x: number = 0; readonly y: number; }
    // @geci mapper factory="of"
    export class Made {
      private constructor(readonly n: number) {}
      static of(n: number): Made { if (n < 0) throw new RangeError("negative"); return new Made(n); }
    }
    // @geci mapper
    export class Tuned {
      readonly port: number;
      constructor(options: { port: number }) { this.port = options.port; }
    }
    // @geci mapper
    export class Holder { made: Made[] = []; }
  `,
    STRICT,
  ).generate().run(`import { Bare, Built, Holder, Point, Tuned } from "./a.js";
    for (const type of [Bare, Built]) expect({ ...type.fromMap({ name: "n" }) }).toEqual({ name: "n", size: 1 });
    expect(Bare.fromPlain({ name: "n" }).toPlain()).toEqual({ name: "n" });
    expect(Point.fromMap({ y: 2 }).equals(Point.of({ y: 2 }))).toBe(true);
    expect(Tuned.fromMap({ port: 1 }).port).toBe(1);
    expect(() => Holder.fromMap({ made: [{ n: -1 }] })).toThrow(RangeError);`);
});

test("without strict initialisation, no constructor is added", () => {
  project("// @geci mapper\nexport class A { name: string; }", LOOSEST)
    .generate()
    .run(
      `import { A } from "./a.js"; expect([new A().toMap(), A.fromMap({ name: "n" }).name]).toStrictEqual([{}, "n"]);`,
    );
});

test("inherited state, generic classes and unions of classes, across files", () => {
  project(
    {
      "base.ts": code`
      // @geci mapper keys="upper"
      export class Base<T> {
        readonly #rowId: number;
        protected stamp: Date = new Date(0);
        cache?: T; // @geci mapper skip
        constructor(rowId: number) { this.#rowId = rowId; }
      }
      // @geci mapper keys="pascal"
      export class Cat extends Base<string> { readonly kind: "cat" = "cat"; }
      // @geci mapper keys="pascal"
      export default class Dog { readonly kind: "dog" = "dog"; }
      export type Pet = Cat | Dog;
    `,
      "a.ts": 'import type { Pet } from "./base.js";\n// @geci mapper\nexport class A { pets: Pet[] = []; }\n',
    },
    STRICTEST,
  ).generate().run(`import { A } from "./a.js"; import Dog, { Cat } from "./base.js";
    const map = { pets: [{ RowId: 3, Stamp: "2000-01-01T00:00:00.000Z", Kind: "cat" }, { Kind: "dog" }] };
    const a = A.fromMap(map);
    expect([a.pets[0] instanceof Cat, a.pets[1] instanceof Dog, a.toMap()]).toEqual([true, true, map]);
    expect(() => A.fromMap({ pets: [{ Kind: "rat" }] })).toThrow('"pets[0].Kind": expected "cat" or "dog"');`);
});

test("cycles come back, through whichever link can be assigned", () => {
  project(
    {
      "parent.ts":
        'import type { Child } from "./child.js";\n// @geci mapper\nexport class Parent { constructor(readonly children: Child[]) {} }\n',
      "child.ts":
        'import type { Parent } from "./parent.js";\n// @geci mapper\nexport class Child { parent?: Parent; }\n',
      "a.ts": code`
      export interface Tree { up?: Tree; down: Tree[] }
      // @geci mapper
      export class Ring { constructor(public next: Ring | null, public tree?: Tree) {} }
      // @geci mapper
      export class Fixed { constructor(readonly next: Fixed | null) {} }
    `,
    },
    STRICT,
  ).generate()
    .run(`import { Fixed, Ring, type Tree } from "./a.js"; import { Child } from "./child.js"; import { Parent } from "./parent.js";
    const parent = new Parent([new Child(), new Child()]);
    for (const child of parent.children) child.parent = parent;
    const map: any = parent.toMap();
    expect(map.children[1].parent).toBe(map);
    const again = Parent.fromMap(map);
    expect(again.children.map((child) => child.parent === again)).toEqual([true, true]);
    const child = Child.fromMap(parent.children[0]!.toMap());
    expect(child.parent?.children[0]).toBe(child);

    const tree: Tree = { down: [] };
    tree.down.push({ up: tree, down: [] });
    const ring = new Ring(null, tree);
    ring.next = new Ring(ring);
    const copy = Ring.fromMap(ring.toMap());
    expect([copy.next?.next === copy, copy.next === copy, copy.tree?.down[0]?.up === copy.tree]).toEqual([true, false, true]);

    const loop: any = {};
    loop.next = loop;
    expect(() => Fixed.fromMap(loop)).toThrow("a link that can be assigned");
    expect(Fixed.fromMap({ next: null }).next).toBe(null);`);
});

test.each([
  ["run?: (() => void)[];", "unmappable", "function"],
  ["later?: Promise<string>;", "unmappable", "Promise"],
  ["when?: Date | string;", "unmappable", "told apart"],
  ["either?: { a?: Date } | { a?: string };", "unmappable", "told apart"],
  ["deep?: { mark: symbol };", "unmappable", '"deep.mark"'],
  ["other?: Other;", "unmappable", "Other has no toMap"],
  ["_x = 1; x = 2;", "name-clash", '"x"'],
  ['lost?: import("not-installed").T[];', "unresolved-type", "does not resolve"],
  ["half?: Half;", "unresolved-type", "Half inherits"],
  ["constructor(seed: number) { void seed; }", "no-source", '"seed"'],
  ['/** @geci mapper convert="nope" */ n = 1;', "unknown-method", "nope"],
])("refuses %s", (member, code, words) => {
  const around = 'import type { Gone } from "gone";\ninterface Half extends Gone { n: number }\nclass Other { n = 1; }';
  const [first] = project(`// @geci mapper\nexport class A<T> {\n${member}\n}\n${around}`, STRICT).refuse();
  expect(places([first])[0]).toMatch(new RegExp(`^a.ts:3:\\d+ ${code}$`));
  expect(first.message).toContain(words);
});

test("private fields of a mapped base class, and nested types that are not exported", () => {
  project(
    {
      "base.ts": code`
      interface Hidden { when: Date; mode: Mode; more?: Hidden[] }
      enum Mode { Off, On }
      export interface Shown { hidden: Hidden[] }
      // @geci mapper
      export abstract class Base {
        #serialNo: bigint = 0n;
        private seen: Date[] = [];
        summary(): string { return this.#serialNo + " " + this.seen.length; }
      }
    `,
      "a.ts":
        'import { Base, type Shown } from "./base.js";\n// @geci mapper keys="snake"\nexport class A extends Base { shown?: Shown; }\n',
    },
    STRICT,
  ).generate().run(`import { A } from "./a.js";
    const when = "2000-01-01T00:00:00.000Z";
    const map = { serial_no: "7", seen: [when], shown: { hidden: [{ when, mode: 1, more: [{ when, mode: 0 }] }] } };
    expect([A.fromMap(map).toMap(), A.fromMap(map).summary(), A.fromMap({}).summary()]).toEqual([map, "7 1", "0 0"]);
    expect(() => A.fromMap({ serial_no: 7 })).toThrow('"serial_no"');`);
});
