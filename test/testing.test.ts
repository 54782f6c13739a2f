import fs from "node:fs";
import { expect, test } from "vitest";
import { defineGenerator, toString } from "../src/index.js";
import { tryGenerator } from "../src/testing.js";
import { places, project } from "./support/project.js";

const wrong = defineGenerator({ name: "wrong", generate: () => 'n: number = "one";' });

test("it gives the output and the compiler's errors, and writes nothing", () => {
  const { output, diagnostics, compilerErrors } = tryGenerator(wrong(), "// @geci wrong\nexport class A {\n}\n");
  expect([output.includes('n: number = "one";'), diagnostics]).toEqual([true, []]);
  expect(compilerErrors).toEqual(["a.ts:4:3 TS2322 Type 'string' is not assignable to type 'number'."]);
  expect(fs.existsSync("geci-in-memory")).toBe(false);
});

test("files import each other and the packages of the working directory", () => {
  const { files, compilerErrors } = tryGenerator([toString()], {
    "lib/base.ts": 'import type { Observable } from "rxjs";\nexport class Base { source?: Observable<1>; }',
    "a.ts": 'import { Base } from "./lib/base.js";\n// @geci toString\nexport class A extends Base {}',
  });
  expect([files["a.ts"].includes("source="), compilerErrors]).toEqual([true, []]);
});

test("a source with no region is an error, and compiler options can be changed", () => {
  const source = "export function f(unused: number): void {}";
  expect(tryGenerator(wrong(), source)).toMatchObject({
    output: source,
    compilerErrors: [expect.stringContaining("TS6133")],
  });
  const loose = tryGenerator(wrong(), source, { compilerOptions: { noUnusedParameters: false } });
  expect([places(loose.diagnostics), loose.compilerErrors]).toEqual([["no-regions"], []]);
});

test("an author's options are typed from their declaration, with no casts", () => {
  const use = `import { defineGenerator } from "ts-geci";
    const g = defineGenerator({
      name: "g",
      options: { prefix: "", names: ["a"], size: { type: ["s", "m"], default: "s" }, limit: { type: "number" } },
      generate({ options, fields }) {
        const typed: [string, readonly string[], "s" | "m", number | undefined] = [options.prefix, options.names, options.size, options.limit];
        // @ts-expect-error no such option
        return [typed.join(), options.other, ...fields.map((field) => field.options.prefix.trim())];
      },
    });
    // @ts-expect-error not one of the choices
    g({ prefix: "p", size: "l" });`;
  expect(project({}).install("ts-geci").compile(use)).toEqual([]);
});
