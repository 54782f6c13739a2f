// Regions in Markdown: their markers are HTML comments, and one inside a code block is text.
import type { Span } from "../syntax/edits.js";
import { nextLineStart } from "../syntax/lines.js";
import { findMarkerLines, moved, type MarkerLine } from "./marker-lines.js";

const LINES = /[^\r\n]+/g;

/** Follows fenced blocks through a text's lines. */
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

/**
 * A region's old content may hold a fence that never closes, which must not hide the end marker. So inside a region
 * of ours, a fenced end marker is text only if a fenced start marker came before it.
 */
export function findMarkdownMarkers(text: string, isOurs: (marker: MarkerLine) => boolean): MarkerLine[] {
  const markers: MarkerLine[] = [];
  let fences = new Fences();
  let shownOpen: number | undefined;
  let isInList = false;
  for (const { 0: line, index } of text.matchAll(LINES)) {
    if (/^\S/.test(line) && !fences.isOpen) isInList = /^(?:[-*+]|\d+[.)])\s/.test(line);
    const marker = fences.toggles(line) ? undefined : markerOn(line, index, text);
    if (!marker) continue;
    const isShown = fences.isOpen || (!isInList && /^(?: {4}|\t)/.test(line));
    // One that follows other text, as in a quotation, is only there to draw a warning.
    if (marker.loose && marker.generator !== undefined && !isShown && shownOpen === undefined && isOurs(marker))
      markers.push(marker);
    if (marker.loose) continue;
    if (shownOpen === undefined) {
      if (isShown) continue;
    } else if (marker.opens ? isShown : shownOpen > 0) {
      shownOpen += marker.opens ? 1 : -1;
      continue;
    }
    markers.push(marker);
    shownOpen = marker.opens && isOurs(marker) ? 0 : undefined;
    fences = new Fences();
  }
  return markers;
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
