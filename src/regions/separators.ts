// The commas and bars around a region's items. They are no part of its meaning, and are set last.
import { applyEdits, insertion, type Edit } from "../syntax/edits.js";
import { nextLineStart, endsLine, lineStart, startsLine } from "../syntax/lines.js";
import { parseFragment, separatorsOf } from "./fragment.js";
import type { Joints } from "./lists.js";

/** The code with the separators that its place asks for. Code that has them, or does not parse, stays as it is. */
export function joined(code: string, joints: Joints, margin: string, path: string): string {
  const { kind, leading, trailing, whenEmpty, mayEnd } = joints;
  if (kind === "interface") return code;
  const { nodes, offset, fault } = parseFragment(code, kind, path);
  if (fault) return code;
  const { first, lead, trail, end } = separatorsOf(code, kind, path);
  const without = (at: number | undefined): Edit[] => (at === undefined ? [] : [removal(code, at)]);
  const last = nodes.at(-1);
  if (!last) {
    const held = code.replace(/\/\/.*|\/\*[^]*?\*\//g, "").trim();
    const bare = (text: string): string => (leading === "optional" ? text.replace(/^\|\s*/, "") : text);
    if (bare(mayEnd ? held.replace(/;$/, "") : held) === bare(whenEmpty)) return code;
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
    ...(mayEnd ? [] : without(end)),
  ]);
}

function removal(code: string, at: number): Edit {
  if (startsLine(code, at) && endsLine(code, at + 1))
    return { start: lineStart(code, at), end: nextLineStart(code, at), text: "" };
  return { start: at, end: at + (code[at + 1] === " " && startsLine(code, at) ? 2 : 1), text: "" };
}

/** One of a generator's items in the form in which any number of them can follow each other. */
export function asItem(code: string, { kind }: Joints, path: string): string {
  const [leading, trailing] =
    kind === "union" ? (["required", "forbidden"] as const) : (["forbidden", "required"] as const);
  return joined(code, { kind, leading, trailing, whenEmpty: "", isMissed: false, previous: 0 }, "", path);
}
