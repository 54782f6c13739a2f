import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { project } from "../support/project.js";

const ORDER = "/** @geci mapper */\nexport interface Order {\n  id: string;\n}\n";
const BUNDLER = { module: "esnext", moduleResolution: "bundler" };
const NODE = { module: "nodenext" };
const TS_ALLOWED = { allowImportingTsExtensions: true, noEmit: true };
const CONFIG = { helpers: "src/geci-helpers.ts" };

const orders = (options, files = {}) =>
  project({ "src/order.ts": ORDER, "src/b.ts": "export const b = 1;\n", ...files }, { strict: true, ...options });
const endingIn = (made, name = "src/order.ts") => /"\.\/geci-helpers(.*)"/.exec(made.read(name))[1];
const importing = (specifier) => `import { b } from "${specifier}";\nexport const c = b;\n`;

test.each([
  ["a bundler", "", BUNDLER, {}],
  ["a bundler that allows .ts", "", { ...BUNDLER, ...TS_ALLOWED }, {}],
  ["module preserve", "", { module: "preserve" }, {}],
  ["CommonJS", "", { module: "commonjs" }, { "package.json": {} }],
  ["Node, compiled", ".js", NODE, {}],
  ["Node, with the endings rewritten", ".ts", { ...NODE, rewriteRelativeImportExtensions: true }, {}],
  ["Node's type stripping", ".ts", { ...NODE, ...TS_ALLOWED }, {}],
  ["Deno", ".ts", { ...BUNDLER, ...TS_ALLOWED }, { "deno.json": {} }],
])("under %s, an import ends in %j", (_, ending, options, files) => {
  expect(endingIn(orders(options, files).generate(CONFIG))).toBe(ending);
});

test("the project's own imports decide among the endings that load", () => {
  expect(endingIn(orders(BUNDLER, { "src/c.ts": importing("./b.js") }).generate(CONFIG))).toBe(".js");
});

test("a file that git ignores decides nothing, unless it is tracked", () => {
  const files = { ".gitignore": "built\n", "src/built/c.ts": importing("../b.js") };
  const [ignored, tracked] = [orders(BUNDLER, files), orders(BUNDLER, files)];
  for (const { root } of [ignored, tracked]) execFileSync("git", ["init", "--quiet"], { cwd: root });
  execFileSync("git", ["add", "--force", "src/built/c.ts"], { cwd: tracked.root });
  expect([ignored, tracked].map((made) => endingIn(made.generate(CONFIG)))).toEqual(["", ".js"]);
});

test("the test that init writes decides nothing", () => {
  const made = orders(BUNDLER, {
    "geci.config.ts": "export default {};\n",
    "src/generated.test.ts":
      'import { testGenerated } from "ts-geci/vitest";\nimport config from "../geci.config.js";\ntestGenerated(config);\n',
  });
  expect(endingIn(made.generate(CONFIG))).toBe("");
});

test("Geci's import in another file decides nothing", () => {
  const made = orders(NODE).generate(CONFIG);
  made.write("tsconfig.json", { compilerOptions: { strict: true, ...BUNDLER } });
  made.write("src/other.ts", ORDER.replace("Order", "Other"));
  expect(endingIn(made.generate(CONFIG), "src/other.ts")).toBe("");
});

test.each([
  ["a bundler", NODE, BUNDLER],
  ["Node", BUNDLER, NODE],
  ["Node's type stripping", NODE, { ...NODE, ...TS_ALLOWED }],
  ["Node, where .ts was allowed", { ...NODE, ...TS_ALLOWED }, NODE],
])("an ending that Geci wrote and that is wrong for %s is mended", (_, before, after) => {
  const made = orders(before).generate(CONFIG);
  made.write("tsconfig.json", { compilerOptions: { strict: true, ...after } });
  expect(made.generate(CONFIG).read("src/order.ts")).toBe(orders(after).generate(CONFIG).read("src/order.ts"));
});

test.each([
  ["Node's type stripping", { ...NODE, ...TS_ALLOWED }, {}],
  ["Deno", { ...BUNDLER, ...TS_ALLOWED }, { "deno.json": {} }],
])("under %s, an import of types alone decides nothing, as it is never loaded", (_, options, files) => {
  const typed = 'import type { b } from "./b.js";\nexport type C = typeof b;\n';
  expect(endingIn(orders(options, { ...files, "src/c.ts": typed }).generate(CONFIG))).toBe(".ts");
});

test("under Deno with no tsconfig, an import ends in .ts", () => {
  const made = project({ "src/order.ts": ORDER, "deno.json": {} }, null);
  expect(endingIn(made.generate(CONFIG))).toBe(".ts");
});
