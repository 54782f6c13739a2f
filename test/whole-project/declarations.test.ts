import fs from "node:fs";
import { tryGenerator } from "../../src/testing.js";
import { expect, test, vi } from "vitest";
import { run } from "../../src/run/run.js";
import { Programs } from "../../src/project/program.js";
import { Session } from "../../src/run/session.js";
import { places, project, region } from "../support/project.js";
import { generator, LIST, projectWide, registry, tagged } from "./generators.js";

const edit = (made, name, from, to) => made.write(name, made.read(name).replace(from, to));
const top = (id, attributes = "") => region(id, attributes, "");

const STEPS = [
  ["a.ts", (made) => made.write("a.ts", tagged("Send", "a")), ["a", "b"]],
  ["b.ts", (made) => edit(made, "b.ts", "class Send", "class Post"), ["a", "b"]],
  ["c.ts", (made) => edit(made, "c.ts", "export", '/** @geci handler topic="c" */\nexport'), ["a", "b", "c"]],
  ["a.ts", (made) => fs.rmSync(made.path("a.ts")), ["b", "c"]],
  ["b.ts", (made) => edit(made, "b.ts", /\/\*\*.*/, ""), ["c"]],
  ["c.ts", (made) => fs.rmSync(made.path("c.ts")), []],
];

test("a tagged class is added, renamed, untagged and deleted; generate mends it, and watch does the same", () => {
  const files = { "all.ts": LIST, "b.ts": tagged("Send", "b"), "c.ts": "export default class Late {}\n" };
  const [made, watched] = [project(files).generate(registry), project(files)];
  const session = new Session({ root: watched.root, ...registry });
  session.start();
  for (const [name, change, topics] of STEPS) {
    change(made);
    expect(made.geci(registry).generate({ write: false })).toBe(true);
    made.generate(registry).run(`import { all } from "./all.js";
      expect(all.map(({ topic }) => topic)).toEqual(${JSON.stringify(topics)});`);
    change(watched);
    expect(session.update(session.changedAmong([watched.path(name)])).diagnostics).toEqual([]);
    expect(watched.read("all.ts")).toBe(made.read("all.ts"));
  }
  expect(made.read("all.ts")).toBe(LIST);
});

test("aliases do not depend on old imports, and the user's imports and globals keep their meaning", () => {
  const made = project({
    "a.ts": tagged("Send", "a") + tagged("Date", "date"),
    "b.ts": `${tagged("Send", "b")}export const mine = 1;\n`,
    "all.ts": `import { Send, /* why */ mine } from "./b.js";\n\n${LIST}export const now: number = Date.now() + mine;\n`,
  }).generate(registry);
  expect(made.read("all.ts")).toMatch(/^import { \/\* why \*\/ mine } from[^]*Send,\s+Date2,\s+Send2,/);
  made.run(`import { all } from "./all.js";\nexpect(all.map(({ topic }) => topic)).toEqual(["a", "date", "b"]);`);
});

test("a built-in generator's import goes with its use, and an unused one of the user's stays", () => {
  const template = (body) => `/* TEMPLATE\nexport const {{n}}: number = ${body};\nLOOP n=x\n*/\n`;
  const made = project({
    "b.ts": "export const one = 1, two = 2, spare = 3;\nexport default 4;",
    "a.ts": `import four, { one, spare, two } from "./b.js";\n${template("one + two + four")}${top("iterate")}`,
  }).generate();
  edit(made, "a.ts", "one + two + four", "one");
  expect(made.generate().read()).toMatch(/^import { one, spare } from ".\/b.js";\n\/\*/);
});

test("a name that a template spells is not given to another import", () => {
  const both = generator(
    "both",
    ({ importValue }) => `export const both: number[] = [n, ${importValue("n", "./c.js")}];`,
  );
  const old = top("both").replace("\n", "\nexport const both = n;\n");
  project({
    "a.ts": `import { n } from "./b.js";\n${old}`,
    "b.ts": "export const n = 1;",
    "c.ts": "export const n = 2;",
  })
    .generate({ generators: [both] })
    .run('import { both } from "./a.js";\nexpect(both).toEqual([1, 2]);');
});

test("a query by tag starts no checker, and looks into no other file", () => {
  const made = project({ "all.ts": LIST, "b.ts": tagged("B", "b"), "broken.ts": "export class {{{" }).generate(
    registry,
  );
  const started = vi.spyOn(Programs.prototype, "of");
  let reads;
  const onGenerated = (results) => (reads = [...results[0].reads].map((read) => JSON.parse(read)));
  expect(run({ root: made.root, ...registry }, { write: false, onGenerated })).toEqual({
    changes: [],
    diagnostics: [],
  });
  expect(started).not.toHaveBeenCalled();
  expect(reads.filter(([kind]) => kind === "outline")).toEqual([["outline", made.path("b.ts")]]);
});

test("a run over one path or folder sees all the sources", () => {
  const made = project({ "list/all.ts": LIST, "b.ts": tagged("B", "b") }).generate(registry);
  edit(made, "b.ts", "class B", "class C");
  for (const part of [{ only: ["list/all.ts"] }, { within: made.path("list") }]) {
    const { changes } = run({ root: made.root, ...registry }, { write: false, ...part });
    expect(changes).toMatchObject([{ path: "list/all.ts", after: expect.stringContaining('{ C } from "../b.js"') }]);
  }
});

