// Accessors for the properties of a field, and the class that is its own builder.
import { describe, expect, test } from "vitest";
import { STRICT } from "../support/compiler.js";
import { places, project } from "../support/project.js";
import { scenarios } from "../support/state/scenarios.js";

const SHARED = {
  "api.ts": `
    export enum Kind { Reply, Forward }
    export interface Emoji { name: string }
    export interface Wire { kind?: Kind; id: string; channel_id?: string; emoji?: Emoji | null; role_ids?: string[] }
    export type Lax<T> = { [K in keyof T]: T[K] extends Exclude<T[K], undefined> ? Lax<T[K]> : Lax<T[K]> | undefined };
    export const methodsOf = (type: { prototype: object }): string =>
      Object.getOwnPropertyNames(type.prototype).slice(1).sort().join(" ");`,
};

const CASES = {
  "a builder over a partial type of another file": `
    import { Kind, methodsOf, type Wire } from "./api.js";
    /** @geci accessor of="data" only="setter" chain clear adders names="camel" rename="channel_id=channelID" */
    class A { readonly data: Partial<Wire> = {}; }
    class B extends A { own(): number { return 1; } }
    const roles = ["a"];
    const made = new B().setKind(Kind.Reply).setChannelID("c").clearChannelID().setEmoji(null).setRoleIds(roles).addRoleIds("b", "c");
    expect([made.own(), made.data, roles]).toStrictEqual([1, { kind: 0, emoji: null, role_ids: ["a", "b", "c"] }, ["a"]]);
    expect(new A().addRoleIds("x").data).toEqual({ role_ids: ["x"] });
    expect(methodsOf(A)).toBe("addRoleIds clearChannelID clearEmoji clearId clearKind clearRoleIds setChannelID setEmoji setId setKind setRoleIds");
    // @ts-expect-error clearing has its own method
    never(() => made.setChannelID(undefined));`,
  "a mapped type hides no undefined in an alias": `
    import { Kind, type Lax, type Wire } from "./api.js";
    /** @geci accessor of="data" chain names="camel" */
    class A { private readonly data: Partial<Lax<Wire>> = {}; }
    const made = new A().setKind(Kind.Forward).setChannelId("c").setEmoji(null);
    expect([made.getKind(), made.getChannelId(), made.getEmoji()]).toEqual([1, "c", null]);
    // @ts-expect-error it only makes the property optional
    never(() => made.setChannelId(undefined));
    // @ts-expect-error the same for an enum
    never(() => made.setKind(undefined));`,
  "an undefined that the property declares is a value": `
    type Maybe<T> = T | undefined;
    /** @geci accessor of="#data" clear */
    class A { #data: { a?: Maybe<string>; b: number | undefined; c: string | null } = { b: 1, c: "" }; }
    const made = new A();
    made.setA(undefined);
    made.clearB();
    expect([made.getA(), made.getB(), "clearC" in made]).toEqual([undefined, undefined, false]);`,
  "two regions clear only some properties": `
    import { methodsOf, type Wire } from "./api.js";
    class A {
      protected readonly data: Partial<Wire> = {};
      setKind(): void {}
      //<editor-fold id="accessor" of="data" only="setter" clear filter="name ~ /kind/">
      //</editor-fold>
      //<editor-fold id="required" generator="accessor" of="data" only="setter" filter="name ~ /^id$/">
      //</editor-fold>
    }
    expect(methodsOf(A)).toBe("clearKind setId setKind");`,
  "a generic holder, inherited and named by its public name": `
    class Base<P> { constructor(protected readonly _props: P) {} }
    /** @geci accessor of="props" style="property" adders */
    class A<T> extends Base<{ readonly first: T; rest: readonly T[]; "content-type": string }> {}
    const made = new A({ first: 1, rest: [], "content-type": "a" });
    made.addRest(2, 3);
    made["content-type"] = "b";
    expect([made.first, made.rest, made["content-type"]]).toEqual([1, [2, 3], "b"]);
    // @ts-expect-error readonly
    never(() => (made.first = 2));`,
  "tags on the properties hold": `
    import { methodsOf } from "./api.js";
    interface Props {
      /** @geci accessor skip */
      secret: string;
      /** @geci accessor only="getter" getter="key" */
      id: number;
      is_open: boolean;
    }
    /** @geci accessor of="#props" names="camel" */
    class A { #props: Props = { secret: "", id: 1, is_open: true }; }
    expect([methodsOf(A), new A().key()]).toEqual(["isOpen key setIsOpen", 1]);`,
  "the fluent style, and a holder that is a getter": `
    /** @geci accessor of="state" style="fluent" chain clear */
    class A { #state: { size?: number } = {}; get state(): { size?: number } { return this.#state; } }
    expect([new A().size(2).size(), new A().size(2).clearSize().state]).toStrictEqual([2, {}]);`,
  "a holder that is frozen by its type has only getters": `
    import { methodsOf } from "./api.js";
    /** @geci accessor of="#props" clear adders */
    class A { #props: Readonly<{ note?: string; tags: readonly string[] }> = { tags: [] }; }
    expect(methodsOf(A)).toBe("getNote getTags");`,
  "a holder that is an intersection, or a constrained type parameter": `
    /** @geci accessor of="#data" */
    class A { #data: { a: number } & { b?: string } = { a: 1 }; }
    /** @geci accessor of="data" only="getter" */
    class B<P extends { a: number }> { constructor(readonly data: P) {} }
    expect([new A().getA(), new A().getB(), new B({ a: 2 }).getA()]).toEqual([1, undefined, 2]);`,
  "clear and adders for a class's own fields": `
    /** @geci accessor chain clear adders names="camel" */
    class A {
      #note?: string;
      nick_name?: string;
      readonly #seen = new Set<string>();
      private items: (string | number)[] | null = null;
      private kinds?: ReadonlySet<() => void>;
      #pair: [number, number] = [1, 2];
      #byName = new Map<string, number>();
    }
    const made = new A().setNote("n").clearNote().setNickName("n").clearNickName().addSeen("a", "a").addItems(1, "b").addKinds(() => {});
    expect([made.getNote(), made.nick_name, [...made.getSeen()], made.getItems(), made.getKinds()?.size]).toEqual([undefined, undefined, ["a"], [1, "b"], 1]);
    expect(["addPair" in made, "addByName" in made, "clearSeen" in made]).toEqual([false, false, false]);`,
  "names holds in a builder too": `
    /** @geci builder names="camel" */
    class A { constructor(readonly icon_url: string, readonly tag_ids: number[] = []) {} }
    expect(A.builder().iconUrl("i").addTagIds(1).build()).toEqual(new A("i", [1]));`,
  "a hand-written clearer or adder wins": `
    /** @geci accessor of="#data" clear adders */
    class A {
      #data: { tags?: string[] } = {};
      addTags(tag: string): void { this.#data.tags = [tag, tag]; }
      clearTags(): void { this.#data.tags = []; }
    }
    const made = new A();
    made.addTags("a");
    expect(made.getTags()).toEqual(["a", "a"]);`,
};

