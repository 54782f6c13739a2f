// Turns each request into a job: resolves its options, and places a new region if it has none.
import { ts } from "#compiler";
import { parseFilter } from "../kit/filter.js";
import { endMarker, startMarker, type Spelling } from "../regions/marker-lines.js";
import { slotAfter, slotAtEndOf, slotBefore, type MarkerPair, type Slot } from "../regions/slots.js";
import type { Tag } from "../regions/tags.js";
import type { Report } from "../report/diagnostic.js";
import type { Style } from "../syntax/style.js";
import { siblingsOf, statementOf, targetName, targetPath } from "../syntax/targets.js";
import type { Job } from "./job.js";
import { tagOptions } from "./known-tags.js";
import { isMemberTarget, optionsAmong, type PlacedRegion, type JobRequest } from "./match-tags.js";
import { layered, settingsFromAttributes, type OptionSettings } from "./options.js";
import type { Registered } from "./registry.js";

export interface Layout {
  readonly markers: Spelling;
  readonly style: () => Style;
  readonly requests: readonly JobRequest[];
  readonly slotOf: (placed: PlacedRegion) => Slot;
}

const classOf = (target: ts.ClassLikeDeclaration | ts.MethodDeclaration): ts.ClassLikeDeclaration =>
  ts.isMethodDeclaration(target) ? (target.parent as ts.ClassLikeDeclaration) : target;

export function toJob(request: JobRequest, layout: Layout, report: Report): Job {
  const { id, generator, target, offset, main, companion, tags, forTaggedFields } = request;
  const regionSettings = [companion, main].map((placed) =>
    settingsFromAttributes(generator, optionsAmong(placed?.region.open.attributes ?? []), "target", report),
  );
  const implied: OptionSettings = new Map(forTaggedFields ? [["filter", { value: parseFilter("tagged") }]] : []);
  const settings = layered(generator.settings, tagSettings(generator, tags, report), implied, ...regionSettings);
  const placed = main ? { slot: layout.slotOf(main), container: main.container } : newMain(request, layout);
  return {
    ...{ id, generator, target, offset, settings, container: placed.container, main: placed.slot },
    companion: companion
      ? { slot: layout.slotOf(companion), container: companion.container }
      : newCompanion(request, placed.slot, layout),
  };
}

function tagSettings(generator: Registered, tags: readonly Tag[], report: Report): OptionSettings {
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
  { id, generator }: JobRequest,
  spelling: Spelling,
  attributes: Record<string, string | undefined>,
): MarkerPair {
  const open = startMarker(spelling, id, {
    generator: id === generator.name ? undefined : generator.name,
    ...attributes,
  });
  return { open, close: endMarker(spelling) };
}

function newMain(request: JobRequest, { markers, style, requests }: Layout): { slot: Slot; container: ts.Node } {
  const target = request.target as ts.Node;
  if (!isMemberTarget(target) || request.generator.definition.statementsOnly) {
    const last = siblingsOf(target).at(-1) ?? target;
    const statement = statementOf(last) ?? last;
    return {
      slot: slotAfter(statement, markersFor(request, markers, { for: targetPath(target) })),
      container: statement.parent,
    };
  }
  const container = classOf(target);
  if (request.generator.definition.implementsSignature) {
    const slot = slotAfter(
      siblingsOf(target).at(-1) ?? target,
      markersFor(request, markers, { for: targetName(target) }),
    );
    return { slot: { ...slot, placement: "class" }, container };
  }
  const created = requests.filter(
    (other) =>
      !other.main &&
      !other.generator.definition.implementsSignature &&
      !other.generator.definition.statementsOnly &&
      isMemberTarget(other.target) &&
      classOf(other.target) === container,
  );
  // Write the filter into the marker. Without it, the next run would select every field.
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

function newCompanion(request: JobRequest, main: Slot, { markers }: Layout): Job["companion"] {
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
