import fc from "fast-check";
import { expect, test } from "vitest";
import { builtIns } from "../../src/index.js";
import { unmarked } from "../../src/regions/unmark.js";
import { Problem } from "../../src/report/diagnostic.js";
import { run } from "../../src/run/run.js";
import { Files } from "../../src/source/files.js";
import { Workspace } from "../../src/run/workspace.js";

// FUZZ_RUNS=20000 FUZZ_SEED=2 npx vitest run fuzz  looks further.
const SETTINGS = { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 300) };

const NOISE = [..."\"'`\\()|&!*+?=<>@#{},;:/~ \t\n", "\r\n", "\r", "*/", "/*", "//", "${", "é", "😀", "\0", "\u2028"];
const soup = (...words) =>
  fc
    .array(
      fc.oneof(
        { arbitrary: fc.constantFrom(...words), weight: 4 },
        { arbitrary: fc.constantFrom(...NOISE), weight: 1 },
      ),
      { maxLength: 12 },
    )
    .map((parts) => parts.join(""));

const [OPEN, CLOSE] = ['//<editor-fold id="accessor">\n', "//</editor-fold>\n"];
const inClass = (text) =>
  `export class A {\n  private n = 1;\n${text}\n  a(): void {}\n  b(n: number): void { void n; }\n}\n`;

const INPUTS = {
  markers: soup(
    OPEN,
    CLOSE,
    CLOSE,
    "//#region geci:accessor",
    "//#region x\n",
    "//#endregion\n",
    "//<editor-fold ",
    "id=",
    "accessor",
    ' for="A"',
    ">\n",
    "m = 1;\n",
  ).chain((text) =>
    fc.constantFrom(inClass(text), inClass(`${OPEN}${text}\n${CLOSE}`), inClass(`${text}\n${OPEN}${CLOSE}`)),
  ),
  tags: soup(
    "@geci ",
    "accessor",
    " only=",
    "getter",
    ' id="x"',
    " skip",
    "@Geci(",
    '"accessor"',
    "\n * ",
    " chain",
  ).chain((tag) =>
    fc.constantFrom(
      `/** @geci accessor ${tag} */\n${inClass("")}`,
      inClass(`// @geci ${tag}\nm = 1;`),
      `/** ${tag} */\n${inClass("")}`,
    ),
  ),
  filters: soup("private", "true", " & ", " | ", "!", "(", ")", "name ~ ", "/n/", "/[/", "type", "g").map(
    (filter) => `// @geci accessor filter="${filter}"\n${inClass("")}`,
  ),
  grammars: soup("a ", "b ", "a", "b(number)", "(", ")", "|", "*", "+", "?", ":S", "r = ", "r ", ";").map(
    (syntax) => `// @geci fluent syntax="${syntax}"\n${inClass("")}`,
  ),
  templates: soup(
    "// {{k}}",
    "{{",
    "}}",
    "k",
    "|upper",
    "\nLOOP ",
    "\nLOOP k=a|b\n",
    "k=",
    "k,j=",
    " in ",
    "A",
    "1,2",
    "\n",
  ).map((text) => `/* TEMPLATE\n${text}\n*/\n//<editor-fold id="iterate">\n${CLOSE}${inClass("")}`),
  markdown: soup(
    '<!-- <editor-fold id="snippet" from="s.txt"> -->\n',
    "<!-- </editor-fold> -->\n",
    "<!-- </editor-fold> -->\n",
    "<!-- #region x -->\n",
    "<!-- #endregion -->\n",
    "```\n",
    "~~~~ts\n",
    "- ",
    "    ",
    "text\n",
  ),
};

function generate(path, text) {
  const project = {
    folder: "/fuzz",
    options: { lib: ["lib.es2022.d.ts"], types: [] },
    files: new Set([path]),
    references: [],
    dependents: [],
  };
  const files = new Files(
    new Map([
      [path, text],
      ["/fuzz/s.txt", "shown"],
    ]),
  );
  const workspace = new Workspace(
    { root: "/fuzz", generators: builtIns(), format: false },
    { files, projects: { of: () => project } },
  );
  return run(workspace, { write: false, among: [path] });
}

test.each(Object.keys(INPUTS))("any %s give a result that is stable, or a located error", (kind) => {
  const path = `/fuzz/a.${kind === "markdown" ? "md" : "ts"}`;
  const outcomes = new Set();
  fc.assert(
    fc.property(INPUTS[kind], (text) => {
      const { changes, diagnostics } = generate(path, text);
      for (const diagnostic of diagnostics) {
        expect(diagnostic).toMatchObject({ line: expect.any(Number), remedy: expect.stringMatching(/\w/) });
        expect(diagnostic.code).not.toBe("generator-crash");
        outcomes.add(diagnostic.severity);
      }
      for (const { after } of changes) {
        const again = generate(path, after);
        expect([again.changes, again.diagnostics.filter(({ severity }) => severity === "error")]).toEqual([[], []]);
        outcomes.add("changed");
      }
      try {
        unmarked(path, text, () => true);
      } catch (error) {
        if (!(error instanceof Problem)) throw error;
      }
    }),
    SETTINGS,
  );
  expect([...outcomes]).toEqual(expect.arrayContaining(["changed", "error"]));
});
