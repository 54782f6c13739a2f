import fc from "fast-check";
import * as prettier from "prettier";
import { expect, test } from "vitest";
import { STRICT } from "../support/compiler.js";
import { marked, places, project } from "../support/project.js";

const SETTINGS = { seed: 20261221, numRuns: 150 };

const TYPES = [
  "number",
  "boolean",
  "string[]",
  "'a' | 'b'",
  "() => void",
  "Map<string, { x: 1, y?: 2 }>",
  "{\n  a: 1;\n}",
  "`id-${number}`",
];
const NOISE = [
  "",
  "// größe 🎉 `\n",
  '/*\n//<editor-fold id="accessor">\n*/\n',
  "void `\n//#region geci:accessor\n${1}\n//#endregion\n`;\n",
  "void /\\/\\/ @geci accessor/;\n",
  "//#region mine\n\n//#endregion\n",
];
const OLD_BODIES = ["", "stale(): void {}\n", "<<<<<<< ours\n=======\n>>>>>>> theirs\n", "`\n", "/*\n", "} {{\n"];
const DOCS = [
  "",
  '/** It\'s `a` "b" ${c}. */\n',
  "/**\n * //</editor-fold>\n * @deprecated\n */\n",
  "// @geci accessor nonNull\n",
];

const field = fc.record({
  doc: fc.constantFrom(...DOCS),
  head: fc.constantFrom("#", "private _", "protected readonly _"),
  mark: fc.constantFrom("?", "!"),
  type: fc.constantFrom(...TYPES),
});

const klass = fc.record({
  noise: fc.constantFrom(...NOISE),
  fields: fc.array(field, { minLength: 1, maxLength: 4 }),
  asks: fc.constantFrom("tag", "editor-fold", "region"),
  options: fc.constantFrom("", "chain", "style=property", "style='fluent'", 'only="getter"'),
  oldBody: fc.constantFrom(...OLD_BODIES),
});

const file = fc.record({
  classes: fc.array(klass, { minLength: 1, maxLength: 3 }),
  indent: fc.constantFrom("  ", "    ", "\t"),
  semicolon: fc.constantFrom(";", ""),
  lineBreaks: fc.array(fc.constantFrom("\n", "\r\n"), { minLength: 1, maxLength: 3 }),
  start: fc.constantFrom("", "\uFEFF", "#!/usr/bin/env node\n"),
  end: fc.constantFrom("", "\n", "\n\n"),
});

// Marks where the user's text may be interrupted. Between two of them is a region's old body.
const GAP = "\0";

function render({ classes, indent, semicolon, lineBreaks, start, end }, withOldBodies = true) {
  const rendered = classes.map(({ noise, fields, asks, options, oldBody }, index) => {
    const members = fields
      .map(({ doc, head, mark, type }, n) => `${doc}${head}f${n}${mark}: ${type}${semicolon}\n`)
      .join("");
    const [open, close] =
      asks === "region"
        ? [`//#region geci:accessor ${options}`, "//#endregion"]
        : [`//<editor-fold id="accessor" ${options}>`, "//</editor-fold>"];
    const tail =
      asks === "tag"
        ? GAP + GAP
        : `${indent}${open}\n${GAP}${withOldBodies ? oldBody.replaceAll("\n", "\r") : ""}${GAP}${indent}${close}\n`;
    return `${noise}${asks === "tag" ? `/** @geci accessor ${options} */\n` : ""}export class C${index} {\n${members.replace(/^(?=.)/gm, indent)}${tail}}`;
  });
  let line = 0;
  const pieces = (start + rendered.join("\n") + end)
    .replace(/\n/g, () => lineBreaks[line++ % lineBreaks.length])
    .split(GAP);
  return { text: pieces.join(""), userText: pieces.filter((_, index) => index % 2 === 0) };
}

const HELPERS = String.raw`[\r\n]*//<editor-fold id="geci-helpers">[^]*//</editor-fold>[\r\n]*`;

const escaped = (text) => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");

test("the user's text survives, a second run changes nothing, and old content leaves no trace", () => {
  const made = project("");
  const generatedFrom = ({ text }) => (made.write("a.ts", text), made.generate().read());
  fc.assert(
    fc.property(file, (shape) => {
      const after = generatedFrom(render(shape));
      const match = new RegExp(`^${render(shape).userText.map(escaped).join("([^]*?)")}(?:${HELPERS})?$`).exec(after);
      expect(match, after).not.toBeNull();
      for (const [index, { asks }] of shape.classes.entries()) {
        if (asks === "tag")
          expect(match[index + 1]).toMatch(/^\s*\/\/<editor-fold id="accessor">[^]*\/\/<\/editor-fold>\s*$/);
      }
      expect(generatedFrom(render(shape, false))).toBe(after);
    }),
    SETTINGS,
  );
});

