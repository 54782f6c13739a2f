import path from "node:path";
import { relativePath } from "../../../source/paths.js";
import { findPackage, readManifest } from "../../../source/read.js";
import type { Build } from "./builds.js";

/** The paths and builds that decide the text of the files that `init` creates. */
export interface InitLayout {
  readonly root: string;
  readonly config: string;
  readonly test: string;
  readonly builds: readonly Build[];
}

export const isTypeScript = (file: string): boolean => file.endsWith("ts");

const specifier = (from: string, to: string): string =>
  relativePath(path.posix.dirname(from), to).replace(/^(?!\.\.?\/)/, "./");

export function configText(file: string, helpers: string): string {
  const [imports, exports] = file.endsWith(".cjs")
    ? ['const { builtIns, defineConfig } = require("ts-geci");', "module.exports ="]
    : ['import { builtIns, defineConfig } from "ts-geci";', "export default"];
  return `${imports}

${exports} defineConfig({
  generators: builtIns(),
  // What generated code shares goes into this file, once it is needed. Commit it.
  helpers: ${JSON.stringify(helpers)},
});
`;
}

export function vitestText({ root, config, test, builds }: InitLayout): string {
  const up = specifier(test, `${root}/*`).slice(0, -1);
  const isTyped = isTypeScript(test);
  const untyped = isTyped && !isTypeScript(config) ? "// @ts-ignore: the config has no declarations.\n" : "";
  const mayObject = builds.some(({ takes, hasOnlyModules }) => takes(test) && !hasOnlyModules);
  const inCommonJs = isTyped && readManifest(root).type !== "module" && mayObject;
  const meta = isTyped ? "(import.meta as unknown as { glob(patterns: string[]): unknown })" : "import.meta";
  return `import { testGenerated } from "ts-geci/vitest";
${untyped}import config from ${JSON.stringify(specifier(test, isTyped ? config.replace(/ts$/, "js") : config))};

testGenerated(config);

// Loads nothing. It names the sources, so that \`vitest --changed\` runs this test after an edit to one.
${inCommonJs ? "// @ts-ignore: vitest runs this file as an ES module.\n" : ""}${meta}.glob([
  "${up}**/*.{ts,tsx,mts,cts}",
  "!${up}**/*.d.{ts,mts,cts}",
]);
`;
}

export function jestText({ root, config, test }: InitLayout): string {
  const isModule = readManifest(root).type === "module";
  const isTyped = isTypeScript(test);
  const hasGlobals = !isModule && (!isTyped || findPackage(root, "@types/jest"));
  const imports = [
    ...(hasGlobals ? [] : ['import { jest, test } from "@jest/globals";']),
    isTyped || isModule
      ? `import { builtIns, Geci${isTyped ? ", type Config" : ""} } from "ts-geci";`
      : 'const { builtIns, Geci } = require("ts-geci");',
    ...(isTyped ? ["\ndeclare const process: { env: { CI?: string } };"] : []),
  ];
  const [type, member] = isTypeScript(config) ? ["<{ default: Config }>", ".default"] : ["<Config>", ""];
  return `${imports.join("\n")}

// An import would draw the config into the build.
const config = jest.requireActual${isTyped ? type : ""}(${JSON.stringify(specifier(test, config))})${member};

test("generated code is up to date", async () => {
  const geci = await new Geci(config).register(...(config.generators?.length ? [] : builtIns())).load();
  // In CI it writes nothing, so that a retry cannot turn it green.
  const write = ["", "0", "false"].includes(process.env.CI ?? "");
  if (geci.generate({ write })) throw new Error(geci.failed());
}, 600_000);
`;
}
