// Opens the project's helpers file before a run, and removes unused helpers from it afterwards.
import { NO_HELPERS, ProjectHelpers } from "../generate/helpers/project-helpers.js";
import { isShared } from "../plan/helpers.js";
import { planHelpersFile } from "../plan/index.js";
import type { MarkedFile } from "../plan/job.js";
import { HELPERS_ID, scanRegions, type Region } from "../regions/markers.js";
import { attempt, locate, Problem } from "../report/diagnostic.js";
import { encode } from "../source/encoding.js";
import { isSourceName } from "../source/find.js";
import { ancestors, realPath, resolvePath, statOf } from "../source/paths.js";
import { missingSource, type SourceText } from "../source/read.js";
import { replaceFile } from "../source/write.js";
import { closureOf, declarationsIn, type Declaration } from "../syntax/declarations.js";
import { applyEdits } from "../syntax/edits.js";
import { lineBreakAt } from "../syntax/lines.js";
import { withChecksums } from "../verify/checksums.js";
import { EVERYTHING, helpersInUse } from "./helpers-in-use.js";
import type { Pass } from "./pass.js";
import type { Written } from "./write.js";

/**
 * Returns `false` if the config names a file that cannot be the helpers file. A new file gets the first marked file's
 * style.
 */
export function openHelpersFile(pass: Pass, marked: readonly string[]): ProjectHelpers | undefined | false {
  const { workspace, findings } = pass;
  const model = (): MarkedFile | undefined => {
    const first = marked.find((other) => pass.plan(other).file);
    return first === undefined ? undefined : pass.plan(first).file;
  };
  const { root, config, files, planner } = workspace;
  if (config.helpers === undefined) return undefined;
  const file = resolvePath(root, config.helpers);
  const refuse = (cause: string): Problem =>
    new Problem({
      code: "bad-config",
      message: `The setting "helpers" names "${config.helpers}", which ${cause}.`,
      remedy: 'Name a TypeScript file under the root that is not there yet, such as "src/geci-helpers.ts".',
    });
  const opened = attempt(findings.on(), () => {
    const nearest = ancestors(file).find((above) => statOf(above)) ?? file;
    if (!ancestors(realPath(nearest)).includes(realPath(root))) throw refuse("lies outside the root");
    if (!isSourceName(file) || file.endsWith("x") || statOf(file)?.isDirectory())
      throw refuse("is not a TypeScript file");
    const source = statOf(file) ? files.source(root, file) : missingSource(root, file);
    const planned = planHelpersFile(source, planner, findings.on(source), model);
    if (!planned && !findings.hasError(source)) throw refuse("is a file of yours");
    return planned && new ProjectHelpers(planned);
  });
  return opened ?? false;
}

/**
 * Removes unused helpers. No lock covers two files, so after writing this checks for a concurrent run: that the helpers
 * file is as this run left it, and that no removed helper has gained a user meanwhile.
 */
export function pruneHelpersFile(
  { file }: ProjectHelpers,
  needed: readonly string[] | undefined,
  written: Written,
  pass: Pass,
): Written {
  const { workspace, request, findings } = pass;
  const { source } = file;
  if (findings.hasError(source) || written.savedMeanwhile.length > 0) return written;
  const change = written.changes.find((other) => other.path === source.name);
  const text = change?.after ?? source.text;
  const again = { ...written, savedMeanwhile: [source] };
  if (request.write && (workspace.files.text(source.path) ?? "") !== text) return again;

  if (!needed) return written;
  const region = scanRegions(source.path, text, (name) => name === HELPERS_ID).regions.find(isShared);
  if (!region || request.only?.length) return written;
  const { declarations } = declarationsIn(text.slice(region.start, region.end));
  const findUsed = (): Declaration[] =>
    usedAmong(declarations, needed, () => helpersInUse(source.path, written.changes, workspace));
  const used = findUsed();
  if (used.length === declarations.size) return written;

  const after = withChecksums(
    source.path,
    holdingOnly(used, text, region),
    file.registry,
    workspace.config.checksum === true,
  );
  const isStillRight = (): boolean => findUsed().every((declaration) => used.includes(declaration));
  const isDone = !request.write || attempt(findings.on(source), () => replaceIf(isStillRight, source, text, after));
  if (isDone !== true) return isDone === false ? again : written;
  const regions = [{ id: HELPERS_ID, line: locate(source.name, text, region.open.offset).line }];
  const pruned = { path: source.name, regions, before: source.text, after, written: request.write };
  return { ...written, changes: [...written.changes.filter((other) => other !== change), pruned] };
}

/** The helpers that are in use. Other files are searched only if this run's files leave some helper unused. */
function usedAmong(
  declarations: ReadonlyMap<string, Declaration>,
  needed: readonly string[],
  search: () => readonly string[],
): Declaration[] {
  const reach = (names: readonly string[]): Map<string, Declaration> =>
    closureOf(names, (name) => declarations.get(name));
  const elsewhere = reach(needed).size < declarations.size ? search() : [];
  const used = reach([...needed, ...elsewhere]);
  return [...declarations.values()].filter(({ name }) => used.has(name) || elsewhere.includes(EVERYTHING));
}

/** The helpers file with only these declarations. They keep their exact text, and so their formatting. */
function holdingOnly(declarations: readonly Declaration[], text: string, region: Region): string {
  const lineBreak = lineBreakAt(text, region.open.offset);
  const kept = declarations.map(({ start, end }) => text.slice(region.start + start, region.start + end));
  return applyEdits(text, [{ ...region, text: (kept.join(lineBreak + lineBreak) || NO_HELPERS) + lineBreak }]);
}

/** Replaces the file, then restores the old text if `holds` has become false. Returns whether the new text stayed. */
function replaceIf(holds: () => boolean, { path: file, encoding }: SourceText, before: string, after: string): boolean {
  const [oldBytes, newBytes] = [encode(before, encoding), encode(after, encoding)];
  if (!replaceFile(file, oldBytes, newBytes)) return false;
  if (holds()) return true;
  replaceFile(file, newBytes, oldBytes);
  return false;
}
