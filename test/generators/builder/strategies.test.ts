import { describe, expect, test } from "vitest";
import { LOOSEST, STRICT, STRICTEST } from "../../support/compiler.js";
import { code, project } from "../../support/project.js";

const person = (options = "") => code`
  /** @geci builder ${options} */
  export class Person {
    /** What they are called. */
    readonly name: string;
    readonly age: number;
    nick?: string;
    role: string | null = "user";
    tags: string[] = ["new"];
  }
`;
const IMPORT = 'import { Person } from "./a.js";\n';

test("five fields give code that a colleague would write", async () => {
  await expect(project(person()).generate().read()).toMatchFileSnapshot("../golden/builder.ts");
});

describe.each([
  ["the strictest flags", STRICTEST],
  ["strict alone", { ...LOOSEST, strict: true }],
  ["no flags", LOOSEST],
])("under %s", (_, flags) => {
  test.each(["typed", "step", "strict", "permissive"])(
    "the %s strategy builds, keeps defaults and takes empty values",
    (strategy) => {
      project(person(`strategy=${strategy}`), flags).generate().run(`${IMPORT}
      const builder = Person.builder().name("").age(0);
      const [one, two] = [builder.build(), builder.role(null).addTags("a").build()];
      expect(one).toBeInstanceOf(Person);
      expect([{ ...one }, two.role, two.tags]).toEqual([{ name: "", age: 0, role: "user", tags: ["new"] }, null, ["new", "a"]]);
      expect({ ...two.toBuilder().age(3).build() }).toEqual({ ...two, age: 3 });
      expect([builder.fork().name("Fork").build().name, builder.build().name]).toEqual(["Fork", ""]);
    `);
    },
  );
});

test.each([
  ["Person.builder().build()", `TS2684 The 'this' context of type 'PersonBuilder<"name" | "age">'`],
  [
    'Person.builder().nick("n").name("n").addTags().fork().build()',
    `TS2684 The 'this' context of type 'PersonBuilder<"age">'`,
  ],
  ["Person.builder().merge({ age: 1 }).build()", `TS2684 The 'this' context of type 'PersonBuilder<"name">'`],
  [
    "Person.builder().merge({} as Partial<Person>).build()",
    `TS2684 The 'this' context of type 'PersonBuilder<"name" | "age">'`,
  ],
  ['Person.builder().age("1")', "TS2345 Argument of type 'string' is not assignable to parameter of type 'number'"],
  ["Person.builder().merge({ name: null })", "Type 'null' is not assignable"],
  ['new Person({ name: "", age: 0 })', "TS2673 Constructor of class 'Person' is private"],
])("%s does not compile, and says why", (use, message) => {
  const inOneOrder = (text) => text.replaceAll('"age" | "name"', '"name" | "age"');
  expect(
    project(person())
      .generate()
      .compile(IMPORT + use)
      .map(inOneOrder),
  ).toEqual([expect.stringContaining(message)]);
});

test.each([
  ["Person.builder().age(1)", "TS2339 Property 'age' does not exist on type 'PersonNameStep'"],
  ['Person.builder().name("").build()', "TS2339 Property 'build' does not exist on type 'PersonAgeStep'"],
])("with steps, %s does not compile", (use, message) => {
  expect(
    project(person("strategy=step"))
      .generate()
      .compile(IMPORT + use),
  ).toEqual([expect.stringContaining(message)]);
});

test.each(["typed", "step", "strict"])("at run time, the %s strategy lists all that is missing", (strategy) => {
  project(person(`strategy=${strategy}`)).generate().run(`${IMPORT}
    expect(() => (Person.builder() as unknown as { build(): Person }).build()).toThrow("Cannot build Person: missing name, age");
  `);
});

test("a strict builder may be filled in branches, and any builder may be named by its type", () => {
  project(person("strategy=strict")).generate().run(`import { Person, type PersonBuilder } from "./a.js";
    const builder: PersonBuilder = Person.builder();
    for (const age of [1, 2]) if (age > 1) builder.age(age); else builder.name("n");
    expect(builder.build().age).toBe(2);
  `);
  project(person()).generate().run(`import { Person, type PersonBuilder } from "./a.js";
    const any: PersonBuilder = Person.builder().age(1);
    const half: PersonBuilder<"name"> = any.age(2);
    expect(half.name("n").build().age).toBe(2);
  `);
});

