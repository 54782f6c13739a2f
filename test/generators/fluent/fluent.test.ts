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
  ["a & b", 27, "malformed-grammar", '"&"'],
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
