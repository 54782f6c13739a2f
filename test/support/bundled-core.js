// Has the tests' imports of the source give the bundled core, which is what users run. As separate modules under
// vitest it is far slower, and a second copy would be warmed up for the tests of the command line.
import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";
import path from "node:path";

const REPOSITORY = path.resolve(import.meta.dirname, "../..");
const CORE = path.join(REPOSITORY, "dist/core.cjs");

export function bundledCore() {
  // So that no test sees code older than the source.
  execFileSync(process.execPath, ["scripts/bundle.js"], { cwd: REPOSITORY, stdio: "inherit" });
  const core = createRequire(import.meta.url)(CORE);
  return {
    name: "bundled-core",
    enforce: "pre",
    load(file) {
      const name = path
        .relative(REPOSITORY, file)
        .replaceAll("\\", "/")
        .replace(/^dist\/|\.[jt]s$/g, "");
      if (typeof core[name] !== "function") return undefined;
      const module = `createRequire(import.meta.url)(${JSON.stringify(CORE)})[${JSON.stringify(name)}]()`;
      const names = Object.keys(core[name]());
      return `import { createRequire } from "node:module";\nexport const { ${names.join(", ")} } = ${module};`;
    },
  };
}
