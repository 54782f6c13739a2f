import { expect, test } from "vitest";
import { accessor, builtIns, defineGenerator, toString } from "../../src/index.js";
import { unmarked } from "../../src/regions/unmark.js";
import { STRICTEST } from "../support/compiler.js";
import { code, places, project, region } from "../support/project.js";

const listing = defineGenerator({
  name: "listing",
  membersOnly: true,
  generate: ({ fields, computed }) =>
    `static listed = ${JSON.stringify([fields.map(({ name }) => name), computed.map((value) => value.on("it"))])};`,
});

test("a tag on a getter counts for its field, and one with no field is a value", () => {
  const made = project(code`
    /** @geci toString
     * @geci equals
     * @geci mapper unknownKeys="error" */
    export class A {
      #token = "secret";
      private _pin = "secret";
      private on = true;
      code = "secret";
      n = 2;
      /** @geci toString mask
       * @geci mapper as="t" */
      get token(): string { return this.#token; }
      /** @geci toString mask
       * @geci mapper skip */
      getPin(): string { return this._pin.trim(); }
      /** @geci toString as="active" */
      isOn(): boolean { return this.on; }
      /** @geci toString mask */
      reveal(): string { return this.code; }
      /** @geci toString
       * @geci mapper */
      getTotal(): number { return this.n * 2; }
      /** @geci mapper */
      get since(): Date { return new Date(this.n); }
    }
    /** @geci record filter="tagged" */
    export class Word {
      readonly text: string;
      constructor(text: string) { this.text = text; }
      /** @geci equals
       * @geci toString */
      lower(): string { return this.text.toLowerCase(); }
    }
    /** @geci data */
    export class Sum {
      n = 1;
      /** @geci data */
      get twice(): number[] { return [this.n, this.n]; }
    }
    export class Store {
      n = 1;
      /** @geci builder */
      getN(): number { return this.n; }
    }
  `).generate();
  expect(made.warnings).toEqual([]);
  made.run(code`
    import { A, Store, Sum, Word } from "./a.js";
    expect(String(new A())).toBe("A(token=***, pin=***, active=true, code=***, n=2, total=4)");
    const map = { t: "secret", on: true, code: "secret", n: 2, total: 4, since: new Date(2).toJSON() };
    expect(new A().toMap()).toEqual(map);
    expect(A.fromMap({ ...map, n: 3 }).getTotal()).toBe(6);
    expect(A.fromMap({ token: "old", pin: "other" }).token).toBe("old");
    expect(A.fromMap({ token: "old", t: "new" }).token).toBe("new");
    expect(() => A.fromMap({ other: 1 })).toThrow(/other/);
    expect([new Word("A").equals(new Word("a")), new Word("A").equals(new Word("b"))]).toEqual([true, false]);
    expect([String(new Word("A")), String(new Sum())]).toEqual(["Word(lower=a)", "Sum(n=1, twice=[1, 1])"]);
    expect(new Store().getNBuilder().build()).toBe(1);
  `);
});

test("no subclass prints what its base masks or skips", () => {
  const made = project(
    {
      "node_modules/lib/package.json": { name: "lib", type: "module", main: "index.js" },
      "node_modules/lib/index.js":
        'export class Lib { key = "secret"; #pin = "secret"; get pin() { return this.#pin; } }',
      "node_modules/lib/index.d.ts": code`
      export declare class Lib {
        key: string;
        constructor(/** @geci record mask */ key?: string);
        /** @geci toString mask */
        get pin(): string;
      }
    `,
      "base.ts": code`
      export class Base<T> {
        /** @geci toString mask */
        key = "secret";
        hidden?: T; // @geci data skip
      }
      export class Middle extends Base<string> { override key = "secret 2"; override hidden = "secret"; }
      export abstract class Abstract {
        /** @geci toString mask */
        abstract key: string;
      }
      export class Marked {
        key = "secret";
      ${region("toString", "mask")}}
      /** @geci data mask */
      export class Whole { key = "secret"; }
    `,
      "a.ts": code`
      import { Lib } from "lib";
      import { Abstract, Marked, Middle, Whole } from "./base.js";
      const mixin = <T extends new (...args: any[]) => object>(base: T) => class extends base {};
      /** @geci toString */
      export class Declared extends Middle { declare key: "secret"; }
      /** @geci toString */
      export class Parameter extends Middle { constructor(public override key = "secret") { super(); } }
      /** @geci toString */
      export class Mixed extends mixin(Middle) { override key = "secret"; }
      /** @geci toString */
      export class Backed extends Abstract {
        #mine = "secret";
        get key(): string { return this.#mine; }
        set key(value: string) { this.#mine = value; }
      }
      /** @geci toString */
      export class Packaged extends Lib { override key = "secret"; }
      /** @geci data */
      export class OfMarked extends Marked {}
      /** @geci toString */
      export class OfWhole extends Whole {}
      /** @geci toString mask=false */
      export class Open extends Marked {}
      /** @geci toString */
      export class Undone extends Middle {
        /** @geci toString mask=false */
        override key = "shown";
        /** @geci toString as="h" */
        override hidden = "secret";
      }
    `,
    },
    { ...STRICTEST, erasableSyntaxOnly: false, isolatedDeclarations: false },
  ).generate();
  expect(made.warnings).toEqual([]);
  made.run(code`
    import * as a from "./a.js";
    for (const type of [a.Declared, a.Parameter, a.Mixed, a.OfMarked, a.OfWhole])
      expect(String(new type())).toBe(type.name + "(key=***)");
    expect([new a.Backed(), new a.Packaged(), new a.Open(), new a.Undone()].map(String)).toEqual([
      "Backed(mine=***)", "Packaged(key=***, pin=***)", "Open(key=secret)", "Undone(key=shown)",
    ]);
  `);
});

