// ESLint's worker thread for one version of one config. It must always answer, since ESLint's thread is blocked until
// then.
import "../cli/keep-code.js";
import { workerData } from "node:worker_threads";
import type { Answer, Question, ThreadData } from "./protocol.js";

const { place, port, signal } = workerData as ThreadData;

function answer(reply: Answer): void {
  port.postMessage(reply);
  Atomics.store(signal, 0, 1);
  Atomics.notify(signal, 0);
}

let lastWords = "The config or a generator ended the run, or never finished loading.";
process.on("uncaughtExceptionMonitor", (error) => (lastWords = String(error)));
process.on("exit", () => answer({ failure: lastWords }));

// Imported dynamically, so that a failure to load them is also reported to ESLint.
const [{ keepConfig }, { ProjectLinter }] = await Promise.all([
  import("../../config/kept-config.js"),
  import("./project-linter.js"),
]);
const kept = await keepConfig(place);
const linter = new ProjectLinter(kept);

let isFresh = true;
port.on("message", ({ file, text }: Question) => {
  answer(!isFresh && kept.isOutdated() ? { isOutdated: true } : { messages: linter.lint(file, text) });
  isFresh = false;
});
