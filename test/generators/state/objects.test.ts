import { code } from "../../support/project.js";
import { scenarios } from "../../support/state/scenarios.js";

scenarios({
  "a deep graph with maps, cycles and another method name": code`
    // @geci cloner deep cloneMethod="duplicate"
    class Node { edges = new Map<string, Node>(); owner: Graph | undefined; constructor(readonly name: string) {} }
    // @geci cloner deep
    class Graph { nodes = new Set<Node>(); byName: Record<string, Node> = {}; title = ""; }
    const [graph, a, b] = [new Graph(), new Node("a"), new Node("b")];
    for (const node of [a, b]) { node.owner = graph; graph.nodes.add(node); graph.byName[node.name] = node; }
    a.edges.set("b", b);
    b.edges.set("a", a);
    for (const copy of [graph.copy(), graph.withTitle("t")]) {
      const [first, second] = copy.nodes;
      expect([first === a, first === copy.byName["a"], first?.edges.get("b") === second, second?.owner === copy]).toEqual([false, true, true, true]);
    }
  `,
  "a deep copy with an index of its own items": code`
    // @geci cloner deep
    class Item { constructor(public id: number) {} }
    // @geci cloner deep
    class Store {
      readonly #byId: Map<number, Item>;
      constructor(public items: Item[], public name: string) { this.#byId = new Map(items.map((item) => [item.id, item])); }
      get(id: number) { return this.#byId.get(id); }
    }
    const store = new Store([new Item(1)], "s");
    for (const copy of [store.copy(), store.withName("t"), store.withItems([new Item(1)])])
      expect([copy.get(1) === copy.items[0], copy.get(1) === store.get(1)]).toEqual([true, false]);
  `,
  "a constructor that adopts its children": code`
    // @geci cloner deep
    class Tree {
      parent: Tree | undefined;
      constructor(public name: string, public children: Tree[] = []) { for (const child of children) child.parent = this; }
    }
    const tree = new Tree("a", [new Tree("b")]);
    for (const copy of [tree.copy(), tree.withName("c")])
      expect([copy.children[0]?.parent === copy, tree.children[0]?.parent === tree]).toEqual([true, true]);
  `,
  "a shallow copy of a parent leaves the children with theirs": code`
    // @geci cloner
    class Tree {
      parent: Tree | undefined;
      constructor(public name: string, public children: Tree[] = []) { children.forEach((child) => { child.parent = this; }); }
    }
    const tree = new Tree("a", [new Tree("b")]);
    tree.withName("c");
    expect(tree.children[0]?.parent === tree).toBe(true);
  `,
  "subclasses that fix a value": code`
    enum Kind { Dog, Cat = "cat" }
    // @geci mapper
    abstract class Pet { protected constructor(readonly kind: Kind, public name: string) {} }
    // @geci mapper
    // @geci builder
    // @geci cloner
    class Dog extends Pet { constructor(name: string) { super(Kind.Dog, name); } }
    const CAT = Kind.Cat;
    // @geci mapper
    class Cat extends Pet { constructor(name: string) { super(CAT, name); } }
    const dog = Dog.builder().name("d").build();
    expect([Dog.fromMap(dog.toMap()).kind, dog.withName("e").kind]).toEqual([Kind.Dog, Kind.Dog]);
    expect(() => Dog.fromMap({ kind: "cat", name: "x" })).toThrow("kind");
    expect(() => Cat.fromMap(dog.toMap())).toThrow("kind");
  `,
  "a stored input of a base": code`
    // @geci mapper
    class Account {
      /** @geci mapper input="stored" */
      password: string;
      /** @geci mapper input="idempotent" */
      readonly email: string;
      constructor(email: string, password: string) { this.email = email.toLowerCase(); this.password = "#" + password; }
    }
    // @geci mapper
    class Admin extends Account { constructor(email: string, password: string, public level = 1) { super(email, password); } }
    const admin = Admin.fromMap({ ...new Admin("A", "p", 2).toMap(), email: "B" });
    expect({ ...admin }).toEqual({ email: "b", password: "#p", level: 2 });
  `,
  "a stored private input of a base": code`
    // @geci mapper
    class Account {
      /** @geci mapper input="stored" */
      #password: string;
      /** @geci mapper read="field" */
      #card: string;
      constructor(password: string, card: string) { this.#password = "#" + password; this.#card = card; }
      get card() { return "*" + this.#card.slice(-1); }
      accepts(password: string) { return this.#password === "#" + password; }
    }
    // @geci mapper
    class Admin extends Account { level = 1; }
    const admin = Admin.fromMap(new Admin("p", "12").toMap());
    expect([admin.accepts("p"), admin.toMap()]).toEqual([true, { password: "#p", card: "12", level: 1 }]);
  `,
  "a subclass's default": code`
    // @geci builder
    // @geci mapper
    // @geci cloner
    class Base { constructor(public size: number = 1, public color: string = "red") {} }
    // @geci builder
    // @geci mapper
    // @geci cloner
    class Big extends Base { override size = 10; area = this.size * this.size; }
    const big = Big.builder().size(3).build();
    expect([big.size, big.area, Big.builder().build().size, big.copy().size, big.withSize(4).area, big.toBuilder().color("b").build().size]).toEqual([3, 9, 10, 3, 16, 3]);
    expect(Big.fromMap(big.toMap())).toEqual(big);
  `,
  "merging an instance": code`
    // @geci builder
    class Person { #pin = 0; constructor(private readonly name: string, protected age = 1) {} setPin(pin: number) { this.#pin = pin; } show() { return [this.name, this.age, this.#pin]; } }
    const person = Person.builder().name("a").age(2).pin(3).build();
    expect(Person.builder().merge(person).build().show()).toEqual(["a", 2, 3]);
  `,
  "merging an instance of a generic class": code`
    // @geci builder
    class Cell<T> { constructor(private value: T, public onChange: (value: T) => void) {} read() { return this.value; } }
    const cell = new Cell(1, () => {});
    expect(Cell.builder<number>().value(2).onChange(() => {}).merge(cell).build().read()).toBe(1);
  `,
  "a subclass that takes less than its base keeps": code`
    // @geci cloner
    class Base { constructor(private id: string | number) {} show() { return this.id; } }
    // @geci cloner
    class Numbered extends Base { note = ""; constructor(id: number = 0) { super(id); } }
    expect([new Numbered(1).withNote("n").show(), new Numbered(1).withId(2).show()]).toEqual([1, 2]);
  `,
  "an inherited field of the type this": code`
    class Link { next: this | undefined; others: this[] = []; }
    // @geci fields
    // @geci cloner
    class Named extends Link { name = ""; }
    const [a, b] = [new Named(), new Named()];
    Named.setters.next(a, b);
    expect([Named.getters.next(a)?.name, a.withOthers([b]).others[0]?.name]).toEqual(["", ""]);
  `,
  "a value that a later method changes": code`
    // @geci cloner
    // @geci builder
    class Wallet {
      balance: number;
      constructor(public owner: string, readonly opening: number) { this.balance = opening; }
      spend(n: number) { this.balance -= n; }
    }
    const wallet = new Wallet("a", 10);
    wallet.spend(3);
    expect([wallet.copy().balance, wallet.withOwner("b").balance, wallet.toBuilder().owner("b").build().balance]).toEqual([7, 7, 7]);
  `,
  "a default that is made from another input": code`
    // @geci record
    class Post {
      readonly slug: string;
      constructor(readonly title: string, slug?: string) { this.slug = slug ?? title.toLowerCase(); }
    }
    expect(new Post("A", "x").withTitle("B").slug).toBe("x");
  `,
  "a conversion that depends on another input": code`
    // @geci cloner
    class Length {
      value: number;
      constructor(value: number, public unit: "m" | "km", public note = "") { if (unit === "km") value *= 1000; this.value = value; }
    }
    const length = new Length(2, "km");
    expect([length.copy().value, length.withNote("n").value, length.withValue(3).value, length.withUnit("km").value]).toEqual([2000, 2000, 3000, 2000]);
  `,
  "parameters of a wider type": code`
    // @geci cloner
    // @geci builder
    // @geci mapper
    class Event {
      readonly at: Date;
      readonly tags: Set<string>;
      constructor(at: Date | string, tags: Iterable<string> = [], public name = "") { this.at = new Date(at); this.tags = new Set(tags); }
    }
    const event = new Event("2020-01-01", ["a"]);
    for (const next of [event.copy(), event.withName(""), event.toBuilder().build(), Event.fromMap(event.toMap())]) expect(next).toEqual(event);
  `,
  "a value that is parsed": code`
    // @geci cloner
    // @geci builder
    class Version {
      readonly major: number;
      readonly minor: number;
      label = "";
      constructor(text: string) { const [major, minor] = text.split("."); this.major = Number(major); this.minor = Number(minor); }
    }
    const version = Version.builder().text("1.2").build();
    expect({ ...version.withLabel("x") }).toEqual({ major: 1, minor: 2, label: "x" });
  `,
  "a validating method": code`
    // @geci cloner
    // @geci builder
    class Span {
      note = "";
      constructor(public from: number, public to: number) { this.validate(); }
      protected validate() { switch (Math.sign(this.to - this.from)) { case -1: throw new Error("order"); default: } }
    }
    expect(() => new Span(1, 2).withTo(0)).toThrow("order");
    expect(() => new Span(1, 2).toBuilder().from(3).build()).toThrow("order");
  `,
  "a guard that returns early": code`
    function named(name: string): void { if (name.length > 1) return; throw new Error("short"); }
    function known(unit: string): void { switch (unit) { case "m": return; } throw new Error("unit"); }
    // @geci cloner
    class Tag { constructor(public name: string, public unit: string) { named(name); known(unit); } }
    expect(() => new Tag("ab", "m").withName("a")).toThrow("short");
    expect(() => new Tag("ab", "m").withUnit("x")).toThrow("unit");
  `,
  "library calls that check or convert": code`
    // @geci cloner
    class Rule {
      readonly pattern: RegExp;
      amount: number;
      list: number[];
      constructor(public source: string, amount: number, list: number[], public note = "") {
        this.pattern = new RegExp(source);
        this.amount = Math.round(amount * 10);
        this.list = list.slice().reverse();
      }
    }
    const rule = new Rule("a", 1, [1, 2]).withSource("b").withNote("n").copy();
    expect([rule.pattern.source, rule.amount, rule.list]).toEqual(["b", 10, [2, 1]]);
  `,
  "a setter that converts both ways": code`
    // @geci cloner
    // @geci builder
    // @geci mapper
    // @geci fields
    class Heat {
      #celsius = 273;
      constructor(celsius: number, public place: string) { this.celsius = celsius; }
      get celsius() { return this.#celsius - 273; }
      set celsius(value: number) { this.#celsius = value + 273; }
    }
    const heat = new Heat(5, "a");
    for (const next of [heat.copy(), heat.withPlace("b"), heat.toBuilder().build(), Heat.fromMap(heat.toMap())]) expect(next.celsius).toBe(5);
    expect([heat.withCelsius(6).celsius, Heat.getters.celsius(heat)]).toEqual([6, 5]);
  `,
  "a setter that derives and stamps": code`
    let clock = 0;
    // @geci cloner
    // @geci builder
    // @geci mapper
    class Page {
      slug = "";
      updated = 0;
      private _title = "";
      get title() { return this._title; }
      set title(value: string) { this._title = value; this.slug = value.toLowerCase(); this.updated = ++clock; }
    }
    const page = new Page();
    page.title = "A";
    for (const next of [page.copy(), page.toBuilder().build(), Page.fromMap(page.toMap())]) expect(next).toEqual(page);
    expect([page.withTitle("B").slug, page.toBuilder().title("C").build().slug]).toEqual(["b", "c"]);
  `,
  "an id that may be given": code`
    let last = 0;
    // @geci cloner
    // @geci builder
    // @geci mapper
    class Row {
      readonly id: string;
      readonly key: string;
      constructor(public name: string, id?: string) { this.id = id || "r" + ++last; this.key = this.id + name; }
    }
    const row = new Row("a");
    for (const next of [row.withName("b"), row.toBuilder().name("b").build()]) expect([next.id, next.key]).toEqual(["r1", "r1b"]);
  `,
  "a field that is made from an id": code`
    let last = 0;
    // @geci cloner
    // @geci builder
    // @geci mapper
    class Row {
      readonly id: number = ++last;
      readonly key: string;
      constructor(public name: string) { this.key = this.keyOf(name); }
      private keyOf(name: string) { return this.id + name; }
    }
    const row = new Row("a");
    for (const next of [row.withName("b"), row.toBuilder().name("b").build()]) expect([next.id, next.key]).toEqual([1, "1b"]);
    expect(Row.fromMap(row.toMap())).toEqual(row);
  `,
  "a helper object that is made from a field": code`
    class Logger { constructor(readonly prefix: string) {} }
    // @geci cloner
    // @geci builder
    class Service {
      readonly log: Logger;
      retries = 1;
      constructor(readonly name: string) { this.log = new Logger(name); }
    }
    const service = new Service("a");
    expect([service.withName("b").log.prefix, service.withRetries(2).log === service.log, service.toBuilder().name("c").build().log.prefix]).toEqual(["b", true, "c"]);
  `,
  "a record with a derived initialiser and private fields": code`
    // @geci record
    // @geci builder
    // @geci mapper
    class Box<T> {
      readonly #width: number = 1;
      readonly height: number = 2;
      readonly area: number = this.#width * this.height;
      /** @geci mapper skip */
      readonly content?: T;
    }
    const box = Box.of<string>({ width: 3 });
    expect([box.area, box.withHeight(3).area, box.toBuilder().width(5).build().area]).toEqual([6, 9, 10]);
  `,
});
