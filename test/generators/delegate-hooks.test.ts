// A wrapper that adds a rule: around, rewrap, and the ways to reach the inner object.
import { describe, expect, test } from "vitest";
import { STRICT } from "../support/compiler.js";
import { places, project } from "../support/project.js";
import { scenarios } from "../support/state/scenarios.js";

const DB = `
  export class Db {
    limit = 1;
    constructor(readonly name = "db") {}
    get root(): Db { return new Db("root"); }
    run(sql: string, times?: number): string { return \`\${this.name}:\${sql}:\${times}\`; }
    fork(name: string): Db { return new Db(name); }
    async later(): Promise<Db> { return new Db("later"); }
    find(name: string): Db | undefined { return name ? new Db(name) : undefined; }
    all(): readonly Db[] { return [new Db("one")]; }
  }`;

const guarded = (type, more = "") => `
  /** @geci delegate to="#inner" around="#guard" rewrap="#wrap" ${more} */
  class A {
    readonly #inner: ${type};
    constructor(inner: ${type}, readonly calls: unknown[] = []) { this.#inner = inner; }
    #guard<T>(name: string, call: () => T, args: readonly unknown[]): T {
      this.calls.push([name, ...args]);
      return call();
    }
    #wrap(inner: ${type}): A { return new A(inner, this.calls); }
  }`;

