import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { COMPILERS, STRICT, tsc } from "./support/compiler.js";
import { project } from "./support/project.js";

const names = fs
  .readdirSync(import.meta.dirname, { recursive: true })
  .filter((name) => name.split(path.sep).includes("golden") && /\.[mc]?tsx?$/.test(name));

// TypeScript 5.4 does not know these two.
const FLAGS = { ...STRICT, isolatedDeclarations: undefined, erasableSyntaxOnly: undefined, noEmit: true };

test.each(COMPILERS)("every golden file compiles with %s", (compiler) => {
  expect(names).not.toEqual([]);
  const files = Object.fromEntries(names.map((name) => [name, fs.readFileSync(path.join(import.meta.dirname, name))]));
  expect(tsc(project(files, FLAGS).install("typescript", compiler).root)).toBe("");
});
