import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { expect, test } from "vitest";
import { MAIN, started } from "../support/cli.js";
import { project, region } from "../support/project.js";

const config = (load, more = "") => `import fs from "node:fs";
import { defineGenerator } from "ts-geci";
const tables = defineGenerator({
  name: "tables",
  pure: true,
  inputs: ["migrations/*.sql"],
  ${load},
  generate: ({ loaded, typeCheck }) => (typeCheck(), \`export const tables: string[] = \${JSON.stringify(loaded)};${more}\`),
});
export default { source: "src", generators: [tables()] };`;

const READING = `async load({ root, files }) {
  console.error("loading");
  return files.map((file) => fs.readFileSync(root + "/" + file, "utf8"));
}`;

const withLoad = (load = READING, more = "") =>
  project({
    "geci.config.mjs": config(load, more),
    "migrations/1.sql": "users",
    "src/a.ts": `export {};\n${region("tables", "", "")}`,
  }).install("ts-geci");

const geci = (made, ...words) =>
  spawnSync(process.execPath, [MAIN, ...words], {
    cwd: made.root,
    encoding: "utf8",
    env: { ...process.env, NO_COLOR: "1" },
  });

const changesTo = (made) => [
  [() => made.write("migrations/2.sql", "orders"), '["users","orders"]'],
  [() => made.write("migrations/2.sql", "lines"), '["users","lines"]'],
  [() => fs.rmSync(made.path("migrations/1.sql")), '["lines"]'],
];

test("after an input is added, edited or deleted, check fails and generate mends it; a pure load does not run otherwise", () => {
  const made = withLoad();
  expect(geci(made, "generate")).toMatchObject({ status: 0, stderr: "loading\n" });
  for (const [change, tables] of changesTo(made)) {
    change();
    expect(geci(made, "check").status).toBe(1);
    expect(geci(made, "generate")).toMatchObject({ status: 0, stderr: "" });
    expect(made.read("src/a.ts")).toContain(tables);
  }
  made.write("src/a.ts", `// An edit.\n${made.read("src/a.ts")}`);
  expect(geci(made, "check")).toMatchObject({ status: 0, stderr: "" });
});

test("watch follows the inputs", async () => {
  const made = withLoad();
  const watcher = started(made, [MAIN, "watch"]);
  await watcher.sees("Watching for changes.");
  for (const [change, tables] of changesTo(made)) {
    change();
    await watcher.sees("Watching for changes.");
    expect(made.read("src/a.ts")).toContain(tables);
  }
});

test.each([
  ['load() { throw new Error("no database"); }', "no database"],
  ["load: () => Promise.reject(new Error('refused'))", "refused"],
  ["load: () => [{ at: new Date() }]", "its result.0.at is not plain data"],
  ["load: () => new Promise(() => {})", "never settled"],
])("%s is an error that names the generator, and nothing is written", (load, words) => {
  const made = withLoad(load);
  const { status, stdout, stderr } = geci(made, "generate");
  expect([status, made.read("src/a.ts").includes("const")]).toEqual([2, false]);
  expect(stdout + stderr).toMatch(/geci\.config\.mjs:7:3[^]*The load of tables failed/);
  expect(stdout + stderr).toContain(words);
});

test("an input that matches nothing draws a warning", () => {
  const made = withLoad();
  fs.rmSync(made.path("migrations"), { recursive: true });
  const { status, stdout, stderr } = geci(made, "generate");
  expect([status, stdout + stderr]).toEqual([
    0,
    expect.stringContaining('"migrations/*.sql" of tables matches no file'),
  ]);
});

test("show prints the file as it would be written, also where the compiler rejects it", () => {
  const good = withLoad();
  expect(geci(good, "show", "src/a.ts")).toMatchObject({ status: 0, stdout: expect.stringContaining('["users"]') });
  const bad = withLoad(READING, " export const total: number = noSuchName;");
  expect(geci(bad, "show", "src/a.ts")).toMatchObject({
    status: 2,
    stdout: expect.stringContaining("= noSuchName"),
    stderr: expect.stringContaining("does-not-compile"),
  });
  expect([good, bad].some((made) => made.read("src/a.ts").includes("const"))).toBe(false);
});
