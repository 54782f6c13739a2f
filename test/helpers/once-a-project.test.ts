import fs from "node:fs";
import { expect, test } from "vitest";
import { defineGenerator } from "../../src/index.js";
import { run } from "../../src/run/run.js";
import { Session } from "../../src/run/session.js";
import { compileErrors, LOOSEST, STRICTEST } from "../support/compiler.js";
import { project, region } from "../support/project.js";
import { classWith, doubled, functionsIn, generators, halved, scaling } from "./generators.js";

const HELPERS = "src/geci-helpers.ts";
const config = { generators, helpers: HELPERS };
const TWO = { "src/a.ts": classWith("A", "doubled"), "src/deep/b.ts": classWith("B", "halved") };
const USE =
  'import { A } from "./src/a.js"; import { B } from "./src/deep/b.js"; expect([A.doubled, B.halved]).toEqual([8, 2]);';
const isStale = (made, settings = config) => made.geci(settings).generate({ write: false });
const held = (made) => functionsIn(made.read(HELPERS));

test.each([{}, { checksum: true }, { ignore: HELPERS }, { source: ["src/a.ts", "src/deep"] }])(
  "the file holds what is used and no more, with %j",
  (more) => {
    const settings = { ...config, ...more };
    const made = project(TWO);
    expect(isStale(made, settings)).toBe(true);
    expect(fs.existsSync(made.path(HELPERS))).toBe(false);
    made.generate(settings).run(USE);
    expect(held(made)).toEqual(["half", "sum", "twice"]);
    expect(functionsIn(made.read("src/a.ts"))).toEqual([]);

    made.write("src/a.ts", "export {};\n");
    expect(isStale(made, settings)).toBe(true);
    expect(held(made)).toHaveLength(3);
    expect(held(made.generate(settings))).toEqual(["half"]);
  },
);

test("no file is made where nothing needs one", () => {
  const made = project(classWith("A", "none"));
  made.generate({ helpers: HELPERS, generators: [defineGenerator({ name: "none", generate: () => "n = 1;" })()] });
  expect(fs.existsSync(made.path("src"))).toBe(false);
});

test("a missing, edited or conflicted file is stale, and is mended", () => {
  const made = project(TWO).generate(config);
  const fresh = made.read(HELPERS);
  fs.rmSync(made.path(HELPERS));
  expect(isStale(made)).toBe(true);
  expect(made.generate(config).read(HELPERS)).toBe(fresh);
  for (const edit of ["a - b", "a\n<<<<<<< ours\n+ b\n=======\n- b\n>>>>>>> theirs\n"]) {
    made.write(HELPERS, fresh.replace("a + b", edit));
    expect(made.generate(config).read(HELPERS)).toBe(fresh);
  }
});

test("with a checksum, a function that was added by hand is not pruned away", () => {
  const made = project(TWO).generate({ ...config, checksum: true });
  made.write(HELPERS, made.read(HELPERS).replace("export function sum", "export function mine(): void {}\n\n$&"));
  expect(made.refuse(config).map(({ code }) => code)).toContain("edited-region");
  expect(held(made)).toContain("mine");
});

test.each([
  ["files", [{ source: "src/a.ts" }, { source: "src/deep" }]],
  ["generators", [{ generators: [doubled] }, { generators: [halved] }]],
])("runs over some of the %s agree", (_, parts) => {
  const made = project(TWO);
  for (const part of parts) made.generate({ ...config, ...part });
  for (const part of [...parts, {}]) expect(isStale(made, { ...config, ...part })).toBe(false);
  expect(run({ ...config, root: made.root }, { write: true, only: [made.path("src/a.ts")] }).changes).toEqual([]);
  made.run(USE);
});

test("the import stays for a file helper of a generator that is not in the run", () => {
  const ten = scaling("ten", 10);
  const made = project({ "src/a.ts": classWith("A", "ten", "halved") }).generate({
    ...config,
    generators: [ten, halved],
  });
  const use = 'import { A } from "./src/a.js"; expect([A.ten, A.halved]).toEqual([80, 2]);';
  made.generate({ generators: [halved] }).run(use);
  made.generate({ generators: [halved], helpers: "src/moved.ts" }).run(use);
  made.generate({ generators: [ten, halved], helpers: "src/moved.ts" }).run(use);
});

