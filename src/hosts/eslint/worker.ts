// ESLint's worker thread for one version of one config. It must always answer, since ESLint's thread is blocked until
// then.
import "../cli/enable-code-cache.js";
import { workerData } from "node:worker_threads";
import type { LintResponse, LintRequest, ThreadData } from "./protocol.js";

const { place, port, signal } = workerData as ThreadData;

function answer(reply: LintResponse): void {
  port.postMessage(reply);
  Atomics.store(signal, 0, 1);
  Atomics.notify(signal, 0);
}

let exitReason = "The config or a generator ended the run, or never finished loading.";
process.on("uncaughtExceptionMonitor", (error) => (exitReason = String(error)));
process.on("exit", () => answer({ failure: exitReason }));

// Imported dynamically, so that a failure to load them is also reported to ESLint.
const [{ watchConfigFile }, { ProjectLinter }] = await Promise.all([
  import("../../config/watched-config.js"),
  import("./project-linter.js"),
]);
const watched = await watchConfigFile(place);
const linter = new ProjectLinter(watched);

let isFresh = true;
port.on("message", ({ file, text }: LintRequest) => {
  answer(!isFresh && watched.isOutdated() ? { isOutdated: true } : { messages: linter.lint(file, text) });
  isFresh = false;
});
