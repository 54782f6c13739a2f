import { expect, test } from "vitest";
import { STRICT } from "../../support/compiler.js";
import { places, project } from "../../support/project.js";
import { scenarios } from "../../support/state/scenarios.js";

const DOMAIN = `
export class Result<T> {
  constructor(readonly value: T | undefined, readonly error?: string) {}
  getValue(): T { if (this.value === undefined) throw new Error(this.error); return this.value; }
}
export abstract class ValueObject<P> { protected constructor(readonly props: P) {} }
export class Email extends ValueObject<{ value: string }> {
  private constructor(props: { value: string }) { super(props); }
  static create(email: string): Result<Email> { return email.includes("@") ? new Result(new Email({ value: email })) : new Result<Email>(undefined, "no address"); }
}
export abstract class Entity<P> {
  readonly #id: string;
  protected readonly props: P;
  constructor({ id, props }: { id: string; props: P }) { this.#id = id; this.props = props; }
  get id(): string { return this.#id; }
  getProps(): P { return this.props; }
}
export interface UserProps { email: Email; role: "admin" | "guest"; address: { street: string; postalCode: string } }
export class User extends Entity<UserProps> {}
`;

scenarios(
  {
    "an entity with props and a row": `
      import { Email, User } from "./domain.js";
      interface Row { id: string; email: string; role: string; street: string; address_postal_code: string }
      /** @geci convert paths="street=address.street" */
      function toRow(user: User): Row;
      /** @geci convert paths="address.street=street" unwrap="getValue" */
      function toUser(row: Row): User;
      const row = { id: "1", email: "a@b", role: "admin", street: "Main", address_postal_code: "0150" };
      expect(toUser(row).getProps().email instanceof Email).toBe(true);
      expect(toRow(toUser(row))).toStrictEqual(row);
      expect(() => toUser({ ...row, role: "root" })).toThrow(/"role": expected "admin" or "guest"/);
      expect(() => toUser({ ...row, email: "x" })).toThrow(/no address/);`,
    "null and absent": `
      interface A { a?: string; b: string | null; c: Date | null; d?: { n: bigint }; e: URL | undefined }
      interface B { a: string | null; b?: string; c?: string; d: { n: string } | null; e: string | null }
      /** @geci convert */
      function toB(a: A): B;
      /** @geci convert */
      function toA(b: B): A;
      /** @geci convert */
      function maybe(a?: A | null): B | null;
      expect(toB({ b: null, c: null, e: undefined })).toStrictEqual({ a: null, d: null, e: null });
      expect(toA({ a: null, d: null, e: null })).toStrictEqual({ b: null, c: null, e: undefined });
      const full = { a: "", b: "", c: new Date(0), d: { n: 1n }, e: new URL("http://localhost/") };
      expect(toA(toB(full))).toStrictEqual(full);
      expect([maybe(), maybe(null)]).toStrictEqual([null, null]);`,
    "an optional object from columns that may be null": `
      interface Row { home_street: string | null; home_zip: string | null }
      interface Person { home?: { street: string; zip: string } }
      /** @geci convert */
      function toPerson(row: Row): Person;
      /** @geci convert */
      function toRow(person: Person): Row;
      expect(toPerson(toRow({}))).toStrictEqual({});
      expect(toPerson(toRow({ home: { street: "a", zip: "b" } }))).toStrictEqual({ home: { street: "a", zip: "b" } });
      expect(() => toPerson({ home_street: "a", home_zip: null })).toThrow(/home_zip/);`,
    "enums by name": `
      enum Role { Reader, Writer }
      enum Wire { WRITER = "w", READER = "r" }
      interface A { role: Role; name: Role; code: number; text: string }
      interface B { role: Wire; name: "reader" | "writer"; code: Role; text: Wire }
      /** @geci convert */
      function toB(a: A): B;
      expect(toB({ role: Role.Writer, name: Role.Reader, code: 1, text: "r" })).toStrictEqual({ role: "w", name: "reader", code: 1, text: "r" });
      expect(() => toB({ role: 0, name: 0, code: 7, text: "r" })).toThrow(/"code"/);`,
    "collections, and the path of a failure inside them": `
      interface A { list: { at: string }[]; set: Set<string>; map: Map<string, string>; record: Record<string, string[]>; pair: [string, number?]; rest: [number, ...string[]] }
      interface B { list: readonly { at: Date }[]; set: string[]; map: Map<string, Date>; record: Record<string, Set<Date>>; pair: [Date, number?]; rest: [number, ...Date[]] }
      /** @geci convert */
      function toB(a: A): B;
      const [text, date] = ["1970-01-01T00:00:00.000Z", new Date(0)];
      const a: A = { list: [{ at: text }], set: new Set(["x"]), map: new Map([["k", text]]), record: { r: [text] }, pair: [text], rest: [1, text] };
      expect(toB(a)).toStrictEqual({ list: [{ at: date }], set: ["x"], map: new Map([["k", date]]), record: { r: new Set([date]) }, pair: [date], rest: [1, date] });
      expect(() => toB({ ...a, list: [{ at: text }, { at: "" }] })).toThrow('"list[1].at"');
      expect(() => toB({ ...a, map: new Map([["k", ""]]) })).toThrow('"map.k"');
      expect(() => toB({ ...a, record: { r: [""] } })).toThrow('"record.r[0]"');
      expect(() => toB({ ...a, rest: [1, ""] })).toThrow('"rest[1]"');`,
    "unions, with and without a tag": `
      class Dog { breed = "pug"; secret = 1; }
      class Cat { lives = 9; secret = 2; }
      type Json = string | number | null | Json[] | { [key: string]: Json };
      type Loose = { a?: string } | { b?: { c: number } };
      interface A { pet: Dog | Cat; id: string | { raw: string; secret: number } | Date; json: Json; loose: Loose }
      interface B { pet: { lives: number } | { breed: string }; id: string | { raw: string }; json: Json; loose: Loose }
      /** @geci convert */
      function toB(a: A): B;
      const [json, loose] = [{ list: [{ n: 1 }, null] }, { b: { c: 1, secret: 1 }, secret: 1 }];
      const b = toB({ pet: new Cat(), id: { raw: "r", secret: 1 }, json, loose });
      expect(b).toStrictEqual({ pet: { lives: 9 }, id: { raw: "r" }, json, loose: { b: { c: 1 } } });
      expect((b.json as typeof json).list === json.list).toBe(false);
      expect(toB({ pet: new Dog(), id: new Date(0), json: 1, loose: {} }).id).toBe("1970-01-01T00:00:00.000Z");`,
    "a cycle within one type is kept": `
      interface Node { name: string; next?: Node; all: Node[] }
      /** @geci convert */
      function copy(node: Node): Node;
      const node: Node = Object.assign({ name: "a", all: [] }, { secret: 1 });
      node.next = node;
      node.all.push(node);
      const made = copy(node);
      expect([made === node, made.next === made, made.all[0] === made, "secret" in made]).toEqual([false, true, true, false]);`,
    "a tree, a list of conversions, and paths through a collection": `
      interface Tree { label: string; kids: Tree[]; lines: { cents: number; sku: string }[] }
      interface Dto { title: string; kids: Dto[]; lines: { price: number; sku: string; note?: string }[] }
      /** @geci convert paths="title=label,lines.price=lines.cents" ignore="lines.note" */
      function toDto(tree: Tree): Dto;
      /** @geci convert */
      function toDtos(trees: readonly Tree[]): Dto[];
      const leaf = { label: "b", kids: [], lines: [{ cents: 2, sku: "s" }] };
      expect(toDtos([{ label: "a", kids: [leaf], lines: [] }])).toStrictEqual([{ title: "a", lines: [], kids: [{ title: "b", kids: [], lines: [{ price: 2, sku: "s" }] }] }]);`,
    "methods, static and private": `
      class Money { readonly amount: number = 0; readonly currency: string = "EUR"; }
      class Box<T> { constructor(readonly item: T, readonly size: number) {} }
      interface Big { price: { amount: number; currency: string }; box: { item: string; size: number }; at: Date }
      class Mapper {
        /** @geci convert */
        private static money(raw: { amount: number; currency: string }): Money;
        /** @geci convert */
        make(big: Big): { price: Money; box: Box<string>; at: number };
        protected time(at: Date): number { return at.getTime(); }
      }
      const made = new Mapper().make({ price: { amount: 250, currency: "USD" }, box: { item: "i", size: 1 }, at: new Date(5) });
      expect([made.price instanceof Money, { ...made.price }, made.box, made.at]).toEqual([true, { amount: 250, currency: "USD" }, new Box("i", 1), 5]);`,
    "a class with fewer fields gets no more": `
      class Account { name = "Ann"; password = "secret"; }
      class View { name = ""; }
      /** @geci convert */
      function show(source: { owner: Account; raw: { a: number[] } }): { owner: View; raw: unknown };
      const raw = { a: [1] };
      const shown = show({ owner: new Account(), raw });
      expect([shown, shown.raw === raw]).toStrictEqual([{ owner: Object.assign(new View(), { name: "Ann" }), raw }, false]);`,
    "an optional target with no source": `
      // warns: no-source
      /** @geci convert */
      function toB(a: { id: number }): { id: number; nick?: string };
      expect(toB({ id: 1 })).toStrictEqual({ id: 1 });`,
    "into a nested object, and back to nothing": `
      interface Person { nick?: string; home: { street: string; zip: string }; born: Date }
      interface Patch { nick?: string | null; home?: { street?: string }; born?: string }
      /** @geci convert into="person" */
      function update(patch: Patch, person: Person): Person;
      const person: Person = { nick: "n", home: { street: "a", zip: "z" }, born: new Date(0) };
      expect(() => update({ nick: "m", born: "" }, person)).toThrow(/born/);
      expect(update({ home: { street: "b" } }, person)).toStrictEqual({ nick: "n", home: { street: "b", zip: "z" }, born: new Date(0) });
      expect("nick" in update({ nick: null }, person)).toBe(false);`,
    "unwrap as a function, in builder and cloner": `
      type Either<T> = { ok: true; value: T } | { ok: false };
      function orThrow<T>(either: Either<T>): T { if (!either.ok) throw new Error("refused"); return either.value; }
      /**
       * @geci builder factory="create" unwrap="orThrow"
       * @geci cloner factory="create" unwrap="orThrow"
       */
      class Title {
        private constructor(readonly text: string) {}
        static create(text: string): Either<Title> { return text ? { ok: true, value: new Title(text) } : { ok: false }; }
      }
      const title = Title.builder().text("a").build();
      expect(title.withText("b").text).toBe("b");
      expect(() => title.withText("")).toThrow(/refused/);`,
    "ctor named passes its values to a base that demands none": `
      class Command {
        readonly id: string;
        constructor(props: { id?: string }) {
          if (Object.keys(props).length === 0) throw new Error("empty");
          this.id = props.id ?? "new";
        }
      }
      /** @geci ctor named */
      class Create extends Command { readonly email: string; }
      expect({ ...new Create({ email: "e" }) }).toEqual({ id: "new", email: "e" });
      expect(new Create({ email: "e", id: "1" }).id).toBe("1");`,
    "a fold of the user's that has a later generator's name": `
      class Own {
        //<editor-fold id="convert">
        kept = 1;
        //</editor-fold>
      }
      // warns: orphan-region
      //<editor-fold id="convert">
      //</editor-fold>
      expect(new Own().kept).toBe(1);`,
  },
  { ...STRICT, lib: ["es2022", "dom"] },
  { "domain.ts": DOMAIN },
);

