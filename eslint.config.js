import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";

/** Data flows one way: each folder of src may import only the folders listed for it. */
const MAY_IMPORT = {
  report: [],
  source: ["report"],
  kit: ["report"],
  regions: ["report"],
  format: ["report", "source"],
  model: ["report", "source", "kit", "regions"],
  engine: ["report", "source", "kit", "regions", "model"],
};

const forbid = (files, regex, message, ignores = []) => ({
  files,
  ignores,
  rules: { "no-restricted-imports": ["error", { patterns: [{ regex, message }] }] },
});

export default defineConfig(
  { ignores: ["dist", "test/**/golden", "**/node_modules"] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    files: ["**/*.js"],
    languageOptions: { globals: { process: "readonly", console: "readonly", performance: "readonly" } },
  },
  { files: ["**/*.cjs"], languageOptions: { globals: { module: "writable", process: "readonly" } } },
  {
    files: ["src/**", "generators/**"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  Object.entries(MAY_IMPORT).flatMap(([folder, allowed]) =>
    ["", "*/"].map((inner) =>
      forbid(
        [`src/${folder}/${inner}*.ts`],
        `^${inner && "\\.\\./"}\\.\\./(?!(${allowed.join("|")})/)`,
        `src/${folder} may import only: ${allowed.join(", ")}.`,
      ),
    ),
  ),
  forbid(
    ["src/*.ts", "src/watch/**"],
    "generators/|/cli/",
    "Only the entry and the command line know the built-in generators.",
    ["src/index.ts"],
  ),
  forbid(
    ["generators/**"],
    "^[^.]|/src/(?!kit/index\\.js$)",
    "A generator imports only src/kit/index.js and other generators.",
  ),
);
