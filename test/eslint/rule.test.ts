import fs from "node:fs";
import { ESLint } from "eslint";
import { expect, test } from "vitest";
import { command } from "../support/command.js";
import { marked, project, region } from "../support/project.js";

const tagged = (name = "A", tag = "accessor") =>
  `// A note.\n/** @geci ${tag} */\nexport class ${name} {\n  private n: number = 1;\n}\n`;

const configWith = (settings, more = "") =>
  `import { builtIns, defineGenerator } from "ts-geci";\n${more}\nexport default { generators: builtIns(), ${settings} };\n`;

function linted(files, more = "") {
  const made = project({
    "eslint.config.mjs": `import geci from "ts-geci/eslint";
      import ts from "typescript-eslint";
      export default [{ files: ["**/*.ts"], languageOptions: { parser: ts.parser } }, geci.configs.recommended, ${more}];`,
    ...files,
  });
  made.install("ts-geci").install("typescript-eslint");
  const [plain, fixing] = [false, true].map((fix) => new ESLint({ cwd: made.root, fix }));
  const result = async (eslint, name, text) =>
    (await eslint.lintText(text ?? made.read(name), { filePath: made.path(name) }))[0];
  const messages = async (name = "a.ts", text = undefined) => (await result(plain, name, text)).messages;
  return Object.assign(made, {
    messages,
    lint: async (name, text) => (await messages(name, text)).map(({ line, message }) => `${line} ${message}`),
    fixed: async (name = "a.ts", text = undefined) => (await result(fixing, name, text)).output,
    generateAll: async () => expect((await command(made, ["generate"])).stderr).not.toContain("error"),
  });
}

test("a stale region is an error on its marker's line, or on its tag's, and nothing is written", async () => {
  const made = linted({ "a.ts": marked(), "b.ts": tagged("B"), "c.ts": "export const geci = 1;\n" });
  expect(await made.messages()).toMatchObject([{ ruleId: "geci/up-to-date", severity: 2, line: 4, column: 3 }]);
  expect(await made.lint("b.ts")).toEqual(["2 The accessor region is out of date."]);
  expect(await made.lint("c.ts")).toEqual([]);
  expect([made.read(), made.read("b.ts")]).toEqual([marked(), tagged("B")]);
});

test("a CommonJS config can require it", async () => {
  const made = linted({
    "a.ts": marked(),
    "eslint.config.js": `const languageOptions = { parser: require("typescript-eslint").parser };
      module.exports = [{ files: ["*.ts"], languageOptions }, require("ts-geci/eslint").configs.recommended];`,
    "package.json": "{}",
  });
  expect(await made.lint()).toEqual(["4 The accessor region is out of date."]);
});

test("--fix gives the bytes that generate does", async () => {
  const files = {
    "crlf.ts": `\uFEFF${tagged("Crlf").replaceAll("\n", "\r\n")}`,
    "helped.ts":
      "/** @geci equals */\nexport class Helped {\n  list: Date[] = [];\n  map = new Map<string, number[]>();\n}\n",
    "imports.ts": `import { make } from "./money.js";\n\nexport class Imports {\n  private price = make();\n\n${region()}}\n\nexport const all = [\n${region("all")}];\n`,
  };
  const made = linted({
    ...files,
    "money.ts": "export class Money {\n  cents = 0;\n}\nexport const make = () => new Money();\n",
    "geci.config.ts": configWith(
      "checksum: true, generators: [...builtIns(), all()]",
      `const all = await Promise.resolve(defineGenerator({ name: "all", generate: ({ declarations, importValue }) =>
        declarations({ tagged: "equals" }).map((found) => importValue(found) + ",") }));`,
    ),
    ".prettierrc": '{ "useTabs": true, "semi": false, "endOfLine": "auto" }',
  }).install("prettier");
  const fixed = [];
  for (const name of Object.keys(files)) fixed.push(await made.fixed(name));
  await made.generateAll();
  expect(fixed).toEqual(Object.keys(files).map(made.read));
  expect(fixed.join("")).toMatch(/^\uFEFF[^]*geci-helpers[^]*import .*Helped/);
  for (const name of Object.keys(files)) expect(await made.lint(name)).toEqual([]);
});

