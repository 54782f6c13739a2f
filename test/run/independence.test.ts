import { expect, test } from "vitest";
import { builtIns } from "../../src/index.js";
import { run } from "../../src/run/run.js";
import { STRICT } from "../support/compiler.js";
import { project } from "../support/project.js";

// Each file meets the same literals in another order, which an unsettled checker would print.
const source = (name, first, second) => `import { Part, pick } from "./part.js";
// @geci mapper
// @geci accessor
// @geci delegate to="part" methods="name ~ /side/"
export class ${name} {
  private mode = pick(${first}, ${second});
  private part = new Part();
}
`;

const PART = `export const pick = <const A, const B>(a: A, b: B) => ({ choice: Math.random() ? a : b }) as { readonly choice: A | B };
// @geci mapper id="part"
export class Part { side() { return Math.random() ? ("b" as const) : Math.random() ? 1 : ("a" as const); } }
`;

test("a file's output is the same alone or with others, in any order", () => {
  const [one, two] = [source("One", '"a"', '"b"'), source("Two", '"b"', '"a"')];
  const outputs = (files, name, config, only) => {
    const { root } = project({ ...files, "part.ts": PART }, STRICT);
    const { changes, diagnostics } = run({ root, generators: builtIns(), ...config }, { write: false, only });
    expect(diagnostics).toEqual([]);
    return changes.find(({ path }) => path === name).after;
  };
  const alone = outputs({ "m.ts": one }, "m.ts");
  expect(alone).toContain('"a" | "b"');
  expect(outputs({ "m.ts": one, "a.ts": two }, "m.ts")).toBe(alone);
  expect(outputs({ "m.ts": one, "z.ts": two }, "m.ts", { generators: builtIns().reverse() })).toBe(alone);
  expect(outputs({ "m.ts": one, "a.ts": two }, "m.ts", {}, ["m.ts"])).toBe(alone);
});
