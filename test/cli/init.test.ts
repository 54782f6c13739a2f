import { expect, test } from "vitest";
import { command } from "../support/command.js";
import { marked, project } from "../support/project.js";

const emitting = (more = {}, compilerOptions = {}) => ({
  compilerOptions: { outDir: "dist", ...compilerOptions },
  ...more,
});
const JEST = { "package.json": { scripts: { test: "jest --ci" }, devDependencies: { vitest: "4" } } };

test.each([
  [
    "Jest's defaults",
    { ...JEST, "tsconfig.json": emitting({ include: ["src"] }) },
    "geci.config.ts test/generated.test.ts",
  ],
  ["a build of every file", { ...JEST, "tsconfig.json": emitting() }, "geci.config.cjs src/generated.test.ts"],
  [
    "a jest.config.ts that is a function",
    {
      "jest.config.ts":
        'export default async (): Promise<object> => ({ testMatch: ["<rootDir>/checks/**/*.spec.ts"] });',
    },
    "geci.config.ts checks/generated.spec.ts",
  ],
  ["Jest's roots", { "jest.config.json": { roots: ["<rootDir>/src"] } }, "geci.config.ts src/generated.test.ts"],
  [
    "vitest's include",
    { "vite.config.ts": 'export default { test: { include: ["spec/**/*.spec.ts"] } };' },
    "geci.config.ts spec/generated.spec.ts",
  ],
  [
    "vitest and a rootDir",
    { "tsconfig.json": emitting({}, { rootDir: "src" }) },
    "geci.config.mjs src/generated.test.ts",
  ],
  [
    "a test that would draw the config into the build",
    {
      "tsconfig.json": emitting({ include: ["src"] }),
      "vitest.config.mjs": 'export default { test: { include: ["src/**/*.test.ts"] } };',
    },
    "geci.config.mjs src/generated.test.ts",
  ],
])("init finds the places for %s", async (_, files, expected) => {
  const made = project({ "package.json": {}, "src/a.ts": marked(), ...files }, null).install("ts-geci");
  const init = async () => JSON.parse((await command(made, ["init", "--reporter", "json"])).stdout).files;
  expect(await init()).toEqual(expected.split(" ").map((path) => ({ path, written: true })));
  expect(await init()).toEqual(expected.split(" ").map((path) => ({ path, written: false })));
});

test("init says so where no place is both found and harmless", async () => {
  const files = {
    "src/a.ts": "",
    "tsconfig.json": emitting(),
    "jest.config.json": { testMatch: ["<rootDir>/e2e/*.test.ts"] },
  };
  expect((await command(project(files, null), ["init"])).stdout).toContain('to "exclude"');
});
