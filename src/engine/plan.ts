import { ts } from "#compiler";
import { parseFilter } from "../kit/filter.js";
import { once } from "../model/site.js";
import type { Project, Projects } from "../model/tsconfig.js";
import { foldCommentIn, parseFragment, type Fragment } from "../regions/fragment.js";
import { isMarkdown } from "../regions/markdown.js";
import { endMarker, findMarkerLines, startMarker, type Spelling } from "../regions/marker-lines.js";
import { scanRegions, type Region, type ScannedFile } from "../regions/markers.js";
import {
  existingSlot,
  placementOf,
  slotAfter,
  slotAtEndOf,
  slotBefore,
  type MarkerPair,
  type Slot,
} from "../regions/slots.js";
import { detectStyle, type Style } from "../regions/style.js";
import { containerAt, firstSyntaxFault, parse } from "../regions/syntax.js";
import { tagsIn, type Tag } from "../regions/tags.js";
import { siblingsOf, statementOf, targetName, targetPath } from "../regions/targets.js";
import { attempt, Problem, type Finding, type Report } from "../report/diagnostic.js";
import type { SourceText } from "../source/read.js";
import type { Job, MarkedFile } from "./job.js";
import { tagOptions } from "./known-tags.js";
import { layered, settingsFromAttributes, type Settings } from "./options.js";
import { isTagWord, nearMiss, TRANSIENT, type Registered, type Registry } from "./registry.js";
import { isMemberTarget, optionsAmong, Requests, type PlacedRegion, type Request } from "./requests.js";

const MAX_BYTES = 10 * 1024 * 1024;

const NO_PROJECT: Project = { folder: "", options: {}, files: new Set(), references: [] };

export interface Planner {
  readonly registry: Registry;
  readonly projects: Pick<Projects, "of">;
  readonly markers: Spelling;
}

