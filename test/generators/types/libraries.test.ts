// Types and classes in the forms that published libraries give them.
import { describe, expect, test } from "vitest";
import { STRICT } from "../../support/compiler.js";
import { code, places, project } from "../../support/project.js";
import { scenarios } from "../../support/state/scenarios.js";

describe("the copy function of a type whose values are instances", () => {
  test("an interface that extends a class is copied by that class's method", () => {
    const source = code`
      // @geci cloner
      export class Block {
        #transactions: string[] = [];
        hash: string | null = null;
        add(id: string): number { return this.#transactions.push(id); }
      }
      // @geci cloner
      export interface MinedBlock extends Block { hash: string }
    `;
    project(source, STRICT).generate().run(`import { Block, copyMinedBlock, type MinedBlock } from "./a.js";
      const block = Object.assign(new Block(), { hash: "0x1" }) as MinedBlock;
      block.add("a");
      const copy = copyMinedBlock(block);
      expect([copy instanceof Block, copy.hash, copy.add("b"), block.add("c")]).toEqual([true, "0x1", 2, 2]);
    `);
  });

  test.each([
    "interface Mined extends Block { hash: string }",
    "type Mined = Block & { hash: string };",
    "type Mined = Block;",
    "interface Mined extends Error { code: number }",
    "type Mined = RegExp;",
  ])("%s draws a warning if the class cannot copy itself", (declaration) => {
    const source = `export class Block { #n = 1; hash: string | null = null; next() { return this.#n++; } }\n// @geci cloner\nexport ${declaration}\n`;
    expect(places(project(source, STRICT).generate().warnings)).toEqual(["a.ts:2:4 shared-state"]);
  });

  test("an interface that extends a collection is copied as one, with its other properties", () => {
    const source = code`
      // @geci cloner
      export interface Row extends Array<number> { label?: string }
      // @geci cloner
      export interface Counts extends Map<string, number> { unit: string }
    `;
    const made = project(source, STRICT).generate();
    expect(made.warnings).toEqual([]);
    made.run(`import { copyCounts, copyRow } from "./a.js";
      const [row, counts] = [Object.assign([1, 2], { label: "x" }), Object.assign(new Map([["a", 1]]), { unit: "kg" })];
      const [otherRow, otherCounts] = [copyRow(row), copyCounts(counts)];
      row.pop();
      counts.clear();
      expect([[...otherRow], otherRow.label, otherCounts.get("a"), otherCounts.unit]).toEqual([[1, 2], "x", 1, "kg"]);
    `);
  });

  test("a deep copy follows a symbol key", () => {
    const source = "export const KEY = Symbol();\n// @geci cloner deep\nexport interface Bag { [KEY]: number[] }\n";
    project(source, STRICT).generate().run(`import { copyBag, KEY } from "./a.js";
      const bag = { [KEY]: [1] };
      copyBag(bag)[KEY].push(2);
      expect(bag[KEY]).toEqual([1]);
    `);
  });

  test("an interface with methods keeps those that its value inherits", () => {
    const source = "// @geci cloner\nexport interface Counter { steps: number[]; total(): number }\n";
    project(source, STRICT).generate().run(`import { copyCounter } from "./a.js";
      class Sum { steps = [1, 2]; total() { return this.steps.length; } }
      const sum = new Sum();
      const copy = copyCounter(sum);
      sum.steps.push(3);
      expect([copy.total(), sum.total()]).toEqual([2, 3]);
      expect(copyCounter({ steps: [], total: () => 7 }).total()).toBe(7);
    `);
  });
});

