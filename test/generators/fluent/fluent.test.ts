import fc from "fast-check";
import { expect, test } from "vitest";
import { LOOSEST, STRICT, STRICTEST } from "../../support/compiler.js";
import { code, places, project } from "../../support/project.js";
import { grammars, sequences } from "../../support/random-grammars.js";

const letters = (name, syntax) =>
  `// @geci fluent syntax="${syntax}"\nexport class ${name} {\n${[..."abc"].map((call) => `  ${call}(): void {}\n`).join("")}}\n`;
const interfaces = (text) => [...text.matchAll(/interface (\w+)/g)].map((match) => match[1]);

test("the compiler and the facade accept exactly the legal sequences", () => {
  const sample = fc.sample(grammars, { seed: 8, numRuns: 25 });
  const uses = sample.flatMap(({ prefix }, index) =>
    sequences(4)
      .filter((calls) => prefix.test(calls.slice(0, -1)))
      .map((calls) => {
        const chain = `all.G${index}.start()${[...calls].map((call) => `.${call}()`).join("")}`;
        return prefix.test(calls) ? `${chain};` : `// @ts-expect-error\nexpect(() => ${chain}).toThrow(TypeError);`;
      }),
  );
  expect(uses.length).toBeGreaterThan(400);
  project(sample.map(({ text }, index) => letters(`G${index}`, text)).join("\n"))
    .generate()
    .run(`import * as all from "./a.js";\n${uses.join("\n")}`);
});

test("a small change to the grammar renames few interfaces", () => {
  const namesFor = (syntax) => interfaces(project(letters("A", syntax)).generate().read());
  expect(namesFor("a b+ c a c")).toEqual(["AStart", "AAfterA", "AAfterB", "AAfterC", "AAfterCA"]);
  expect(namesFor("a b+ c a c b")).toEqual([...namesFor("a b+ c a c"), "AAfterAC"]);
  expect(namesFor("(b | a) c")).toEqual(namesFor("(a | b) c"));
});

