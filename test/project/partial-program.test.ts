// A program holds only the files that its marked ones need. No answer may show that.
import fs from "node:fs";
import { expect, test, vi } from "vitest";
import { accessor, defineGenerator } from "../../src/index.js";
import { Programs } from "../../src/project/program.js";
import { run } from "../../src/run/run.js";
import { STRICT } from "../support/compiler.js";
import { marked, project, region } from "../support/project.js";

const holder = (members, id = "look") => `export class A {\n${members}\n${region(id)}}\n`;

function look(ask, files, { flags, prepare } = {}) {
  let answer;
  const generate = (context) => ((answer = ask(context)), "");
  const made = project({ "00.ts": "export {};\n", "bystander.ts": "export const n = 1;\n", ...files }, flags);
  prepare?.(made);
  const generators = [accessor(), defineGenerator({ name: "look", generate })()];
  const started = vi.spyOn(Programs.prototype, "of").mockClear();
  const { diagnostics } = run({ root: made.root, generators, cache: false }, { write: false });
  const isHeld = (name) => started.mock.results.some(({ value }) => value.getSourceFile(made.path(name)));
  const seen = { answer, isWhole: isHeld("bystander.ts"), codes: diagnostics.map(({ code }) => code) };
  return Object.defineProperty(seen, "held", { value: Object.keys(files).filter(isHeld) });
}

const types = ({ target }) => target.fields.map(({ type }) => type);

/** The answer, which must be that of a whole program. */
function sameAsWhole(ask, files, settings) {
  const partial = look(ask, files, settings);
  // A script is in every program, and so is all that it refers to.
  const sources = ["bystander.ts", ...Object.keys(files)].filter((name) =>
    /^(?!node_modules|lib\/).*\.[mc]?tsx?$/.test(name),
  );
  const all = sources.map((name) => `/// <reference path="./${name}" />\n`).join("");
  const whole = look((context) => (context.typeNamed("Date"), ask(context)), { ...files, "all.d.ts": all }, settings);
  expect([partial.isWhole, whole.isWhole, partial.answer, partial.codes]).toEqual([false, true, whole.answer, []]);
  return partial.answer;
}

test("a program holds what the marked files import, and not what imports them", () => {
  const files = {
    "a.ts": `import { near } from "./near.js";\n${holder("x = near;")}`,
    "near.ts": 'import { far } from "./far.js";\nexport const near = [far];\n',
    "far.ts": "export const far: number = 1;\n",
    "user.ts": 'import { A } from "./a.js";\nexport const a = new A();\n',
  };
  const { answer, held } = look(types, files);
  expect([answer, held]).toEqual([["number[]"], ["a.ts", "near.ts", "far.ts"]]);
});

test("a file that is reached late has its format, its JSON, its packages and its augmentations", () => {
  const files = {
    "a.ts": `import * as b from "./b.js";\n${holder("p = b.old; q = b.data; r = b.dual; s = b.open.added; t = b.late;")}`,
    "b.ts": `import legacy from "./legacy.cjs";
      import json from "./data.json" with { type: "json" };
      import { dual as imported } from "dual";
      import type { Open } from "./open.js";
      const word = 'from'; export declare const late: import("./late.js").Late;
      export const old = legacy.required, data = json.list, dual = imported;
      export declare const open: Open;`,
    "legacy.cts": 'import dual = require("dual");\nexport = { required: dual.dual };\n',
    "late.ts": "export type Late = bigint;\n",
    "data.json": { list: [true] },
    "open.ts": "export interface Open { own: 1 }\n",
    "opens.ts": 'export {};\ndeclare module "./open.js" {\n  interface Open { added: Date }\n}\n',
    "node_modules/dual/package.json": { exports: { import: "./a.mjs", require: "./a.cjs" } },
    "node_modules/dual/a.d.mts": "export const dual: string;\n",
    "node_modules/dual/a.d.cts": "export const dual: number;\n",
  };
  const flags = { ...STRICT, resolveJsonModule: true };
  expect(sameAsWhole(types, files, { flags })).toEqual(["number", "boolean[]", "string", "Date", "bigint"]);
});

const pack = (name, types) => ({
  [`node_modules/${name}/package.json`]: { types: "index.d.ts" },
  [`node_modules/${name}/index.d.ts`]: types,
});

