import { expect, test } from "vitest";
import { STRICT } from "../support/compiler.js";
import { code, places, project } from "../support/project.js";

const FIELDS = "readonly id: number;\n  role: string = 'user';\n  nick?: string;";

test.each([
  ["", "new A(1)", { id: 1, role: "user" }],
  ["args=all", 'new A(1, undefined, "n")', { id: 1, role: "user", nick: "n" }],
  ["args=all named", 'new A({ id: 1, role: "" })', { id: 1, role: "" }],
  ["args=all staticName=create", 'A.create(1, "r")', { id: 1, role: "r" }],
])("ctor %s gives %s", (options, call, expected) => {
  const { made } = project(`// @geci ctor ${options}\nexport class A {\n  ${FIELDS}\n}\n`)
    .generate()
    .run(`import { A } from "./a.js"; export const made: A = ${call};`);
  expect({ ...made }).toEqual(expected);
});

test("ctor passes a generic base class's parameters on, and checks for null", () => {
  const files = {
    "base.ts":
      "export class Base<T> {\n  readonly all: unknown[];\n  constructor(first: T, size = 1, ...more: T[]) { this.all = [first, size, more]; }\n}\n",
    "a.ts":
      'import { Base } from "./base.js";\n// @geci ctor\nexport class A extends Base<string> {\n  /** @geci ctor nonNull */\n  readonly class: string;\n}\n',
  };
  project(files, STRICT).generate().run(`import { A } from "./a.js";
    expect({ ...new A("a", undefined, "c", "x", "y") }).toEqual({ all: ["a", 1, ["x", "y"]], class: "c" });
    expect(() => new A("a", 2, null!)).toThrow("class must not be null");
    // @ts-expect-error the base takes strings
    never(() => new A(1, 2, "c"));
  `);
});

test("ctor copies decorators to the parameters, and sets the access", () => {
  const source =
    "const Inject = (_: string) => (..._args: unknown[]): void => {};\n// @geci ctor copyDecorators=Inject access=protected\nexport class A {\n  @Inject('db') readonly db: string;\n}\n";
  const made = project(source, { ...STRICT, experimentalDecorators: true }).generate();
  expect([made.read().includes("protected constructor(@Inject('db') db: string)"), made.compile()]).toEqual([true, []]);
});

test.each([
  ["class B { private constructor() {} }\n// @geci ctor\nexport class A extends B {}\n", "2:4 unreachable"],
  ["// @geci ctor args=none\nexport class A {\n  id: number;\n}\n", "3:3 option-conflict"],
  ["// @geci ctor staticName=of\nexport abstract class A {}\n", "1:26 option-conflict"],
])("%j is refused", (source, place) => {
  expect(places(project(source, STRICT).refuse())).toEqual([`a.ts:${place}`]);
});

test("data takes its parts' options and field tags", () => {
  const source = code`
    /** @geci data chain staticName=of */
    export class User {
      private readonly id: number;
      /**
       * @geci toString mask
       * @geci equals skip
       * @geci accessor only=setter
       */
      protected password: string = "";
      /** @geci data skip */
      cache: number = 0;
    }
  `;
  const made = project(source).generate();
  expect([made.warnings, made.read().match(/editor-fold id="(?!geci-helpers)/g).length]).toEqual([[], 1]);
  made.run(`import { User } from "./a.js";
    const user = User.of(1).setPassword("p");
    expect([String(user), user.equals(User.of(1)), user.getId(), "getPassword" in user, "getCache" in user]).toEqual(["User(id=1, password=***)", true, 1, false, false]);
  `);
});

test("only=both lifts the class's only for one field", () => {
  const body = "{\n  private a: number = 1;\n  /** @geci TAG only=both */\n  private b: number = 2;\n}\n";
  const source = [
    ["accessor", "accessor"],
    ["data", "accessor"],
    ["data", "data"],
  ]
    .map(([name, tag], index) => `/** @geci ${name} only=getter */\nexport class A${index} ${body.replace("TAG", tag)}`)
    .join("");
  project(source).generate().run(`import { A0, A1, A2 } from "./a.js";
    for (const made of [new A0(), new A1(), new A2()]) {
      made.setB(3);
      expect([made.getA(), made.getB(), "setA" in made]).toEqual([1, 3, false]);
    }`);
});

test("the maps of fields take a key that is a type parameter", () => {
  const source = code`
    export interface Key { id: number }
    /** @geci fields */
    export class Box<T> {
      readonly id: number = 1;
      /** What it holds. */
      #item: T | null = null;
      private key: Key = { id: 0 };
    }
    /** @geci fields */
    export class Crate<U> extends Box<U[]> { label: string = ""; next: this | null = null; }
    /** @geci fields */
    export class Row { id: number = 1; protected text: string = ""; }
    /** @geci fields */
    export class Wide extends Row { on: boolean = false; }
  `;
  project(source).generate().run(`import { Box, Crate, Row, Wide } from "./a.js";
    const box = <T, K extends keyof typeof Box.setters>(key: K, from: Box<T>, to: Box<T>) => Box.setters[key](to, Box.getters[key](from));
    const crate = <K extends keyof typeof Crate.setters>(key: K, from: Crate<Date>, to: Crate<Date>) => Crate.setters[key](to, Crate.getters[key](from));
    const wide = <K extends (typeof Wide.fieldNames)[number]>(key: K, from: Wide, to: Wide) => Wide.setters[key](to, Wide.getters[key](from));
    const read = <K extends keyof typeof Row.getters>(key: K, row: Row) => Row.getters[key](row);
    const [a, b, c, d] = [new Crate<Date>(), new Crate<Date>(), new Wide(), new Wide()];
    Crate.setters.item(a, [new Date(5)]);
    a.label = "l";
    box("item", a, b);
    crate("label", a, b);
    Wide.setters.text(c, "t");
    for (const key of Wide.fieldNames) wide(key, c, d);
    const text: string = read("text", d);
    expect([Crate.getters.item(b)?.[0]?.getTime(), b.label, text]).toEqual([5, "l", "t"]);
    // @ts-expect-error the value of one key does not fit every key
    never(() => <K extends keyof typeof Row.setters>(key: K) => Row.setters[key](d, Row.getters.id(c)));
    // @ts-expect-error readonly
    never(() => box("id", a, b));
  `);
});

test("fields gives typed maps and a diff, through a base class's own maps", () => {
  const source = code`
    /** @geci fields */
    export class Base<T> { #item: T | null = null; readonly id: number = 1; }
    /** @geci fields */
    export class A extends Base<Date> { "content-type"?: string; }
  `;
  project(source).generate().run(`import { A, Base } from "./a.js";
    const [a, b] = [new A(), new A()];
    A.setters.item(a, new Date(1));
    A.setters.item(b, new Date(1));
    A.setters["content-type"](b, "json");
    const names: readonly ["item", "id", "content-type"] = A.fieldNames;
    expect([names, A.getters.item(a)?.getTime(), Base.getters.item(a)?.getTime()]).toEqual([["item", "id", "content-type"], 1, 1]);
    expect(A.diff(a, b)).toEqual([{ field: "content-type", before: undefined, after: "json" }]);
    // @ts-expect-error readonly
    never(() => A.setters.id);
  `);
});