test("kinds, globs, types, values and generated declarations", () => {
  let seen;
  const list = generator("list", ({ declarations, typeNamed, importType, region: { path } }) => {
    const names = (query) =>
      declarations(query)
        .map(({ name }) => name)
        .join(" ");
    const [user] = declarations({ kind: "interface" });
    seen = {
      path,
      all: names({ in: ["m", "!m/skip.ts"] }),
      functions: names({ kind: "function" }),
      named: names({ assignableTo: typeNamed("Named") }),
      values: declarations({ kind: "enum" }).flatMap(({ values }) => values.map(({ value }) => value)),
    };
    return `export type Users = [${importType(user)}, ${user.fields.map(({ type }) => type).join(", ")}];`;
  });
  const { diagnostics, compilerErrors, output } = tryGenerator(
    [list, generator("made", () => "export class Made {}")],
    {
      "a.ts": `export type Named = { name: string };\n${top("list")}`,
      "m/a.ts": `export enum E { A, B = 1 << 2, C, D = "d" }\nexport interface User { name: string; e: E }
      export function f(): void;\nexport function f(): void {}\nconst g = () => 1, hidden = 2;\nexport { g as h };\nvoid hidden;`,
      "m/b.ts": top("made"),
      "m/skip.ts": "export const tom = { name: 'Tom' };",
    },
  );
  expect([diagnostics, compilerErrors]).toEqual([[], []]);
  expect(output).toContain("import type { User }");
  expect(seen).toEqual({
    path: "a.ts",
    all: "E User f h Made",
    functions: "f h",
    named: "Named User f h tom",
    values: [0, 4, 5, "d"],
  });
});

test("a project-wide generator's tags make no region, and give options to declarations and fields", () => {
  const table = generator(
    "table",
    ({ declarations, emitFile }) => {
      const columns = ({ fields }) => fields.map(({ options, type }) => `${options.as} ${type}`);
      emitFile(
        "t.txt",
        declarations({ tagged: "table" })
          .map((found) => `${found.options.as}(${columns(found)})`)
          .join(),
      );
    },
    { scope: "project", options: { as: "plain" } },
  );
  const source = `/** @geci table as="users" */\nexport class U {\n/** @geci table as="key" */\nid: number = 1; }\n// @geci table\nexport interface I { n: U }`;
  const { files, diagnostics } = tryGenerator(table, source);
  expect(diagnostics).toEqual([]);
  expect(files).toMatchObject({ "a.ts": source, "t.txt": "users(key number),plain(plain U)\n" });
});

test("what cannot be listed is a located error", () => {
  const made = project({ "all.ts": LIST, "b.ts": "/** @geci handler */\nexport class B { ( }" });
  expect(places(made.refuse(registry))).toContain("b.ts:2:18 syntax-error");
  const wrong = [{ kind: "klass" }, { tag: "x" }, { assignableTo: undefined }].map((query, index) =>
    projectWide(`g${index}`, ({ declarations }) => void declarations(query)),
  );
  expect(places(tryGenerator(wrong, "").diagnostics)).toEqual(["bad-query", "bad-query", "bad-query"]);
});

test("regions in JavaScript, a component and SQL see the project too", () => {
  const columns = generator("columns", ({ declarations }) =>
    declarations({ kind: "interface" }).flatMap(({ fields }) => fields.map(({ name, type }) => `${name} ${type},`)),
  );
  const config = { source: ["*.ts", "*.js", "*.vue", "*.sql"], generators: [...registry.generators, columns] };
  const list = `const all = [\n${region("handlers")}];\n`;
  const made = project({
    "a.ts": tagged("A", "a") + tagged("InMarkup", "b"),
    "row.ts": "interface Base { id: number }\nexport interface Row extends Base { name: string }",
    "all.js": `export ${list}`,
    "all.vue": `<script setup lang="ts">\n${list}</script>\n<template><in-markup :of="all" /></template>\n`,
    "row.sql": '-- <editor-fold id="columns">\n-- </editor-fold>\n',
  }).generate(config);
  expect(made.read("row.sql")).toContain("id number,\nname string,");
  made.write("a.ts", `${tagged("Other", "a")}export class InMarkup {}\n`);
  made.generate(config);
  expect(made.read("all.js").match(/(?<=import { )\w+/g)).toEqual(["Other"]);
  expect(
    made
      .read("all.vue")
      .match(/(?<=import { )\w+/g)
      .sort(),
  ).toEqual(["InMarkup", "Other"]);
});

test("a found class has its generated members, in a region and for the whole project", () => {
  const seen = {};
  const look = (name, more) =>
    generator(
      name,
      ({ declarations }) => {
        const found = declarations({ tagged: "handler" });
        const alike = declarations({ assignableTo: found[0].resolvedType });
        seen[name] = alike.map(({ name: own, fields, location }) => `${own}.${fields[0]?.name}:${location.line}`);
        return "";
      },
      more,
    );
  const files = { "a.ts": tagged("A", "a") + tagged("B", "b"), "b.ts": top("here") };
  const { diagnostics } = tryGenerator(
    [...registry.generators, look("here"), look("all", { scope: "project" })],
    files,
  );
  expect(diagnostics).toEqual([]);
  expect(seen).toEqual({ here: ["A.topic:2", "B.topic:4"], all: ["A.topic:2", "B.topic:4"] });
});

test("a member that was made for a field of another file has its error there", () => {
  const twice = generator("twice", ({ declarations }) => {
    const [at] = declarations({ kind: "class" })[0].fields;
    return [1, 2].map((n) => ({ code: `export const same = ${n};`, at }));
  });
  const made = project({
    "tsconfig.json": { files: ["a.ts"] },
    "a.ts": `export {};\n${top("twice")}`,
    "far.ts": `\n\nexport class Far {\n  n = 1;\n${region("none")}}\n`,
  });
  expect(places(made.refuse({ generators: [twice, generator("none", () => "")] }))).toEqual(["far.ts:4:3 name-clash"]);
});
