import { expect, test } from "vitest";
import { code, marked, places, project, region } from "../support/project.js";

const inClass = (body) => `export class A {\n  private n: number = 1;\n${body}}\n`;
const OPEN = '  //<editor-fold id="accessor">\n';
const CLOSE = "  //</editor-fold>\n";

test.each([
  ["  // <editor-fold  id = 'accessor'  desc=\"a > b\" >\n", "  // </editor-fold >\n"],
  ["\t//<editor-fold defaultstate=collapsed id=accessor>  \n", "\t//</editor-fold>\n"],
  ['  //<editor-fold id="mine" generator="accessor">\n', CLOSE],
  ["  //#region geci:accessor\n", "  //#endregion\n"],
  ["  // #region geci: accessor chain\n", "  // #endregion accessor\n"],
])("%j is a marker, and keeps its spelling", (open, close) => {
  const text = project(inClass(open + close))
    .generate()
    .read();
  expect(text).toContain("getN()");
  expect(text.replace(/^\s*getN[^]*\n\s+}\n/m, "")).toBe(inClass(open + close));
});

test.each([
  ["a template literal", `export const t: string = \`\n${OPEN}keep\n${CLOSE}\`;\n`],
  [
    "a template literal that ends between the two",
    `export const t: string = \`\n${OPEN}\`;\nexport const u: string = \`\n${CLOSE}\`;\n`,
  ],
  ["a block comment", `/*\n${OPEN}*/\n`],
  ["a continued string", `export const s: string = "\\\n//</editor-fold>";\n`],
  ["JSX", `export const j = <p>\n//#region geci:accessor\nkeep\n//#endregion\n</p>;\n`],
  ["a line with code on it", `export const n = 1; //<editor-fold id="accessor">\n`],
])("marker text in %s is left alone", (_, text) => {
  const after = project({ "a.tsx": text + marked() + text.replaceAll("const ", "const z") })
    .generate()
    .read("a.tsx");
  expect(after.replace(/ {2}getN[^]*?value;\n {2}}\n/, "")).toBe(
    text + marked() + text.replaceAll("const ", "const z"),
  );
});

test.each([
  ["conflict markers", "<<<<<<< ours\n  a() {\n=======\n  b() {}\n>>>>>>> theirs\n"],
  ["an unclosed template", "  a = `\n"],
  ["an unclosed comment", "  /* a\n"],
  ["too many braces", "  }}}\n"],
  ["a statement", "  export const a = 1;\n"],
])("%s in a region is regenerated", (_, broken) => {
  const rest = `/** Doc. */\n${marked("B")}export const t: string = \`\`;\n`;
  const expected = project(inClass(OPEN + CLOSE) + rest)
    .generate()
    .read();
  expect(
    project(inClass(OPEN + broken + CLOSE) + rest)
      .generate()
      .read(),
  ).toBe(expected);
});

