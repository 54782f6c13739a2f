import { expect, test } from "vitest";
import { LOOSEST, STRICT } from "../support/compiler.js";
import { code, project } from "../support/project.js";

const TAGS = "// @geci equals\n// @geci toString\n// @geci fields";

/** Each value is made twice. Two are equal exactly when they are in one group. */
function expectGroups(wrap, groups) {
  const values = groups.flatMap((group, index) => group.map((make) => ({ make, index })));
  for (const a of values) {
    for (const b of values) {
      const [x, y, areEqual] = [wrap(a.make()), wrap(b.make()), a.index === b.index];
      const label = `${wrap}: ${a.make} and ${b.make}`;
      expect([x.equals(y), x.constructor.diff(x, y).length === 0], label).toEqual([areEqual, areEqual]);
      if (areEqual) expect(x.hashCode(), label).toBe(y.hashCode());
    }
  }
}

const holders = (types) =>
  Object.entries(types)
    .map(([name, type]) => `${TAGS}\nexport class ${name} { constructor(public held: ${type}) {} }`)
    .join("\n");

test.each([
  ["strict", STRICT],
  ["loose", LOOSEST],
])("what an interface holds is compared as what it is, under %s flags", (_, flags) => {
  const source = code`
    export interface Shape { name: string }
    export interface Drawn { draw(): void }
    export interface Sized { size: number; equals(other: Sized): boolean }
    export abstract class Figure { name = ""; }
    export class Opaque { name = "a"; }
    export class ById { constructor(public id: number, public name: string) {} equals(other: ById) { return other.id === this.id; } }
    export class Bound { name = "a"; constructor(public id: number) {} equals = (other: Bound) => other.id === this.id; }
  `;
  const types = {
    One: "Shape",
    Maybe: "Shape | string | undefined",
    Many: "Shape[]",
    Keyed: "Map<Shape, Set<Shape>>",
    Nested: "[{ inner?: Shape }, Record<string, Shape>]",
    Methods: "Drawn",
    Abstract: "Figure",
    Iterated: "Iterable<Shape>",
    Declared: "Sized",
  };
  const made = project(`${source}\n${holders(types)}\n`, flags).generate();
  const { a } = made.run('export * as a from "./a.js";');
  const [opaque, another, symbol, compare] = [new a.Opaque(), new a.Opaque(), Symbol(), (x, y) => x.id === y.id];
  const groups = [
    [() => ({ name: "a" }), () => ({ more: undefined, name: "a" }), () => ({ __proto__: null, name: "a" })],
    [() => ({ name: "a", radius: 1 }), () => ({ radius: 1, name: "a" })],
    [() => ({ name: "a", radius: 2 })],
    [() => ({ name: "a", [symbol]: 1 })],
    [() => ({ name: "a", ["__proto__"]: {} })],
    [() => ({ name: "a", equals: compare })],
    [() => opaque],
    [() => another],
    [() => new a.ById(1, "a"), () => new a.ById(1, "b")],
    [() => new a.ById(2, "a")],
    [() => new a.Bound(1)],
  ];
  for (const wrap of [
    (value) => new a.One(value),
    (value) => new a.Maybe(value),
    (value) => new a.Many([value]),
    (value) => new a.Keyed(new Map([[value, new Set([value])]])),
    (value) => new a.Nested([{ inner: value }, { key: value }]),
    (value) => new a.Methods(value),
    (value) => new a.Abstract(value),
    (value) => new a.Iterated([value]),
  ])
    expectGroups(wrap, groups);

  const [lenient, strict] = [{ equals: () => true }, { equals: (other) => other === strict }];
  expectGroups((value) => new a.Declared(value), [[() => lenient], [() => strict]]);
  expect(new a.One({ name: "a" }).hashCode()).not.toBe(new a.One({ name: "b" }).hashCode());
  expect(String(new a.Many([{ name: "a", radius: 1 }, opaque, { name: "a", toString: () => "own" }]))).toBe(
    "Many(held=[{name=a, radius=1}, Opaque(...), own])",
  );

  const ring = (name) => {
    const first = new a.One({ name });
    first.held.next = new a.One({ name, next: first });
    return first;
  };
  expectGroups((value) => value, [[() => ring("a")], [() => ring("b")]]);
  expect(String(ring("a"))).toBe("One(held={name=a, next=One(held={name=a, next=[Circular]})})");
});

test("built-in values go by content, whether the type names them or not", () => {
  const view = (...bytes) => new DataView(new Uint8Array([9, ...bytes]).buffer, 1);
  const kinds = {
    RegExp: [() => /a/g, () => /a/i, "/a/g"],
    URL: [() => new URL("file:///a"), () => new URL("file:///b"), "file:///a"],
    URLSearchParams: [() => new URLSearchParams("a=1"), () => new URLSearchParams("a=2"), "a=1"],
    ArrayBuffer: [() => new Uint8Array([1, 2]).buffer, () => new Uint8Array([1, 3]).buffer, "[1, 2]"],
    DataView: [() => view(1, 2), () => view(1), "[1, 2]"],
  };
  const types = Object.fromEntries(Object.keys(kinds).map((name) => [`${name}s`, `Set<${name} | null>`]));
  const typed = project(`${holders(types)}\n`, { ...STRICT, lib: ["es2022", "dom"] }).generate();
  const old = project(`${holders({ Open: "unknown" })}\n`, { ...STRICT, lib: ["es2017"], target: "es2017" }).generate();
  const [{ a }, { Open }] = [typed.run('export * as a from "./a.js";'), old.run('export { Open } from "./a.js";')];
  expect(typed.warnings).toEqual([]);
  for (const [name, [one, other, text]] of Object.entries(kinds)) {
    const wrap = (value) => new a[`${name}s`](new Set([value]));
    expectGroups(wrap, [[one], [other], [() => null]]);
    expect([String(wrap(one())), String(new Open(one()))]).toEqual([`${name}s(held=[${text}])`, `Open(held=${text})`]);
    expect(new Open(one()).hashCode()).not.toBe(new Open(other()).hashCode());
  }
  const all = Object.values(kinds).flatMap(([one, other]) => [[one], [other]]);
  expectGroups((value) => new Open(value), [...all, [() => "/a/g"], [() => [1, 2]]]);

  const transferred = new ArrayBuffer(1);
  structuredClone(transferred, { transfer: [transferred] });
  expect(String(new Open(transferred))).toBe("Open(held=[])");
});

test("Node's own URL goes by content too", () => {
  const source = `import type { URL as Imported } from "node:url";\n${holders({ Links: "[URL, Imported]" })}\n`;
  const made = project(source, { ...STRICT, types: ["node"] })
    .install("@types/node")
    .generate();
  const { Links } = made.run('export { Links } from "./a.js";');
  expectGroups((path) => new Links([new URL(path), new URL(path)]), [[() => "file:///a"], [() => "file:///b"]]);
  expect(made.warnings).toEqual([]);
});

test("a class expression and a local class that may be in a cycle can still be exported", () => {
  const source = code`
    export interface Point { x: number }
    export const Expression = /** @geci equals */ class { at: Point = { x: 1 }; };
    export function make() {
      /** @geci toString */
      class Local { at: Point = { x: 1 }; }
      return Local;
    }
  `;
  project(source, STRICT).generate().run(`import { Expression, make } from "./a.js";
    expect([new Expression().equals(new Expression()), String(new (make())())]).toEqual([true, "Local(at={x=1})"]);
  `);
});
