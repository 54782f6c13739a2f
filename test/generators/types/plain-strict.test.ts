// Most projects set `strict` and none of the flags beyond it. Optional keys then take `undefined`, and items are never missing.
import { describe } from "vitest";
import { LOOSEST, STRICT } from "../../support/compiler.js";
import { code } from "../../support/project.js";
import { scenarios } from "../../support/state/scenarios.js";

describe.each([
  ["strict alone", { ...LOOSEST, strict: true }],
  ["every flag", STRICT],
])("with %s", (_, flags) =>
  scenarios(
    {
      "a setter takes less than its getter gives": code`
        // @geci cloner
        // @geci builder
        // @geci mapper
        class Operation {
          private _session: string | undefined;
          get session(): string | undefined { return this._session; }
          set session(session: string) { this._session = session; }
        }
        // @geci cloner
        // @geci builder
        // @geci mapper
        class Count extends Operation { n = 1; }
        const count = Count.builder().session("s").build();
        expect([count.withSession("t").session, count.copy().session, count.toBuilder().n(2).build().session]).toEqual(["t", "s", "s"]);
        expect([Count.fromMap(count.toMap()).session, Count.fromMap({}).copy().session]).toEqual(["s", undefined]);
      `,
      "a setter takes more than its getter gives": code`
        // @geci builder
        class Transaction {
          #keys: string[] = [];
          get keys(): string[] { return this.#keys; }
          set keys(keys: string[] | Record<string, true>) { this.#keys = Array.isArray(keys) ? keys : Object.keys(keys); }
        }
        // @geci builder
        class Signed extends Transaction { by = ""; }
        expect([Transaction.builder().keys(["a"]).build().keys, Signed.builder().keys({ b: true }).build().keys]).toEqual([["a"], ["b"]]);
      `,
      "a narrower setter is in a base class with no tag": code`
        class Operation {
          #session: string | undefined;
          get session(): string | undefined { return this.#session; }
          set session(session: string) { this.#session = session; }
        }
        // @geci cloner
        class Count extends Operation { n = 1; }
        expect([new Count().copy().session, new Count().withSession("t").withN(2).session]).toEqual([undefined, "t"]);
      `,
      "a subclass gives an inherited input another default": code`
        // @geci builder
        class CreateUser { readonly email!: string; role: string = "user"; }
        // @geci builder
        class CreateAdmin extends CreateUser { level!: number; override role: string = "admin"; }
        const started = () => CreateAdmin.builder().email("e").level(1);
        expect([started().build().role, started().role("root").build().role]).toEqual(["admin", "root"]);
      `,
      "a builder adds to a nullable value behind a getter method": code`
        class Long { constructor(readonly n: number) {} add(more: number): Long { return new Long(this.n + more); } }
        // @geci accessor
        class Base { private id: Long | null = new Long(1); }
        // @geci builder
        class Cursor extends Base { size = 1; }
        expect(Cursor.builder().addId(2).build().getId()?.n).toBe(3);
      `,
      "a union has a list, and a record that a list would fit": code`
        interface Document { [key: string]: any }
        // @geci equals
        interface Update { set: Document | Document[] }
        expect([updateEquals({ set: [{ a: 1 }] }, { set: [{ a: 1 }] }), updateEquals({ set: [] }, { set: {} })]).toEqual([true, false]);
      `,
      "the members of a union in a generic class are written as one": code`
        // @geci mapper only=to
        class List<T> { constructor(public head: { next: number; value: T } | { next: number; value: null }) {} }
        expect(new List({ next: 1, value: 5 }).toMap(String)).toEqual({ head: { next: 1, value: "5" } });
      `,
      "a key is also a member of every object": code`
        // @geci mapper
        class Car { /** @geci mapper as="constructor" */ maker?: string; }
        expect(JSON.stringify(Car.fromMap(JSON.parse('{"constructor":"a"}')).toMap())).toBe('{"constructor":"a"}');
      `,
      "a readonly collection has a brand": code`
        declare const tag: unique symbol;
        // @geci mapper
        interface Keys {
          list: readonly string[] & { [tag]: Error };
          pair: readonly [string, number] & { [tag]: Error };
          set: ReadonlySet<number> & { [tag]: Error };
        }
        const map = { list: ["a"], pair: ["b", 1], set: [2] };
        expect(keysToMap(keysFromMap(map))).toEqual(map);
      `,
      "an optional key is stored in a required field that has a setter": code`
        // @geci builder
        class Query {
          state: { n: number };
          readonly id = Math.random();
          constructor(config: { state?: { n: number } }) { this.state = config.state ?? { n: 0 }; }
          setState(state: Partial<{ n: number }>): void { this.state = { ...this.state, ...state }; }
        }
        expect(Query.builder().build().toBuilder().state({ n: 2 }).build().state).toEqual({ n: 2 });
      `,
      "a generic class inherits a private field whose type has this": code`
        class Signal<Sender> { constructor(readonly sender: Sender) {} }
        // @geci fields
        class Widget { private _disposed: Signal<this> = new Signal(this); }
        // @geci fields
        class TabBar<T> extends Widget { titles: T[] = []; }
        const bar = new TabBar<string>();
        expect(TabBar.getters.disposed(bar).sender.titles).toBe(bar.titles);
      `,
      "a namespace of a class's name exports a value": code`
        // @geci sample
        class Size { constructor(public width: number) {} }
        namespace Size { export const Unknown = new Size(-1); }
        /** @geci convert */
        function toSize(source: { width: number }): Size;
        expect([Object.keys(sampleSize()), toSize({ width: 2 }).width, Size.Unknown.width]).toEqual([["width"], 2, -1]);
      `,
      "no undeclared key comes along from any, at any depth": code`
        interface Tree { n: number; kids: Tree[]; byName?: Record<string, { at: number }> }
        interface Deep { a: { b: { c: { d: { e: { f: { g: { h: number } } } } } } } }
        /** @geci convert */
        function toTyped(row: { tree: any; deep: any }): { tree: Tree; deep: Deep };
        const [wide, exact] = [{ secret: 1 }, {}].map((extra) => ({
          tree: { n: 1, kids: [{ n: 2, kids: [], ...extra }], byName: { x: { at: 1, ...extra } } },
          deep: { a: { b: { c: { d: { e: { f: { g: { h: 1, ...extra } } } } } } } },
        }));
        expect(wide && toTyped(wide)).toEqual(exact);
      `,
      "a function that is assigned to a wrapper with hooks reaches the wrapped object": code`
        interface Socket { onData: (text: string) => string; open: <T>(id: T) => Socket; onEnd?: () => void }
        // @geci delegate to="inner" around="logged" rewrap="wrap"
        class Logged implements Socket {
          readonly log: string[] = [];
          constructor(private readonly inner: Socket) {}
          private logged<Result>(name: string, call: () => Result): Result { this.log.push(name); return call(); }
          private wrap(inner: Socket): Logged { return new Logged(inner); }
        }
        const inner: Socket = { onData: () => "old", open: () => inner };
        const wrapper = new Logged(inner);
        const { onData } = wrapper;
        wrapper.onData = (text) => onData(text) + " and new";
        wrapper.onEnd = () => undefined;
        expect([inner.onData(""), typeof inner.onEnd, wrapper.open(1) instanceof Logged]).toEqual(["old and new", "function", true]);
        expect(wrapper.log).toEqual(["onData", "open"]);
      `,
      "a sample uses the whole range for items that must differ": code`
        /** @integer @minimum 1 @maximum 4 */
        type Seat = number;
        // @geci schema
        // @geci sample
        interface Table { /** @minItems 4 @uniqueItems */ seats: Seat[] }
        for (const n of [0, 1, 2]) expect(tableSchema.parse(sampleTable({}, n)).seats).toEqual([1, 2, 3, 4]);
      `,
      "a sample warns if too few values differ": code`
        // @geci sample
        interface Flags { /** @minItems 3 @uniqueItems */ all: boolean[] } // warns: doubtful-sample
        expect(sampleFlags().all).toHaveLength(3);
      `,
      "a key must fit a template": `
        // @geci mapper
        type Headers = Record<\`x-\${string}\`, number>;
        expect(headersFromMap({ "x-a": 1, other: "" })).toEqual({ "x-a": 1 });
      `,
    },
    flags,
  ),
);
