import { describe } from "vitest";
import { STRICT } from "../../support/compiler.js";
import { code } from "../../support/project.js";
import { scenarios } from "../../support/state/scenarios.js";

const SHARED = {
  "node.d.ts": code`
    interface Buffer extends Uint8Array { readUInt8(offset: number): number }
    declare const Buffer: { from(bytes: ArrayLike<number>): Buffer };
  `,
  "links.ts": code`
    export type Link = string;
    export const link = { to: (value: Link): string => value, from: (text: string): Link => text.toLowerCase() };
  `,
};

describe("a wrapper is what it wraps", () =>
  scenarios({
    "options and field tags hold through Readonly, Required and a brand": code`
      declare const checked: unique symbol;
      /** @geci mapper keys="snake" */
      export interface Seat { seatNo: number; rowNo?: number;
        /** @geci mapper skip */
        token?: string }
      /** @geci mapper */
      export interface Booking { a: Readonly<Seat>; b: Seat & { [checked]: true }; c: (Readonly<Seat> & { readonly __brand: "x" })[]; d: Required<Omit<Seat, "token">> }
      const seat = { seatNo: 1, token: "secret" };
      const map = bookingToMap({ a: seat, b: seat as never, c: [seat as never], d: { seatNo: 1, rowNo: 2 } });
      expect(map).toEqual({ a: { seat_no: 1 }, b: { seat_no: 1 }, c: [{ seat_no: 1 }], d: { seatNo: 1, rowNo: 2 } });
      expect(bookingFromMap(map).c).toEqual([{ seatNo: 1 }]);
      // As the second release wrote it.
      expect(bookingFromMap({ ...map, a: { seatNo: 3 } }).a).toEqual({ seatNo: 3 });
    `,
    "Required asks for every key": code`
      /** @geci mapper keys="kebab" */
      export interface Limits { maxSize?: number }
      /** @geci mapper */
      export interface Settings { limits: Required<Limits> }
      expect(settingsFromMap({ limits: { "max-size": 1 } })).toEqual({ limits: { maxSize: 1 } });
      expect(() => settingsFromMap({ limits: {} })).toThrow("limits.max-size");
    `,
    "a branded date, list and class": code`
      // @geci mapper
      // @geci equals
      // @geci cloner
      export class Price { constructor(readonly cents: number) {} }
      type Brand<T, Name> = T & { readonly kind: Name };
      // @geci mapper schema
      // @geci equals
      // @geci cloner deep
      export interface Offer { at: Brand<Date, "utc"> | null; ids: Brand<number[], "sorted">; price: Readonly<Price>; either: Brand<Date, "utc"> | number }
      const at = "1970-01-01T00:00:00.000Z";
      const map = { at, ids: [1], price: { cents: 2 }, either: at };
      const offer = offerFromMap(map);
      const copy = copyOffer(offer);
      expect([offerToMap(offer), offerEquals(offer, copy), copy.at === offer.at, copy.price instanceof Price]).toEqual([map, true, false, true]);
      expect(offerEquals(offer, offerFromMap({ ...map, at: "1971-01-01" }))).toBe(false);
    `,
    "equals leaves out what the wrapped type does": code`
      /** @geci equals */
      export interface Visit { id: number;
        /** @geci equals skip */
        seen: number }
      /** @geci equals */
      export class Log { constructor(readonly last: Readonly<Visit>) {} }
      expect(new Log({ id: 1, seen: 1 }).equals(new Log({ id: 1, seen: 2 }))).toBe(true);
    `,
  }));

