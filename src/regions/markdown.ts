// Regions in Markdown: their markers are HTML comments, and one inside a code block is text.
import { blocksByLine, isCode, linesOf, type Block } from "../languages/markdown-blocks.js";
import type { Span } from "../syntax/edits.js";
import { nextLineStart } from "../syntax/lines.js";
import { findMarkerLines, moved, type MarkerLine } from "./marker-lines.js";

/** Follows fenced blocks through a text's lines. Stored checksums rest on it, so it may not change. */
class Fences {
  #open: string | undefined;

  get isOpen(): boolean {
    return this.#open !== undefined;
  }

  /** Whether this line opens or closes a block. */
  toggles(line: string): boolean {
    const [, fence, rest = ""] = /^\s*(?:(?:[-*+]|\d+[.)])\s+)?(`{3,}|~{3,})(.*)/.exec(line) ?? [];
    if (fence === undefined) return false;
    if (
      this.#open === undefined
        ? fence.startsWith("`") && rest.includes("`")
        : !fence.startsWith(this.#open) || rest.trim() !== ""
    )
      return false;
    this.#open = this.#open === undefined ? fence : undefined;
    return true;
  }
}

/** Reads `<!-- marker -->` as the same marker in a `//` comment, with every offset in its place. */
function markerOn(line: string, index: number, text: string): MarkerLine | undefined {
  if (!line.includes("<!--") || !line.trimEnd().endsWith("-->")) return undefined;
  const [marker] = findMarkerLines(line.trimEnd().slice(0, -3).replace("<!--", "//  "));
  if (!marker || !line.startsWith("<!--", marker.offset)) return undefined;
  return { ...moved(marker, index), lineStart: index, nextLine: nextLineStart(text, index) };
}

interface Candidate {
  readonly marker: MarkerLine;
  /** Its line's number. */
  readonly row: number;
}

const indentOf = (line = ""): string => line.slice(0, line.length - line.trimStart().length);

/** The index of the marker that follows a region's start. Its content is read by itself, whatever block it stands in. */
function markerAfter(start: number, candidates: readonly Candidate[], lines: readonly string[]): number | undefined {
  const from = (candidates[start]?.row ?? 0) + 1;
  const margin = indentOf(lines[from - 1]);
  const contentUpTo = (end?: number): string[] =>
    lines.slice(from, end).map((line) => (line.startsWith(margin) ? line.slice(margin.length) : line));
  let isFirst = true;
  for (let index = start + 1; index < candidates.length; index++) {
    const { marker, row } = candidates[index] as Candidate;
    if (marker.loose) continue;
    const content = contentUpTo(row + 1);
    const block = blocksByLine(content).at(-1);
    if (!isCode(block)) return index;
    // Old content whose fence has lost its end must not hide the end marker.
    if (isFirst && !marker.opens && block.kind === "fenced code") {
      const startsContent = content.slice(0, block.first).every((line) => line.trim() === "");
      if (startsContent || blocksByLine([...contentUpTo(), "", "end"]).at(-1)?.first === block.first) return index;
    }
    isFirst = false;
  }
  return undefined;
}

/** The markers, given the blocks around them; and the text with the regions' content left out. */
function readMarkers(
  candidates: readonly Candidate[],
  lines: readonly string[],
  blocks: readonly (Block | undefined)[],
  isOurs: (marker: MarkerLine) => boolean,
): { markers: MarkerLine[]; emptied: string[] } {
  const [markers, emptied]: [MarkerLine[], string[]] = [[], [...lines]];
  for (let index = 0; index < candidates.length; index++) {
    const { marker, row } = candidates[index] as Candidate;
    if (isCode(blocks[row])) continue;
    const opensOurs = marker.opens && isOurs(marker);
    // One that follows other text, or is indented inside HTML or a paragraph, is only there to draw a warning.
    if (marker.loose || (!blocks[row] && /^(?: {4}|\t)/.test(lines[row] ?? ""))) {
      if (opensOurs && marker.generator !== undefined) markers.push({ ...marker, loose: true });
      continue;
    }
    markers.push(marker);
    if (!opensOurs) continue;
    const after = markerAfter(index, candidates, lines) ?? candidates.length;
    const next = candidates[after];
    index = next?.marker.opens ? after - 1 : after;
    if (!next || next.marker.opens) continue;
    markers.push(next.marker);
    emptied.fill("", row + 1, next.row + 1);
  }
  return { markers, emptied };
}

/**
 * What a region holds must not decide what follows it, so the text is read again with the regions empty. A line's block
 * depends only on the text above it, so each pass settles at least one more marker.
 */
export function findMarkdownMarkers(text: string, isOurs: (marker: MarkerLine) => boolean): MarkerLine[] {
  const lines = linesOf(text);
  const candidates: Candidate[] = [];
  for (let [row, offset] = [0, 0]; row < lines.length; row++, offset = nextLineStart(text, offset)) {
    const marker = markerOn(lines[row] ?? "", offset, text);
    if (marker) candidates.push({ marker, row });
  }
  if (candidates.length === 0) return [];
  for (let [parsed, passesLeft] = [lines, candidates.length]; ; passesLeft--) {
    const { markers, emptied } = readMarkers(candidates, lines, blocksByLine(parsed), isOurs);
    if (passesLeft === 0 || emptied.every((line, row) => line === parsed[row])) return markers;
    parsed = emptied;
  }
}

/** Whether a region with this body would be read back whole. */
export function fitsInMarkdown(body: string): boolean {
  const text = `<!-- <editor-fold> -->\n${body}\n<!-- </editor-fold> -->`;
  const markers = findMarkdownMarkers(text, () => true);
  return markers.length === 2 && markers[1]?.nextLine === text.length;
}

/** A text's fenced blocks, and the prose between them, which has no language. */
export function blocksOf(text: string): { language?: string; text: string }[] {
  const fences = new Fences();
  const blocks: { language?: string; text: string }[] = [{ text: "" }];
  for (const line of text.split(/\r\n|\r|\n/)) {
    const last = blocks.at(-1) ?? { text: "" };
    if (fences.toggles(line))
      blocks.push(fences.isOpen ? { language: /[`~]+\s*(\w*)/.exec(line)?.[1], text: "" } : { text: "" });
    else last.text += `${line}\n`;
  }
  return blocks;
}

/** The HTML comment that ends just before an offset. */
export function htmlCommentBefore(text: string, offset: number): Span | undefined {
  const before = text.slice(0, offset).trimEnd();
  const start = before.lastIndexOf("<!--");
  return before.endsWith("-->") && start >= 0 ? { start, end: before.length } : undefined;
}
