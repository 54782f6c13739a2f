import { expect, test } from "vitest";
import { defineGenerator } from "../../src/index.js";
import { tryGenerator } from "../../src/testing.js";
import { LOOSEST, STRICT } from "../support/compiler.js";
import { project, region } from "../support/project.js";
import { classWith, doubled, functionsIn, generators, halved, scaling, SOURCE } from "./generators.js";

const config = { generators };
const isStale = (made, settings) => made.geci(settings).generate({ write: false });
const EIGHT = 'import { A } from "./a.js"; expect(A.doubled).toBe(8);';

test("what is called is written once, and a static initialiser can call it", () => {
  const made = project(classWith("A", "doubled") + classWith("B", "doubled")).generate(config);
  expect(functionsIn(made.read())).toEqual(["sum", "twice"]);
  made.run(EIGHT);
});

test("the region comes and goes without a trace, whatever the file's bytes", () => {
  const plain = classWith("A", "doubled");
  const files = {
    "a.ts": plain,
    "crlf.ts": `\uFEFF${plain.replaceAll("\n", "\r\n")}`,
    "open.ts": plain.trimEnd(),
    "open-crlf.ts": `${plain}// end`.replaceAll("\n", "\r\n"),
    "blank.ts": `${plain}\n\n`,
    "tabs.ts": plain.replace("{\n", "{\n  n = 1;\n").replaceAll("  ", "\t"),
  };
  const made = project(files).generate(config);
  made.run(EIGHT);
  expect(made.read("crlf.ts")).not.toMatch(/(?<!\r)\n/);
  expect(made.read("tabs.ts")).toContain("\n\treturn sum(");
  expect(made.read("open.ts")).toMatch(/>$/);
  made.generate({ generators: [defineGenerator({ name: "doubled", generate: () => "" })()] });
  for (const [name, text] of Object.entries(files)) expect(made.read(name)).toBe(text);
});

test("a new region of a function that ends the file stands apart from the helpers' one", () => {
  const generate = ({ helper }) => `export const eight: number = ${helper("twice", SOURCE)}(4);`;
  const text = "/** @geci after */\nexport function f(): void {}";
  project({ "a.ts": text, "b.ts": `${text}\n` })
    .generate({ generators: [defineGenerator({ name: "after", generate })()], markers: "region" })
    .run('import * as a from "./a.js"; import * as b from "./b.js"; expect(a.eight + b.eight).toBe(16);');
});

test("names give way to the user's", () => {
  const inner = classWith("A", "doubled").replace("export ", "");
  const made = project(
    {
      "a.ts": `export const twice = 1, geciTwice = 2, Math = 3;\nexport type sum = 1;\n${classWith("A", "doubled")}`,
      "parameter.ts": `export function make<sum>(twice: sum) {\n${inner}return [A.doubled, twice];\n}\n`,
      "space.ts": `export namespace N {\nexport const twice = 0;\n${classWith("A", "doubled")}}\n`,
      "global.ts": `export const read = (): string => sum;\n${classWith("A", "doubled")}`,
      "ambient.d.ts": "declare const sum: string;",
    },
    STRICT,
  );
  made.generate(config).run(`${EIGHT}
    import { make } from "./parameter.js"; import { N } from "./space.js";
    expect([make(1), N.A.doubled]).toEqual([[8, 1], 8]);`);
});

test("a parameter that is named after a field hides no helper", () => {
  const generate = ({ fields: [{ name }], helper, freeName }) =>
    `static of(${freeName(name)}: number): number { return ${helper("twice", SOURCE)}(${name}); }`;
  project(`export class A {\n  twice = 1;\n${region("of")}}\n`)
    .generate({ generators: [defineGenerator({ name: "of", generate })()] })
    .run('import { A } from "./a.js"; expect(A.of(2)).toBe(4);');
});

test("a helper's own variable is told from another helper of its name", () => {
  const source = `${SOURCE}\nfunction both(): number { return [1].map((sum) => sum).length + sum(1, 2); }`;
  const generate = ({ helper }) => `static n: number = ${helper("both", source)}();`;
  project(classWith("A", "both"))
    .generate({ generators: [defineGenerator({ name: "both", generate })()] })
    .run('import { A } from "./a.js"; expect(A.n).toBe(4);');
});

