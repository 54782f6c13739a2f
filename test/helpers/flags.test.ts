// A flag can also make code fail by being off: without noUncheckedIndexedAccess, a test of an item is "always true".
import fs from "node:fs";
import path from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { HELPERS } from "../../generators/mapper/helpers/index.js";
import { COPY_HELPERS } from "../../generators/shared/objects/copy-helpers.js";
import { EQUALITY_HELPERS } from "../../generators/shared/types/equality-helpers.js";
import { LOOSEST, STRICTEST } from "../support/compiler.js";
import { project, REPOSITORY } from "../support/project.js";

const parse = (text) => ts.createSourceFile("a.ts", text, ts.ScriptTarget.Latest).statements;

/** The constants of a module that hold the source of helper functions. */
const helpersIn = (file) =>
  parse(fs.readFileSync(file, "utf8"))
    .filter(ts.isVariableStatement)
    .map(({ declarationList }) => declarationList.declarations[0].initializer)
    .filter((value) => ts.isNoSubstitutionTemplateLiteral(value) && parse(value.text).some(ts.isFunctionDeclaration))
    .map(({ text }) => text);

const folder = path.join(REPOSITORY, "generators");
const smaller = fs
  .readdirSync(folder, { recursive: true })
  .filter((name) => name.endsWith(".ts"))
  .flatMap((name) => helpersIn(path.join(folder, name)));
const sources = [
  HELPERS,
  ...[COPY_HELPERS, EQUALITY_HELPERS].map((table) => Object.values(table).join("\n")),
  ...smaller,
];

test.each([
  ["no flag", LOOSEST],
  ["strict alone", { ...LOOSEST, strict: true }],
  ["every flag", { ...STRICTEST, noUnusedLocals: false }],
])("all helpers compile with %s", (_, flags) => {
  expect(smaller.join()).toContain("fitsTemplate");
  const files = Object.fromEntries(sources.map((source, index) => [`helpers${index}.ts`, `${source}\nexport {};`]));
  expect(project(files, { ...flags, lib: ["es2022", "dom"] }).compile()).toEqual([]);
});
