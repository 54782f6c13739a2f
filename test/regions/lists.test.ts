import { execFileSync } from "node:child_process";
import { format } from "prettier";
import { expect, test } from "vitest";
import { defineGenerator, iterate } from "../../src/index.js";
import { tryGenerator } from "../../src/testing.js";

const items = (list: string[]) =>
  defineGenerator({
    name: "items",
    generate: ({ region: { placement } }) =>
      list.map(
        (name) => ({ object: `${name}: 1`, interface: `${name}: 1`, enum: name })[placement as string] ?? `"${name}"`,
      ),
  })();

const R = '  //<editor-fold id="items">\n  //</editor-fold>\n';
const ARRAYS = {
  alone: `[\n${R}]`,
  noComma: `[\n  "x" // mine\n${R}]`,
  between: `[\n  "x",\n${R}  ["y"],\n]`,
  commaFirst: `[ "x"\n${R}  , "y"\n]`,
  twice: `[\n  "x"\n${R}${R}]`,
  object: `{\n  b: 2\n${R}}`,
};
const VALUES = Object.entries(ARRAYS)
  .map(([name, code]) => `export const ${name} = ${code};\n`)
  .join("");
const TYPES = [
  `export type Alone =\n${R};`,
  `export type Last =\n  | "x"\n${R};`,
  `export type First =\n${R}  | "y";`,
  `export type Middle =\n  | "x"\n${R}  | "y";`,
  `export type Open =\n${R}`,
  `export interface Shape {\n  x: 1\n${R}  [key: string]: 1;\n}`,
  `export enum Kind {\n  x\n${R}}`,
].join("\n");
const OTHER_BARS = `export type Bars =\n  "x" |\n${R}  "y";\nexport type Bare =\n${R}  "y";\n`;

const valuesOf = (code: string) =>
  new Function(`${code.replaceAll("export ", "")}; return { ${Object.keys(ARRAYS).join()} }`)();

function fill(list: string[], text: string) {
  const { output, diagnostics, compilerErrors } = tryGenerator(items(list), text);
  expect([...diagnostics, ...compilerErrors], text).toEqual([]);
  return output;
}

test("items get the separators that their neighbours leave out, as they come and go", () => {
  const full = fill(["a", "b"], VALUES);
  expect(valuesOf(full)).toStrictEqual({
    alone: ["a", "b"],
    noComma: ["x", "a", "b"],
    between: ["x", "a", "b", ["y"]],
    commaFirst: ["x", "a", "b", "y"],
    twice: ["x", "a", "b", "a", "b"],
    object: { a: 1, b: 2 },
  });
  expect(fill(["a", "b"], full)).toBe(full);
  expect(valuesOf(fill([], full))).toStrictEqual(valuesOf(VALUES));
});

test("a comma or an item that the user adds later leaves no hole and no error", () => {
  const full = fill(["a", "b"], VALUES);
  expect(valuesOf(fill(["a"], full.replace('"x" // mine', '"x",'))).noComma).toStrictEqual(["x", "a"]);
  const longer = full.replace("];\nexport const between", '  "z",\n$&');
  expect(fill(["a", "b"], longer)).toBe(longer);
  expect(valuesOf(fill([], longer)).noComma).toStrictEqual(["x", "z"]);
});

test("unions, interfaces and enums take items", () => {
  const full = fill(["a", "b"], `${TYPES}\n${OTHER_BARS}`);
  const use = 'export const all: [Alone, Last, First, Middle, Open, Bars, Bare, Shape["b"], Kind] = ';
  fill(["a", "b"], `${full}${use}["a", "b", "a", "b", "a", "b", "a", 1, Kind.b];\n`);
  expect(fill(["a", "b"], fill([], full))).toBe(full);
});

const biome = (text: string) =>
  execFileSync("node", ["node_modules/@biomejs/biome/bin/biome", "format", "--stdin-file-path=a.ts"], {
    input: text,
  }).toString();

test.each([
  ["Prettier", (text: string) => format(text, { parser: "typescript" })],
  ["Prettier, bare", (text: string) => format(text, { parser: "typescript", semi: false, trailingComma: "none" })],
  ["Biome", biome],
])("%s makes no list stale, and its regions still take other items", async (_, reformat) => {
  const formatted = await reformat(fill(["a", "b"], VALUES + TYPES));
  expect(fill(["a", "b"], formatted)).toBe(formatted);
  const emptied = await reformat(fill([], formatted));
  expect(fill(["c"], emptied).match(/"c"|\bc[:,]/g)).toHaveLength(14);
});

test("the last comma may go while the region below is empty", () => {
  const more = (list: string[]) => defineGenerator({ name: "more", generate: () => list })();
  const text = `export const a = [\n${R.replace("\n", '\n  "a"\n')}${R.replace("items", "more")}];\n`;
  expect(tryGenerator([items(["a"]), more([])], text).output).toBe(text);
  expect(tryGenerator([items(["a"]), more(["1"])], text).output).toMatch(/"a",[^]*1,/);
});

test("iterate fills a list", () => {
  const source =
    "export const sizes = [\n  /* TEMPLATE\n  LOOP n=1|2\n  { size: {{n}} }\n  */\n" + R.replace("items", "iterate");
  expect(tryGenerator(iterate(), `${source}];\n`).output).toContain("  { size: 1 },\n  { size: 2 },\n  //</");
});
