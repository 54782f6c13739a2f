import fs from "node:fs";
import { expect, test } from "vitest";
import { MAIN, started } from "../support/cli.js";
import { command } from "../support/command.js";
import { project } from "../support/project.js";
import { classWith, configWith, functionsIn, generators } from "./generators.js";

const HELPERS = "src/geci-helpers.ts";
const TWO = { "src/a.ts": classWith("A", "doubled"), "src/b.ts": classWith("B", "halved") };
const USE =
  'import { A } from "./src/a.js"; import { B } from "./src/b.js"; expect([A.doubled, B.halved]).toEqual([8, 2]);';

const configured = (settings) => project({ ...TWO, "geci.config.mjs": configWith(settings) }).install("ts-geci");
const CONFIG = ["--config", "geci.config.mjs"];
async function succeeds(made, ...args) {
  const { status, stdout, stderr } = await command(made, args);
  expect(status, stdout + stderr).toBe(0);
}

test.each([{}, { helpers: HELPERS, ignore: HELPERS }])(
  "eject leaves working code and no marker, with %j",
  async (settings) => {
    const made = configured(settings).generate({ ...settings, generators });
    await succeeds(made, "eject", "--write", ...CONFIG);
    for (const name of fs.readdirSync(made.path("src"))) expect(made.read(`src/${name}`)).not.toContain("editor-fold");
    made.run(USE);
  },
);

test("while a marked file is left, eject leaves the helpers file to be generated", async () => {
  const made = configured({ helpers: HELPERS }).generate({ helpers: HELPERS, generators });
  await succeeds(made, "eject", "src/a.ts", HELPERS, "--write", ...CONFIG);
  expect(made.geci({ helpers: HELPERS, generators }).generate()).toBe(false);
  made.run(USE);
});

test("two processes that create the file at once both get their helpers", async () => {
  const made = configured({ helpers: HELPERS });
  const runs = Object.keys(TWO).map((name) => started(made, [MAIN, "generate", name, ...CONFIG]));
  expect(await Promise.all(runs.map(({ ended }) => ended))).toEqual([0, 0]);
  made.run(USE);
});

test.each(["creates", "prunes"])("a run that %s the file starts again when another has written meanwhile", (what) => {
  const made = project(TWO);
  const settings = { helpers: HELPERS, generators };
  if (what === "prunes") {
    made.generate(settings).write("src/b.ts", "export {};\n");
    made.write("src/a.ts", TWO["src/a.ts"]);
  }
  let hasRun = false;
  const format = (text) => {
    if (hasRun) return text;
    hasRun = true;
    made.write("src/b.ts", TWO["src/b.ts"]);
    made.geci({ ...settings, source: "src/b.ts" }).generate();
    return text;
  };
  made.geci({ ...settings, source: "src/a.ts", format }).generate();
  expect(hasRun).toBe(true);
  made.run(USE);
});

test("init turns it on, and adopt works beside it", async () => {
  const getter = "export class C {\n  private n: number = 1;\n\n  getN(): number {\n    return this.n;\n  }\n}\n";
  const made = project({
    "lib/a.ts": "/** @geci equals */\nexport class A {\n  n: Set<number> = new Set();\n}\n",
    "lib/c.ts": getter,
  });
  made.install("ts-geci");
  await succeeds(made, "init");
  await succeeds(made, "generate");
  expect(functionsIn(made.read("lib/geci-helpers.ts"))).not.toEqual([]);
  await succeeds(made, "adopt", "--write");
  expect(made.read("lib/c.ts")).toContain("editor-fold");
  await succeeds(made, "check");
});

test.each([
  ["server/geci-helpers.ts", { "server/a.ts": "", "server/b/c.ts": "", "tool.ts": "", "vite.config.ts": "" }],
  ["geci-helpers.ts", { "a.ts": "" }],
  [HELPERS, {}],
])("init puts the helpers among the sources, as %s", async (helpers, files) => {
  const made = project(files);
  await succeeds(made, "init");
  expect(made.read("geci.config.ts")).toContain(`helpers: "${helpers}"`);
});
