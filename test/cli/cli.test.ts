import { expect, test } from "vitest";
import { cli } from "../support/cli.js";
import { command } from "../support/command.js";
import { STRICT } from "../support/compiler.js";
import { marked, project, region } from "../support/project.js";

const BAD = `class A {\n${region("accessor", 'fliter="50%"')}}\n`;

test("check shows a diff and the fix, generate writes, and check then passes", () => {
  const made = project(marked());
  const stale = cli(made, ["check"]);
  expect([stale.status, made.read()]).toEqual([1, marked()]);
  expect(stale.stdout).toMatch(/^\+ {2}getN\(\): number \{$[^]*run: npx ts-geci generate\n$/m);
  expect(cli(made, ["generate"])).toMatchObject({ status: 0, stdout: "updated a.ts (accessor)\n" });
  expect(cli(made, ["check"])).toMatchObject({ status: 0, stdout: "Generated code is up to date.\n" });
});

test("colour follows FORCE_COLOR and NO_COLOR", () => {
  const made = project(marked());
  expect(cli(made, ["check"], { env: { FORCE_COLOR: "1" } }).stdout).toContain("\x1b[32m+");
  expect(cli(made, ["check"], { env: { FORCE_COLOR: "1", NO_COLOR: "1" } }).stdout).not.toContain("\x1b");
});

test("an error exits with 2 and no stack, and the other files are written", () => {
  const { status, stdout, stderr } = cli(project({ "a.ts": BAD, "b.ts": marked() }), ["generate"]);
  expect([status, stdout]).toEqual([2, "updated b.ts (accessor)\n"]);
  expect(stderr).toContain("a.ts:2:32  error  unknown-option");
  expect(stderr).not.toMatch(/^\s+at /m);
});

test("the JSON and GitHub reporters carry changes and errors", async () => {
  const made = project({ "a,b.ts": BAD, "b.ts": marked() });
  expect(JSON.parse((await command(made, ["check", "--reporter", "json"])).stdout)).toMatchObject({
    changes: [
      {
        path: "b.ts",
        regions: [{ id: "accessor", line: 4 }],
        written: false,
        diff: expect.stringContaining("+  getN"),
      },
    ],
    diagnostics: [{ path: "a,b.ts", line: 2, column: 32, severity: "error", code: "unknown-option" }],
  });
  expect((await command(made, ["--reporter=github", "check"])).stdout.split("\n")).toEqual([
    '::error file=a%2Cb.ts,line=2,col=32,title=unknown-option::a,b.ts:2:32: accessor has no option "fliter".%0ADid you mean "filter"?',
    expect.stringMatching(/^::error file=b\.ts,line=4,title=stale::b\.ts \(accessor\) is out of date/),
    "",
  ]);
});

test("named paths narrow the run, need no region, and give the code of a whole run", async () => {
  const user = 'import { A as B } from "../b.js";\n// @geci accessor\nexport class A {\n  n = new B().getN();\n}\n';
  const made = project(
    { "src/a.ts": user, "src/plain.ts": "", "b.ts": marked(), "bad.ts": BAD, "geci.config.ts": "export default {};" },
    STRICT,
  );
  expect(await command(made, ["check", "src/plain.ts", "package.json"])).toMatchObject({ status: 0, stderr: "" });
  expect((await command(made, ["check", "scr"])).stderr).toContain("warning  no-sources");
  expect(await command(made, ["generate", "a.ts"], { cwd: "src" })).toMatchObject({
    status: 0,
    stdout: "updated src/a.ts (accessor)\n",
  });
  expect([made.read("src/a.ts").includes("getN(): number"), made.read("b.ts")]).toEqual([true, marked()]);
});

const CONFIG = `import { defineConfig, defineGenerator } from "ts-geci";
const hello = defineGenerator({ name: "hello", options: { to: "you" }, generate: ({ options }): string => \`hello = "\${options.to}";\` });
export default defineConfig({ source: "src", markers: "region", generators: [hello({ to: "all" })] });`;

test.each([
  [["generate"], "app", "app/geci.config.ts"],
  [["generate", "--root", "app"], ".", "app/geci.config.ts"],
  [["generate", "--config", "app/other.ts"], ".", "app/other.ts"],
])("%j finds the config, also in a CommonJS project", async (args, cwd, config) => {
  const made = project({
    [config]: CONFIG,
    "app/src/a.ts": "// @geci hello\nclass A {}\n",
    "package.json": {},
  }).install("ts-geci");
  expect(await command(made, args, { cwd })).toMatchObject({ status: 0, stderr: "" });
  expect(made.read("app/src/a.ts")).toContain('//#region geci:hello\n  hello = "all";');
});

test.each([
  ["export default {\n  source: ,\n};", "geci.config.ts:2:"],
  ['\nthrow new Error("boom");', "geci.config.ts:2:"],
  ['import "./missing.js";\nexport default {};', "missing.js"],
  ["export const config = {};", "no default export"],
  ['export default {\n  sorce: "src",\n};', "geci.config.ts:2:3  error  bad-config"],
])("the broken config %j is a located error", async (config, expected) => {
  const made = project({ "geci.config.ts": config, "a.ts": marked() });
  const { status, stderr } = await command(made, ["generate"]);
  expect([status, made.read()]).toEqual([2, marked()]);
  expect(stderr).toContain(expected);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test("list shows options and defaults", async () => {
  const made = project({});
  expect((await command(made, ["list"])).stdout).toMatch(
    /^accessor: [^]*style +method \| property \| fluent, default "method"/,
  );
  expect(
    JSON.parse((await command(made, ["list", "accessor", "--reporter", "json"])).stdout).generators[0].options,
  ).toContainEqual(expect.objectContaining({ name: "chain", default: false }));
  expect(await command(made, ["list", "acessor"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Did you mean "accessor"?'),
  });
});

test.each([
  [["--help"], 0],
  [["--version"], 0],
  [[], 2],
  [["generat"], 2],
  [["check", "--wirte"], 2],
  [["check", "--reporter", "xml"], 2],
  [["check", "--config", "missing.ts"], 2],
  [["check", "--root", "missing"], 2],
])("%j exits with %i", (args, status) => {
  expect(cli(project(marked()), args).status).toBe(status);
});

test("--help does not load the compiler", () => {
  const spy =
    'process.on("exit", () => console.log(Object.keys(require.cache).some((file) => file.endsWith("typescript.js"))));';
  const made = project({ "a.ts": marked(), "spy.cjs": spy });
  const loads = (args) => cli(made, args, { env: { NODE_OPTIONS: "--require ./spy.cjs" } }).stdout.endsWith("true\n");
  expect([loads(["--help"]), loads(["check"])]).toEqual([false, true]);
});
