import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import { expect, test } from "vitest";
import { SHORT_RUN } from "./support/compiler.js";
import { code, project, region, REPOSITORY } from "./support/project.js";

const PERSON = `export class Person {\n  private name = "";\n\n${region()}}\n`;

const TESTS = {
  "test/accessor.test.ts": code`
    import { expect, test } from "vitest";
    import { Geci, accessor } from "ts-geci";

    test("generated code is up to date", () => {
      const geci = new Geci().register(accessor());
      expect(geci.generate(), geci.failed()).toBe(false);
    });
  `,
  "test/columns.test.ts": code`
    import { expect, test } from "vitest";
    import { Geci, defineGenerator } from "ts-geci";

    const columns = defineGenerator({
      name: "columns",
      options: { prefix: "" },
      generate: ({ fields, options }) =>
        \`static readonly columns: string[] = \${JSON.stringify(fields.map((f) => options.prefix + f.name))};\`,
    });

    test("columns are up to date", () => {
      const geci = new Geci().register(columns({ prefix: "user_" }));
      expect(geci.generate(), geci.failed()).toBe(false);
    });
  `,
  "test/helper.test.ts": 'import { testGenerated } from "ts-geci/vitest";\ntestGenerated();\n',
};

test("the packed package works in an empty folder", { timeout: 600_000 }, () => {
  const made = project(
    {
      "package.json": { private: true },
      "src/person.ts": PERSON,
      "src/user.ts": "// @geci columns\nexport class User {\n  id = 0;\n}\n",
      ...TESTS,
    },
    null,
  );
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(CI|VITEST.*|npm_(?!config_(registry|cache)).*)$/.test(name)),
  );
  const npm = (cwd, ...args) => execFileSync("npm", args, { cwd, env, encoding: "utf8", stdio: "pipe" });
  const vitest = (files, more = {}) => {
    const options = { cwd: made.root, encoding: "utf8", env: { ...env, NO_COLOR: "1", ...more } };
    const { status, stdout, stderr } = spawnSync(
      process.execPath,
      [
        ...SHORT_RUN,
        "node_modules/vitest/vitest.mjs",
        "run",
        "--retry",
        files === "helper" ? "2" : "0",
        ...files.split(" "),
      ],
      options,
    );
    return { status, output: stdout + stderr };
  };

  // Packing a copy with no scripts keeps npm from rebuilding dist under the other tests.
  const manifest = JSON.parse(fs.readFileSync(`${REPOSITORY}/package.json`, "utf8"));
  const copy = project({ "package.json": { ...manifest, scripts: {} } }, null);
  for (const folder of ["dist", "src", "docs"])
    fs.cpSync(`${REPOSITORY}/${folder}`, copy.path(folder), { recursive: true });
  const tarball = copy.path(npm(copy.root, "pack", "--silent").trim());
  npm(
    made.root,
    "install",
    "--save-dev",
    "--prefer-offline",
    "--no-audit",
    tarball,
    `vitest@${manifest.devDependencies.vitest}`,
  );

  const { status, output } = vitest("accessor columns");
  expect([status, output]).toEqual([1, expect.stringMatching(/Test Files +2 failed/)]);
  expect(output).toContain("+  getName(): string {");
  expect(output).toContain('+  static readonly columns: string[] = ["user_id"];');
  expect(vitest("accessor columns")).toEqual({ status: 0, output: expect.stringMatching(/Test Files +2 passed/) });

  made.write("src/person.ts", PERSON);
  expect(vitest("helper", { CI: "true" })).toEqual({
    status: 1,
    output: expect.stringContaining("Nothing was written"),
  });
  expect(made.read("src/person.ts")).toBe(PERSON);
  expect(vitest("helper")).toEqual({ status: 1, output: expect.stringContaining("It has been regenerated") });
  expect(vitest("helper", { CI: "true" }).status).toBe(0);

  expect(npm(made.root, "exec", "ts-geci", "check")).toBe("Generated code is up to date.\n");
  expect(
    execFileSync(process.execPath, ["-p", 'typeof require("ts-geci").Geci'], { cwd: made.root, encoding: "utf8" }),
  ).toBe("function\n");
});
