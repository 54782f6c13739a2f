import { expect, test } from "vitest";
import { STRICT } from "../support/compiler.js";
import { code, places, project } from "../support/project.js";

test("a copy has all the state, its own collections and its own arrow functions", () => {
  const source = code`
    let made = 0;
    /** @geci cloner */
    export class A {
      readonly id = ++made;
      readonly #key: number = made * 10;
      items = [{ n: 1 }];
      nick?: string = "nick";
      label: string | null = "l";
      self = () => this;
      constructor(readonly name: string) {}
      key() { return this.#key; }
    }
  `;
  project(source, STRICT).generate().run(`import { A } from "./a.js";
    const a = new A("a");
    const copy = a.copy();
    expect([copy.id, copy.key(), copy.self() === copy, copy.items === a.items, copy.items[0] === a.items[0]]).toEqual([1, 10, true, false, true]);
    const changed = a.withName("b").withLabel(null).withKey(5).withId(7);
    expect([changed.name, changed.label, changed.key(), changed.id, a.name, a.label]).toEqual(["b", null, 5, 7, "a", "l"]);
    delete a.nick;
    expect(a.copy().nick).toBe(undefined);
  `);
});

test("subclasses stay themselves and keep inherited #private state, tagged or not", () => {
  const files = {
    "base.ts":
      "/** @geci cloner */\nexport class Base {\n  #secret = 0;\n  constructor(public name: string) {}\n  secret() { return this.#secret; }\n}\n",
    "a.ts":
      'import { Base } from "./base.js";\n/** @geci cloner */\nexport class Tagged extends Base {\n  constructor(readonly size: number) { super("t"); }\n}\n',
  };
  project(files, STRICT).generate().run(`import { Tagged } from "./a.js"; import { Base } from "./base.js";
    class Plain extends Base { extra = 1; }
    const plain: Plain = Object.assign(new Plain("p"), { extra: 2 }).withSecret(3).withName("q");
    const tagged: Tagged = new Tagged(1).withSecret(4).withName("n").withSize(2);
    expect([plain instanceof Plain, { ...plain }, plain.secret()]).toEqual([true, { name: "q", extra: 2 }, 3]);
    expect([tagged instanceof Tagged, { ...tagged }, tagged.secret()]).toEqual([true, { name: "n", size: 2 }, 4]);
  `);
});

test("a wither of an immutable class goes through its constructor", () => {
  const source = code`
    /** @geci cloner cloneMethod=clone */
    export class Square {
      readonly area: number;
      constructor(readonly side: number) { if (side < 0) throw new RangeError("negative"); this.area = side * side; Object.freeze(this); }
    }
    /** @geci cloner */
    export class Price { cents: number; constructor(euros: number) { this.cents = euros * 100; } }
  `;
  project(source, STRICT).generate().run(`import { Price, Square } from "./a.js";
    expect([new Square(2).withSide(3).area, new Square(2).clone().area, new Price(2).copy().cents]).toEqual([9, 4, 200]);
    expect(() => new Square(2).withSide(-1)).toThrow("negative");
  `);
});

test("a deep copy of a parent and its children points to the copies", () => {
  const source = code`
    /** @geci cloner deep */
    export class Parent { readonly children: Child[] = []; }
    /** @geci cloner deep */
    export class Child { sibling: Child | undefined; constructor(readonly parent: Parent) {} }
  `;
  project(source, STRICT).generate().run(`import { Child, Parent } from "./a.js";
    const parent = new Parent();
    const [one, two] = [new Child(parent), new Child(parent)];
    [one.sibling, two.sibling] = [two, one];
    parent.children.push(one, two);
    const copy = parent.copy();
    expect(copy.children.map((child) => [child.parent === copy, parent.children.includes(child), child.sibling?.sibling === child])).toEqual(Array(2).fill([true, false, true]));
    const child = one.copy();
    expect([child.parent === parent, child.parent.children[0] === child, parent.copy() === copy]).toEqual([false, true, false]);
  `);
});

test("what a deep copy must share draws a warning", () => {
  const made = project(
    "class Lock { open() {} }\n// @geci cloner deep\nexport class A {\n  lock = new Lock();\n}\n",
    STRICT,
  ).generate();
  expect(places(made.warnings)).toEqual(["a.ts:4:3 shared-state"]);
});

test.each([
  ["cloneMethod=n", "n = 1;", "1:29 name-clash"],
  ["cloneMethod=make", "make(size: number) { return size; }", "1:29 name-clash"],
  ["cloneMethod=constructor", "n = 1;", "1:29 name-clash"],
  ["", "n = 1;\n  withN = 2;", "3:3 name-clash"],
  ["", "#n: number;\n  constructor(text: string) { this.#n = text.length; }", "4:15 unreachable"],
])("cloner %s on %j is refused", (options, body, place) => {
  expect(places(project(`// @geci cloner ${options}\nexport class A {\n  ${body}\n}\n`, STRICT).refuse())).toEqual([
    `a.ts:${place}`,
  ]);
});