describe("with exact optional properties", () => scenarios(CASES, STRICT, SHARED));
describe("without them", () => scenarios(CASES, { ...STRICT, exactOptionalPropertyTypes: false }, SHARED));

test.each([
  ['of="dta"', 'Did you mean "data"?'],
  ['of="count"', "It needs a field such as readonly count: { title: string }"],
  ['of="list"', "of the type string[]"],
  ['of="maybe"', "always there"],
  ['of="either"', "names a field of the type"],
  ['of="run"', "names no field"],
  ['of="data" rename="icon_ulr=iconURL"', 'Did you mean "icon_url"?'],
  ['of="data" rename="icon_url"', "property=name"],
  ['of="data" rename="icon_url=a=b"', "property=name"],
  ['of="data" rename="icon_url=a,icon_url=b"', "twice"],
  ['rename="count=total"', "set of"],
])("refuses %s", (options, words) => {
  const errors = project(`// @geci accessor ${options}
    export class A {
      data: { icon_url: string } = { icon_url: "" };
      count: number = 1;
      list: string[] = [];
      maybe?: { a: number };
      either: { a: number } | null = null;
      run(): void {}
    }`).refuse();
  expect(places(errors)).toEqual([expect.stringMatching(/^a.ts:1:\d\d unknown-field/)]);
  expect(`${errors[0].message} ${errors[0].remedy}`).toContain(words);
});

test("two properties that want one name are an error that names rename", () => {
  const errors = project(`// @geci accessor of="data" names="camel" only="setter"
    export class A { data: { icon_url?: string; iconUrl?: string } = {}; }`).refuse();
  expect(errors.map(({ code, remedy }) => [code, remedy])).toEqual([
    ["name-clash", expect.stringContaining("rename=")],
  ]);
});

test("a property keeps its alias, where that means the same in this file", () => {
  const made = project(
    {
      "props.ts": `export type Email = string; export type Id = number; export type Unseen = string;
        type ItemOf<T> = T extends readonly (infer Item)[] ? Item : never;
        export type Mode = ItemOf<["read", "write"]>;
        export interface Props { email: Email; mode?: Mode; id: Id; unseen: Unseen }`,
      "a.ts": `import type { Email, Mode, Props } from "./props.js";
        export type Id = string;
        // @geci accessor of="props"
        // @geci cloner of="props" members="withers"
        export class A { constructor(readonly props: Props) {} }`,
    },
    STRICT,
  ).generate();
  for (const head of [
    "setEmail(value: Email)",
    "getMode(): Mode | undefined",
    "withMode(value: Mode)",
    "setId(value: number)",
    "getUnseen(): string",
  ])
    expect(made.read()).toContain(head);
  made.run();
});
