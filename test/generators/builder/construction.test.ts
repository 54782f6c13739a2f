import { expect, test } from "vitest";
import { STRICT } from "../../support/compiler.js";
import { code, places, project, region } from "../../support/project.js";

test("parameters come first, then fields, through a hand-written setter where there is one", () => {
  const source = code`
    /** @geci builder validate=check */
    export class A {
      static readonly FIRST: A = A.builder().id(1).late("l").build();
      readonly kind = "a";
      readonly created: Date;
      readonly #key: number;
      #email = "";
      private _size = 0;
      late!: string;
      derived: string;
      private constructor(id: number, readonly limit = 10) { this.#key = id; this.created = new Date(0); this.derived = "d"; }
      setEmail(email: string): void { this.#email = email.toLowerCase(); }
      set size(size: number) { this._size = Math.max(0, size); }
      private check(): void { if (this.#key < 0) throw new RangeError("negative"); }
      toString(): string { return [this.#key, this.limit, this.#email, this._size, this.late, this.derived].join(); }
    }
  `;
  project(source, STRICT).generate().run(`import { A } from "./a.js";
    const a = A.builder().id(2).email("A@B").size(-1).late("x").build();
    expect([A.FIRST, a, a.toBuilder().limit(3).derived("e").build()].map(String)).toEqual(["1,10,,0,l,d", "2,10,a@b,0,x,d", "2,3,a@b,0,x,e"]);
    expect(() => a.toBuilder().id(-1).build()).toThrow("negative");
    expect(["kind", "created", "key"].filter((name) => name in A.builder())).toEqual([]);
  `);
});

test("toBuilder does not convert a value twice, and is left out where an input cannot be read back", () => {
  const source = code`
    // @geci builder
    export class A {
      readonly cents: number;
      constructor(cents: number) { this.cents = cents * 100; }
    }
    // @geci builder
    export class B {
      readonly cents: number;
      constructor(euros: number) { this.cents = euros * 100; }
    }
  `;
  project(source).generate().run(`import { A, B } from "./a.js";
    expect([new A(2).toBuilder().build().cents, new A(2).toBuilder().cents(200).build().cents]).toEqual([200, 20000]);
    expect("toBuilder" in new B(1)).toBe(false);
  `);
});

test("a readonly field that nothing sets is an input", () => {
  project("// @geci builder\nexport class A {\n  readonly id!: number;\n  constructor() {}\n}\n").generate()
    .run(`import { A } from "./a.js";
    expect(A.builder().id(4).build().id).toBe(4);
  `);
});

test("an options object is taken apart, and a key that is not given stays absent", () => {
  const source = code`
    export interface Settings { readonly host: string; port?: number }
    /** @geci builder */
    export class Client {
      readonly all: object;
      constructor(private readonly settings: Settings) { this.all = { port: 80, ...this.settings }; }
    }
    /** @geci builder */
    export class Pin { constructor(readonly point: { x: number }) {} }
  `;
  project(source, STRICT).generate().run(`import { Client, Pin } from "./a.js";
    const client = Client.builder().host("h").build();
    expect([client.all, client.toBuilder().port(1).build().all]).toEqual([{ host: "h", port: 80 }, { host: "h", port: 1 }]);
    expect(Pin.builder().point({ x: 1 }).build().point.x).toBe(1);
  `);
});

test("readonly defaults get a constructor that leaves new working", () => {
  project("// @geci builder\nexport class A {\n  readonly port: number = 80;\n}\n")
    .generate()
    .run('import { A } from "./a.js"; expect([new A().port, A.builder().port(1).build().port]).toEqual([80, 1]);');
});

test("a factory, a tagged overload and the widest overload are called", () => {
  const source = code`
    /** @geci builder factory=of */
    export class A<T> {
      note = "";
      private constructor(readonly items: T[]) {}
      static of<T>(item: T): A<T> { return new A([item]); }
    }
    export class B {
      constructor(text: string);
      /** @geci builder */
      constructor(count: number);
      constructor(readonly value: string | number) {}
    }
    /** @geci builder */
    export class C {
      constructor(x: number);
      constructor(x: number, y: number);
      constructor(readonly x: number, readonly y = 0) {}
    }
  `;
  project(source, STRICT).generate().run(`import { A, B, C } from "./a.js";
    expect({ ...A.builder<number>().item(1).note("n").build() }).toEqual({ items: [1], note: "n" });
    expect([B.builder().count(1).build().value, C.builder().x(1).y(2).build().y]).toEqual([1, 2]);
  `);
});

