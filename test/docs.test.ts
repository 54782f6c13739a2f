// generated.test.ts keeps the documents' snippets and tables current. This checks that what they show works.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { builtIns } from "../src/index.js";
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
const anchorsOf = (page) =>
  [...textOf(page).matchAll(/^#+ (.+)$/gm)].map(([, title]) => title.toLowerCase().replaceAll(" ", "-"));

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
      return anchor && !anchorsOf(target).includes(anchor);
    }),
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});

test("the index links to every page", () => {
  const index = textOf("docs/README.md");
  const others = pages.filter((page) => !page.endsWith("README.md"));
  expect(others.filter((page) => !index.includes(`](${path.relative("docs", page)})`))).toEqual([]);
});

test.each(builtIns().map(({ name }) => name))(
  "the page of %s has its input, output and options, in that order",
  (name) => {
    const page = `docs/reference/${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}.md`;
    const [top, ...sections] = textOf(page).split(/^## /m);
    expect(top.split("\n")[0]).toBe(`# ${name}`);
    expect(sections.slice(0, 3).map((section) => section.split("\n")[0])).toEqual(["Input", "Output", "Options"]);
    expect(sections[0]).toContain("```");

    const [, example, fold] = /id="snippet" from="\.\.\/\.\.\/(examples\/[^"#]+)(?:#(\w+))?"/.exec(sections[1]) ?? [];
    expect(example, "the output is a snippet of an example").toBeDefined();
    expect(textOf(example)).toContain(`<editor-fold id="${name}"`);
    expect([name, undefined], "the snippet is the generator's region, or the whole file").toContain(fold);
  },
);
