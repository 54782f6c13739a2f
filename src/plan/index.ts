import { holdsCode } from "../languages/index.js";
import type { Document } from "../project/document.js";
import type { Project, Projects } from "../project/tsconfig.js";
import { withoutImportConflicts } from "../regions/import-conflicts.js";
import type { Spelling } from "../regions/marker-lines.js";
import { scanRegions } from "../regions/markers.js";
import { styleOf } from "../regions/script-blocks.js";
import { contentOf, existingSlot, placementOf, type Slot } from "../regions/slots.js";
import { tagsIn } from "../regions/tags.js";
import { attempt, Problem, type Finding, type Report } from "../report/diagnostic.js";
import type { SourceText } from "../source/read.js";
import { once } from "../support/once.js";
import { firstSyntaxFault } from "../syntax/tree.js";
import { hasIdleImport, helpersJob, isHelpers, isShared, markedInHelpersFile } from "./helpers.js";
import type { MarkedFile } from "./job.js";
import { tagOptions } from "./known-tags.js";
import { mayBeMarked, nearMisses } from "./marks.js";
import { JobRequests } from "./match-tags.js";
import { settingsFromAttributes } from "./options.js";
import { toJob, type Layout } from "./place-jobs.js";
import { isFilled, isTagWord, type Registry } from "./registry.js";
import { assertValidRegions } from "./whole-regions.js";

export const MAX_BYTES = 10 * 1024 * 1024;

export const NO_PROJECT: Project = { folder: "", options: {}, files: new Set(), references: [], dependents: [] };

const BINARY: Finding = {
  code: "binary-file",
  message: "This is named as a source, and is not text.",
  remedy: "Narrow source, or leave it out with ignore().",
};

export interface Planner {
  readonly registry: Registry;
  readonly projects: Pick<Projects, "of">;
  readonly markers: Spelling;
  /** Whether the registry holds all of the project's generators, which is so when they come from a config. */
  readonly hasAllGenerators?: boolean | undefined;
}

/** Whether this is a code file whose text rules out any marker, tag, header or helpers import. */
export const isPlainCode = ({ path, text }: Document): boolean => holdsCode(path) && !/editor-fold|geci/i.test(text());

/** Returns undefined for a file that asks for no code. */
export function planFile(source: SourceText, planner: Planner, report: Report): MarkedFile | undefined {
  if (!holdsCode(source.path) && source.text.includes("\0")) return void report(BINARY);
  const mayAsk = mayBeMarked(source, planner.registry) || hasIdleImport(source);
  return mayAsk ? attempt(report, () => plan(source, planner, report)) : undefined;
}

/** Plans the project's helpers file. Returns undefined if the file at that path is the user's own. */
export function planHelpersFile(
  source: SourceText,
  planner: Planner,
  report: Report,
  findModel: () => MarkedFile | undefined,
): MarkedFile | undefined {
  const file = attempt(report, () => plan(source, planner, report, true));
  return file && source.text.trim() === "" ? { ...file, style: once(() => (findModel() ?? file).style()) } : file;
}

/** Works out a file's jobs. Returns undefined if the file has none, or if its markers have errors. */
function plan(
  source: SourceText,
  { registry, projects, markers, hasAllGenerators }: Planner,
  report: Report,
  isHelpersFile = false,
): MarkedFile | undefined {
  const { path, text, bytes } = source;
  if (bytes.length > MAX_BYTES) {
    throw new Problem({
      code: "limit",
      message: "This marked file is larger than 10 MB.",
      remedy: "Move the marked code into a smaller file.",
    });
  }
  const scanned = withoutImportConflicts(
    scanRegions(path, text, (name) => isFilled(registry, name)),
    text,
  );
  const { blank, regions, faults, conflicts } = scanned;
  nearMisses(scanned, registry, hasAllGenerators === true).forEach(report);
  faults.forEach(report);
  const hasTags = tagsIn(blank).all.some(({ tag }) => tag.generator === "" || isTagWord(registry, tag.generator));
  const hasWork = isHelpersFile
    ? regions.some(isShared) || text.trim() === ""
    : !regions.some(isShared) && (regions.length > 0 || hasTags || hasIdleImport(source));
  if (faults.length > 0 || !hasWork) return undefined;

  const slots = new Map(regions.map((region) => [region, existingSlot(text, region, placementOf(blank, region))]));
  const oldCode = new Map([...slots.values()].map((slot) => [slot, once(() => contentOf(path, text, slot))]));
  const assertMarkersValid = (): void =>
    assertValidRegions(
      source,
      scanned,
      [...oldCode.values()].map((parsed) => parsed()),
    );
  if (firstSyntaxFault(blank)) assertMarkersValid();

  const findings: Finding[] = [];
  const note: Report = (finding) => void findings.push(finding);
  const requests = new JobRequests(
    blank,
    regions.filter((region) => !isHelpers(region)),
    registry,
    note,
  );
  for (const { tag, generator } of requests.fieldTags)
    settingsFromAttributes(generator, tagOptions(tag), "field", note);

  const style = once(() => styleOf(blank, text));
  const layout: Layout = { markers, style, requests: requests.all, slotOf: ({ region }) => slots.get(region) as Slot };
  const jobs = requests.all.map((request) => toJob(request, layout, note));
  if (isHelpersFile && jobs[0]) throw markedInHelpersFile(jobs[0].offset);
  const helpers = once(() =>
    helpersJob(blank, slots, markers, { text, users: jobs.map(({ offset }) => offset), isForProject: isHelpersFile }),
  );
  if (regions.some(isHelpers)) helpers();
  const project = !holdsCode(path) || isHelpersFile ? NO_PROJECT : attempt(note, () => projects.of(path));
  if (project)
    return {
      source,
      blank,
      style,
      project,
      registry,
      jobs,
      helpers,
      oldCode,
      conflicts,
      assertMarkersValid,
      findings,
      idleTagWarnings: requests.idleTagWarnings,
    };
  findings.forEach(report);
  return undefined;
}
