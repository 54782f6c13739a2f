// Turns a result into a record, from which a later run can tell whether the result is still valid.
import { nameUsageOf } from "../generate/helpers/name-usage.js";
import { targetsOf, type Generated, type Rounds } from "../generate/index.js";
import { LEDGER } from "../generate/project/emitted-files.js";
import type { Round } from "../generate/round.js";
import type { ResultRecord } from "../incremental/memory.js";
import { keyOf, type Read } from "../incremental/reads.js";
import { fileOfTag, placeOfTag } from "../plan/idle-tags.js";
import { hasRegions, type MarkedFile } from "../plan/job.js";
import { canHaveHeader } from "../regions/header.js";
import { toDiagnostic } from "../report/diagnostic.js";
import { childPath, resolvePath } from "../source/paths.js";
import type { Kept, Unwritten } from "./kept.js";
import type { Pass } from "./pass.js";

/** Returns undefined for a project-wide generator with warnings, since those belong to no file. */
function recordOf(generated: Generated, round: Round, { ledger }: Rounds, pass: Pass): ResultRecord | undefined {
  const { file, emissions, readsOtherFiles, sharedHelpers: helpers } = generated;
  const { source, project, jobs } = file;
  const { root, purity } = pass.workspace;
  const names = jobs.map(({ generator }) => generator.name);
  if (file.role && generated.findings.length > 0) return undefined;

  const warnings: ResultRecord["warnings"] = [
    ...pass
      .plan(source.path)
      .findings.list()
      .map((warning) => [warning] as const),
    ...file.idleTagWarnings.map((doubt) => [toDiagnostic(doubt, source), placeOfTag(source.path, doubt.at)] as const),
    ...[...file.findings, ...generated.findings].map((finding) => [toDiagnostic(finding, source)] as const),
  ];
  const tagsUsed = [...generated.tagsUsed];
  // Depend on the whole text of any file whose locations are used, since any edit above moves a location. A custom
  // generator may print a location, or navigate anywhere from a node.
  const isCustom = names.some((name) => purity().custom.has(name));
  const readWhole = [
    ...warnings.flatMap(([{ path }]) => (path === undefined ? [] : [source.path, resolvePath(root, path)])),
    ...tagsUsed.map(fileOfTag),
    ...(isCustom ? [source.path, ...generated.filesShown] : []),
    ...emissions.map(({ path }) => path),
  ];
  const { declared, mentioned } = nameUsageOf(file).asked;
  const inScope = [...new Set([...targetsOf(file), ...generated.namesInScope, ...declared])];
  const isInLedger = emissions.some(({ path }) => !canHaveHeader(path));
  const listed = isInLedger ? [...(ledger()?.keys() ?? [])] : [];
  const more: Read[] = [
    ["settings"],
    ["markedParts", source.path, inScope, [...mentioned]],
    ...[...readWhole, ...(isInLedger ? [childPath(root, LEDGER)] : [])].map((path): Read => ["text", path]),
    ...listed.map((name): Read => ["exists", childPath(root, name)]),
  ];
  const reads = [...new Set([...more.map(keyOf), ...generated.reads])];
  const emits = emissions.map(({ path, job }) => [path, job.generator.name] as const);
  const answers = round.answers.digestOf(reads, project);
  return { reads, answers, readsOtherFiles, hasRegions: hasRegions(file), warnings, tagsUsed, helpers, emits };
}

/** Stores the records for the next run. `round` must have the text on disk for each file that is up to date. */
export function remember(
  attempt: Rounds & { readonly fresh: readonly Generated[]; readonly kept: readonly Kept[] },
  round: Round,
  pass: Pass,
): void {
  const { workspace, request } = pass;
  const { memory } = workspace;
  if (!memory || memory.journal.hasContentChanged) return;
  const refused = new Set<MarkedFile>(
    attempt.emitted.flatMap(({ findings, host }) => (findings.length > 0 ? host : [])),
  );
  const isPreview = request.focus !== undefined;
  const records = new Map<MarkedFile, ResultRecord | undefined>();
  for (const generated of attempt.fresh) {
    const { file } = generated;
    const isStale = round.views.has(file);
    const isImpure = file.jobs.some(({ generator }) => workspace.purity().impure.has(generator.name));
    memory.hasRunImpure ||= isImpure;
    // A preview may keep any result, since an editor asks about one file at a time and that file is always regenerated.
    const mayBeKept =
      isPreview || (!isStale && !isImpure && !pass.plan(file.source.path).findings.hasError(file.source));
    const record = mayBeKept && !refused.has(file) ? recordOf(generated, round, attempt, pass) : undefined;
    records.set(file, record);
    if (record && !isStale) memory.records.set(file.source.path, record);
    else memory.records.delete(file.source.path);
  }
  const unwritten = [...attempt.generated, ...attempt.emitted].flatMap((generated): Unwritten[] => {
    const view = isPreview ? round.views.get(generated.file) : undefined;
    return view ? [{ generated, view, record: records.get(generated.file) }] : [];
  });
  workspace.unwritten = [...attempt.kept.flatMap((one) => one.unwritten ?? []), ...unwritten];
}
