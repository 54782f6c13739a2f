// The checker orders inherited members by offsets, which generated code above them shifts.
import { expect, test } from "vitest";
import { defineGenerator } from "../../src/index.js";
import { project, region } from "../support/project.js";

test.each([
  ["an interface", "interface Sub extends Base", "Sub"],
  ["a class", "class Sub extends Base", "Sub"],
  ["an intersection", "interface Sub extends Base", "Sub & { last: 1 }"],
])("the fields of %s keep their order wherever a base's offsets lie", (_, head, type) => {
  const generate = ({ target }) => `// ${target.fields[0].resolvedType.fields.map(({ name }) => name)}`;
  const config = { generators: [defineGenerator({ name: "look", generate })()] };
  const orders = [0, 60, 200].map((gap) => {
    const made = project({
      "base.ts": `export class Base {\n  first = 1;${" ".repeat(gap)}\n  second = 2;\n}\n`,
      "sub.ts": `import { Base } from "./base.js";\nexport ${head} {\n  own?: 3;${" ".repeat(100)}\n}\n`,
      "a.ts": `import type { Sub } from "./sub.js";\nexport class A {\n  x!: ${type};\n${region("look")}}\n`,
    });
    return /\/\/ ([\w,]+)/.exec(made.generate(config).read())[1];
  });
  expect(new Set(orders).size).toBe(1);
  expect(orders[0]).toMatch(/first,second/);
});
