import fs from "node:fs";
import { expect, test } from "vitest";
import { command } from "../support/command.js";
import { marked, project } from "../support/project.js";

const running = (name, version) => ({
  "package.json": { scripts: { test: name } },
  [`node_modules/${name}/package.json`]: { name, version },
});
const listing = ({ root }) => fs.readdirSync(root, { recursive: true }).sort();

test.each([
  ["Plug'n'Play", { ".pnp.cjs": "" }, ".", /bad-config[^]*Plug'n'Play[^]*nodeLinker: node-modules/],
  ["Plug'n'Play in a workspace", { ".pnp.cjs": "", "app/package.json": {} }, "app", /Plug'n'Play/],
  ["Plug'n'Play of Yarn 1 or 2", { ".pnp.js": "" }, ".", /Plug'n'Play/],
  ["an old vitest", running("vitest", "2.1.9"), ".", /too-old[^]*vitest 3 or later[^]*has 2[^]*ts-geci check/],
  ["a vitest before 1", running("vitest", "0.34.6"), ".", /too-old/],
  ["an old Jest", running("jest", "27.5.1"), ".", /too-old[^]*jest 28 or later[^]*has 27/],
])("init refuses %s, and writes nothing", async (_, files, cwd, message) => {
  const made = project({ "src/a.ts": marked(), ...files });
  const before = listing(made);
  const { status, stdout, stderr } = await command(made, ["init"], { cwd });
  expect(stdout + stderr).toMatch(message);
  expect([status, listing(made)]).toEqual([2, before]);
});

test.each([
  ["vitest", "3.0.0"],
  ["jest", "28.0.0"],
])("init takes %s %s", async (name, version) => {
  const made = project({ "src/a.ts": marked(), ...running(name, version) });
  expect((await command(made, ["init"])).status).toBe(0);
  expect(made.read("test/generated.test.ts")).toContain("ts-geci");
});
