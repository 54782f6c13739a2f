import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { builtIns, Geci } from "ts-geci";
import ts from "typescript";

export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

export const machine = () => `${os.cpus().length} x ${os.cpus()[0].model}, Node ${process.versions.node}`;

const SCRATCH = fs.mkdtempSync(path.join(os.tmpdir(), "ts-geci-bench-"));
process.on("exit", () => fs.rmSync(SCRATCH, { recursive: true, force: true }));

export const scratchFolder = () => fs.mkdtempSync(path.join(SCRATCH, "project-"));

/** The source with its regions filled. */
export function generated(source) {
  const root = scratchFolder();
  fs.writeFileSync(path.join(root, "a.ts"), source);
  new Geci({ root, generators: builtIns() }).generate();
  return fs.readFileSync(path.join(root, "a.ts"), "utf8");
}

export async function load(source) {
  const file = path.join(scratchFolder(), "a.mjs");
  const compilerOptions = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ES2022 };
  fs.writeFileSync(file, ts.transpileModule(source, { compilerOptions }).outputText);
  return import(pathToFileURL(file).href);
}

const ROUNDS = 41;
const ROUND_MS = 25;

/**
 * Prints each contender's median time a call, and the median of its ratios to the first within a round. The rounds are
 * short and their order rotates, so that a busy moment falls on all alike.
 */
export function race(title, contenders, warmUpCalls = 5000) {
  const timers = Object.entries(contenders).map(([name, call], index) => {
    // A loop of its own for each, or they would share one call site and its optimisations. Results are kept alive.
    const body = `/* ${title} ${index} */ const kept = new Array(1024), start = performance.now();
      for (let i = 0; i < count; i++) kept[i & 1023] = call(i);
      return (performance.now() - start) / count;`;
    const loop = new Function("call", "count", body);
    const warm = Math.min(...Array.from({ length: 10 }, () => loop(call, warmUpCalls)));
    const count = Math.ceil(ROUND_MS / warm);
    return { name, times: [], run: () => loop(call, count) * 1e6 };
  });
  for (let round = 0; round < ROUNDS; round++) {
    const first = round % timers.length;
    for (const timer of [...timers.slice(first), ...timers.slice(0, first)]) timer.times.push(timer.run());
  }
  console.log(`\n${title}`);
  for (const { name, times } of timers) {
    const ratio = median(times.map((time, round) => time / timers[0].times[round]));
    console.log(`  ${name.padEnd(20)}${median(times).toFixed(1).padStart(9)} ns  ${ratio.toFixed(2)}x`);
  }
}

let compiled = 0;

/** `(i) => expression`, compiled anew so that no two contenders share type feedback. `scope` has the names that it uses. */
export function callOf(expression, scope) {
  const body = `/* ${compiled++} */ return (i) => ${expression};`;
  return new Function(...Object.keys(scope), body)(...Object.values(scope));
}
