import { expect, test } from "vitest";
import { defineGenerator, Geci } from "../../src/index.js";
import { project, region } from "../support/project.js";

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

test("a generator that cannot have seen generated code runs once", () => {
  const cases = {
    inferred: [fields, holder("x = new Date(); y = this.x.getTime();")],
    imported: [fields, `import { fit } from "./wanted.js";\n${holder("x = fit(1);")}`],
    usedElsewhere: [fields, `${holder("x = [1];")}export const n = new A().made();\n`],
    otherName: [({ target }) => target.methodsNamed("other").length + target.writtenMethods.length, holder()],
  };
  expect(run(cases)).toEqual({
    inferred: ["Date,number"],
    imported: ["string"],
    usedElsewhere: ["number[]"],
    otherName: ["0"],
  });
});