test("it follows unsaved text, new files and the disk", async () => {
  const child = `import { make } from "./base.js";\n\nexport class A {\n  private n = make();\n\n${region()}}\n`;
  const made = linted({
    "a.ts": child,
    "base.ts": "export const make = () => 1;\n",
    "geci.config.ts": configWith('ignore: ["old"]'),
    ".gitignore": "out\n",
    "out/b.ts": marked(),
  });
  await made.generateAll();
  expect(await made.fixed("a.ts", made.read().replace("private n", "private renamed"))).toContain("getRenamed");
  expect(await made.lint()).toEqual([]);
  expect(await made.fixed("new/b.ts", child.replace("./", "../"))).toContain("getN(): number");
  for (const name of ["old/b.ts", "out/b.ts", "out/new.ts"]) expect(await made.lint(name, marked())).toEqual([]);

  expect(await made.lint()).toEqual([]);
  made.write("base.ts", 'export const make = () => "";\n');
  expect(await made.fixed()).toContain("getN(): string");
  made.write("base.ts", 'export { make } from "./more.js";\n');
  await made.lint();
  made.write("more.ts", "export const make = () => true;\n");
  expect(await made.fixed()).toContain("isN(): boolean");
  made.write("geci.config.ts", configWith('ignore: ["a.ts"], allowEmpty: true'));
  expect(await made.lint()).toEqual([]);
});

test("there is no fix where another file must change too", async () => {
  const emitter = `const side = defineGenerator({ name: "side", generate: ({ emitFile }) => (emitFile("side.json", "[1]\\n"), "") })();`;
  const made = linted({
    "a.ts": "/** @geci equals */\nexport class A {\n  map = new Map<string, number[]>();\n}\n",
    "b.ts": tagged("B"),
    "c.ts": `export class C {\n${region("side")}}\n`,
    "inner.ts": tagged("Inner", "mapper").replace("private ", ""),
    "outer.ts":
      'import { Inner } from "./inner.js";\n/** @geci mapper */\nexport class Outer {\n  inner: Inner = new Inner();\n}\n',
    "geci.config.ts": configWith('helpers: "helpers.ts", generators: [...builtIns(), side]', emitter),
  });
  expect(await made.lint()).toEqual([expect.stringMatching(/^1 .*helpers\.ts must change with it.*ts-geci generate/)]);
  expect(await made.fixed()).toBeUndefined();
  expect(await made.fixed("b.ts")).toContain("getN");
  expect(await made.lint("c.ts")).toEqual([expect.stringMatching(/^2 side\.json is out of date/)]);
  await made.generateAll();
  for (const name of ["a.ts", "c.ts", "outer.ts", "helpers.ts"]) expect(await made.lint(name)).toEqual([]);
  expect(await made.fixed("a.ts", made.read().replace("  map =", "  other ="))).toContain("other.other");
});

test("an emitted file is fixed from the sources as they are now", async () => {
  const emitter = `const names = defineGenerator({ name: "names", scope: "project", generate: ({ declarations, emitFile }) =>
    emitFile("names.ts", "export const names = " + JSON.stringify(declarations({ tagged: "accessor" }).map(({ name }) => name))) })();`;
  const made = linted({
    "a.ts": tagged(),
    "geci.config.ts": configWith("generators: [...builtIns(), names]", emitter),
  });
  await made.generateAll();
  expect(await made.lint("names.ts")).toEqual([]);
  made.write("a.ts", made.read().replace("class A", "class Renamed"));
  expect(await made.lint()).toEqual([]);
  const fixed = await made.fixed("names.ts");
  await made.generateAll();
  expect([fixed, fixed]).toEqual([made.read("names.ts"), expect.stringContaining("Renamed")]);
});

test("the unsaved text of a linked file counts from the first lint", async () => {
  const made = linted({ "src/b.ts": "", "lib/a.ts": marked(), "geci.config.mjs": 'export default { source: "src" };' });
  fs.symlinkSync(made.path("lib/a.ts"), made.path("src/a.ts"));
  expect(await made.fixed("src/a.ts", tagged("Unsaved").replace(" n:", " other:"))).toMatch(/Unsaved[^]*getOther/);
});

