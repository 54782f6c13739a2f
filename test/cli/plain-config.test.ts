import { expect, test } from "vitest";
import { configText } from "../../src/hosts/cli/init/texts.js";
import { runPlainConfig } from "../../src/config/plain-config.js";
import { project } from "../support/project.js";

const IMPORT = '// Ours.\nimport {\n  accessor,\n  defineConfig,\n} from "ts-geci";\n\n';

function run(text) {
  const made = project({}).install("ts-geci");
  return runPlainConfig(made.path("geci.config.ts"), text);
}

test("a plain config runs with no loader", () => {
  const config = run(`${IMPORT}export default defineConfig({ source: "src", generators: [accessor()] });`).default;
  expect(config).toMatchObject({ source: "src", generators: [{ name: "accessor" }] });
  expect(config[Symbol.for("ts-geci.configFolder")]).toContain("ts-geci-test-");
});

test("so does one that imports nothing, where the package is not installed", () => {
  const text = '// Ours.\nexport default { source: "src" };';
  expect(runPlainConfig(project({}).path("geci.config.ts"), text)).toEqual({ default: { source: "src" } });
});

test("so does the one that init writes", () => {
  expect(run(configText("geci.config.ts", "src/shared.ts")).default).toMatchObject({ helpers: "src/shared.ts" });
});

test.each([
  ['export default { /* import <all> of this */ source: "src" };', "src"],
  ['export default { source: "src/export/**/*.ts" };', "src/export/**/*.ts"],
  ["export default { source: 'app/this.module.ts' }; // we require it", "app/this.module.ts"],
])("words in comments and strings need no loader: %s", (rest, source) => {
  expect(run(IMPORT + rest)).toEqual({ default: { source } });
});

test("what it throws keeps its place", () => {
  const place = expect.objectContaining({ stack: expect.stringContaining("geci.config.ts:7:26") });
  expect(() => run(`${IMPORT}export default { source: missing };`)).toThrow(place);
});

test.each([
  "export default defineConfig<any>({});",
  "export default {} satisfies object;",
  "export default { root: import.meta.dirname };",
  "export default { root: __dirname };",
  "export default { root: `${__dirname}/src` };",
  'export default { a: /"/, root: __dirname, b: /"/ };',
  'export default { a: "//", root: __dirname };',
  'import "./other.js";\nexport default {};',
  "export default {",
])("this is left to the loader: %s", (rest) => expect(run(IMPORT + rest)).toBeUndefined());