describe("every part of a type counts", () =>
  scenarios(
    {
      "index signatures with several kinds of key and value": code`
        // @geci mapper schema
        // @geci equals
        export interface Row { id: string; [key: \`at_\${string}\`]: Date; [key: number]: boolean; [key: \`n_\${number}\`]: bigint }
        const map = { id: "1", at_start: "1970-01-01T00:00:00.000Z", 7: true, n_1: "5" };
        const row = rowFromMap({ ...map, n_x: 1, other: 1 });
        expect([row, rowToMap(row)]).toEqual([{ id: "1", at_start: new Date(0), 7: true, n_1: 5n }, map]);
        expect([rowEquals(row, rowFromMap(map)), rowEquals(row, rowFromMap({ ...map, n_1: "6" }))]).toEqual([true, false]);
        const result = rowSchema["~standard"].validate({ id: "1", at_x: 1, 8: 1 });
        expect(result.issues?.map(({ path }) => path)).toEqual([["8"], ["at_x"]]);
      `.replaceAll("\\", ""),
      "elements after a rest": code`
        /** @geci mapper schema mapType="PathMap" */
        export type Path = [...Date[], string, bigint];
        const map = ["1970-01-01T00:00:00.000Z", "a", "1"];
        expect([pathFromMap(map), pathToMap(pathFromMap(map)), pathFromMap(["a", "1"])]).toEqual([[new Date(0), "a", 1n], map, ["a", 1n]]);
        expect(() => pathFromMap(["a"])).toThrow("at least 2");
        expect(() => pathFromMap([map[0], 1, "1"])).toThrow("[1]");
        expect(pathSchema["~standard"].validate([1, 1, "1"]).issues?.map(({ path }) => path)).toEqual([[0], [1]]);
      `,
      "string types are checked as the compiler does": code`
        /** @geci mapper */
        export interface Texts { a?: Lowercase<string>; b?: Capitalize<string>; c?: \`\${Uppercase<string>}-\${number}\`; d?: \`\${string}\${bigint}px\`; e?: \`\${string}.\${string}.\${string}.\${string}\` }
        const fits = (map: object) => { try { return Boolean(textsFromMap(map)); } catch { return false; } };
        expect([{ a: "a1" }, { b: "Ab" }, { c: "A--1.5" }, { d: "x12px" }, { e: "..." }].map(fits)).not.toContain(false);
        expect([{ a: "A" }, { b: "ab" }, { c: "a-1" }, { c: "A-" }, { c: "A-B-1" }, { d: "1px" }, { e: "a.b.c" }].map(fits)).not.toContain(true);
      `.replaceAll("\\", ""),
      "bytes of every kind": code`
        // @geci mapper
        // @geci equals
        // @geci cloner
        // @geci toString
        export class Packet { constructor(readonly body: Buffer | null, readonly raw: ArrayBuffer, readonly view: DataView, readonly big: BigInt64Array) {} }
        const packet = new Packet(Buffer.from([1]), new Uint8Array([2]).buffer, new DataView(new Uint8Array([9, 3]).buffer, 1), new BigInt64Array([4n]));
        expect(packet.toMap()).toEqual({ body: [1], raw: [2], view: [3], big: ["4"] });
        expect([Packet.fromMap(packet.toMap()).equals(packet), Packet.fromMap(packet.toMap()).body?.readUInt8(0)]).toEqual([true, 1]);
        const copy = packet.copy();
        copy.body?.fill(0);
        new Uint8Array(copy.raw).fill(0);
        copy.view.setUint8(0, 0);
        expect(String(packet)).toBe("Packet(body=[1], raw=[2], view=[3], big=[4])");
      `,
      "a collection keeps its kind": code`
        class Counts extends Map<string, number> { unit = "n"; total() { return [...this.values()].reduce((a, b) => a + b, 0); } }
        // @geci cloner
        class Shallow { known = new Counts([["a", 1]]); wide: Map<string, number> | null = new Counts([["a", 2]]); }
        // @geci cloner deep
        class Deep { all: Map<string, number>[] = [new Counts([["a", 3]])]; }
        const [shallow, deep] = [new Shallow(), new Deep()];
        const copies = [shallow.copy().known, shallow.copy().wide, deep.copy().all[0]] as Counts[];
        expect(copies.map((copy) => copy.total() + copy.unit)).toEqual(["1n", "2n", "3n"]);
        for (const copy of copies) copy.clear();
        expect([shallow.known.size, shallow.wide?.size, deep.all[0]?.size]).toEqual([1, 1, 1]);
      `,
      "a converter for an alias serves it wherever it is written": code`
        import type { Link } from "./links.js";
        interface Box<T> { held: T }
        type Links = readonly Link[];
        interface Linked extends Box<Link> { plain: string }
        /** @geci mapper converters="links.ts" */
        export interface Page { all: Links; pair: [string, Link]; byName: Record<string, Link | null>; box: Partial<Box<Link>>; text: Box<string>; linked: Linked; maybe?: Link }
        const page = pageFromMap({ all: ["A"], pair: ["A", "A"], byName: { K: "A" }, box: { held: "A" }, text: { held: "A" }, linked: { held: "A", plain: "A" }, maybe: "A" });
        expect(page).toEqual({ all: ["a"], pair: ["A", "a"], byName: { K: "a" }, box: { held: "a" }, text: { held: "A" }, linked: { held: "a", plain: "A" }, maybe: "a" });
      `,
      "what a converter throws stays the same object, with its path": code`
        const failure = new RangeError("too long");
        const short = { to: (text: string): string => text, from(_: string): string { throw failure; } };
        interface Client { /** @geci mapper convert="short" */ nick: string }
        /** @geci mapper schema */
        export interface Firm { clients: Client[] }
        for (const _ of [1, 2]) {
          expect(() => firmFromMap({ clients: [{ nick: "a" }] })).toThrow(RangeError);
          expect(failure.message).toBe('Invalid "clients[0].nick": too long');
        }
        expect(firmSchema["~standard"].validate({ clients: [{ nick: "a" }] }).issues).toEqual([{ message: "too long", path: ["clients", 0, "nick"] }]);
      `,
      "dates in every form of RFC 3339": code`
        /** @geci mapper zone="utc" */
        export type At = Date;
        const same = ["1998-12-31t23:59:59z", "1998-12-31 23:59:59", "1999-01-01T01:59:59+02", "1998-12-31T23:59:60Z", "1998-12-31T15:59:60-08:00", "1998-12-31T23:59:59.000000-00:00"];
        expect(new Set(same.map((text) => atFromMap(text).toISOString()))).toEqual(new Set(["1998-12-31T23:59:59.000Z"]));
        for (const text of ["2023-02-29 00:00:00Z", "0001-13-01", "2024-01-32", "2024-00-10", "2024-01-01T25:00:00Z"]) expect(() => atFromMap(text)).toThrow("a date");
      `,
      "names decide nothing": code`
        // @geci mapper keys="camel"
        // @geci builder
        export interface _Odd { Object: Record<string, never>; Map: Map<number, Date>; undefined?: string; "@type": string }
        const odd = _OddFromMap({ object: {}, map: [], "@type": "a" });
        expect([_OddToMap(odd), _OddFromMap({ object: {}, map: [], type: "a" })]).toEqual([{ object: {}, map: [], "@type": "a" }, odd]);
        expect(typeof _oddBuilder).toBe("function");
      `,
    },
    STRICT,
    SHARED,
  ));

