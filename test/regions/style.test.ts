import { expect, test } from "vitest";
import { defineGenerator } from "../../src/index.js";
import { code, places, project, region } from "../support/project.js";

const writing = (text) => ({ generators: [defineGenerator({ name: "x", generate: () => text })()] });
const bodyOf = (text) => /<editor-fold.*\r?\n([^]*?)[ \t]*\/\/<\/editor-fold/.exec(text)[1];

const SLOPPY = `
        /**
           * Doc.
         */
        run(kind: string): string {
 switch (kind) {
 case "a":
 return \`one
   two\`;
   }
      return [kind, "it's"]
      .map((part) => {
      return part
      })
      .join("");
        }`;

test("fresh code takes the file's indentation, quotes, semicolons and line ends", () => {
  const source = `export class A {\n\tname = 'a'\n${region("x", "", "\t")}}\n`.replaceAll("\n", "\r\n");
  expect(bodyOf(project(source).generate(writing(SLOPPY)).read()).split("\r\n")).toEqual([
    "\t/**",
    "\t * Doc.",
    "\t */",
    "\trun(kind: string): string {",
    "\t\tswitch (kind) {",
    "\t\t\tcase 'a':",
    "\t\t\t\treturn `one",
    "   two`",
    "\t\t}",
    `\t\treturn [kind, "it's"]`,
    "\t\t\t.map((part) => {",
    "\t\t\t\treturn part",
    "\t\t\t})",
    "\t\t\t.join('')",
    "\t}",
    "",
  ]);
});

test("a file with four spaces, double quotes and semicolons gets those", () => {
  const source = 'namespace N {\n    // @geci x\n    export class A {\n        name = "a";\n    }\n}\n';
  expect(bodyOf(project(source).generate(writing("f() {\n\treturn 'a'\n}")).read())).toBe(
    '        f() {\n            return "a";\n        }\n',
  );
});

test("without semicolons, no line runs into its neighbour", () => {
  const source = code`
    export class A {
      one: number = 1
      //<editor-fold id="x">
      //</editor-fold>
      ["three"]: number = 3
    }
  `;
  const members = [
    '["a"]: number = 2;',
    '["b"]: number = 2;',
    "*[Symbol.iterator](): Generator<number> {\nconst n = 1;\n[n].pop();\n}",
    "two: number = 2;",
  ];
  project(source.replace("= 1\n", "= 1;\n").replace("}\n", "  four: number = 4\n}\n"))
    .generate(writing(members))
    .run(
      'import { A } from "./a.js"; expect({ ...new A() }).toEqual({ one: 1, a: 2, b: 2, two: 2, three: 3, four: 4 });',
    );
  project("// @geci x\nexport class A {\n  one: number = 1\n}\n")
    .generate(writing(members))
    .run('import { A } from "./a.js"; expect({ ...new A() }).toEqual({ one: 1, a: 2, b: 2, two: 2 });');
});

test("code that would merge with the user's is refused", () => {
  expect(places(project("// @geci x\nclass A {\n  get\n}\n").refuse(writing("f() {}")))).toEqual([
    "a.ts:4:1 does-not-fit",
  ]);
});

test("a current region keeps its bytes while a stale one beside it is rewritten", () => {
  const odd = "  getN( ) : (number) {return (this.n)} ;\n\n\n";
  const fold = (body) => `  //<editor-fold id="accessor">\n${body}  //</editor-fold>\n`;
  const current = `class A {\n  readonly n: number = 1;\n${fold(odd)}}\n`;
  const text = project(`${current}class B {\n  readonly n: string = "";\n${fold(odd)}}\n`)
    .generate()
    .read();
  expect([text.startsWith(current), text.includes("getN(): string")]).toEqual([true, true]);
});

test.each(["*[Symbol.iterator](): Generator<number> {}", '["k"] = 2'])(
  "without semicolons, %s may follow a region, filled or emptied",
  (next) => {
    const source = `export class A {\n  items: number[] = []\n  //<editor-fold id="x">\n  old() {}\n  //</editor-fold>\n  ${next}\n}\n`;
    const made = project(source);
    for (const text of ["fresh(): void {}", ""]) {
      made.generate(writing(text)).run('import { A } from "./a.js"; expect(new A().items).toEqual([]);');
    }
  },
);

test("a fold or a line separator in what is copied stays harmless", () => {
  const source =
    '// @geci accessor\nexport class A {\n  /** a\u2028b */\n  n?: {\n    //#region mine\n    a: "x\u2028y";\n    //#endregion\n  };\n}\n';
  expect(project(source).generate().compile()).toEqual([]);
});