test("two scripts do not declare the same function", () => {
  const script = (name) => classWith(name, "doubled").replace("export ", "");
  const files = { "a.ts": script("A"), "b.ts": script("B") };
  const made = project(files, { ...LOOSEST, moduleDetection: "legacy" }).generate(config);
  expect(made.compile()).toEqual([]);
});

test("conflict markers are regenerated; with a checksum, an edit is refused", () => {
  const made = project(classWith("A", "doubled")).generate({ ...config, markers: "region" });
  const fresh = made.read();
  expect(fresh).toContain("#region geci:geci-helpers");
  made.write(
    "a.ts",
    fresh.replace("function sum", "<<<<<<< ours\nfunction sum(\n=======\n>>>>>>> theirs\nfunction sum"),
  );
  expect(made.generate(config).read()).toBe(fresh);
  made.generate({ ...config, checksum: true }).write("a.ts", made.read().replace("a + b", "a - b"));
  expect(made.refuse(config)).toMatchObject([{ code: "edited-region" }]);
});

test("the user's Prettier does not make it stale", async () => {
  const { format } = await import("prettier");
  const made = project(classWith("A", "doubled")).generate(config);
  made.write("a.ts", await format(made.read(), { parser: "typescript", semi: false, printWidth: 30 }));
  expect(isStale(made, config)).toBe(false);
});

test("runs with some of the generators agree with each other and with a run of all", () => {
  const generate = () => "static of(twice: number): number { return twice; }";
  const all = [doubled, halved, defineGenerator({ name: "of", generate })()];
  const made = project(classWith("A", "doubled", "halved", "of"));
  for (const one of all) made.generate({ generators: [one] });
  for (const some of [...all.map((one) => [one]), all]) expect(isStale(made, { generators: some })).toBe(false);
  made.run(`${EIGHT} expect(A.halved).toBe(2);`);
});

test("a new parameter of the user's takes no helper from a generator that is not in the run", () => {
  const made = project(classWith("A", "doubled", "halved")).generate(config);
  made.write("a.ts", `export const f = (half: number): number => half;\n${made.read()}`);
  expect(isStale(made, { generators: [doubled] })).toBe(false);
  made.generate(config).run(`${EIGHT} expect(A.halved).toBe(2);`);
});

test("a run never puts other code under the name of a file helper that it does not own", () => {
  const [one, ten] = [scaling("one", 1), scaling("ten", 10)];
  const made = project(classWith("A", "one", "ten"))
    .generate({ generators: [one] })
    .generate({ generators: [ten] });
  for (const some of [[one], [ten], [one, ten]]) expect(isStale(made, { generators: some })).toBe(false);
  made.run('import { A } from "./a.js"; expect([A.one, A.ten]).toEqual([8, 80]);');
});

test("a helper that the user calls outlives its generator's region", () => {
  const made = project(classWith("A", "doubled")).generate(config);
  made.write(
    "a.ts",
    made.read().replace(/^[^]*?\n}\n/, `${classWith("A", "halved")}export const n: number = sum(1, 2);\n`),
  );
  expect(functionsIn(made.generate(config).read())).toEqual(["half", "sum"]);
  made.run('import { n } from "./a.js"; expect(n).toBe(3);');
});

test.each([
  ["bad-output", ({ helper }) => helper("none", SOURCE)],
  ["bad-output", ({ helper }) => helper("f", "const f = () => 1;")],
  ["bad-output", ({ fileHelper }) => fileHelper("k", "f", (name) => `function ${name}( {`)],
  ["bad-output", ({ fileHelper }) => fileHelper("k", "f", () => "function other() {}")],
  ["name-clash", ({ helper }) => helper("sum", SOURCE) + helper("sum", "function sum() {}")],
])("a generator's unusable helper is %s", (code, ask) => {
  const bad = defineGenerator({ name: "bad", generate: (context) => `static n = ${ask(context)}();` });
  expect(tryGenerator(bad(), classWith("A", "bad")).diagnostics).toMatchObject([{ code }]);
});

test("ts-geci/testing shows and compiles the helpers", () => {
  const { output, compilerErrors } = tryGenerator(scaling("one", 1), classWith("A", "one"));
  expect(functionsIn(output)).toEqual(["scale", "sum", "twice"]);
  expect(compilerErrors).toEqual([]);
});
