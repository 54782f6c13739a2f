import { createHash } from "node:crypto";
import type { Fragment } from "../regions/fragment.js";
import type { Region } from "../regions/markers.js";
import type { Edit } from "../syntax/edits.js";
import { lineEnd } from "../syntax/lines.js";
import { meaningOfCode, meaningWithExactTemplates } from "./same-region.js";

// Users store these, so what goes into the hash may never change. A new scheme needs a new prefix, beside these.
const SCHEMES = { "1:": meaningWithExactTemplates, "2:": meaningOfCode };
const STORED = /[ \t]checksum="([^"]*)"/;

const hashOf = (meaning: string): string => createHash("sha256").update(meaning).digest("hex").slice(0, 8);

/** The second scheme is only for code with a template that formatters lay out. */
export function checksumOf(fragment: Fragment): string {
  const exact = SCHEMES["1:"](fragment);
  const loose = fragment.code.includes("`") ? SCHEMES["2:"](fragment) : exact;
  return loose === exact ? `1:${hashOf(exact)}` : `2:${hashOf(loose)}`;
}

export const matchesChecksum = (fragment: Fragment, stored: string): boolean =>
  Object.entries(SCHEMES).some(
    ([prefix, meaningOf]) => stored.startsWith(prefix) && stored === prefix + hashOf(meaningOf(fragment)),
  );

const endMarkerOf = (text: string, { close }: Region): string => text.slice(close.offset, lineEnd(text, close.offset));

export const storedChecksum = (text: string, region: Region): string | undefined =>
  STORED.exec(endMarkerOf(text, region))?.[1];

/** Puts a checksum on a region's end marker, in place of the one that is there. */
export function checksumEdit(text: string, region: Region, checksum: string): Edit {
  const marker = endMarkerOf(text, region);
  const { 0: old = "", index = marker.replace(/(?:-->|\*\/)\s*$/, "").trimEnd().length } = STORED.exec(marker) ?? {};
  const start = region.close.offset + index;
  return { start, end: start + old.length, text: ` checksum="${checksum}"` };
}
