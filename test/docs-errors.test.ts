// Runs the example of each entry in errors.md and warnings.md through the command line.
import fs from "node:fs";
import { expect, test } from "vitest";
import { command } from "./support/command.js";
import { STRICT } from "./support/compiler.js";
import { project, REPOSITORY } from "./support/project.js";

/** No text of a source file draws these: they take permissions, a full disk, a lock, or bytes that a page cannot show. */
const DESCRIBED_IN_WORDS = ["binary-file", "encoding", "future-lock", "read-only", "unreadable", "write-failed"];

const entries = ["error", "warning"].flatMap((severity) =>
  [
    ...fs
      .readFileSync(`${REPOSITORY}/docs/reference/${severity}s.md`, "utf8")
      .matchAll(/^### (.+)\n([^]*?)(?=^##|(?![^]))/gm),
  ].map(([, code, text]) => ({ code, severity, text })),
);
const hasExample = ({ text }) => text.includes("```");

/** The files of an entry's example, by the rules at the top of errors.md. */
function filesOf(text) {
  const files = {};
  for (const [, name = "a.ts", content] of text.matchAll(/(?:^In `(.+)`:\n\n)?^```\w+\n([^]*?)^```$/gm)) {
    if (!content.startsWith("defineGenerator(")) files[name] = content;
    else
      files["geci.config.ts"] = `import { defineGenerator } from "ts-geci";
        const demo = ${content}
        export default { generators: [demo()] };`;
  }
  const source = /with `(.+)` in `source`/.exec(text)?.[1];
  if (source) files["geci.config.ts"] = `export default { source: "${source}" };`;
  return { "a.ts": "export {};\n", ...files };
}

test.each(entries.filter(hasExample))("the example of $code draws that $severity", async ({ code, severity, text }) => {
  const made = project(filesOf(text), STRICT).install("ts-geci");
  const name = code === "not-adopted" ? "adopt" : "generate";
  const { stdout } = await command(made, [name, "--reporter", "json"]);
  const reported = JSON.parse(stdout).diagnostics;
  expect(reported).toContainEqual(expect.objectContaining({ code, severity }));
  const unexplained = reported.filter((other) => other.code !== code && !text.includes(`\`${other.code}\``));
  expect(unexplained).toEqual([]);
});

test("every entry has a remedy, and all but the listed ones have an example", () => {
  const codesOf = (some) => some.map(({ code }) => code).sort();
  expect(codesOf(entries.filter(({ text }) => !text.includes("**Remedy:** ")))).toEqual([]);
  expect(codesOf(entries.filter((entry) => !hasExample(entry)))).toEqual(DESCRIBED_IN_WORDS);
});

test("every code in the source has one entry, and there is no other entry", () => {
  const source = ["src", "generators"]
    .flatMap((folder) =>
      fs
        .readdirSync(`${REPOSITORY}/${folder}`, { recursive: true })
        .filter((name) => name.endsWith(".ts"))
        .map((name) => fs.readFileSync(`${REPOSITORY}/${folder}/${name}`, "utf8")),
    )
    .join("\n");
  const codes = source.matchAll(/(?:\bcode(?::| =) |(?:new TextError|\brefuse)\(\s*)"([a-z-]+)"(?! })/g);
  const known = new Set([...codes].map(([, code]) => code));
  expect(known.size).toBeGreaterThan(20);
  expect(entries.map(({ code }) => code).sort()).toEqual([...known].sort());
});
