import js from "@eslint/js";
import regexp from "eslint-plugin-regexp";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";

/** Each folder of src may import only the folders listed for it. */
const BASICS = ["support", "compiler", "report", "languages"];
const TEXT = [...BASICS, "source", "syntax", "regions"];
const MAY_IMPORT = {
  support: [],
  compiler: ["support"],
  report: [],
  languages: ["support", "compiler", "report"],
  source: BASICS,
  kit: [...BASICS, "syntax"],
  syntax: BASICS,
  regions: [...BASICS, "syntax"],
  compare: [...BASICS, "syntax", "regions"],
  project: TEXT,
  incremental: [...TEXT, "project", "kit"],
  model: [...TEXT, "project", "incremental", "kit"],
  plan: [...TEXT, "project", "kit"],
  generate: [...TEXT, "compare", "project", "incremental", "kit", "model", "plan"],
  verify: [...TEXT, "compare", "project", "kit", "model", "plan", "generate", "format"],
  format: [...TEXT, "compare", "plan", "generate", "verify"],
};

const forbid = (files, regex, message, ignores = []) => ({
  files,
  ignores,
  rules: { "no-restricted-imports": ["error", { patterns: [{ regex, message }] }] },
});

/** Keeps the findings inside regions. What stands around them is there to be varied, not to be lint-clean. */
function onlyRegions() {
  const texts = new Map();
  return {
    meta: { name: "only-regions" },
    preprocess(text, file) {
      texts.set(file, text);
      return [text];
    },
    postprocess([messages], file) {
      let depth = 0;
      const depths = texts
        .get(file)
        .split("\n")
        .map((line) => (depth += /\/\/ ?<editor-fold/.test(line) - /\/\/ ?<\/editor-fold/.test(line)));
      return messages.filter(({ line, fatal }) => fatal || depths[line - 1] > 0);
    },
  };
}

export default defineConfig(
  { ignores: ["dist", "test/cli/golden", "**/node_modules"] },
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
    plugins: { regexp },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      // Users' text may be anything, so matching must take time in proportion to it.
      "regexp/no-super-linear-backtracking": ["error", { report: "potential" }],
      "regexp/no-super-linear-move": "error",
    },
  },
  {
    files: ["src/**"],
    ignores: ["src/project/disk-host.ts"],
    rules: {
      "no-restricted-properties": [
        "error",
        { object: "ts", property: "sys", message: "Use diskHost, so that the cache knows what was read." },
      ],
    },
  },
  {
    // Generated code must draw no finding from the presets that users have, or their fixes would make it stale.
    files: ["test/generators/golden/*.ts", "examples/**/*.ts"],
    extends: [typescript.configs.strictTypeChecked, typescript.configs.stylisticTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    processor: onlyRegions(),
  },
  {
    // These sources have a deprecated member and an uneven accessor pair on purpose, and the output mirrors them.
    files: ["test/generators/golden/{accessor,delegate}.ts"],
    rules: { "@typescript-eslint/no-deprecated": "off", "@typescript-eslint/related-getter-setter-pairs": "off" },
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
    ["src/*.ts", "src/run/**"],
    "generators/|/hosts/",
    "Only the entry, the config and the hosts know the built-in generators.",
    ["src/index.ts"],
  ),
  forbid(
    ["generators/**"],
    "^[^.]|/src/(?!kit/index\\.js$)",
    "A generator imports only src/kit/index.js and other generators.",
  ),
);
