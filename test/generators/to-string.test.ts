import { expect, test } from "vitest";
import { record } from "../../src/index.js";
import { STRICT } from "../support/compiler.js";
import { code, places, project } from "../support/project.js";

test("each type prints in its own way", () => {
  const source = code`
    class Socket { open() {} }
    /** @geci toString */
    export class Person {
      name = "Ann";
      tags = ["a", "b"];
      born = new Date("2020-01-02");
      gaps = [1, null];
      #scores = new Map([["a", new Set([new Date(NaN)])]]);
      pair: [number, symbol] = [1, Symbol("s")];
      point = { x: 1, list: [{ y: 2n }] };
      socket = new Socket();
      pattern = /a/;
      run?: () => void = Date.now;
      /** @geci toString as="a\`\${b}" */
      "odd-name"?: string;
    }
  `;
  project(source, STRICT).generate().run(`import { Person } from "./a.js";
    expect(String(new Person())).toBe(
      "Person(name=Ann, tags=[a, b], born=2020-01-02T00:00:00.000Z, gaps=[1, null], scores={a=[Invalid Date]}, pair=[1, Symbol(s)], " +
      "point={x=1, list=[{y=2}]}, socket=Socket(...), pattern=/a/, run=[Function], a\`\${b}=undefined)");
  `);
});

test("a mask holds wherever the object is printed", () => {
  const source = code`
    export interface Credentials { password: string }
    /** @geci toString */
    export class Login {
      /** @geci toString mask */
      password = "secret";
    }
    /** @geci toString */
    export class Admin extends Login { level = 1; }
    /** @geci toString skipNull */
    export class Session<T> {
      none: string | null = null;
      zero?: number = 0;
      constructor(readonly byInterface: Credentials, readonly inside: Map<string, { admins: Admin[] }>, readonly generic: T) {}
    }
  `;
  project(source, STRICT).generate().run(`import { Admin, Login, Session } from "./a.js";
    expect(String(new Session(new Login(), new Map([["k", { admins: [new Admin()] }]]), [new Login()]))).toBe(
      "Session(zero=0, byInterface=Login(password=***), inside={k={admins=[Admin(password=***, level=1)]}}, generic=[Login(password=***)])");
  `);
});

test("a base class prints its own private state", () => {
  project(
    "// @geci toString\nclass Base { #id = 1; }\n// @geci toString\nexport class A extends Base { n = 2; }\n",
    STRICT,
  )
    .generate()
    .run('import { A } from "./a.js"; expect(String(new A())).toBe("A(super=Base(id=1), n=2)");');
});

test("a mistyped mask is an error, also where only record is registered", () => {
  const made = project(
    "// @geci record\nexport class A {\n  /** @geci toString msak */\n  readonly password: string;\n}\n",
  );
  expect(places(made.refuse({ generators: [record()] }))).toEqual(["a.ts:3:22 unknown-option"]);
});
