import fs from "node:fs";
import { setTimeout } from "node:timers/promises";
import fc from "fast-check";
import { expect, test } from "vitest";
import { MAIN, started } from "../support/cli.js";
import { marked, project } from "../support/project.js";

const strays = (made) => fs.readdirSync(made.root).filter((name) => name.startsWith("."));

test("killed while it writes, it leaves every file whole, and the next run clears up", async () => {
  const names = Array.from({ length: 150 }, (_, n) => `f${String(n).padStart(3, "0")}.ts`);
  const made = project(Object.fromEntries(names.map((name) => [name, marked()])));
  const fresh = project(marked()).generate().read();
  const written = () => names.filter((name) => made.read(name) === fresh).length;
  const counts = [];
  for (const more of fc.sample(fc.integer({ min: 1, max: 20 }), { seed: 9, numRuns: 4 })) {
    const awaited = names[Math.min(written() + more, names.length - 1)];
    const { child, ended } = started(made, [MAIN, "generate"]);
    while (made.read(awaited) !== fresh && child.exitCode === null) await setTimeout(0);
    child.kill("SIGKILL");
    await ended;
    expect(names.filter((name) => ![marked(), fresh].includes(made.read(name)))).toEqual([]);
    counts.push(written());
    // Spares the next round the wait for a dead process's lock.
    for (const name of strays(made)) fs.utimesSync(made.path(name), 0, 0);
  }
  expect(counts[0], "the first kill came midway").toBeLessThan(names.length);
  made.geci().generate();
  expect([written(), strays(made)]).toEqual([names.length, []]);
});

test("a fresh lock and a temporary file beside a file that is current are cleared too", () => {
  const made = project(marked()).generate();
  fs.mkdirSync(made.path(".a.ts.geci-lock"));
  // It has a second left before it counts as abandoned.
  fs.utimesSync(made.path(".a.ts.geci-lock"), new Date(), new Date(Date.now() - 4000));
  made.write(".a.ts.0123abcd.geci-tmp", "half");
  made.write(".a.ts.mine", "");
  expect([made.geci().generate(), strays(made)]).toEqual([false, [".a.ts.mine"]]);
});

test("killed while it creates a file, it leaves nothing that the next run does not clear", async () => {
  const made = project({
    "a.ts": "/** @geci mapper */\nexport interface A {\n  n: string;\n}\n",
    "geci.config.mjs": 'export default { helpers: "helpers.ts" };',
    "die.cjs": 'require("node:fs").linkSync = () => process.kill(process.pid, "SIGKILL");',
  });
  await started(made, ["-r", "./die.cjs", MAIN, "generate"]).ended;
  expect(strays(made)).toHaveLength(2);
  for (const name of strays(made)) fs.utimesSync(made.path(name), 0, 0);
  made.generate({ helpers: "helpers.ts" });
  expect(strays(made)).toEqual([]);
});
