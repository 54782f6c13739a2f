// record and cloner: the properties of a field that holds the state, and a choice of members.
import { expect, test } from "vitest";
import { STRICT } from "../support/compiler.js";
import { places, project } from "../support/project.js";
import { scenarios } from "../support/state/scenarios.js";

const METHODS = 'import { methodsOf } from "./methods.js";';

scenarios(
  {
    "a generic record over frozen props": `${METHODS}
      interface Props<T> {
        readonly item: T;
        /** @geci record wither="setLevel" */
        readonly level?: number;
        readonly max_size: number | null;
      }
      /** @geci record of="#props" members="with,withers" names="camel" */
      class A<T> {
        readonly #props: Props<T>;
        constructor(props: Props<T>) { this.#props = Object.freeze(props); }
        show(): object { return this.#props; }
      }
      const first = new A({ item: "a", max_size: 1 });
      expect(first.setLevel(2).withItem("b").withMaxSize(null).show()).toEqual({ item: "b", level: 2, max_size: null });
      expect(first.with({ max_size: null }).with({}).show()).toStrictEqual({ item: "a", max_size: null });
      expect([first.show(), methodsOf(A)]).toEqual([{ item: "a", max_size: 1 }, "setLevel show with withItem withMaxSize"]);`,
    "a whole record over props has a constructor, getters and equality": `
      /** @geci record of="props" rename="url=URL" */
      class A { private readonly props: { url: string; tags: string[] }; }
      const made = A.of({ props: { url: "a", tags: ["t"] } }).withURL("b");
      expect([made.getURL(), made.equals(new A({ url: "b", tags: ["t"] })), Object.isFrozen(made)]).toEqual(["b", true, true]);
      expect(String(made)).toContain("b");`,
    "the other arguments of the constructor come along, and it validates": `
      /** @geci record of="props" members="withers" filter="name ~ /size/" */
      class A {
        constructor(readonly id: string, readonly props: { size: number; name: string }) {
          if (props.size < 0) throw new RangeError("negative");
        }
      }
      const made = new A("i", { size: 1, name: "n" });
      expect([made.withSize(2), "withName" in made]).toEqual([new A("i", { size: 2, name: "n" }), false]);
      expect(() => made.withSize(-1)).toThrow("negative");`,
    "a named validator checks a changed copy": `
      /** @geci record of="props" members="with,withers" validate="check" */
      class A {
        constructor(readonly props: { size: number }) {}
        private check(): void { if (this.props.size < 0) throw new RangeError("negative"); }
      }
      expect(() => new A({ size: 1 }).withSize(-1)).toThrow("negative");
      expect(() => new A({ size: 1 }).with({ size: -1 })).toThrow("negative");`,
    "a subclass stays one, with inherited props": `
      abstract class Base<P> { constructor(protected readonly props: P) {} }
      /** @geci record of="props" members="withers,getters" */
      class A extends Base<{ size: number }> {}
      class B extends A { readonly extra = 1; }
      const made: B = new B({ size: 1 }).withSize(2);
      expect([made instanceof B, made.getSize(), made.extra]).toEqual([true, 2, 1]);`,
    "a value derived from the props is made anew": `
      /** @geci cloner of="#props" members="withers" */
      class A {
        readonly #props: { size: number };
        readonly area: number;
        uses = 0;
        constructor(props: { size: number }) { this.#props = props; this.area = props.size ** 2; }
      }
      const made = new A({ size: 1 });
      made.uses = 5;
      expect([made.withSize(3).area, made.withSize(3).uses, made.area]).toEqual([9, 5, 1]);`,
    "a copy does not share the holder": `
      /** @geci cloner of="data" */
      class A { readonly data: { name: string; tags?: string[] } = { name: "a" }; }
      const first = new A();
      const [copy, changed] = [first.copy(), first.withName("b").withTags(["t"])];
      copy.data.name = "c";
      expect([first.data, changed.data]).toEqual([{ name: "a" }, { name: "b", tags: ["t"] }]);`,
    "a private constructor behind a factory": `
      /** @geci cloner of="props" members="withers" factory="create" */
      class A {
        private constructor(readonly props: { size: number }) {}
        static create(props: { size: number }): A { if (props.size < 0) throw new RangeError("negative"); return new A(props); }
      }
      expect(A.create({ size: 1 }).withSize(2).props).toEqual({ size: 2 });
      expect(() => A.create({ size: 1 }).withSize(-1)).toThrow("negative");`,
    "properties named like the generated code's own words": `
      /** @geci record of="props" members="with,withers" */
      class A { constructor(readonly props: { value: number; changes: string; "a-b": boolean; default?: string | undefined }) {} }
      const made = new A({ value: 1, changes: "", "a-b": true, default: "d" });
      expect(made.withValue(0).withChanges("c").with({ "a-b": false, default: undefined }).props).toEqual({ value: 0, changes: "c", "a-b": false });`,
    "withers alone hide what they need": `
      /** @geci record members="constructor,withers" */
      class A {
        /** @geci record wither="at" */
        readonly x: number;
      }
      /** @geci cloner members="withers" names="camel" */
      class B {
        /** @geci cloner wither="named" */
        name = "";
        tag_list: string[] = [];
      }
      expect([new A(1).at(2).x, "of" in A, "equals" in new A(1)]).toEqual([2, false, false]);
      expect({ ...new B().named("n").withTagList(["t"]) }).toEqual({ name: "n", tag_list: ["t"] });
      // @ts-expect-error it is private
      never(() => new A(1).with({ x: 1 }));
      // @ts-expect-error it is private
      never(() => new B().copy());`,
    "a class that needs no constructor keeps its new": `
      /** @geci record members="withers" */
      class A { readonly x: number = 1; readonly y?: number; }
      class Base { constructor(readonly z: number) {} }
      /** @geci record members="of,with" */
      class B extends Base {}
      expect([new A().withY(2).withX(3), new B(1).with({ z: 2 }), B.of({ z: 3 })]).toEqual([{ x: 3, y: 2 }, { z: 2 }, { z: 3 }]);`,
    "of alone hides the constructor": `
      /** @geci record members="of" */
      class A { readonly x: number; }
      expect(A.of({ x: 1 }).x).toBe(1);
      // @ts-expect-error it is private
      never(() => new A(1));`,
    "equality alone, and copy alone": `${METHODS}
      /** @geci record members="equals" */
      class A { x = 1; }
      /** @geci cloner members="copy" */
      class B { x = 1; }
      expect([methodsOf(A), methodsOf(B)]).toEqual(["equals hashCode", "copy"]);`,
    "a hand-written wither wins": `
      /** @geci record of="props" members="withers" */
      class A {
        constructor(readonly props: { a: number; b: number }) {}
        withA(a: number): A { return new A({ a, b: a }); }
      }
      expect(new A({ a: 1, b: 1 }).withA(2).withB(3).props).toEqual({ a: 2, b: 3 });`,
  },
  STRICT,
  {
    "methods.ts": `export const methodsOf = (type: { prototype: object }): string =>
      Object.getOwnPropertyNames(type.prototype).slice(1).sort().join(" ");`,
  },
);

