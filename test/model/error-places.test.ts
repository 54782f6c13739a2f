import { expect, test } from "vitest";
import { STRICT } from "../support/compiler.js";
import { places, project } from "../support/project.js";

const INNER = 'import type { Gone } from "gone";\nexport interface Half extends Gone { n: number }\n';

test.each([
  ["mapper", "half: Half"],
  ["mapper", "lost: Gone[]"],
  ["equals", "half: Half"],
  ["schema", "lost: Gone"],
])("%s reports %s, which it reached through another type, at its own target", (generator, field) => {
  const inner = `${INNER}export interface Inner { ${field} }\n`;
  const outer = `// @geci ${generator}\nexport interface Outer { inner: Inner }\n`;
  const unresolved = (files) =>
    project(files, STRICT)
      .refuse()
      .filter(({ code }) => code === "unresolved-type");

  const inSameFile = unresolved(inner + outer);
  expect(places(inSameFile)).toEqual(["a.ts:5:1 unresolved-type"]);
  expect(inSameFile[0].message).toContain("See a.ts:3.");

  const inOtherFile = unresolved({ "a.ts": `import type { Inner } from "./b.js";\n${outer}`, "b.ts": inner });
  expect(places(inOtherFile)).toEqual(["a.ts:3:1 unresolved-type"]);
  expect(inOtherFile[0].message).toContain("See b.ts:3.");
});