test("what the compiler imports by itself is there, also where no module comes first", () => {
  const files = {
    "0.d.ts": "interface Early {}",
    "a.ts": `export class Base {}\n${holder("#n = 1; x = KEY;").replace("A {", "A extends Base {")}`,
    ...pack("tslib", "export {};\ndeclare global { const HELPED: true }"),
    ...pack("view", "export {};"),
    "node_modules/view/jsx-runtime.d.ts": "export {};\ndeclare global { const KEY: [typeof HELPED] }",
  };
  const implied = { importHelpers: true, jsx: "react-jsx", jsxImportSource: "view" };
  const flags = { ...STRICT, module: "preserve", ...implied };
  expect(sameAsWhole(types, files, { flags })).toEqual(["number", "[true]"]);
});

test.each([
  [
    "a folder that has a file of its name beside it",
    "m/sub.ts",
    'import { A } from ".";\nexport class S implements A {}',
  ],
  ["the folder above", "m/deep/sub.ts", 'import { A } from "..";\nexport class S implements A {}'],
  ["a global namespace", "sub.ts", "export class S implements U.A {}"],
])("an implementer is found through %s", (_, name, text) => {
  const files = {
    "a.ts": holder(""),
    "m.ts": "export {};",
    "m/index.ts": 'export { A } from "../a.js";',
    ...(text.includes("U.") && { "u.d.ts": 'export { A } from "./a.js";\nexport as namespace U;' }),
    [name]: text,
  };
  expect(sameAsWhole(({ target }) => target.implemented, files, { flags: { ...STRICT, module: "preserve" } })).toBe(
    true,
  );
});

test.each([
  ["a file that the tsconfig leaves out, beside its declarations", '"./gen.js"'],
  ["a name that is written with an escape", '"\\x70ack"'],
])("a type comes from %s", (_, specifier) => {
  const files = {
    "tsconfig.json": { compilerOptions: STRICT, exclude: ["gen.ts"] },
    "a.ts": `import { made } from "./b.js";\n${holder("x = made;")}`,
    "b.ts": `export { made } from ${specifier};`,
    "gen.ts": "export const made: number = 1;",
    "gen.d.ts": "export const made: string;",
    ...pack("pack", "export const made: number;"),
  };
  expect(look(types, files)).toMatchObject({ answer: ["number"], codes: [] });
});

const linked = (made) => {
  fs.mkdirSync(made.path("node_modules"));
  fs.symlinkSync(made.path("lib"), made.path("node_modules/lib"));
};
const WITH_LIBRARY = {
  "tsconfig.json": { compilerOptions: STRICT, include: ["*.ts"] },
  "lib/package.json": { type: "module", exports: "./index.ts" },
  "lib/tsconfig.json": { compilerOptions: STRICT },
};

test("the generated code of a linked package is seen through files that are reached late", () => {
  const files = {
    ...WITH_LIBRARY,
    "a.ts": `import { made } from "./b.js";\n${holder("x = made;")}`,
    "b.ts": 'export { made } from "./c.js";\n',
    "c.ts": 'import { L } from "lib";\nexport const made = new L().getN();\n',
    "lib/index.ts": marked("L"),
  };
  const ask = ({ target }) => target.fields[0].resolvedType.kind;
  expect(look(ask, files, { prepare: linked })).toMatchObject({ answer: "number", isWhole: false, codes: [] });
});

test("a subclass is found that reaches its base only through a package", () => {
  const files = {
    ...WITH_LIBRARY,
    "a.ts": holder("n = 1;"),
    "lib/index.ts": 'export { A } from "../a.js";\n',
    "uses.ts": 'import "lib";\n',
    "z.ts": 'import { A } from "lib";\nexport class Z extends A {}\n',
  };
  expect(look(({ target }) => target.subclassed, files, { prepare: linked }).answer).toBe(true);
});

