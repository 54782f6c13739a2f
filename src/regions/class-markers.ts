import type { ts } from "#compiler";
import { textOf } from "./attributes.js";
import { findMarkerLines, type MarkerLine } from "./marker-lines.js";
import { commentsIn, containerAt } from "./syntax.js";
import { targetsAround } from "./targets.js";

const cache = new WeakMap<ts.SourceFile, ReadonlyMap<ts.Node | undefined, readonly MarkerLine[]>>();

/** The start markers of a class's regions, in any file, whether or not it is part of the run. */
export function markersOf(target: ts.Node): readonly MarkerLine[] {
  const file = target.getSourceFile();
  if (!cache.has(file)) cache.set(file, markersByTarget(file));
  return cache.get(file)?.get(target) ?? [];
}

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
