import fs from "node:fs";
import path from "node:path";
import { messageOf, toDiagnostic } from "../report/diagnostic.js";
import { relativePath, resolvePath, statOf } from "../source/paths.js";
import { findPackage } from "../source/read.js";
import type { CommonFlags } from "./flags.js";
import { configFileFor } from "./load-config.js";
import { paint, printResult } from "./terminal.js";

const CONFIG = `import { builtIns, defineConfig } from "ts-geci";

export default defineConfig({
  generators: builtIns(),
});
`;

const testFor = (config: string): string => `import { testGenerated } from "ts-geci/vitest";
import config from ${JSON.stringify(config)};

testGenerated(config);
`;

export function init(flags: CommonFlags): number {
  const root = resolvePath(flags.root ?? ".");
  const config = configFileFor({ ...flags, root }) ?? `${root}/geci.config.ts`;
  const folder = ["test", "tests"].find((name) => statOf(`${root}/${name}`)?.isDirectory()) ?? "test";
  const specifier = relativePath(`${root}/${folder}`, config)
    .replace(/ts$/, "js")
    .replace(/^(?!\.)/, "./");
  const files = [
    [config, CONFIG],
    [`${root}/${folder}/generated.test.ts`, testFor(specifier)],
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

function create(file: string, text: string): boolean {
  if (fs.lstatSync(file, { throwIfNoEntry: false })) return false;
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, text, { flag: "wx" });
  return true;
}
