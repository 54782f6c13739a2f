import { expect, test } from "vitest";
import { accessor, defineGenerator } from "../../src/index.js";
import { STRICT } from "../support/compiler.js";
import { code, marked, places, project, region } from "../support/project.js";

const define = (name, generate, more = {}) => defineGenerator({ name, generate, ...more })();
const only = (generate, more) => ({ generators: [define("x", generate, more)] });
const TAGGED = "// @geci x\nexport class A {\n  n: number = 1;\n}\n";

test("a generator sees other regions' output but never its own, in either order", () => {
  const doubling = define("doubling", ({ fields }) => fields.map(({ name }) => `${name}Twin: number = 2;`));
  const source = `export class A {\n  n: number = 1;\n${region()}${region("doubling")}}\n`;
  const made = project(source).generate({ generators: [accessor(), doubling] });
  expect(made.read().match(/get\w+/g)).toEqual(["getN", "getNTwin"]);
  expect(
    project(source)
      .generate({ generators: [doubling, accessor()] })
      .read(),
  ).toBe(made.read());
});

test("one run settles a chain of files", () => {
  const link = (from) =>
    `import { A as Next } from "./${from}.js";\n// @geci accessor\nexport class A {\n  private n = new Next().getN();\n}\n`;
  project({ "a.ts": link("b"), "b.ts": link("c"), "c.ts": link("d"), "d.ts": marked() }, STRICT)
    .generate()
    .run('import { A } from "./a.js"; const n: number = new A().getN(); expect(n).toBe(1);');
});

test("generators that feed each other without end are stopped", () => {
  const growing = (name) => define(name, ({ fields }) => `${name}${fields.at(-1).name} = 1;`);
  const source = `class A {\n  n = 1;\n${region("a")}${region("b")}}\n`;
  expect(places(project(source).refuse({ generators: [growing("a"), growing("b")] }))).toEqual(["a.ts:3:3 limit"]);
});

test("the ts-morph node shows the user's code alone, and has types", () => {
  const wrapping = define("x", ({ target }) =>
    target.node
      .getMethods()
      .map(
        (method) =>
          `${method.getName()}Type = "${method.getReturnType().getText()}";\nalso${method.getName()}(): void {}`,
      ),
  );
  const made = project(
    `export class A {\n  n: number = 1;\n  run() { return [1]; }\n${region("x")}${region()}}\n`,
  ).generate({ generators: [wrapping, accessor({ filter: "false" })] });
  expect(made.read().match(/\w+Type = .*/g)).toEqual(['runType = "number[]";']);
});

test("a hand-written member wins, for any generator", () => {
  const made = project("// @geci x\nclass A {\n  a() {}\n  static b = 1;\n}\n").generate(
    only(
      ({ isHandWritten }) =>
        `/** Gone. */\na() {}\nb = ${isHandWritten("b")};\nstatic b = 2;\nc = ${isHandWritten("b", { static: true })};`,
    ),
  );
  expect(made.read()).toContain('id="x">\n  b = false;\n  c = true;\n  //</');
});

test("two regions that want one name are an error", () => {
  const generators = [accessor(), define("x", () => "getN(): number { return 0; }")];
  const errors = project(`// @geci accessor\n${TAGGED}`).refuse({ generators });
  expect(places(errors)).toEqual(["a.ts:2:4 name-clash"]);
  expect(errors[0].remedy).toContain('getter="');
});

const withCompanion = (wanted = () => true) =>
  only(
    ({ target, companion }) =>
      wanted()
        ? (companion(`export const ${target.name}Id: number = 7;`), `static id: number = ${target.name}Id;`)
        : "",
    { companion: true },
  );

