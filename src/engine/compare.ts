import { ts } from "#compiler";
import { parseFragment, type Fragment } from "../regions/fragment.js";
import type { ImportBinding } from "../regions/imports.js";
import { restyle } from "../regions/restyle.js";
import { isSameCode, isSameText } from "../regions/same-region.js";
import type { Slot } from "../regions/slots.js";
import { containerAt, firstSyntaxFault } from "../regions/syntax.js";
import { isScope } from "../regions/targets.js";
import { locate, Problem } from "../report/diagnostic.js";
import type { Change } from "../report/result.js";
import { lacksChecksum } from "./checksums.js";
import type { Generated } from "./generate.js";
import type { MarkedFile } from "./job.js";
import { View } from "./view.js";

interface StaleRegion {
  readonly id: string;
  readonly slot: Slot;
  readonly fresh: Fragment;
}

/** A file that is out of date, and its new text. */
export interface Update {
  readonly file: MarkedFile;
  readonly stale: readonly StaleRegion[];
  /** The stale regions, and those whose checksum alone changes. */
  readonly changed: readonly StaleRegion[];
  readonly imports: readonly ImportBinding[];
  readonly view: View;
}

/** Gives nothing for a file that is current. A current region keeps its bytes. */
export function compare({ file, outputs, imports }: Generated, wantsChecksums: boolean): Update | undefined {
  const emptied = [...file.oldCode.keys()]
    .filter((slot) => !outputs.some((output) => output.slot === slot))
    .map((slot) => ({ id: slot.region?.id ?? "", slot, fresh: parseFragment("", slot.placement, file.source.path) }));
  const regions = [...outputs.map(({ job, slot, fragment }) => ({ id: job.id, slot, fresh: fragment })), ...emptied];
  const stale = regions.filter(({ slot, fresh }) => {
    const old = file.oldCode.get(slot);
    if (old && isSameText(file.source.text.slice(slot.start, slot.end), fresh)) return false;
    return !old || !isSameCode(old(), fresh);
  });
  if (stale.length > 0) file.assertRegionsWhole();
  const bodies = new Map(
    stale.map(({ slot, fresh }) => [slot, fresh.code && restyle(fresh, file.style(), slot.margin)]),
  );
  const changed = regions.filter(
    (region) => stale.includes(region) || lacksChecksum(file, region.slot, region.fresh, wantsChecksums),
  );
  if (changed.length + imports.length === 0) return undefined;
  const view = new View(file, bodies, imports);
  return changed.length > 0 || view.importEdits.length > 0 ? { file, stale, changed, imports, view } : undefined;
}

/** The last guard before a write: the new text parses, and no new code has merged with the user's. */
export function assertFits({ view }: Update): void {
  const fault = firstSyntaxFault(view.syntax);
  if (fault) throw misfit(view.toOriginal(fault.offset));
  const isBoundary = (offset: number): boolean => {
    const node = containerAt(view.syntax, offset);
    return ts.isClassLike(node) || isScope(node);
  };
  for (const [slot, { start, end }] of view.bodies) {
    if (!isBoundary(start - 1) || !isBoundary(end - 1)) throw misfit(slot.region?.open.offset ?? slot.start);
  }
}

const misfit = (at: number): Problem =>
  new Problem({
    code: "does-not-fit",
    message: "The generated code would run together with the code next to it.",
    remedy: "End the code above the region with a semicolon, or move the region.",
    at,
  });

export function toChange({ file, changed }: Update, after: string, written: boolean): Change {
  const { name, text } = file.source;
  const regions = changed.map(({ id, slot }) => ({
    id,
    line: locate(name, text, slot.region?.open.offset ?? slot.start).line,
  }));
  return { path: name, regions: regions.sort((a, b) => a.line - b.line), before: text, after, written };
}
