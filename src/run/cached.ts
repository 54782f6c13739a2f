// A run with the cache around it: answered whole, done for the files that an edit can reach, or done in full.
import { homedir } from "node:os";
import { rootOf, settingFaults, type Config } from "../config/config.js";
import type { Generated } from "../generate/index.js";
import { ownIdentity } from "../incremental/code-identity.js";
import { describeGenerators } from "../incremental/generators.js";
import { Journal, type Answers } from "../incremental/journal.js";
import { modulesAround } from "../incremental/modules.js";
import { helpersOf, keepOutlines, Reuse, type Marked, type Parts } from "../incremental/reuse.js";
import { Store } from "../incremental/store.js";
import { holdsCode } from "../languages/index.js";
import type { MarkedFile } from "../plan/job.js";
import { attempt, isError, type Diagnostic } from "../report/diagnostic.js";
import type { Result } from "../report/result.js";
import { resolvePath } from "../source/paths.js";
import type { Pass, Request } from "./pass.js";

interface Entry {
  readonly answers: Answers;
  /** Set where the same answers mean that all is current. */
  readonly warnings: readonly Diagnostic[] | undefined;
  readonly parts: Parts | undefined;
}

/** With the last pass that it took. */
export type Work = (reuse?: Reuse) => { readonly result: Result; readonly pass: Pass };

export function withCache(config: Config, request: Request, work: Work): Result {
  const cache = open(config, request);
  if (!cache) return work().result;
  const { store, impure } = cache;
  const entry = store.read();
  const again = new Journal();
  const edited = entry && again.askAgain(entry.answers);
  if (entry?.warnings && edited?.length === 0) return { changes: [], diagnostics: entry.warnings };

  const reuse = again.keep(
    () => edited && entry?.parts && unlessTooDeep(() => Reuse.after(edited, entry.parts as Parts)),
  );
  // What is reused rests on the old questions too.
  const journal = reuse ? again : new Journal();
  const { result, pass } = journal.keep(() => work(reuse));
  if (!pass.outcome || !journal.isSteady || result.diagnostics.some(isError)) return result;

  const isImpure = ({ jobs }: MarkedFile): boolean => jobs.some(({ generator }) => impure.has(generator.name));
  const isProved = result.changes.length === 0 && ![...pass.outcome.settled.round.views.keys()].some(isImpure);
  const parts = journal.keep(() => unlessTooDeep(() => partsOf(pass, isImpure)));
  const next = { answers: journal.answers, warnings: isProved ? result.diagnostics : undefined, parts };
  if (journal.isSteady && (isProved || parts)) store.write(next);
  return result;
}

/** These parse files that the run itself may never look at. */
function unlessTooDeep<T>(step: () => T): T | undefined {
  return attempt(() => undefined, step);
}

function open(
  config: Config,
  { only, within }: Request,
): { store: Store<Entry>; impure: ReadonlySet<string> } | undefined {
  if (settingFaults(config).length > 0 || config.cache === false) return undefined;
  const { source, ignore, tsconfig, markers, checksum, helpers, allowEmpty, generators = [] } = config;
  const root = rootOf(config);
  try {
    const { text, impure } = describeGenerators(generators);
    const names = generators.map(({ name }) => name).sort();
    const name = JSON.stringify([root, source, ignore, only ?? [], within, names]);
    const machine = [process.version, process.platform, process.arch, homedir(), process.env.XDG_CONFIG_HOME];
    // The formatter is left out: it only sees what is out of date, which is never stored.
    const settings = [tsconfig, markers, checksum, helpers, allowEmpty];
    const key = JSON.stringify([name, ownIdentity(), machine, settings, text]);
    const store = Store.open<Entry>(root, config.cache === true, name, key);
    return store && { store, impure };
  } catch {
    // What is wrong with a generator is for the run to say.
    return undefined;
  }
}

/** Nothing where the files' links do not tell all that they share, or where doing them again costs less. */
function partsOf(pass: Pass, isImpure: (file: MarkedFile) => boolean): Parts | undefined {
  const { outcome, reuse, findings, workspace } = pass;
  if (!outcome?.isWhole) return undefined;
  const { settled, updates, written } = outcome;
  const { compilations, config, root } = workspace;
  const results = settled.generated.filter(({ file }) => file.jobs.length > 0);
  const files = results.map(({ file }) => file);
  const helpersFile = config.helpers && resolvePath(root, config.helpers);
  if (
    [...settled.round.views.keys()].some(({ role }) => role) ||
    written.changes.some(({ path }) => resolvePath(root, path) === helpersFile) ||
    files.some(({ project }) => project.references.length > 0) ||
    (!reuse && (results.length < 2 || !results.some(({ usesChecker }) => usesChecker))) ||
    files.some(({ project }) => project.dependents.length > 0)
  )
    return undefined;

  const modules = reuse?.modules ?? modulesAround(files, compilations);
  const { realPath } = compilations;
  const readsUnknownCode = ({ usesChecker, filesRead }: Generated): boolean =>
    usesChecker && [...filesRead].some((file) => holdsCode(file) && !modules.has(realPath(file)));
  if (results.some(readsUnknownCode) || !keepOutlines(updates, modules)) return undefined;
  const stale = new Set(updates.map(({ file }) => file));
  const marked = results.map((result): [string, Marked] => {
    const { file, filesRead, queries, tagsUsed } = result;
    return [
      realPath(file.source.path),
      {
        path: file.source.path,
        reads: [...filesRead].map(realPath),
        bases: [...result.bases].map(realPath),
        isOpen:
          stale.has(file) ||
          result.needsWhole ||
          isImpure(file) ||
          queries.some(({ query }) => query.asks === "declarations"),
        helpers: helpersOf(result),
        tagsUsed: [...tagsUsed],
        warnings: findings.of(file.source.name),
      },
    ];
  });
  // An edit there is for a whole run to judge.
  const others = [...modules].filter(([file]) => !helpersFile || file !== realPath(helpersFile));
  const unmarked = [...(reuse?.unmarked ?? []), ...pass.unmarked];
  return { unmarked, modules: others, marked: [...(reuse?.kept ?? []), ...marked] };
}
