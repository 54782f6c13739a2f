import { expect, test } from "vitest";
import { accessor, Geci, iterate } from "../../src/index.js";
import { marked, places, project, region } from "../support/project.js";

const tagged = (comment) =>
  `/** @geci mapper */\nexport interface A {\n${comment}\npassword?: string;\nid: string;\n}\n`;

test.each([
  "// @geci mapper\n// skip=true",
  "// @geci mapper\n// skip",
  "// @geci mapper\n//   as = secret, for now",
  "/**\n * @geci mapper\n * skip\n */",
  '// @Geci("mapper") skip',
  '/** @Geci("mapper"), as="x" */',
  "/** @geci mapper as=“x” */",
  "/** @geci mapper as=‘x’ */",
  "/** @geci mapper as=`x` */",
  "/** @geci mapper as=x' */",
  "/** @geci mapper as=x, skip */",
  "/** @geci mapper as=x,skip=true */",
  "/** @geci mapper as= skip=true */",
])("%j is an error", (comment) => {
  expect(project(tagged(comment)).refuse()).toMatchObject([{ code: expect.stringMatching(/^malformed-/) }]);
});

test.each([
  "// @geci mapper skip\n// skip this, as it is secret",
  '// @Geci("mapper skip") since it is secret',
  "// @geci mapper skip\n\n// as=x",
])("prose may follow a tag: %j", (comment) => {
  const made = project(tagged(comment)).generate();
  expect([made.warnings, made.read().match(/\.password/g)]).toEqual([[], null]);
});

test("a tag whose word is no generator's draws a warning, also in a file with no other mark", () => {
  const made = project({ "a.ts": tagged("/** @geci ignore */"), "b.ts": "// @geci serialize\nexport class B {}\n" });
  expect(places(made.generate().warnings)).toEqual(["a.ts:3:5 unknown-generator", "b.ts:1:4 unknown-generator"]);
});

test("a built-in generator's region draws a warning where a config leaves it out, and not where a test does", () => {
  const made = project({ "a.ts": marked(), "b.ts": `export class B {\n${region("equals")}}\n` });
  expect(places(made.generate({ generators: [accessor()] }).warnings)).toEqual(["b.ts:2:3 unknown-generator"]);
  const geci = new Geci({ root: made.root, cache: false }).register(accessor());
  expect([geci.generate(), geci.result.diagnostics]).toEqual([false, []]);
});

const repeated = (line, loop) => `/* TEMPLATE\n${line}\nLOOP ${loop}\n*/\n${region("iterate", "", "")}`;

test.each(["{{name|kebab-case}}", "{{name}", "{{name|}}", "{{ name kebab }}", "{{name:kebab}}"])(
  "%s is no placeholder",
  (braces) => {
    const made = project(repeated(`export const {{name}} = "${braces}";`, "name=a|b"));
    expect(made.refuse()).toMatchObject([{ code: "unknown-placeholder", line: 2 }]);
  },
);

test("a union is looped over in its written order, whatever its comments quote", () => {
  const union = 'type K =\n  // not "c", nor 1\n  | "z" /* before "c" */\n  | -2\n  | 1\n  | true\n  | "c";\n';
  const made = project(`export ${union}${repeated('console.log("{{k}}");', "k in K")}`, { lib: ["es2022", "dom"] });
  expect(
    [
      ...made
        .generate()
        .read()
        .matchAll(/log\("([\w-]+)"/g),
    ]
      .map(([, key]) => key)
      .join(),
  ).toBe("z,-2,1,true,c");
});

const TEXT = { source: ["a.*"], generators: [iterate()] };
const template = (open, close = "") =>
  ["TEMPLATE", "{{n}}", "LOOP n=1|2"].map((line) => `${open} ${line}${close}\n`).join("");

test.each([
  ["a.yaml", `# region Services\n${template("#")}# region geci:iterate\n1\nprecious\n# endregion\n`],
  ["a.sql", `-- #region Tables\n${template("--")}-- #region geci:iterate\nprecious\n-- #endregion\n`],
  [
    "a.css",
    "/* #region Mine */\n/* TEMPLATE\n{{n}}\nLOOP n=1|2\n*/\n/* #region geci:iterate */\nprecious\n/* #endregion */\n",
  ],
  ["a.md", '<!-- <editor-fold id="iterate"> -->\n1\n\n# Chapter\n\n```md\n<!-- </editor-fold> -->\n```\n'],
  ["a.md", '<!-- <editor-fold id="iterate"> -->\n1\n\n# Chapter\n\n    <!-- </editor-fold> -->\n'],
])("in %s, a region that lost its end does not run on", (name, text) => {
  expect(project({ [name]: text }).refuse(TEXT)).toMatchObject([{ code: "unclosed-region" }]);
});

const SNIPPET = ['<!-- <editor-fold id="snippet" from="b.ts"> -->', "example", "<!-- </editor-fold> -->"];
const indented = (margin) => SNIPPET.map((line) => `${margin}${line}\n`).join("");
const inMarkdown = (text) =>
  project({ "a.md": `${indented("")}\n${text}`, "b.ts": "export const b = 1;\n\n" }).generate({ source: ["a.md"] });

test.each([
  `1. Write this:\n\n${indented("       ")}`,
  `\`\`\`md\n1.  A step:\n\n    \`\`\`\n\n${indented("")}\`\`\`\n`,
  `> ~~~\n${indented("> ")}> ~~~\n`,
  `- - \`\`\`\n${indented("    ")}    \`\`\`\n`,
])("a marker in a code block is text: %j", (text) => {
  const made = inMarkdown(text);
  expect([made.read("a.md").endsWith(text), made.warnings]).toEqual([true, []]);
});

test.each([`- An item\n\n${indented("  ")}`, `<details>\n${indented("")}</details>\n`])(
  "this is a region: %j",
  (text) => {
    expect(inMarkdown(text).read("a.md")).not.toContain("example");
  },
);

test("a marker that is passed over draws a warning", () => {
  expect(places(inMarkdown(`<div>\n${indented("    ")}</div>\n`).warnings)).toEqual(["a.md:6:5 misplaced-region"]);
  const yaml = project({ "a.ts": marked(), "a.yaml": "ports: # region geci:iterate\n  - 80\n# endregion\n" });
  expect(places(yaml.generate({ source: ["a.*"] }).warnings)).toEqual(["a.yaml:1:10 misplaced-region"]);
});
