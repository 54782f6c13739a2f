// Times whole processes on a large project. `project:watch` runs one of the PARTS at the end.
import assert from "node:assert/strict";
import { execSync, spawn, spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { fileName, filledProject, geciRegions, PEER_REGION, sampleProject } from "./sample-project.js";
import { median } from "./support.js";

const ROUNDS = 5;
const MAIN = path.resolve(import.meta.dirname, "../dist/src/hosts/cli/main.js");
const PEER = path.join(import.meta.dirname, "peer");

function timed(root, args) {
  const start = performance.now();
  const preload = ["--require", path.join(import.meta.dirname, "usage.cjs")];
  const { status, output } = spawnSync(process.execPath, [...preload, ...args], {
    cwd: root,
    encoding: "utf8",
    stdio: ["ignore", "pipe", "pipe", "pipe"],
    maxBuffer: Infinity,
  });
  const seconds = (performance.now() - start) / 1000;
  assert.equal(status, 0, output.join("\n"));
  const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(output[3]);
  return { seconds, cpu: (userCPUTime + systemCPUTime) / 1e6, mebibytes: maxRSS / 1024 };
}

const generate = (root) => timed(root, [MAIN, "generate", "--no-cache"]);

function generateAndFormat(root) {
  generate(root);
  timed(root, [path.resolve(import.meta.dirname, "../node_modules/prettier/bin/prettier.cjs"), "--write", "src"]);
}

/** A project whose regions are current, and the check of that. */
const uncached = (options) => ({ root: filledProject(options, generate), args: [MAIN, "check", "--no-cache"] });

function cached(options) {
  const check = { root: filledProject(options, generate), args: [MAIN, "check"] };
  fs.mkdirSync(path.join(check.root, "node_modules"));
  timed(check.root, check.args);
  return check;
}

/** Before each run, another marked file changes in a way that leaves its regions current. */
const afterEdit = (check) => ({
  ...check,
  before(round) {
    const file = path.join(check.root, fileName(1010 + 10 * round));
    fs.writeFileSync(file, fs.readFileSync(file, "utf8").replace("value > 0", "value > 10"));
  },
});

const withEmptyCache = (check) => ({
  ...check,
  before: () => fs.rmSync(path.join(check.root, "node_modules/.cache"), { recursive: true }),
});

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

/** The contenders take turns, so that noise falls on all. Gives their medians, in order. */
function compare(title, contenders, rounds = ROUNDS) {
  const runs = Object.values(contenders).map(() => []);
  for (let round = 0; round < rounds; round++)
    Object.values(contenders).forEach(({ root, args, before }, index) => {
      before?.(round);
      runs[index].push(timed(root, args));
    });
  console.log(`\n${title}`);
  return Object.keys(contenders).map((name, index) => {
    const middle = (key) => median(runs[index].map((run) => run[key]));
    const [seconds, cpu, mebibytes] = ["seconds", "cpu", "mebibytes"].map(middle);
    const shown = (value, digits) => value.toFixed(digits).padStart(7);
    console.log(`  ${name.padEnd(50)}${shown(seconds, 2)} s${shown(cpu, 2)} s of CPU${shown(mebibytes, 0)} MiB`);
    return { seconds, mebibytes };
  });
}

const ratio = (what, a, b, aim) => console.log(`  ${what.padEnd(50)}${(a / b).toFixed(2).padStart(7)} times (${aim})`);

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

const HEAVY = { region: geciRegions("builder", "equals", "mapper") };

let peerChecks;

const PARTS = {
  cold() {
    const [theirs, plain, heavy] = compare("Checking 2,000 files, one in ten with a region over ten fields; no cache", {
      "eslint-plugin-codegen": (peerChecks ??= peer()).cold,
      "ts-geci, accessors": uncached(),
      "ts-geci, builder, equals and mapper": uncached(HEAVY),
    });
    ratio("The peer against accessors", theirs.seconds, plain.seconds, "aim: 10 or more");
    ratio("The peer against builder, equals and mapper", theirs.seconds, heavy.seconds, "aim: 3 or more");
  },

  cached() {
    const heavy = cached(HEAVY);
    const [theirs, edited, reading, unchanged] = compare("Builder, equals and mapper, with the cache", {
      "eslint-plugin-codegen --cache, one file edited": afterEdit((peerChecks ??= peer()).cached),
      "ts-geci, one marked file edited": afterEdit(heavy),
      "Node reading every file": { root: heavy.root, args: ["--eval", READ_ALL] },
      "ts-geci, nothing changed": heavy,
      "ts-geci, filling an empty cache": withEmptyCache(cached(HEAVY)),
    });
    ratio("The peer against ts-geci, after an edit", theirs.seconds, edited.seconds, "aim: 1.5 or more");
    ratio("Nothing changed against reading every file", unchanged.seconds, reading.seconds, "aim: 2.5 or less");
  },

  kinds() {
    const [plain, registry] = [uncached(), uncached(REGISTRY)];
    generate(registry.root);
    const [alone, listed] = compare("Other kinds of project; no cache", {
      accessors: plain,
      "with a registry of the 200": registry,
      "builder, equals and mapper, after Prettier": { ...plain, root: filledProject(HEAVY, generateAndFormat) },
      "with inferred types": uncached({ inferred: true }),
      "20 classes of 1,000 fields, in 200 files": uncached({ files: 200, fields: 1000 }),
      "ts-geci --help": { root: plain.root, args: [MAIN, "--help"] },
    });
    ratio("The registry against accessors alone", listed.seconds, alone.seconds, "aim: 1.3 or less");
  },

  growth() {
    for (const [name, options] of Object.entries({ Accessors: {}, "Builder, equals and mapper": HEAVY })) {
      const sizes = { "2,000 files": uncached(options), "20,000 files": uncached({ ...options, files: 20_000 }) };
      const [small, large] = compare(`${name}; no cache, one run each`, sizes, 1);
      ratio("Time", large.seconds, small.seconds, "aim: 10 or less");
      ratio("Memory", large.mebibytes, small.mebibytes, "aim: 10 or less");
    }
  },

  async watch() {
    console.log("\nwatch, from save to written (aim: 50 ms or less)");
    console.log(`  written types: ${await watchLatency(uncached().root)}`);
    console.log(`  inferred types: ${await watchLatency(uncached({ inferred: true }).root)}`);
  },
};

const chosen = process.argv.flatMap((word) => /^project:(.*)/.exec(word)?.[1] ?? []);
for (const name of chosen) assert.ok(name in PARTS, `The parts are ${Object.keys(PARTS).join(", ")}.`);
for (const name of chosen.length > 0 ? chosen : Object.keys(PARTS)) await PARTS[name]();
