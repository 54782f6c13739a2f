import { describe, expect, test } from "vitest";
import { mapper } from "../../../src/index.js";
import { LOOSEST, STRICTEST } from "../../support/compiler.js";
import { code, places, project } from "../../support/project.js";

const EPOCH = 'const epoch = "1970-01-01T00:00:00.000Z";';

describe.each([
  ["the strictest flags", { ...STRICTEST, erasableSyntaxOnly: false }],
  ["no flags", LOOSEST],
])("under %s", (_, flags) => {
  test("interfaces and aliases of every kind come back", () => {
    project(
      code`
      export interface User { id: number; born: Date; password: string; readonly nick?: string; boss?: User }
      /** @geci mapper keys="snake" */
      export interface Admin extends Omit<User, "boss"> { ownerIDs: Set<bigint>; pattern: RegExp }
      /** @geci mapper */
      export type Patch = Partial<Omit<User, "password" | "boss">>;
      /** @geci mapper */
      export type Stamped = { at: Date } & { by: string | null };
      /** @geci mapper */
      export type Scores = { total: number; [player: string]: number };
      /** @geci mapper */
      export type Admins = readonly Admin[];
      /** @geci mapper */
      export type Level = "low" | "mid" | "high" | "top";
      /** @geci mapper */
      export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };
      /** @geci mapper toMethod="encode" fromMethod="decode" */
      export interface Sized { width: ${"`${number}px`"}; id: string & { brand: "id" }; extra: object; level?: Level }
      /** @geci mapper */
      export interface Box<T = Date> { held: T }
      /** @geci mapper */
      export interface Boxes { counts: Box<number>; day: Box }
      export namespace Inner {
        interface Part { at: Date }
        /** @geci mapper */
        export interface Whole { parts: Part[] }
      }
    `,
      flags,
    ).generate().run(`import * as a from "./a.js"; ${EPOCH}
      const admin = { id: 1, born: epoch, password: "p", nick: "n", owner_ids: ["2"], pattern: "/a\\\\/+/gi" };
      expect(a.adminFromMap(admin)).toStrictEqual({ id: 1, born: new Date(0), password: "p", nick: "n", ownerIDs: new Set([2n]), pattern: /a\\/+/gi });
      expect(a.adminsToMap(a.adminsFromMap([admin]))).toStrictEqual([admin]);
      expect(a.patchFromMap({ born: epoch, password: "dropped" })).toStrictEqual({ born: new Date(0) });
      expect(a.patchToMap({})).toStrictEqual({});
      expect(a.stampedToMap(a.stampedFromMap({ at: epoch, by: null }))).toStrictEqual({ at: epoch, by: null });
      expect(a.scoresToMap(a.scoresFromMap({ total: 3, ann: 3 }))).toStrictEqual({ total: 3, ann: 3 });
      expect(a.jsonToMap(a.jsonFromMap({ a: [1, null, { b: "c" }] }))).toStrictEqual({ a: [1, null, { b: "c" }] });
      const sized = { width: "3px", id: "x", extra: { any: 1 }, level: "top" };
      expect(a.sizedEncode(a.sizedDecode(sized))).toStrictEqual(sized);
      const day: Date = a.boxFromMap({ held: epoch }).held;
      expect([day, a.boxesFromMap({ counts: { held: 1 }, day: { held: epoch } }).counts]).toEqual([new Date(0), { held: 1 }]);
      expect(a.Inner.wholeFromMap({ parts: [{ at: epoch }] })).toEqual({ parts: [{ at: new Date(0) }] });
      expect(() => a.adminsFromMap([{ ...admin, owner_ids: [2] }])).toThrow('Invalid "[0].owner_ids[0]": expected an integer in a string');
      expect(() => a.scoresFromMap({ total: 1, ann: "1" })).toThrow('"ann": expected a number');
      expect(() => a.scoresFromMap(JSON.parse('{"total":1e999}'))).toThrow('"total"');
      expect(() => a.jsonToMap({ a: [Infinity] })).toThrow('Invalid "a[0]": expected a finite number');
      expect(() => a.levelFromMap("none")).toThrow(/^Invalid value: expected .*"low"/);
      expect(() => a.sizedDecode({ ...sized, width: "wide" })).toThrow('"width": expected a string that matches');
      expect(() => a.sizedDecode({ ...sized, extra: 1 })).toThrow('"extra": expected an object');`);
  });

  test("a union needs no tag", () => {
    project(
      code`
      type Literal =
        | { type: "literal"; value: string }
        | { type: "literal"; regex: { flags: string } }
        | { type: "name" | "label"; at: Date };
      /** @geci mapper */
      export interface All {
        literal?: Literal;
        wider?: { id: number } | { id: number; at: Date };
        loose?: { a?: Date; n?: number } | { b?: Set<string> };
        kinds?: { v: number } | { v: Date };
        result?: { ok: true; value: Date } | { ok: false; error: string };
        lists?: Date[] | number[];
        rows?: { a: Date }[] | { b: bigint }[];
        point?: [number, number] | [number, number, Date];
        many?: Date | Date[] | number | { from: Date } | "never";
        held?: Set<Date> | Map<string, bigint> | boolean;
      }
    `,
      flags,
    ).generate().run(`import { allFromMap, allToMap, type All } from "./a.js";
      const at = new Date(0);
      const samples: All[] = [
        { literal: { type: "literal", value: "v" } }, { literal: { type: "literal", regex: { flags: "g" } } }, { literal: { type: "label", at } },
        { wider: { id: 1 } }, { wider: { id: 1, at } },
        { loose: {} }, { loose: { a: at } }, { loose: { b: new Set(["x"]) } }, { loose: { a: at, b: new Set<string>() } },
        { kinds: { v: 1 } }, { kinds: { v: at } }, { result: { ok: true, value: at } }, { result: { ok: false, error: "e" } },
        { lists: [] }, { lists: [at] }, { lists: [1] }, { rows: [] }, { rows: [{ a: at }] }, { rows: [{ b: 1n }] },
        { point: [1, 2] }, { point: [1, 2, at] }, { many: at }, { many: [at] }, { many: 1 }, { many: { from: at } }, { many: "never" },
        { held: new Set([at]) }, { held: new Map([["a", 1n]]) }, { held: false },
      ];
      for (const sample of samples) expect(allFromMap(JSON.parse(JSON.stringify(allToMap(sample))))).toStrictEqual(sample);
      for (const [map, message] of [
        [{ literal: { type: "other" } }, '"literal.type": expected'], [{ literal: { type: "literal" } }, '"literal": expected an object with'],
        [{ kinds: { v: true } }, '"kinds.v"'], [{ lists: [1, "a"] }, '"lists[1]"'], [{ point: [1] }, '"point'],
        [{ many: true }, '"many": expected'], [{ rows: [{ a: 1 }] }, '"rows[0].'],
      ] as const) expect(() => allFromMap(map)).toThrow(message);`);
  });
});

