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
  expect([made.warnings, made.read().match(/editor-fold id/g).length]).toEqual([[], 1]);
  made.run(`import { User } from "./a.js";
    const user = User.of(1).setPassword("p");
    expect([String(user), user.equals(User.of(1)), user.getId(), "getPassword" in user, "getCache" in user]).toEqual(["User(id=1, password=***)", true, 1, false, false]);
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
