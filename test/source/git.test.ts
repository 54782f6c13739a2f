import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { findNamed, findSources } from "../../src/source/find.js";
import { project } from "../support/project.js";

const git = (cwd, ...words) =>
  execFileSync("git", ["-c", "user.name=a", "-c", "user.email=a@example.com", ...words], { cwd, stdio: "pipe" });
const tree = (...names) => project(Object.fromEntries(names.map((name) => [name, ""])), null);
const fail = (finding) => expect.unreachable(finding.message);
const found = (root, source = [], ignore = []) =>
  findSources(root, source, ignore, fail).paths.map((file) => path.relative(root, file));
const listed = (root) =>
  String(git(root, "ls-files", "-z", "--cached", "--others", "--exclude-standard"))
    .split("\0")
    .filter((name) => name.endsWith(".ts"))
    .sort();

const folder = fc.array(fc.constantFrom("a", "b", "[c] é"), { maxLength: 3 });
const file = fc.tuple(folder, fc.constantFrom("x.ts", "y.gen.ts", "X2.ts")).map((parts) => parts.flat().join("/"));
const segment = fc.constantFrom("a", "a", "b", "\\[c] é", "*", "**", "[ab]", "?", "x.ts", "*.ts", "*.gen.ts", "x2.ts");
const pattern = fc
  .tuple(
    fc.constantFrom("", "!"),
    fc.constantFrom("", "", "/"),
    fc.array(segment, { minLength: 1, maxLength: 2 }),
    fc.constantFrom("", "", "/"),
  )
  .map(([sign, start, segments, end]) => sign + start + segments.join("/") + end);
const patterns = fc.array(pattern, { maxLength: 4 }).map((lines) => lines.join("\n"));
const layout = fc.record({
  files: fc.array(file, { minLength: 15, maxLength: 30 }),
  ignores: fc.array(
    fc.tuple(
      folder.map((names) => names.slice(1)),
      patterns,
    ),
    { minLength: 2, maxLength: 5 },
  ),
  exclude: patterns,
  tracked: fc.nat(4),
  nested: fc.option(fc.constantFrom("b", "a/b"), { freq: 2 }),
});

test("in random trees, the sources are what git lists", () => {
  const check = ({ files, ignores, exclude, tracked, nested }) => {
    const made = tree(...files);
    git(made.root, "init", "--template=");
    made.write(".git/info/exclude", exclude);
    for (const [names, text] of ignores) made.write([...names, ".gitignore"].join("/"), text);
    git(made.root, "update-index", "--add", "--", ...files.slice(0, tracked));
    if (nested) git(made.root, "init", "--template=", nested);
    expect(found(made.root)).toEqual(listed(made.root));
  };
  fc.assert(fc.property(layout, check), { seed: 12, numRuns: 60, endOnFailure: true });
});

test("a worktree is left out of its repository, and shares its exclude file", () => {
  const made = tree("a.ts");
  git(made.root, "init");
  git(made.root, "add", ".");
  git(made.root, "commit", "--no-gpg-sign", "-m", "a");
  git(made.root, "worktree", "add", "side");
  made.write(".git/info/exclude", "*.ts");
  made.write("side/new.ts", "");
  vi.stubEnv("GIT_INDEX_FILE", "elsewhere");
  expect([found(made.root), found(made.path("side")), found(made.root, ["side"])]).toEqual([
    ["a.ts"],
    ["a.ts"],
    ["side/a.ts"],
  ]);
});

test("the patterns hold with no repository, and with no git program", () => {
  const made = tree("build/a.ts", "src/build/b.ts", "src/build/c.gen.ts", "src/own.ts");
  made.write(".gitignore", "build\n*.gen.ts");
  made.write("src/.gitignore", "!build");
  expect(found(made.root)).toEqual(["src/build/b.ts", "src/own.ts"]);
  git(made.root, "init");
  made.write(".git/info/exclude", "own.ts");
  vi.stubEnv("PATH", made.path("empty"));
  expect(found(made.root)).toEqual(["src/build/b.ts"]);
});

test.each(["out", "out/", "out/*", "out/**", "*"])("a folder that %j hides is read when it is named", (text) => {
  const made = tree("out/a.ts", "out/deep/b.ts");
  made.write(".gitignore", text);
  expect([found(made.root), found(made.root, ["out"]), found(made.root, ["out/deep"])]).toEqual([
    [],
    ["out/a.ts", "out/deep/b.ts"],
    ["out/deep/b.ts"],
  ]);
});

test.each([
  [[], ["**/*.test.ts", "!keep.test.ts"], ["a.ts", "keep.test.ts", "old/b.ts"]],
  [[], ["old", "!**/b.ts"], ["a.ts", "keep.test.ts", "old/b.ts"]],
  [[], ["!old/b.ts", "old"], ["a.ts", "keep.test.ts"]],
  [[".", "!old", "old/b.ts"], [], ["a.ts", "keep.test.ts", "old/b.ts"]],
  [["!**/*.test.ts", "."], [], ["a.ts", "old/b.ts"]],
])("source %j with ignore %j picks %j", (source, ignore, expected) => {
  expect(found(tree("a.ts", "keep.test.ts", "old/b.ts", "old/c.test.ts").root, source, ignore)).toEqual(expected);
});

test("a file has one path, whichever way it is reached", () => {
  const made = tree("real/a.ts");
  for (const link of ["one", "two"]) fs.symlinkSync("real", made.path(link));
  expect([found(made.root, ["two", "one"]), found(made.root, ["one", "real"])]).toEqual([["one/a.ts"], ["real/a.ts"]]);
  expect(findNamed(made.root, ["two/a.ts"], findSources(made.root, [], [], fail).paths, [], [], fail).paths).toEqual([
    made.path("real/a.ts"),
  ]);
});
