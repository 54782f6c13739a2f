import { expect, test } from "vitest";
import { STRICT } from "../../support/compiler.js";
import { code, project } from "../../support/project.js";
import { scenarios } from "../../support/state/scenarios.js";

scenarios({
  "a #private field that no method assigns, in an object that is handed to unknown code": code`
    declare function register(object: object): void;
    Object.assign(globalThis, { register() {} });
    // @geci cloner
    // @geci mapper
    class Topic {
      #name: string;
      #size: number;
      constructor(name: string, size: number) { if (size > 9) throw new RangeError(); this.#name = name; this.#size = size; register(this); }
      label() { return this.#name + this.#size; }
    }
    expect(Topic.fromMap(new Topic("a", 1).withSize(2).toMap()).label()).toBe("a2");
  `,
  ...Object.fromEntries(
    ["this.#n++", "[this.#n] = [this.#n + 1]", "(this.#n as unknown) = this.#n + 1"].map((write, index) => [
      `a #private field that unknown code changes through a method, form ${index + 1}`,
      code`
        declare function touch(object: { bump(): void }): void;
        Object.assign(globalThis, { touch: (object: { bump(): void }) => object.bump() });
        // @geci cloner
        // warns: changed-input
        // @geci mapper
        class Hits { #n: number; constructor(n: number) { this.#n = n; touch(this); } bump() { ${write}; } count() { return this.#n; } }
        expect(new Hits(1).copy().count()).toBe(2);
      `,
    ]),
  ),
  "a method that changes its object, whatever it is called and whether or not its result is used": code`
    class Tickets { last = 0; take() { return ++this.last; } }
    interface Journal { lines: string[]; note(line: string): void }
    // A changed journal has to go through the constructor, with the same tickets.
    // warns: shared-state
    // @geci cloner
    // @geci builder
    class Order {
      readonly id: number;
      constructor(readonly tickets: Tickets, readonly journal: Journal, readonly title: string) { this.id = tickets.take(); journal.note("made"); }
    }
    const order = new Order(new Tickets(), { lines: [], note(line) { this.lines.push(line); } }, "a");
    const copies = [order.copy(), order.withTitle("b"), order.toBuilder().build()];
    expect([order.tickets.last, order.journal.lines, copies.map(({ id }) => id)]).toEqual([1, ["made"], [1, 1, 1]]);
  `,
  "an instance that the constructor changes, and that cannot be copied": code`
    class Counter { n = 0; bump() { this.n++; } }
    // warns: shared-state
    // @geci cloner
    export class Page { #title = ""; constructor(readonly counter: Counter) { counter.bump(); } title() { return this.#title; } }
  `,
  "a list that goes to a function which is only declared": code`
    declare function takeFirst(items: number[]): number;
    Object.assign(globalThis, { takeFirst: (items: number[]) => items.shift() });
    // @geci cloner
    class Queue { #first: number; constructor(public rest: number[]) { this.#first = takeFirst(rest); } first() { return this.#first; } }
    const queue = new Queue([1, 2, 3]);
    const copy = queue.copy();
    expect([queue.rest, copy.rest, copy.first()]).toEqual([[2, 3], [2, 3], 1]);
  `,
  "a value that is worked out unless it is given": code`
    // @geci record
    // @geci builder
    class Person {
      readonly nick: string;
      readonly loud: string;
      constructor(readonly name: string, nick?: string) { this.nick = nick ?? name; this.loud = this.nick.toUpperCase(); }
    }
    const [plain, named] = [new Person("ann"), new Person("ann", "boss")];
    const seen = [plain.withName("bea"), named.withName("bea"), plain.with({ name: "bea", nick: "b" }), plain.toBuilder().name("cy").build()];
    expect(seen.map(({ nick, loud }) => nick + loud)).toEqual(["beaBEA", "bossBOSS", "bB", "cyCY"]);
    // @geci cloner
    class Post { readonly title: string; readonly words: string[]; constructor(given: { title: string; words?: string[] }) { this.title = given.title; this.words = given.words ?? given.title.split(" "); } }
    expect([new Post({ title: "a b" }).withTitle("c").words, new Post({ title: "a b", words: ["x"] }).withTitle("c").words]).toEqual([["c"], ["x"]]);
  `,
  "properties that are not writable": code`
    // @geci cloner
    class Block {
      declare readonly hash: string;
      declare readonly parents: string[];
      constructor(hash: string, parents: string[]) {
        Object.defineProperty(this, "hash", { value: hash });
        Object.defineProperties(this, { parents: { value: parents, enumerable: true } });
      }
    }
    class Uncle extends Block {}
    const copy = new Uncle("a", ["p"]).withHash("b").copy();
    expect([copy.hash, copy.parents, copy instanceof Uncle]).toEqual(["b", ["p"], true]);
  `,
  "a record validates however it is made": code`
    // @geci record validate="check"
    // @geci builder
    // @geci mapper from="Row" map
    class Age { constructor(readonly years: number) {} check(): void { if (this.years < 0) throw new RangeError("negative"); } }
    interface Row { years: number }
    const bad = { years: -1 };
    const ways = [() => Age.fromRow(bad), () => Age.fromMap(bad), () => Age.builder().years(-1).build(), () => new Age(1).toBuilder().years(-1).build(), () => new Age(1).with(bad)];
    for (const make of ways) expect(make).toThrow("negative");
  `,
  "an options object is given whole or by its keys, whatever its name": code`
    interface Text { language: string; tags: string[]; note?: string }
    // @geci builder
    class Word { constructor(readonly meaning: Text) {} }
    // @geci builder strategy="step"
    class Term { constructor(readonly config: Text) {} }
    // @geci builder
    class Entry { readonly language: string; constructor(text: Text) { this.language = text.language; } }
    const [text, noted] = [{ language: "en", tags: ["a"] }, { language: "de", tags: [], note: "n" }];
    const word = Word.builder().meaning(noted).meaning(text).build();
    for (const held of [word.meaning, word.toBuilder().build().meaning, Word.builder().merge({ meaning: text }).build().meaning, Term.builder().config(text).build().config]) expect(held).toBe(text);
    expect([word.toBuilder().addTags("b").build().meaning, text.tags]).toEqual([{ language: "en", tags: ["a", "b"] }, ["a"]]);
    expect([Word.builder().language("en").tags(["a"]).build().meaning, Term.builder().language("en").tags(["a"]).build().config]).toEqual([text, text]);
    expect(Entry.builder().text(text).build().language).toBe("en");
    // @ts-expect-error the tags are missing
    never(() => Word.builder().language("en").build());
  `,
  "a tag that generates nothing": code`
    // warns: idle-tag
    // @geci accessor
    export class Empty {}
  `,
});

test("a field that is plainly stored keeps its plain code, whatever else the constructor does", () => {
  const made = project(
    code`
      declare function register(object: object): void;
      declare function check(name: string, tags: readonly string[]): void;
      // @geci mapper
      // @geci cloner
      export class Money { constructor(readonly cents: number) {} isNegative(): boolean { return this.cents < 0; } assertSound(): void { if (this.isNegative()) throw new Error("no"); } }
      // @geci mapper
      // @geci cloner
      // @geci builder
      export class Offer {
        constructor(readonly name: string, readonly price: Money, readonly tags: string[]) { price.assertSound(); check(name, tags); register(this); }
      }
    `,
    STRICT,
  ).generate();
  expect([made.warnings, made.compile()]).toEqual([[], []]);
  expect(made.read()).not.toMatch(/Object\.create\(Object|copyValue|rebuiltOffer|putField/);
});
