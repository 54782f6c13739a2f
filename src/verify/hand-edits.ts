import { restyle } from "../format/restyle.js";
import { HELPERS_ID } from "../regions/markers.js";
import type { Finding } from "../report/diagnostic.js";
import { cut, unifiedDiff } from "../report/text.js";
import { lacksChecksum } from "./checksums.js";
import type { Update } from "./stale.js";

const MAX_DIFF_LINES = 60;

/**
 * Reports the regions whose manual edits would be overwritten. An emptied region or a merge conflict does not count.
 */
export function handEdits({ file, stale, changed }: Update): Finding[] {
  // Helpers that other runs need are carried over, so an edited helpers region is at risk even if it is not stale.
  const atRisk = changed.filter((region) => stale.includes(region) || region.id === HELPERS_ID);
  return atRisk.flatMap(({ id, slot, fresh }) => {
    const old = file.oldCode.get(slot)?.();
    if (!old || old.code.trim() === "" || /^<{7} [^]*^>{7} /m.test(old.code) || !lacksChecksum(file, slot, old, false))
      return [];
    const before = fresh.code && `${restyle(fresh, file.style(), slot.margin)}\n`;
    const diff = unifiedDiff({ path: file.source.name, before, after: old.code }).replace(
      /^(?:---|\+\+\+|@@) .*\n/gm,
      "",
    );
    const shown = diff.trim() === "" ? "" : ` Against fresh output, it reads:\n${cut(diff, MAX_DIFF_LINES)}`;
    return {
      code: "edited-region",
      message: `The region "${id}" was edited by hand.${shown}`,
      remedy:
        "Move your code out of the region, where it wins over the generated code. To discard it, run: npx ts-geci generate --force",
      at: slot.region?.open.offset,
    };
  });
}
