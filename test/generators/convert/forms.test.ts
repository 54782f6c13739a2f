import { expect, test } from "vitest";
import { command } from "../../support/command.js";
import { LOOSEST, STRICT } from "../../support/compiler.js";
import { project } from "../../support/project.js";
import { scenarios } from "../../support/state/scenarios.js";

const CONVERTERS = `
export const millis = { to: (date: Date): number => date.getTime(), from: (time: number): Date => new Date(time) };`;

scenarios(
  {
    "a default export with no name": `
      /** @geci convert */
      export default function (a: { id: number; secret: string }): { id: number };`,
    "a namespace": `
      namespace Wire {
        export interface Row { at: string }
        /** @geci convert */
        export function toRow(a: { at: Date }): Row;
      }
      expect(Wire.toRow({ at: new Date(0) })).toStrictEqual({ at: "1970-01-01T00:00:00.000Z" });`,
    "generic functions": `
      /** @geci convert */
      function page<T>(a: { items: T[]; page_size: number }): { items: T[]; pageSize: number };
      /** @geci convert */
      function pick<T extends { id: bigint }>(a: T): { id: string };
      expect(page({ items: [1], page_size: 2 })).toStrictEqual({ items: [1], pageSize: 2 });
      expect(pick({ id: 1n, secret: 1 })).toStrictEqual({ id: "1" });`,
    "converters and zone": `
      /** @geci convert converters="./converters.js" zone="utc" */
      function read(a: { all: number[]; at: string }): { all: Date[]; at: Date };
      /** @geci convert zone="required" */
      function strict(a: { at: string }): { at: Date };
      expect(read({ all: [5], at: "1970-01-01T00:00:01" })).toStrictEqual({ all: [new Date(5)], at: new Date(1000) });
      expect(() => strict({ at: "1970-01-01T00:00:01" })).toThrow('"at"');`,
    "a method with no parameter converts its own object": `
      class Id { constructor(readonly value: string) {} }
      abstract class Root { private events: string[] = []; count(): number { return this.events.length; } abstract toPrimitives(): unknown; }
      class Course extends Root {
        #id = new Id("c");
        others = [new Id("d")];
        /** @geci convert */
        override toPrimitives(): { id: string; others: string[] };
        /** @geci convert into="row" */
        fill(row: { id: string }): void;
      }
      const row = { id: "" };
      new Course().fill(row);
      expect([new Course().toPrimitives(), row]).toStrictEqual([{ id: "c", others: ["d"] }, { id: "c" }]);`,
    "an entity's state is asked for once, and only if there is an entity": `
      let calls = 0;
      class Entity<P> { constructor(protected readonly props: P) {} getProps(): P { calls++; return { ...this.props }; } }
      class User extends Entity<{ name: string; born?: Date }> {}
      /** @geci convert */
      function toRow(user: User | null): { name: string; born: string | null } | null;
      /** @geci convert */
      function toTeam(team: { users: User[] }): { users: { name: string; born?: Date }[] };
      const user = new User({ name: "Ann" });
      expect([toRow(null), toRow(user), calls]).toStrictEqual([null, { name: "Ann", born: null }, 1]);
      expect([toTeam({ users: [user] }), calls]).toStrictEqual([{ users: [{ name: "Ann" }] }, 2]);`,
    "an entity whose state is not its constructor's first parameter": `
      class User { constructor(readonly id: string, readonly props: { name: string }) {} }
      /** @geci accessor of="data" */
      class Team { constructor(readonly id: string, private readonly data: { name: string }) {} }
      interface Row { id: string; name: string }
      /** @geci convert */
      function toUser(row: Row): User;
      /** @geci convert */
      function toTeam(user: User): Team;
      /** @geci convert */
      function toRow(team: Team): Row;
      expect(toRow(toTeam(toUser({ id: "1", name: "n" })))).toStrictEqual({ id: "1", name: "n" });`,
    "a wrapper whose value may be empty": `
      class Due { constructor(private readonly day: string | null) {} getDay(): string | null { return this.day; } }
      /** @geci convert */
      function read(a: { due?: Due }): { due: Date | null };
      expect([read({}), read({ due: new Due(null) })]).toStrictEqual([{ due: null }, { due: null }]);
      expect(read({ due: new Due("1970-01-01") }).due instanceof Date).toBe(true);`,
    "a method calls its class's conversions, and else its module's": `
      interface Money { cents: number }
      export const text = (money: Money): string => String(money.cents);
      export const time = (_: Date): number => 0;
      class Mapper {
        /** @geci convert */
        toRow(a: { price: Money; at: Date }): { price: string; at: number };
        time(at: Date): number { return at.getTime(); }
      }
      expect(new Mapper().toRow({ price: { cents: 2 }, at: new Date(5) })).toStrictEqual({ price: "2", at: 5 });`,
    "nothing comes along with a value of type any": `
      /** @geci convert */
      function read(a: { one: any; all: any }): { one: { id: number }; all: { id: number }[] };
      const wide = { id: 1, secret: 1 };
      expect(read({ one: wide, all: [wide] })).toStrictEqual({ one: { id: 1 }, all: [{ id: 1 }] });`,
    "a union with a tag in another case style, a further parameter, and a field of one member": `
      type Row = { event_type: "a"; n: number } | { event_type: "b"; n: number; note: string };
      /** @geci convert */
      function toEvent(row: Row, by: string): { eventType: "b"; n: number; by: string } | { eventType: "a"; n: number; by: string };
      /** @geci convert */
      function flat(row: Row): { n: number; note?: string };
      const row: Row = { event_type: "b", n: 1, note: "x" };
      expect([toEvent(row, "me"), flat(row)]).toStrictEqual([{ eventType: "b", n: 1, by: "me" }, { n: 1, note: "x" }]);`,
    "into keeps what the source says nothing of": `
      interface Home { zip: string; floor?: number }
      /** @geci convert into="to" */
      function update(to: { home: Home; other?: Home }, patch?: { home?: { zip: string }; other?: { zip: string } }): void;
      const to = { home: { zip: "a", floor: 2 } };
      update(to);
      update(to, { home: { zip: "b" }, other: { zip: "c" } });
      expect(to).toStrictEqual({ home: { zip: "b", floor: 2 }, other: { zip: "c" } });`,
  },
  STRICT,
  { "converters.ts": CONVERTERS },
);

