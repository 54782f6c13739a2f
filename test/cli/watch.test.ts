import fs from "node:fs";
import { setTimeout } from "node:timers/promises";
import { expect, test } from "vitest";
import { MAIN, started } from "../support/cli.js";
import { marked, project } from "../support/project.js";

async function watching(made) {
  const watcher = started(made, [MAIN, "watch"]);
  await watcher.sees("Watching for changes.");
  return watcher;
}

const edit = (made, name, from, to) => made.write(name, made.read(name).replace(from, to));

test("a save, a save by renaming, a new file, and an error with its recovery", async () => {
  const made = project({ "a.ts": marked(), "other.ts": marked("Other") });
  const watcher = await watching(made);
  expect(made.read()).toContain("getN");

  edit(made, "a.ts", "private n:", "private saved:");
  await watcher.sees("updated a.ts (accessor)\n");
  expect(made.read()).toContain("getSaved");
  await setTimeout(400);
  expect(watcher.output, "its own write starts nothing").toBe("");

  for (const [from, to] of [
    ["saved", "renamed"],
    ["renamed", "again"],
  ]) {
    made.write("a.ts.part", made.read().replace(`private ${from}:`, `private ${to}:`));
    fs.renameSync(made.path("a.ts.part"), made.path("a.ts"));
    await watcher.sees("updated a.ts");
  }
  expect(made.read()).toContain("getAgain");

  made.write("deep/new.ts", marked("New"));
  await watcher.sees("updated deep/new.ts");

  edit(made, "a.ts", "again: number", "broken: number number");
  await watcher.sees("a.ts:2:26  error  syntax-error");
  edit(made, "other.ts", "= 1", "= 2");
  await watcher.sees("a.ts:2:26  error  syntax-error");
  expect(watcher.output).not.toContain("up to date");
  edit(made, "a.ts", "number number", "number");
  await watcher.sees("updated a.ts");
  expect(made.read()).toContain("getBroken");
});

test("a base class in another file, the document that shows it, and a deleted file", async () => {
  const made = project({
    "base.ts": "export class Base {\n  id: number = 1;\n}\n",
    "middle.ts": 'export { Base } from "./base.js";\n',
    "a.ts": 'import { Base } from "./middle.js";\n// @geci toString\nexport class A extends Base {}\n',
    "README.md": '<!-- <editor-fold id="snippet" from="a.ts#A"> -->\n<!-- </editor-fold> -->\n',
    "geci.config.ts": 'export default { source: [".", "README.md"] };',
  });
  const watcher = await watching(made);
  edit(made, "base.ts", "id:", "serial:");
  await watcher.sees("updated a.ts");
  expect([made.read(), made.read("README.md")]).toEqual([
    expect.stringContaining("serial="),
    expect.stringContaining("serial="),
  ]);

  const base = made.read("base.ts");
  fs.rmSync(made.path("base.ts"));
  await watcher.sees("unresolved-type");
  made.write("base.ts", base.replace("serial", "back"));
  await watcher.sees("updated a.ts");
  expect(made.read()).toContain("back=");
});

test("a changed generator, and a broken config with its recovery", async () => {
  const made = project({
    "a.ts": "// @geci stamp\nexport class A {}\n",
    "tools/word.js": 'export const word = "first";',
    "tools/stamp.ts":
      'import { defineGenerator } from "ts-geci";\nimport { word } from "./word.js";\nexport const stamp = defineGenerator({ name: "stamp", generate: () => `${word} = 1;` });',
    "geci.config.ts": 'import { stamp } from "./tools/stamp.js";\nexport default { generators: [stamp()] };',
  }).install("ts-geci");
  const watcher = await watching(made);
  edit(made, "tools/word.js", "first", "second");
  await watcher.sees("Watching for changes.");
  expect(made.read()).toContain("second = 1;");

  edit(made, "geci.config.ts", "stamp()]", "stamp(]");
  await watcher.sees("broken-config");
  edit(made, "tools/stamp.ts", "= 1;", "= 2;");
  edit(made, "geci.config.ts", "stamp(]", "stamp()]");
  await watcher.sees("updated a.ts");
  expect(made.read()).toContain("second = 2;");
});

test("a file that the tsconfig extends, whatever its name", async () => {
  const made = project(
    {
      "a.ts": "// @geci accessor\nexport class A {\n  x?: number;\n}\n",
      "tsconfig.json": { extends: "./base.json" },
      "base.json": {},
    },
    null,
  );
  const watcher = await watching(made);
  made.write("base.json", { compilerOptions: { exactOptionalPropertyTypes: true } });
  await watcher.sees("updated a.ts");
  expect(made.read()).toContain("setX(value: number): void");
});

test("a new folder outside the root, a changed .gitignore, and a folder that is made again", async () => {
  const made = project({
    "geci.config.ts": 'export default { root: "app", source: [".", "../shared"] };',
    "app/.gitignore": "hidden",
    "app/hidden/h.ts": marked(),
    "app/a.ts": marked(),
    "shared/s.ts": marked(),
  });
  const watcher = await watching(made);
  made.write("shared/deep/er/new.ts", marked());
  await watcher.sees("updated ../shared/deep/er/new.ts");
  expect(made.read("app/hidden/h.ts")).toBe(marked());

  made.write("app/.gitignore", "");
  await watcher.sees("updated hidden/h.ts");
  edit(made, "app/hidden/h.ts", "private n:", "private later:");
  await watcher.sees("updated hidden/h.ts");

  fs.rmSync(made.path("app/hidden"), { recursive: true });
  made.write("app/hidden/again.ts", marked());
  await watcher.sees("updated hidden/again.ts");
  await setTimeout(500);
  made.write("app/hidden/more.ts", marked());
  await watcher.sees("updated hidden/more.ts");
});

test("a base class in a referenced package that is not built", async () => {
  const compilerOptions = { module: "nodenext", composite: true, outDir: "dist" };
  const made = project({
    "geci.config.ts": 'export default { root: "app" };',
    "core/package.json": { name: "core", type: "module", exports: "./dist/index.js" },
    "core/tsconfig.json": { compilerOptions },
    "core/index.ts": "export class Base {\n  id = 1;\n}\n",
    "app/tsconfig.json": { compilerOptions, references: [{ path: "../core" }] },
    "app/a.ts": 'import { Base } from "core";\n// @geci toString\nexport class A extends Base {}\n',
  });
  fs.mkdirSync(made.path("node_modules"));
  fs.symlinkSync("../core", made.path("node_modules/core"));
  const watcher = await watching(made);
  edit(made, "core/index.ts", "id", "key");
  await watcher.sees("updated a.ts");
  expect(made.read("app/a.ts")).toContain("key=");
});
