// Installs the packed package into a minimal project of each stack, with each package manager, as a new user would.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { parseArgs, stripVTControlCharacters } from "node:util";
import { environmentFor, MANAGERS } from "./stacks/managers.js";
import { STACKS } from "./stacks/projects.js";

const USAGE = `npm run stacks -- [--keep] [--package file.tgz] [stack | manager | stack:manager]...
  stacks:   ${Object.keys(STACKS).join(", ")}
  managers: ${Object.keys(MANAGERS).join(", ")}`;
const REPOSITORY = path.resolve(import.meta.dirname, "..");
const TIME_LIMIT = 15 * 60_000;

function choose() {
  try {
    const options = { keep: { type: "boolean" }, package: { type: "string" } };
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    const all = Object.keys(STACKS).flatMap((stack) => Object.keys(MANAGERS).map((manager) => [stack, manager]));
    const named = positionals.flatMap((name) => {
      const pairs = all.filter((pair) => pair.includes(name) || pair.join(":") === name);
      if (pairs.length === 0) throw new Error(`There is no "${name}".`);
      return pairs;
    });
    if (values.package !== undefined) fs.accessSync(values.package);
    return { ...values, pairs: named.length > 0 ? [...new Set(named)] : all };
  } catch (error) {
    console.error(`${error.message}\n${USAGE}`);
    process.exit(2);
  }
}

function run([command, ...args], cwd, env = process.env) {
  const options = { cwd, env, encoding: "utf8", timeout: TIME_LIMIT, maxBuffer: Infinity };
  const { status, stdout, stderr, error } = spawnSync(command, args, options);
  if (status === 0) return stripVTControlCharacters(stdout).trim();
  throw new Error(`${[command, ...args].join(" ")} failed:\n${error?.message ?? ""}${stdout ?? ""}${stderr ?? ""}`);
}

function write(root, files) {
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    fs.writeFileSync(path.join(root, name), typeof content === "string" ? content : JSON.stringify(content, null, 2));
  }
}

function pack(folder) {
  run([process.execPath, "scripts/build.js", "--if-changed"], REPOSITORY);
  const output = run(["npm", "pack", "--ignore-scripts", "--pack-destination", folder], REPOSITORY);
  return path.join(folder, output.split("\n").at(-1));
}

/** Gives the versions that were tried, or throws at the first step that fails. */
function tryPair(stack, managerName, root, tarball, env) {
  const manager = MANAGERS[managerName];
  const call = (...args) => run([managerName, ...args], root, env);
  const geci = (command) => call(...manager.exec, "ts-geci", command);
  const read = (name) => fs.readFileSync(path.join(root, name), "utf8");

  write(root, { ...stack.files, ...manager.files });
  run(["git", "init", "--quiet"], root, env);
  fs.copyFileSync(tarball, path.join(root, path.basename(tarball)));
  call("add", "-D", `./${path.basename(tarball)}`);
  if (stack.setUp) call("run", stack.setUp);

  geci("init");
  write(root, { [stack.model]: `/** @geci mapper */\n${read(stack.model)}` });
  geci("generate");
  // Without an import of the helpers, the build would not show whether its ending loads.
  if (!read(stack.model).includes("geci-helpers")) throw new Error(`${stack.model} does not import the helpers.`);

  for (const script of stack.checks) call("run", script);
  // The project's own test, and the one that init wrote. The build has run, so its output is there to be misread.
  call("run", "test", ...manager.beforeFlags, ...stack.runner.report("report.json"));
  const { numPassedTests } = JSON.parse(read("report.json"));
  if (numPassedTests !== 2) throw new Error(`${numPassedTests} tests passed, where there are 2.`);
  geci("check");

  const versionOf = (name) => `${name} ${JSON.parse(read(`node_modules/${name}/package.json`)).version}`;
  return [`${managerName} ${call("--version")}`, ...[...stack.shown, stack.runner.name, "typescript"].map(versionOf)];
}

const { pairs, keep, package: given } = choose();
const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "ts-geci-stacks-")));
try {
  const tarball = given === undefined ? pack(scratch) : path.resolve(given);
  const tools = path.join(scratch, "managers");
  const env = environmentFor(tools, run(["npm", "config", "get", "registry"], REPOSITORY));
  const needed = new Set(pairs.flatMap(([, manager]) => MANAGERS[manager].package ?? []));
  write(tools, { "package.json": { private: true } });
  if (needed.size > 0) run(["npm", "install", ...needed], tools, env);

  console.log(`Node ${process.versions.node} on ${process.platform}`);
  for (const [stack, manager] of pairs) {
    const root = path.join(scratch, `${stack}-${manager}`);
    try {
      console.log(`passed ${stack}:${manager}  ${tryPair(STACKS[stack], manager, root, tarball, env).join(", ")}`);
    } catch (error) {
      console.log(`FAILED ${stack}:${manager}  ${error.message}`);
      process.exitCode = 1;
    }
    if (!keep) fs.rmSync(root, { recursive: true, force: true });
  }
} finally {
  if (keep) console.log(`The projects are in ${scratch}`);
  else fs.rmSync(scratch, { recursive: true, force: true });
}
