import { expect, test } from "vitest";
import { STRICT } from "../support/compiler.js";
import { code, places, project } from "../support/project.js";

test("three primitives get three comparisons and nothing else", () => {
  const text = project("// @geci equals\nexport class A {\n  other = '';\n  value = true;\n  #id = 1n;\n}\n", STRICT)
    .generate()
    .read();
  expect(/ {2}equals[^]*?\n {2}}\n/.exec(text)[0]).toBe(
    [
      "  equals(other: unknown): boolean {",
      "    if (!(other instanceof A) || other.constructor !== this.constructor) return false;",
      "    return this.other === other.other && this.value === other.value && this.#id === other.#id;",
      "  }\n",
    ].join("\n"),
  );
});

test("a class and its subclass agree about each other", () => {
  const source = code`
    /** @geci equals subclass */
    export class Point { #x = 1; move() { this.#x++; return this; } }
    export class Plain extends Point {}
    /** @geci equals */
    export class Colored extends Point { color = "red"; }
  `;
  project(source, STRICT).generate().run(`import { Colored, Plain, Point } from "./a.js";
    const all = [new Point(), new Plain(), new Colored(), new Colored(), new Colored().move()];
    expect(all.map((a) => all.map((b) => Number(a.equals(b))).join(""))).toEqual(["11000", "11000", "00110", "00110", "00001"]);
    expect([all[0]?.hashCode() === all[1]?.hashCode(), all[2]?.hashCode() === all[4]?.hashCode(), all[0]?.equals(null)]).toEqual([true, false, false]);
  `);
});

test("a parent and child that point to each other compare, hash and print, also through hand-written code", () => {
  const files = {
    "a.ts":
      'import type { Child } from "./b.js";\n// @geci equals\n// @geci toString\nexport class Parent {\n  name = "p";\n  children: Child[] = [];\n}\n',
    "b.ts": code`
      import type { Parent } from "./a.js";
      export class Child {
        constructor(readonly parent: Parent, readonly age: number) { parent.children.push(this); }
        equals(other: Child): boolean { return this.age === other.age && this.parent.equals(other.parent); }
        hashCode(): number { return this.parent.hashCode(); }
        toString(): string { return \`child of \${String(this.parent)}\`; }
      }
    `,
  };
  project(files, STRICT).generate().run(`import { Parent } from "./a.js"; import { Child } from "./b.js";
    const [a, b, c] = [1, 1, 2].map((age) => new Child(new Parent(), age).parent) as [Parent, Parent, Parent];
    expect([a.equals(b), a.equals(c), a.equals(b), a.hashCode() === b.hashCode()]).toEqual([true, false, true, true]);
    expect([String(a), String(a)]).toEqual(Array(2).fill("Parent(name=p, children=[child of [Circular]])"));
  `);
});

test("a type parameter goes by its value, a cycle in plain data ends, and the rest goes by identity", () => {
  const source = code`
    export interface Ring { next?: Ring }
    /** @geci equals hashFilter="!name ~ /note/" */
    export default class Box<T> { note = ""; late!: Date; constructor(readonly item: T, readonly ring: Ring = {}, readonly lock?: WeakSet<object>) {} }
  `;
  project(source, STRICT).generate().run(`import Box, { type Ring } from "./a.js";
    const ring = (): Ring => { const made: Ring = {}; return (made.next = made); };
    expect([new Box([new Date(0)], ring()).equals(new Box([new Date(0)], ring())), new Box(1).equals(new Box(2))]).toEqual([true, false]);
    expect(new Box(1, {}, new WeakSet()).equals(new Box(1, {}, new WeakSet()))).toBe(false);
    expect(Object.assign(new Box(1), { note: "n" }).hashCode()).toBe(new Box(1).hashCode());
  `);
  project("// @geci equals\nexport default class { n = 1; }\n", STRICT)
    .generate()
    .run('import A from "./a.js"; expect(new A().equals(new A())).toBe(true);');
});

test.each(["equals", "toString", "cloner", "fields"])(
  "%s refuses a base class's state that it cannot reach",
  (name) => {
    const [error, ...more] = project(
      `class Base {\n  #n = 1;\n  next() { return this.#n++; }\n}\n// @geci ${name}\nexport class A extends Base {}\n`,
      STRICT,
    ).refuse();
    expect([places([error]), more]).toEqual([["a.ts:2:3 unreachable"], []]);
    expect(error.remedy).toMatch(/protected.*Base.*skip/);
  },
);

test.each(["equals", "toString", "cloner"])("%s refuses a class whose state is inside a Map", (name) => {
  expect(places(project(`// @geci ${name}\nexport class A extends Map<1, 2> {}\n`, STRICT).refuse())).toEqual([
    "a.ts:1:4 unreachable",
  ]);
});
