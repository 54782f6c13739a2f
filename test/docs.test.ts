// generated.test.ts keeps the documents' snippets and tables current. This checks that what they show works.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { compileErrors, STRICT } from "./support/compiler.js";
import { project, REPOSITORY } from "./support/project.js";

const pages = [
  "README.md",
  ...fs
    .readdirSync(`${REPOSITORY}/docs`, { recursive: true })
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const textOf = (page) => fs.readFileSync(`${REPOSITORY}/${page}`, "utf8");

test("the examples compile and load", async () => {
  expect(compileErrors(REPOSITORY, "examples/tsconfig.json")).toEqual([]);
  const modules = fs
    .readdirSync(`${REPOSITORY}/examples`, { recursive: true })
    .filter((name) => /(?<!\.test)\.ts$/.test(name));
  expect(modules.length).toBeGreaterThan(20);
  for (const name of modules) await import(`${REPOSITORY}/examples/${name}`);
});

test("the code blocks that start with a file's name compile", () => {
  const blocks = pages.flatMap((page) => [...textOf(page).matchAll(/^```ts\n\/\/ ([\w/.-]+\.ts)\n([^]*?)^```$/gm)]);
  expect(blocks.length).toBeGreaterThan(2);
  const made = project(Object.fromEntries(blocks.map(([, name, text]) => [name, text])), {
    ...STRICT,
    lib: ["es2022", "dom"],
    types: ["node", "jest"],
  });
  for (const name of ["ts-geci", "vitest", "@types/node", "@types/jest"]) made.install(name);
  expect(compileErrors(made.root)).toEqual([]);
});

test("every link leads to a file, and to a heading in it", () => {
  const broken = pages.flatMap((page) =>
    [...textOf(page).matchAll(/\]\(([^)#]*)(?:#([^)]+))?\)/g)].filter(([, file, anchor]) => {
      const target = file ? path.join(path.dirname(page), file) : page;
      if (!fs.existsSync(`${REPOSITORY}/${target}`)) return true;
      return anchor && !new RegExp(`^#+ ${anchor.replaceAll("-", " ")}$`, "im").test(textOf(target));
    }),
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});

test("every error and warning code is in the docs", () => {
  const sources = ["src", "generators"].flatMap((folder) =>
    fs
      .readdirSync(`${REPOSITORY}/${folder}`, { recursive: true })
      .filter((name) => name.endsWith(".ts"))
      .map((name) => `${REPOSITORY}/${folder}/${name}`),
  );
  const codes = sources.flatMap((file) =>
    [...fs.readFileSync(file, "utf8").matchAll(/(?:\bcode(?::| =) |new TextError\(\s*)"([a-z-]+)"(?! })/g)].map(
      (match) => match[1],
    ),
  );
  const listed = fs.readFileSync(`${REPOSITORY}/docs/reference/errors.md`, "utf8");
  expect(codes.length).toBeGreaterThan(20);
  expect(codes.filter((code) => !listed.includes(`\`${code}\``))).toEqual([]);
});
