import { execFile } from "node:child_process";
import fs from "node:fs";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { accessor, defineGenerator } from "../../src/index.js";
import { marked, places, project, region } from "../support/project.js";

const SOURCE = `// café €\n${marked()}`;
const utf16be = (text) => Buffer.from(text, "utf16le").swap16();

test.each([
  ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
  ["CR", (text) => text.replaceAll("\n", "\r")],
  ["mixed line ends", (text) => text.replace("\n", "\r\n").replace(/\n$/, "\r\n")],
  ["a BOM", (text) => `\uFEFF${text}`],
  ["UTF-16LE", (text) => Buffer.from(`\uFEFF${text}`, "utf16le")],
  ["UTF-16BE", (text) => utf16be(`\uFEFF${text}`)],
  ["UTF-16 with no BOM", utf16be],
  ["Windows-1252", (text) => Buffer.from(text.replace("€", "\x80\x81\x9d"), "latin1")],
  ["tabs", (text) => text.replaceAll("  ", "\t")],
  ["no semicolons", (text) => text.replaceAll(";", "")],
  ["no final newline", (text) => text.trimEnd()],
  ["a shebang", (text) => `#!/usr/bin/env node\n${text}`],
])("a file saved with %s gets the same code, saved the same way", (_, save) => {
  const expected = Buffer.from(save(project(SOURCE).generate().read()));
  expect(
    project(Buffer.from(save(SOURCE)))
      .generate()
      .bytes(),
  ).toEqual(expected);
});

test("a character that the file's encoding lacks is an error", () => {
  const generators = [defineGenerator({ name: "accessor", generate: () => 'a = "→";' })()];
  expect(places(project(Buffer.from(`// \xe9\n${marked()}`, "latin1")).refuse({ generators }))).toEqual([
    "a.ts:1:1 encoding",
  ]);
});

function staleIn(files, config = {}, prepare = () => {}) {
  const made = project(Object.fromEntries(files.map((name) => [name, marked()])));
  prepare(made);
  const geci = made.geci(config);
  geci.generate({ write: false });
  return geci.result.changes.map(({ path }) => path);
}

test("the default sources are the TypeScript files that git would keep", () => {
  const kept = [".config/a.ts", "a.cts", "a.mts", "a.tsx", "app/[id] (é)/a.ts", "lib/keep.gen.ts"];
  const left = ["a.d.ts", "a.d.mts", "a.js", "node_modules/p/a.ts", "dist/a.ts", "x.gen.ts", "lib/local.ts"];
  const ignoring = (made) => {
    made.write(".gitignore", "dist/\r\n*.gen.ts\r\n");
    made.write("lib/.gitignore", "!keep.gen.ts\n/local.ts\n");
  };
  expect(staleIn([...kept, ...left], {}, ignoring)).toEqual(kept);
  expect(staleIn(left, { source: ["dist", "x.gen.ts"] }, ignoring)).toEqual(["dist/a.ts", "x.gen.ts"]);
});

test.each([
  [{ source: "app/[id]" }, ["app/[id]/a.ts"]],
  [{ source: "app/[id]/*.ts" }, ["app/[id]/a.ts"]],
  [{ source: ["./src/**/*.ts", "!**/*.test.ts"] }, ["src/a.ts", "src/old/a.ts"]],
  [{ source: "{app,src}/*", ignore: ["src/old", "**/*.test.ts", "app/[id]"] }, ["app/i/a.ts", "src/a.ts"]],
])("%j picks %j", (config, expected) => {
  expect(staleIn(["app/[id]/a.ts", "app/i/a.ts", "src/a.ts", "src/a.test.ts", "src/old/a.ts"], config)).toEqual(
    expected,
  );
});

test("finding nothing is an error, unless it is allowed", () => {
  expect(places(project({}).refuse())).toEqual(["no-sources"]);
  expect(places(project("class A {}").refuse())).toEqual(["no-regions"]);
  expect(places(project(marked()).refuse({ generators: [] }))).toEqual(["no-regions"]);
  expect(() => project(marked()).geci().source("a.ts", "scr").generate()).toThrow('"scr"');
  expect(project({}).geci({ allowEmpty: true }).generate()).toBe(false);
});

test("a write keeps the mode, goes through links, skips current files and leaves nothing behind", () => {
  const made = project({ "shared/a.ts": marked(), "src/b.ts": marked("B") }).generate({ source: "src" });
  fs.chmodSync(made.path("shared/a.ts"), 0o751);
  fs.symlinkSync("../shared/a.ts", made.path("src/link.ts"));
  fs.symlinkSync(".", made.path("src/loop"));
  fs.symlinkSync("self.ts", made.path("src/self.ts"));
  const { ino } = fs.statSync(made.path("src/b.ts"));
  made.generate({ source: "src" });
  expect(made.read("shared/a.ts")).toContain("getN");
  expect(fs.lstatSync(made.path("src/link.ts")).isSymbolicLink()).toBe(true);
  expect([fs.statSync(made.path("shared/a.ts")).mode & 0o777, fs.statSync(made.path("src/b.ts")).ino]).toEqual([
    0o751,
    ino,
  ]);
  expect(fs.readdirSync(made.path("shared"))).toEqual(["a.ts"]);
});

test("a read-only file is an error, and the others are written", () => {
  const made = project({ "a.ts": marked(), "b.ts": marked("B") });
  fs.chmodSync(made.path("a.ts"), 0o444);
  expect(() => made.geci().generate()).toThrow("a.ts:1:1  error  read-only");
  expect([made.read(), made.read("b.ts").includes("getN")]).toEqual([marked(), true]);
});

test("a file saved during the run is read again, not overwritten", () => {
  const made = project(marked());
  const saves = [marked().replace("\n\n", "\n  private added: number = 2;\n\n")];
  const format = (text) => {
    for (const saved of saves.splice(0)) made.write("a.ts", saved);
    return text;
  };
  expect(made.generate({ generators: [accessor()], format }).read()).toContain("getAdded");
});

test("processes that fill different regions of one file at once lose nothing", async () => {
  const names = ["one", "two", "three", "four"];
  const made = project(`export class A {\n${names.map((name) => region(name)).join("")}}\n`).install("ts-geci");
  // Each waits in its generator until all have read the file.
  made.write(
    "run.mjs",
    `import fs from "node:fs";
     import { Geci, defineGenerator } from "ts-geci";
     const name = process.argv[2];
     const generate = () => {
       fs.writeFileSync(name + ".ready", "");
       const deadline = Date.now() + 60000;
       while (fs.readdirSync(".").filter((file) => file.endsWith(".ready")).length < ${names.length} && Date.now() < deadline);
       return name + " = 1;";
     };
     new Geci().register(defineGenerator({ name, generate })()).generate();`,
  );
  await Promise.all(names.map((name) => promisify(execFile)(process.execPath, ["run.mjs", name], { cwd: made.root })));
  expect(made.read().match(/\w+(?= = 1)/g)).toEqual(names);
});
