import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { cli } from "./support/cli.js";
import { SHORT_RUN } from "./support/compiler.js";
import { code, marked, project } from "./support/project.js";

const NEST = {
  "package.json": { jest: { rootDir: "src", testRegex: ".*\\.spec\\.ts$", transform: { "^.+\\.ts$": "ts-jest" } } },
  "tsconfig.json": {
    compilerOptions: {
      module: "commonjs",
      target: "es2021",
      lib: ["es2021"],
      outDir: "dist",
      strict: true,
      skipLibCheck: true,
    },
  },
  "tsconfig.build.json": { extends: "./tsconfig.json", exclude: ["test", "dist", "**/*spec.ts"] },
  "src/a.ts": marked(),
};

function node(made, args, env = {}) {
  const options = { cwd: made.root, encoding: "utf8", env: { PATH: process.env.PATH, ...env } };
  const { status, stdout, stderr } = spawnSync(process.execPath, [...SHORT_RUN, ...args], options);
  return { status, output: stdout + stderr };
}

test("under ts-jest, the test that init writes fails once, and tests of one's own pass", () => {
  const made = project(NEST, null).install("typescript", "typescript-5.9");
  for (const name of ["ts-geci", "jest", "ts-jest", "@types/jest", "prettier"]) made.install(name);
  const jest = (env) =>
    node(made, ["node_modules/jest/bin/jest.js", "-i", "--cacheDirectory", made.path(".cache")], env);
  expect(cli(made, ["init"]).stdout).toMatch(
    /^created geci.config.cjs\ncreated src\/generated.spec.ts\nNext: .* npx jest\n/,
  );

  expect(jest({ CI: "true" })).toEqual({ status: 1, output: expect.stringContaining("Nothing was written") });
  expect(made.read("src/a.ts")).toBe(marked());
  made.write(".prettierrc", { useTabs: true });
  expect(jest()).toEqual({ status: 1, output: expect.stringContaining("It has been regenerated") });
  expect(made.read("src/a.ts")).toContain("\tgetN(): number {");

  made.write(
    "src/own.spec.ts",
    code`
      import { Geci, GeciError, accessor } from "ts-geci";

      test("generated code is up to date", () => {
        const geci = new Geci().register(accessor());
        expect(geci.generate()).toBe(false);
      });

      test("errors are of this realm", () => {
        for (const kind of [GeciError, Error]) expect(() => new Geci().source("missing").generate()).toThrow(kind);
      });
    `,
  );
  expect(jest()).toEqual({ status: 0, output: expect.stringContaining("3 passed") });
});

test("import and require give the same objects", () => {
  const script = code`
    import { createRequire } from "node:module";
    for (const name of ["ts-geci", "ts-geci/testing"]) {
      const [imported, required] = [await import(name), createRequire(import.meta.url)(name)];
      const keys = Object.keys({ ...imported, ...required });
      console.log(keys.length > 0, keys.filter((key) => imported[key] !== required[key]));
    }
  `;
  expect(node(project({ "both.mjs": script }).install("ts-geci"), ["both.mjs"]).output).toBe("true []\ntrue []\n");
});

test.each([
  ["commonjs", "node10", "typescript-5.9"],
  ["node16", "node16", "typescript-5.9"],
  ["commonjs", "bundler", "typescript"],
])("the types resolve with module %s and resolution %s", (module, moduleResolution, compiler) => {
  const files = {
    "a.cts":
      'import { Geci, accessor } from "ts-geci";\nimport "ts-geci/testing";\nexport const geci = new Geci(), generator = accessor();',
    "b.mts": code`
      import { Geci } from "ts-geci";
      import { geci, generator } from "./a.cjs";
      export const same: Geci = geci.register(generator);
      // @ts-expect-error
      same.register(1);
    `,
  };
  const made = project(files, {
    module,
    moduleResolution,
    target: "es2021",
    strict: true,
    noEmit: true,
    types: [],
    lib: ["es2021"],
    skipLibCheck: moduleResolution !== "node16",
  });
  made.install("ts-geci").install("typescript", compiler);
  expect(node(made, ["node_modules/typescript/bin/tsc"])).toEqual({ status: 0, output: "" });
});
