import fs from "node:fs";
import module from "node:module";
import { expect, test } from "vitest";
import { cli } from "../support/cli.js";
import { marked, project } from "../support/project.js";

const isUnused = "enableCompileCache" in module || !process.getuid;

test.skipIf(isUnused)("the compiler's code is kept, replaced if damaged, and not kept where others can write", () => {
  const made = project({ "a.ts": marked() });
  const folder = project({}).path(`ts-geci-code-${process.getuid()}`);
  const check = () => {
    made.write("a.ts", `${made.read()}// edited\n`);
    expect(cli(made, ["check"], { env: { TMPDIR: `${folder}/..` } })).toMatchObject({ status: 1, stderr: "" });
  };
  check();
  const file = `${folder}/${fs.readdirSync(folder)[0]}`;
  const written = fs.statSync(file).mtimeMs;
  check();
  expect(fs.statSync(file).mtimeMs).toBe(written);

  const damaged = fs.readFileSync(file).fill(1, 5000, 50_000);
  fs.writeFileSync(file, damaged);
  check();
  expect(fs.readFileSync(file).equals(damaged)).toBe(false);

  fs.rmSync(file);
  fs.chmodSync(folder, 0o777);
  check();
  expect(fs.readdirSync(folder)).toEqual([]);
});