scenarios(
  {
    "without strictNullChecks": `
      class Id { constructor(readonly value: string) {} }
      interface A { id: Id; at: Date; home: { zip: string }; list: { n: bigint }[]; nick?: string }
      interface B { id: string; at: string; home_zip: string; list: { n: string }[]; nick?: string }
      /** @geci convert */
      function toB(a: A): B;
      /** @geci convert */
      function toA(b: B): A;
      /** @geci convert into="a" */
      function update(a: A, b: Partial<B>): void;
      const a: A = { id: new Id("i"), at: new Date(0), home: { zip: "z" }, list: [{ n: 1n }] };
      expect(toA(toB(a))).toStrictEqual(a);
      expect(toB({ ...a, id: null, at: null, list: undefined })).toEqual({ id: null, at: null, home_zip: "z" });
      expect(toB({ ...a, home: null }).home_zip).toBe(undefined);
      update(a, { nick: "n", at: null });
      expect(a).toStrictEqual({ id: new Id("i"), at: null, home: { zip: "z" }, list: [{ n: 1n }], nick: "n" });`,
  },
  LOOSEST,
);

test.each([
  ['into="to"', "function f(to: { home?: { zip: string } }, a: { home_zip: string }): void;", 'parts of "home"'],
  ["", "function f(a: { n: number | null }): { n: number };", "(number | null to number)"],
])("refuses %s %s", (options, signature, words) => {
  const errors = project(`/** @geci convert ${options} */\nexport ${signature}\n`, STRICT).refuse();
  expect(errors.map(({ message }) => message)).toEqual([expect.stringContaining(words)]);
});

test("a method with no parameter, in a class with no state, is no conversion", () => {
  const errors = project("export class A {\n/** @geci convert */\nf(): { n: number };\n}\n", STRICT).refuse();
  expect(errors.map(({ code }) => code)).toEqual(["wrong-target"]);
});

const SIGNATURE = "/** @geci convert */\nexport function f(a: { n: number }): { n: number };\n";

test("a body that was edited by hand is kept where it has a checksum", () => {
  const made = project(SIGNATURE, STRICT).generate({ checksum: true });
  made.write("a.ts", made.read().replace("a.n", "a.n + 1"));
  expect(made.refuse().map(({ code }) => code)).toEqual(["edited-region"]);
});

test("eject leaves a function that works", async () => {
  const made = project(SIGNATURE, STRICT).generate();
  expect((await command(made, ["eject", "--write"])).status).toBe(0);
  expect(made.read()).not.toMatch(/geci|editor-fold/);
  made.run('import { f } from "./a.js";\nexpect(f({ n: 1 })).toEqual({ n: 1 });');
});
