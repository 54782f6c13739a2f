// Times whole processes on a large project.
import assert from "node:assert/strict";
import { execSync, spawn, spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { fileName, geciRegions, PEER_REGION, sampleProject } from "./sample-project.js";
import { median } from "./support.js";

const ROUNDS = 5;
const MAIN = path.resolve(import.meta.dirname, "../dist/src/cli/main.js");
const PEER = path.join(import.meta.dirname, "peer");

function timed(root, args) {
  const start = performance.now();
  const preload = ["--require", path.join(import.meta.dirname, "peak-memory.cjs")];
  const { status, output } = spawnSync(process.execPath, [...preload, ...args], {
    cwd: root,
    encoding: "utf8",
    stdio: ["ignore", "pipe", "pipe", "pipe"],
    maxBuffer: Infinity,
  });
  assert.equal(status, 0, output.join("\n"));
  return { seconds: (performance.now() - start) / 1000, mebibytes: Number(output[3]) / 1024 };
}

/** Fills the regions, and gives the check that they are current. */
function ours(options) {
  const root = sampleProject(options);
  timed(root, [MAIN, "generate"]);
  return { root, args: [MAIN, "check"] };
}

function peer() {
  if (!fs.existsSync(path.join(PEER, "node_modules")))
    execSync("npm ci --ignore-scripts", { cwd: PEER, stdio: "ignore" });
  const config = `module.exports = [{
    files: ["**/*.ts"],
    languageOptions: { parser: require("@typescript-eslint/parser") },
    plugins: { codegen: require("eslint-plugin-codegen") },
    rules: { "codegen/codegen": "error" },
  }];`;
  const root = sampleProject({
    region: PEER_REGION,
    extra: { "eslint.config.cjs": config, "accessors.cjs": fs.readFileSync(path.join(PEER, "accessors.cjs")) },
  });
  fs.symlinkSync(path.join(PEER, "node_modules"), path.join(root, "node_modules"), "junction");
  const args = [path.join(PEER, "node_modules/eslint/bin/eslint.js"), "src"];
  timed(root, [...args, "--fix"]);
  timed(root, [...args, "--cache", "--cache-location", "kept-cache"]);
  assert.match(fs.readFileSync(path.join(root, fileName(10)), "utf8"), /setField9\(value: Date\)/);
  return { cold: { root, args }, cached: { root, args: [...args, "--cache", "--cache-location", "kept-cache"] } };
}

/** The contenders take turns, so that noise falls on all. */
function compare(title, contenders) {
  const runs = Object.values(contenders).map(() => []);
  for (let round = 0; round < ROUNDS; round++)
    Object.values(contenders).forEach(({ root, args }, index) => runs[index].push(timed(root, args)));
  console.log(`\n${title}`);
  for (const [index, name] of Object.keys(contenders).entries()) {
    const [seconds, mebibytes] = ["seconds", "mebibytes"].map((key) => median(runs[index].map((run) => run[key])));
    console.log(`  ${name.padEnd(44)}${seconds.toFixed(2).padStart(7)} s${mebibytes.toFixed(0).padStart(7)} MiB`);
  }
}

async function watchLatency(root) {
  const watcher = spawn(process.execPath, [MAIN, "watch"], { cwd: root });
  await new Promise((resolve) => watcher.stdout.on("data", (data) => String(data).includes("Watching") && resolve()));
  const times = [];
  for (let save = 1; save <= 15; save++) {
    await setTimeout(400);
    const file = path.join(root, fileName(save * 10));
    const start = performance.now();
    fs.writeFileSync(file, fs.readFileSync(file, "utf8").replace("private field9", "private renamed"));
    while (!fs.readFileSync(file, "utf8").includes("getRenamed")) await setTimeout(2);
    times.push(performance.now() - start);
  }
  watcher.kill();
  return `${median(times).toFixed(0)} ms (slowest ${Math.max(...times).toFixed(0)} ms)`;
}

const READ_ALL =
  'for (const name of fs.readdirSync("src", { recursive: true })) if (name.endsWith(".ts")) fs.readFileSync(`src/${name}`, "utf8");';

const REGISTRY = {
  tag: "/** @geci accessor */\n",
  extra: {
    "src/all.ts": `export const all = [\n${geciRegions("registry")}];\n`,
    "geci.config.mjs": `import { builtIns, defineGenerator } from "${pathToFileURL(path.join(MAIN, "../../index.js"))}";
      const generate = ({ declarations, importValue }) =>
        declarations({ tagged: "accessor" }).map((found) => importValue(found) + ",");
      export default { generators: [...builtIns(), defineGenerator({ name: "registry", generate })()] };`,
  },
};

const [plain, inferred, { cold, cached }] = [ours(), ours({ inferred: true }), peer()];
compare("Checking 2,000 files, one in ten with a region over ten fields", {
  "Node reading every file": { root: plain.root, args: ["--eval", READ_ALL] },
  "eslint-plugin-codegen": cold,
  "eslint-plugin-codegen with --cache": cached,
  "ts-geci check": plain,
  "ts-geci check, a registry of the 200": ours(REGISTRY),
  "ts-geci check, inferred types": inferred,
  "ts-geci check, builder, equals and mapper": ours({ region: geciRegions("builder", "equals", "mapper") }),
  "ts-geci --help": { root: plain.root, args: [MAIN, "--help"] },
});
compare("Growth", {
  "20,000 files": ours({ files: 20_000 }),
  "20 classes of 100 fields": ours({ files: 200, fields: 100 }),
  "20 classes of 1,000 fields": ours({ files: 200, fields: 1000 }),
});
console.log(`\nwatch, from save to written: ${await watchLatency(plain.root)}`);
console.log(`the same with inferred types: ${await watchLatency(inferred.root)}`);
