// Mistakes that would otherwise leave a value unchecked or unset, with nothing said.
import { expect, test } from "vitest";
import { builtIns, defineGenerator } from "../../src/index.js";
import { STRICT } from "../support/compiler.js";
import { code, places, project } from "../support/project.js";

const schemaWith = (...fields) => `/** @geci schema */\nexport interface A {\n${fields.join("\n")}\n}\n`;
const warningsFor = (source) => project(source, STRICT).generate().warnings;

test("a rule under another library's name draws a warning that gives the name to use", () => {
  const warnings = warningsFor(
    schemaWith(
      "/** @min 1 @int */\nn: number;",
      "/** @email */\nto: string;",
      "/** @email ann@example.com */\nby: string;",
    ),
  );
  expect(warnings.map(({ code, remedy }) => `${code} ${remedy}`)).toEqual([
    "unkept-rule Write @minimum, @minLength or @minItems.",
    "unkept-rule Write @integer.",
    "unkept-rule Write @format email.",
  ]);
});

test("so does a rule in a comment that is not the field's JSDoc", () => {
  const source = schemaWith(
    "// @minimum 1\na: number;",
    "/* @maximum 1 */\nb: number;",
    "c: number; /** @integer */",
    "// once had @minimum 1\nd: number;",
    "// /** @minimum 1 */\ne: number;",
  );
  expect(places(warningsFor(source))).toEqual([
    "a.ts:3:4 unkept-rule",
    "a.ts:5:4 unkept-rule",
    "a.ts:7:16 unkept-rule",
  ]);
});

test("a pattern between slashes is refused, and one for a path is not", () => {
  const source = schemaWith(
    "/** @pattern /^a+$/i */\na: string;",
    "/** @pattern /api/ */\nb: string;",
    "/** @pattern ^/a/$ */\nc: string;",
  );
  expect(places(project(source, STRICT).refuse())).toEqual(["a.ts:3:5 bad-rule"]);
});

test("coerce refuses an object whose contents it cannot see", () => {
  const source = "/** @geci schema coerce */\nexport interface Query {\n  /** @default 20 */\n  limit: number;\n}\n";
  project(source, STRICT).generate().run(`import { querySchema } from "./a.js";
    expect(querySchema.parse(Object.assign(Object.create(null), { limit: "5" }))).toEqual({ limit: 5 });
    for (const value of [Promise.resolve({ limit: "5" }), new Map([["limit", "5"]])])
      expect(() => querySchema.parse(value)).toThrow("an object");
  `);
});

test.each(["record", "builder"])("%s warns of a validate method that returns its verdict", (generator) => {
  const source = code`
    /** @geci ${generator} validate="check" */
    export class A {
      readonly n: number;
      check(): boolean { return this.n > 0; }
    }
  `;
  expect(warningsFor(source).map(({ code }) => code)).toEqual(["unkept-rule"]);
});

test("an update that sets nothing draws a warning", () => {
  const source =
    '/** @geci convert into="book" */\nexport function edit(book: { title: string }, patch: { titel?: string }): void;\n';
  expect(warningsFor(source).map(({ code }) => code)).toEqual(["no-source"]);
});

test("an error in a file's helper is reported at the tag that asked for it", () => {
  const broken = defineGenerator({
    name: "broken",
    generate: ({ fileHelper }) =>
      `n = ${fileHelper("wrong", "wrong", (name) => `function ${name}(): number { return ""; }`)}();`,
  });
  const source =
    "// @geci equals\nexport class A {\n  list: Date[] = [];\n}\n// @geci broken\nexport class B {\n  m = 1;\n}\n";
  const made = project(source, STRICT);
  expect(places(made.refuse({ generators: [...builtIns(), broken()] }))).toEqual(["a.ts:5:4 does-not-compile"]);
});