test("globals count, wherever they come from", () => {
  const files = {
    "a.ts": holder("a = SCRIPT; b = DECLARED; c = PACKAGED; d = LATE; e = NAMED;"),
    "script.d.ts": "/*\nexport {};\n*/\ndeclare const SCRIPT: string;\n",
    "declared.ts": "export {};\ndeclare global {\n  const DECLARED: number;\n}\n",
    "comment.ts": '// import "pack";\nexport {};\n',
    "string.ts": `export const text = "import 'pack'";\n`,
    "user.ts": 'import "pack";\n',
    "late.ts": 'export const load = () => import(/* chunk */ "late");\n',
    "names.ts": '/// <reference types="named" />\nexport {};\n',
    ...Object.fromEntries(
      ["pack", "late", "@types/named"].map((name) => [`node_modules/${name}/package.json`, { types: "index.d.ts" }]),
    ),
    "node_modules/pack/index.d.ts": "export {};\ndeclare global {\n  const PACKAGED: boolean;\n}\n",
    "node_modules/late/index.d.ts": "export {};\ndeclare global {\n  const LATE: bigint;\n}\n",
    "node_modules/@types/named/index.d.ts": "declare const NAMED: Date;\n",
  };
  const answer = ["string", "number", "boolean", "bigint", "Date"];
  expect(look(types, files)).toEqual({ answer, isWhole: false, codes: [] });
});

test("subclasses and implementers are found through any chain of imports", () => {
  const files = {
    "a.ts": holder("n = 1;"),
    "lib/index.ts": 'export { A as Renamed } from "../a.js";\n',
    "sub.ts": 'import { Renamed } from "./lib/index.js";\nexport class Sub extends Renamed {}\n',
    "like.ts": 'import type * as lib from "./lib/index.js";\nexport class Like implements lib.Renamed { n = 2; }\n',
  };
  const ask = ({ target }) => [target.subclassed, target.implemented];
  expect(look(ask, files)).toMatchObject({ answer: [true, true], isWhole: false });
});

test.each([
  "export default class extends A {}",
  "export class B<T = { a: 1 }> extends A { t?: T; }",
  "export class /* { */ B\n  // {\n  extends A {}",
  "export const make = () => class Größe extends A {};",
])("%s is a subclass", (text) => {
  const files = { "a.ts": holder("n = 1;"), "b.ts": `import { A } from "./a.js";\n${text}\n` };
  expect(look(({ target }) => target.subclassed, files)).toMatchObject({ answer: true, isWhole: false });
});

test("the subclasses of a class that the marked file only imports are found", () => {
  const files = {
    "a.ts": `import type { Base } from "./base.js";\n${holder("base!: Base;")}`,
    "base.ts": "export class Base {}\n",
    "sub.ts": 'import { Base } from "./base.js";\nexport class Sub extends Base {}\n',
  };
  const ask = ({ target, subclassesOf }) => subclassesOf(target.fields[0].resolvedType).map(({ type }) => type.name);
  expect(look(ask, files).answer).toEqual(["Sub"]);
});

test("a query by type sees every file", () => {
  const files = { "a.ts": holder("n = 1;"), "like.ts": "export class Like { n = 2; }\n" };
  const ask = ({ target, declarations }) => declarations({ assignableTo: target.resolvedType }).map(({ name }) => name);
  expect(look(ask, files).answer).toEqual(["A", "Like"]);
});

test("a caller that new members would break is found", () => {
  const files = {
    "a.ts": holder("/** @geci accessor */\nn = 1;", "accessor"),
    "again.ts": 'export * from "./a.js";\n',
    "caller.ts": 'import type { A } from "./again.js";\nexport const a: A = { n: 1 };\n',
  };
  expect(look(types, files)).toMatchObject({ isWhole: false, codes: ["breaks-callers"] });
});

test("so is one that gets the class through another export of its file", () => {
  const files = {
    "a.ts": `${holder("/** @geci accessor */\nn = 1;", "accessor")}type Same = A;\nexport const take = (a: Same): number => a.n;\n`,
    "caller.ts": 'import { take } from "./a.js";\ntake({ n: 1 });\n',
  };
  expect(look(types, files).codes).toEqual(["breaks-callers"]);
});

test("the order of a union does not depend on when its members' files are reached", () => {
  const names = ["m", "z", "c", "y"];
  const files = {
    "a.ts": `${names.map((name) => `import { ${name} } from "./${name}.js";\n`).join("")}${holder(`x = [${names}];`)}`,
    ...Object.fromEntries(names.map((name) => [`${name}.ts`, `export declare const ${name}: { key: "${name}" };\n`])),
  };
  const [type] = sameAsWhole(types, files);
  expect(type.match(/(?<=")\w(?=")/g)).toEqual(names.toSorted());
});