const CASES = {
  "every call is guarded, also on a result": `import { Db } from "./db.js"; ${guarded("Db")}
    const made = new A(new Db());
    expect([made.fork("f").run("q"), made.run("r", 2), made.calls]).toEqual(["f:q:undefined", "db:r:2", [["fork", "f"], ["run", "q"], ["run", "r", 2]]]);
    const results: (A | undefined)[] = [made.root, made.find("x"), made.all()[0], made.find("")];
    expect(results.map((result) => result instanceof A)).toEqual([true, true, true, false]);
    const later: Promise<A> = made.later();
    void later;`,
  "overloads, function properties and optional methods are guarded": `
    interface Port { send(text: string): number; send(code: number): number; close: (why: string) => Port; peek?(): Port; other?(): void }
    ${guarded("Port")}
    const port: Port = { send: () => 1, close: () => port, peek: () => port };
    const made = new A(port);
    expect([made.send(2), made.close("w") instanceof A, made.peek?.() instanceof A, made.other]).toEqual([1, true, true, undefined]);
    expect(made.calls).toEqual([["send", 2], ["close", "w"], ["peek"]]);`,
  "parameters named like the generated code's own words": `
    interface Port { send(name: string, call: number, result: string, ...args: number[]): Port | null; all(item: number, found: number): Port[] }
    ${guarded("Port")}
    const port: Port = { send: () => null, all: () => [port] };
    const made = new A(port);
    expect([made.send("n", 1, "r", 2), made.all(1, 2)[0] instanceof A, made.calls[0]]).toEqual([null, true, ["send", "n", 1, "r", 2]]);`,
  "a method that returns this gives the wrapper, or a new one": `
    class Chain { same(): this { return this; } other(): this { return new Chain() as this; } }
    ${guarded("Chain")}
    const made = new A(new Chain());
    expect([made.same() === made, made.other() === made, made.other() instanceof A]).toEqual([true, false, true]);`,
  "a type predicate and an assertion go through around": `
    interface Check { is(value: unknown): value is string; must(value: unknown): asserts value is string }
    ${guarded("Check")
      .replace(' rewrap="#wrap"', "")
      .replace(/#wrap\(.*/, "")}
    const made: A = new A({ is: (value): value is string => value === "", must() {} });
    const value: unknown = "";
    made.must(value);
    expect([value.length, made.is(1), made.calls.length]).toEqual([0, false, 2]);`,
  "around may take its own names, and the arguments as a rest": `import { Db } from "./db.js";
    /** @geci delegate to="#get" around="log" rewrap="" */
    class A {
      readonly #get = (): Db => new Db();
      seen: unknown[] = [];
      log<T>(name: keyof Db, call: () => T, ...args: unknown[]): T { this.seen = [name, args]; return call(); }
    }
    const made = new A();
    expect([made.run("q", 2), made.seen]).toEqual(["db:q:2", ["run", ["q", 2]]]);`,
  "around may retry": `
    /** @geci delegate around="retry" */
    class A {
      readonly #inner: { next(): number };
      constructor(inner: { next(): number }) { this.#inner = inner; }
      protected retry<R>(_: string, call: () => R): R { try { return call(); } catch { return call(); } }
    }
    let tries = 0;
    expect(new A({ next() { if (++tries < 2) throw new Error(); return tries; } }).next()).toBe(2);`,
  "a generic result is wrapped with its own type arguments": `
    interface Box<T> { get(): T; map<U>(change: (item: T) => U): Box<U> }
    const box = <T>(item: T): Box<T> => ({ get: () => item, map: (change) => box(change(item)) });
    /** @geci delegate rewrap="wrap" */
    class A<T> implements Box<T> {
      constructor(private readonly inner: Box<T>) {}
      private wrap<U>(inner: Box<U>): Box<U> { return new A(inner); }
    }
    const mapped = new A(box(1)).map(String);
    expect([mapped instanceof A, mapped.get().length]).toEqual([true, 1]);`,
  "a result that rewrap cannot reach draws the warning": `
    interface Port { open(): Port | false; pair(): [Port, number]; each(): Iterable<Port>; next(): Port }
    ${guarded("Port")} // warns: escaping-result
    const port: Port = { open: () => false, pair: () => [port, 1], each: () => [], next: () => port };
    expect(new A(port).open()).toBe(false);`,
  "two regions guard only some methods": `import { Db } from "./db.js";
    class A {
      constructor(private readonly inner: Db) {}
      #guard<T>(name: string, _: () => T): T { throw new Error(name); }
      #wrap(inner: Db): A { return new A(inner); }
      //<editor-fold id="delegate" rewrap="#wrap" methods="!name ~ /^run$/">
      //</editor-fold>
      //<editor-fold id="guarded" generator="delegate" around="#guard" methods="name ~ /^run$/">
      //</editor-fold>
    }
    expect(() => new A(new Db()).fork("f").run("q")).toThrow("run");`,
  "to is a method that is called each time, and only getters are forwarded": `import { Db } from "./db.js";
    /** @geci delegate to="#current()" only="getter" rewrap="" */
    class A { #count = 0; #current(): Db { return new Db(String(++this.#count)); } }
    const made = new A();
    expect([made.name, made.run("q"), made.limit]).toEqual(["1", "2:q:undefined", 1]);
    // @ts-expect-error it has no setter
    never(() => (made.limit = 2));`,
  "to is a path through a field, a getter and a method": `import { Db } from "./db.js";
    /** @geci delegate to="#props.pool.take.root" */
    class A { readonly #props = { pool: { take: (): Db => new Db() } }; }
    /** @geci delegate to="props.db" */
    class B { constructor(private readonly props: { db: Db }) {} }
    const db = new Db();
    new B({ db }).limit = 3;
    expect([new A().name, db.limit]).toEqual(["root", 3]);`,
  "an own method draws the warning": `import { Db } from "./db.js";
    /** @geci delegate */
    class A { readonly #db = new Db(); run(): string { return "no"; } } // warns: escaping-result
    expect(new A().fork("f")).toBeInstanceOf(Db);`,
  "this or undefined gives the wrapper": `
    class Cursor { at = 0; step(): this | undefined { return ++this.at < 2 ? this : undefined; } }
    /** @geci delegate */
    class A { readonly #cursor = new Cursor(); }
    const made = new A();
    expect([made.step() === made, made.step()]).toEqual([true, undefined]);`,
};

