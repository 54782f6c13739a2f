import { LOOSEST } from "../../support/compiler.js";
import { code } from "../../support/project.js";
import { scenarios } from "../../support/state/scenarios.js";

scenarios({
  "a conversion that uses a made-up value": code`
    let last = 0;
    const hash = (text: string, salt: string) => salt + text;
    // @geci cloner
    // @geci builder
    class Login {
      readonly salt: string = "s" + ++last;
      password: string;
      constructor(public user: string, password: string) { this.password = hash(password, this.salt); }
    }
    const login = new Login("a", "p");
    for (const next of [login.withPassword("q"), login.toBuilder().password("q").build()]) expect([next.salt, next.password]).toEqual(["s1", "s1q"]);
    expect(login.withUser("b").password).toBe("s1p");
  `,
  "a made-up value in a variable": code`
    let last = 0;
    // @geci record
    // @geci builder
    class Row {
      readonly id: number;
      readonly key: string;
      readonly #secret: string;
      constructor(readonly name: string, secret: string) { const id = ++last; this.id = id; this.key = id + name; this.#secret = secret + id; }
    }
    const row = new Row("a", "s");
    for (const next of [row.withName("b"), row.toBuilder().name("b").build()]) expect([next.id, next.key, next.getSecret()]).toEqual([1, "1b", "s1"]);
    expect(row.withSecret("t").getSecret()).toBe("t1");
  `,
  "a factory that makes up a salt": code`
    let last = 0;
    // @geci cloner factory="create"
    class Login {
      private constructor(readonly salt: string, readonly password: string) {}
      static create(password: string): Login { const salt = "s" + ++last; return new Login(salt, salt + password); }
    }
    const next = Login.create("p").withPassword("q");
    expect(next.password).toBe(next.salt + "q");
  `,
  "a conversion that needs what is gone": code`
    // @geci cloner
    class Pair {
      a: number;
      b: number; // warns: stale-field
      constructor(a: number, b: number) { this.a = a * 2; this.b = a + b; }
    }
    expect(new Pair(1, 2).withA(3).a).toBe(6);
  `,
  "a partial of the class that is checked": code`
    // @geci cloner
    // @geci builder
    // @geci mapper
    // @geci equals
    class User {
      name = "";
      age = 0;
      nick?: string;
      constructor(init: Partial<User> = {}) { Object.assign(this, init); this.validate(); }
      get adult() { return this.age >= 18; }
      validate() { if (this.age < 0) throw new Error("age"); }
    }
    const ann = User.builder().init({ name: "Ann", age: 1 }).age(2).build();
    expect([ann.name, ann.age, ann.toBuilder().init({ age: 3 }).build().age, ann.withNick("n").copy().nick]).toEqual(["Ann", 2, 3, "n"]);
    for (const wrong of [() => ann.withAge(-1), () => User.builder().age(-1).build(), () => ann.toBuilder().age(-1).build(), () => User.fromMap({ age: -1 })])
      expect(wrong).toThrow("age");
  `,
  "a record that takes a partial of itself": code`
    // @geci record
    class Size {
      readonly width: number = 1;
      readonly height: number = 1;
      constructor(init: Partial<Size>) { Object.assign(this, init); Object.freeze(this); }
    }
    expect({ ...Size.of({ width: 2 }).withHeight(3) }).toEqual({ width: 2, height: 3 });
  `,
  "an untagged subclass with another constructor": code`
    // @geci cloner
    class Animal { #legs: number; constructor(readonly name: string, legs: number) { this.#legs = legs; } get legs() { return this.#legs; } }
    class Dog extends Animal { constructor(public tricks: string[]) { super("dog", 4); this.tricks = tricks.map((trick) => trick + "!"); } }
    // @geci record
    class Point { readonly x: number; readonly y: number; }
    class Origin extends Point { label = "o"; constructor() { super(0, 0); } }
    const dog = new Dog(["sit"]).withName("rex").withLegs(3).copy();
    expect([dog instanceof Dog, dog.name, dog.legs, dog.tricks]).toEqual([true, "rex", 3, ["sit!"]]);
    expect({ ...new Origin().withX(1).withY(2) }).toEqual({ x: 1, y: 2, label: "o" });
  `,
  "a record whose class could be made with nothing": code`
    // @geci record
    class Filter { readonly limit: number = 10; readonly text: string | undefined; }
    expect([new Filter().withText("a").text, new Filter(1, "b").text]).toEqual(["a", "b"]);
  `,
  "a switch on true": code`
    // @geci cloner
    class Age { constructor(public years: number) { switch (true) { case years < 0: throw new Error("age"); } } }
    expect(() => new Age(1).withYears(-1)).toThrow("age");
  `,
  "a readonly callback with a default": code`
    // @geci cloner
    // @geci builder
    class Greeter {
      readonly greet: () => string;
      constructor(readonly name: string, greet?: () => string) { this.greet = greet ?? (() => this.name); }
    }
    const [plain, own] = [new Greeter("a"), new Greeter("a", () => "x")];
    expect([plain.toBuilder().name("b").build().greet(), own.toBuilder().name("b").build().greet(), own.withGreet(() => "y").greet(), own.copy().greet()]).toEqual(["b", "x", "y", "x"]);
  `,
  "a replaced object of callbacks": code`
    // @geci cloner
    class Counter { count = 0; actions = { up: () => ++this.count }; }
    const counter = new Counter();
    expect([counter.withCount(5).actions.up(), counter.count]).toEqual([6, 0]);
    counter.actions = { up: () => -1 };
    expect(counter.copy().actions.up()).toBe(-1);
  `,
  "a setter that changes a nested object": code`
    // @geci cloner
    class Theme {
      private styles = { color: "" };
      private _color = "";
      get color() { return this._color; }
      set color(value: string) { this._color = value; this.styles.color = value; }
      css() { return this.styles.color; }
    }
    const theme = new Theme();
    expect([theme.withColor("red").css(), theme.css()]).toEqual(["red", ""]);
  `,
  "an overridden hook that the base calls": code`
    abstract class Named { name: string; constructor(name: string) { this.name = this.clean(name); } protected abstract clean(name: string): string; }
    // @geci cloner
    // @geci builder
    class Loud extends Named { volume = 1; protected clean(name: string) { return name + "!"; } }
    const loud = new Loud("a");
    expect([loud.withVolume(2).name, loud.withName("b").name, loud.toBuilder().volume(3).build().name]).toEqual(["a!", "b!", "a!"]);
  `,
  "a lazy getter that is tagged transient": code`
    // @geci record
    // @geci builder
    class Text {
      readonly value: string;
      /** @geci transient */
      #length: number | undefined;
      get length() { return (this.#length ??= this.value.length); }
    }
    const text = Text.of({ value: "ab" });
    expect([text.length, text.withValue("abc").length, text.toBuilder().value("a").build().length]).toEqual([2, 3, 1]);
  `,
  "keys that are copied in a loop": code`
    // @geci cloner
    class Settings {
      host = "";
      port = 0;
      constructor(values: Record<string, unknown>) { for (const [key, value] of Object.entries(values)) (this as Record<string, unknown>)[key] = value; }
    }
    expect({ ...new Settings({ host: "h" }).withPort(1) }).toEqual({ host: "h", port: 1 });
  `,
  "an error that keeps a cause": code`
    // @geci cloner
    // @geci builder
    class Wrapped extends Error {
      override readonly name = "Wrapped";
      constructor(message: string, public code: number, options?: ErrorOptions) { super(message, options); }
    }
    const error = new Wrapped("m", 1, { cause: 5 });
    for (const next of [error.copy(), error.withCode(2), error.withMessage("m")]) expect([next.message, next.cause, next instanceof Error]).toEqual(["m", 5, true]);
  `,
  "a signal in a deep copy": code`
    interface Signal<T> { (): T; set(value: T): void }
    const signal = <T,>(value: T): Signal<T> => Object.assign(() => value, { set(next: T) { value = next; } });
    // @geci cloner deep
    class Store { counts = [signal(1)]; } // warns: shared-state
    expect(new Store().copy().counts[0]?.()).toBe(1);
  `,
});

scenarios(
  {
    "without strict": code`
      let last = 0;
      // @geci cloner
      // @geci builder
      // @geci mapper
      class Loose {
        id = ++last;
        names: string[];
        count;
        onDone = this.done.bind(this);
        constructor(names: string[], public note?: string) { this.names = names || []; this.count = this.names.length; }
        done() { return this.count; }
      }
      const loose = new Loose(null);
      for (const next of [loose.withNames(["a"]), loose.toBuilder().addNames("a").build()]) expect([next.id, next.count, next.onDone()]).toEqual([1, 1, 1]);
      expect(loose.withNames(null).names).toEqual([]);
    `,
  },
  LOOSEST,
);
