import path from "node:path";
import type { Plugin, ResolvedConfig } from "vite";
import type { Config } from "../../config/config.js";
import { isError } from "../../report/diagnostic.js";
import { describeFailure, GeciError } from "../../report/failure.js";
import { describeDiagnostic } from "../../report/text.js";
import { isWithin, resolvePath } from "../../source/paths.js";
import { DevServer } from "./dev-server.js";
import { TaskRunner } from "./runner.js";

/**
 * The Vite plugin. The dev server regenerates on save. A build writes nothing, and fails when code is stale. Without a
 * `config` argument, the plugin loads the nearest geci.config.ts.
 */
export default function geci(config?: Config): Plugin {
  let vite: ResolvedConfig;
  let latest: DevServer | undefined;

  function newRunner(): TaskRunner {
    const root = resolvePath(vite.root);
    const home = resolvePath(vite.configFile === undefined ? root : path.dirname(vite.configFile));
    return new TaskRunner(config, root, isWithin(home, root) ? home : root);
  }

  return {
    name: "ts-geci",
    enforce: "pre",

    configResolved(resolved) {
      vite = resolved;
    },

    async configureServer(server) {
      // Do not regenerate under vitest, which must see stale code, or in a server that a framework starts during a
      // build.
      const isForBuild = vite.isProduction && (vite.mode === "production" || Boolean(vite.server.middlewareMode));
      if (isForBuild || vite.plugins.some(({ name }) => /^vitest(?::|$)/.test(name))) return;
      const dev = (latest = new DevServer(server, newRunner()));
      // Hook into the watcher's `close`, which Vite calls however the server ends, also in middleware mode and on a
      // restart.
      const close = server.watcher.close.bind(server.watcher);
      server.watcher.close = () => dev.close().then(close);
      await dev.start();
    },

    // Delays the hot update, so that the page gets the saved file with its regions already filled.
    handleHotUpdate: ({ file }) => latest?.take(file),

    async buildStart() {
      if (vite.command !== "build") return;
      const runner = newRunner();
      const { result = { changes: [], diagnostics: [] } } = await runner.do("check");
      await runner.close();
      if (result.diagnostics.some(isError)) this.error(new GeciError(result.diagnostics).message);
      if (result.changes.length > 0) this.error(describeFailure(result));
      for (const warning of result.diagnostics) this.warn(describeDiagnostic(warning));
    },
  };
}