test("a type with functions of its own is mapped through them, and any other is written once", () => {
  const made = project({
    "node_modules/shapes/package.json": { name: "shapes", type: "module", types: "index.d.ts" },
    "node_modules/shapes/index.d.ts":
      "export interface Point { xPos: number }\nexport interface Line { from: Point; to: Point }",
    "user.ts": code`
      interface Hidden { kind: "hidden"; at: Date }
      interface Other { kind: "other" }
      export type Secret = Hidden | Other;
      /** @geci mapper keys="upper" */
      export interface User { userId: number }
      /** @geci mapper keys="upper" */
      export type Event = { kind: "in"; who: User } | { kind: "out" };
    `,
    "a.ts": code`
      import type { Line, Point } from "shapes";
      import type { Event, Secret, User } from "./user.js";
      interface Address { streetName: string }
      /** @geci mapper */
      export class Team {
        lead?: User;
        last: Event | number | null = null;
        secrets: Secret[] = [];
        home?: Address;
        others: Address[] = [];
      }
      /** @geci mapper */
      export class Club { home?: Address; line?: Line }
      //<editor-fold id="mapper" for="Point" keys="kebab">
      //</editor-fold>
    `,
  }).generate();
  expect(made.read().match(/readString\(streetName/g)).toHaveLength(1);
  expect(made.read()).toContain("userFromMap");
  made.run(`import { Club, Team } from "./a.js"; ${EPOCH}
    const team = { lead: { USER_ID: 1 }, last: { KIND: "in", WHO: { USER_ID: 2 } }, secrets: [{ kind: "hidden", at: epoch }], others: [{ streetName: "s" }] };
    expect(Team.fromMap(team).toMap()).toStrictEqual(team);
    expect(Team.fromMap(team).last).toEqual({ kind: "in", who: { userId: 2 } });
    const club = { line: { from: { "x-pos": 1 }, to: { "x-pos": 2 } } };
    expect(Club.fromMap(club).toMap()).toStrictEqual(club);`);
});

test("the ways in which published types are written", () => {
  project(code`
    interface List extends Array<Value> {}
    type Value = string | null | List | { set: string[] };
    interface Entry { url: string; onLoad?: () => void; [extra: ${"`_${string}`"}]: Date }
    /** @geci mapper omit="onLoad" filter="!(name ~ /secret/)" */
    export interface Log { value: Value; entry: Entry; secret?: string }
  `).generate().run(`import { logFromMap, logToMap } from "./a.js"; ${EPOCH}
    const map = { value: ["a", [null, { set: ["b"] }]], entry: { url: "u", _seen: epoch } };
    const log = logFromMap({ ...map, secret: "s", entry: { ...map.entry, other: 1 } });
    expect(log).toStrictEqual({ ...map, entry: { url: "u", _seen: new Date(0) } });
    expect(logToMap({ ...log, secret: "s" })).toStrictEqual(map);`);
});

test("input is untrusted: own keys only, and a limit to its depth", () => {
  project({
    "b.ts":
      'import type { Ping } from "./a.js";\n/** @geci mapper keys="upper" */\nexport interface Pong { ping?: Ping }\n',
    "a.ts": code`
      import type { Pong } from "./b.js";
      /** @geci mapper */
      export interface Ping { pong?: Pong }
      /** @geci mapper */
      export interface Tree { admin?: boolean; down: Tree[] }
      /** @geci mapper */
      export type Nest = Nest[];
      /** @geci mapper */
      export type Twin = { next?: Twin; n: string } | { next?: Twin; n: number };
      /** @geci mapper */
      export class Folder { down: Folder[] = []; }
    `,
  }).generate().run(`import { Folder, nestFromMap, pingFromMap, treeFromMap, treeToMap, twinFromMap } from "./a.js";
    const nested = (depth: number, wrap: (inner: unknown) => unknown, core: unknown) =>
      Array.from({ length: depth - 1 }).reduce(wrap, core);
    const tree = (depth: number) => nested(depth, (inner) => ({ down: [inner] }), { down: [] });
    for (const read of [treeFromMap, (map: unknown) => Folder.fromMap(map)]) {
      expect(read(tree(1000)).down).toHaveLength(1);
      for (const depth of [1001, 100_000]) expect(() => read(tree(depth))).toThrow("at most 1000 levels");
      expect(read(tree(2)).down).toHaveLength(1);
    }
    expect(() => nestFromMap(nested(100_000, (inner) => [inner], []))).toThrow("at most 1000 levels");
    expect(() => pingFromMap(nested(501, (PING) => ({ pong: { PING } }), {}))).toThrow("at most 1000 levels");
    // Each level tries both members, which must not double the work.
    expect(() => twinFromMap(nested(100, (next) => ({ next, n: 1 }), { n: true }))).toThrow(/next\\.n"/);
    const ring: { down: unknown[] } = { down: [] };
    ring.down.push(ring);
    const again = treeFromMap(treeToMap(treeFromMap(ring)));
    expect(again.down[0]).toBe(again);
    Object.assign(Object.prototype, { admin: true });
    try {
      expect(Object.keys(treeFromMap({ down: [] }))).toEqual(["down"]);
    } finally {
      Reflect.deleteProperty(Object.prototype, "admin");
    }`);
});

test("converters serve every value of their type", () => {
  project({
    "lib/convert.ts": code`
      export class Money {
        readonly cents: number;
        constructor(cents: number) { this.cents = cents; }
      }
      export type Mode = "on" | "off";
      export const money = { to: (value: Money): { cents: number } => ({ cents: value.cents }), from: (json: { cents: number }): Money => new Money(json.cents) };
      export const date = { to(value: Date): number { return value.getTime(); }, from(time: number): Date { return new Date(time); } };
      export const mode = { to: (value: Mode): boolean => value === "on", from: (on: boolean): Mode => (on ? "on" : "off") };
      export const unrelated = 1;
    `,
    "a.ts": code`
      import type { Mode, Money } from "./lib/convert.js";
      /** @geci mapper */
      export interface Offer { money: Money; date: Date | string; mode?: Mode; more: Record<string, [Money | null]> }
      export interface Row { date: number }
      /** @geci mapper to="Row" from="Row" */
      export class Visit { date: Date = new Date(7); }
    `,
  }).generate({ generators: [mapper({ converters: "lib/convert.ts" })] })
    .run(`import { offerFromMap, offerToMap, Visit } from "./a.js";
    const map = { money: { cents: 1 }, date: 5, mode: true, more: { a: [{ cents: 2 }], b: [null] } };
    expect(offerToMap(offerFromMap(map))).toStrictEqual(map);
    expect([offerFromMap(map).date, offerFromMap({ ...map, date: "soon" }).date, offerFromMap(map).mode]).toEqual([new Date(5), "soon", "on"]);
    expect(() => offerFromMap({ ...map, more: { a: [{ cents: "2" }] } })).toThrow('"more.a[0].cents"');
    expect([new Visit().toRow(), Visit.fromRow({ date: 3 }).date]).toEqual([{ date: 7 }, new Date(3)]);`);
});

test("what cannot be mapped is named by its path within the type", () => {
  const cases = [
    ["interface A { a: { list: { run(): void }[] } }", "unmappable", /"a\.list".*"run" is a function/],
    ["interface A { a: { b: Promise<string> } }", "unmappable", /"a\.b".*Promise/],
    ["interface A<T> { a: { b: T[] } }", "unmappable", /"a\.b".*nothing binds the type parameter T/],
    ["interface A { a: { b: Date[] | string[] } }", "unmappable", /"a\.b".*read one value differently/],
    ["type A = { at: Date } | { at: string }", "unmappable", /"A".*read one value differently/],
    ["type A = Set<string> | string[]", "unmappable", /read one value differently/],
    [
      "interface A { a: Deep<string> }\ninterface Deep<T> { more: Deep<T[]> }",
      "unmappable",
      /Deep keeps holding itself with larger type arguments/,
    ],
    ["interface A {\n/** @geci mapper skip */\na: string }", "unmappable", /"a".*left out/],
    ["interface A { a: 1 }", "wrong-target", /"json" is for classes/, "json"],
    ["interface A { a: 1 }", "bad-converters", /names no module/, 'converters="none.ts"'],
    ["interface A { a: 1 }", "bad-converters", /"one" and "two" both serve Date/, 'converters="twice.ts"'],
    ["function a(): void {}", "wrong-target", /takes a class, an interface or a type alias/],
  ];
  const files = cases.map(([text, , , options = ""], index) => [
    `${index}.ts`,
    `/** @geci mapper ${options} */\nexport ${text}\n`,
  ]);
  const twice =
    "export const one = { to: (at: Date): number => +at, from: (n: number): Date => new Date(n) };\nexport const two: typeof one = one;";
  const errors = project({ ...Object.fromEntries(files), "twice.ts": twice }).refuse();
  for (const [index, [, code, message]] of cases.entries()) {
    const own = errors.filter(({ path }) => path === `${index}.ts`);
    expect(places(own)).toEqual([expect.stringMatching(new RegExp(` ${code}$`))]);
    expect(own[0].message).toMatch(message);
  }
});
