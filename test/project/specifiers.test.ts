import { expect, test } from "vitest";
import { defineGenerator } from "../../src/index.js";
import { Disk } from "../../src/project/disk.js";
import { Index } from "../../src/project/index/index.js";
import { specifierBetween } from "../../src/project/specifiers.js";
import { Projects } from "../../src/project/tsconfig.js";
import { Files } from "../../src/source/files.js";
import { STRICT } from "../support/compiler.js";
import { project, region } from "../support/project.js";

const BUNDLER = { module: "esnext", moduleResolution: "bundler" };

test.each([
  ["", { module: "nodenext" }, "lib/index.ts", "./lib/index.js"],
  ["", BUNDLER, "lib/index.ts", "./lib"],
  ["", BUNDLER, "b/index.ts", "./b/index"],
  ["", BUNDLER, "index.ts", "./index"],
  ["", BUNDLER, ".hidden/c.mts", "./.hidden/c.mjs"],
  ['import "./x.graphql";\nimport "./x.css?inline";\nimport {\n  b,\n} from "./b.js";', BUNDLER, "c.tsx", "./c.js"],
  ['import "./plain.js";\nexport * from "./b";', { module: "preserve" }, "c.d.ts", "./c"],
  ['import type { B } from "./b.ts";', { module: "nodenext" }, "c.ts", "./c.js"],
  ['import { b } from "./b.ts";', { module: "nodenext", rewriteRelativeImportExtensions: true }, "c.ts", "./c.ts"],
])("after %j under %j, %s is %s", (text, options, to, expected) => {
  const { root, path } = project({ "a.ts": text, "b.ts": "", "plain.js": "", "x.graphql": "" }, options);
  const index = new Index(new Disk(new Files()));
  const holder = new Projects(
    root,
    undefined,
    () => {},
    () => index,
  ).of(path("a.ts"));
  expect(specifierBetween(path("a.ts"), path(to), holder, index)).toBe(expected);
});

test("a type imported from a .ts file gets a second import for its value", () => {
  const head = 'import type { Dto } from "./dto.ts";\n';
  const a = `${head}/** @geci mapper to="Dto" */\nexport class A {\n  name = "";\n}\n`;
  const made = project({ "a.ts": a, "dto.ts": 'export class Dto { name = ""; }' }, STRICT).generate();
  expect([made.read().startsWith(head), made.compile()]).toEqual([true, []]);
});

test("a type that its package hides is reached through the field", () => {
  const made = project(
    {
      "node_modules/core/package.json": { name: "core", exports: "./index.js" },
      "node_modules/core/index.d.ts":
        'import { Stream } from "streams"; import { Pool } from "./pool.js"; export declare function open(): Stream<number>; export declare function connect(): Pool;',
      "node_modules/core/pool.d.ts": "export declare class Pool { size: number }",
      "node_modules/core/node_modules/streams/index.d.ts": "export declare class Stream<T> { next(value: T): void }",
      "a.ts":
        'import { connect, open } from "core";\n/** @geci accessor */\nexport class A {\n  private stream = open();\n  private pool = connect();\n}\n',
    },
    { ...STRICT, declaration: false },
  ).generate();
  expect([made.read().includes("import("), made.compile()]).toEqual([false, []]);
});

const importing = (from) =>
  defineGenerator({ name: "uses", generate: ({ importValue }) => `readonly b: number = ${importValue("b", from)};` })();
const SCRIPT = { "package.json": {}, "a.ts": `class A {\n${region("uses")}}\n`, "b.ts": "export const b = 1;" };

test("a script does not become a module", () => {
  const generators = [importing("./b.js")];
  expect(project(SCRIPT, BUNDLER).refuse({ generators })).toMatchObject([{ code: "script-file" }]);
  expect(
    project(SCRIPT, { ...BUNDLER, moduleDetection: "force" })
      .generate({ generators })
      .compile(),
  ).toEqual([]);
});

test("an import that does not resolve is not written", () => {
  const errors = project(SCRIPT, STRICT).refuse({ generators: [importing("./gone.js")] });
  expect(errors).toMatchObject([{ code: "does-not-compile" }]);
});
