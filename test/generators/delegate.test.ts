import { expect, test } from "vitest";
import { LOOSEST, STRICT, STRICTEST } from "../support/compiler.js";
import { code, places, project } from "../support/project.js";

test.each([
  ["the strictest flags", STRICTEST],
  ["no flags", LOOSEST],
  ["the newest library", { ...STRICTEST, lib: ["esnext"] }],
])("wrappers of Map, Set and an array under %s", (_, flags) => {
  project(
    code`
    export class Registry<V> implements Map<string, V> {
      readonly #entries: Map<string, V> = new Map(); // @geci delegate
    }
    // @geci delegate
    export class Tags<U> implements Set<U> {
      private readonly set: Set<U> = new Set();
    }
    // @geci delegate
    export class List<U, S> {
      private readonly items: (U | S)[] = [];
    }
  `,
    flags,
  ).generate().run(`import { List, Registry, Tags } from "./a.js";
    const registry = new Registry<number>();
    expect([registry.set("a", 1) === registry, new Map(registry), registry.size]).toEqual([true, new Map([["a", 1]]), 1]);
    // @ts-expect-error size has no setter
    never(() => (registry.size = 2));
    expect([...new Tags<number>().add(1).add(1)]).toEqual([1]);
    const list = new List<string, number>();
    list.push("a", 1, "a");
    const texts: string[] = list.filter((item): item is string => typeof item === "string");
    const flags: boolean[] = list.map((item) => item === 1);
    expect([texts, flags, list.lastIndexOf("a"), list.fill(0, 2) === list, list.splice(1)]).toEqual([["a", "a"], [false, true, false], 2, true, [1, 0]]);`);
});

test("a wrapper of EventEmitter", () => {
  project(
    code`
    import { EventEmitter } from "node:events";
    export class Bus implements EventEmitter {
      readonly #events: EventEmitter = new EventEmitter(); // @geci delegate
    }
  `,
    { ...STRICTEST, types: ["node"] },
  )
    .install("@types/node")
    .generate().run(`import { Bus } from "./a.js";
    const [bus, heard] = [new Bus(), [] as number[]];
    expect(bus.on("n", (n: number) => heard.push(n))).toBe(bus);
    bus.emit("n", 1);
    bus.removeAllListeners().emit("n", 2);
    expect(heard).toEqual([1]);`);
});