test("generated constructors chain through a generic, abstract family in several files", () => {
  const files = {
    "c.ts": code`
      const NONE = "none";
      /** @geci builder */
      export abstract class Entity<Id> {
        readonly id: Id;
        /** @geci builder default=NONE */
        readonly owner: string;
        #version = 1;
        labels: string[] = ["entity"];
        version(): number { return this.#version; }
      }
    `,
    "b.ts":
      'import { Entity } from "./c.js";\n/** @geci builder */\nexport class Animal<Food> extends Entity<number> {\n  readonly food: Food;\n}\n',
    "a.ts":
      'import { Animal } from "./b.js";\n/** @geci builder */\nexport class Dog extends Animal<"bone"> {\n  readonly breed: string;\n}\n',
  };
  project(files, STRICT).generate().run(`import { Dog } from "./a.js"; import { Animal } from "./b.js";
    const dog: Dog = Dog.builder().breed("pug").id(1).addLabels("dog").food("bone").version(2).build();
    expect([{ ...dog }, dog.version()]).toEqual([{ id: 1, owner: "none", labels: ["entity", "dog"], food: "bone", breed: "pug" }, 2]);
    expect({ ...dog.toBuilder().id(2).build() }).toEqual({ ...dog, id: 2 });
    const general: Animal<string> = dog;
    expect([general.food, Animal.builder<1>().id(1).food(1).build().food]).toEqual(["bone", 1]);
    // @ts-expect-error id is missing
    never(() => Dog.builder().breed("pug").food("bone").build());
  `);
});

const PACKAGE = {
  "node_modules/shop/package.json": { name: "shop", types: "index.d.ts" },
  "node_modules/shop/index.js":
    "exports.Item = class { #note = ''; tags = ['item']; constructor(name) { this.name = name; } get note() { return this.#note; } set note(n) { this.#note = n; } };",
  "node_modules/shop/index.d.ts": code`
    export interface Tax { rate: number }
    export declare class Item<Name extends string = string> {
      #private; private cache; readonly name: Name; tags: string[]; tax?: Tax;
      constructor(name: Name);
      get note(): string; set note(note: string);
    }
  `,
};

test("a package's class may be a base, or a target through for", () => {
  const files = {
    ...PACKAGE,
    "a.ts": `import { Item } from "shop";\n/** @geci builder */\nexport class Book extends Item {\n  pages = 1;\n}\n`,
    "b.ts": `import type { Item } from "shop";\n${region("builder", 'for="Item"', "")}`,
  };
  project(files, STRICT).generate().run(`import { Book } from "./a.js"; import { itemBuilder } from "./b.js";
    const book = Book.builder().name("b").pages(2).note("n").addTags("book").tax({ rate: 1 }).build();
    expect([{ ...book.toBuilder().build() }, book.note]).toEqual([{ name: "b", pages: 2, tags: ["item", "book"], tax: { rate: 1 } }, "n"]);
    const name: "pen" = itemBuilder<"pen">().name("pen").note("n").build().name;
    expect(name).toBe("pen");
  `);
});

test("a base class's private state that the builder cannot set draws a warning", () => {
  const made = project(
    "class Base {\n  #count = 0;\n  next() { return this.#count++; }\n}\n// @geci builder\nexport class A extends Base {\n  n = 1;\n}\n",
    STRICT,
  ).generate();
  expect(places(made.warnings)).toEqual(["a.ts:2:3 unreachable"]);
});

test("a class that another implements gets no toBuilder", () => {
  const made = project(
    "// @geci builder\nexport class A {\n  n = 1;\n}\nexport class Fake implements A {\n  n = 2;\n}\n",
    STRICT,
  ).generate();
  expect(made.compile()).toEqual([]);
});

test("interfaces, object types, functions and methods are targets", () => {
  const source = code`
    interface Base { id: number }
    /** @geci builder */
    export interface Mail<Body = string> extends Base { body: Body; "reply-to"?: string }
    /** @geci builder */
    export type Patch = Partial<Base> & { at: Date };
    /** @geci builder */
    export async function createUser<T>(name: string, extra?: T, role = "user") { return { name, extra, role }; }
    /** @geci builder */
    export const isBig = ({ size }: { size: unknown }): boolean => Number(size) > 1;
    export class Store<K = string> {
      /** @geci builder buildMethod=run */
      save<V>(key: K, value: V): this { this.saved = [key, value]; return this; }
      /** @geci builder */
      static open(path: string): string { return path; }
      saved: unknown;
    }
    export namespace Inner {
      /** @geci builder */
      export class Empty {}
    }
    /** @geci builder */
    export const Bag = class { size = 1; };
  `;
  const { done } = project(source, STRICT).generate()
    .run(`import { Bag, Inner, Store, createUserBuilder, isBigBuilder, mailBuilder, patchBuilder } from "./a.js";
    expect(mailBuilder().id(1).body("b").build()).toStrictEqual({ id: 1, body: "b" });
    expect(mailBuilder<1>().id(1).body(1).replyTo("r").build()["reply-to"]).toBe("r");
    expect([patchBuilder().at(new Date(0)).build(), isBigBuilder().size(2).build()]).toEqual([{ at: new Date(0) }, true]);
    expect([new Store().saveBuilder<number>().value(1).key("k").run().saved, Store.openBuilder().path("p").build()]).toEqual([["k", 1], "p"]);
    expect([Inner.Empty.builder().build() instanceof Inner.Empty, Bag.builder().size(2).build().size]).toEqual([true, 2]);
    export const done = createUserBuilder<number>().name("n").build();
  `);
  return expect(done).resolves.toEqual({ name: "n", role: "user" });
});