test("the setting can be switched on, moved and switched off", () => {
  const first = `// Licence\nimport path from "./path.js";\n\nexport const geci: string = path;\n${TWO["src/a.ts"]}`;
  const made = project({ ...TWO, "src/a.ts": first, "src/path.ts": 'export default "" as string;' }).generate({
    generators,
  });
  const texts = () => Object.keys(TWO).map((name) => made.read(name));
  const before = texts();
  made.generate(config).run(USE);
  made.generate({ generators, helpers: "src/deep/shared.ts" }).run(USE);
  expect(texts().join()).not.toContain("geci-helpers");
  made.generate({ generators });
  expect(texts()).toEqual(before);
});

test("the import goes when the user deletes a file's last region", () => {
  const made = project(TWO).generate(config);
  made.write("src/a.ts", made.read("src/a.ts").replace(/\{\n[^]*\}/, "{}"));
  expect(made.generate(config).read("src/a.ts")).toBe("export class A {}\n");
  expect(held(made)).toEqual(["half"]);
});

test("an import of the user's that is named alike stays", () => {
  const text = `import * as geci from "./b.js";\n${classWith("A", "uses")}`;
  const uses = defineGenerator({ name: "uses", generate: () => "n: number = geci.n;" });
  const made = project({ "a.ts": text, "b.ts": "export const n = 1;" }).generate({ generators: [uses()] });
  expect(made.compile()).toEqual([]);
});

test("a new file passes the project's Prettier", async () => {
  const { check } = await import("prettier");
  const style = { semi: false, printWidth: 40 };
  const made = project({ ...TWO, ".prettierrc": style })
    .install("prettier")
    .generate(config);
  for (const name of [HELPERS, "src/a.ts"])
    expect(await check(made.read(name), { ...style, parser: "typescript" })).toBe(true);
});

test("watch adds, prunes and restores", () => {
  const made = project(TWO);
  const session = new Session({ ...config, root: made.root });
  const save = (name, text) => {
    made.write(name, text);
    expect(session.update([made.path(name)]).diagnostics).toEqual([]);
    expect(isStale(made)).toBe(false);
  };
  session.start();
  save("src/a.ts", classWith("A", "halved"));
  expect(held(made)).toEqual(["half"]);
  const pruned = made.read(HELPERS);
  save("src/a.ts", TWO["src/a.ts"]);
  save(HELPERS, pruned);
  made.run(USE);
});

test.each([
  ["nodenext", STRICTEST, "module"],
  ["bundler", { ...LOOSEST, module: "esnext", moduleResolution: "bundler" }, "module"],
  ["CommonJS", LOOSEST, "commonjs"],
])("every kind of file compiles in a %s project", (_, options, type) => {
  const cts = `${classWith("A", "doubled").replace("export ", "")}export = A;\n`;
  const files = { "src/c.tsx": TWO["src/a.ts"], "src/d.mts": TWO["src/a.ts"] };
  const more = options.module === "nodenext" ? { "src/e.cts": cts } : {};
  const made = project(
    { ...TWO, ...files, ...more, "package.json": { type } },
    { ...options, erasableSyntaxOnly: false, jsx: "preserve" },
  );
  made.generate(config).run(USE);
  expect(functionsIn(made.read("src/c.tsx"))).toEqual([]);
});

const built = (more, rest) => ({
  "tsconfig.json": { compilerOptions: { ...STRICTEST, outDir: "dist", ...more }, ...rest },
});
test.each([
  ["another package", false, { "src/deep/package.json": { type: "module" } }],
  ["a rootDir without it", false, built({ rootDir: "src/deep" }, { include: ["src/deep"] })],
  ["a composite project that lists files", false, built({ composite: true }, { files: Object.keys(TWO) })],
  ["a composite project that excludes it", false, built({ composite: true }, { exclude: ["**/geci-*"] })],
  ["a composite project that includes it", true, built({ composite: true }, { include: ["src/**/*.ts"] })],
  ["a project that reaches it by import", true, built({ rootDir: "src" }, { files: Object.keys(TWO) })],
])("in %s, it is imported: %s", (_, isImported, files) => {
  const made = project({ ...TWO, ...files }).generate(config);
  expect(functionsIn(made.read("src/deep/b.ts"))).toEqual(isImported ? [] : ["half"]);
  expect(compileErrors(made.root)).toEqual([]);
});

