// Sets the commas and bars around a list region's items. They are not part of the region's meaning, so they are set
// last.
import { applyEdits, insertion, type Edit } from "../syntax/edits.js";
import { nextLineStart, endsLine, lineStart, startsLine } from "../syntax/lines.js";
import { parseFragment, separatorsOf } from "./fragment.js";
import type { ListPosition } from "./lists.js";

/** The code with the separators that its position needs. Code that does not parse is returned unchanged. */
export function withSeparators(code: string, listPosition: ListPosition, margin: string, path: string): string {
  const { kind, leading, trailing, whenEmpty, mayHoldSemicolon } = listPosition;
  if (kind === "interface") return code;
  const { nodes, offset, fault } = parseFragment(code, kind, path);
  if (fault) return code;
  const { first, lead, trail, end } = separatorsOf(code, kind, path);
  const without = (at: number | undefined): Edit[] => (at === undefined ? [] : [removal(code, at)]);
  const last = nodes.at(-1);
  if (!last) {
    const held = code.replace(/\/\/.*|\/\*[^]*?\*\//g, "").trim();
    const bare = (text: string): string => (leading === "optional" ? text.replace(/^\|\s*/, "") : text);
    if (bare(mayHoldSemicolon ? held.replace(/;$/, "") : held) === bare(whenEmpty)) return code;
    const comments = (code.match(/\/\/.*|\/\*[^]*?\*\//g) ?? []).map((comment) => margin + comment);
    return [...comments, ...(whenEmpty ? [margin + whenEmpty] : [])].join("\n");
  }
  const opening = kind === "union" ? insertion(first, "| ") : insertion(0, `${margin},\n`);
  const closing = insertion(last.end - offset, kind === "union" ? " |" : ",");
  return applyEdits(code, [
    ...(leading === "required" && lead === undefined ? [opening] : []),
    ...(leading === "forbidden" ? without(lead) : []),
    ...(trailing === "required" && trail === undefined ? [closing] : []),
    ...(trailing === "forbidden" ? without(trail) : []),
    ...(mayHoldSemicolon ? [] : without(end)),
  ]);
}

function removal(code: string, at: number): Edit {
  if (startsLine(code, at) && endsLine(code, at + 1))
    return { start: lineStart(code, at), end: nextLineStart(code, at), text: "" };
  return { start: at, end: at + (code[at + 1] === " " && startsLine(code, at) ? 2 : 1), text: "" };
}

/** Adds a separator to one of a generator's items, so that any number of items can follow each other. */
export function asItem(code: string, { kind }: ListPosition, path: string): string {
  const [leading, trailing] =
    kind === "union" ? (["required", "forbidden"] as const) : (["forbidden", "required"] as const);
  return withSeparators(code, { kind, leading, trailing, whenEmpty: "", needsContent: false, previous: 0 }, "", path);
}
