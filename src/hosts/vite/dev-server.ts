// Regenerates when the dev server's watcher reports a save, and shows errors in Vite's overlay until they are fixed.
import { setTimeout as sleep } from "node:timers/promises";
import type { ErrorPayload, ViteDevServer } from "vite";
import { isError } from "../../report/diagnostic.js";
import type { Result } from "../../report/result.js";
import { describeChange, describeDiagnostic } from "../../report/text.js";
import { ancestors, realPath, resolvePath, slashed, statOf } from "../../source/paths.js";
import { RECHECK_MS, SETTLE_MS } from "../watch/timing.js";
import type { TaskRunner } from "./runner.js";

const OWN_FILE = /\.geci-(?:lock|tmp)$/;

export class DevServer {
  readonly #server: ViteDevServer;
  readonly #runner: TaskRunner;
  readonly #pending = new Set<string>();
  readonly #watched: Set<string>;
  #latest: Promise<void> = Promise.resolve();
  #error: ErrorPayload | undefined;
  #logged = "";
  #isClosed = false;

  constructor(server: ViteDevServer, runner: TaskRunner) {
    this.#server = server;
    this.#runner = runner;
    // In bundled mode the bundler watches the root, so Vite's own watcher has to be given those paths too.
    const { bundledDev = false } = server.config.experimental as { bundledDev?: boolean };
    this.#watched = new Set(bundledDev ? [] : [realPath(server.config.root)]);
  }

  async start(): Promise<void> {
    const { watcher, ws } = this.#server;
    watcher.on("all", (_, path) => {
      if (OWN_FILE.test(path)) return;
      void this.take(path);
      // Check again later. By then Vite has sent its own update, which closes the overlay, so show the error again.
      setTimeout(() => void this.take(path).then(() => this.#showError()), RECHECK_MS).unref();
    });
    ws.on("connection", () => this.#showError());
    await (this.#latest = this.#run([]));
  }

  /**
   * Queues a changed file, and resolves once the code is regenerated. The session ignores its own writes, so this
   * cannot loop.
   */
  take(path: string): Promise<void> {
    if (this.#pending.size === 0)
      this.#latest = this.#latest
        .then(() => sleep(SETTLE_MS))
        .then(() => {
          const paths = [...this.#pending];
          this.#pending.clear();
          return this.#run(paths);
        });
    this.#pending.add(slashed(path));
    return this.#latest;
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await this.#runner.close();
  }

  async #run(paths: readonly string[]): Promise<void> {
    if (this.#isClosed) return;
    const { root, result, reads } = await this.#runner.do(paths);
    if (this.#isClosed || !result) return;
    // Vite watches its own root. The config, a base class or more sources may lie outside.
    for (const path of reads) {
      if (ancestors(path).some((above) => this.#watched.has(above)) || !statOf(path)) continue;
      this.#watched.add(path);
      this.#server.watcher.add(path);
    }
    this.#log(result);
    const hadError = this.#error !== undefined;
    this.#error = overlayFor(result, root);
    if (this.#error) this.#showError();
    else if (hadError) this.#server.ws.send({ type: "update", updates: [] });
  }

  #log({ changes, diagnostics }: Result): void {
    const { logger } = this.#server.config;
    for (const change of changes) logger.info(`ts-geci wrote ${describeChange(change)}`, { timestamp: true });
    const text = diagnostics.map((diagnostic) => describeDiagnostic(diagnostic)).join("\n\n");
    if (text !== "" && text !== this.#logged) logger[diagnostics.some(isError) ? "error" : "warn"](text);
    this.#logged = text;
  }

  // Sends only to open pages. Otherwise Vite would keep the error for the next page, even after the error is fixed.
  #showError(): void {
    if (this.#error && !this.#isClosed && this.#server.ws.clients.size > 0) this.#server.ws.send(this.#error);
  }
}

function overlayFor({ diagnostics }: Result, root: string): ErrorPayload | undefined {
  const errors = diagnostics.filter(isError);
  if (errors.length === 0) return undefined;
  const { path, line = 1, column = 1 } = errors[0] ?? {};
  const file = path && resolvePath(root, path);
  const message = errors.map((error) => describeDiagnostic(error)).join("\n\n");
  return {
    type: "error",
    err: { plugin: "ts-geci", message, stack: "", ...(file && { id: file, loc: { file, line, column } }) },
  };
}