test("a path that cannot be the helpers file is refused", () => {
  const outside = project({});
  const made = project({ ...TWO, "src/mine.ts": "export const mine = 1;\n", "src/folder.ts/x.txt": "" });
  fs.symlinkSync(outside.root, made.path("link"));
  outside.write("empty.ts", "");
  fs.symlinkSync(outside.path("empty.ts"), made.path("src/linked.ts"));
  const paths = [
    "src/mine.ts",
    "src/a.ts",
    outside.path("h.ts"),
    "link/h.ts",
    "src/linked.ts",
    "src/folder.ts",
    "h.js",
    "h.d.ts",
  ];
  for (const helpers of paths)
    expect(made.refuse({ generators, helpers }), helpers).toMatchObject([{ code: "bad-config" }]);
  expect(fs.existsSync(outside.path("h.ts"))).toBe(false);
  expect(outside.read("empty.ts")).toBe("");
});

test("marked code in the helpers file is refused, and stays", () => {
  const made = project(TWO).generate(config);
  const text = `${made.read(HELPERS)}export class C {\n${region("halved").replace("\n", "\n  n = 1;\n")}}\n`;
  made.write(HELPERS, text);
  expect(made.refuse(config)).toMatchObject([{ code: "misplaced-region" }]);
  expect(made.read(HELPERS)).toBe(text);
});

test.each([undefined, HELPERS])("built-in generators work with helpers: %s", (helpers) => {
  const text = `export class A {\n  n: number = 1;\n  tags: Set<string> = new Set();\n${region("equals")}${region("mapper")}}\n`;
  project({ "src/a.ts": text })
    .generate({ helpers })
    .run(
      'import { A } from "./src/a.js"; const a = new A(); a.tags.add("x"); expect(A.fromMap(a.toMap()).equals(a)).toBe(true);',
    );
});

test("a file outside the run keeps its helpers, however it imports them", () => {
  const made = project(TWO).generate(config);
  made.write("src/deep/b.ts", made.read("src/deep/b.ts").replace("../geci-helpers.js", "#shared"));
  made.write("src/a.ts", classWith("A", "halved"));
  made.write("mine.ts", 'export { sum } from "./src/geci-helpers.js";');
  made.write("src/c.ts", "export {};");
  expect(held(made.generate({ ...config, source: "src/c.ts", allowEmpty: true }))).toEqual(["half", "sum"]);
});

test.each([
  ['import * as all from "./src/geci-helpers.js";\nexport const { sum } = all;', ["half", "sum", "twice"]],
  ['import { /* "the" sum; */ sum } from "./src/geci-helpers.js";\nexport const add = sum;', ["half", "sum"]],
  ['import * as all from "./src/geci-helpers.js";\nconst open = `;\nall.sum(1, 2);', ["half", "sum"]],
  ['import * as all from "./src/geci-helpers.js";\nexport const add = all.sum; // not all.twice', ["half", "sum"]],
  ['// export * from "./src/geci-helpers.js";\nexport const text = \'import("./src/geci-helpers.js")\';', ["half"]],
])("a helper is kept by the code of %j, and not by its comments or strings", (text, expected) => {
  const made = project(TWO).generate(config);
  made.write("src/a.ts", classWith("A", "halved"));
  made.write("mine.ts", text);
  expect(held(made.generate({ ...config, source: "src" }))).toEqual(expected);
});

test("a mention in a comment does not keep the import", () => {
  const made = project(TWO).generate(config);
  made.write("src/a.ts", made.read("src/a.ts").replace(/\{\n[^]*\}/, "{} // was geci.twice"));
  expect(made.generate(config).read("src/a.ts")).toBe("export class A {} // was geci.twice\n");
});
