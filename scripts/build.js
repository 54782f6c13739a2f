// Builds into an empty dist, so that no deleted module is ever packed. With --if-changed, only if dist is of other sources.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import { createRequire } from "node:module";

const STAMP = "dist/built-from";

const inputs = ["src", "generators", "scripts"]
  .flatMap((folder) => fs.readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name}`))
  .filter((file) => /\.[jt]s$/.test(file))
  .concat("package.json", "package-lock.json", "tsconfig.json")
  .filter((file) => fs.existsSync(file))
  .sort();
const hash = createHash("sha256");
for (const file of inputs) hash.update(`${file}\0`).update(fs.readFileSync(file));
const digest = hash.digest("hex");

if (process.argv.includes("--if-changed") && fs.existsSync(STAMP) && fs.readFileSync(STAMP, "utf8") === digest)
  process.exit();

fs.rmSync("dist", { recursive: true, force: true });
try {
  execFileSync(process.execPath, [createRequire(import.meta.url).resolve("typescript/bin/tsc")], { stdio: "inherit" });
} catch {
  process.exit(1);
}
await import("./bundle.js");
fs.writeFileSync(STAMP, digest);
