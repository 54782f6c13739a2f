import { execFileSync, spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { cli } from "./support/cli.js";
import { SHORT_RUN } from "./support/compiler.js";
import { marked, project, REPOSITORY } from "./support/project.js";

const vitest = (made, ...args) =>
  spawnSync(
    process.execPath,
    [...SHORT_RUN, `${REPOSITORY}/node_modules/vitest/vitest.mjs`, "run", "--maxWorkers=1", ...args],
    {
      cwd: made.root,
      encoding: "utf8",
      env: { PATH: process.env.PATH, NO_COLOR: "1" },
    },
  );

test("under projects, each test covers its own package", () => {
  const declare = 'import { testGenerated } from "ts-geci/vitest";\n';
  const config =
    'import { builtIns, defineConfig } from "ts-geci";\nexport default defineConfig({ generators: builtIns() });';
  const names = ["bare", "configured", "own", "untested"];
  const made = project({
    "vitest.config.js": 'export default { test: { projects: ["packages/*"] } };',
    ...Object.fromEntries(names.map((name) => [`packages/${name}/package.json`, { name, type: "module" }])),
    ...Object.fromEntries(names.map((name) => [`packages/${name}/a.ts`, marked()])),
    "packages/bare/test/a.test.ts": `${declare}testGenerated();`,
    "packages/configured/geci.config.ts": config,
    "packages/configured/test/a.test.ts": `${declare}import config from "../geci.config.js";\ntestGenerated(config);`,
    "packages/own/geci.config.ts": config,
    "packages/own/a.test.ts": `import { test } from "vitest";\nimport { Geci } from "ts-geci";\nimport config from "./geci.config.js";
      test("own", () => void new Geci({ ...config }).generate(), 100_000);`,
  })
    .install("ts-geci")
    .install("vitest");
  const { stdout, stderr } = vitest(made);
  expect(
    names.filter((name) => made.read(`packages/${name}/a.ts`).includes("getN")),
    stdout + stderr,
  ).toEqual(names.slice(0, 3));
});

test("the test that init writes runs under --changed when a source is new", () => {
  const made = project({ ".gitignore": "node_modules", "src/a.d.ts": "export const a: number;" })
    .install("ts-geci")
    .install("vitest");
  cli(made, ["init"]);
  for (const command of ["init", "add .", "-c user.name=a -c user.email=a@example.com commit --no-gpg-sign -m a"])
    execFileSync("git", command.split(" "), { cwd: made.root, stdio: "pipe" });
  made.write("src/deep/new.ts", marked());
  const { status, stderr } = vitest(made, "--changed");
  expect([status, stderr]).toEqual([1, expect.stringContaining("src/deep/new.ts (accessor)")]);
});
