import { createHash } from "node:crypto";
import type { Fragment } from "../regions/fragment.js";
import type { Region } from "../regions/markers.js";
import type { Edit } from "../syntax/edits.js";
import { lineEnd } from "../syntax/lines.js";
import { meaningOfCode, meaningWithExactTemplates } from "./same-region.js";

// Users commit checksums, so what a scheme hashes must never change. Add a new scheme under a new prefix instead.
const SCHEMES = { "1:": meaningWithExactTemplates, "2:": meaningOfCode };
const STORED = /[ \t]checksum="([^"]*)"/;

const hashOf = (meaning: string): string => createHash("sha256").update(meaning).digest("hex").slice(0, 8);

/** Uses scheme 1, unless the code has a template literal that formatters may reformat, such as CSS or HTML. */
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

/** Returns the edit that adds a checksum to a region's end marker, or replaces the existing checksum. */
export function checksumEdit(text: string, region: Region, checksum: string): Edit {
  const marker = endMarkerOf(text, region);
  const { 0: old = "", index = marker.replace(/(?:-->|\*\/)\s*$/, "").trimEnd().length } = STORED.exec(marker) ?? {};
  const start = region.close.offset + index;
  return { start, end: start + old.length, text: ` checksum="${checksum}"` };
}