test("permissive fills in an empty value of each type", () => {
  const source = code`
    /** @geci builder strategy=permissive */
    export interface Blank {
      text: string; count: number; big: bigint; flag: boolean; maybe: Date | null; loose: Date | undefined;
      list: readonly string[]; set: Set<number>; map: Map<string, number>; bag: Record<string, number>; zero: 0 | 1;
      /** @geci builder default="new Date(0)" */
      made: Date;
      /** @geci builder required */
      id: string;
    }
  `;
  project(source).generate().run(`import { blankBuilder } from "./a.js";
    expect(() => blankBuilder().build()).toThrow("missing id");
    const builder = blankBuilder().id("1");
    expect(builder.build()).toStrictEqual({
      text: "", count: 0, big: 0n, flag: false, maybe: null, loose: undefined, list: [], set: new Set(), map: new Map(), bag: {}, zero: 0, made: new Date(0), id: "1",
    });
    expect(builder.build().made).not.toBe(builder.build().made);
  `);
});

test("undefined is a value where the type has it", () => {
  const source = code`
    /** @geci builder */
    export class Box<T> {
      content: T;
      label: string | undefined = "none";
      spare?: T;
    }
  `;
  project(source).generate().run(`import { Box } from "./a.js";
    const box = Box.builder<undefined>().content(undefined).label(undefined).build();
    expect([box.label, box.toBuilder().fork().build().label, Box.builder<1>().content(1).build().label]).toEqual([undefined, undefined, "none"]);
  `);
});

test("merge takes what an object or an instance has, and may skip nulls", () => {
  project(person("setterPrefix=with"), STRICT).generate().run(`${IMPORT}
    class Row { id = 9; age = 5; get name(): string { return "row"; } }
    const builder = Person.builder().merge(new Row());
    expect({ ...builder.build() }).toEqual({ name: "row", age: 5, role: "user", tags: ["new"] });
    expect(builder.merge({ role: null, name: null, age: 0 }, { skipNull: true }).build()).toMatchObject({ name: "row", age: 0, role: "user" });
    expect(builder.merge({ role: null, age: undefined }).build()).toMatchObject({ age: 0, role: null });
  `);
});

test("the naming options rename, and nonNull and required check", () => {
  const source = code`
    /** @geci builder builderName=Maker builderFactoryMethod=maker buildMethod=make toBuilder=false setterPrefix=set */
    export class Release {
      /** @geci builder as=number required */
      build: number = 0;
      /** @geci builder nonNull */
      "content-type": string | null = null;
      default: boolean = true;
      value: number = 1;
    }
  `;
  project(source).generate().run(`import { Release, type Maker } from "./a.js";
    const maker: Maker = Release.maker();
    const release = maker.setNumber(2).setContentType("x").setDefault(false).merge({ value: 3 }).make();
    expect([{ ...release }, "toBuilder" in release]).toEqual([{ build: 2, "content-type": "x", default: false, value: 3 }, false]);
    expect(() => maker.setContentType(null)).toThrow("content-type must not be null");
    // @ts-expect-error number is required
    expect(() => Release.maker().make()).toThrow("missing number");
  `);
});

test("a class with no collection gets no collection code", () => {
  const text = project("// @geci builder\nexport class A {\n  n: number = 1;\n}\n").generate().read();
  const [own, helpers] = text.split('id="geci-helpers"');
  expect(own).not.toMatch(/\[\.\.\.|add|clear|Missing/);
  expect(helpers.match(/^(?:type|function) \w+/gm)).toEqual(["type Mergeable", "function mergeInputs"]);
});

test("the user's own names do not capture the builder's", () => {
  const source = code`
    export type Missing = 1; export type Key = 2; export type Values = 3; export type Partial = 4; export class Error {} export class Map {}
    export const inputs: number = 7, a: number = 8;
    /** @geci builder */
    export class A {
      one: Missing; two?: Key; three?: Values; four?: Partial; mine?: Map;
      theirs: globalThis.Map<1, 2> = new globalThis.Map();
      /** @geci builder default="inputs + a" */
      sum: number;
    }
  `;
  project(source)
    .generate()
    .run('import { A } from "./a.js"; expect(A.builder().one(1).two(2).putTheirs(1, 2).build().sum).toBe(15);');
});

test("a generic builder does not build while an input is missing", () => {
  const source = code`
    /** @geci builder */
    export class Box<T> {
      readonly items: T[] = [];
      constructor(readonly first: T, readonly second?: T) {}
    }
  `;
  project(source, STRICT).generate().run(`import { Box } from "./a.js";
    // @ts-expect-error
    expect(() => Box.builder<string>().second("b").build()).toThrow("missing first");
    expect(Box.builder<string>().first("a").build().toBuilder().addItems("i").build().items).toEqual(["i"]);
  `);
});

test("a private static field, such as the mapper's, does not move the create function into the class", () => {
  const source = code`
    /**
     * @geci builder
     * @geci mapper
     */
    export class Link {
      private static count = 0;
      id: number = ++Link.count;
      next: Link[] = [];
    }
  `;
  const made = project(source).generate();
  expect(made.read()).toContain("new LinkBuilder(buildLink)");
  made.run('import { Link } from "./a.js"; expect(Link.builder().addNext(new Link()).build().next[0]?.id).toBe(1);');
});