test.each([
  ["an unclosed marker", inClass(`${OPEN}  precious() {}\n`), "3:3 unclosed-region"],
  ["a doubled start", inClass(OPEN + OPEN + CLOSE), "3:3 unclosed-region"],
  ["a doubled end", inClass(OPEN + CLOSE + CLOSE), "5:3 stray-marker"],
  ["a stray end alone", inClass(CLOSE), "3:3 stray-marker"],
  ["a doubled region", inClass(OPEN + CLOSE + OPEN + CLOSE), "5:3 duplicate-region"],
  ["an end of the other spelling", inClass(`${OPEN}  //#endregion\n`), "3:3 unclosed-region"],
  [
    "an end taken from an enclosing fold",
    inClass(`  //<editor-fold desc="mine">\n${OPEN}  precious() {}\n${CLOSE}`),
    "4:3 unclosed-region",
  ],
  [
    "an end taken from a later fold",
    inClass(`${OPEN}  //<editor-fold desc="mine">\n  precious() {}\n${CLOSE}`),
    "3:3 unclosed-region",
  ],
  ["an end in another class", `${inClass(`${OPEN}  precious() {}\n`)}class B {\n${CLOSE}}\n`, "3:3 unclosed-region"],
  ["an end inside a string", inClass(`${OPEN}  precious = \`\n${CLOSE}\`;\n`), "3:3 unclosed-region"],
  [
    "an end taken from a block-comment fold",
    inClass("  /* #region M */\n  //#region geci:accessor\n  precious() {}\n  //#endregion M\n"),
    "4:3 unclosed-region",
  ],
  [
    "an end taken from a fold that follows code",
    inClass("  m = 1; //#region M\n  //#region geci:accessor\n  precious() {}\n  //#endregion\n"),
    "4:3 unclosed-region",
  ],
  [
    "a wrong end before a right one",
    inClass(`  //#region geci:accessor\n${CLOSE}  precious() {}\n  //#endregion\n`),
    "3:3 unclosed-region",
  ],
  ["an end that follows code", inClass(`${OPEN}  a() {} ${CLOSE}  precious() {}\n${CLOSE}`), "3:3 unclosed-region"],
  ["an ID in capitals", inClass(OPEN.replace("id=", "ID=") + CLOSE), "3:18 unknown-option"],
  ["code nested past the stack", `${inClass(OPEN + CLOSE)}const a = ${"[".repeat(20000)}`, "1:1 limit"],
  ["a marker with no >", inClass(`  //<editor-fold id="accessor"\n${CLOSE}`), "3:31 malformed-marker"],
  ["an unclosed quote", inClass(`  //<editor-fold id="accessor" only="getter>\n${CLOSE}`), "3:32 malformed-option"],
  ["a region outside any class", region("accessor", "", ""), "1:1 no-target"],
  ["a region in a method", inClass(`  m() {\n${region()}  }\n`), "4:3 no-target"],
  ["a region in an expression", `const a = [\n${region()}];\n`, "2:3 misplaced-region"],
  ["a for that names nothing", inClass("") + region("accessor", 'for="B"', ""), "4:35 unknown-target"],
  ["a syntax error outside the regions", inClass(`${OPEN + CLOSE}  m( {\n`), "7:1 syntax-error"],
])("%s is an error, and the file stays", (_, source, place) => {
  expect(places(project(source).refuse())).toEqual([`a.ts:${place}`]);
});

test("the user's folds may enclose regions, and an unregistered region is ordinary code", () => {
  const source = code`
    //#region mine
    export class A {
      //<editor-fold desc="it's mine>
      n: number = 1;
      //<editor-fold id="elsewhere">
      getN(): number { return 0; }
      //</editor-fold>
      //<editor-fold id="accessor">
      //</editor-fold>
      //</editor-fold>
    }
    //#endregion
  `;
  project(source).generate().run('import { A } from "./a.js"; const a = new A(); a.setN(2); expect(a.getN()).toBe(0);');
});

test("a region belongs to the innermost class", () => {
  const inner = `  static Inner = class {\n    m = 1;\n${region("accessor", "", "    ")}  };\n`;
  expect(
    project(inClass(inner))
      .generate()
      .read()
      .match(/get\w+/g),
  ).toEqual(["getM"]);
});

test("a name one typo from a generator draws a warning", () => {
  const made = project({
    "a.ts": marked(),
    "b.ts": inClass(region("acessor")),
    "c.ts": "// @geci Accessor\nclass C {}\n",
  }).generate();
  expect(places(made.warnings)).toEqual(["b.ts:3:3 unknown-generator", "c.ts:1:4 unknown-generator"]);
  expect(console.warn).toHaveBeenCalledWith(expect.stringContaining('Did you mean "accessor"?'));
});

test("a file with no marker or tag is not parsed", () => {
  const mentions = 'import "ts-geci"; //#region mine\nconst = ;\n//#region mine\n// @geci/elsewhere\n';
  expect(project({ "a.ts": marked(), "b.ts": mentions }).generate().warnings).toEqual([]);
});

test("a marked file over 10 MB is refused", () => {
  expect(places(project(marked() + " ".repeat(10 * 1024 * 1024)).refuse())).toEqual(["a.ts:1:1 limit"]);
});
