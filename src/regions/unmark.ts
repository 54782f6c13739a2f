import { commentSyntaxOf, holdsCode } from "../languages/index.js";
import { Problem } from "../report/diagnostic.js";
import { applyEdits, type Edit, type Span } from "../syntax/edits.js";
import { endsLine, lineEnd, lineStart, nextLineStart, startsLine } from "../syntax/lines.js";
import { commentsIn } from "../syntax/tree.js";
import { textOf } from "./attributes.js";
import type { MarkerLine } from "./marker-lines.js";
import { HELPERS_ID, scanRegions, type IsRegistered, type Region } from "./markers.js";
import { wholeRegion } from "./slots.js";
import { parseTags, type Tag } from "./tags.js";

/** Removes the markers and tags of the registered generators. Throws a Problem if the markers do not pair up. */
export function unmarked(
  path: string,
  text: string,
  isRegistered: IsRegistered,
  goes = (tag: Tag): boolean => isRegistered(tag.generator) !== false,
): string {
  const { regions, faults, blank } = scanRegions(path, text, isRegistered);
  if (faults[0]) throw new Problem(faults[0]);
  const tagEdits = commentsIn(blank).flatMap((comment) => {
    const tags = parseTags(text.slice(comment.start, comment.end), comment.start).filter(goes);
    // A malformed tag extends to the end of its line, so removing it could delete the user's words.
    for (const { fault } of tags) if (fault) throw new Problem(fault);
    return tags.length > 0 ? withoutTags(text, comment, tags) : [];
  });
  return applyEdits(text, [...regions.flatMap((region) => withoutMarkers(path, text, region)), ...tagEdits]);
}

/** The user's own words on a marker's line: the fold's description, or any text after the end marker. */
function wordsOn(text: string, marker: MarkerLine, id: string): string {
  if (marker.opens) return textOf(marker.attributes, "desc") ?? "";
  const line = text.slice(marker.offset, marker.nextLine).trimEnd();
  const rest = line.replace(/^.*?(?:editor-fold\s*>?|endregion)/, "").replace(/(?:-->|\*\/)$/, "");
  const words = rest.replace(/checksum="[^"]*"/, "").trim();
  return [id, `geci:${id}`].includes(words) ? "" : words;
}

function withoutMarkers(path: string, text: string, region: Region): Edit[] {
  const { id, open, close, start, end } = region;
  const syntax = commentSyntaxOf(path);
  const edits = [open, close].map((marker): Edit => {
    const words = id === HELPERS_ID ? "" : wordsOn(text, marker, id);
    if (words === "") return { start: marker.lineStart, end: marker.nextLine, text: "" };
    const comment = holdsCode(path) || !syntax ? `// ${words}` : `${syntax.open} ${words} ${syntax.close}`.trimEnd();
    return { start: marker.offset, end: lineEnd(text, marker.offset), text: comment };
  });
  const isBare = text.slice(start, end).trim() === "" && edits.every((edit) => edit.text === "");
  return isBare ? [{ ...wholeRegion(text, region), text: "" }] : edits;
}

/** Removes a span with its line if it is alone there, or else with the space next to it. */
function removal(text: string, { start, end }: Span): Edit {
  if (!endsLine(text, end)) return { start, end: end + text.slice(end).search(/\S/), text: "" };
  if (startsLine(text, start)) return { start: lineStart(text, start), end: nextLineStart(text, end), text: "" };
  return { start: text.slice(0, start).trimEnd().length, end, text: "" };
}

function withoutTags(text: string, comment: Span, tags: readonly Tag[]): Edit {
  const gone = "\0";
  const edits = tags.map(({ start, end }) => ({ start: start - comment.start, end: end - comment.start, text: gone }));
  const rest = applyEdits(text.slice(comment.start, comment.end), edits);
  if (/^[\s/*\0]*$/.test(rest)) return removal(text, comment);
  const lines = rest.split(/(?<=\n)/);
  const isBare = (line = "/*"): boolean => ["", "*"].includes(line.replaceAll(gone, "").trim());
  const isEmptied = (line = ""): boolean => line.includes(gone) && isBare(line);
  const hadLastWord =
    lines.at(-1)?.trim() === "*/" && isEmptied(lines.findLast((line) => line.trim() !== "" && line !== lines.at(-1)));
  const kept = lines.filter((line) => !isEmptied(line));
  // Also remove the empty line that separated the tags from the prose.
  while (hadLastWord && isBare(kept.at(-2))) kept.splice(-2, 1);
  const tidied = kept
    .join("")
    .replace(/^([ \t]*)\*[ \t]*\0[\0 \t]*(?=\*\/$)/m, "$1")
    .replace(/(?<![\0 \t])[ \t]*\0[\0 \t]*(?=[\r\n]|$)/g, "")
    .replaceAll(gone, "");
  return { ...comment, text: tidied };
}
