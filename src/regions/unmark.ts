import { Problem } from "../report/diagnostic.js";
import { applyEdits, type Edit, type Span } from "../syntax/edits.js";
import { endsLine, lineStart, nextLineStart, startsLine } from "../syntax/lines.js";
import { commentsIn } from "../syntax/tree.js";
import { scanRegions, type Region } from "./markers.js";
import { wholeRegion } from "./slots.js";
import { parseTags, type Tag } from "./tags.js";

/** A file without the markers and tags of these generators. Throws a Problem if its markers do not pair up. */
export function unmarked(
  path: string,
  text: string,
  isRegistered: (generator: string) => boolean,
  isTagWord = isRegistered,
): string {
  const { regions, faults, blank } = scanRegions(path, text, isRegistered);
  if (faults[0]) throw new Problem(faults[0]);
  const tagEdits = commentsIn(blank).flatMap((comment) => {
    const tags = parseTags(text.slice(comment.start, comment.end), comment.start).filter(({ generator }) =>
      isTagWord(generator),
    );
    return tags.length > 0 ? withoutTags(text, comment, tags) : [];
  });
  return applyEdits(text, [...regions.flatMap((region) => withoutMarkers(text, region)), ...tagEdits]);
}

function withoutMarkers(text: string, region: Region): Edit[] {
  const { open, close, start, end } = region;
  if (text.slice(start, end).trim() !== "")
    return [open, close].map((marker) => ({ start: marker.lineStart, end: marker.nextLine, text: "" }));
  return [{ ...wholeRegion(text, region), text: "" }];
}

/** With its line if it has that to itself, or else with the space that sets it apart. */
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
  const hadLastWord = /\0[\s\0]*\n\s*\*\/$/.test(rest);
  const kept = lines.filter((line) => !/^[ \t]*\*?[ \t]*\0[\s\0]*$/.test(line));
  // The empty line that set the tags apart goes with them.
  while (hadLastWord && /^\s*\*?\s*$/.test(kept.at(-2) ?? "/*")) kept.splice(-2, 1);
  const tidied = kept
    .join("")
    .replace(/^([ \t]*)\*[ \t]*\0[\0 \t]*(?=\*\/$)/m, "$1")
    .replace(/[ \t]*\0[\0 \t]*(?=[\r\n]|$)/g, "")
    .replaceAll(gone, "");
  return { ...comment, text: tidied };
}
