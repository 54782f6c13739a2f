// Watches under one version of the config, and ends when that changes.
import { workerData } from "node:worker_threads";
import { watch } from "chokidar";
import { ts } from "#compiler";
import { messageOf } from "../report/diagnostic.js";
import type { Result } from "../report/result.js";
import { isGitIgnored, withRulesOf } from "../source/gitignore.js";
import { realPath, relativePath, slashed, statOf } from "../source/paths.js";
import { readIfPresent } from "../source/read.js";
import { ImportGraph } from "../watch/import-graph.js";
import { Session } from "../watch/session.js";
import type { CommonFlags } from "./flags.js";
import { CONFIG_FILE, configFileFor, loadConfig } from "./load-config.js";
import { paint, printResult } from "./terminal.js";

// Long enough for an editor to finish a save that it makes in several steps.
const SETTLE_MS = 15;
// The watcher may fold a change into the one just before it.
const LOOK_AGAIN_MS = 200;

const flags = workerData as CommonFlags;
const configFile = configFileFor(flags);
const configImports = configFile
  ? new ImportGraph().closureOf(configFile, { allowJs: true, module: ts.ModuleKind.Preserve, resolveJsonModule: true })
  : [];
const configTexts = new Map([...configImports].map((path) => [path, readIfPresent(path)]));
const { config, diagnostics } = await loadConfig(flags);
const root = realPath(config.root);
const session = diagnostics.length > 0 ? undefined : new Session(config);

const gitRules = withRulesOf(root, []);
const named = new Set<string>();

function isIgnored(file: string): boolean {
  const path = slashed(file);
  if (named.has(path) || !path.startsWith(`${root}/`)) return false;
  const inside = path.slice(root.length);
  if (/\/(?:node_modules|\.git)(?:\/|$)|\.geci-(?:lock|tmp)$/.test(inside)) return true;
  return isGitIgnored(`${path}/`, gitRules) && ![...named].some((input) => input.startsWith(`${path}/`));
}

const watcher = watch(root, { ignored: isIgnored, ignoreInitial: true, ignorePermissionErrors: true });

function alsoWatch(paths: Iterable<string>): void {
  const unwatched = [...paths].filter(
    (path) => !named.has(path) && (!path.startsWith(`${root}/`) || isIgnored(path) || isGitIgnored(path, gitRules)),
  );
  for (const path of unwatched) named.add(path);
  watcher.add(unwatched);
}

function show(result: Result): void {
  printResult(result, root, [], flags);
  alsoWatch(session?.inputs ?? []);
}

function say(text: string): void {
  if (flags.reporter === "text") process.stdout.write(`${paint.dim(text)}\n`);
}

function changesConfig(path: string): boolean {
  if (configTexts.has(path)) return configTexts.get(path) !== readIfPresent(path);
  // What a broken config lacks may be any file.
  return CONFIG_FILE.test(path)
    ? configFileFor(flags) !== configFile
    : !session && /\.(?:[mc]?[tj]sx?|json)$/.test(path);
}

function handle(paths: readonly string[]): void {
  if (paths.map(realPath).some(changesConfig)) {
    say("The config or a generator changed.");
    void watcher.close().then(() => process.exit());
    return;
  }
  const changed = session?.changedAmong(paths) ?? [];
  if (!session || changed.length === 0) return;
  const known = new Set(session.inputs);
  for (const path of changed.filter((file) => known.has(file) && !statOf(file)))
    say(`${relativePath(root, path)} was deleted.`);
  show(session.update(changed));
}

const pending = new Set<string>();

function flush(): void {
  const paths = [...pending];
  pending.clear();
  handle(paths);
  setTimeout(() => handle(paths.filter((path) => !pending.has(path))), LOOK_AGAIN_MS);
}

watcher.on("all", (event, path) => {
  if (event === "addDir" || event === "unlinkDir") return;
  if (pending.size === 0) setTimeout(flush, SETTLE_MS);
  pending.add(slashed(path));
});
watcher.on("error", (error) => process.stderr.write(`Some files cannot be watched: ${messageOf(error)}\n`));
watcher.once("ready", () => {
  alsoWatch(configTexts.keys());
  show(session?.start() ?? { changes: [], diagnostics });
  say("Watching for changes.");
  handle([...configTexts.keys()]);
});
