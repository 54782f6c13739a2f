import { describe, expect, test } from "vitest";
import { accessor } from "../../src/index.js";
import { LOOSEST, STRICT, STRICTEST } from "../support/compiler.js";
import { code, places, project } from "../support/project.js";

const EVERY_FIELD = code`
  /** @geci accessor */
  export class Account<T> {
    static count: number = 0;
    /**
     * What the owner is called.
     * @deprecated Use the nick.
     * @geci accessor nonNull
     */
    private name: string = "Ann";
    private active = true;
    private isOpen: boolean = false;
    #isLocked: boolean = false;
    #hint?: string;
    private _nick?: string;
    private readonly id: T;
    private handler?: (n: number) => void;
    private "content-type": string = "text";
    private default: 0 | 1 = 0;
    private value: {
      x: number;
    } | null = null;
    onClick = (): void => {};

    constructor(id: T) {
      this.id = id;
    }

    getDefault(): string {
      return \`by hand \${this.default}\`;
    }
  }
`;

describe.each([
  ["the strictest flags", STRICTEST],
  ["no flags", LOOSEST],
])("under %s", (_, flags) => {
  test("every kind of field gets its pair", () => {
    project(EVERY_FIELD, flags).generate().run(`
      import { Account } from "./a.js";
      const a = new Account(7);
      a.setName("Bea"); a.setActive(false); a.setIsLocked(true); a.setHint("h"); a.setNick("b");
      a.setContentType("json"); a.setDefault(1); a.setValue({ x: 1 });
      expect([a.getName(), a.isActive(), a.getIsOpen(), a.isLocked(), a.getHint(), a.getNick(), a.getId() + 1]).toEqual(["Bea", false, false, true, "h", "b", 8]);
      expect([a.getHandler(), a.getContentType(), a.getDefault(), a.getValue()]).toEqual([undefined, "json", "by hand 1", { x: 1 }]);
      expect(["getCount" in Account, "getOnClick" in a, "setId" in a]).toEqual([false, false, false]);
      expect(() => a.setName(null!)).toThrow("name must not be null or undefined");
    `);
  });

  test.each(["method", "property", "fluent"])("the %s style compiles with every option", (style) => {
    const source = code`
      /** @geci accessor style=${style} nonNull chain=${style !== "property"} filter=true */
      export class A<T> {
        static #count: number = 0;
        #a?: T;
        #b: (() => void) | undefined;
        #c: () => number = Date.now;
        #d: unknown;
        /** @geci accessor lazy="[1, 2]" */
        #e?: number[];
        readonly #f: string = "f";
      }
    `;
    expect(project(source, flags).generate().compile()).toEqual([]);
  });
});

test("the code reads as a colleague's would", async () => {
  await expect(project(EVERY_FIELD).generate().read()).toMatchFileSnapshot("golden/accessor.ts");
});

test("a setter takes undefined exactly where the field does", () => {
  const source = "/** @geci accessor */\nexport class A {\n  private nick?: string;\n}\n";
  const use = 'import { A } from "./a.js"; new A().setNick(undefined);';
  expect(
    project(source, { ...STRICTEST, exactOptionalPropertyTypes: false })
      .generate()
      .compile(use),
  ).toEqual([]);
  expect(project(source).generate().compile(use)).toEqual([expect.stringContaining("use.ts:1 TS2345")]);
});

test("property style completes a hand-written getter", () => {
  project(code`
    /** @geci accessor style="property" setterAccess="protected" */
    export class A {
      #name: string = "a";
      _size: number = 1;
      get size(): number {
        return this._size * 2;
      }
      grow(): void {
        this.size = 4;
      }
    }
  `).generate().run(`
    import { A } from "./a.js";
    const a = new A();
    a.grow();
    expect([a.name, a.size]).toEqual(["a", 8]);
    // @ts-expect-error protected
    never(() => (a.name = "b"));
  `);
});

test("fluent style stores undefined like any other value", () => {
  project(code`
    /** @geci accessor style="fluent" chain */
    export class A {
      #nick: string | undefined = "a";
      #size: number = 1;
    }
  `).generate().run(`
    import { A } from "./a.js";
    const a = new A().nick(undefined).size(0);
    expect([a.nick(), a.size()]).toEqual([undefined, 0]);
  `);
});

