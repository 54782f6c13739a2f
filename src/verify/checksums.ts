import { checksumEdit, checksumOf, matchesChecksum, storedChecksum } from "../compare/checksum.js";
import type { MarkedFile } from "../plan/job.js";
import { isFilled, type Registry } from "../plan/registry.js";
import type { Fragment } from "../regions/fragment.js";
import { scanRegions } from "../regions/markers.js";
import { contentOf, existingSlot, placementOf, type Slot } from "../regions/slots.js";
import { applyEdits } from "../syntax/edits.js";

/** Whether a region's end marker needs a checksum added or updated. */
export function lacksChecksum({ source }: MarkedFile, { region }: Slot, code: Fragment, isWanted: boolean): boolean {
  const stored = region && storedChecksum(source.text, region);
  return stored === undefined ? isWanted : !matchesChecksum(code, stored);
}

/** A file's final text with each region's checksum brought up to date. */
export function withChecksums(path: string, text: string, registry: Registry, isWanted: boolean): string {
  if (!isWanted && !text.includes('checksum="')) return text;
  const { regions, blank } = scanRegions(path, text, (name) => isFilled(registry, name));
  const edits = regions
    .filter((region) => isWanted || storedChecksum(text, region) !== undefined)
    .map((region) =>
      checksumEdit(
        text,
        region,
        checksumOf(contentOf(path, text, existingSlot(text, region, placementOf(blank, region)))),
      ),
    );
  return applyEdits(text, edits);
}