describe("a union whose members look alike", () => {
  test("is copied as its value says, where no tag asks for more", () => {
    const source = code`
      // @geci cloner
      export interface Addressable { getAddress(): Promise<string> }
      // @geci cloner
      export type AddressLike = string | Promise<string> | Addressable;
      // @geci cloner
      export type Entry = { address: string; keys: string[] };
      // @geci cloner
      export type List = Entry[];
      // @geci cloner
      export type Listish = List | [string, string[]][] | Record<string, string[]>;
    `;
    project(source, STRICT).generate().run(`import { copyAddressLike, copyListish, type Listish } from "./a.js";
      const promise = Promise.resolve("0x1");
      expect([copyAddressLike("a"), copyAddressLike(promise) === promise]).toEqual(["a", true]);
      const lists: Listish[] = [[{ address: "a", keys: [] }], [["a", ["b"]]], { a: ["b"] }];
      for (const list of lists) {
        expect(copyListish(list)).toEqual(list);
        expect(copyListish(list)).not.toBe(list);
      }
    `);
  });

  test("a wrong value deep under a key that two members share is not dropped", () => {
    const source = code`
      // @geci mapper
      export type Query = { range?: { from?: Date } } | { range?: { limit?: number } };
    `;
    project(source, STRICT).generate().run(`import { queryFromMap } from "./a.js";
      expect(queryFromMap({ range: { limit: 1 } })).toEqual({ range: { limit: 1 } });
      expect(() => queryFromMap({ range: { from: "yesterday" } })).toThrow('"range.from"');
      expect(() => queryFromMap({ range: { limit: "one" } })).toThrow('"range.limit"');
    `);
  });

  test("nor is one in the items of two kinds of list, or one that a schema reads", () => {
    const source = code`
      // @geci mapper
      // @geci schema
      export type Filters = { from?: Date }[] | { limit?: number }[];
    `;
    project(source, STRICT).generate().run(`import { filtersFromMap, filtersSchema } from "./a.js";
      for (const read of [filtersFromMap, filtersSchema.parse]) {
        expect(read([{ limit: 1, unknown: true }])).toEqual([{ limit: 1 }]);
        expect(() => read([{}, { from: "yesterday" }])).toThrow('"[1].from"');
      }
    `);
  });

  test("a member that is refused draws no second error", () => {
    const source = "// @geci mapper\nexport type Tag = Date | Promise<string> | bigint[];\n";
    expect(
      project(source, STRICT)
        .refuse()
        .map(({ message }) => message),
    ).toEqual([expect.stringContaining("romise")]);
  });
});

test("a union holds a union of primitives that has functions of its own", () => {
  const source = code`
    // @geci mapper
    export type Numeric = number | bigint;
    // @geci mapper
    export type Amount = boolean | Numeric;
    // @geci mapper only=to
    export type BigNumberish = string | Numeric;
  `;
  project(source, STRICT).generate().run(`import { amountFromMap, amountToMap, bigNumberishToMap } from "./a.js";
    expect([1, 2n, true].map((value) => amountFromMap(amountToMap(value)))).toEqual([1, 2n, true]);
    expect([1, 2n, "a"].map(bigNumberishToMap)).toEqual([1, "2", "a"]);
  `);
});

test.each(["builder", "mapper", "schema"])("%s says that a generic mapped type has no keys yet", (generator) => {
  for (const type of ["{ -readonly [P in keyof T]: T[P] }", 'Omit<T, "code"> & { short?: string }']) {
    const errors = project(`// @geci ${generator}\nexport type Info<T> = ${type};\n`, STRICT).refuse();
    expect(places(errors)).toEqual([expect.stringMatching(/wrong-target|unmappable/)]);
  }
});

test("a wither clears an optional field whose setter does not take undefined", () => {
  const source = code`
    // @geci cloner
    export class Request {
      #body?: Uint8Array;
      #url?: string;
      get url(): string { return this.#url ?? ""; }
      set url(url: string) { this.#url = url.toLowerCase(); }
      get body(): null | Uint8Array { return this.#body ?? null; }
      set body(body: null | string | Uint8Array) {
        this.#body = body === null ? undefined : typeof body === "string" ? Uint8Array.of(body.length) : body;
      }
    }
  `;
  project(source, { ...STRICT, exactOptionalPropertyTypes: false }).generate().run(`import { Request } from "./a.js";
    const full = new Request().withBody(Uint8Array.of(1));
    expect([full.body, full.withBody(undefined).body]).toEqual([Uint8Array.of(1), null]);
    expect([full.withUrl("A").url, full.withUrl("A").withUrl(undefined).url]).toEqual(["a", ""]);
  `);
});