test("skip and the filter leave inputs out", () => {
  const source = code`
    /** @geci builder filter="public" */
    export class A {
      private cache = 0;
      /** @geci builder skip */
      hits = 0;
      constructor(/** @geci builder skip default="7" */ readonly id: number, readonly name: string, private mode = "m") {}
      all() { return [this.id, this.name, this.mode, this.cache]; }
    }
  `;
  project(source, STRICT).generate().run(`import { A } from "./a.js";
    expect([A.builder().name("n").build().all(), ["cache", "hits", "id", "mode"].filter((name) => name in A.builder())]).toEqual([[7, "n", "m", 0], []]);
  `);
});

test("a default of the wrong type is refused, and the line is shown", () => {
  const [error] = project(
    "// @geci builder\nexport class A {\n  /** @geci builder default=true */ n = 1;\n}\n",
    STRICT,
  ).refuse();
  expect(error).toMatchObject({
    code: "does-not-compile",
    message: expect.stringContaining("a.n = inputs.n ?? true;"),
  });
});

const tagged = (options, body, head = "") =>
  `${head}\n/** @geci builder ${options} */\nexport class A${head.includes("Base") ? " extends Base" : ""} {\n  ${body}\n}\n`;

test.each([
  ...["build", "merge", "fork", "then"].map((name) => [
    `an input named ${name}`,
    tagged("", `${name} = 1;`),
    "4:3 name-clash",
    /as=.*setterPrefix/,
  ]),
  ["an input named like an adder", tagged("", "tags = [1];\n  addTags = 1;"), "5:3 name-clash", /as=/],
  ["an input that every object has", tagged("setterPrefix=with", "_valueOf = 1;"), "4:3 name-clash", /as=/],
  ["two inputs with one name", tagged("", "_n = 1;\n  #n = 2;"), "5:3 name-clash", /as=.*skip/],
  [
    "overloads with no clear choice",
    tagged("", "constructor(a: 1);\n  constructor(b: 2);\n  constructor(_: number) {}"),
    "4:3 ambiguous-overload",
    /factory=/,
  ],
  [
    "an inherited field out of reach",
    tagged("", "n = 1;", "class Base { private id!: number; }"),
    "1:14 unreachable",
    /skip or filter=/,
  ],
  [
    "a base class's private field that nothing sets",
    tagged("", "n = 1;", "class Base { #id!: number; id() { return this.#id; } }"),
    "1:14 unreachable",
    /skip/,
  ],
  [
    "a private base constructor",
    tagged("", "n = 1;", "class Base { private constructor() {} }"),
    "2:5 unreachable",
    /factory=/,
  ],
  ["permissive with no empty value", tagged("strategy=permissive", "made: Date;"), "4:3 no-empty-value", /default=/],
  [
    "permissive on a literal union",
    tagged("strategy=permissive", 'kind: "a" | "b";'),
    "4:3 no-empty-value",
    /default=/,
  ],
  [
    "a factory that names no method",
    tagged("factory=craete", "static create() { return new A(); }"),
    "2:27 unknown-method",
    /Did you mean "create"/,
  ],
  [
    "a validate that names no method",
    tagged("validate=chek", "check() {}"),
    "2:28 unknown-method",
    /Did you mean "check"/,
  ],
  ["an asynchronous validate", tagged("validate=check", "async check() {}"), "2:28 unknown-method", /takes nothing/],
  [
    "a skipped input that is needed",
    tagged("", "/** @geci builder skip */ id: number;"),
    "4:29 option-conflict",
    /default=/,
  ],
  [
    "singular on no collection",
    tagged("", "/** @geci builder singular=one */ n = 1;"),
    "4:37 option-conflict",
    /Remove singular/,
  ],

  ["a builder's name that is taken", tagged("", "n = 1;", "class ABuilder {}"), "2:5 name-clash", /builderName=/],
  ["a union", "/** @geci builder */\ntype A = { a: 1 } | { b: 1 };\n", "2:1 wrong-target", /each of its object types/],
  [
    "an interface with a method",
    "/** @geci builder */\ninterface A {\n  run(): void;\n}\n",
    "3:3 wrong-target",
    /as a property/,
  ],
  ["a class with no name", "/** @geci builder */\nexport default class {}\n", "1:5 wrong-target", /Give it one/],
])("%s is refused", (_, source, place, remedy) => {
  const errors = project(source, STRICT).refuse();
  expect(places(errors)).toEqual([`a.ts:${place}`]);
  expect(errors[0].remedy).toMatch(remedy);
});
