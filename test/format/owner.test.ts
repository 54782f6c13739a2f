import { expect, test } from "vitest";
import { inBatches } from "../../src/format/child.js";
import { marked, places, project } from "../support/project.js";

const scripts = (format) => ({ scripts: { format } });
const indentOf = (made, name) => /^([ \t]*)getN/m.exec(made.read(name))?.[1];

test("Prettier owns what its scripts cover, with their flags", () => {
  const packages = {
    markdown: [scripts('prettier --check "**/*.md" && tsc src'), 2],
    elsewhere: [scripts("prettier --write docs --log-level warn"), 2],
    negated: [scripts("prettier . '!src/**'"), 2],
    stagedMarkdown: [{ "lint-staged": { "*.md": "prettier --write", "*.ts": "eslint" } }, 2],
    staged: [{ "lint-staged": { "*.{ts,md}": ["prettier --write"] } }, 3],
    folder: [scripts("eslint . && npx prettier -w ./src/"), 3],
    flags: [scripts("prettier --tab-width 5 --write 'src/**/*.ts'"), 5],
    config: [scripts("prettier --config tools/style.json --check ."), 6],
  };
  const files = Object.entries(packages).flatMap(([name, [manifest]]) => [
    [`${name}/package.json`, manifest],
    [`${name}/src/a.ts`, marked()],
  ]);
  const made = project({
    ...Object.fromEntries(files),
    ".editorconfig": "[*]\nindent_style = space\nindent_size = 3\n",
    "config/tools/style.json": { tabWidth: 6 },
  });
  made.install("prettier").generate();
  for (const [name, [, width]] of Object.entries(packages))
    expect(indentOf(made, `${name}/src/a.ts`), name).toHaveLength(width);
});

test("a package has its own plugins, and each tool yields where it is kept for something else", () => {
  const made = project({
    ".prettierrc": { tabWidth: 3 },
    "web/.prettierrc": { tabWidth: 4, plugins: ["prettier-plugin-x"] },
    "web/node_modules/prettier-plugin-x/index.js": "module.exports = {};",
    "docs/.prettierrc": {},
    "docs/package.json": scripts("prettier --check *.md"),
    "docs/biome.json": {},
    "linted/biome.json": { formatter: { enabled: false } },
    ...Object.fromEntries(["web", "docs", "linted"].map((name) => [`${name}/a.ts`, marked()])),
  });
  made.install("prettier").install("@biomejs/biome").generate();
  expect(["web", "docs", "linted"].map((name) => indentOf(made, `${name}/a.ts`))).toEqual(["    ", "\t", "   "]);
});

test("Biome stops at a project of its own and at a worktree", () => {
  const folders = [".", "inner", "member", "worktree"];
  const made = project({
    "biome.json": { formatter: { indentStyle: "space", indentWidth: 3 } },
    "inner/biome.json": {},
    "member/biome.json": { extends: "//", formatter: { indentWidth: 5 } },
    "worktree/.git": "gitdir: elsewhere\n",
    ...Object.fromEntries(folders.map((name) => [`${name}/a.ts`, marked()])),
  });
  made.install("@biomejs/biome").generate({ source: folders.map((name) => `${name}/a.ts`) });
  expect(folders.map((name) => indentOf(made, `${name}/a.ts`))).toEqual(["   ", "\t", "     ", "  "]);
});

test("a file that Biome cannot parse fails alone", () => {
  const odd = `${marked("B")}class D { constructor(@inject() x: number) {} }\n`;
  const made = project({ "biome.json": {}, "a.ts": marked(), "b.ts": odd, "c.ts": marked("C") });
  const geci = made.install("@biomejs/biome").geci();
  expect(() => geci.generate()).toThrow();
  expect(places(geci.result.diagnostics)).toEqual(["b.ts:1:1 formatter-failed"]);
  expect([indentOf(made, "a.ts"), made.read("b.ts"), indentOf(made, "c.ts")]).toEqual(["\t", odd, "\t"]);
});

test("no list of files is too long for a command line on Windows", () => {
  const files = Array.from({ length: 2000 }, (_, index) => `./src/some folder/file-${index}.ts`);
  const batches = inBatches(files, (file) => file);
  expect(batches.flat()).toEqual(files);
  expect(batches.map((batch) => `"${batch.join('" "')}"`.length < 30_000)).toEqual([true, true, true]);
});
