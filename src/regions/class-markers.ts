import type { ts } from "#compiler";
import { keptBy } from "../support/once.js";
import { targetsAround } from "../syntax/targets.js";
import { commentsIn, containerAt } from "../syntax/tree.js";
import { textOf } from "./attributes.js";
import { findMarkerLines, type MarkerLine } from "./marker-lines.js";

const markersIn = keptBy(markersByTarget);

/** The start markers of a class's regions. The class's file need not be part of the run. */
export const markersOf = (target: ts.Node): readonly MarkerLine[] =>
  markersIn(target.getSourceFile()).get(target) ?? [];

function markersByTarget(file: ts.SourceFile): Map<ts.Node | undefined, MarkerLine[]> {
  const lines = findMarkerLines(file.text).filter(({ generator, loose }) => generator !== undefined && !loose);
  const comments = new Set(lines.length > 0 ? commentsIn(file).map(({ start }) => start) : []);
  const byTarget = new Map<ts.Node | undefined, MarkerLine[]>();
  for (const line of lines.filter(({ offset }) => comments.has(offset))) {
    const container = containerAt(file, line.offset);
    const name = textOf(line.attributes, "for");
    const target = name === undefined ? container : targetsAround(container).get(name);
    byTarget.set(target, [...(byTarget.get(target) ?? []), line]);
  }
  return byTarget;
}
