import { ts } from "#compiler";
import type { Span } from "../syntax/edits.js";
import { hasBlankLine, indentAt, lineBreakAt, lineEnd, lineStart, startsLine } from "../syntax/lines.js";
import { commentsBefore, containerAt, startOf } from "../syntax/tree.js";
import { parseFragment, type Fragment, type Placement } from "./fragment.js";
import { isMarker } from "./marker-lines.js";
import type { Region } from "./markers.js";
import { proseOf } from "./prose.js";
import { parseTags } from "./tags.js";

/** Where a body goes: an existing region's span, or the point at which a new region is inserted. */
export interface Slot extends Span {
  readonly placement: Placement;
  readonly margin: string;
  readonly lineBreak: string;
  readonly region?: Region;
  /**
   * The text before a new region's body, with its start marker. `after` follows the body. Both use "\n" for line
   * breaks.
   */
  readonly before: string;
  readonly after: string;
}

export interface MarkerPair {
  readonly open: string;
  readonly close: string;
}

export function placementOf(blank: ts.SourceFile, { open, listPosition }: Region): Placement {
  if (listPosition) return listPosition.kind;
  return proseOf(blank.fileName)?.placement ?? (ts.isClassLike(containerAt(blank, open.offset)) ? "class" : "module");
}

export function existingSlot(text: string, region: Region, placement: Placement): Slot {
  const { start, end, open } = region;
  const [margin, lineBreak] = [indentAt(text, open.offset), lineBreakAt(text, open.offset)];
  return { start, end, placement, margin, lineBreak, region, before: "", after: "" };
}

/** What a slot holds in this text. */
export const contentOf = (path: string, text: string, { start, end, placement, margin }: Slot): Fragment =>
  parseFragment(text.slice(start, end), placement, path, margin);

function newSlot(
  text: string,
  at: number,
  placement: Placement,
  margin: string,
  markers: MarkerPair,
  lead: string,
  tail: string,
): Slot {
  const [before, after] = [`${lead}${margin}${markers.open}\n`, `${margin}${markers.close}${tail}`];
  return { start: at, end: at, placement, margin, lineBreak: lineBreakAt(text, at), before, after };
}

/** The slot for new region number `index`, of `count` that are added at the end of a class. */
export function slotAtEndOf(
  node: ts.ClassLikeDeclaration,
  markers: MarkerPair,
  indent: string,
  index: number,
  count: number,
): Slot {
  const { text } = node.getSourceFile();
  const brace = node.end - 1;
  const outer = indentAt(text, startsLine(text, brace) ? brace : node.getStart());
  const ownLine = node.members.map((member) => member.getStart()).find((start) => startsLine(text, start));
  const margin = ownLine === undefined ? outer + indent : indentAt(text, ownLine);
  const inside = text.slice(node.members.pos, brace);
  const endsBlank = hasBlankLine(inside.slice(inside.trimEnd().length));
  const gap = index > 0 || (inside.trim() !== "" && !endsBlank) ? "\n" : "";
  if (startsLine(text, brace)) return newSlot(text, lineStart(text, brace), "class", margin, markers, gap, "\n");
  return newSlot(text, brace, "class", margin, markers, `\n${gap}`, index === count - 1 ? `\n${outer}` : "");
}

/** The offset of the end of a statement's last line. Undefined if anything but comments follows the statement there. */
export function endOfLineAfter(statement: ts.Node): number | undefined {
  const { text } = statement.getSourceFile();
  const end = lineEnd(text, statement.end);
  return /^(?:\s|\/\*(?:(?!\*\/).)*\*\/)*(?:\/\/.*)?$/.test(text.slice(statement.end, end)) ? end : undefined;
}

export function slotAfter(statement: ts.Node, markers: MarkerPair): Slot {
  const { text } = statement.getSourceFile();
  const end = endOfLineAfter(statement);
  const margin = indentAt(text, statement.getStart());
  return newSlot(text, end ?? statement.end, "module", margin, markers, "\n\n", end === undefined ? "\n" : "");
}

/** The slot for a new region at the end of a file. The file ends with a line break only if it did before. */
export function slotAtEndOfFile(text: string, markers: MarkerPair): Slot {
  const isOpen = /[^\r\n]$/.test(text.slice(-1));
  return newSlot(
    text,
    text.length,
    "module",
    "",
    markers,
    text === "" ? "" : isOpen ? "\n\n" : "\n",
    isOpen ? "" : "\n",
  );
}

/** The slot for a new region at the end of a component's script, before the closing tag. */
export function slotAtEndOfBlock(text: string, end: number, margin: string, markers: MarkerPair): Slot {
  return startsLine(text, end)
    ? newSlot(text, lineStart(text, end), "module", margin, markers, "\n", "\n")
    : newSlot(text, end, "module", margin, markers, "\n\n", "\n");
}

/** The span of a region with its markers and the blank line above it. */
export function wholeRegion(text: string, { open, close }: Region): Span {
  const above = lineStart(text, Math.max(0, open.lineStart - (text[open.lineStart - 2] === "\r" ? 2 : 1)));
  const start = text.slice(above, open.lineStart).trim() === "" ? above : open.lineStart;
  const endsOpen = !/[\r\n]/.test(text.charAt(close.nextLine - 1));
  return { start: endsOpen ? text.slice(0, start).replace(/(?:\r\n|\r|\n)$/, "").length : start, end: close.nextLine };
}

export function slotBefore(statement: ts.Node, markers: MarkerPair): Slot {
  const { text } = statement.getSourceFile();
  const start = startWithComments(statement);
  const margin = indentAt(text, start);
  return startsLine(text, start)
    ? newSlot(text, lineStart(text, start), "module", margin, markers, "", "\n\n")
    : newSlot(text, start, "module", margin, markers, "\n", `\n\n${margin}`);
}

/** Whether a comment works only at the top of a file. */
export const isFilePragma = (comment: string): boolean =>
  /^\/\/\/|^\/\*!|@(?:ts-nocheck|jsx|\w+-environment|license|file|module|packageDocumentation)|eslint-disable(?!-)|-ignore-all|SPDX-/.test(
    comment,
  );

/** Where a statement starts, including its tags and the comments directly above it. */
export function startWithComments(statement: ts.Node): number {
  const { text } = statement.getSourceFile();
  const comments = commentsBefore(statement).filter(({ start }) => startsLine(text, start));
  let start = startOf(statement);
  for (const comment of comments.reverse()) {
    const words = text.slice(comment.start, comment.end);
    const touches = !hasBlankLine(text.slice(comment.end, start)) && !isFilePragma(words);
    if (parseTags(words, 0).length > 0 || (touches && !isMarker(words))) start = comment.start;
  }
  return start;
}