test("a fix waits for the generated code of another file", async () => {
  const made = linted({
    "inner.ts": tagged("Inner", "mapper").replace("private ", ""),
    "outer.ts":
      'import { Inner } from "./inner.js";\n/** @geci mapper */\nexport class Outer {\n  inner: Inner = new Inner();\n}\n',
  });
  expect(await made.lint("outer.ts")).toEqual([expect.stringMatching(/^2 .*depends on other files/)]);
  made.write("inner.ts", await made.fixed("inner.ts"));
  made.write("outer.ts", await made.fixed("outer.ts"));
  expect(made.compile()).toEqual([]);
  expect((await command(made, ["check"])).status).toBe(0);
});

test("errors and warnings stand on their own lines, in their own files", async () => {
  const made = linted({
    "a.ts": tagged("A", 'accessor acess="x"'),
    "b.ts": tagged("B", "acessor"),
    "c.ts": tagged("C"),
  });
  expect(await made.messages()).toMatchObject([{ severity: 2, line: 2, message: expect.stringContaining("acess") }]);
  const [warning] = JSON.parse((await command(made, ["check", "b.ts", "--reporter", "json"])).stdout).diagnostics;
  expect(await made.messages("b.ts")).toMatchObject([
    { severity: warning.severity === "error" ? 2 : 1, line: warning.line, column: warning.column },
  ]);
  expect(await made.lint("c.ts")).toEqual(["2 The accessor region is out of date."]);
});

test("bad input gives one message, and the next lint recovers", async () => {
  const made = linted({ "a.ts": tagged(), "geci.config.ts": "" });
  for (const [text, message] of [
    ["export default {", "geci.config.ts:1: This config file does not load"],
    ["export default { sorce: 1, ignor: 2 };", "bad-config"],
    ["process.exit(3);", "ended the run"],
    ["await new Promise(() => {});", "never finished loading"],
    ['export { default } from "./later.js";', "later.js"],
  ]) {
    made.write("geci.config.ts", text);
    expect(await made.lint()).toEqual([expect.stringContaining(message)]);
  }
  made.write("later.ts", "export default {};");
  expect(await made.lint()).toEqual(["2 The accessor region is out of date."]);
  expect(await made.lint("a.ts", tagged().replace("= 1;", "= ("))).toHaveLength(1);
  expect(await made.lint("a.ts", marked().replace("//</editor-fold>", ""))).toEqual([
    expect.stringMatching(/^4 .*unclosed-region/),
  ]);
  const tsconfig = made.read("tsconfig.json");
  made.write("tsconfig.json", "{ ]");
  expect(await made.lint()).toEqual([expect.stringContaining("broken-tsconfig")]);
  made.write("tsconfig.json", tsconfig);
  expect(await made.fixed()).toContain("getN");
});

test("each package of a monorepo has its nearest config", async () => {
  const made = linted({
    "one/a.ts": tagged(),
    "one/geci.config.ts": 'export default { markers: "region" };',
    "two/a.ts": tagged(),
    "two/geci.config.mjs": "export default {};",
  });
  expect(await made.fixed("one/a.ts")).toContain("#region");
  expect(await made.fixed("two/a.ts")).toContain("editor-fold");
  fs.rmSync(made.path("one/geci.config.ts"));
  expect(await made.fixed("one/a.ts")).toContain("editor-fold");
});

test("a component is fixed whole, and a processor's blocks are left alone", async () => {
  const component = `<template><p /></template>\n\n<script lang="ts">\n${tagged()}</script>\n`;
  const made = linted(
    { "a.vue": component, "a.md": marked(), "geci.config.mjs": 'export default { source: ["**/*.vue", "**/*.md"] };' },
    `{ files: ["**/*.vue"], languageOptions: { parser: { parseForESLint: (text, options) =>
        ts.parser.parseForESLint(text.replace(/^<.*/gm, (line) => " ".repeat(line.length)), { ...options, filePath: "a.ts" }) } } },
     { files: ["**/*.md"], processor: { preprocess: (text) => [{ text, filename: "0.ts" }], postprocess: (all) => all.flat() } }`,
  );
  expect(await made.lint("a.md")).toEqual([]);
  expect(await made.lint("a.vue")).toEqual(["5 The accessor region is out of date."]);
  const fixed = await made.fixed("a.vue");
  fs.writeFileSync(made.path("a.md"), "");
  await made.generateAll();
  expect(fixed).toBe(made.read("a.vue"));
});
