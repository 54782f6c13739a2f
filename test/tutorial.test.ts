// Follows the tutorial's steps, with the files that it shows.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { expect, test } from "vitest";
import { cli } from "./support/cli.js";
import { project, REPOSITORY } from "./support/project.js";

const page = fs.readFileSync(`${REPOSITORY}/docs/tutorial.md`, "utf8");
const shown = new Map([...page.matchAll(/^```ts title="(.+)"\n([^]*?)^```$/gm)].map(([, name, text]) => [name, text]));

test("the tutorial's steps have the results that it names", () => {
  const made = project({}, null).install("ts-geci").install("vitest");
  const vitest = (env = {}) =>
    spawnSync(process.execPath, ["node_modules/vitest/vitest.mjs", "run"], {
      cwd: made.root,
      env: { PATH: process.env.PATH, ...env },
    }).status;
  const edit = (from, to) => made.write("src/person.ts", made.read("src/person.ts").replace(from, to));

  expect(cli(made, ["init"]).stdout).toMatch(/geci\.config\.ts[^]*test\/generated\.test\.ts/);
  made.write("src/person.ts", shown.get("src/person.ts"));
  expect([vitest(), vitest()]).toEqual([1, 0]);
  expect(made.read("src/person.ts")).toMatch(/<editor-fold id="accessor">[^]*getName[^]*setName/);

  edit("private name", "private nickname");
  expect([cli(made, ["check"]).status, cli(made, ["generate"]).status]).toEqual([1, 0]);
  expect(made.read("src/person.ts")).toContain("getNickname");

  edit("private nickname", "private age = 0;\n  private nickname");
  expect([vitest({ CI: "1" }), made.read("src/person.ts").includes("getAge")]).toEqual([1, false]);

  made.write("geci.config.ts", shown.get("geci.config.ts"));
  edit("/** @geci accessor */", "/** @geci columns */\n$&");
  expect([cli(made, ["generate"]).status, vitest()]).toEqual([0, 0]);
  expect(made.read("src/person.ts")).toMatch(/static readonly columns = \["age", ?"nickname"\]/);
});
