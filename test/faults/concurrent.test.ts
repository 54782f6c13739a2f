import fs from "node:fs";
import { setTimeout } from "node:timers/promises";
import { expect, test } from "vitest";
import { started } from "../support/cli.js";
import { project, region, REPOSITORY } from "../support/project.js";

const NAMES = ["one", "two", "three", "four"];

// Each runs its own generator over and over, and once more after the editor is done.
const loop = (name) => `
  import fs from "node:fs";
  import { defineGenerator, Geci } from "ts-geci";
  const generator = defineGenerator({ name: "${name}", generate: ({ fields }) => "${name}(): number { return " + fields.length + "; }" });
  export function work() {
    fs.writeFileSync("${name}.ready", "");
    for (let isLast = false; !isLast; ) {
      isLast = fs.existsSync("done");
      new Geci({ source: "a.ts" }).register(generator()).generate();
    }
  }`;

test("processes and vitest workers share one file with an editor, and nothing is lost", async () => {
  const made = project({
    "a.ts": `export class A {\n${NAMES.map((name) => region(name)).join("")}}\n`,
    ...Object.fromEntries(NAMES.slice(0, 2).map((name) => [`${name}.js`, `${loop(name)}\nwork();`])),
    ...Object.fromEntries(
      NAMES.slice(2).map((name) => [
        `${name}.test.js`,
        `import { test } from "vitest";${loop(name)}\ntest("${name}", work, 100_000);`,
      ]),
    ),
  })
    .install("ts-geci")
    .install("vitest");
  const vitest = [`${REPOSITORY}/node_modules/vitest/vitest.mjs`, "run", "--maxWorkers=2", "--pool=threads"];
  const runners = [["one.js"], ["two.js"], vitest].map((args) => started(made, args));
  await expect
    .poll(() => NAMES.every((name) => fs.existsSync(made.path(`${name}.ready`))), { timeout: 90_000 })
    .toBe(true);

  const lock = made.path(".a.ts.geci-lock");
  for (let save = 1; save <= 20; save++) {
    made.write("a.ts.saving", made.read().replace("{\n", `{\n  field${save} = 0;\n`));
    // A save in the instant between a writer's last look and its rename is a stated limit, so this waits that out.
    await expect.poll(() => fs.mkdirSync(lock) ?? true, { timeout: 30_000, interval: 1 }).toBe(true);
    fs.renameSync(made.path("a.ts.saving"), made.path("a.ts"));
    fs.rmdirSync(lock);
    await expect
      .poll(() => made.read().split(`return ${save};`).length - 1, { timeout: 30_000, interval: 1 })
      .toBeGreaterThan(save % 4);
    await setTimeout(save % 3);
  }
  made.write("done", "");
  expect(await Promise.all(runners.map(({ ended }) => ended)), runners.map(({ output }) => output).join("\n")).toEqual([
    0, 0, 0,
  ]);
  expect([made.read().match(/field\d+/g).length, made.read().match(/return 20;/g).length]).toEqual([20, 4]);
});
