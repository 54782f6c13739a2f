import fs from "node:fs";
import module from "node:module";
import { expect, test } from "vitest";
import { cli } from "../support/cli.js";
import { marked, project } from "../support/project.js";

const isUnused = "enableCompileCache" in module || !process.getuid;

test.skipIf(isUnused)("compiled code is kept, replaced if damaged, and not kept where others can write", () => {
  const made = project({ "a.ts": marked() });
  const folder = project({}).path(`ts-geci-code-${process.getuid()}`);
  const check = () => {
    made.write("a.ts", `${made.read()}// edited\n`);
    expect(cli(made, ["check"], { env: { TMPDIR: `${folder}/..` } })).toMatchObject({ status: 1, stderr: "" });
  };
  check();
  const files = fs.readdirSync(folder).map((name) => `${folder}/${name}`);
  const times = () => files.map((file) => fs.statSync(file).mtimeMs);
  expect(files, "the compiler's and the core's").toHaveLength(2);
  const written = times();
  check();
  expect(times()).toEqual(written);

  const damaged = files.map((file) => fs.readFileSync(file).fill(1, 5000, 50_000));
  files.forEach((file, index) => fs.writeFileSync(file, damaged[index]));
  for (let n = 0; n < 30; n++) fs.writeFileSync(`${folder}/old${n}`, "");
  check();
  expect(files.map((file, index) => fs.readFileSync(file).equals(damaged[index]))).toEqual([false, false]);
  expect(fs.readdirSync(folder), "the oldest go").toHaveLength(16);

  for (const name of fs.readdirSync(folder)) fs.rmSync(`${folder}/${name}`);
  fs.chmodSync(folder, 0o777);
  check();
  expect(fs.readdirSync(folder)).toEqual([]);
});
