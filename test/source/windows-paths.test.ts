// The modules that reckon with paths, with Node's own Windows rules in place of `node:path`, over a made-up disk.
import { buildSync } from "esbuild";
import { createRequire } from "node:module";
import path from "node:path";
import { expect, test } from "vitest";
import { REPOSITORY } from "../support/project.js";

const require = createRequire(import.meta.url);
const FILES = ["C:\\Work\\App\\src\\a.ts", "C:\\Work\\App\\src\\[id]\\b.ts", "C:\\Work\\App\\lib\\index.ts"];
const ENTRIES = FILES.flatMap((file) => file.split("\\").map((_, at, parts) => parts.slice(0, at + 1).join("\\")));

const resolve = (...parts) => path.win32.resolve("C:\\Work\\App", ...parts);
const entryAt = (file) => ENTRIES.find((entry) => entry.toLowerCase() === resolve(file).toLowerCase());
const WINDOWS = {
  "node:path": { ...path.win32, resolve },
  "node:fs": {
    statSync: (file) => entryAt(file) && { isFile: () => FILES.includes(entryAt(file)) },
    realpathSync: { native: (file) => entryAt(file) ?? expect.unreachable() },
  },
  "#compiler": require("@ts-morph/common"),
};

function onWindows(...modules) {
  const { outputFiles } = buildSync({
    stdin: { contents: modules.map((name) => `export * from "./src/${name}.js";`).join("\n"), resolveDir: REPOSITORY },
    bundle: true,
    write: false,
    platform: "node",
    format: "cjs",
    external: ["#compiler"],
    packages: "external",
    define: { "import.meta.url": JSON.stringify(import.meta.url) },
  });
  const module = { exports: {} };
  new Function("module", "require", outputFiles[0].text)(module, (name) => WINDOWS[name] ?? require(name));
  return module.exports;
}

const {
  ancestors,
  childPath,
  fileNamed,
  isIgnored,
  isWithin,
  parsePattern,
  realPath,
  relativePath,
  resolvePath,
  slashed,
  specifierBetween,
} = onWindows("source/paths", "source/patterns", "project/specifiers");
const ROOT = "C:/Work/App";

test.each([
  ["src\\a.ts", "C:/Work/App/src/a.ts"],
  [".\\src/..\\lib\\", "C:/Work/App/lib"],
  ["\\Other", "C:/Other"],
  ["D:\\x\\y.ts", "D:/x/y.ts"],
  ["c:\\Work\\App\\src", "C:/Work/App/src"],
  ["\\\\server\\share\\a.ts", "//server/share/a.ts"],
])("%s resolves to %s", (given, expected) => {
  expect(resolvePath(ROOT, given)).toBe(expected);
});

test("an editor's small drive letter names the same file", () => {
  expect(slashed("c:\\Work\\App\\src\\a.ts")).toBe(realPath("C:/Work/App/src/a.ts"));
  expect(isWithin(resolvePath("c:\\Work\\App"), realPath("c:/Work/App/src/a.ts"))).toBe(true);
});

test("a real path has the disk's letter case, and a missing file stands for itself", () => {
  expect(["c:/work/APP/SRC/A.ts", "C:/Work/new.ts"].map(realPath)).toEqual([`${ROOT}/src/a.ts`, "C:/Work/new.ts"]);
});

test.each([
  ["C:/Work/App/src/a.ts", "src/a.ts"],
  ["C:/Work/App/src\\a.ts", "src/a.ts"],
  ["c:/work/app/Src/a.ts", "Src/a.ts"],
  ["C:/Work/Apple/a.ts", "../Apple/a.ts"],
  ["D:/Work/App/a.ts", "D:/Work/App/a.ts"],
])("from the root, %s is %s", (file, expected) => {
  expect(relativePath(ROOT, file)).toBe(expected);
});

test("the folders above end at the drive or the share", () => {
  expect(ancestors(ROOT)).toEqual([ROOT, "C:/Work", "C:/"]);
  expect(ancestors("//server/share/app")).toEqual(["//server/share/app", "//server/share/"]);
  expect(childPath("C:/", "a.ts")).toBe("C:/a.ts");
  expect(["C:/a.ts", "D:/a.ts"].map((file) => isWithin("C:/", file))).toEqual([true, false]);
  expect(isWithin(ROOT, "C:/Work/Apple")).toBe(false);
});

test.each([
  ["src\\*.ts", [true, false, false]],
  [".\\src\\**\\*.ts", [true, true, false]],
  ["src\\[id]", [false, true, false]],
  ["c:\\Work\\App\\lib", [false, false, true]],
  ["C:\\Work\\App\\*\\index.ts", [false, false, true]],
])("the pattern %s matches %j", (text, expected) => {
  expect(FILES.map(slashed).map(parsePattern(ROOT, text).matches)).toEqual(expected);
});

test("a pattern with backslashes lets a file back in", () => {
  const ignores = ["src", "!src\\a.ts"].map((text) => parsePattern(ROOT, text));
  expect(FILES.map((file) => isIgnored(slashed(file), ignores))).toEqual([false, true, false]);
});

test("an import has forward slashes", () => {
  const disk = { hasFile: (file) => FILES.map(slashed).includes(file) };
  const index = { disk, documentAt: (file) => file === from && { fact: () => [["import", "../a"]] } };
  const [a, from, lib] = FILES.map(slashed);
  expect(fileNamed("../../lib", from, disk)).toBe(lib);
  expect([a, lib].map((to) => specifierBetween(from, to, { options: {} }, index))).toEqual(["../a", "../../lib"]);
});
