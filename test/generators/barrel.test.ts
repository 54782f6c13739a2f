import { expect, test } from "vitest";
import { project, region } from "../support/project.js";

const barrel = (attributes = "") => region("barrel", attributes, "");

test("re-exports modules and nested barrels in one run, and leaves out the rest", () => {
  const made = project({
    "s/index.ts": barrel(' exclude="*.{internal,old}.ts"'),
    "s/b.ts": "export const b = 1;",
    "s/b-c.ts": 'export { b } from "./b.js";\nexport type C = 1;',
    "s/a/index.ts": barrel(),
    "s/a/deep.ts": "export const deep = 1;",
    "s/no-index/x.ts": "export const x = 1;",
    "s/effect.ts": "export {};",
    "s/types.d.ts": "export type D = 1;",
    ...Object.fromEntries(["test", "stories", "old"].map((kind) => [`s/b.${kind}.ts`, "export const b = 2;"])),
  }).generate();
  expect(made.read("s/index.ts").match(/\.\/[^"]+/g)).toEqual(["./a/index.js", "./b.js", "./b-c.js"]);
  made.run('import * as s from "./s/index.js";\nexpect(Object.keys(s).sort()).toEqual(["b", "deep"]);');
});

test("one name in two modules is an error, unless one is left out", () => {
  const files = {
    "a.ts": "export const n = 1;",
    "b/index.ts": 'export * from "./n.js";',
    "b/n.ts": "export type n = 2;",
  };
  expect(project({ ...files, "index.ts": barrel() }).refuse()).toMatchObject([
    { code: "name-clash", path: "index.ts", message: 'Both a.ts and b/index.ts export "n".' },
  ]);
  const made = project({ ...files, "index.ts": barrel(' include="b"') }).generate({ source: "index.ts" });
  expect(made.read("index.ts").match(/\.\/[^"]+/g)).toEqual(["./b/index.js"]);
});

test("old content does not choose the style of specifiers", () => {
  const made = project({ "a.ts": "export const n = 1;", "index.ts": barrel() }, { module: "preserve" }).generate();
  const fresh = made.read("index.ts");
  made.write(
    "index.ts",
    fresh.replace(/".\/a.*"/, (old) => (old.includes(".js") ? '"./a"' : '"./a.js"')),
  );
  expect(made.generate().read("index.ts")).toBe(fresh);
});
