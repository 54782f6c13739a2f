import { createHash } from "node:crypto";
import type { Edit } from "./edits.js";
import type { Fragment } from "./fragment.js";
import { lineEnd } from "./lines.js";
import type { Region } from "./markers.js";
import { meaningOfCode } from "./same-region.js";

// Users store these, so what goes into the hash may never change. A new scheme needs a new prefix, beside this one.
const SCHEME = "1:";
const STORED = /[ \t]checksum="([^"]*)"/;

export const checksumOf = (fragment: Fragment): string =>
  SCHEME + createHash("sha256").update(meaningOfCode(fragment)).digest("hex").slice(0, 8);

const endMarkerOf = (text: string, { close }: Region): string => text.slice(close.offset, lineEnd(text, close.offset));

export const storedChecksum = (text: string, region: Region): string | undefined =>
  STORED.exec(endMarkerOf(text, region))?.[1];

/** Puts a checksum on a region's end marker, in place of the one that is there. */
export function checksumEdit(text: string, region: Region, checksum: string): Edit {
  const marker = endMarkerOf(text, region);
  const { 0: old = "", index = marker.replace(/-->\s*$/, "").trimEnd().length } = STORED.exec(marker) ?? {};
  const start = region.close.offset + index;
  return { start, end: start + old.length, text: ` checksum="${checksum}"` };
}
