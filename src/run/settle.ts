// Generates the files of a scope, with the same result as an uncached run over all sources.
import type { ProjectHelpers } from "../generate/helpers/project-helpers.js";
import { generateAll, type Generated, type Rounds, type Settled } from "../generate/index.js";
import type { Round } from "../generate/round.js";
import { idleTagsOf } from "../plan/idle-tags.js";
import { hasRegions, type MarkedFile } from "../plan/job.js";
import { relativePath } from "../source/paths.js";
import type { Declaration } from "../syntax/declarations.js";
import { finalTextOf } from "../verify/index.js";
import { isCurrent } from "../verify/stale.js";
import { isValidIn, inCycleWith, keptAmong, keptFilesOf, type Kept } from "./kept.js";
import type { Pass } from "./pass.js";
import { remember } from "./record.js";
import type { Scope } from "./scope.js";
import { emittedInScope } from "./whole-project.js";

// Each attempt may find more kept results to regenerate. After this many, regenerating everything is quicker.
const MAX_TRIES = 4;

export interface Outcome extends Settled {
  /** The files of the scope that were not generated again. */
  readonly kept: readonly Kept[];
  readonly hasRegions: boolean;
  /**
   * The names that the marked files need from the project's helpers file. Undefined if that file holds exactly those.
   */
  readonly helpersInUse: readonly string[] | undefined;
}

interface Attempt extends Rounds {
  readonly kept: readonly Kept[];
  /** The results of the marked files that were generated, without emitted files and the helpers file. */
  readonly fresh: readonly Generated[];
  readonly tagsUsed: ReadonlySet<string>;
  /** The files whose generated code is the same as on disk. */
  readonly current: readonly MarkedFile[];
  readonly areHelpersExact: boolean;
  /** The disk plus the new code of the stale files. Undefined if there is nothing to record. */
  readonly afterwards?: Round;
}

/**
 * `paths` are the files of the scope that may be marked. If they depend on other files, those are generated too, in
 * memory.
 */
export function settle(
  paths: readonly string[],
  scope: Scope,
  helpersFile: ProjectHelpers | undefined,
  pass: Pass,
): Outcome {
  const { workspace, findings } = pass;
  if (helpersFile) workspace.disk.expect(helpersFile.file.source.path);
  const alone = settleAmong(paths, helpersFile, pass);
  const needsOthers =
    alone.fresh.some(({ file, readsOtherFiles }) => readsOtherFiles || idleTagsOf(file, alone.tagsUsed).length > 0) ||
    alone.kept.some(({ record }) => record.readsOtherFiles || record.warnings.length > 0);
  const others = scope.others && needsOthers ? pass.mayBeMarked(scope.others()) : [];
  const attempt = others.length > 0 ? settleAmong([...paths, ...others], helpersFile, pass) : alone;
  const { fresh, round, ledger, tagsUsed } = attempt;
  pass.request.onGenerated?.(fresh);
  if (attempt.afterwards) remember(attempt, attempt.afterwards, pass);

  // Findings outside the scope are left for a run that covers those files.
  const inScope = new Set(paths);
  const kept = attempt.kept.filter(({ path }) => inScope.has(path));
  for (const { path, record } of kept) {
    const warnings = record.warnings.filter(([, tag]) => tag === undefined || !tagsUsed.has(tag));
    findings.add(
      relativePath(workspace.root, path),
      warnings.map(([warning]) => warning),
    );
    inScope.delete(path);
  }
  for (const path of inScope) findings.merge(pass.plan(path).findings);
  const own = fresh.filter(({ file }) => inScope.has(file.source.path));
  for (const finding of own.flatMap((result) => (result.file.role === "project-wide" ? result.findings : [])))
    findings.on()({ ...finding, at: typeof finding.at === "object" ? finding.at : undefined });

  const shared = attempt.generated.filter(({ file }) => file === helpersFile?.file);
  const whole = emittedInScope(attempt.emitted, fresh, new Set(own.map(({ file }) => file)), pass);
  const helpers = [
    ...own.flatMap(({ sharedHelpers }) => sharedHelpers),
    ...kept.flatMap(({ record }) => record.helpers),
  ];
  return {
    // The helpers file and emitted files come first, so that they are written before the files that import them.
    generated: [...shared, ...whole, ...own.filter(({ file }) => !file.role)],
    ...{ round, tagsUsed, ledger, kept },
    hasRegions: own.some(({ file }) => hasRegions(file)) || kept.some(({ record }) => record.hasRegions),
    helpersInUse: attempt.areHelpersExact ? undefined : [...new Set(helpers.map(({ name }) => name))],
  };
}

