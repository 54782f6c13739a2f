// Work is counted, not timed.
import { expect, test } from "vitest";
import { STRICT } from "../../support/compiler.js";
import { code, project } from "../../support/project.js";
import { scenarios } from "../../support/state/scenarios.js";

scenarios({
  "a long chain of instances is compared and copied": code`
    // @geci equals
    // @geci cloner deep
    class Link { constructor(public value: number, public next: Link[]) {} }
    const chain = (last: number) => Array.from({ length: 30_000 }).reduce<Link>((next, _, n) => new Link(n, [next]), new Link(last, []));
    const [head, end] = [chain(0), (link: Link) => { while (link.next[0]) link = link.next[0]; return link; }];
    const copy = head.copy();
    expect([head.equals(copy), head.equals(chain(1)), end(copy) === end(head)]).toEqual([true, false, false]);
  `,
  "a long chain of plain data is compared and copied": code`
    // @geci equals
    // @geci cloner deep
    export type List = { kind: "end"; n: number } | { kind: "cell"; next?: List };
    // @geci equals
    class Holder { constructor(readonly held: unknown) {} }
    const chain = (n: number) => Array.from({ length: 30_000 }).reduce<List>((next) => ({ kind: "cell", next }), { kind: "end", n });
    expect([listEquals(chain(0), copyList(chain(0))), listEquals(chain(0), chain(1))]).toEqual([true, false]);
    expect([new Holder(chain(0)).equals(new Holder(chain(0))), new Holder(chain(0)).equals(new Holder(chain(1)))]).toEqual([true, false]);
  `,
  "long chains that differ only at their ends are matched in a set": code`
    // @geci equals
    class Node { constructor(readonly value: number, readonly next: Set<Node>) {} }
    const chain = (last: number) => Array.from({ length: 500 }).reduce<Node>((next) => new Node(0, new Set([next])), new Node(last, new Set()));
    const of = (...lasts: number[]) => new Node(0, new Set(lasts.map(chain)));
    expect([of(1, 2, 3).equals(of(1, 2, 3)), of(1, 2, 3).equals(of(3, 1, 2)), of(1, 2, 3).equals(of(1, 2, 2))]).toEqual([true, true, false]);
  `,
  "a dense graph is compared and printed once": code`
    let reads = 0;
    // @geci equals
    // @geci toString
    class Person { friends: Person[] = []; constructor(readonly id: number) {}
      /** @geci equals */
      get age(): number { return reads++ * 0; } }
    const crowd = () => { const all = Array.from({ length: 30 }, (_, id) => new Person(id)); for (const one of all) one.friends = all; return all[0] as Person; };
    expect([crowd().equals(crowd()), reads < 5000, String(crowd()).length < 20_000]).toEqual([true, true, true]);
    const [shared, parent] = [new Person(1), new Person(2)];
    parent.friends = [shared, shared];
    expect(String(parent)).toBe("Person(friends=[Person(friends=[], id=1), Person(friends=[], id=1)], id=2)");
  `,
  "maps and sets of objects are matched in one pass": code`
    let reads = 0;
    class Money { constructor(readonly cents: number) {} equals(other: Money) { reads++; return other.cents === this.cents; } }
    // @geci equals
    class Prices { constructor(readonly byPrice: Map<Money, string>) {} }
    const entries = () => Array.from({ length: 1000 }, (_, n) => [new Money(n), "a"] as const);
    expect([new Prices(new Map(entries())).equals(new Prices(new Map(entries()))), reads]).toEqual([true, 1000]);
  `,
});

test("a finite type is followed however deep it is", () => {
  const chain = Array.from({ length: 1200 }, (_, n) => `export interface T${n} { next?: T${(n + 1) % 1200} }`);
  const source = `${chain.join("\n")}
    interface Box<T> { held: T }
    // @geci mapper
    // @geci equals
    export interface A { t: T0; deep: ${"Box<".repeat(40)}Date${">".repeat(40)} }`;
  const made = project(source, STRICT);
  expect(made.geci().generate()).toBe(true);
  expect(made.read()).toContain("function readT1199(");
});

test.each(["next: Nest<T[]>", "a: Nest<T[]>; b: Nest<[T]>; c: Nest<{ c: T }>; d: Nest<Set<T>>"])(
  "a type that expands, as by %s, is refused by the mapper alone",
  (members) => {
    const source = (tag) =>
      `export interface Nest<T> { value: T; ${members} }\n// @geci ${tag}\nexport interface A { nest?: Nest<string> }\n`;
    for (const tag of ["equals", "cloner deep"]) expect(project(source(tag), STRICT).generate().compile()).toEqual([]);
    const [error, ...more] = project(source("mapper"), STRICT).refuse();
    expect([error.line, error.message, error.remedy, more]).toEqual([
      3,
      expect.stringContaining("Nest keeps"),
      expect.stringContaining("skip"),
      [],
    ]);
  },
);

test("an obstacle in a type that holds itself with larger arguments is one error", () => {
  const source = `interface Filter<T> { where?: () => boolean; held?: T; and?: Filter<{ id: T }>[] }
/** @geci mapper */
export interface Query { filter: Filter<string> }`;
  expect(
    project(source)
      .refuse()
      .map(({ message }) => message),
  ).toEqual(['"filter.where" cannot be mapped: it holds a function.']);
});

test("convert follows a long chain of types, and stops at one that expands without end", () => {
  const chain = (name, last) =>
    Array.from(
      { length: 300 },
      (_, n) => `export interface ${name}${n} { next?: ${n < 299 ? `${name}${n + 1}` : last} }\n`,
    ).join("");
  const source = `${chain("A", "string")}${chain("B", "Date")}// @geci convert\nexport function toB(a: A0): B0;\n`;
  project(source, STRICT).generate().run(`import { toB } from "./a.js";
    const nested = (value: unknown): any => Array.from({ length: 300 }).reduce((next) => ({ next }), value);
    expect(toB(nested("2020-01-02T00:00:00Z"))).toEqual(nested(new Date("2020-01-02T00:00:00Z")));
    expect(() => toB(nested("yesterday"))).toThrow(\`"\${Array(300).fill("next").join(".")}"\`);
  `);

  const endless = ["A", "B"].map(
    (name) => `interface ${name}<T> { value: T; left?: ${name}<T[]>; right?: ${name}<Set<T>> }\n`,
  );
  const errors = project(
    `${endless.join("")}// @geci convert\nexport function toB(a: A<number>): B<number>;\n`,
    STRICT,
  ).refuse();
  expect(errors.map(({ code, message }) => `${code} ${message}`)).toEqual([
    expect.stringMatching(/^limit A keeps holding itself/),
  ]);
});

test.each([
  ["a discriminant", (n) => `kind: "k${n}"; `],
  ["keys of their own", () => ""],
])("convert finds each of many members that have %s", (_, tagOf) => {
  const union = (type) => Array.from({ length: 20 }, (_, n) => `{ ${tagOf(n)}at${n}: ${type} }`).join(" | ");
  const source = `export type From = number | ${union("Date")};\nexport type To = number | ${union("string")};\n// @geci convert\nexport function convert(value: From): To;\n`;
  project(source, STRICT).generate().run(`import { convert, type From } from "./a.js";
    expect(convert(5)).toBe(5);
    for (let n = 0; n < 20; n++) {
      const tag = ${tagOf(0) === "" ? "{}" : '{ kind: "k" + n }'};
      const given: unknown = { ...tag, ["at" + n]: new Date(n), secret: 1 };
      expect(convert(given as From)).toEqual({ ...tag, ["at" + n]: new Date(n).toISOString() });
    }
  `);
});
