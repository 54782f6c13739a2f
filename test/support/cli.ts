import { spawn, spawnSync } from "node:child_process";
import path from "node:path";
import { expect, onTestFinished } from "vitest";
import { SHORT_RUN } from "./compiler.js";
import { REPOSITORY } from "./project.js";

export const MAIN = path.join(REPOSITORY, "dist/src/hosts/cli/main.js");

export function cli(made, args, { cwd = ".", env = {} } = {}) {
  const options = { cwd: made.path(cwd), encoding: "utf8", env: { PATH: process.env.PATH, ...env } };
  return spawnSync(process.execPath, [...SHORT_RUN, MAIN, ...args], options);
}

/** Starts a Node process that is killed after the test. `sees` waits for output that came after the last match. */
export function started(made, args) {
  const child = spawn(process.execPath, [...SHORT_RUN, ...args], { cwd: made.root, env: { PATH: process.env.PATH } });
  const ended = new Promise((resolve) => child.on("close", resolve));
  onTestFinished(() => (child.kill("SIGKILL"), ended));
  const self = {
    child,
    ended,
    output: "",
    async sees(text) {
      await expect.poll(() => self.output, { timeout: 30_000, interval: 10 }).toContain(text);
      self.output = self.output.slice(self.output.indexOf(text) + text.length);
    },
  };
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (data) => (self.output += data));
  return self;
}
