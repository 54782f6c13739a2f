import childProcess from "node:child_process";
import fs from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { defineGenerator } from "../../src/index.js";
import { marked, places, project, region } from "../support/project.js";

const entries = (made) => fs.readdirSync(made.root).sort();

test.each(["writeFileSync", "renameSync"])("a failing %s leaves the file whole, and nothing beside it", (call) => {
  const made = project(marked());
  const before = entries(made);
  const { writeFileSync } = fs;
  vi.spyOn(fs, call).mockImplementation((file) => {
    writeFileSync(file, "half");
    throw new Error("ENOSPC: no space left on device");
  });
  expect(made.refuse()).toMatchObject([
    { path: "a.ts", code: "write-failed", message: expect.stringContaining("no space") },
  ]);
  expect(entries(made)).toEqual(before);
});

test.skipIf(process.platform === "win32")("a read-only folder is an error, and the other folders are written", () => {
  const made = project({ "fixed/a.ts": marked(), "b.ts": marked(), "warm/c.ts": marked() }).generate({
    source: "warm",
  });
  for (const [name, mode] of [
    [".", 0o777],
    ["b.ts", 0o666],
    ["fixed/a.ts", 0o666],
    ["fixed", 0o555],
  ])
    fs.chmodSync(made.path(name), mode);
  onTestFinished(() => fs.chmodSync(made.path("fixed"), 0o755));
  const geci = made.geci();
  // Root may write anywhere.
  const isRoot = process.geteuid() === 0;
  if (isRoot) process.seteuid(65534);
  try {
    expect(() => geci.generate()).toThrow("permission");
  } finally {
    if (isRoot) process.seteuid(0);
  }
  expect([places(geci.result.diagnostics), made.read("fixed/a.ts")]).toEqual([
    ["fixed/a.ts:1:1 write-failed"],
    marked(),
  ]);
  expect(made.read("b.ts")).toContain("getN");
});

test("loops of links are passed over, also where the checker looks for files, and one that is named is an error", () => {
  const made = project({ "src/a.ts": "// @geci equals\nexport class A { n = [1]; }\n" }, null);
  for (const [target, link] of [
    ["..", "src/up"],
    ["two.ts", "one.ts"],
    ["one.ts", "two.ts"],
    ["gone", "dangling.ts"],
  ])
    fs.symlinkSync(target, made.path(link));
  expect(places(made.refuse({ source: "one.ts" }))).toEqual(["no-sources"]);
  expect(made.generate().read("src/a.ts")).toContain("hashCode");
});

test("a file that vanishes during the run is an error, and does not come back", () => {
  const made = project({ "a.ts": region("remover", "", ""), "b.ts": region("remover", "", "") });
  const remover = defineGenerator({
    name: "remover",
    generate: () => (fs.rmSync(made.path("a.ts"), { force: true }), "export {};"),
  });
  expect(() => made.geci({ generators: [remover()] }).generate()).toThrow(
    /a\.ts:1:1 {2}error {2}write-failed\s+This file was deleted/,
  );
  expect([fs.existsSync(made.path("a.ts")), made.read("b.ts").includes("export")]).toEqual([false, true]);
});

test.each([
  ["crashes", 'process.kill(process.pid, "SIGKILL");', "SIGKILL"],
  ["exits without an answer", "process.exit(0);", "no answer"],
  ["throws", 'throw new Error("bad plugin");', "bad plugin"],
  ["hangs", "for (;;);", "No answer in"],
])("a formatter that %s is an error, and nothing is written", (_, config, words) => {
  const { spawnSync } = childProcess;
  vi.spyOn(childProcess, "spawnSync").mockImplementation((command, args, options) =>
    spawnSync(command, args, {
      ...options,
      timeout: config.startsWith("for") ? Math.min(options.timeout, 1000) : options.timeout,
    }),
  );
  const errors = project({ "a.ts": marked(), "prettier.config.js": config }).install("prettier").refuse();
  expect(errors).toMatchObject([{ path: "a.ts", code: "formatter-failed", message: expect.stringContaining(words) }]);
});
