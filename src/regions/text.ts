// Finds regions in plain text files. A marker is a comment in the file's language, on a line of its own.
import { languageOf } from "../languages/index.js";
import type { Span } from "../syntax/edits.js";
import { lineStart, nextLineStart } from "../syntax/lines.js";
import { findMarkerLines, moved, type MarkerLine } from "./marker-lines.js";

/** Parses the line like the same marker in a `//` comment. */
function markerOn(path: string, line: string, index: number, text: string): MarkerLine | undefined {
  const [comment, column] = [line.trim(), line.search(/\S/)];
  const syntax = languageOf(path).comments.find(
    ({ open, close }) => comment.startsWith(open) && comment.endsWith(close),
  );
  if (!syntax) return undefined;
  const words = comment.slice(syntax.open.length, comment.length - syntax.close.length);
  // Where `#` starts a comment, it also serves as the `#` of `#region`.
  const head = syntax.open === "#" && /^\s*(?:end)?region/.test(words) ? "//#" : "//";
  const [marker] = findMarkerLines(head + words);
  if (marker?.offset !== 0) return undefined;
  const place = { offset: index + column, lineStart: index, nextLine: nextLineStart(text, index) };
  return { ...moved(marker, place.offset + syntax.open.length - head.length), ...place };
}

/** Finds a start marker after code, or in another language's comment syntax, only so that it gets a warning. */
function looseMarkerOn(line: string, index: number, text: string): MarkerLine | undefined {
  const column = line.search(/<editor-fold|region[ \t]+geci:/);
  const [marker] = column < 0 ? [] : findMarkerLines((line[column] === "<" ? "//" : "//#") + line.slice(column));
  if (marker?.generator === undefined) return undefined;
  return { ...marker, loose: true, offset: index + column, lineStart: index, nextLine: nextLineStart(text, index) };
}

/**
 * `# region of the bucket` may be prose, so a `region` marker is loose unless it has `geci:` or follows one that has.
 */
export function findTextMarkers(path: string, text: string, startsInRegion = false): MarkerLine[] {
  let isInRegion = startsInRegion;
  return [...text.matchAll(/[^\r\n]+/g)].flatMap(({ 0: line, index }) => {
    if (!/editor-fold|region/.test(line)) return [];
    const marker = markerOn(path, line, index, text);
    if (marker?.spelling !== "region") return marker ?? looseMarkerOn(line, index, text) ?? [];
    const counts = isInRegion || marker.generator !== undefined;
    isInRegion = marker.generator !== undefined;
    const isSetting = /region\s*[:=]/.test(line);
    return counts ? marker : isSetting ? [] : { ...marker, loose: true };
  });
}

export const hasTextMarker = (path: string, text: string, startsInRegion: boolean): boolean =>
  findTextMarkers(path, text, startsInRegion).some(({ loose }) => !loose);

/** The text without its margin, kind of line break and trailing spaces. Stored checksums depend on this function. */
export function textFingerprint(text: string, margin = ""): string {
  return text
    .split(/\r\n|\r|\n/)
    .map((line) => line.trimEnd())
    .map((line) => (line === "" || line.startsWith(margin) ? line.slice(margin.length) : `\0${line}`))
    .join("\n")
    .replace(/^\n+|(?<!\n)\n+$/g, "");
}

/** The block comment, or the run of line comments, that ends just before a marker. */
export function textCommentBefore(path: string, text: string, marker: number): Span | undefined {
  const before = text.slice(0, marker).trimEnd();
  for (const { open, close } of languageOf(path).comments) {
    let start = close !== "" && before.endsWith(close) ? before.lastIndexOf(open) : -1;
    for (let end = before.length; close === "" && end > 0;) {
      const line = text.slice(lineStart(text, end), end);
      if (!line.trimStart().startsWith(open) || hasTextMarker(path, line, true)) break;
      start = end - line.trimStart().length;
      end -= line.length + (text[end - line.length - 2] === "\r" ? 2 : 1);
    }
    if (start >= 0) return { start, end: before.length };
  }
  return undefined;
}
