// A code block that starts with `// name.ts` is a file. Each page's files are generated, compiled and run together,
// and its option tables come from the declarations. `npm test -- -u` refreshes the pages.
import fs from "node:fs";
import * as prettier from "prettier";
import { expect, test } from "vitest";
import { builtIns } from "../src/index.js";
import { declaredOptions } from "../src/kit/options.js";
import { STRICT } from "./support/compiler.js";
import { project, REPOSITORY } from "./support/project.js";

const FILE_BLOCK = /^```ts\n(\/\/ ([\w/.-]+\.ts)\n[^]*?)^```$/gm;
const OPTION_TABLE = /^(<!-- options of (\w+) -->\n)(?:\n?\|.*\n)*/gm;

function optionTable(name) {
  const { options = {} } = builtIns().find((generator) => generator.name === name).definition;
  const rows = [...declaredOptions(options)]
    .filter(([option]) => option in options)
    .map(([option, { type, default: value, doc, on }]) => {
      const values = typeof type === "string" ? type : type.map((choice) => `\`${choice}\``).join(", ");
      return `| \`${option}\`${on === "field" ? " (on a field)" : ""} | ${values} | ${String(value ?? "") && `\`${value}\``} | ${doc} |\n`;
    });
  return `\n| option | takes | default | meaning |\n| - | - | - | - |\n${rows.join("")}`;
}

const pages = ["README.md", ...fs.readdirSync(`${REPOSITORY}/docs`).map((name) => `docs/${name}`)];

test.each(pages)("%s is true", async (page) => {
  const filepath = `${REPOSITORY}/${page}`;
  const text = fs.readFileSync(filepath, "utf8");
  const files = Object.fromEntries([...text.matchAll(FILE_BLOCK)].map(([, content, name]) => [name, content]));
  const made = project(files, { ...STRICT, lib: ["es2022", "dom"] })
    .install("ts-geci")
    .install("vitest");
  made.geci({ allowEmpty: true }).generate();
  const runnable = Object.keys(files).filter((name) => !files[name].includes('from "ts-geci'));
  made.run(runnable.map((name) => `import "./${name.replace(/ts$/, "js")}";`).join("\n"));

  const fresh = text
    .replace(FILE_BLOCK, (_, __, name) => `\`\`\`ts\n${made.read(name)}\`\`\``)
    .replace(OPTION_TABLE, (_, marker, name) => marker + optionTable(name));
  await expect(
    await prettier.format(fresh, { ...(await prettier.resolveConfig(filepath)), filepath }),
  ).toMatchFileSnapshot(filepath);
});

test("every error and warning code is in the docs", () => {
  const sources = ["src", "generators"].flatMap((folder) =>
    fs
      .readdirSync(`${REPOSITORY}/${folder}`, { recursive: true })
      .filter((name) => name.endsWith(".ts"))
      .map((name) => `${REPOSITORY}/${folder}/${name}`),
  );
  const codes = sources.flatMap((file) =>
    [...fs.readFileSync(file, "utf8").matchAll(/\bcode(?::| =) "([a-z-]+)"(?! })/g)].map((match) => match[1]),
  );
  const listed = fs.readFileSync(`${REPOSITORY}/docs/errors.md`, "utf8");
  expect(codes.length).toBeGreaterThan(20);
  expect(codes.filter((code) => !listed.includes(`\`${code}\``))).toEqual([]);
});
