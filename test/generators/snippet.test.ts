import * as prettier from "prettier";
import { expect, test } from "vitest";
import { builtIns, defineGenerator, snippet } from "../../src/index.js";
import { tryGenerator } from "../../src/testing.js";
import { command } from "../support/command.js";
import { code, marked, places, project } from "../support/project.js";

const shown = (from, body = "") =>
  `<!-- <editor-fold id="snippet" from="${from}"> -->\n${body}<!-- </editor-fold> -->\n`;

const SOURCE = code`
  export const before = 1;

  /** Doc. */
  export class A {
    #n = 1;

    twice(): number {
      //#region the sum
      const sum = this.#n + this.#n;
      //#endregion
      return sum;
    }
  }
  export function f(a: 1): void;
  export function f(a: number): void {}
`;

test.each([
  ["a.ts#before", "```ts\nexport const before = 1;\n```"],
  ["a.ts#A.#n", "```ts\n#n = 1;\n```"],
  ["a.ts#the sum", "```ts\nconst sum = this.#n + this.#n;\n```"],
  ["a.ts#f", "```ts\nexport function f(a: 1): void;\nexport function f(a: number): void {}\n```"],
  ["notes.txt", "````text\n```\n````"],
  ["other.md#part", "```md\nSome prose.\n```"],
])("shows %s", (from, block) => {
  const others = {
    "a.ts": SOURCE,
    "notes.txt": "```\r\n",
    "other.md": "<!-- #region part -->\nSome prose.\n<!-- #endregion -->\n",
  };
  expect(tryGenerator(snippet(), { "doc.md": shown(from), ...others }).output).toBe(shown(from, `\n${block}\n\n`));
});

test.each([
  ["a.ts#A.text", "text() {\n  return `a\n    b ${[\n    1,\n  ]}\n\n\n  c  \n  `;\n}"],
  ["a.ts#A.long", 'long = "a\\\n    b";'],
  ["b.tsx#view", "const view = <p>\n  text\n</p>;"],
  ["c.java#text", 'var text = """\n    a""";\nuse(text);'],
])("%s loses its indentation, but not that inside a string", (from, text) => {
  const others = {
    "a.ts":
      'export class A {\r\n  text() {\r\n    return `a\r\n    b ${[\r\n      1,\r\n    ]}\r\n\r\n\r\n  c  \r\n  `;\r\n  }\r\n  long = "a\\\r\n    b";\r\n}\r\n',
    "b.tsx": "{\n  //#region view\n  const view = <p>\n    text\n  </p>;\n  //#endregion\n}\n",
    "c.java": '  //#region text\n  var text = """\n    a""";\n  use(text);\n  //#endregion\n',
  };
  expect(tryGenerator(snippet(), { "doc.md": shown(from), ...others }).output).toContain(`\n${text}\n\`\`\``);
});

test("shows code as it stands after the run, and takes markers in code blocks as text", () => {
  const examples = `~~~md\n${shown("missing.ts")}~~~\n\nIndented:\n\n    ${shown("missing.ts").replace("\n", "\n    ")}\n`;
  const { output, diagnostics } = tryGenerator(builtIns(), {
    "doc.md": `${examples}${shown("a.ts#A")}`,
    "a.ts": marked(),
  });
  expect([diagnostics, output.startsWith(examples), output.includes("getN(): number")]).toEqual([[], true, true]);
});

test("a fence that old content leaves open swallows none of the user's text", () => {
  const page = (first, second) => `${shown("a.ts#before", first)}\nMine.\n\n${shown("a.ts#before", second)}`;
  const block = "\n```ts\nexport const before = 1;\n```\n\n";
  expect(tryGenerator(snippet(), { "doc.md": page("```ts\n", "```\n"), "a.ts": SOURCE }).output).toBe(
    page(block, block),
  );
});

test("Prettier never makes Markdown stale, and a change does", async () => {
  const table = defineGenerator({ name: "table", generate: () => "* one *x*\n* two_y\n\n|a|b|\n|-|-|\n|1|`x`|" });
  const made = project({
    "a.ts": "export const a = {b:'c',d:[1,2]}\n",
    "a.json": '{"a":[1,2]}',
    "doc.md": `${shown("a.ts")}\n- In a list:\n\n  ${shown("a.json").replace("\n", "\n  ")}\n<!-- #region geci:table -->\n<!-- #endregion -->\n`,
  });
  const config = { source: "*.md", generators: [snippet(), table()] };
  const fresh = made.generate(config).read("doc.md");
  made.write("doc.md", await prettier.format(fresh, { filepath: "doc.md", printWidth: 10 }));
  expect([made.read("doc.md") === fresh, made.geci(config).generate()]).toEqual([false, false]);
  made.write("a.json", '{"a":[1,3]}');
  expect(made.generate(config).read("doc.md")).toContain('  {"a":[1,3]}');
});

test("Markdown is read only where a source names it, and then through its folder too", async () => {
  const made = project({ "a.ts": marked(), "docs/a.md": shown("../a.ts") }).generate();
  expect(made.read("docs/a.md")).toBe(shown("../a.ts"));
  made.write("geci.config.ts", 'export default { source: "**/*.{ts,md}" };');
  expect((await command(made, ["check", "docs"])).status).toBe(1);
});

test.each([
  [{ "a.md": shown("gone.ts") }, ["a.md:1:38 missing-file"]],
  [{ "a.md": shown("a.ts#befor"), "a.ts": SOURCE }, ["a.md:1:38 missing-name"]],
  [{ "a.md": shown("./a.md") }, ["a.md:1:38 snippet-loop"]],
  [{ "a.md": shown("d/b.md"), "d/b.md": shown("../a.md") }, ["a.md:1:38 snippet-loop", "d/b.md:1:38 snippet-loop"]],
  [{ "a.md": shown("a.md").split("\n")[0] }, ["a.md:1:1 unclosed-region"]],
  [{ "a.md": shown("a.md").replace("from", "form") }, ["a.md:1:1 bad-option", "a.md:1:32 unknown-option"]],
  [{ "a.ts": '//<editor-fold id="snippet" from="a.ts">\n//</editor-fold>\n' }, ["a.ts:1:1 wrong-target"]],
])("refuses %j", (files, expected) => {
  expect(places(tryGenerator(snippet(), files).diagnostics)).toEqual(expected);
});

test("generated code is shown as it is written, with its style and checksum", () => {
  const made = project({
    "a.ts": "// @geci accessor\nexport class A {\n\tprivate n = 'n'\n}\n",
    "a.md": shown("a.ts"),
  });
  made.generate({ source: ["*.ts", "*.md"], checksum: true });
  expect(made.read("a.md")).toContain(made.read());
});

test("a marker in a quotation draws a warning", () => {
  const { diagnostics } = tryGenerator(snippet(), {
    "a.md": `${shown("a.ts")}\n> ${shown("a.ts").replace("\n", "\n> ")}`,
    "a.ts": SOURCE,
  });
  expect(places(diagnostics)).toEqual(["a.md:4:3 misplaced-region"]);
});
