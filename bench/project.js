// Times whole processes on a large project. `project:watch` runs one of the PARTS at the end.
import assert from "node:assert/strict";
import { execSync, spawn, spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { fileName, geciRegions, link, PEER_REGION, sampleProject } from "./sample-project.js";
import { median } from "./support.js";

const ROUNDS = Number(process.env.ROUNDS ?? 5);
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

const PRETTIER = path.resolve(import.meta.dirname, "../node_modules/prettier");

/** A project whose regions are current. Unless it `isUnformatted`, it has Prettier, which formats what is generated. */
function filled({ isUnformatted, ...options } = {}) {
  const root = sampleProject({ ...options, extra: { ...(!isUnformatted && { ".prettierrc": {} }), ...options.extra } });
  fs.mkdirSync(path.join(root, "node_modules"), { recursive: true });
  link(root, "ts-geci", path.resolve(import.meta.dirname, ".."));
  if (!isUnformatted) link(root, "prettier", PRETTIER);
  timed(root, [MAIN, "generate", "--no-cache"]);
  return { root, layout: options.layout };
}

const uncached = (project) => ({ ...project, args: [MAIN, "check", "--no-cache"] });

/** `edit` is given a model's file before each run, once the cache is filled. */
const cached = (project, edit, command = "check") => ({
  ...project,
  args: [MAIN, command],
  before(round) {
    timed(project.root, [MAIN, "check"]);
    edit?.(path.join(project.root, fileName(1030, project.layout)), round);
  },
});

const rewrite = (file, change) => fs.writeFileSync(file, change(fs.readFileSync(file, "utf8")));

const editBody = (file, round) => rewrite(file, (text) => text.replace("return [seed, ", `return [seed, ${round}, `));

function addFile(model, round) {
  fs.writeFileSync(path.join(model, `../added${round}.ts`), `export const added${round} = ${round};\n`);
  const line = `export { added${round} } from "./added${round}.js";\n`;
  rewrite(path.join(model, "../unit1031.ts"), (text) => line + text);
}

const addField = (file, round) =>
  rewrite(file, (text) => text.replace("  private amount:", `  private added${round}: string = "";\n$&`));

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
    extra: { "eslint.config.cjs": config, "accessors.cjs": fs.readFileSync(path.join(PEER, "accessors.cjs"), "utf8") },
  });
  fs.symlinkSync(path.join(PEER, "node_modules"), path.join(root, "node_modules"), "junction");
  const args = [path.join(PEER, "node_modules/eslint/bin/eslint.js"), "src"];
  timed(root, [...args, "--fix"]);
  timed(root, [...args, "--cache", "--cache-location", "kept-cache"]);
  assert.match(fs.readFileSync(path.join(root, fileName(10)), "utf8"), /setField4\(value: Date\)/);
  const before = (round) => editBody(path.join(root, fileName(1030)), round);
  return {
    cold: { root, args },
    cached: { root, before, args: [...args, "--cache", "--cache-location", "kept-cache"] },
  };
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
    const range = [Math.min, Math.max].map((end) => end(...runs[index].map((run) => run.seconds)).toFixed(2));
    console.log(
      `  ${name.padEnd(50)}${shown(seconds, 2)} s (${range.join(" to ")})${shown(cpu, 2)} s of CPU${shown(mebibytes, 0)} MiB`,
    );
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
    fs.writeFileSync(file, fs.readFileSync(file, "utf8").replace("private field7", "private renamed"));
    while (!fs.readFileSync(file, "utf8").includes("setRenamed")) await setTimeout(2);
    times.push(performance.now() - start);
  }
  watcher.kill();
  return `${median(times).toFixed(0)} ms (slowest ${Math.max(...times).toFixed(0)} ms)`;
}

const REGISTRY = {
  tag: "/** @geci accessor */\n",
  extra: {
    "src/all.ts": `export const all = [\n${geciRegions("registry")}];\n`,
    "geci.config.mjs": `import { builtIns, defineGenerator } from "${pathToFileURL(path.join(MAIN, "../../../index.js"))}";
      const generate = ({ declarations, importValue }) =>
        declarations({ tagged: "accessor" }).map((found) => importValue(found) + ",");
      export default { generators: [...builtIns(), defineGenerator({ name: "registry", generate })()] };`,
  },
};

