// Finds regions in Markdown. Markers are HTML comments, and a marker inside a code block is just text.
import { blocksByLine, isCode, linesOf, type Block } from "../languages/markdown-blocks.js";
import type { Span } from "../syntax/edits.js";
import { nextLineStart } from "../syntax/lines.js";
import { findMarkerLines, moved, type MarkerLine } from "./marker-lines.js";

/** Tracks fenced blocks line by line. Stored checksums depend on this class, so its behaviour must not change. */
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

/** Parses `<!-- marker -->` like the same marker in a `//` comment, keeping every offset. */
function markerOn(line: string, index: number, text: string): MarkerLine | undefined {
  if (!line.includes("<!--") || !line.trimEnd().endsWith("-->")) return undefined;
  const [marker] = findMarkerLines(line.trimEnd().slice(0, -3).replace("<!--", "//  "));
  if (!marker || !line.startsWith("<!--", marker.offset)) return undefined;
  return { ...moved(marker, index), lineStart: index, nextLine: nextLineStart(text, index) };
}

interface Candidate {
  readonly marker: MarkerLine;
  /** The marker's line number, from 0. */
  readonly row: number;
}

const indentOf = (line = ""): string => line.slice(0, line.length - line.trimStart().length);

/**
 * The index of the first marker after a region's start. The region's content is parsed by itself, whatever block it is
 * in.
 */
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
    // An unclosed fence in old content must not hide the end marker.
    if (isFirst && !marker.opens && block.kind === "fenced code") {
      const startsContent = content.slice(0, block.first).every((line) => line.trim() === "");
      if (startsContent || blocksByLine([...contentUpTo(), "", "end"]).at(-1)?.first === block.first) return index;
    }
    isFirst = false;
  }
  return undefined;
}

/**
 * Returns the candidates that are real markers, given each line's block, and the lines with the regions' content
 * emptied.
 */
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
    // A marker after other text, or indented inside HTML or a paragraph, is kept only so that it gets a warning.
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
 * A region's content must not affect how the text after it is read, so the text is parsed again with the regions empty.
 * A line's block depends only on the text above it, so each pass settles at least one more marker.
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

/** Whether a region with this body would be read back intact, with no marker found inside it. */
export function fitsInMarkdown(body: string): boolean {
  const text = `<!-- <editor-fold> -->\n${body}\n<!-- </editor-fold> -->`;
  const markers = findMarkdownMarkers(text, () => true);
  return markers.length === 2 && markers[1]?.nextLine === text.length;
}

/** Splits a text into its fenced blocks and the prose between them. Prose has no `language`. */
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
