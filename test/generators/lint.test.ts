import { spawnSync } from "node:child_process";
import path from "node:path";
import { ESLint } from "eslint";
import ts from "typescript-eslint";
import { expect, test } from "vitest";
import { LOOSEST, SHORT_RUN, STRICT } from "../support/compiler.js";
import { LINT_SAMPLES } from "../support/lint-samples.js";
import { project, REPOSITORY } from "../support/project.js";

async function eslintFindings(root) {
  const parserOptions = { project: "tsconfig.json", tsconfigRootDir: root };
  const overrideConfig = [
    ...ts.configs.strictTypeChecked,
    ...ts.configs.stylisticTypeChecked,
    { languageOptions: { parserOptions } },
  ];
  const results = await new ESLint({ cwd: root, overrideConfigFile: true, overrideConfig }).lintFiles("src");
  expect(results.length).toBeGreaterThanOrEqual(Object.keys(LINT_SAMPLES).length);
  return results.flatMap(({ filePath, messages }) =>
    messages.map(({ line, ruleId, message }) => `${path.basename(filePath)}:${line} ${ruleId} ${message}`),
  );
}

/** What a linter says, if it finds anything. */
function findings(root, bin, ...flags) {
  const command = [...SHORT_RUN, path.join(REPOSITORY, "node_modules", bin), ...flags];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { cwd: root, encoding: "utf8" });
  return status === 0 ? "" : `${stdout}${stderr}exit ${status}`;
}

test.each([
  ["once a file, under the strictest flags", {}, STRICT],
  ["once a project, under strict alone", { helpers: "src/geci-helpers.ts" }, { ...LOOSEST, strict: true }],
])(
  "with helpers %s, the output draws no finding from ESLint or Biome",
  async (_, config, flags) => {
    const files = Object.fromEntries(Object.entries(LINT_SAMPLES).map(([name, text]) => [`src/${name}.ts`, text]));
    const made = project(files, flags).generate(config);
    expect.soft(made.compile()).toEqual([]);
    expect.soft(await eslintFindings(made.root)).toEqual([]);
    const biome = ["lint", "--error-on-warnings", "--max-diagnostics=none", "--reporter=github", "src"];
    expect.soft(findings(made.root, "@biomejs/biome/bin/biome", ...biome)).toBe("");
  },
  240_000,
);
