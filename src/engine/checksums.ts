import { checksumEdit, checksumOf, storedChecksum } from "../regions/checksum.js";
import { applyEdits } from "../regions/edits.js";
import { parseFragment, type Fragment } from "../regions/fragment.js";
import { scanRegions } from "../regions/markers.js";
import { restyle } from "../regions/restyle.js";
import { placementOf, type Slot } from "../regions/slots.js";
import type { Finding } from "../report/diagnostic.js";
import { cut, unifiedDiff } from "../report/text.js";
import type { Update } from "./compare.js";
import type { MarkedFile } from "./job.js";
import type { Registry } from "./registry.js";

const MAX_DIFF_LINES = 60;

/** Whether a region's end marker is to get a checksum, or another one. */
export function lacksChecksum({ source }: MarkedFile, { region }: Slot, code: Fragment, isWanted: boolean): boolean {
  const stored = region && storedChecksum(source.text, region);
  return stored === undefined ? isWanted : stored !== checksumOf(code);
}

/** The regions that would lose what someone typed into them. An emptied one, or a merge conflict, loses nothing. */
export function handEdits({ file, stale }: Update): Finding[] {
  return stale.flatMap(({ id, slot, fresh }) => {
    const old = file.oldCode.get(slot)?.();
    if (!old || old.code.trim() === "" || /^<{7} [^]*^>{7} /m.test(old.code) || !lacksChecksum(file, slot, old, false))
      return [];
    const before = fresh.code && `${restyle(fresh, file.style(), slot.margin)}\n`;
    const diff = unifiedDiff({ path: file.source.name, before, after: old.code }).replace(
      /^(?:---|\+\+\+|@@) .*\n/gm,
      "",
    );
    return {
      code: "edited-region",
      message: `The region "${id}" was edited by hand. Against fresh output, it reads:\n${cut(diff, MAX_DIFF_LINES)}`,
      remedy:
        "Move your code out of the region, where it wins over the generated code. To discard it, run: npx ts-geci generate --force",
      at: slot.region?.open.offset,
    };
  });
}

/** A file's final text with each region's checksum brought up to date. */
export function withChecksums(path: string, text: string, registry: Registry, isWanted: boolean): string {
  if (!isWanted && !text.includes('checksum="')) return text;
  const { regions, blank } = scanRegions(path, text, (name) => registry.has(name));
  const edits = regions
    .filter((region) => isWanted || storedChecksum(text, region) !== undefined)
    .map((region) =>
      checksumEdit(
        text,
        region,
        checksumOf(parseFragment(text.slice(region.start, region.end), placementOf(blank, region), path)),
      ),
    );
  return applyEdits(text, edits);
}
