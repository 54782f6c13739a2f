import { code } from "../../support/project.js";
import { scenarios } from "../../support/state/scenarios.js";

scenarios({
  "an optional key whose field and setter do not take undefined": code`
    // @geci builder
    class Box {
      private _gap = 4;
      dirty = false;
      constructor(options: { gap?: number | undefined } = {}) { if (options.gap !== undefined) this._gap = options.gap * 2; }
      get gap() { return this._gap; }
      set gap(value: number) { this._gap = value * 2; this.dirty = true; }
    }
    const box = Box.builder().gap(1).build();
    expect([box.toBuilder().gap(3).build().gap, box.toBuilder().gap(undefined).build().gap]).toEqual([6, 2]);
  `,
  "Object.assign of a partial": code`
    // @geci cloner
    // @geci builder
    // @geci mapper
    class User {
      name = "";
      age = 0;
      tags: string[] = [];
      constructor(init?: Partial<User>) { Object.assign(this, init); }
    }
    const ann = User.builder().name("Ann").age(3).build();
    expect([ann.withAge(4).name, ann.toBuilder().age(5).build().name]).toEqual(["Ann", "Ann"]);
    expect(User.fromMap(ann.toMap())).toEqual(ann);
    expect(ann.copy().tags).not.toBe(ann.tags);
  `,
  "Object.assign and then a derived field": code`
    interface Init { first: string; last: string }
    // @geci cloner
    // @geci builder
    // @geci mapper
    class User {
      first!: string;
      last!: string;
      readonly full: string;
      constructor(init: Init) { Object.assign(this, init); this.full = this.first + " " + this.last; }
    }
    const ann = User.builder().first("A").last("B").build();
    expect([ann.withLast("C").full, ann.toBuilder().first("Z").build().full]).toEqual(["A C", "Z B"]);
    expect(User.fromMap(ann.toMap())).toEqual(ann);
  `,
  "guards that give their value back": code`
    function positive(n: number): number { if (n <= 0) throw new Error("positive"); return n; }
    function check(ok: boolean, why: string): asserts ok { if (!ok) throw new Error(why); }
    // @geci record
    // @geci builder
    // @geci mapper
    class Range {
      readonly low: number;
      readonly high: number;
      constructor(low: number, high: number) { check(low <= high, "order"); this.low = positive(low); this.high = high; }
    }
    const range = new Range(1, 5);
    expect(() => range.withLow(0)).toThrow("positive");
    expect(() => range.withHigh(0)).toThrow("order");
    expect(range.with({ low: 7, high: 9 }).toMap()).toEqual({ low: 7, high: 9 });
    expect(() => range.toBuilder().low(6).build()).toThrow("order");
  `,
  "a loop that fills an index": code`
    // @geci cloner
    // @geci builder
    class Shelf {
      private readonly byId = new Map<number, string>();
      total = 0;
      constructor(public items: { id: number; name: string }[], public label: string) {
        for (const item of items) { this.byId.set(item.id, item.name); this.total += item.id; }
      }
      find(id: number) { return this.byId.get(id); }
    }
    const shelf = new Shelf([{ id: 1, name: "a" }], "x");
    for (const next of [shelf.withItems([{ id: 2, name: "b" }]), shelf.toBuilder().items([{ id: 2, name: "b" }]).build()])
      expect([next.find(1), next.find(2), next.total, shelf.find(2)]).toEqual([undefined, "b", 2, undefined]);
    expect([shelf.withLabel("y").total, shelf.copy().total]).toEqual([1, 1]);
    const built = Shelf.builder().items([{ id: 3, name: "c" }]).label("z").build();
    expect([built.find(3), built.total]).toEqual(["c", 3]);
  `,
  "a method that indexes anew": code`
    // @geci cloner
    class Words {
      #index = new Set<string>();
      #words: string[] = [];
      constructor(words: string[]) { this.words = words; }
      get words() { return this.#words; }
      set words(words: string[]) { this.#words = words; this.reindex(); }
      private reindex() { this.#index.clear(); this.#words.forEach((word) => this.#index.add(word)); }
      has(word: string) { return this.#index.has(word); }
    }
    const first = new Words(["a"]);
    const second = first.withWords(["b"]);
    expect([first.has("a"), first.has("b"), second.has("a"), second.has("b")]).toEqual([true, false, false, true]);
  `,
  "a conversion in a base and a mixin": code`
    let last = 0;
    abstract class Priced { cents: number; constructor(cents: number) { this.cents = cents * 100; } }
    function Stamped<Base extends abstract new (...args: any[]) => object>(base: Base) {
      abstract class WithStamp extends base { stamp = ++last; }
      return WithStamp;
    }
    // @geci cloner
    // @geci builder
    class Item extends Stamped(Priced) {
      constructor(public name: string, cents: number) { super(cents); }
    }
    const item = new Item("a", 2);
    for (const next of [item.copy(), item.withName("b"), item.toBuilder().name("b").build()])
      expect([next.cents, next.stamp]).toEqual([200, 1]);
    expect([item.withCents(3).cents, item.withCents(3).stamp]).toEqual([300, 1]);
  `,
  "a setter with a history": code`
    // @geci cloner
    // @geci builder
    // @geci mapper
    class Ticket {
      private _status = "new";
      history: string[] = [];
      get status() { return this._status; }
      set status(value: string) { this.history.push(this._status); this._status = value; }
    }
    const ticket = new Ticket();
    ticket.status = "open";
    expect([ticket.copy().history, ticket.withStatus("done").history, ticket.history]).toEqual([["new"], ["new", "open"], ["new"]]);
    expect(ticket.toBuilder().build().history).toEqual(["new"]);
    expect(Ticket.fromMap(ticket.toMap())).toEqual(ticket);
  `,
  "a history that is declared first": code`
    // @geci mapper
    // @geci builder
    class Ticket {
      history: string[] = [];
      private _status = "new";
      getStatus() { return this._status; }
      setStatus(value: string) { this.history.push(this._status); this._status = value; }
    }
    const ticket = new Ticket();
    ticket.setStatus("open");
    expect(Ticket.fromMap(ticket.toMap())).toEqual(ticket);
    expect(Ticket.builder().history(["x"]).status("y").build().history).toEqual(["x"]);
  `,
  "a setter of the field's own name": code`
    // @geci cloner
    // @geci builder
    // @geci fields
    class Volume {
      #level = 1;
      level(): number;
      level(value: number): this;
      level(value?: number): number | this {
        if (value === undefined) return this.#level;
        if (value > 10) throw new Error("loud");
        this.#level = value;
        return this;
      }
    }
    expect(new Volume().withLevel(3).copy().level()).toBe(3);
    expect(() => new Volume().withLevel(11)).toThrow("loud");
    expect(() => Volume.builder().level(11).build()).toThrow("loud");
    expect(() => Volume.setters.level(new Volume(), 11)).toThrow("loud");
  `,
  "callbacks and bound methods": code`
    // @geci cloner
    // @geci builder
    class Button {
      onClick = () => this.label;
      onHover: () => string;
      constructor(public label: string) { this.read = this.read.bind(this); this.onHover = this.read.bind(this); }
      read() { return this.label; }
    }
    const button = new Button("a");
    for (const { onClick, onHover, read } of [button.withLabel("b"), button.toBuilder().label("b").build()])
      expect([onClick(), onHover(), read()]).toEqual(["b", "b", "b"]);
    button.onClick = () => "other";
    button.onHover = () => "another";
    expect([button.copy().onClick(), button.withLabel("c").onHover()]).toEqual(["other", "another"]);
  `,
  "a callback that is replaced by a bound function": code`
    // @geci cloner
    class Button {
      label = "a";
      onClick = this.read.bind(this);
      read() { return this.label; }
    }
    const [button, other] = [new Button(), { text: "other", show() { return this.text; } }];
    expect(button.withLabel("b").onClick()).toBe("b");
    button.onClick = other.show.bind(other);
    expect(button.copy().onClick()).toBe("other");
  `,
  "a callback with a default": code`
    // @geci cloner
    class Greeter {
      greet: () => string;
      constructor(public name: string, greet?: () => string) { this.greet = greet ?? (() => this.name); }
    }
    expect([new Greeter("a").withName("b").greet(), new Greeter("a", () => "x").withName("b").greet()]).toEqual(["b", "x"]);
  `,
  "an object of callbacks": code`
    // @geci cloner
    class Counter {
      count = 0;
      readonly actions = { up: () => ++this.count };
    }
    const counter = new Counter();
    const copy = counter.copy();
    copy.actions.up();
    expect([counter.count, copy.count]).toEqual([0, 1]);
  `,
  "a generic class that sorts in place": code`
    // @geci cloner
    // @geci builder
    class Sorted<T> {
      readonly first: T | undefined;
      constructor(readonly items: T[], readonly compare: (a: T, b: T) => number) { items.sort(compare); this.first = items[0]; }
    }
    const sorted = new Sorted([2, 1, 3], (a, b) => a - b);
    for (const next of [sorted.withItems([3, 0, 1, 2]), sorted.toBuilder().addItems(0).build()])
      expect([next.items, next.first, sorted.items]).toEqual([[0, 1, 2, 3], 0, [1, 2, 3]]);
  `,
  "an abstract class that converts": code`
    // @geci cloner
    abstract class Shape {
      name: string;
      constructor(name: string) { this.name = "<" + name + ">"; }
    }
    class Circle extends Shape { constructor(public radius: number) { super("circle"); } }
    // @geci cloner
    class Square extends Shape { constructor(public side: number, name: string) { super(name); } }
    expect({ ...new Circle(2).copy() }).toEqual({ name: "<circle>", radius: 2 });
    expect({ ...new Circle(2).withName("c") }).toEqual({ name: "<c>", radius: 2 });
    expect({ ...new Square(2, "s").withName("t").withSide(3) }).toEqual({ name: "<t>", side: 3 });
  `,
  "a class expression": code`
    // @geci cloner
    const Price = class { cents: number; constructor(cents: number, public note = "") { this.cents = cents * 100; } };
    expect([new Price(2).withNote("x").cents, new Price(2).withCents(3).cents]).toEqual([200, 300]);
  `,
  overloads: code`
    // @geci cloner
    class Point {
      x: number;
      y: number;
      readonly size: number;
      constructor(both: number);
      constructor(x: number, y: number);
      constructor(x: number, y?: number) { this.x = x; this.y = y ?? x; this.size = this.x + this.y; }
    }
    expect({ ...new Point(1).withX(5) }).toEqual({ x: 5, y: 1, size: 6 });
  `,
  "a rest parameter": code`
    // @geci record
    // @geci builder
    // @geci mapper
    class Path {
      readonly parts: string[];
      readonly text: string;
      constructor(readonly root: string, ...parts: string[]) { this.parts = parts; this.text = [root, ...parts].join("/"); }
    }
    const path = new Path("r", "a");
    expect([path.withParts(["b", "c"]).text, path.toBuilder().addParts("d").build().text]).toEqual(["r/b/c", "r/a/d"]);
    expect(Path.fromMap(path.toMap())).toEqual(path);
  `,
  "options that are kept whole": code`
    interface Options { host: string; port?: number }
    // @geci cloner
    // @geci builder
    // @geci mapper
    class Client {
      readonly options: Required<Options>;
      readonly url: string;
      constructor(options: Options) { this.options = { port: 80, ...options }; this.url = this.options.host + ":" + this.options.port; }
    }
    const client = Client.builder().host("h").build();
    expect([client.toBuilder().port(1).build().url, client.withOptions({ host: "g", port: 2 }).url]).toEqual(["h:1", "g:2"]);
    expect(Client.fromMap(client.toMap())).toEqual(client);
  `,
  "options that are taken apart": code`
    // @geci cloner
    // @geci builder
    class Timer {
      readonly ms: number;
      readonly name: string;
      readonly seconds: number;
      constructor({ seconds = 1, name }: { seconds?: number; name: string }) { this.seconds = seconds; this.ms = seconds * 1000; this.name = "t:" + name; }
    }
    const timer = Timer.builder().name("a").build();
    for (const next of [timer.withSeconds(2), timer.toBuilder().seconds(2).build()]) expect({ ...next }).toEqual({ ms: 2000, seconds: 2, name: "t:a" });
  `,
  "a factory for a record and its builder": code`
    // @geci record factory="create"
    // @geci builder factory="create"
    class Login {
      private constructor(readonly user: string, readonly password: string) { Object.freeze(this); }
      static create(user: string, password: string): Login {
        if (!user) throw new Error("user");
        return new Login(user, "#" + password);
      }
    }
    const login = Login.of({ user: "a", password: "p" });
    expect([login.withUser("b").password, login.toBuilder().user("b").build().password, login.withPassword("q").password]).toEqual(["#p", "#p", "#q"]);
    expect(() => login.withUser("")).toThrow("user");
    expect(Object.isFrozen(login.withUser("b"))).toBe(true);
  `,
  "a frozen class with an id": code`
    let last = 0;
    // @geci cloner
    // @geci builder
    // @geci mapper
    class Order {
      readonly id: number = ++last;
      readonly lines: readonly string[];
      constructor(lines: readonly string[], readonly note: string) { this.lines = Object.freeze([...lines]); Object.freeze(this); }
    }
    const order = new Order(["a"], "n");
    for (const next of [order.copy(), order.withNote("m"), order.toBuilder().note("m").build(), Order.fromMap(order.toMap())])
      expect([next.id, next.lines, Object.isFrozen(next), Object.isFrozen(next.lines)]).toEqual([1, ["a"], true, true]);
  `,
  "a record on a base with an id": code`
    let last = 0;
    abstract class Entity { readonly id: string = "e" + ++last; readonly created: Date = new Date(last); }
    // @geci record
    // @geci builder
    // @geci mapper
    class Note extends Entity {
      readonly text: string;
      readonly tags: readonly string[] = [];
      /** @geci transient */
      seen: Set<string> = new Set();
    }
    const note = Note.builder().text("a").build();
    note.seen.add("x");
    for (const next of [note.withText("a"), note.toBuilder().build(), Note.fromMap(note.toMap())])
      expect([next.id, next.equals(note), next.seen.size]).toEqual(["e1", true, 0]);
  `,
  "a transient field with an initialiser": code`
    // @geci cloner
    // @geci equals
    class Doc {
      /** @geci transient */
      private cache = new Map<string, number>();
      /** @geci transient */
      hits = 0;
      text: string;
      constructor(text: string) { this.text = text + "!"; }
      size() { this.hits++; if (!this.cache.has("n")) this.cache.set("n", this.text.length); return this.cache.get("n"); }
    }
    const doc = new Doc("a");
    doc.size();
    expect([doc.copy().hits, doc.copy().equals(doc), doc.withText("abc").size(), doc.size()]).toEqual([0, true, 4, 2]);
  `,
  "an error with a message of its own": code`
    // @geci cloner
    // @geci builder
    // @geci mapper
    class HttpError extends Error {
      constructor(readonly status: number, readonly url: string) {
        super("HTTP " + status);
        this.name = "HttpError";
        Object.setPrototypeOf(this, new.target.prototype);
      }
    }
    const error = new HttpError(404, "u");
    expect([error.copy().message, error.withStatus(500).message, error.toBuilder().status(500).build().message, error.withUrl("v").message]).toEqual(["HTTP 404", "HTTP 500", "HTTP 500", "HTTP 404"]);
    expect(HttpError.fromMap(error.toMap()).message).toBe("HTTP 404");
  `,
  "an error with a prefix": code`
    // @geci cloner
    class AppError extends Error { constructor(message: string, public code: number) { super("app: " + message); } }
    const error = new AppError("a", 1);
    expect([error.copy().message, error.withCode(2).message]).toEqual(["app: a", "app: a"]);
  `,
});