test("the output compiles", () => {
  const files = fc.sample(file, SETTINGS).map((shape, index) => [`f${index}.ts`, render(shape).text]);
  expect(project(Object.fromEntries(files), STRICT).generate().compile()).toEqual([]);
});

test("no Prettier style makes the output stale", async () => {
  const style = fc.record({
    semi: fc.boolean(),
    singleQuote: fc.boolean(),
    useTabs: fc.boolean(),
    printWidth: fc.constantFrom(20, 80, 200),
    quoteProps: fc.constantFrom("as-needed", "consistent"),
    trailingComma: fc.constantFrom("all", "none"),
  });
  const made = project("");
  await fc.assert(
    fc.asyncProperty(file, style, async (shape, options) => {
      made.write("a.ts", render(shape).text);
      made.write("a.ts", await prettier.format(made.generate().read(), { ...options, parser: "typescript" }));
      const geci = made.geci();
      expect(geci.generate({ write: false }), geci.failed()).toBe(false);
    }),
    { ...SETTINGS, numRuns: 60 },
  );
});

test("a subclass in another file is checked against the new members", () => {
  const files = (member) => ({
    "a.ts": marked(),
    "b.ts": `import { A } from "./a.js";\nclass B extends A {}\nexport class C extends B { ${member} }`,
  });
  expect(places(project(files('getN(): string { return ""; }')).refuse())).toEqual(["a.ts:4:3 breaks-callers"]);
  expect(places(project(files("private getN(): number { return 2; }")).refuse())).toEqual(["a.ts:4:3 breaks-callers"]);
  expect(places(project(files("getN(): number { return 2; }")).refuse())).toEqual(["a.ts:4:3 breaks-callers"]);
  expect(project(files("override getN(): number { return 2; }")).generate().compile()).toEqual([]);
});

test("a first constructor waits for its callers, and a changed one does not", () => {
  const source = "// @geci ctor\nexport class A {\n  n: number;\n}\n";
  const callers = (args) =>
    `import { A } from "./a.js";\nclass B extends A {}\nnew B(${args});\nexport class C extends A { constructor() { super(${args}); } }`;
  const made = project({ "a.ts": source, "b.ts": callers("") });
  expect(made.refuse()).toMatchObject(
    [3, 4].map((line) => ({
      code: "breaks-callers",
      message: expect.stringContaining(`b.ts:${line}`),
      remedy: expect.stringContaining("constructor(n: number);"),
    })),
  );
  made.write("b.ts", callers("1"));
  expect(made.generate().compile()).toEqual([]);
  made.write("a.ts", made.read().replace("n: number;", "n: number;\n  m: number;"));
  expect(made.generate().read()).toContain("constructor(n: number, m: number)");
});

test("new members wait for a class that implements theirs, also when its own are not written", () => {
  const files = (tag) => ({
    "a.ts": "// @geci accessor\nexport class A {\n  n: number = 1;\n}\n",
    "b.ts": `import type { A } from "./a.js";\n${tag}\nexport class B implements A {\n  n: number = 2;\n}\n`,
  });
  expect(places(project(files("")).refuse())).toEqual(["a.ts:1:4 breaks-callers"]);
  expect(places(project(files("// @geci accessor x")).refuse())).toEqual([
    "a.ts:1:4 depends-on-stale",
    "b.ts:2:19 unknown-option",
  ]);
  expect(project(files("// @geci accessor")).generate().compile()).toEqual([]);
});

test("a companion may not spoil a class that its namespace merges with", () => {
  const part = (name, base) =>
    `export class ${name}${base} {}\nexport namespace ${name} {\n// @geci builder\nexport class Part { n = 1; }\n}\n`;
  expect(project(part("A", "") + part("B", " extends A"), STRICT).refuse()[0]).toMatchObject({
    code: "does-not-compile",
  });
});

test("another class's generated constructor does not hide that this one's is new", () => {
  const made = project("// @geci ctor\nexport class A {\n  n: number;\n}\n").generate();
  made.write("a.ts", `${made.read()}// @geci ctor\nexport class B {\n  m: number;\n}\nnew B();\n`);
  expect(made.refuse()).toMatchObject([{ code: "breaks-callers" }]);
});
