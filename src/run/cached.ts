// Wraps a run in the cache. If every file system call gives the same answer as last time, the run is skipped.
import { homedir } from "node:os";
import { REGISTERED, rootOf, settingFaults, type Config } from "../config/config.js";
import { ownIdentity } from "../incremental/code-identity.js";
import { describeGenerators } from "../incremental/generators.js";
import { Journal, type SavedAnswers } from "../incremental/journal.js";
import { Memory, type SavedMemory } from "../incremental/memory.js";
import { Store } from "../incremental/store.js";
import { isError, type Diagnostic } from "../report/diagnostic.js";
import type { Result } from "../report/result.js";
import type { RunRequest } from "./pass.js";

interface Entry {
  readonly answers: SavedAnswers;
  readonly memory: SavedMemory;
  /** Set if the last run found everything in `scope` up to date, so that the same answers prove the same result. */
  readonly upToDate?: { readonly scope: string; readonly warnings: readonly Diagnostic[] } | undefined;
}

export function withCache(config: Config, request: RunRequest, work: (memory?: Memory) => Result): Result {
  const store = open(config);
  if (!store) return work();
  const entry = store.read();
  const journal = new Journal(entry?.answers);
  const differences = journal.askAgain();
  const scope = JSON.stringify([request.only ?? [], request.within]);
  if (entry?.upToDate?.scope === scope && differences.length === 0)
    return { changes: [], diagnostics: entry.upToDate.warnings };

  const memory = new Memory(journal, entry?.memory);
  memory.invalidate(differences);
  const result = memory.during(() => work(memory));
  const { changes, diagnostics: warnings } = result;
  const isUpToDate = changes.length === 0 && !warnings.some(isError) && journal.isConsistent && !memory.hasRunImpure;
  store.write({ ...memory.save(), upToDate: isUpToDate ? { scope, warnings } : undefined });
  return result;
}

function open(config: Config): Store<Entry> | undefined {
  if (settingFaults(config).length > 0 || config.cache === false) return undefined;
  const { source, ignore, tsconfig, markers, checksum, helpers, allowEmpty, generators = [] } = config;
  const root = rootOf(config);
  const cache = { root, isRequired: config.cache === true };
  try {
    const name = JSON.stringify([root, source, ignore, generators.map((generator) => generator.name).sort()]);
    const machine = [process.version, process.platform, process.arch, homedir(), process.env.XDG_CONFIG_HOME];
    // The formatter is not in the key. It only handles stale files, whose results are never cached.
    const settings = [tsconfig, markers, checksum, helpers, allowEmpty, REGISTERED in config];
    const key = JSON.stringify([name, ownIdentity(), machine, settings, describeGenerators(generators, cache).text]);
    return Store.open<Entry>(cache, name, key);
  } catch {
    // An invalid generator is for the run to report.
    return undefined;
  }
}