test("a companion region is created above the class and its comments, and emptied when nothing needs it", () => {
  const made = project(`// Licence\n\n/** Doc. */\n${TAGGED}`).generate(withCompanion());
  expect(made.read()).toContain(
    '// Licence\n\n//<editor-fold id="x" for="A">\nexport const AId: number = 7;\n//</editor-fold>\n\n/** Doc. */\n// @geci x\n',
  );
  made.run('import { A } from "./a.js"; expect(A.id).toBe(7);');
  expect(made.generate(withCompanion(() => false)).read()).toContain(region("x", 'for="A"', ""));
});

test("a companion whose class no longer asks for it is emptied, with a warning", () => {
  const made = project(TAGGED).generate(withCompanion());
  made.write(
    "a.ts",
    made
      .read()
      .replace("// @geci x\n", "")
      .replace(/\n {2}\/\/<editor-fold[^]*fold>\n/, ""),
  );
  expect(made.generate(withCompanion()).read()).toBe(
    `${region("x", 'for="A"', "")}\n${TAGGED.replace("// @geci x\n", "")}`,
  );
  expect(places(made.warnings)).toEqual(["a.ts:1:1 orphan-region"]);
});

test("a companion may not take a name of the user's", () => {
  expect(places(project(`const AId = 1;\n${TAGGED}`).refuse(withCompanion()))).toEqual(["a.ts:2:4 name-clash"]);
});

test("a module-level region may name a target, or need none", () => {
  const generators = [
    define(
      "names",
      ({ fields, quote }) => `export const names: string[] = [${fields.map(({ name }) => quote(name))}];`,
    ),
    define(
      "data",
      ({ readFile, key, freeName }) =>
        `export const ${freeName("names")}: object = { ${key(readFile("key.txt"))}: 1 };`,
    ),
  ];
  const source = `export class A { "a'b": number = 1; }\nexport type names = 1;\n${region("names", 'for="A"', "")}${region("data", "", "")}`;
  project({ "a.ts": source, "key.txt": "x-y" })
    .generate({ generators })
    .run(`import { names, names2 } from "./a.js"; expect([names, names2]).toEqual([["a'b"], { "x-y": 1 }]);`);
});

test.each([
  ["code that does not parse", () => "f( {", "bad-output"],
  ["statements in a class", () => "export const a = 1;", "bad-output"],
  ["code that closes the class", () => "} class B {", "bad-output"],
  ["a marker", () => "a = `\n//</editor-fold>\n`;", "bad-output"],
  ["nothing", () => undefined, "bad-output"],
  ["a promise", async () => "", "bad-output"],
  ["code that fails the check that it asked for", ({ typeCheck }) => (typeCheck(), "a: Missing;"), "does-not-compile"],
  ["a missing file's text", ({ readFile }) => readFile("missing.json"), "missing-file"],
])("a generator that returns %s is an error", (_, generate, errorCode) => {
  expect(new Set(places(project(TAGGED).refuse(only(generate))))).toEqual(new Set([`a.ts:1:4 ${errorCode}`]));
});

test("a crash names the generator and the region, and keeps its stack", () => {
  const [error] = project(TAGGED).refuse(
    only(function exploding() {
      throw new Error("boom");
    }),
  );
  expect(error).toMatchObject({
    code: "generator-crash",
    message: 'The generator x threw in region "x": boom',
    stack: expect.stringContaining("exploding"),
  });
});

test("a generator's errors and warnings point at a field or an option", () => {
  const complaining = ({ fields, error, warning }) => {
    error({ message: "No.", remedy: "Do not.", at: fields[0] });
    warning({ code: "odd", message: "Odd.", remedy: "Even.", option: "size" });
    return "";
  };
  const geci = project(TAGGED.replace("x", "x size=3")).geci(only(complaining, { options: { size: 0 } }));
  expect(() => geci.generate()).toThrow(code`
    a.ts:3:3  error  x
      No.
      3 |   n: number = 1;
        |   ^
      Do not.`);
  expect(places(geci.result.diagnostics)).toEqual(["a.ts:1:17 odd", "a.ts:3:3 x"]);
});
