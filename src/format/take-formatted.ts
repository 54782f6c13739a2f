import { ts } from "#compiler";
import { isSameCode } from "../compare/same-region.js";
import { isRemoved, View } from "../generate/file-view.js";
import { isFilled, type Registry } from "../plan/registry.js";
import { parseFragment, type Fragment } from "../regions/fragment.js";
import { scanRegions, type Region } from "../regions/markers.js";
import type { Slot } from "../regions/slots.js";
import type { Report } from "../report/diagnostic.js";
import { applyEdits, type Edit } from "../syntax/edits.js";
import { indentAt, lineBreakAt, withLineBreaks } from "../syntax/lines.js";
import type { Update } from "../verify/stale.js";

/** Copies the changed regions from the formatted file into the update's text. The user's own code stays as it was. */
export function takeFormatted(update: Update, formatted: string, registry: Registry, report: Report): string {
  const { file, stale, imports, view } = update;
  const { path } = file.source;
  if (formatted === view.text) return formatted;
  const [ours, theirs] = [view.text, formatted].map((text) =>
    scanRegions(path, text, (name) => isFilled(registry, name)),
  );
  const formattedRegionOf = (slot: Slot): Region | undefined => {
    const index = ours?.regions.findIndex(({ start }) => start === view.bodies.get(slot)?.start) ?? -1;
    return ours?.regions.length === theirs?.regions.length ? theirs?.regions[index] : undefined;
  };

  const bodies = new Map<Slot, string>();
  for (const { slot, fresh } of stale) {
    if (isRemoved(slot, fresh.code)) {
      bodies.set(slot, "");
      continue;
    }
    const counterpart = formattedRegionOf(slot);
    const body = counterpart
      ? withLineBreaks(formatted.slice(counterpart.start, counterpart.end), "\n").replace(/\n$/, "")
      : "";
    if (!counterpart || !isSameCode(parseFragment(body, slot.placement, path), fresh)) {
      const message =
        "The formatter changed more than the layout of this region, so the file's new code is left unformatted.";
      const remedy = "Keep the formatter from rewriting code or comments, or set format: false.";
      report({
        severity: "warning",
        code: "formatter-rewrites",
        message,
        remedy,
        at: slot.region?.open.offset ?? slot.start,
      });
      return view.text;
    }
    bodies.set(slot.region ? slot : withMargin(slot, indentAt(formatted, counterpart.open.offset)), body);
  }
  const result = new View(file, bodies, imports);
  return result.importEdits.length > 0 && theirs
    ? applyEdits(result.text, formattedImports(result, theirs.blank))
    : result.text;
}

function withMargin(slot: Slot, margin: string): Slot {
  const moved = (markers: string): string => markers.replace(/^[ \t]*(?=\/\/)/m, margin);
  return { ...slot, margin, before: moved(slot.before), after: moved(slot.after) };
}

/** The edits that replace the added import lines with their formatted versions. */
function formattedImports(view: View, formatted: ts.SourceFile): Edit[] {
  const asFragment = (node: ts.Node): Fragment => parseFragment(node.getText(), "module", formatted.fileName);
  const added = view.syntax.statements.filter(
    (node) => ts.isImportDeclaration(node) && view.toOriginal(node.getStart()) === view.toOriginal(node.end - 1),
  );
  return added.flatMap((node) => {
    const counterpart = formatted.statements.find(
      (other) => ts.isImportDeclaration(other) && isSameCode(asFragment(node), asFragment(other)),
    );
    return counterpart
      ? [
          {
            start: node.getStart(),
            end: node.end,
            text: withLineBreaks(counterpart.getText(), lineBreakAt(view.text, node.end)),
          },
        ]
      : [];
  });
}
