// Types that reach a marked class by ways other than a plain import of a declaration.
import { expect, test } from "vitest";
import { project } from "../support/project.js";

const OPTIONS = { lib: ["es2022"], types: [], strict: true, target: "es2022", module: "preserve" };
const holder = (generator = "mapper", head = 'import type { X } from "./mid.js";') =>
  `${head}\n/** @geci ${generator} */\nexport class H {\n  v!: X;\n}\n`;
const PAIR = "export interface A { a: number }\nexport interface B { b: Date }\n";
const PACKAGE = { "node_modules/pkg/package.json": '{"types":"i.d.ts"}', "node_modules/pkg/i.d.ts": PAIR };
const AMBIENT = {
  "ambient.d.ts":
    'declare module "one" { interface X { a: number } }\ndeclare module "two" { interface X { b: Date } }',
};
const AUGMENTED = {
  "mid.ts": "export interface X { a: number }",
  "index.ts": 'export * from "./mid.js";',
  "more.ts": 'export {};\ndeclare module "./index.js" { interface X { added: Date } }',
};
const [FIRST, SECOND] = ["interface I { i: number }\n", "interface J { j: Date }\n"];

test.each([
  [
    "the name taken from a package",
    { ...PACKAGE, "mid.ts": 'export type { A as X } from "pkg";' },
    "mid.ts",
    "A ",
    "B ",
  ],
  [
    "the name imported from a package",
    { ...PACKAGE, "mid.ts": 'import type { A as Y } from "pkg";\nexport type X = Y;' },
    "mid.ts",
    "A ",
    "B ",
  ],
  ["which ambient module is passed on", { ...AMBIENT, "mid.ts": 'export * from "one";' }, "mid.ts", "one", "two"],
  [
    "what a declaration file exports without saying so",
    { "mid.d.ts": "export type Y = 1;\ninterface X { a: number }" },
    "mid.d.ts",
    "number",
    "Date",
  ],
  [
    "the order of two base interfaces",
    { "mid.ts": `${FIRST}${SECOND}export interface X extends I, J { own: number }` },
    "mid.ts",
    FIRST + SECOND,
    SECOND + FIRST,
  ],
  [
    "a type that an augmentation takes from its module",
    {
      "mid.ts": "export type Extra = number;\nexport interface X { a: number }",
      "more.ts": 'export {};\ndeclare module "./mid.js" { interface X { e: Extra } }',
    },
    "mid.ts",
    "Extra = number",
    "Extra = Date",
  ],
  ["the barrel that an augmentation goes through", AUGMENTED, "index.ts", '* from "./mid.js"', "{}"],
  ["a var in a block", { "mid.ts": "{ var y = 1; }\nexport type X = typeof y;" }, "mid.ts", "1", "new Date()"],
  [
    "an assignment in an initializer",
    { "mid.ts": "function f() {}\nconst k = (f.a = 1);\nexport type X = typeof f.a;" },
    "mid.ts",
    "1",
    "new Date()",
  ],
])("the cache sees a change in %s", (_, files, name, from, to) => {
  const made = project({ ...files, "h.ts": holder() }, OPTIONS).generate({ cache: true });
  made.write(name, made.read(name).replace(from, to));
  const [cached, plain] = [true, false].map((cache) => {
    const geci = made.geci({ cache });
    expect(geci.generate({ write: false })).toBe(true);
    return geci.result;
  });
  expect(cached).toEqual(plain);
});

test("a field that is added through a barrel is mapped", () => {
  const made = project({ ...AUGMENTED, "h.ts": holder() }, OPTIONS).generate();
  expect(made.read("h.ts")).toContain("added");
});

test.each([
  ["noResolve", { "mid.ts": "export interface X { found: Date }" }, { noResolve: true }],
  ["a .tsx file with no jsx option", { "mid.tsx": "export interface X { found: Date }" }, {}],
])("an import that the compiler does not follow has its types: %s", (_, files, options) => {
  const made = project({ ...files, "h.ts": holder() }, { ...OPTIONS, ...options }).generate();
  expect(made.read("h.ts")).toContain("found");
});

test("a subclass in another block of a namespace is known", () => {
  const base = "export namespace N {\n/** @geci cloner */\nexport class A {\n  k: string = '';\n}\n}\n";
  const derived =
    "export namespace N {\nexport class B extends A { constructor(x: number) { super(); x.toFixed(); } }\n}\n";
  const made = project({ "a.ts": base + derived }, OPTIONS).generate();
  made.run('import { N } from "./a.js";\nexpect(new N.B(1).copy()).toBeInstanceOf(N.B);');
});
