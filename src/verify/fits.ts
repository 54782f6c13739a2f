import { ts } from "#compiler";
import { blockAt } from "../languages/components.js";
import { listKindAt } from "../regions/lists.js";
import { blocksIn } from "../regions/script-blocks.js";
import { Problem } from "../report/diagnostic.js";
import { isScope } from "../syntax/targets.js";
import { containerAt, firstSyntaxFault } from "../syntax/tree.js";
import type { Update } from "./stale.js";

/** The last guard before a write: the new text parses, and no new code has merged with the user's. */
export function assertFits({ view }: Update): void {
  const fault = firstSyntaxFault(view.syntax);
  if (fault) throw misfit(view.toOriginal(fault.offset));
  const isBoundary = (offset: number, list: string | undefined): boolean => {
    const node = containerAt(view.syntax, offset);
    if (list) return list === "union" || listKindAt(node, offset) === list;
    return ts.isClassLike(node) || isScope(node);
  };
  const blocks = blocksIn(view.file.source.path, view.text);
  for (const [slot, { start, end }] of view.bodies) {
    const list = slot.region?.joints?.kind;
    if ((blocks && !blockAt(blocks, start)) || !isBoundary(start - 1, list) || !isBoundary(end - 1, list))
      throw misfit(slot.region?.open.offset ?? slot.start);
  }
}

const misfit = (at: number): Problem =>
  new Problem({
    code: "does-not-fit",
    message: "The generated code would run together with the code next to it.",
    remedy: "End the code above the region with a semicolon, or move the region.",
    at,
  });