const holding = (tag, stored = "props") => `// @geci ${tag}
export class A {
  readonly #props: { size: number; name: string };
  constructor(props: { size: number; name: string }) {
    this.#props = ${stored};
  }
  size(): number { return this.#props.size; }
}
`;

test.each(["record", "cloner"])("a wither of %s is one plain new, where the constructor only stores", (generator) => {
  const made = project(holding(`${generator} of="#props" members="withers"`)).generate();
  expect(made.read()).toContain(
    "withSize(value: number): A {\n    return new A({ ...this.#props, size: value });\n  }",
  );
  expect(made.warnings).toEqual([]);
});

test("a record that gets no with says which option gives it one", () => {
  const { warnings } = project(holding("record")).generate();
  expect(warnings.map(({ code, remedy }) => [code, remedy])).toEqual([
    ["idle-tag", expect.stringContaining('of="#props"')],
  ]);
  expect(project(holding('record members="equals,toString"')).generate().warnings).toEqual([]);
});

test("a constructor that changes the props draws a warning", () => {
  const source = (more) => holding(`record of="#props" members="withers"${more}`, "{ ...props, size: props.size * 2 }");
  expect(
    project(source(""))
      .generate()
      .warnings.map(({ code }) => code),
  ).toEqual(["changed-input"]);
  expect(project(source(' input="idempotent"')).generate().warnings).toEqual([]);
});

test.each([
  ['record of="prop"', "unknown-field", '"#props"'],
  ['cloner of="size"', "unknown-field", "It needs a field such as"],
  ['record members="whithers"', "bad-option", 'Did you mean "withers"?'],
  ['record members="copy"', "bad-option", 'no member "copy"'],
  ['cloner members="equals"', "bad-option", 'no member "equals"'],
])("refuses %s", (tag, code, words) => {
  const errors = project(holding(tag)).refuse();
  expect(places(errors)).toEqual([expect.stringMatching(new RegExp(`^a.ts:1:\\d\\d ${code}`))]);
  expect(`${errors[0].message} ${errors[0].remedy}`).toContain(words);
});
