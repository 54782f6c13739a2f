import { expect, test } from "vitest";
import { defineGenerator } from "../../src/index.js";
import { project } from "../support/project.js";

const LIBRARY = "export class B {}\nexport interface T {}\nexport default B;\n";
const CLASS = "// @geci make\nexport class A {}\n";

function headAfter(head, name = "B", from = "./b.js") {
  const make = defineGenerator({
    name: "make",
    generate: ({ importValue }) => `made: object = ${importValue(name, from || undefined)};`,
  });
  const made = project({ "a.ts": head + CLASS, "b.ts": LIBRARY }).generate({ generators: [make()] });
  expect(made.compile().filter((error) => !/TS6133|TS6196/.test(error))).toEqual([]);
  return made.read().split("// @geci")[0];
}

test.each([
  ["", 'import { B } from "./b.js";\n\n'],
  [
    "#!/usr/bin/env node\n// Licence\n\n// About A\n",
    '#!/usr/bin/env node\n// Licence\n\nimport { B } from "./b.js";\n\n// About A\n',
  ],
  ["'use client'\n\n", "'use client'\n\nimport { B } from './b.js'\n\n"],
  [
    'import type { T } from "./b.js"; // why\r\n',
    'import type { T } from "./b.js"; // why\r\nimport { B } from "./b.js";\r\n',
  ],
  ['import { B } from "./b.js";\n', 'import { B } from "./b.js";\n'],
  ['import type { B as C } from "./b.js";\n', 'import { B as C } from "./b.js";\n'],
  ['import { type T, type B } from "./b.js";\n', 'import { type T, B } from "./b.js";\n'],
  ['import type { T, B } from "./b.js";\n', 'import { type T, B } from "./b.js";\n'],
  ["const B = 1;\n", 'import { B as B2 } from "./b.js";\n\nconst B = 1;\n'],
])("a value is made available after %j", (before, after) => {
  expect(headAfter(before)).toBe(after);
});

test("default and namespace imports, and a name already in scope, work too", () => {
  expect(headAfter("", "default")).toBe('import b from "./b.js";\n\n');
  expect(headAfter('import type * as all from "./b.js";\n', "*")).toBe('import * as all from "./b.js";\n');
  expect(headAfter('import type Mine from "./b.js";\n', "Mine", "")).toBe('import Mine from "./b.js";\n');
});

test("a file whose import was removed is out of date", () => {
  const make = defineGenerator({
    name: "make",
    generate: ({ importValue }) => `made: object = ${importValue("B", "./b.js")};`,
  });
  const made = project({ "a.ts": CLASS, "b.ts": LIBRARY }).generate({ generators: [make()] });
  const whole = made.read();
  made.write("a.ts", whole.replace(/^import.*\n\n/, ""));
  expect(made.generate({ generators: [make()] }).read()).toBe(whole);
});
