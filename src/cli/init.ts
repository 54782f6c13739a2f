import fs from "node:fs";
import path from "node:path";
import { messageOf, toDiagnostic } from "../report/diagnostic.js";
import { findConfig } from "../run/config-file.js";
import { findSources } from "../source/find.js";
import { relativePath, resolvePath, statOf } from "../source/paths.js";
import { findPackage, readManifest } from "../source/read.js";
import type { CommonFlags } from "./flags.js";
import { paint, printResult } from "./terminal.js";

const configFor = (helpers: string): string => `import { builtIns, defineConfig } from "ts-geci";

export default defineConfig({
  generators: builtIns(),
  // What generated code shares goes into this file, once it is needed. Commit it.
  helpers: ${JSON.stringify(helpers)},
});
`;

const testFor = (config: string, isModule: boolean): string => `import { testGenerated } from "ts-geci/vitest";
import config from ${JSON.stringify(config)};

testGenerated(config);

// Loads nothing. It names the sources, so that \`vitest --changed\` runs this test after an edit to one.
${isModule ? "" : "// @ts-ignore: vitest runs this file as an ES module.\n"}(import.meta as unknown as { glob(patterns: string[]): unknown }).glob([
  "../**/*.{ts,tsx,mts,cts}",
  "!../**/*.d.{ts,mts,cts}",
]);
`;

export function init(flags: CommonFlags): number {
  const root = resolvePath(flags.root ?? ".");
  const config = resolvePath(flags.config ?? findConfig(root, root) ?? `${root}/geci.config.ts`);
  const folder = ["test", "tests"].find((name) => statOf(`${root}/${name}`)?.isDirectory()) ?? "test";
  const specifier = relativePath(`${root}/${folder}`, config)
    .replace(/ts$/, "js")
    .replace(/^(?!\.)/, "./");
  const files = [
    [config, configFor(`${sourceFolder(root)}geci-helpers.ts`)],
    [`${root}/${folder}/generated.test.ts`, testFor(specifier, readManifest(root).type === "module")],
  ] as const;
  try {
    const outcomes = files.map(([file, text]) => ({ path: relativePath(root, file), written: create(file, text) }));
    const lines = [
      ...outcomes.map(({ path: name, written }) =>
        written ? `${paint.green("created")} ${name}` : `kept ${name}, which is already there`,
      ),
      ...(findPackage(root, "vitest") ? [] : ["The test needs vitest: npm install --save-dev vitest@4"]),
      "Next: put /** @geci accessor */ on a class, and run: npx vitest run",
    ];
    console.log(flags.reporter === "json" ? JSON.stringify({ files: outcomes }, null, 2) : lines.join("\n"));
    return 0;
  } catch (error) {
    const fault = {
      code: "write-failed",
      message: `A file could not be created: ${messageOf(error)}`,
      remedy: "Check the folder's permissions.",
    };
    printResult({ changes: [], diagnostics: [toDiagnostic(fault)] }, root, [], flags);
    return 2;
  }
}

/** One of the usual names, or else the top folder with the most sources. */
function sourceFolder(root: string): string {
  const usual = ["src", "lib", "source", "app"].find((name) => statOf(`${root}/${name}`)?.isDirectory());
  if (usual !== undefined) return `${usual}/`;
  const counts = new Map<string, number>();
  for (const file of findSources(root, [], [], () => undefined).paths) {
    const name = relativePath(root, file);
    const top = name.slice(0, name.indexOf("/") + 1);
    if (!/^tests?\/|\.(?:test|spec|config)\./.test(name)) counts.set(top, (counts.get(top) ?? 0) + 1);
  }
  return [...counts].sort(([, a], [, b]) => b - a)[0]?.[0] ?? "src/";
}

function create(file: string, text: string): boolean {
  if (fs.lstatSync(file, { throwIfNoEntry: false })) return false;
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, text, { flag: "wx" });
  return true;
}