test("lazy evaluates once, even to null", () => {
  project(code`
    export const calls: number[] = [];
    const load = (): null => (calls.push(1), null);
    export class A {
      /** @geci accessor lazy="load()" only="getter" */
      private cached?: string | null;
    }
  `).generate().run(`
    import { A, calls } from "./a.js";
    const a = new A();
    const values: (string | null)[] = [a.getCached(), a.getCached()];
    expect([values, calls.length]).toEqual([[null, null], 1]);
  `);
});

test("access applies to both, and names may come from a function", () => {
  const generators = [
    accessor({
      access: "protected",
      getter: (field) => `read_${field.publicName}`,
      filter: (field) => !field.optional,
    }),
  ];
  const text = project("// @geci accessor\nexport class A {\n  #n: number = 1;\n  m?: number;\n}\n")
    .generate({ generators })
    .read();
  expect(text.match(/^ {2}\w+ \w+(?=\()/gm)).toEqual(["  protected read_n", "  protected setN"]);
});

test("named decorators are copied to the getter", () => {
  const source = code`
    export const seen: string[] = [];
    const log = (label: string) => (_: unknown, context: { kind: string }): void => void seen.push(label + context.kind);
    const other = (_: unknown, __: unknown): void => {};
    /** @geci accessor copyDecorators="log" */
    export class A {
      @log("a ") @other private n: number = 1;
      @other accessor m: number = 2;
    }
  `;
  project(source).generate().run(`
    import { A, seen } from "./a.js";
    expect([seen.sort(), new A().getM()]).toEqual([["a field", "a method"], 2]);
  `);
});

test("a field keyed by a symbol is named after it", () => {
  project("export const token = Symbol();\n// @geci accessor\nexport class A {\n  private [token] = 7;\n}\n", STRICT)
    .generate()
    .run('import { A } from "./a.js"; const a = new A(); a.setToken(8); expect(a.getToken()).toBe(8);');
});

test("abstract, default-exported and namespaced classes, and class expressions, work", () => {
  const source = code`
    /** @geci accessor */
    export abstract class Shape { protected abstract sides: number; }
    export namespace Inner {
      // @geci accessor
      export class Box { private constructor(private size = 1) {} static make() { return new Box(); } }
    }
    /** @geci accessor */
    export const Bag = class { size = 2; };
    export function mixin() {
      // @geci accessor
      return class { size = 3; };
    }
    /** @geci accessor filter="static" */
    export default class { static size = 4; }
  `;
  project(source, STRICT).generate().run(`
    import Anonymous, { Bag, Inner, mixin, Shape } from "./a.js";
    class Square extends Shape { protected override sides = 5; }
    expect([Inner.Box.make().getSize(), new Bag().getSize(), new (mixin())().getSize(), Anonymous.getSize(), new Square().getSides()]).toEqual([1, 2, 3, 4, 5]);
  `);
});

test("override is written where a base class has the member, generated or not", () => {
  project({
    "z.ts":
      "/** @geci accessor */\nexport abstract class Base {\n  protected n: number = 1;\n  abstract getM(): number;\n}\n",
    "a.ts":
      'import { Base } from "./z.js";\n/** @geci accessor */\nexport class A extends Base {\n  protected override n: number = 2;\n  m: number = 3;\n}\n',
  })
    .generate()
    .run('import { A } from "./a.js"; expect([new A().getN(), new A().getM()]).toEqual([2, 3]);');
});

test("a field tag alone keeps selecting just its fields", () => {
  const made = project("export class A {\n  one: number = 1; // @geci accessor\n  two: number = 2;\n}\n").generate();
  expect(made.read().match(/get\w+/g)).toEqual(["getOne"]);
  made.write(
    "a.ts",
    made.read().replace("two: number = 2;", "/** @geci accessor */ two: number = 2;\n  three: number = 3;"),
  );
  expect(
    made
      .generate()
      .read()
      .match(/get\w+/g),
  ).toEqual(["getOne", "getTwo"]);
});

test.each([
  ["a field with the accessor's name", "", "n = 1;\n  getN = 2;", "3:3 name-clash", 'getter="'],
  ["two fields with one public name", "only=getter", "_n = 1;\n  #n = 2;", "4:3 name-clash", 'getter="'],
  ["property style on a plain name", "style=property", "n = 1;", "3:3 name-clash", "#n or _n"],
  [
    "a setter more visible than its getter",
    "style=property access=private setterAccess=public",
    "#n = 1;",
    "3:3 option-conflict",
    "setterAccess",
  ],
  [
    "fluent overloads of two accesses",
    "style=fluent setterAccess=private",
    "#n = 1;",
    "3:3 option-conflict",
    "setterAccess",
  ],
  ["lazy on a required field", "", "/** @geci accessor lazy=1 */ n = 1;", "3:32 option-conflict", "n?: number"],
  ["lazy of the wrong type", "", "/** @geci accessor lazy=true */ n?: Date;", "3:35 does-not-compile", "lazy"],
])("%s is refused", (_, options, body, place, remedy) => {
  const errors = project(`/** @geci accessor ${options} */\nexport class A {\n  ${body}\n}\n`).refuse();
  expect(places(errors)).toEqual([`a.ts:${place}`]);
  expect(errors[0].remedy).toContain(remedy);
});

test.each([
  ["of another type", 'getN(): string { return ""; }', "does-not-compile"],
  ["that is private", "private getN(): number { return 1; }", "name-clash"],
])("a base class's member %s is not overridden", (_, member, errorCode) => {
  const source = `class Base { ${member} }\n/** @geci accessor */\nexport class A extends Base {\n  n: number = 1;\n}\n`;
  expect(places(project(source).refuse())).toEqual([`a.ts:4:3 ${errorCode}`]);
});

test.each([
  ["an interface", "interface I { getN(): string }", "implements I", "n = 1;"],
  ["an index signature", "", "", "[key: string]: number;\n  n = 1;"],
  ["a private getter", "", "", "/** @geci accessor style=property */ #n = 1;\n  private get n(): number { return 1; }"],
  ["a parameter's scope", "", "", "constructor(o: { id: 1 }, private n: typeof o.id) {}"],
  ["a suppressed error", "", "", "// @ts-expect-error\n  n?: Missing;"],
  ["a merged interface", "interface A { getN(): string }", "", "n = 1;"],
  ["a merged namespace", "declare namespace A { function getN(): void }", "", "/** @geci accessor */ static n = 1;"],
  ["a shadowed global", "class TypeError {}", "", "/** @geci accessor nonNull */ n = 1;"],
])("accessors that would break against %s are refused", (_, head, clause, body) => {
  const errors = project(`${head}\n// @geci accessor\nclass A ${clause} {\n  ${body}\n}\n`).refuse();
  expect(new Set(errors.map((error) => error.code))).toEqual(new Set(["does-not-compile"]));
});

test("a base class that does not resolve draws a warning", () => {
  const made = project(
    'import { Base } from "missing";\n// @geci accessor\nexport class A extends Base {\n  n = 1;\n}\n',
  ).generate();
  expect(places(made.warnings)).toEqual(["a.ts:2:4 unresolved-type"]);
});

test("a subclass is not written against base code that stays off the disk", () => {
  const errors = project({
    "b.ts": "// @geci accessor\nexport class B {\n  n = 1;\n  /** @geci accessor onyl=getter */ m = 1;\n}\n",
    "a.ts": 'import { B } from "./b.js";\n// @geci accessor\nexport class A extends B {\n  override n = 2;\n}\n',
  }).refuse();
  expect(places(errors)).toEqual(["a.ts:4:3 depends-on-stale", "b.ts:4:22 unknown-option"]);
});

test("a boolean is one however it is spelled", () => {
  const text = project(
    "// @geci accessor only=getter\nclass A {\n  a?: null | boolean;\n  b?: true | false;\n  c?: boolean[];\n}\n",
  )
    .generate()
    .read();
  expect(text.match(/\w+(?=\(\))/g)).toEqual(["isA", "isB", "getC"]);
});
