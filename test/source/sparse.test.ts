import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { expect, test } from "vitest";
import { marked, project, region } from "../support/project.js";

const CONFIG = { helpers: "src/geci-helpers.ts" };
const mapped = (name, type) => `/** @geci mapper */\nexport interface ${name} {\n  value: ${type};\n}\n`;
const git = ({ root }, ...words) =>
  execFileSync("git", ["-c", "user.name=a", "-c", "user.email=a@example.com", ...words], { cwd: root, stdio: "pipe" });

/** Generated and committed whole, and then checked out without src/far. */
function sparse(files) {
  const made = project(files).generate(CONFIG);
  git(made, "init");
  git(made, "add", ".");
  git(made, "commit", "--message", "All");
  git(made, "sparse-checkout", "set", "src/near");
  expect(fs.existsSync(made.path("src/far"))).toBe(false);
  return made;
}

test("helpers that only absent files call are kept, until those files are really gone", () => {
  const made = sparse({ "src/near/a.ts": mapped("A", "string"), "src/far/b.ts": mapped("B", "Date") });
  expect(made.geci(CONFIG).generate()).toBe(false);

  made.write("src/near/c.ts", mapped("C", "boolean"));
  expect(made.generate(CONFIG).read(CONFIG.helpers)).toMatch(/^(?=[^]*readDate)(?=[^]*readBoolean)/);

  git(made, "sparse-checkout", "disable");
  fs.rmSync(made.path("src/far"), { recursive: true });
  expect(made.generate(CONFIG).read(CONFIG.helpers)).not.toContain("readDate");
});

test("a barrel over absent files is refused, and one beside them is not", () => {
  const barrel = region("barrel", "", "");
  const made = sparse({
    "src/index.ts": barrel,
    "src/near/index.ts": barrel,
    "src/near/a.ts": marked("A"),
    "src/far/index.ts": "export const far = 1;\n",
  });
  const before = made.read("src/index.ts");
  const geci = made.geci(CONFIG);
  expect(() => geci.generate()).toThrow("src/far/index.ts");
  expect(geci.result.diagnostics).toMatchObject([{ code: "missing-file", path: "src/index.ts" }]);
  expect(made.read("src/index.ts")).toBe(before);
  expect(made.geci({ ...CONFIG, source: ["src/near"] }).generate()).toBe(false);
});
