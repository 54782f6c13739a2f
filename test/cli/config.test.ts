import { expect, test } from "vitest";
import { command } from "../support/command.js";
import { marked, project } from "../support/project.js";

const stale = async (made, args, options = {}) => {
  const { changes, diagnostics } = JSON.parse(
    (await command(made, ["check", "--reporter=json", ...args], options)).stdout,
  );
  return [...changes.map(({ path }) => path), ...diagnostics.map(({ code }) => code)];
};

test("--root narrows or moves the sources, and keeps the config", async () => {
  const tagged = "// @geci own\nexport class A {}\n";
  const made = project({
    "geci.config.ts": `import { defineGenerator } from "ts-geci";
      export default { source: "src", ignore: "src/in/old", generators: [defineGenerator({ name: "own", generate: () => "n = 1;" })()] };`,
    ...Object.fromEntries(
      ["src/a.ts", "src/in/b.ts", "src/in/old/c.ts", "other/src/d.ts"].map((name) => [name, tagged]),
    ),
  }).install("ts-geci");
  expect(await stale(made, ["--root", "src/in"])).toEqual(["src/in/b.ts"]);
  expect(await stale(made, ["--root", "src/in/old"])).toEqual(["no-sources"]);
  expect(await stale(made, ["--root", "other"])).toEqual(["src/d.ts"]);
});

test("a config may import CommonJS packages and use its tsconfig's paths", async () => {
  const made = project(
    {
      "node_modules/word/index.js": 'module.exports = () => "src";',
      "tools/one.ts": 'import word from "word";\nexport const one = word();',
      "geci.config.ts":
        'import { one } from "@/one.js";\nimport word from "word";\nexport default { source: [one, word()] };',
      "src/a.ts": marked(),
      "b.ts": marked(),
    },
    { paths: { "@/*": ["./tools/*"] } },
  );
  expect(await stale(made, [])).toEqual(["src/a.ts"]);
});

test.each([
  ["geci.config.cjs", 'module.exports = { source: "src" };'],
  ["geci.config.cts", 'export = { source: "src" };'],
])("%s is read", async (name, text) => {
  expect(await stale(project({ [name]: text, "src/a.ts": marked(), "b.ts": marked() }), [])).toEqual(["src/a.ts"]);
});

test.each([
  ["// format: off\nconst format = 1;\nexport default {\n  format,\n};", "5:3  error  bad-config"],
  ["export default {\n  generators: [\n    accessor({\n      chian: true })] };", "5:7  error  unknown-option"],
  [
    'export default { generators: [accessor({ filter: "true" }),\n  toString({ filter: "&" })] };',
    "3:14  error  malformed-filter",
  ],
  ["export default {\n  generators: [accessor] };", "3:3  error  bad-generator"],
])("the fault in %j has its line", async (text, place) => {
  const config = `import { accessor, toString } from "ts-geci";\n${text}`;
  const made = project({ "geci.config.ts": config, "a.ts": marked() }).install("ts-geci");
  expect((await command(made, ["check"])).stderr).toContain(`geci.config.ts:${place}`);
});

test("an annotation names its file from the top of the repository", async () => {
  const made = project({ ".git/HEAD": "", "app/a.ts": marked() });
  expect((await command(made, ["check", "--reporter=github"], { cwd: "app" })).stdout).toMatch(
    /^::error file=app\/a\.ts,.*::app\/a\.ts /,
  );
});