describe("a subclass has a private field of the same name as its base's", () => {
  const classes = (generator) => code`
    // @geci ${generator}
    export class Base {
      #options: { a: number };
      constructor(options: { a: number }) { this.#options = options; }
      a(): number { return this.#options.a; }
    }
    // @geci ${generator}
    export class Derived extends Base {
      #options: { b: number };
      constructor(a = 0, b = 0) { super({ a }); this.#options = { b }; }
      get options(): { b: number } { return this.#options; }
    }
  `;

  test("equals compares both", () => {
    project(classes("equals"), STRICT).generate().run(`import { Derived } from "./a.js";
      const one = new Derived(1, 2);
      expect([one.equals(new Derived(1, 2)), one.equals(new Derived(9, 2)), one.equals(new Derived(1, 9))]).toEqual([true, false, false]);
    `);
  });

  test("toString shows both", () => {
    project(classes("toString"), STRICT).generate().run(`import { Derived } from "./a.js";
      expect(new Derived(1, 2).toString()).toMatch(/a.*1.*b.*2/);
    `);
  });

  test("a copy has both", () => {
    project(classes("cloner withers=false"), STRICT).generate().run(`import { Derived } from "./a.js";
      const copy = new Derived(1, 2).copy();
      expect([copy.a(), copy.options]).toEqual([1, { b: 2 }]);
    `);
  });
});

test("a package that is not installed matters only to the classes that hold its types", () => {
  const files = {
    "client.ts": code`
      // @ts-expect-error: an optional dependency
      import type { Compressor } from "not-installed";
      export class Client {
        compressor: Compressor;
        equals(other: Client): boolean { return this === other; }
        toString(): string { return "client"; }
      }
    `,
    "a.ts": code`
      import type { Client } from "./client.js";
      // @geci equals
      // @geci toString
      export class Admin { constructor(readonly client: Client) {} }
    `,
  };
  project(files, STRICT).generate().run(`import { Admin } from "./a.js";
    import { Client } from "./client.js";
    const client = new Client();
    expect([new Admin(client).equals(new Admin(client)), String(new Admin(client))]).toEqual([true, "Admin(client=client)"]);
  `);
});

describe("a base class has a private field, and a member of its name that gives something else", () => {
  const classes = (member, tag = "") => code`
    ${tag}
    export class Base {
      #items: string[] = [];
      add(item: string): this { this.#items.push(item); return this; }
      ${member}
    }
    // @geci equals
    export class Derived extends Base {}
  `;
  const LENGTH = "get items(): number { return this.#items.length; }";
  const OTHER = "items(): number { return 3; }";

  test.each([LENGTH, OTHER])("with %s, the base's own equals compares it", (member) => {
    const made = project(classes(member, "// @geci equals"), STRICT).generate();
    expect(made.warnings).toEqual([]);
    made.run(`import { Derived } from "./a.js";
      const one = new Derived().add("a");
      expect([one.equals(new Derived().add("a")), one.equals(new Derived().add("b"))]).toEqual([true, false]);
    `);
  });

  test("if the base has no equals, that is said", () => {
    expect(
      project(classes(LENGTH), STRICT)
        .generate()
        .warnings.map(({ code }) => code),
    ).toEqual(["unreachable"]);
    expect(
      project(classes(OTHER), STRICT)
        .refuse()
        .map(({ code }) => code),
    ).toEqual(["unreachable"]);
  });
});

