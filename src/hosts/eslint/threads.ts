// An ESLint rule cannot await, but loading a config may. So each config gets a thread, and the rule blocks until it
// answers.
import path from "node:path";
import { MessageChannel, receiveMessageOnPort, Worker } from "node:worker_threads";
import { findConfig } from "../../config/config-file.js";
import type { ConfigSource } from "../../config/watched-config.js";
import { ancestors, childPath, realPath, relativePath, resolvePath, statOf } from "../../source/paths.js";
import { threadFlags } from "../../support/thread-flags.js";
import type { LintResponse, LintRequest, ThreadData, Verdict } from "./protocol.js";

// Limits memory, since each thread holds a compiler and a project.
const MAX_THREADS = 4;
const TIMEOUT_MS = 120_000;

class Thread {
  readonly #channel = new MessageChannel();
  readonly #signal = new Int32Array(new SharedArrayBuffer(4));
  readonly #worker: Worker;

  constructor(place: ConfigSource) {
    const workerData: ThreadData = { place, port: this.#channel.port2, signal: this.#signal };
    this.#worker = new Worker(new URL("./worker.js", import.meta.url), {
      workerData,
      transferList: [workerData.port],
      execArgv: threadFlags(),
    });
    // The error can be ignored here, because the thread posts its failure to the port as it exits.
    this.#worker.on("error", () => undefined).unref();
  }

  ask(request: LintRequest): LintResponse {
    const { port1: port } = this.#channel;
    port.postMessage(request);
    Atomics.wait(this.#signal, 0, 0, TIMEOUT_MS);
    Atomics.store(this.#signal, 0, 0);
    const answer = receiveMessageOnPort(port)?.message as LintResponse | undefined;
    return answer ?? { failure: `It gave no answer in ${TIMEOUT_MS / 1000} seconds.` };
  }

  end(): void {
    void this.#worker.terminate();
  }
}

/** The threads by config, with the most recently used last. */
const threads = new Map<string, Thread>();

function ask(place: ConfigSource, request: LintRequest): LintResponse {
  const key = place.file ?? place.folder;
  const thread = threads.get(key) ?? new Thread(place);
  threads.delete(key);
  const answer = thread.ask(request);
  if ("messages" in answer) threads.set(key, thread);
  else thread.end();
  for (const [oldKey, old] of [...threads].slice(0, -MAX_THREADS)) {
    threads.delete(oldKey);
    old.end();
  }
  return answer;
}

/** The real path of a file that need not exist. */
function realPlace(file: string): string {
  const there = ancestors(file).find(statOf) ?? file;
  return there === file ? realPath(file) : childPath(realPath(there), relativePath(there, file));
}

export function verdictOn(filename: string, text: string, cwd: string): Verdict {
  const [given, folder] = [resolvePath(cwd, filename), realPath(resolvePath(cwd))];
  const place = { file: findConfig(realPlace(path.posix.dirname(given))) ?? findConfig(folder), folder };
  for (;;) {
    const answer = ask(place, { file: realPlace(given), text });
    if ("messages" in answer) return answer;
    if ("failure" in answer) {
      const message = `ts-geci could not check this file. ${answer.failure} Run \`npx ts-geci check\` to see more.`;
      return { messages: [{ severity: "error", text: message, line: 1, column: 1, endColumn: 1 }] };
    }
  }
}