describe("with exact optional properties", () => scenarios(CASES, STRICT, { "db.ts": DB }));
describe("without them", () => scenarios(CASES, { ...STRICT, exactOptionalPropertyTypes: false }, { "db.ts": DB }));

test("promised results are the wrapper, or are wrapped", async () => {
  const made = project(
    `export class Link {
      async open(): Promise<this> { return this; }
      async maybe(): Promise<this | null> { return null; }
      async twin(): Promise<this> { return new Link() as this; }
      async next(): Promise<Link | undefined> { return new Link(); }
    }
    // @geci delegate
    export class Plain { readonly #link = new Link(); }
    ${guarded("Link").replace("class A", "export class A")}`,
    STRICT,
  ).generate();
  const { done } = made.run(`import { A, Link, Plain } from "./a.js";
    export const done = (async () => {
      const [plain, guarded] = [new Plain(), new A(new Link())];
      expect([(await plain.open()) === plain, await plain.maybe(), (await guarded.open()) === guarded]).toEqual([true, null, true]);
      await expect(plain.twin()).rejects.toThrow("twin() returned another object");
      return [await guarded.twin(), await guarded.next()].map((result) => result instanceof A && result !== guarded);
    })();`);
  expect(await done).toEqual([true, true]);
});

const wrapper = (options) => ({
  "db.ts": DB,
  "a.ts": `// @geci delegate ${options}
    export class A {
      db: Db = new Db();
      props: { db: Db; maybe?: Db; count: number } = { db: this.db, count: 1 };
      open(name: string): Db { return new Db(name); }
      loose(name: string, call: () => unknown): unknown { return [name, call()]; }
      numbered<T>(name: number, call: () => T): T { return name ? call() : call(); }
      eager<T>(_: string, call: (first: string) => T): T { return call(""); }
      counted<T>(_: string, call: () => T, __: number): T { return call(); }
      size(db: Db): number { return db.limit; }
    }
    import { Db } from "./db.js";`,
});

test("the warning names what escapes, and an empty rewrap accepts it", () => {
  const { warnings } = project(wrapper('to="db"'), STRICT).generate();
  expect(warnings.map(({ code, message }) => [code, message])).toEqual([
    ["escaping-result", expect.stringContaining("root, fork, later, find, all")],
  ]);
  expect(project(wrapper('to="db" rewrap=""'), STRICT).generate().warnings).toEqual([]);
});

const AROUND = "<T>(name: string, call: () => T, args?: readonly unknown[]): T";

test.each([
  ['to="bd"', "unknown-field", 'no field, getter or method "bd"'],
  ['to="props.bd"', "unknown-field", 'no field, getter or method "bd"'],
  ['to="open"', "unknown-field", "open(): Inner"],
  ['to="props.maybe"', "wrong-target", "may hold nothing"],
  ['to="props.maybe.root"', "wrong-target", "may hold nothing"],
  ['to="db" around="nothing"', "unknown-method", `nothing${AROUND}`],
  ['to="db" around="loose"', "unknown-method", `loose${AROUND}`],
  ['to="db" around="numbered"', "unknown-method", `numbered${AROUND}`],
  ['to="db" around="eager"', "unknown-method", `eager${AROUND}`],
  ['to="db" around="counted"', "unknown-method", `counted${AROUND}`],
  ['to="db" rewrap="nothing"', "unknown-method", "nothing(inner: Db): A"],
  ['to="db" rewrap="open"', "unknown-method", "open(inner: Db): A"],
  ['to="db" rewrap="size"', "unknown-method", "size(inner: Db): A"],
])("refuses %s", (options, code, words) => {
  const errors = project(wrapper(options), STRICT).refuse();
  expect(places(errors)).toEqual([expect.stringMatching(new RegExp(`^a.ts:1:\\d\\d ${code}`))]);
  expect(errors[0].message).toContain(words);
});