test("an inherited member's type needs a recursive alias that its module does not export", () => {
  const files = {
    "filters.ts": code`
      type DropLast<T extends readonly unknown[]> = T extends readonly [...infer Rest, unknown] ? readonly [...Rest] : never;
      type Prefixes<T extends readonly unknown[]> = T extends readonly [] ? readonly [] : Prefixes<DropLast<T>> | T;
      export interface Filters<Key extends readonly unknown[]> { key?: Key | Prefixes<Key> }
    `,
    "a.ts": code`
      import type { Filters } from "./filters.js";
      // @geci builder
      export interface Refetch<Key extends readonly unknown[]> extends Filters<Key> { all: boolean }
      // @geci builder
      export type Reset<Key extends readonly unknown[]> = Filters<Key> & { hard: boolean };
    `,
  };
  project(files, STRICT).generate().run(`import { refetchBuilder, resetBuilder } from "./a.js";
    expect(refetchBuilder<["a", 1]>().key(["a"]).all(true).build()).toEqual({ key: ["a"], all: true });
    expect(resetBuilder<["a", 1]>().hard(false).build()).toEqual({ hard: false });
    // @ts-expect-error: this is no prefix of the key
    never(() => refetchBuilder<["a", 1]>().key([1]));
  `);
});

test("a tag on an alias does not count as one on the generic class that it names", () => {
  const source = "class Box<T> { constructor(public held: T) {} }\n// @geci mapper\nexport type Count = Box<number>;\n";
  expect(
    project(source, STRICT)
      .refuse()
      .map(({ code, message }) => `${code} ${message}`),
  ).toEqual([expect.stringMatching(/^unmappable .* has no (to|from)Map of its own/)]);
});

test("a class in a union has a field whose type its module does not export", () => {
  const files = {
    "trace.ts": code`
      interface Entry { at: Date }
      // @geci mapper
      export class Trace { readonly kind = "trace"; entries: Entry[] = []; }
    `,
    "a.ts": code`
      import { Trace } from "./trace.js";
      // @geci mapper
      export class Channel { constructor(public trace: Trace | { kind: "none" }) {} }
    `,
  };
  project(files, { ...STRICT, declaration: false }).generate().run(`import { Channel } from "./a.js";
    const map = { trace: { kind: "trace", entries: [{ at: new Date(1).toISOString() }] } };
    expect(Channel.fromMap(map).toMap()).toEqual(map);
  `);
});

test("a key that is a plain symbol, as in Symbol.observable, is no unresolved type", () => {
  const source = code`
    declare global { interface SymbolConstructor { readonly observable: symbol } }
    export interface Interop<T> { [Symbol.observable]: () => T }
    // @geci cloner
    export interface Items<T> { items: T[] }
    // @geci cloner
    // @geci equals
    export type Input<T> = Interop<T> | Items<T> | PromiseLike<T>;
  `;
  project(source, STRICT).generate().run(`import { copyInput, inputEquals } from "./a.js";
    expect(inputEquals(copyInput({ items: [1] }), { items: [1] })).toBe(true);`);
});

test("an intersection of function types is no object type to a builder", () => {
  const source = "// @geci builder\nexport type Both = ((a: string) => void) & ((a: number) => void);\n";
  expect(places(project(source, STRICT).refuse())).toEqual(["a.ts:2:1 wrong-target"]);
});

describe("unions as schema libraries write them", () =>
  scenarios({
    "a boolean discriminant that another member may lack": code`
      interface Sync { $async?: false | undefined; id: string }
      interface Async { $async: true; id: string; wait: number }
      // @geci equals
      export type Schema = Sync | Async;
      expect([schemaEquals({ id: "a" }, { id: "a" }), schemaEquals({ $async: true, id: "a", wait: 1 }, { $async: true, id: "a", wait: 2 })]).toEqual([true, false]);
      // @geci equals
      export type Result = { ok: false; n: number } | { ok?: true; n: number; value: string };
      expect(resultEquals({ n: 1, value: "a" }, { n: 1, value: "b" })).toBe(false);
      /** @geci convert */
      function toResult(result: Result): Result;
      expect(toResult({ n: 1, value: "a" })).toEqual({ n: 1, value: "a" });`,
    "a boolean discriminant beside a string": code`
      // @geci equals
      export type State = { done: true; n: number } | { done: "soon"; n: number };
      expect([stateEquals({ done: true, n: 1 }, { done: "soon", n: 1 }), stateEquals({ done: true, n: 1 }, { done: true, n: 1 })]).toEqual([false, true]);`,
    "a nullable union with a mapper, inside another": code`
      // @geci mapper
      export type Safe = { code: string } | number | null;
      // @geci mapper
      export type Argument = Safe | string | undefined;
      expect([{ code: "a" }, 1, null, "b"].map(argumentFromMap)).toEqual([{ code: "a" }, 1, null, "b"]);`,
  }));