/** A pure generator that lists the tagged classes, in a region or in a file of its own. */
const listing = (definition, more) => ({
  tag: REGISTRY.tag,
  extra: {
    ...more,
    "geci.config.mjs": `import { builtIns, defineGenerator } from "ts-geci";
      const names = ({ declarations, importValue }) => declarations({ tagged: "accessor" }).map((found) => importValue(found) + ",");
      export default { generators: [...builtIns(), defineGenerator({ name: "registry", pure: true, ${definition} })()] };`,
  },
});

const HEAVY = { region: geciRegions("builder", "equals", "mapper"), inherits: true };

let peerChecks;

const layoutPart = (layout) => () => {
  const project = filled({ ...HEAVY, layout });
  const { cold, cached: warm } = (peerChecks ??= peer());
  const [theirs, theirsCached, none, ...steps] = compare(`Builder, equals and mapper in 2,000 files, as a ${layout}`, {
    "eslint-plugin-codegen": cold,
    "eslint-plugin-codegen --cache, a body edited": warm,
    "no cache": uncached(project),
    "nothing changed": cached(project),
    "a method's body edited": cached(project, editBody),
    "a new file and an import of it": cached(project, addFile),
    "a new field, generated": cached(project, addField, "generate"),
  });
  ratio("The peer against no cache", theirs.seconds, none.seconds, "aim: 1 or more");
  const aims = { "nothing changed": 5, "a body": 3, "a new file": 3, "a new field": 0.5 };
  for (const [index, [step, aim]] of Object.entries(aims).entries())
    ratio(`The cached peer against ${step}`, theirsCached.seconds, steps[index].seconds, `aim: ${aim} or more`);
};

const PARTS = {
  package: layoutPart("package"),
  workspace: layoutPart("workspace"),
  ring: layoutPart("ring"),

  accessors() {
    const [theirs, plain] = compare("Accessors in 2,000 files; no cache", {
      "eslint-plugin-codegen": (peerChecks ??= peer()).cold,
      "written types": uncached(filled()),
      "with a registry of the 200": uncached(filled(REGISTRY)),
      "with a base class": uncached(filled({ inherits: true })),
      "with inferred types": uncached(filled({ inferred: true })),
    });
    ratio("The peer against written types", theirs.seconds, plain.seconds, "aim: 10 or more");
  },

  queries() {
    const emitting = `scope: "project", generate: (context) => context.emitFile("src/all.ts", "export const all = [" + names(context).join("") + "];")`;
    const [none, region, emitted] = compare("A check after an unrelated edit, with a pure generator in the config", {
      "that is not used": cached(filled(listing("generate: names")), editBody),
      "with a region that lists 200 classes": cached(
        filled(listing("generate: names", { "src/all.ts": REGISTRY.extra["src/all.ts"] })),
        editBody,
      ),
      "with an emitted file that lists them": cached(filled(listing(emitting)), editBody),
    });
    ratio("The region against none", region.seconds, none.seconds, "aim: 1.2 or less");
    ratio("The emitted file against none", emitted.seconds, none.seconds, "aim: 1.2 or less");
  },

  growth() {
    for (const layout of ["package", "workspace"]) {
      const sizes = [1000, 10_000].map((files) => [`${files} files`, uncached(filled({ ...HEAVY, layout, files }))]);
      const [small, large] = compare(`As a ${layout}; no cache, one run each`, Object.fromEntries(sizes), 1);
      ratio("Time", large.seconds, small.seconds, "aim: 12 or less");
      ratio("Memory", large.mebibytes, small.mebibytes, "aim: 12 or less");
    }
  },

  async watch() {
    console.log("\nwatch, from save to written, for accessors (aim: 150 ms or less)");
    const kinds = {
      "written types": { isUnformatted: true },
      "a base class": { isUnformatted: true, inherits: true },
      "written types, with Prettier": {},
    };
    for (const [name, options] of Object.entries(kinds))
      console.log(`  ${name}: ${await watchLatency(filled(options).root)}`);
  },
};

const chosen = process.argv.flatMap((word) => /^project:(.*)/.exec(word)?.[1] ?? []);
for (const name of chosen) assert.ok(name in PARTS, `The parts are ${Object.keys(PARTS).join(", ")}.`);
for (const name of chosen.length > 0 ? chosen : Object.keys(PARTS)) await PARTS[name]();
