import { describe, expect, test } from "vitest";
import { LOOSEST, STRICT, STRICTEST } from "../support/compiler.js";
import { code, places, project } from "../support/project.js";

test("a record reads as a colleague's would", async () => {
  const source =
    '/** @geci record */\nexport class Point {\n  readonly x: number;\n  readonly label: string = "";\n  readonly #tags: readonly string[] = [];\n}\n';
  await expect(project(source).generate().read()).toMatchFileSnapshot("golden/record.ts");
});

describe.each([
  ["the strictest flags", STRICTEST],
  ["strict alone", { ...LOOSEST, strict: true }],
  ["no flags", LOOSEST],
])("under %s", (_, flags) => {
  test("null and undefined are values, and a missing key keeps the default", () => {
    const source = code`
      /**
       * @geci record validate=check
       * @geci builder
       */
      export class A<T> {
        readonly first: string | undefined = "first";
        readonly default: T;
        readonly "content-type": string | null = "text";
        readonly nick?: string;
        readonly #size: number = 1;
        private check(): void { if (this.#size < 0) throw new RangeError("negative"); }
      }
    `;
    project(source, flags).generate().run(`import { A } from "./a.js";
      const a = A.of<number | undefined>({ default: 1, nick: "n" });
      expect([String(a), Object.isFrozen(a), a.getSize()]).toEqual(["A(first=first, default=1, content-type=text, nick=n, size=1)", true, 1]);
      const cleared = a.with({ first: undefined, default: undefined, "content-type": null, nick: undefined, size: 0 });
      expect(String(cleared)).toBe("A(first=undefined, default=undefined, content-type=null, nick=undefined, size=0)");
      expect([a.with({}).equals(a), cleared.withSize(0).equals(cleared), A.of({ first: undefined, default: 1 }).first]).toEqual([true, true, undefined]);
      expect(A.builder<number>().default(1).build().first).toBe("first");
      for (const make of [() => a.withSize(-1), () => A.of({ default: 1, size: -1 }), () => a.toBuilder().size(-1).build()]) expect(make).toThrow("negative");
    `);
  });
});

test("subclasses of a record stay themselves", () => {
  const source = code`
    /** @geci record */
    export class Point { readonly #x: number; }
    /** @geci record */
    export class Point3 extends Point { readonly z: number; }
  `;
  project(source).generate().run(`import { Point, Point3 } from "./a.js";
    const moved: Point3 = Point3.of({ x: 1, z: 2 }).withX(5);
    expect([String(moved), Object.isFrozen(moved), moved.equals(new Point(5)), new Point(5).equals(moved)]).toEqual(["Point3(x=5, z=2)", true, false, false]);
    class Named extends Point { name = "a"; }
    const named: Named = Object.assign(new Named(1), { name: "b" }).withX(2);
    expect([named instanceof Named, named.name, named.getX()]).toEqual([true, "b", 2]);
  `);
});

test("a hand-written constructor is used, and of and with still validate", () => {
  const source = code`
    let made = 0;
    /** @geci record validate=check */
    export class A {
      readonly id = ++made;
      readonly twice: number;
      note = "";
      constructor(readonly n: number) { this.twice = n * 2; }
      check() { if (this.n < 0) throw new RangeError("negative"); }
    }
  `;
  const made = project(source, STRICT).generate();
  expect(places(made.warnings)).toEqual(["a.ts:6:3 mutable-field"]);
  made.run(`import { A } from "./a.js";
    expect({ ...A.of({ n: 1, note: "x" }).withN(2) }).toEqual({ id: 1, n: 2, twice: 4, note: "x" });
    expect(() => A.of({ n: -1 })).toThrow("negative");
    expect(() => new A(1).withN(-1)).toThrow("negative");
  `);
});

test.each([
  ["// @geci record validate=chek\nexport class A {\n  check() {}\n}\n", "1:26 unknown-method"],
  ["// @geci record\nexport class A {\n  readonly with: number;\n}\n", "1:4 name-clash"],
  ["// @geci record\nexport class A {\n  readonly equals: number;\n}\n", "1:4 name-clash"],
  ["// @geci toString\nexport class A {\n  toString = 1;\n}\n", "1:4 name-clash"],
  [
    "class B {\n  #n = 1;\n}\n// @geci record\nexport class A extends B {\n  readonly m: number;\n}\n",
    "2:3 unreachable",
  ],
])("%j is refused", (source, place) => {
  expect(new Set(places(project(source, STRICT).refuse()))).toEqual(new Set([`a.ts:${place}`]));
});

const MAKERS = {
  record: "A.of({ w: 5 })",
  builder: "A.builder().w(5).build()",
  mapper: "A.fromMap({ w: 5 })",
  'ctor args="all"': "new A(5)",
};

test.each(Object.entries(MAKERS))(
  "%s works out again what an initialiser made before its input was given",
  (tag, make) => {
    const source = `// @geci ${tag}\nexport class A {\n  readonly w: number = 1;\n  readonly area: number = this.w * 10;\n}\n`;
    const made = project(source).generate();
    expect(made.warnings).toEqual([]);
    made.run(`import { A } from "./a.js"; expect(${make}.area).toBe(50);`);
  },
);

test.each(["record", "builder", 'ctor args="all"'])(
  "%s warns of such an initialiser where it cannot be written again",
  (tag) => {
    const source = `// @geci ${tag}\nexport class A {\n  readonly w: number = 1;\n  readonly area: number = [this.w].map(function (w) { return w * 10; }).length;\n}\n`;
    expect(places(project(source).generate().warnings)).toEqual(["a.ts:4:3 early-initializer"]);
  },
);
