// Builds into an empty dist, so that no deleted module is ever packed. Arguments go to the compiler.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";

fs.rmSync("dist", { recursive: true, force: true });
try {
  execFileSync(
    process.execPath,
    [createRequire(import.meta.url).resolve("typescript/bin/tsc"), ...process.argv.slice(2)],
    { stdio: "inherit" },
  );
} catch {
  process.exit(1);
}
await import("./bundle.js");
