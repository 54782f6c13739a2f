// The worker thread of `watch`. It uses one version of the config, and exits when the config changes.
import { posix } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { workerData } from "node:worker_threads";
import { CONFIG_FILE } from "../../config/config-file.js";
import { filesOfConfig } from "../../config/config-imports.js";
import { configFileFor, loadConfig } from "../../config/load-config.js";
import type { Result } from "../../report/result.js";
import { Session } from "../../run/session.js";
import { ancestors, realPath, relativePath, statOf } from "../../source/paths.js";
import { readIfPresent } from "../../source/read.js";
import { FolderWatcher } from "../watch/folders.js";
import { RECHECK_MS, SETTLE_MS } from "../watch/timing.js";
import type { CommonFlags } from "./flags.js";
import "./enable-code-cache.js";
import { paint, printResult } from "./terminal.js";

const flags = workerData as CommonFlags;
const configFile = configFileFor(flags);
const configTexts = new Map((configFile ? filesOfConfig(configFile) : []).map((path) => [path, readIfPresent(path)]));
const { config, within, diagnostics, withConfigDiagnostics, inputs } = await loadConfig(flags);
const root = realPath(config.root);
const session = new Session(config, { within });
const isBroken = diagnostics.length > 0;

const pending = new Set<string>();
let wake = (): void => undefined;

function note(path: string): void {
  pending.add(path);
  wake();
}

const watcher = new FolderWatcher(note);

const show = (result: Result): void => printResult(withConfigDiagnostics(result), root, [], flags);

function say(text: string): void {
  if (flags.reporter === "text") process.stdout.write(`${paint.dim(text)}\n`);
}

function changesConfig(path: string): boolean {
  if (configTexts.has(path)) return configTexts.get(path) !== readIfPresent(path);
  // Any file might be the one that fixes a broken config.
  return CONFIG_FILE.test(path)
    ? configFileFor(flags) !== configFile
    : isBroken && /\.(?:[mc]?[tj]sx?|json)$/.test(path);
}

async function handle(paths: readonly string[]): Promise<void> {
  const isInput = inputs.isOutdated();
  if (isInput || paths.map(realPath).some(changesConfig)) {
    say(isInput ? "An input of a generator changed." : "The config or a generator changed.");
    await watcher.close();
    process.exit();
  }
  const changed = isBroken ? [] : session.changedAmong(paths);
  if (changed.length === 0) return;
  const known = new Set(session.inputs);
  for (const path of changed.filter((file) => known.has(file) && !statOf(file)))
    say(`${relativePath(root, path)} was deleted.`);
  showAndConfirm(session.update(changed));
}

/** A written file's result is recorded only once a run finds it current, so run again now and not at the next save. */
function showAndConfirm(result: Result): void {
  show(result);
  const again = result.changes.length > 0 ? session.update([]) : result;
  if (again.changes.length > 0) show(again);
}

const nearestFolder = (path: string): string => ancestors(path).find((above) => statOf(above)?.isDirectory()) ?? root;

/** Watches every folder that the last run read, then queues a check for changes made before the watching began. */
async function follow(): Promise<void> {
  const files = [...configTexts.keys(), ...(isBroken ? [] : session.inputs)];
  if (
    await watcher.cover([
      root,
      ...session.folders,
      ...inputs.paths.map(nearestFolder),
      ...files.map((file) => posix.dirname(file)),
    ])
  )
    for (const path of [root, ...files]) note(path);
}

if (isBroken) show({ changes: [], diagnostics });
else showAndConfirm(session.start());
await follow();
say("Watching for changes.");

const rechecks = new Set<string>();
for (;;) {
  if (pending.size + rechecks.size === 0) await new Promise<void>((resolve) => (wake = resolve));
  await sleep(SETTLE_MS);
  const [fresh, again] = [[...pending], [...rechecks]];
  pending.clear();
  rechecks.clear();
  await handle([...fresh, ...again]);
  await follow();
  if (fresh.length > 0)
    setTimeout(() => {
      for (const path of fresh) rechecks.add(path);
      wake();
    }, RECHECK_MS);
}