test.each([
  ["the strictest flags", STRICTEST],
  ["no flags", LOOSEST],
])("overloads, parameters and docs under %s", (_, flags) => {
  const made = project(
    code`
    // @geci fluent syntax="(kw(string):Text:Words text | kw(number) count | kw()) | tag(Date) text | tag(RegExp) count | log* self"
    export class A {
      #seen: unknown[] = [];
      constructor();
      constructor(first: string);
      constructor(first?: string) { if (first) this.#seen.push(first); }
      /** By name. */
      kw(name: string): void;
      kw(index: number): void;
      kw(): string;
      kw(value?: string | number): string { this.#seen.push(value); return "bare"; }
      tag(when: Date): void;
      tag(like: RegExp): void;
      tag(_: Date | RegExp): void {}
      #log(level: number = 1, ...words: string[]): void { this.#seen.push(level, ...words); }
      private text(): string { return this.#seen.join(); }
      private count(): number { return this.#seen.length; }
      self(): this { return this; }
      all(): string { return this.text(); }
    }
  `,
    flags,
  ).generate();
  expect(made.read()).toMatch(/interface AStart \{\n {2}\/\*\* By name. \*\/\n {2}kw\(name: string\): Text;/);
  made.run(`import { A, type Words } from "./a.js";
    const words: Words = A.start("x").kw("y");
    expect([words.text(), A.start().kw(1).count(), A.start().kw().length, A.start().tag(/a/).count()]).toEqual(["x,y", 1, 4, 0]);
    expect(A.start().log().log(2, "w").self().all()).toBe("1,2,w");
    // @ts-expect-error that overload leads elsewhere
    expect(() => A.start().kw(1).text()).toThrow("A: text() cannot be called here, only count()");`);
});

test("a chain goes on with the instance, and the type arguments, that a method returns", () => {
  project(
    code`
    // @geci fluent syntax="map* (last | drop done)" start="of"
    export class Pipe<T extends {}> {
      private constructor(private readonly value: T) {}
      private map<U extends {}>(change: (value: T) => U): Pipe<U> { return new Pipe(change(this.value)); }
      private last(): T { return this.value; }
      private drop(): void {}
      private done() { return true; }
    }
  `,
    STRICT,
  ).generate().run(`import { Pipe } from "./a.js";
    const text: string = Pipe.of(2).map((n) => [n]).map((list) => list.join()).last();
    expect([text, Pipe.of(1).drop().done()]).toEqual(["2", true]);`);
});

test("a subclass has its own chain, over inherited and generated methods, which can branch", () => {
  project(
    code`
    // @geci fluent syntax="add total"
    // @geci cloner withers="false"
    export class Base {
      protected sum = 0;
      protected add(n: number): void { this.sum += n; }
      protected total(): number { return this.sum; }
    }
    // @geci fluent syntax="add+ total" cloner="copy"
    export class Many extends Base {
      constructor(first = 0) { super(); this.sum = first; }
    }
  `,
    STRICT,
  ).generate().run(`import { Many } from "./a.js";
    const trunk = Many.start(10).add(1);
    expect([trunk.add(2).total(), trunk.add(3).total(), trunk.total()]).toEqual([13, 14, 11]);`);
});

test("a method's type parameter stays apart from the class's of that name", () => {
  const source = code`
    export class Base<B> { protected peek<T>(_seen: T, _own?: B): void {} }
    // @geci fluent syntax="(note(T) | peek | map)* add* (done | pair)"
    export class Bag<T> extends Base<T> {
      private items: T[] = [];
      private note<T extends string>(_value: T): void {}
      private map<T>(make: () => T): Bag<T> { const bag = new Bag<T>(); bag.items = [make()]; return bag; }
      private add(item: T): void { this.items.push(item); }
      private done(): T[] { return this.items; }
      private pair<T>(other: T) { return { other, items: this.items }; }
    }
  `;
  project(source, STRICT).generate().run(`import { Bag } from "./a.js";
    const numbers: number[] = Bag.start<number>().note("a").peek(true, 1).add(1).done();
    const pair: { other: boolean; items: string[] } = Bag.start<number>().map(() => "a").add("b").pair(true);
    expect([numbers, pair]).toEqual([[1], { other: true, items: ["a", "b"] }]);
    // @ts-expect-error it holds numbers
    never(() => Bag.start<number>().note("a").add("b"));`);
});

test.each([
  ["the strictest flags", STRICTEST],
  ["no flags", LOOSEST],
])("a parameter of the class's type takes a chain under %s", (_, flags) => {
  const source = code`
    // @geci fluent syntax="(item | one | maybe | rest | list | same | either | raw)+ done"
    export class Tree<T> {
      #parts: unknown[] = [];
      constructor(parent?: Tree<T>) { if (parent) this.#parts.push(parent.#parts); }
      item(value: T): void { this.#parts.push(value); }
      one<U>(inner: Tree<U>, change: (value: U) => T): void { this.#parts.push((inner.#parts as U[]).map(change)); }
      maybe(inner?: Tree<T>): void { this.#parts.push(inner && inner.#parts); }
      rest(label: string, ...inner: Tree<T>[]): void { this.#parts.push(label, ...inner.map((tree) => tree.#parts)); }
      list(inner: readonly Tree<T>[]): void { this.#parts.push(inner.length ? inner.map((tree) => tree.#parts) : inner); }
      same(inner: this): void { this.#parts.push(inner.#parts); }
      either(inner: Tree<T> | string | (() => string)): void { this.#parts.push(inner instanceof Tree ? inner.#parts : inner); }
      raw(value: unknown): void { this.#parts.push(value); }
      done(): unknown[] { return this.#parts; }
    }
  `;
  project(source, flags).generate().run(`import { Tree } from "./a.js";
    const start = () => Tree.start<number>();
    const leaf = start().item(1);
    expect(start().one(Tree.start<string>().item("ab"), (text) => text.length).maybe().maybe(leaf).done()).toEqual([[2], undefined, [1]]);
    expect(start().rest("r", leaf, new Tree()).list([leaf, start()]).done()).toEqual(["r", [1], [], [[1], []]]);
    expect(Tree.start(leaf).same(leaf).either(leaf).either("s").done()).toEqual([[1], [1], [1], "s"]);
    expect(new Proxy(start(), {}).maybe(new Proxy(leaf, {})).done()).toEqual([[1]]);
    const none: Tree<number>[] = [];
    const [raw, list] = start().raw(leaf).list(none).done();
    expect([raw === leaf, list === none]).toEqual([true, true]);
    // @ts-expect-error a chain of strings
    never(() => start().maybe(Tree.start<string>().item("a")));`);
});

test("always gives every state a method, and the chain stays where it is", () => {
  const source = code`
    // @geci fluent syntax="a b size done" always="toString,size,note,copy"
    export class A {
      text: string = "";
      a(): void { this.text += "a"; }
      b(): void { this.text += "b"; }
      note(text: string): void { this.text += text; }
      copy(): A { return Object.assign(new A(), this); }
      size(): number { return this.text.length; }
      done(): string { return this.text; }
      toString(): string { return "<" + this.text + ">"; }
    }
  `;
  project(source).generate().run(`import { A } from "./a.js";
    const trunk = A.start().note("1").a();
    const size: number = trunk.size();
    expect([trunk.copy().note("2").b().size().done(), String(trunk), size, A.start().size()]).toEqual(["1a2b", "<1a>", 2, 0]);
    // @ts-expect-error a note is no step
    expect(() => A.start().note("1").b()).toThrow("b() cannot be called here");`);
  expect(places(project(letters("A", 'a b" always="d')).refuse())).toEqual(["a.ts:1:38 unknown-method"]);
});

test("a promise in the middle of a chain draws a warning", () => {
  const made = project(
    '// @geci fluent syntax="a b"\nexport class A {\n  async a(): Promise<void> {}\n  async b(): Promise<void> {}\n}\n',
  );
  expect(places(made.generate().warnings)).toEqual(["a.ts:3:3 lost-promise"]);
});

// The grammar starts at column 25.
test.each([
  ["a (b | ) c", 32, "malformed-grammar", "name"],
  ["a (b c", 31, "malformed-grammar", '")"'],
  ["a & & b", 29, "malformed-grammar", "name"],
  ["a, b", 26, "malformed-grammar", 'no character ","'],
  ["a (b ! c)", 30, "malformed-grammar", 'no character "!"'],
  ["a | 🙂", 29, "malformed-grammar", 'no character "🙂"'],
  ["a:A b", 27, "name-clash", 'cannot be called "A"'],
  [`a${" & b".repeat(9)}`, 27, "limit", "builder"],
  [`x = a & b & c; x x x${" & x".repeat(8)}`, 46, "limit", "builder"],
  ["", 25, "malformed-grammar", "name"],
  ["x = a;", 31, "malformed-grammar", "only rules"],
  ["x = a y; y = x?; x", 38, "malformed-grammar", "x > y > x"],
  ["a bb", 27, "unknown-method", 'Did you mean "b"?'],
  ["a b(string)", 27, "unknown-method", "b()"],
  ["a:S b:S c", 31, "name-clash", "two states"],
  ["a b:S", 29, "name-clash", "Nothing may follow"],
  [`(a|b)* a ${"(a|b) ".repeat(20)}`, 25, "limit", "1000 states"],
])("refuses %j", (syntax, column, code, words) => {
  const errors = project(letters("A", syntax)).refuse();
  expect(places(errors)).toEqual([`a.ts:1:${column} ${code}`]);
  expect(errors[0].message + errors[0].remedy).toContain(words);
});

test("refuses overloads that look alike at run time, where one ends the chain", () => {
  const source =
    '// @geci fluent syntax="a(Date) | a(RegExp) a"\nexport class A {\n  a(x: Date): void;\n  a(x: RegExp): void;\n  a(_: object): void {}\n}\n';
  expect(places(project(source).refuse())).toEqual(["a.ts:1:25 ambiguous-overload"]);
});
