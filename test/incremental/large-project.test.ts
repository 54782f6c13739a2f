// Only in a large project does a run build its program from a part, with the links that the cache has kept.
import { expect, test } from "vitest";
import { builtIns } from "../../src/index.js";
import { run } from "../../src/run/run.js";
import { project } from "../support/project.js";

const holder = (name, type) =>
  `/** @geci equals */\nexport class ${name} {\n  value = null as unknown as ${type};\n}\n`;
const FILLER = Array.from({ length: 80 }, (_, index) => [`filler${index}.ts`, `export const n = ${index};`]);

test("after an edit, unmarked files are left out, and still give their globals and their heirs", () => {
  const made = project({
    ...Object.fromEntries(FILLER),
    "tsconfig.json": { compilerOptions: { lib: ["es2022"], types: [], module: "preserve" } },
    "node_modules/pkg/index.d.ts": "export {};\ndeclare global { type FromPackage = Date; }",
    "brings.ts": 'import "pkg";',
    "globals.ts": "type FromScript = number[];",
    "a.ts": holder("A", "string"),
    "b.ts": holder("B", "Date"),
    "animal.ts": "/** @geci mapper */\nexport class Animal {\n  kind: string = '';\n}\n",
    "pets.ts": 'export * from "./animal.js";',
    "dog.ts": 'import { Animal } from "./pets.js";\nexport class Dog extends Animal {\n  barks = true;\n}\n',
  });
  const config = { root: made.root, generators: builtIns(), format: false };
  const filesReadAfter = (name, text) => {
    run(config, { write: true });
    run(config, { write: false });
    made.write(name, text(made.read(name)));
    const steps = [];
    const result = run(config, { write: false, onProgress: (step) => steps.push(step) });
    expect(result).toEqual(run({ ...config, cache: false }, { write: false }));
    expect(result.changes.map(({ path }) => path)).toEqual([name]);
    return steps.filter((step) => step.startsWith("reading")).length;
  };
  expect(filesReadAfter("a.ts", (text) => text.replace("as string", "as FromPackage"))).toBe(1);
  expect(filesReadAfter("a.ts", (text) => text.replace("as FromPackage", "as FromScript"))).toBe(1);
  expect(filesReadAfter("animal.ts", (text) => text.replace("kind: string", "sort: string"))).toBe(1);
  expect(filesReadAfter("filler7.ts", () => holder("New", "Date"))).toBeGreaterThan(0);
});