test("a base's record tag masks even where record is not registered", () => {
  const source =
    '/** @geci record mask */\nclass B { key = "s"; }\n/** @geci toString */\nexport class A extends B {}\n';
  expect(
    project(source)
      .generate({ generators: [toString()] })
      .read(),
  ).toContain("A(key=***)");
});

test("fromMap reads the keys that a subclass had before it inherited others", () => {
  project(code`
    type Part = { partKind: "a"; partSize: number } | { partKind: "b" };
    /** @geci mapper keys="snake" */
    export class Base {
      /** @geci mapper as="url" */
      baseUrl = "u";
      /** @geci mapper skip */
      apiKey = "k";
    }
    /** @geci mapper unknownKeys="error" */
    export class A extends Base {
      override baseUrl = "v";
      override apiKey = "l";
      mainPart: Part = { partKind: "b" };
      /** @geci transient */
      lastSeen?: string;
    }
  `).generate().run(code`
    import { A } from "./a.js";
    const read = A.fromMap({ baseUrl: "w", apiKey: "m", mainPart: { partKind: "a", partSize: 1 }, lastSeen: undefined });
    expect([read.toMap(), read.apiKey]).toEqual([{ url: "w", main_part: { part_kind: "a", part_size: 1 } }, "l"]);
    expect(() => A.fromMap({ base_url: "w" })).toThrow(/base_url/);
  `);
});

test("a tag warns if, and only if, nothing uses it", () => {
  const made = project({
    "a.ts": code`
      import { Base, type Options } from "./base.js";
      /** @geci cloner
       * @geci toString
       * @geci mapper */
      export class A extends Base {
        options: Options = { size: 1 };
        /** @geci toString mask */
        set size(value: number) { this.options.size = value; }
        /** @geci cloner skip */
        get twice(): number { return 2; }
        /** @geci toString skip */
        get thrice(): number { return 3; }
        /** @geci toString */
        reset(): void {}
        /** @geci transient */
        other(): number { return 1; }
        inline = {} as {
          /** @geci toString mask */
          word?: string;
        };
      }
    `,
    "base.ts": code`
      export class Base {
        /** @geci cloner skip */
        id = 1;
        /** @geci equals skip */
        n = 1;
      }
      export interface Options {
        /** @geci mapper as="s" */
        size: number;
      }
    `,
  }).generate();
  const inBase = ["base.ts:4:7 idle-tag"];
  const inA = ["7:7", "9:7", "11:7", "13:7", "15:7", "18:9"].map((place) => `a.ts:${place} idle-tag`);
  expect(places(made.warnings)).toEqual([...inA, ...inBase]);
});

test("transient is inherited, is a filter word, and yields to a generator of that name", () => {
  const source = code`
    class B {
      /** @geci transient */
      a = 1;
    }
    /** @geci listing filter="transient" */
    export class A extends B {
      override a = 2;
      #b = 1;
      /** @geci accessor lazy="1" */
      c?: number;
      /** @geci transiant */
      d = 1;
      /** @geci transient */
      get b(): number { return this.#b; }
      /** @geci listing */
      size(): number { return 1; }
    }
  `;
  const made = project(source).generate({ generators: [listing(), accessor()] });
  expect(made.read().replaceAll(" ", "")).toContain('[["a","#b","c"],["it.size()"]]');
  expect(made.warnings.map(({ remedy }) => remedy)).toEqual(['Did you mean "transient"?']);
  expect(
    unmarked(
      "a.ts",
      source,
      () => false,
      ({ generator }) => generator === "transient",
    ),
  ).not.toContain("@geci transient");

  const own = defineGenerator({
    name: "transient",
    fieldTagAlone: true,
    generate: ({ fields }) => `static count = ${fields.length};`,
  });
  const text = project("/** @geci toString */\nexport class A {\n  /** @geci transient */\n  n = 1;\n}\n")
    .generate({ generators: [...builtIns(), own()] })
    .read();
  expect([text.includes("count = 1"), text.includes("A(n=")]).toEqual([true, true]);
});

test("a filter on a field points to skip, and a method with parameters is no value", () => {
  const errors = project(code`
    /** @geci equals
     * @geci toString */
    export class A {
      /** @geci equals filter="false" */
      n = 1;
      /** @geci toString */
      times(by: number): number { return this.n * by; }
    }
  `).refuse();
  expect(places(errors)).toEqual(["a.ts:4:20 misplaced-option", "a.ts:6:7 wrong-target"]);
  expect(errors[0].remedy).toContain("@geci equals skip");
});
