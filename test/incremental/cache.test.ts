import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { expect, test, vi } from "vitest";
import { accessor, defineGenerator } from "../../src/index.js";
import { run } from "../../src/run/run.js";
import { Session } from "../../src/run/session.js";
import { marked, project, region, REPOSITORY } from "../support/project.js";

const FOLDER = "node_modules/.cache/ts-geci";
const CURRENT = { changes: [], diagnostics: [] };

const stored = (made) =>
  fs
    .readdirSync(made.path(FOLDER))
    .filter((name) => name.endsWith(".json"))
    .map((name) => `${FOLDER}/${name}`);

function check(made, config = {}) {
  let worked = false;
  const request = { write: false, onProgress: () => (worked = true) };
  return { ...run({ root: made.root, generators: [accessor()], ...config }, request), worked };
}

test("a second check does no work, until a setting or an option changes", () => {
  const made = project(marked()).generate();
  expect([check(made), check(made)]).toEqual([true, false].map((worked) => ({ ...CURRENT, worked })));
  expect(check(made, { cache: false }).worked).toBe(true);
  expect(check(made, { checksum: true }).changes).toHaveLength(1);
  expect(check(made, { generators: [accessor({ filter: "public" })] }).changes).toHaveLength(1);
});

test("a damaged, foreign or unwritable cache changes nothing", () => {
  const [made, other] = [project(marked()).generate(), project(marked()).generate()];
  for (const each of [made, other]) check(each);
  const [file] = stored(made);
  const text = made.read(file);
  const invented = text.replace('"warnings":[]', '"warnings":[{"code":"invented"}]');
  for (const bad of ["", text.slice(0, 99), "null", "\0\0", invented, other.read(stored(other)[0])]) {
    made.write(file, bad);
    expect(check(made)).toEqual({ ...CURRENT, worked: true });
  }
  fs.rmSync(made.path(file));
  fs.mkdirSync(made.path(file));
  expect([check(made), stored(made)]).toEqual([{ ...CURRENT, worked: true }, [file]]);
  fs.rmSync(made.path(FOLDER), { recursive: true });
  made.write(FOLDER, "a file");
  expect(check(made)).toEqual({ ...CURRENT, worked: true });
});

test("it keeps a bounded number of files", () => {
  const made = project(marked()).generate();
  for (let index = 0; index < 36; index++) check(made, { ignore: `none${index}` });
  expect(stored(made)).toHaveLength(32);
});

test("a folder that is no package gets a cache only when it asks", () => {
  const made = project({ "a.ts": marked(), ".git/keep": "" }).generate();
  fs.rmSync(made.path("package.json"));
  check(made);
  expect(fs.existsSync(made.path("node_modules"))).toBe(false);
  check(made, { cache: true });
  expect(stored(made)).toHaveLength(1);
});

test("a generator of the user's and a function in an option run every time", () => {
  const made = project({ "a.ts": marked(), "b.ts": region("env", "", "") });
  const env = defineGenerator({ name: "env", generate: () => `export const n = ${process.env.GECI_N ?? 0};` });
  const filter = () => process.env.GECI_N === undefined;
  const configs = [{ generators: [accessor(), env()] }, { generators: [accessor({ filter })] }];
  made.generate(configs[0]);
  for (const config of configs) expect(check(made, config)).toMatchObject(CURRENT);
  vi.stubEnv("GECI_N", "1");
  expect(configs.map((config) => check(made, config).changes.map(({ path }) => path))).toEqual([["b.ts"], ["a.ts"]]);
});

test("the command line answers without the compiler, until a pure generator or ts-geci itself changes", () => {
  const made = project({
    "src/a.ts": region("answer", "", ""),
    "value.mjs": "export const value = 1;",
    "geci.config.mjs": `import { defineGenerator } from "ts-geci";
      import { value } from /* an import is found by its syntax */ "./value.mjs";
      const notAnImport = 'import { x } from "an-alias";';
      const generate = () => "export const answer = " + value + ";";
      export default { generators: [defineGenerator({ name: "answer", pure: true, generate })()] };`,
    "watch.cjs": `const fs = require("node:fs");
      for (const [name, read] of Object.entries({ openSync: fs.openSync, readFileSync: fs.readFileSync }))
        fs[name] = (file, ...rest) => {
          if (String(file).endsWith(require("node:path").join("dist", "typescript.js"))) console.log("compiler");
          return read(file, ...rest);
        };`,
  });
  for (const name of ["dist", "package.json"])
    fs.cpSync(`${REPOSITORY}/${name}`, made.path(`node_modules/ts-geci/${name}`), { recursive: true });
  fs.symlinkSync(`${REPOSITORY}/node_modules`, made.path("node_modules/ts-geci/node_modules"), "junction");
  const { bin, ...manifest } = JSON.parse(made.read("node_modules/ts-geci/package.json"));
  const cli = (...args) => {
    const main = `node_modules/ts-geci/${bin["ts-geci"]}`;
    const { status, stdout } = spawnSync(process.execPath, ["-r", "./watch.cjs", main, ...args], { cwd: made.root });
    return [status, String(stdout).includes("compiler")];
  };
  expect(cli("generate", "--no-cache")).toEqual([0, true]);
  expect(fs.existsSync(made.path(FOLDER))).toBe(false);
  expect([...cli("check"), ...cli("check")]).toEqual([0, true, 0, false]);
  made.write("value.mjs", "export const value = 2;");
  expect(cli("check")).toEqual([1, true]);
  made.write("value.mjs", "export const value = 1;");
  made.write("node_modules/ts-geci/package.json", { ...manifest, bin, version: "99.0.0" });
  expect(cli("check")).toEqual([0, true]);
});

test("what is generated in another file is told from the user's code, for as long as that file is a source", () => {
  const generate = ({ target }) => `// ${target.fields[0].resolvedType.methods.map(({ generatedBy }) => generatedBy)}`;
  const generators = [accessor(), defineGenerator({ name: "look", pure: true, generate })()];
  const made = project({
    "a.ts": `import type { B } from "./b.js";\nexport class A {\n  b!: B;\n${region("look")}}\n`,
    "b.ts": marked("B"),
  });
  const session = new Session({ root: made.root, generators });
  session.start();
  session.update([]);
  expect(made.read()).toContain("// accessor,accessor");
  made.write(".gitignore", "b.ts\n");
  session.update(session.changedAmong([made.path(".gitignore")]));
  expect(made.read()).not.toContain("accessor");
});