/** A test of the text alone, which spares unmarked files the parser. */
export function mayBeMarked({ path, text }: SourceText, registry: Registry): boolean {
  if (!/editor-fold|geci/i.test(text)) return false;
  if (isMarkdown(path)) return true;
  const lines = findMarkerLines(text);
  const tagged = [...text.matchAll(/@geci(?![\w/-])[^\S\r\n]*(?:\(\s*["']\s*)?([\p{L}\d_$.-]*)/giu)].map(
    (match) => match[1],
  );
  const names = new Set([...lines.map(({ generator }) => generator), ...tagged]);
  const folds = lines.filter(({ spelling, opens, loose }) => spelling === "editor-fold" && (opens || !loose));
  const hasStrayEnd = folds.filter(({ opens }) => !opens).length * 2 > folds.length;
  return (
    hasStrayEnd ||
    [...names].some(
      (name) =>
        name !== undefined && (name === "" || isTagWord(registry, name) || nearMiss(registry, name, [TRANSIENT])),
    )
  );
}

/** Works out a file's jobs. Gives nothing where it has none, or where its regions cannot be trusted. */
export function plan(
  source: SourceText,
  { registry, projects, markers }: Planner,
  report: Report,
): MarkedFile | undefined {
  const { path, text, bytes } = source;
  if (bytes.length > MAX_BYTES) {
    throw new Problem({
      code: "limit",
      message: "This marked file is larger than 10 MB.",
      remedy: "Move the marked code into a smaller file.",
    });
  }
  const scanned = scanRegions(path, text, (name) => registry.has(name));
  const { blank, regions, faults } = scanned;
  nearMisses(scanned, registry).forEach(report);
  faults.forEach(report);
  const hasTags = tagsIn(blank).all.some(({ tag }) => tag.generator === "" || isTagWord(registry, tag.generator));
  if (faults.length > 0 || (regions.length === 0 && !hasTags)) return undefined;

  const slots = new Map(regions.map((region) => [region, existingSlot(text, region, placementOf(blank, region))]));
  const oldCode = new Map(
    [...slots.values()].map((slot) => [
      slot,
      once(() => parseFragment(text.slice(slot.start, slot.end), slot.placement, path)),
    ]),
  );
  const assertRegionsWhole = (): void =>
    assertSound(
      source,
      scanned,
      [...oldCode.values()].map((parsed) => parsed()),
    );
  if (firstSyntaxFault(blank)) assertRegionsWhole();

  const findings: Finding[] = [];
  const note: Report = (finding) => void findings.push(finding);
  const requests = new Requests(blank, regions, registry, note);
  for (const { tag, generator } of requests.fieldTags)
    settingsFromAttributes(generator, tagOptions(tag), "field", note);

  const style = once(() => detectStyle(blank));
  const layout: Layout = { markers, style, requests: requests.all, slotOf: ({ region }) => slots.get(region) as Slot };
  const jobs = requests.all.map((request) => toJob(request, layout, note));
  const project = isMarkdown(path) ? NO_PROJECT : attempt(note, () => projects.of(path));
  if (project)
    return {
      source,
      blank,
      style,
      project,
      registry,
      jobs,
      oldCode,
      assertRegionsWhole,
      findings,
      doubts: requests.doubts,
    };
  findings.forEach(report);
  return undefined;
}

function nearMisses({ blank, otherFolds }: ScannedFile, registry: Registry): Finding[] {
  const tags = tagsIn(blank).all.map(({ tag }) => ({
    generator: tag.generator,
    offset: tag.start,
    words: [TRANSIENT],
  }));
  const loose = otherFolds
    .filter(({ generator = "" }) => registry.has(generator))
    .map(({ offset }): Finding => {
      const remedy = "If it is meant as one, make it a comment on a line of its own.";
      return {
        severity: "warning",
        code: "misplaced-region",
        message: "This is not a marker, so it is left alone.",
        remedy,
        at: offset,
      };
    });
  const mistyped = [...otherFolds.map((fold) => ({ ...fold, words: [] })), ...tags].flatMap(
    ({ generator, offset, words }): Finding[] => {
      const meant = generator && nearMiss(registry, generator, words);
      const message = `No generator named "${generator}" is registered, so this is left alone.`;
      return meant
        ? [{ severity: "warning", code: "unknown-generator", message, remedy: `Did you mean "${meant}"?`, at: offset }]
        : [];
    },
  );
  return [...loose, ...mistyped];
}

const notClosed = ({ id, open }: Region, where: string): Problem =>
  new Problem({
    code: "unclosed-region",
    message: `The region "${id}" is not closed ${where}.`,
    remedy: `Add ${endMarker(open.spelling)} on a line of its own where the generated code ends.`,
    at: open.offset,
  });

function assertSound({ path, text }: SourceText, { blank, regions }: ScannedFile, oldCode: readonly Fragment[]): void {
  const enclosing = regions.find((_, index) => oldCode[index] && foldCommentIn(oldCode[index]) !== undefined);
  if (enclosing) throw notClosed(enclosing, "before another fold's marker");
  const fault = firstSyntaxFault(blank);
  if (!fault && !oldCode.some((fragment) => fragment.fault)) return;
  // In a file that parses, a body that does not is no broken output: its markers enclose the user's own code.
  const whole = parse(path, text);
  const isSplit = ({ open, close }: Region): boolean =>
    containerAt(whole, open.offset) !== containerAt(whole, close.offset);
  const split = firstSyntaxFault(whole) ? undefined : regions.find(isSplit);
  if (split) throw notClosed(split, "in the block where it starts");
  if (fault)
    throw new Problem({
      code: "syntax-error",
      message: fault.message,
      remedy: "Mend it, then run again.",
      at: fault.offset,
    });
}

interface Layout {
  readonly markers: Spelling;
  readonly style: () => Style;
  readonly requests: readonly Request[];
  readonly slotOf: (placed: PlacedRegion) => Slot;
}

const classOf = (target: ts.ClassLikeDeclaration | ts.MethodDeclaration): ts.ClassLikeDeclaration =>
  ts.isMethodDeclaration(target) ? (target.parent as ts.ClassLikeDeclaration) : target;

function toJob(request: Request, layout: Layout, report: Report): Job {
  const { id, generator, target, offset, main, companion, tags, forTaggedFields } = request;
  const regionSettings = [companion, main].map((placed) =>
    settingsFromAttributes(generator, optionsAmong(placed?.region.open.attributes ?? []), "target", report),
  );
  const implied: Settings = new Map(forTaggedFields ? [["filter", { value: parseFilter("tagged") }]] : []);
  const settings = layered(generator.settings, tagSettings(generator, tags, report), implied, ...regionSettings);
  const placed = main ? { slot: layout.slotOf(main), container: main.container } : newMain(request, layout);
  return {
    ...{ id, generator, target, offset, settings, container: placed.container, main: placed.slot },
    companion: companion
      ? { slot: layout.slotOf(companion), container: companion.container }
      : newCompanion(request, placed.slot, layout),
  };
}

function tagSettings(generator: Registered, tags: readonly Tag[], report: Report): Settings {
  const attributes = tags.flatMap(tagOptions);
  for (const { name, value, offset } of attributes) {
    if (attributes.find((first) => first.name === name)?.value === value) continue;
    const remedy = `Remove one, or give each tag a region of its own with id="...".`;
    report({
      code: "malformed-tag",
      message: `Another ${generator.name} tag here gives "${name}" a different value.`,
      remedy,
      at: offset,
    });
  }
  return settingsFromAttributes(generator, attributes, "target", report);
}

function markersFor(
  { id, generator }: Request,
  spelling: Spelling,
  attributes: Record<string, string | undefined>,
): MarkerPair {
  const open = startMarker(spelling, id, {
    generator: id === generator.name ? undefined : generator.name,
    ...attributes,
  });
  return { open, close: endMarker(spelling) };
}

function newMain(request: Request, { markers, style, requests }: Layout): { slot: Slot; container: ts.Node } {
  const target = request.target as ts.Node;
  if (!isMemberTarget(target)) {
    const last = siblingsOf(target).at(-1) ?? target;
    const statement = statementOf(last) ?? last;
    return {
      slot: slotAfter(statement, markersFor(request, markers, { for: targetPath(target) })),
      container: statement.parent,
    };
  }
  const container = classOf(target);
  const created = requests.filter(
    (other) => !other.main && isMemberTarget(other.target) && classOf(other.target) === container,
  );
  // The marker keeps the narrow choice: a bare region would select every field in the next run.
  const attributes = {
    for: target === container ? undefined : targetName(target),
    filter: request.forTaggedFields ? "tagged" : undefined,
  };
  return {
    slot: slotAtEndOf(
      container,
      markersFor(request, markers, attributes),
      style().indent,
      created.indexOf(request),
      created.length,
    ),
    container,
  };
}

function newCompanion(request: Request, main: Slot, { markers }: Layout): Job["companion"] {
  const { target, generator } = request;
  if (!generator.definition.companion || main.placement !== "class" || !isMemberTarget(target)) return undefined;
  const statement = statementOf(classOf(target));
  return (
    statement && {
      slot: slotBefore(statement, markersFor(request, markers, { for: targetPath(target) })),
      container: statement.parent,
    }
  );
}
