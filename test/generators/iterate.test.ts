import { expect, test } from "vitest";
import { iterate } from "../../src/index.js";
import { tryGenerator } from "../../src/testing.js";
import { STRICT } from "../support/compiler.js";
import { code, places, project, region } from "../support/project.js";

const REGION = region("iterate", "", "");
const bodyOf = (text) => /id="iterate".*\n([^]*)\/\/<\/editor-fold>/.exec(text)[1];

test.each([
  [
    "a list, through each filter",
    "LOOP k=sign-in|userID",
    "// {{k}} {{k|pascal}} {{k|camel}} {{ k | snake }} {{k|kebab}} {{k|upper|quote}}",
    ['sign-in SignIn signIn sign_in sign-in "SIGN_IN"', 'userID UserId userId user_id user-id "USER_ID"'],
  ],
  ["several names, and escapes", "LOOP a,b=1,x\\|y|2,Map<K\\, V>", "// {{a}} {{b}}", ["1 x|y", "2 Map<K, V>"]],
  ["loops that add up and nest", "LOOP a=1\nLOOP b=x|y\nLOOP a=2", "// {{a}}{{b}}", ["1x", "1y", "2x", "2y"]],
  ["an enum", "LOOP c in Color", "// {{c}} {{c.value}}", ["Red r", "Blue 2"]],
  ["a union, in its own order", "LOOP e in Event", "// {{e}}", ["out", "in", "3"]],
  ["a type's fields", "LOOP f in Row", "// {{f}}: {{f.type}}", ["id: number", "tags: string[] | undefined"]],
  ["a field's type as an element", "LOOP f in Row", "// {{f.type}}[]", ["number[]", "(string[] | undefined)[]"]],
  ["braces that are no placeholder", "LOOP a=1", '// {{ color: "red" }} {{{a}}}', ['{{ color: "red" }} {1}']],
])("%s", (_, loops, line, expected) => {
  const types =
    'export enum Color { Red = "r", Blue = 2 }\nexport type Event = "out" | "in" | 3;\nexport interface Row { id: number; tags?: string[] }';
  const { output, diagnostics } = tryGenerator(iterate(), `/* TEMPLATE\n${line}\n${loops}\n*/\n${REGION}${types}`);
  expect([diagnostics, bodyOf(output)]).toEqual([[], expected.map((text) => `// ${text}\n`).join("")]);
});

test("several regions in one class, from line comments, a starred comment and a file", () => {
  project(
    {
      "a.ts": code`
      export class A {
        private x = 1;
        private y = "y";

        // Why this is generated.
        // TEMPLATE
        // /** Reads {{f}}. */
        // read{{f|pascal}}(): {{f.type}} { return this.{{f}}; }
        // LOOP f in A
        //<editor-fold id="iterate">
        //</editor-fold>

        /**
         * TEMPLATE
         * static readonly {{n|upper}} = {{n|quote}};
         * LOOP n=one
         */
        //<editor-fold id="iterate">
        //</editor-fold>

        //<editor-fold id="iterate" template="t/twice.txt">
        //</editor-fold>
      }
    `,
      "t/twice.txt": "times{{n}}(): number {\r\n  return this.x * {{n}};\r\n}\r\nLOOP n=2|3\r\n",
    },
    STRICT,
  )
    .generate()
    .run(
      `import { A } from "./a.js"; expect([new A().readY().length, A.ONE, new A().times3()]).toEqual([1, "one", 3]);`,
    );
});

test.each([
  ["// {{knid}}\nLOOP kind=a", "a.ts:2:4 unknown-placeholder", 'Did you mean "kind"?'],
  ["// {{kind|pascl}}\nLOOP kind=a", "a.ts:2:4 unknown-placeholder", 'Did you mean "pascal"?'],
  ["// x\nLOOP a,b=1,2|3", "a.ts:3:14 malformed-template", "1 values for 2 names"],
  ["// x\nLOOP a b", "a.ts:3:6 malformed-template", "cannot be read"],
  ["// x\nLOOP a in Nothing", "a.ts:3:11 unknown-type", "Nothing"],
  ["// x", "a.ts:1:1 malformed-template", "no loop"],
  [
    `// x\n${[..."abcde"].map((name) => `LOOP ${name}=${[..."0123456789"].join("|")}`).join("\n")}`,
    "a.ts:7:6 limit",
    "10000",
  ],
  ["export const n: {{t}} = 1;\nLOOP t=string", "a.ts:5:1 does-not-compile", "TS2322"],
])("refuses %j", (template, place, words) => {
  const { diagnostics } = tryGenerator(iterate(), `/* TEMPLATE\n${template}\n*/\n${REGION}`);
  expect(places(diagnostics)).toEqual([place]);
  expect(diagnostics[0].message + diagnostics[0].remedy).toContain(words);
});

test("refuses a region with no template, and a file that is missing", () => {
  expect(places(tryGenerator(iterate(), `/* TEMPLATE */ f();\n${REGION}`).diagnostics)).toEqual([
    "a.ts:2:1 malformed-template",
  ]);
  expect(places(tryGenerator(iterate(), region("iterate", 'template="x"', "")).diagnostics)).toEqual([
    "a.ts:1:39 missing-file",
  ]);
});
