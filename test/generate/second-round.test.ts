import { expect, test, vi } from "vitest";
import { defineGenerator, Geci } from "../../src/index.js";
import { places, project, region } from "../support/project.js";

const fields = ({ target }) => target.fields.map((field) => field.resolvedType.text).join();
const holder = (members = "", head = "A") =>
  `export class ${head} {\n${members}\n${region("made")}${region("look")}}\n`;
const other = `export class B {\n${region("made")}}\n`;

// Each: what the generator asks, the file, and what it must see in the end.
const SEES_GENERATED = {
  list: [({ target }) => target.methods.length, holder(), "1"],
  named: [({ target }) => target.methodsNamed("made").length, holder(), "1"],
  has: [({ target }) => target.resolvedType.has("made"), holder(), "true"],
  typeMethods: [({ target }) => target.resolvedType.methods.length, holder(), "1"],
  fits: [
    ({ target }) => target.fields[0].resolvedType.accepts(target.resolvedType),
    `import type { Wanted } from "./wanted.js";\n${holder("x!: Wanted;")}`,
    "true",
  ],
  call: [fields, holder("x = this.made();"), "number"],
  key: [fields, holder('x = this["made"]();'), "number"],
  ownKeys: [fields, holder('x!: "made" extends keyof A ? 1 : 2;'), "1"],
  throughAlias: [fields, `type K = "made" extends keyof A ? 1 : 2;\n${holder("x!: K;")}`, "1"],
  throughThis: [fields, `import { fit } from "./wanted.js";\n${holder("x = fit(this);")}`, "number"],
  neighbour: [fields, other + holder("x = new B().made();"), "number"],
  imported: [fields, `import { far } from "./between.js";\n${holder("x = far;")}`, "number"],
  importType: [fields, holder('x!: typeof import("./between.js").far;'), "number"],
  topLevel: [fields, `${region("top", "", "")}${holder("x = top();")}`, "number"],
  byName: [({ typeNamed }) => typeNamed("typeof top")?.kind, region("top", "", "") + holder(), "function"],
};

function run(cases, more = {}) {
  const files = Object.fromEntries(Object.entries(cases).map(([name, [, text]]) => [`${name}.ts`, text]));
  const made = project({
    ...files,
    "other.ts": other,
    "between.ts": 'import { B } from "./other.js";\nexport const far = new B().made();\n',
    "wanted.ts": `export interface Wanted { made(): number }
      export declare function fit(value: Wanted): number;
      export declare function fit(value: unknown): string;`,
    ...more,
  });
  const seen = {};
  const look = (context) => {
    const name = context.region.path.replace(".ts", "");
    (seen[name] ??= []).push(String(cases[name][0](context)));
    return "";
  };
  const generators = Object.entries({
    made: () => "made(): number {\n  return 1;\n}",
    top: () => "function top(): number {\n  return 1;\n}",
    look,
  }).map(([name, generate]) => defineGenerator({ name, generate })());
  new Geci({ root: made.root, generators }).generate({ write: false });
  return seen;
}

test("whatever way leads to generated code, the generator sees it in the end", () => {
  const last = Object.entries(run(SEES_GENERATED)).map(([name, answers]) => [name, answers.at(-1)]);
  expect(Object.fromEntries(last)).toEqual(
    Object.fromEntries(Object.entries(SEES_GENERATED).map(([name, [, , answer]]) => [name, answer])),
  );
});

test("so it does through a global", () => {
  const global = 'import type { far } from "./between.js";\ndeclare global {\n  const FAR: typeof far;\n}\n';
  expect(run({ a: [fields, holder("x = FAR;")] }, { "global.ts": global }).a.at(-1)).toBe("number");
});

test("a generator runs again only while what it read keeps changing", () => {
  const alone = `export class A {\n  x: number = 1;\n${region("look")}}\n`;
  const cases = {
    bySyntax: [({ target }) => target.fields[0].type, alone],
    noOutput: [fields, `import { fit } from "./wanted.js";\n${alone.replace("x: number = 1", "x = fit(1)")}`],
    generated: [fields, holder("x = this.made();")],
  };
  expect(run(cases)).toMatchObject({ bySyntax: ["number"], noOutput: ["string"], generated: { length: 2 } });
});

test.each([undefined, "helpers.ts"])("a helper that only a body calls costs no further round (in %s)", (helpers) => {
  const source = "type Early = 1;\nfunction late(): Early {\n  return 1;\n}\ntype Result = number;";
  const generate = vi.fn(({ target, helper, needsBodies }) => {
    const body = needsBodies() ? `return ${helper("late", source)}();` : "";
    return `made(_: ${target.fields[0].resolvedType.text}): ${helper("Result", source)} {\n${body}\n}`;
  });
  const made = project(`export class A {\n  x: number[] = [];\n${region("made")}}\n`);
  made.geci({ generators: [defineGenerator({ name: "made", generate })()], helpers }).generate();
  expect(generate).toHaveBeenCalledTimes(2);
  made.run('import { A } from "./a.js"; expect(new A().made([])).toBe(1);');
});

test("code that its region already holds still gives way to the user's, and still clashes", () => {
  const generate = vi.fn(() => "made(): number {\nreturn 1;\n}");
  const config = { generators: [defineGenerator({ name: "made", generate })()] };
  const made = project(`export class A {\n${region("made")}}\n`).generate(config);
  const current = made.read();

  made.write("a.ts", current.replace("{\n", "{\n  made(): number { return 2; }\n"));
  expect(made.generate(config).read()).not.toContain("return 1");

  const [, filled] = /\{\n([^]*)\}\n$/.exec(current);
  made.write("a.ts", `export class A {\n${filled}${filled.replace('id="made"', 'id="again" generator="made"')}}\n`);
  expect(places(made.refuse(config))).toEqual(["a.ts:7:3 name-clash"]);

  made.write("a.ts", `class Base {\n  made(): number { return 2; }\n}\n${current.replace("A {", "A extends Base {")}`);
  expect(made.generate(config).read()).toContain("override made()");
});
