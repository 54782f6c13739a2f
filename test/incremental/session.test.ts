// A session redoes little, and after any edit has written what a whole run would.
import fs from "node:fs";
import { expect, test } from "vitest";
import { defineGenerator } from "../../src/index.js";
import { Session } from "../../src/run/session.js";
import { STRICT } from "../support/compiler.js";
import { project, region } from "../support/project.js";

const saving = (made, session) => (name, text) => {
  if (text === undefined) fs.rmSync(made.path(name), { force: true });
  else made.write(name, text);
  return session.update(session.changedAmong([made.path(name)]));
};

function looking(files, ask = ({ target }) => target.fields[0].resolvedType.fields.map(({ type }) => type)) {
  const made = project(files);
  const asked = [];
  const generate = (context) => (asked.push(context.region.path), `// ${ask(context)}`);
  const session = new Session({
    root: made.root,
    generators: [defineGenerator({ name: "look", pure: true, generate })()],
  });
  expect(session.start().diagnostics).toEqual([]);
  expect(session.update([]).changes).toEqual([]);
  const save = saving(made, session);
  return {
    said: () => /^ *\/\/ (.*)/m.exec(made.read())[1],
    redoneBy: (name, text) => ((asked.length = 0), save(name, text), [...new Set(asked)]),
  };
}

const holder = (imports, type) => `${imports}\nexport class A {\n  x!: ${type};\n${region("look")}}\n`;

test("an edit redoes the files whose types came by it, and no other importer", () => {
  const { said, redoneBy } = looking({
    "a.ts": holder('import type { Box } from "./box.js";', "Box"),
    "box.ts": `import type { Item } from "./item.js";\nimport { log } from "./log.js";\nlog();\nexport interface Box { item: Item }`,
    "item.ts": "export type Item = number;",
    "log.ts": 'import { level } from "./level.js";\nexport const log = (): number => level;',
    "level.ts": "export const level = 1;",
  });
  expect(redoneBy("level.ts", "export const level = 2;")).toEqual([]);
  expect([redoneBy("item.ts", "export type Item = string;"), said()]).toEqual([["a.ts"], "string"]);
});

test("a global's own imports count, and so does a package that any file brings in", () => {
  const { said, redoneBy } = looking({
    "a.ts": holder("", "Open"),
    "open.d.ts": 'interface Open { item: import("./item.js").Item }',
    "item.ts": "export type Item = number;",
    "other.ts": "export {};",
    "node_modules/more/package.json": { types: "index.d.ts" },
    "node_modules/more/index.d.ts": "export {};\ndeclare global { interface Open { more: Date } }",
  });
  redoneBy("item.ts", "export type Item = string;");
  expect(said()).toBe("string");
  redoneBy("other.ts", 'import "more";\nexport {};');
  expect(said()).toBe("Date,string");
});

test.each([
  ["u.d.ts", 'U.T["k"]', (type) => `export interface T { k: ${type} }\nexport as namespace U;`],
  ["g.js", "typeof LIMIT", (type) => `var LIMIT = ${type === "number" ? 1 : '""'};`],
])("an edit of %s reaches those who see it with no import", (name, type, textWith) => {
  const { said, redoneBy } = looking(
    {
      "tsconfig.json": { compilerOptions: { ...STRICT, allowJs: true, module: "preserve" } },
      "a.ts": holder('import "./b.js";', `{ k: ${type} }`),
      "b.ts": `import "./${name[0]}.js";`,
      [name]: textWith("number"),
    },
    ({ target }) => target.fields[0].resolvedType.fields[0].resolvedType.kind,
  );
  expect(said()).toBe("number");
  redoneBy(name, textWith("string"));
  expect(said()).toBe("string");
});

test.each([
  ["a name", (base) => `import { A } from "./a.js";\nimport { B } from "./b.js";\nexport { ${base} as Base };`],
  ["an import", (base) => `export { ${base} as Base } from "./${base.toLowerCase()}.js";`],
])("%s in a file between a class and its subclass counts", (_, between) => {
  const files = {
    "a.ts": holder("", "number"),
    "b.ts": "export class B {}",
    "base.ts": between("B"),
    "sub.ts": 'import { Base } from "./base.js";\nexport class Sub extends Base {}',
  };
  const { said, redoneBy } = looking(files, ({ target }) => target.subclassed);
  const answers = ["A", "B"].map((base) => (redoneBy("base.ts", between(base)), said()));
  expect(answers).toEqual(["true", "false"]);
});
