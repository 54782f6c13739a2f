// With few of a project's files marked, the program holds only a part of it. No answer may show that.
import { expect, test } from "vitest";
import { accessor, defineGenerator } from "../../src/index.js";
import { run } from "../../src/run/run.js";
import { Workspace } from "../../src/run/workspace.js";
import { project, region } from "../support/project.js";

const BYSTANDERS = Object.fromEntries(Array.from({ length: 40 }, (_, n) => [`by${n}.ts`, `export const n = ${n};\n`]));

const holder = (members, id = "look") => `export class A {\n${members}\n${region(id)}}\n`;

function look(ask, files) {
  let answer;
  const generate = (context) => ((answer = ask(context)), "");
  const { root } = project({ ...BYSTANDERS, ...files });
  const workspace = new Workspace({ root, generators: [accessor(), defineGenerator({ name: "look", generate })()] });
  const { diagnostics } = run(workspace, { write: false });
  const [{ generated }] = workspace.settled.values();
  const held = workspace.compilations.lastProgramOf(generated.file.project).getSourceFiles();
  const isWhole = held.some(({ fileName }) => fileName.endsWith("by1.ts"));
  return { answer, isWhole, codes: diagnostics.map(({ code }) => code) };
}

const types = ({ target }) => target.fields.map(({ type }) => type);

test("globals count, wherever they come from", () => {
  const files = {
    "a.ts": holder("a = SCRIPT; b = DECLARED; c = PACKAGED; d = LATE; e = NAMED;"),
    "script.d.ts": "/*\nexport {};\n*/\ndeclare const SCRIPT: string;\n",
    "declared.ts": "export {};\ndeclare global {\n  const DECLARED: number;\n}\n",
    "comment.ts": '// import "pack";\nexport {};\n',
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

test("so are the subclasses of a class that the marked file only imports", () => {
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

test("the order of a union does not depend on which files are held", () => {
  const files = {
    "a.ts": `import { z } from "./z.js";\nimport { y } from "./y.js";\n${holder("x = Math.random() ? y : z;")}`,
    "0.ts": 'import "./y.js";\n',
    "y.ts": "export declare const y: { y: 1 };\n",
    "z.ts": "export declare const z: { z: 1 };\n",
  };
  const [part, whole] = [look(types, files), look((context) => (context.declarations(), types(context)), files)];
  expect([part.isWhole, whole.isWhole, part.answer]).toEqual([false, true, whole.answer]);
});