/**
 * Generates what cannot be kept. If the new code changes what a kept result read, it starts again and regenerates that
 * too.
 */
function settleAmong(paths: readonly string[], helpersFile: ProjectHelpers | undefined, pass: Pass): Attempt {
  const { memory } = pass.workspace;
  let kept = memory ? keptAmong(paths, pass) : [];
  for (let tries = 1; ; tries++) {
    const attempt = generateBeside(kept, paths, helpersFile, pass);
    if (!memory || (attempt.fresh.length === 0 && attempt.current.length === attempt.round.views.size)) return attempt;
    const round = attempt.round.without(attempt.current);
    const emitted = new Set(attempt.fresh.flatMap(({ emissions }) => emissions.map(({ path }) => path.toLowerCase())));
    const emitsSameFile = ({ record }: Kept): boolean => record.emits.some(([path]) => emitted.has(path.toLowerCase()));
    const outdated = new Set([
      ...kept.filter((one) => emitsSameFile(one) || !isValidIn(round, one)),
      ...(kept.length > 0 ? inCycleWith(attempt.fresh, kept, round) : []),
    ]);
    if (outdated.size === 0) return { ...attempt, afterwards: round };
    kept = tries < MAX_TRIES ? kept.filter((one) => !outdated.has(one)) : [];
  }
}

function generateBeside(
  kept: readonly Kept[],
  paths: readonly string[],
  helpersFile: ProjectHelpers | undefined,
  pass: Pass,
): Attempt {
  const { memory, disk, config } = pass.workspace;
  const wantsChecksums = config.checksum === true;
  const keptPaths = new Set(kept.map(({ path }) => path));
  const files = paths.flatMap((path) => (keptPaths.has(path) ? [] : (pass.plan(path).file ?? [])));
  const holdsExactly = (needed: readonly Declaration[]): boolean =>
    memory !== undefined &&
    helpersFile?.holdsExactly(needed, disk, (result) => isCurrent(result, wantsChecksums)) === true;
  const keptHelpers = kept.flatMap(({ record }) => record.helpers);
  helpersFile?.addNeededByKept(keptHelpers);
  const rounds = generateAll(files, {
    sources: pass.sources,
    kept: keptFilesOf(kept, pass),
    unwritten: kept.flatMap(({ unwritten }) => unwritten ?? []),
    helpersFile: files.length === 0 && holdsExactly(keptHelpers) ? undefined : helpersFile,
    finalText: finalTextFor(wantsChecksums),
    onProgress: (done, total) => pass.progress(`generating ${done}/${total}`),
  });
  const fresh = rounds.generated.filter(({ file }) => file !== helpersFile?.file);
  const tags = [...fresh.flatMap(({ tagsUsed }) => [...tagsUsed]), ...kept.flatMap(({ record }) => record.tagsUsed)];
  const results = [...rounds.generated, ...rounds.emitted];
  const current = results.filter((result) => isCurrent(result, wantsChecksums)).map(({ file }) => file);
  const areHelpersExact = holdsExactly([...keptHelpers, ...fresh.flatMap(({ sharedHelpers }) => sharedHelpers)]);
  // Restore the function bodies of the stale files, since the compiler has to check all of the new code.
  const stale = new Set(results.map(({ file }) => file));
  for (const file of current) stale.delete(file);
  return {
    ...rounds,
    round: rounds.round.withBodiesOf(stale),
    kept,
    fresh,
    current,
    tagsUsed: new Set(tags),
    areHelpersExact,
  };
}

// Separate from its caller, because views outlive the pass and this closure must not keep the pass in memory.
const finalTextFor =
  (wantsChecksums: boolean) =>
  (result: Generated): string =>
    finalTextOf(result, wantsChecksums);
