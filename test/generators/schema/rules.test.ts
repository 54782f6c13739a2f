import { describe } from "vitest";
import { LOOSEST, STRICT } from "../../support/compiler.js";
import { PROBLEMS, withProblems } from "../../support/problems.js";
import { scenarios } from "../../support/state/scenarios.js";

const SHARED = {
  ...PROBLEMS,
  "parts.ts": String.raw`
    /** @format email */
    export type Email = string;
    /** @integer @minimum 1 */
    export type Id = number & { readonly brand: "id" };
    /** @minLength 2 */
    export type Short = string;
    /** @maxLength 3 */
    export type Code = Short;
    export const isEven = (n: number): boolean | string => n % 2 === 0 || "odd";
    export interface Base {
      /** @minimum 0 */
      age: number;
      /** @check isEven */
      seats: number;
      /** @default ["a"] */
      tags: string[];
    }
    export interface Box<T> { item: T; all: T[] }`,
};

const MODULES = withProblems({
  "aliases in collections": `
    import type { Box, Code, Email, Id } from "./parts.js";
    /** @geci schema */
    export interface A { list: readonly Email[]; table: Record<string, Id>; pair: [Email, Id?, ...Code[]]; set: Set<Code>; map: Map<string, Email>; maybe?: Email | null; deep: Email[][] }
    const good = { list: ["a@b.c"], table: { a: 1 }, pair: ["a@b.c", 1, "abc"], set: ["ab"], map: { a: "a@b.c" }, maybe: null, deep: [[]] };
    expect(paths(aSchema, good)).toEqual([]);
    expect(paths(aSchema, { list: ["x"], table: { a: 0.5 }, pair: ["x", 0, "a", "abcd"], set: ["a"], map: { a: "x" }, maybe: "x", deep: [["x"]] }))
      .toEqual(["list.0", "table.a", "pair.0", "pair.1", "pair.2", "pair.3", "set.0", "map.a", "maybe", "deep.0.0"]);
    export type Unused = Box<1>;`,
  "an alias as a type argument": `
    import type { Box, Email } from "./parts.js";
    /** @geci schema */
    export interface A { box: Box<Email>; plain: Box<string> }
    expect(paths(aSchema, { box: { item: "x", all: ["x"] }, plain: { item: "x", all: ["x"] } })).toEqual(["box.item", "box.all.0"]);`,
  "an alias in a union": `
    import type { Code, Email, Id } from "./parts.js";
    /** @geci schema */
    export interface A { to: Email | Email[]; key: Id | Code; blank: Email | ""; other: Email | number }
    expect(paths(aSchema, { to: "a@b.c", key: 1, blank: "", other: 1 })).toEqual([]);
    expect(paths(aSchema, { to: "x", key: 0, blank: "x", other: "x" })).toEqual(["to", "key", "blank", "other"]);
    expect(paths(aSchema, { to: ["x"], key: "a", blank: "a@b.c", other: "a@b.c" })).toEqual(["to.0", "key"]);`,
  "bases and utility types": `
    import type { Base, Email } from "./parts.js";
    interface Person extends Base { email?: Email }
    /** @geci schema */
    export interface A { whole: Person; some: Partial<Pick<Person, "age" | "email">>; rest: Readonly<Required<Omit<Person, "age">>>; both: Base & { x: Email }; one: Person["age"] }
    const bad = { age: -1, seats: 1, email: "x", x: "x" };
    expect(paths(aSchema, { whole: bad, some: bad, rest: bad, both: bad, one: 1 }).sort())
      .toEqual(["both.age", "both.seats", "both.x", "rest.email", "rest.seats", "some.age", "some.email", "whole.age", "whole.email", "whole.seats"]);`,
  "a check from another file and a fresh default": `
    import type { Base } from "./parts.js";
    const isEven = 1;
    /** @geci schema */
    export interface A extends Base {}
    const input: AInput = { age: isEven, seats: 2 };
    expect(aSchema.parse(input)).toStrictEqual({ age: 1, seats: 2, tags: ["a"] });
    expect(aSchema.parse(input).tags).not.toBe(aSchema.parse(input).tags);
    expect(problems(aSchema, { age: 1, seats: 1, tags: null })).toEqual(["seats: odd", "tags: Expected an array"]);`,
  "a check runs once all else holds": `
    let calls = 0;
    function isOrdered({ from, to }: Span): boolean { calls++; return from <= to; }
    function throwing(text: string): boolean { if (text === "!") throw new Error("thrown"); return true; }
    /** @geci schema
     * @check isOrdered
     * @message ends before it starts */
    export interface Span {
      /** @minimum 0 */
      from: number;
      to: number;
      /** @check throwing */
      name?: string;
    }
    expect(paths(spanSchema, { from: -1, to: -2 })).toEqual(["from"]);
    expect(calls).toBe(0);
    expect(problems(spanSchema, { from: 2, to: 1 })).toEqual([": ends before it starts"]);
    expect(problems(spanSchema, { from: 1, to: 1, name: "!" })).toEqual(["name: thrown"]);`,
  "numbers, strings and lists": `
    /** @geci schema */
    export interface A {
      /** @multipleOf 0.01 @exclusiveMaximum 100 */
      price?: number;
      /** @minimum 9007199254740993 @multipleOf 3 */
      big?: bigint;
      /** @minLength 2 @maxLength 2 */
      face?: string;
      /** @minItems 1 @uniqueItems @minLength 1 */
      names?: Set<string>;
      /** @uniqueItems */
      points?: { x: number; y: number }[];
      /** @uniqueItems */
      days?: Date[];
      /** @minimum 1 @maxLength 1 */
      either?: number | string;
    }
    expect(paths(aSchema, { price: 19.99, big: "9007199254740993", face: "😀😀", names: ["a"], points: [{ x: 1, y: 2 }, { x: 2, y: 1 }], either: "a" })).toEqual([]);
    expect(paths(aSchema, { price: 19.991, big: "9007199254740990", face: "😀", names: ["", ""], points: [{ x: 1, y: 2 }, { y: 2, x: 1 }], either: 0 }))
      .toEqual(["price", "big", "face", "names", "names.0", "names.1", "points", "either"]);
    for (const price of [100, NaN, Infinity, "1"]) expect(paths(aSchema, { price })).toEqual(["price"]);`,
  classes: `
    import type { Email } from "./parts.js";
    export class Named {
      /** @minLength 1 */
      name: string = "x";
    }
    /** @geci schema */
    export class Line {
      constructor(
        /** @minimum 1 */
        readonly count: number,
        readonly to: Email,
      ) { if (count === 13) throw new Error("unlucky"); }
    }
    /** @geci schema keys="snake" unknownKeys="error" */
    export class Order extends Named {
      /** @minItems 1 */
      allLines: Line[] = [];
      /** @default 5 */
      size: number = 1;
      next?: Order;
    }
    const order = Order.schema.parse({ all_lines: [{ count: 1, to: "a@b.c" }], next: {} } satisfies OrderInput);
    expect([order.allLines[0] instanceof Line, order.next instanceof Order, order.size, order.name]).toEqual([true, true, 5, "x"]);
    expect(paths(Order.schema, { name: "", all_lines: [{ count: 0, to: "x" }, { count: 13, to: "a@b.c" }], next: { all_lines: [] }, more: 1 }))
      .toEqual(["name", "all_lines.0.count", "all_lines.0.to", "all_lines.1", "next.all_lines", "more"]);`,
  "unions of objects": `
    interface Card {
      kind: "card";
      /** @pattern ^\\d{4}$ */
      last: string;
      /** @default 1 */
      parts: number;
    }
    /** @geci schema */
    export type Pay = Card | { kind: "cash" };
    /** @geci schema */
    export type Loose = {
      /** @minimum 1
       * @message too small */
      a: number } | { a: string };
    expect(paySchema.parse({ kind: "card", last: "1234" })).toEqual({ kind: "card", last: "1234", parts: 1 });
    expect(paths(paySchema, { kind: "card", last: "1", parts: "" })).toEqual(["last", "parts"]);
    expect(paths(paySchema, { kind: "gold" })).toEqual(["kind"]);
    expect([{ a: 0 }, { a: "" }, { a: 1 }].map((value) => paths(looseSchema, value))).toEqual([["a"], [], []]);`,
  "members that only their rules tell apart": `
    /** @format email
     * @message no address */
    type Email = string;
    /** @format uuid */
    type Uuid = string;
    /** @geci schema */
    export interface A { who: Email | Uuid }
    expect(["a@b.c", "00000000-0000-4000-8000-000000000000", "x"].map((who) => paths(aSchema, { who }))).toEqual([[], [], ["who"]]);`,
  "an alias beside a literal, optional or in an alias": `
    import type { Email, Id } from "./parts.js";
    /** @maxLength 5 */
    type Blank = Email | "";
    const isLower = (text: string): boolean => text === text.toLowerCase();
    /** @geci schema */
    export interface A {
      a?: Email | "" | null;
      b?: Blank | Id;
      c?: Email | string;
      /** @check isLower */
      d?: string[];
    }
    for (const text of ["", "a@b.c"]) expect(paths(aSchema, { a: text, b: text, c: "x", d: [text] })).toEqual([]);
    expect(paths(aSchema, { a: "x", b: "x", d: ["a", "B"] })).toEqual(["a", "b", "d.1"]);
    expect(paths(aSchema, { b: "ab@c.d" })).toEqual(["b"]);`,
  "a redeclared field keeps its base's rules": `
    interface Base {
      /** @minimum 0 */
      age?: number;
    }
    /** @geci schema */
    export interface A extends Base {
      /** @maximum 9 */
      age: number;
    }
    expect([-1, 5, 10].map((age) => paths(aSchema, { age }))).toEqual([["age"], [], ["age"]]);`,
  "text stays text": `
    /** @geci schema jsonSchema */
    export interface A {
      /** A \`tick\`, a "quote", \${x}, #{y}, ~ and a \\ too.
       * @pattern ^[/'"\`]\\$\\{a\\}~\\\\$
       * @message "); throw 1; // \`\${x}\` $& ~ #{y} \\ */
      a?: string;
      /** @default "\`\${x}\` \\" \\\\ \\u2028 @minimum 1 //</editor-fold> $&" */
      b: string;
      /** @default {"__proto__": {"x": 1}} */
      c: Record<string, { x: number }>;
      "__proto__"?: number;
      constructor?: string;
    }
    const made = aSchema.parse({ a: "/\${a}~\\\\" });
    expect(made.b).toBe('\`\${x}\` " \\\\ \\u2028 @minimum 1 //</editor-fold> $&');
    expect([Object.keys(made), Object.keys(made.c)]).toEqual([["a", "b", "c"], ["__proto__"]]);
    expect(Object.keys(aSchema.parse(JSON.parse('{"__proto__": 1}')))).toEqual(["b", "c", "__proto__"]);
    expect(problems(aSchema, { a: "" })).toEqual(['a: "); throw 1; // \`\${x}\` $& ~ #{y} \\\\']);
    expect(JSON.stringify(aSchema["~standard"].jsonSchema.input({ target: "draft-07" }))).toContain(JSON.stringify('A \`tick\`, a "quote", \${x}, #{y}, ~ and a \\\\ too.'));`,
  "the mapper with rules and one direction": `
    import type { Base, Email } from "./parts.js";
    /** @geci mapper only="from" rules coerce nulls="absent" */
    export interface A extends Base { to?: Email }
    /** @geci mapper only="to" rules="false" */
    export class B { to: Email = ""; }
    /** @geci mapper rules schema jsonSchema */
    export class C { to: Email = "a@b.c"; }
    expect(aFromMap({ age: "1", seats: "2", to: null })).toStrictEqual({ age: 1, seats: 2, tags: ["a"] });
    expect(() => aFromMap({ age: 1, seats: 1 })).toThrow('Invalid "seats": odd');
    expect(() => aFromMap({ age: 1, seats: 2, to: "x" })).toThrow('Invalid "to": expected an email address');
    expect(["fromMap" in B, new B().toMap()]).toEqual([false, { to: "" }]);
    // @ts-expect-error: only one direction is written
    never(() => aToMap);
    expect(paths(C, { to: "x" })).toEqual(["to"]);
    expect(C["~standard"].jsonSchema.input({ target: "openapi-3.0" })).toEqual({ type: "object", properties: { to: { type: "string", format: "email" } } });`,
  "the mapper without rules": `
    import type { Email } from "./parts.js";
    // warns: unkept-rule
    /** @geci mapper */
    export interface A { to: Email }
    expect(aFromMap({ to: "x" })).toEqual({ to: "x" });`,
});

describe("strict", () => scenarios(MODULES, STRICT, SHARED));

describe("without strictNullChecks", () => {
  const titles = ["aliases in collections", "bases and utility types", "classes", "unions of objects"];
  scenarios(Object.fromEntries(titles.map((title) => [title, MODULES[title]])), LOOSEST, SHARED);
});
