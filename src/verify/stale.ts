import { isSameCode, isSameText } from "../compare/same-region.js";
import { restyle } from "../format/restyle.js";
import { isRemoved, View } from "../generate/file-view.js";
import type { Generated } from "../generate/index.js";
import type { MarkedFile } from "../plan/job.js";
import { parseFragment, type Fragment } from "../regions/fragment.js";
import { withSeparators } from "../regions/separators.js";
import type { Slot } from "../regions/slots.js";
import { attempt, isError } from "../report/diagnostic.js";
import { keptBy } from "../support/once.js";
import type { ImportBinding } from "../syntax/imports.js";
import { lacksChecksum } from "./checksums.js";
import { compareWhole } from "./whole-files.js";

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

/** Whether a list region's separators no longer suit the items around it. */
function hasWrongSeparators(
  text: string,
  { region, start, margin }: Slot,
  all: readonly StaleRegion[],
  path: string,
): boolean {
  const listPosition = region?.listPosition;
  if (!listPosition) return false;
  const follows = ({ slot, fresh }: StaleRegion): boolean =>
    slot.start > start && slot.region?.listPosition?.previous === listPosition.previous && fresh.nodes.length > 0;
  // A formatter may remove a list's last comma, whichever region holds it.
  const trailing = listPosition.isAtEnd && !all.some(follows) ? "optional" : listPosition.trailing;
  return withSeparators(text, { ...listPosition, trailing }, margin, path) !== text;
}

// The texts known to match a fragment. Many files share one fragment of helpers, formatted the same way in each.
const currentTextsOf = keptBy<Fragment, Set<string>>(() => new Set());

const updates = new WeakMap<Generated, Update | undefined>();

/** Returns undefined for a file that is up to date. A region that is up to date keeps its exact text. */
export function compare(generated: Generated, wantsChecksums: boolean): Update | undefined {
  if (!updates.has(generated)) updates.set(generated, updateFor(generated, wantsChecksums));
  return updates.get(generated);
}

/** Whether a result has no error, and the file on disk already has its code. */
export function isCurrent(generated: Generated, wantsChecksums: boolean): boolean {
  if ([...generated.file.findings, ...generated.findings].some(isError)) return false;
  const isSame = (): boolean =>
    generated.file.role === "project-wide" || compare(generated, wantsChecksums) === undefined;
  return attempt(() => undefined, isSame) === true;
}

function updateFor(generated: Generated, wantsChecksums: boolean): Update | undefined {
  const { file, outputs, imports } = generated;
  if (file.role) return compareWhole(generated);
  const emptied = [...file.oldCode.keys()]
    .filter((slot) => !outputs.some((output) => output.slot === slot))
    .map((slot) => ({ id: slot.region?.id ?? "", slot, fresh: parseFragment("", slot.placement, file.source.path) }));
  const regions = [...outputs.map(({ job, slot, fragment }) => ({ id: job.id, slot, fresh: fragment })), ...emptied];
  const stale = regions.filter(({ slot, fresh }) => {
    const old = file.oldCode.get(slot);
    if (isRemoved(slot, fresh.code)) return true;
    const text = file.source.text.slice(slot.start, slot.end);
    if (hasWrongSeparators(text, slot, regions, file.source.path)) return true;
    if (!old) return true;
    const known = currentTextsOf(fresh);
    if (!known.has(text) && (isSameText(text, fresh) || isSameCode(old(), fresh))) known.add(text);
    return !known.has(text);
  });
  if (stale.length > 0) file.assertMarkersValid();
  const bodies = new Map(
    stale.map(({ slot, fresh }) => [slot, fresh.code && restyle(fresh, file.style(), slot.margin)]),
  );
  const changed = regions.filter(
    (region) => stale.includes(region) || lacksChecksum(file, region.slot, region.fresh, wantsChecksums),
  );
  if (changed.length + imports.length + (file.conflicts?.length ?? 0) === 0) return undefined;
  const view = new View(file, bodies, imports);
  return changed.length > 0 || view.importEdits.length > 0 ? { file, stale, changed, imports, view } : undefined;
}