const TYPES = "interface A { id: number; user_id: number; userId: number; when: boolean }\n";

test.each([
  ["", "function f(a: A): { total: number; when: Date };", ["no-source", "unmappable"], '"total" has no source'],
  ["", "function f(a: A): { UserID: number };", ["name-clash"], '"user_id" and "userId"'],
  ['paths="n=idd,m=id"', "function f(a: A): { n: number };", ["unknown-field", "unknown-field"], 'no "idd"'],
  ['ignore="id"', "function f(a: A): { id: number };", ["no-source"], "cannot be ignored"],
  ["", "function f(a: A, other: string): { id: number };", ["no-source"], 'parameter "other"'],
  ["", "function f(a: A): void;", ["wrong-target"], "no conversion"],
  ["", "function f(a: A): A { return a; }", ["wrong-target"], "has a body"],
  ["", "function f(a: A, n = 1): A;", ["wrong-target"], "default value"],
  ['into="b"', "function f(a: A, b: { readonly id: number }): void;", ["unreachable"], "cannot be set"],
])("refuses %s %s", (options, signature, codes, words) => {
  const errors = project(`${TYPES}/** @geci convert ${options} */\nexport ${signature}\n`, STRICT).refuse();
  expect(errors.map(({ code }) => code).sort()).toEqual(codes);
  expect(errors.map(({ message }) => message).join()).toContain(words);
});

test("one field that cannot be mapped is one error, which names transient for a list that starts empty", () => {
  const errors = project(
    "class Event { run(): void {} }\n// @geci mapper\nexport class A {\nevents: Event[] = [];\n}",
    STRICT,
  ).refuse();
  expect(places(errors)).toEqual(["a.ts:4:1 unmappable"]);
  expect(errors[0].remedy).toContain("@geci transient");
});
