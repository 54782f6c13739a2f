import { expect, test } from "vitest";
import { accessor, Geci } from "../../src/index.js";
import { marked, project, region } from "../support/project.js";

test("failed() names the files and regions, shows a diff, and says what to do", () => {
  const geci = new Geci({ root: project(marked()).root }).register(accessor());
  expect(geci.generate({ write: false })).toBe(true);
  expect(geci.failed()).toMatch(
    /is out of date in 1 file:\s+a\.ts \(accessor\)\s+--- a\/a\.ts[^]*\n\+ {2}getN[^]*Nothing was written/,
  );
  expect(geci.generate()).toBe(true);
  expect(geci.failed()).toContain("It has been regenerated");
  expect(geci.result.changes).toMatchObject([
    { path: "a.ts", regions: [{ id: "accessor", line: 4 }], before: marked(), written: true },
  ]);
  expect([geci.generate(), geci.failed()]).toEqual([false, "Generated code is up to date."]);
});

test("a long diff is cut", () => {
  const geci = project(Object.fromEntries(Array.from({ length: 100 }, (_, n) => [`f${n}.ts`, marked()]))).geci();
  geci.generate();
  expect(geci.failed().split("\n").length).toBeLessThan(200);
  expect(geci.failed()).toMatch(/in 100 files[^]*more lines/);
});

test("one run reports every error, and writes the files that have none", () => {
  const made = project({
    "a.ts": `class A {\n${region("accessor", "x y")}}\n`,
    "b.ts": "//</editor-fold>\n",
    "c.ts": marked(),
  });
  expect(() => made.geci().generate()).toThrow(
    expect.objectContaining({
      name: "GeciError",
      message: expect.stringMatching(/found 3 errors[^]*a\.ts:2:32[^]*a\.ts:2:34[^]*b\.ts:1:1/),
      diagnostics: expect.objectContaining({ length: 3 }),
    }),
  );
  expect(made.read("c.ts")).toContain("getN");
});

test("source and ignore add to the config's", () => {
  const made = project({ "a/x.ts": marked(), "b/x.ts": marked(), "b/y.ts": marked(), "c/x.ts": marked() });
  const geci = made.geci({ source: "a" }).source("b").ignore("**/y.ts");
  geci.generate();
  expect(geci.result.changes.map(({ path }) => path)).toEqual(["a/x.ts", "b/x.ts"]);
});