test("a wrapper of rxjs's Subject names its types by the package", () => {
  const made = project(code`
    import { Subject, type SubjectLike } from "rxjs";
    export class Channel<A> implements SubjectLike<A> {
      readonly #subject: Subject<A> = new Subject(); // @geci delegate
    }
  `)
    .install("rxjs")
    .generate();
  expect(made.read()).toContain('import type { Observable } from "rxjs";');
  expect(made.read()).not.toContain("import(");
  expect(made.read()).not.toMatch(/node_modules|rxjs\//);
  made.run(`import { map } from "rxjs"; import { Channel } from "./a.js";
    const [channel, heard] = [new Channel<number>(), [] as string[]];
    channel.pipe(map((n) => n.toFixed(1))).subscribe((text) => heard.push(text));
    channel.next(1);
    expect([heard, channel.observed]).toEqual([["1.0"], true]);`);
});

test("docs, predicates, own symbols, optional members and copies", async () => {
  const made = project(
    {
      "store.ts": code`
      export const inspect: unique symbol = Symbol();
      export interface Row { id: number }
      // @geci cloner withers="false"
      export class Store {
        /** Whether it takes queries. */
        open = true;
        label?: string;
        onClose?(): string;
        /** @deprecated Use find. */
        load(id: number, fresh = false): Row { return { id: fresh ? -id : id }; }
        isRow(value: unknown): value is Row { return value instanceof Object; }
        assertRow(value: unknown): asserts value is Row { if (!this.isRow(value)) throw new Error("no row"); }
        [inspect](): string { return "store"; }
        protected hidden(): void {}
      }
    `,
      "a.ts":
        'import { Store } from "./store.js";\n\nexport class A {\n  /** @geci delegate */\n  private readonly store = new Store();\n}\n',
    },
    STRICT,
  ).generate();
  await expect(made.read()).toMatchFileSnapshot("golden/delegate.ts");
  await expect(made.read("store.ts")).toMatchFileSnapshot("golden/store.ts");
  made.run(`import { A } from "./a.js"; import { inspect, Store } from "./store.js";
    const a: A = new A();
    a.label = "l";
    const value: unknown = { id: 1 };
    a.assertRow(value);
    expect([value.id, a.load(2), a[inspect](), a.onClose, a.label, a.copy() instanceof Store]).toEqual([1, { id: 2 }, "store", undefined, "l", true]);`);
});

test("to, as and methods choose what is forwarded, and a hand-written member wins", () => {
  project(
    code`
    export interface Sized { readonly size: number; clear(): void }
    // @geci delegate to="queue" methods="name ~ /^(push|pop)$/"
    export class A {
      /** @geci delegate as="Sized" methods="true" */
      readonly seen = new Set([1]);
      get queue(): number[] { return this.#queue; }
      readonly #queue: number[] = [];
      clear(): string { return "mine"; }
    }
  `,
    STRICT,
  ).generate().run(`import { A } from "./a.js";
    expect(Object.getOwnPropertyNames(A.prototype).sort()).toEqual(["clear", "constructor", "pop", "push", "queue", "size"]);
    expect([new A().size, new A().push(1), new A().clear()]).toEqual([1, 1, "mine"]);`);
});

test.each([
  ['to="a,b" methods="name ~ /^has$/"', "a = new Set();\nb = new Map();", "a.ts:4:1 name-clash"],
  ["", "a = 1;\nb = 2;", "a.ts:1:4 unknown-field"],
  ['to="c"', "a = 1;", "a.ts:1:23 unknown-field"],
  ["", "a?: Date;", "a.ts:3:1 wrong-target"],
  ["", 'a!: import("not-installed").T;', "a.ts:3:1 unresolved-type"],
  ['as="Nope"', "a = new Date();", "a.ts:1:23 unknown-type"],
])("refuses %s on %s", (options, members, place) => {
  expect(places(project(`// @geci delegate ${options}\nexport class A {\n${members}\n}`, STRICT).refuse())).toEqual([
    place,
  ]);
});

test("a signature that does not resolve never becomes any", () => {
  const files = {
    "b.ts": 'import type { Gone } from "gone";\nexport class B { get(): Gone { return 1; } }',
    "a.ts": 'import { B } from "./b.js";\n// @geci delegate\nexport class A { b = new B(); }',
  };
  expect(places(project(files, STRICT).refuse())).toEqual(["a.ts:3:1 unresolved-type"]);
});

test("a type from a file that does not parse is refused, not cut short", () => {
  const files = {
    "b.ts": "export interface B { a(): void; } b(): void }",
    "a.ts": 'import type { B } from "./b.js";\n// @geci delegate\nexport class A { b!: B; }',
  };
  expect(project(files, STRICT).refuse()).toMatchObject([
    { path: "a.ts", code: "syntax-error", message: expect.stringContaining("b.ts:1") },
  ]);
});

test("optional members of an interface that the wrapper implements", () => {
  project(code`
    export interface Store<T> { name?: string; readonly last?: T; flush?(n: number): number }
    export class Wrapper<T extends object> implements Store<T> {
      readonly #inner: Store<T>; // @geci delegate
      constructor(inner: Store<T>) { this.#inner = inner; }
    }
  `).generate().run(`import { Wrapper } from "./a.js";
    const inner = { base: 1, name: "a", flush(n: number) { return n + this.base; } };
    const wrapper = new Wrapper(inner);
    wrapper.name = "b";
    expect([inner.name, wrapper.last, wrapper.flush?.(2), new Wrapper({}).flush]).toEqual(["b", undefined, 3, undefined]);`);
});

test("a setter that takes another type than its getter gives", () => {
  project(code`
    class Inner { #n = 0; get n(): number { return this.#n; } set n(text: string) { this.#n = Number(text); } }
    // @geci delegate
    export class A { readonly #inner: Inner = new Inner(); }
  `)
    .generate()
    .run('import { A } from "./a.js"; const a = new A(); a.n = "2"; expect(a.n).toBe(2);');
});

test("a function in a property keeps its receiver, its own properties and its identity", () => {
  project(code`
    export interface Counter { next: () => number; reset?: () => void; signal: (() => number) & { label: string }; onTick: (() => void) | null }
    export class Real implements Counter {
      #count = 0;
      onTick: (() => void) | null = null;
      signal: Counter["signal"] = Object.assign(function (this: Real) { return this.#count; }, { label: "s" });
      next(): number { return ++this.#count; }
      reset(): void { this.#count = 0; }
    }
    // @geci delegate
    export class A implements Counter { readonly #inner: Counter = new Real(); }
    // @geci delegate
    export default class { readonly #inner: Counter = new Real(); }
  `).generate().run(`import B, { A } from "./a.js";
    for (const wrapper of [new A(), new B()]) {
      const { next } = wrapper;
      expect([wrapper.next(), next(), wrapper.next === next, wrapper.signal(), wrapper.signal.label]).toEqual([1, 2, true, 2, "s"]);
      wrapper.reset?.();
      expect([next(), wrapper.onTick]).toEqual([1, null]);
      const listener = () => {};
      wrapper.onTick = listener;
      expect(wrapper.onTick).toBe(listener);
    }`);
});

test("a wrapper follows the object that a this method returns, or throws", () => {
  project(code`
    export class Stack {
      readonly size: number;
      constructor(size = 0) { this.size = size; }
      push(): this { return new Stack(this.size + 1) as this; }
      stay(): this { return this; }
      clone(): this { return new Stack(this.size) as this; }
      grow(by: number): this;
      grow(by: string): this;
      grow(by: number | string): this { return new Stack(this.size + Number(by)) as this; }
      depth(): number;
      depth(size: number): this;
      depth(size?: number): number | this { return size === undefined ? this.size : (new Stack(size) as this); }
    }
    // @geci delegate
    export class Follows { #stack: Stack = new Stack(); }
    // @geci delegate
    export class Mocked { #stack: Stack = { size: 4, push() {} } as Stack; }
    // @geci delegate
    export class Fixed { readonly #stack: Stack = new Stack(); }
    // @geci delegate to="stack"
    export class Fresh { get stack(): Stack { return new Stack(); } }
  `).generate().run(`import { Fixed, Follows, Fresh, Mocked } from "./a.js";
    const follows = new Follows();
    expect([follows.push() === follows, follows.grow("2").size, follows.depth(7).depth()]).toEqual([true, 3, 7]);
    expect(new Mocked().push().size).toBe(4);
    expect(() => follows.clone()).toThrow("clone()");
    for (const wrapper of [new Fixed(), new Fresh()]) {
      expect([wrapper.stay() === wrapper, wrapper.depth()]).toEqual([true, 0]);
      expect(() => wrapper.push()).toThrow("push()");
      expect(() => wrapper.grow(1)).toThrow("grow()");
      expect(() => wrapper.depth(1)).toThrow("depth()");
    }`);
});

test("wrappers are equal where what they wrap is", () => {
  const wrapper = (head, type) =>
    `// @geci delegate\nexport ${head} {\n  readonly #inner: ${type};\n  constructor(inner: ${type}) { this.#inner = inner; }\n}\n`;
  const source = code`
    export class Id<T> {
      readonly #value: T;
      constructor(value: T) { this.#value = value; }
      equals(other: unknown): boolean { return other instanceof Id && other.#value === this.#value; }
    }
    export interface Typed { equals(other: Typed): boolean }
    export interface Held { equals: (other: unknown) => boolean }
  `;
  const wrappers = [
    wrapper("class A<T>", "Id<T>"),
    wrapper("class B", "Typed"),
    wrapper("class C", "Held"),
    wrapper("default class", "Id<number>"),
  ];
  project(source + wrappers.join("")).generate().run(`import D, { A, B, C, Id } from "./a.js";
    ${[..."ABCD"]
      .map(
        (name) => `{
      const [one, two] = [new ${name}(new Id(1)), new ${name}(new Id(2))];
      expect([one.equals(one), one.equals(new ${name}(new Id(1))), one.equals(two), one.equals(new Id(1))]).toEqual([true, true, false, true]);
    }`,
      )
      .join("\n")}`);
});