describe("the members of a union", () =>
  scenarios({
    "are told apart alike by every generator": code`
      interface Done { error: null; /** @geci equals skip */ at?: number }
      interface Failed { error: "timeout"; at?: number }
      interface ByName { name: string; id?: never; /** @geci cloner skip */ cache?: number[] }
      interface ById { id: number; name?: never; /** @geci equals skip */ cache?: number[] }
      // @geci equals
      // @geci cloner deep
      // @geci mapper
      export interface Job { outcome: Done | Failed; owner: ByName | ById }
      const job = (error: null | "timeout", at: number, owner: Job["owner"]) => jobFromMap({ outcome: { error, at }, owner });
      expect(jobEquals(job(null, 1, { id: 1, cache: [1] }), job(null, 2, { id: 1 }))).toBe(true);
      expect(jobEquals(job("timeout", 1, { id: 1 }), job("timeout", 2, { id: 1 }))).toBe(false);
      expect(jobEquals(job(null, 1, { name: "a", cache: [1] }), job(null, 1, { name: "a" }))).toBe(false);
      expect([{ name: "a", cache: [1] }, { id: 1, cache: [1] }].map((owner) => copyJob(job(null, 1, owner)).owner)).toEqual([{ name: "a" }, { id: 1, cache: [1] }]);
    `,
    "never drop a wrong value to fit": code`
      /** @geci mapper */
      export interface Range { from?: Date }
      /** @geci mapper keys="snake" schema */
      export type Filter = { byId: number } | Range | { maxRows?: number; next?: Filter } | { kind: "all"; text: string };
      for (const wrong of [{ from: "yesterday" }, { max_rows: "10" }, { by_id: 1, max_rows: "10" }, { next: { from: 1 } }, { text: 1 }]) {
        expect(() => filterFromMap(wrong), JSON.stringify(wrong)).toThrow("Invalid");
        expect(filterSchema["~standard"].validate(wrong).issues?.length).toBeGreaterThan(0);
      }
      expect([filterFromMap({ by_id: 1, max_rows: 2, unknown: true }), filterFromMap({ max_rows: 2 })]).toEqual([{ byId: 1 }, { maxRows: 2 }]);
    `,
    "may be many literals": code`
      /** @geci mapper schema */
      export interface Place { zone: ${Array.from({ length: 40 }, (_, n) => `"z${n}"`).join(" | ")} | 7 | Date[] }
      expect([placeFromMap({ zone: "z39" }), placeFromMap({ zone: 7 })]).toEqual([{ zone: "z39" }, { zone: 7 }]);
      expect(() => placeFromMap({ zone: "z40" })).toThrow("zone");
    `,
  }));