test("a class may have the same name as its base", () => {
  const tags = "// @geci builder\n// @geci cloner deep\n// @geci mapper\n";
  const members =
    "readonly twice: number; next?: Core; constructor(size: number) { this.size = size; this.twice = size * 2; }";
  project(
    {
      "core.ts": `${tags}export class Core { size: number; ${members} }\n`,
      "a.ts": `import { Core as Base } from "./core.js";\n${tags}export class Core extends Base { name = ""; last?: Core; }\n`,
    },
    STRICT,
  ).generate().run(`import { Core } from "./a.js";
      const made = Core.fromMap(Core.builder().size(1).name("a").build().withSize(2).toBuilder().build().toMap());
      expect([made instanceof Core, made.name, made.copy().twice]).toEqual([true, "a", 4]);`);
});

test("two classes of one name each get a builder with a generated constructor", () => {
  project({
    "core.ts": "// @geci builder\nexport class Core { readonly size: number; }\n",
    "a.ts":
      'import { Core as Base } from "./core.js";\n// @geci builder\nexport class Core extends Base { readonly name: string; }\n',
  })
    .generate()
    .run(
      'import { Core } from "./a.js";\nexpect({ ...Core.builder().size(1).name("a").build() }).toEqual({ size: 1, name: "a" });',
    );
});

describe("parts of another module's type that this file cannot name as it stands", () =>
  scenarios(
    {
      "an enum that is not exported": code`
        import type { Problem } from "./library.js";
        // @geci equals
        // @geci mapper
        // @geci sample
        export interface Report { problem: Problem }
        const report = reportFromMap({ problem: { code: "b", detail: { code: "b", at: "2020-01-01" } } });
        expect([reportEquals(report, reportFromMap(reportToMap(report))), reportEquals(report, sampleReport())]).toEqual([true, false]);
        expect(() => reportFromMap({ problem: { code: "c" } })).toThrow(/problem.code/);`,
      "a symbol as a key": code`
        import type { Stamped } from "./library.js";
        // @geci equals
        // @geci sample
        export interface Letter { stamp: Stamped }
        /** @geci convert */
        function again(letter: Letter): Letter;
        expect([letterEquals(sampleLetter(), again(sampleLetter())), letterEquals(sampleLetter(), sampleLetter({}, 1))]).toEqual([true, false]);`,
      "readonly tuples and branded readonly arrays": code`
        // @geci mapper
        // @geci sample
        export interface Path { head: readonly [size: number, since?: Date, ...names: string[]]; sorted: readonly { x: number }[] & { sorted: true } }
        /** @geci convert */
        function again(path: Path): Path;
        const map = { head: [1, "2020-01-01T00:00:00.000Z", "a"], sorted: [{ x: 1 }] };
        expect([pathToMap(again(pathFromMap(map))), samplePath().sorted.length]).toEqual([map, 1]);`,
    },
    STRICT,
    {
      "library.ts": code`
        enum Code { A = "a", B = "b" }
        export interface Problem { code: Code; detail: { code: Code.A; size: number } | { code: Code.B; at: Date } }
        export const STAMP: unique symbol = Symbol();
        export interface Stamped { [STAMP]: Date }
      `,
    },
  ));
