import { ts } from "#compiler";
import { blockAt, isSvelte, runeOf } from "../languages/components.js";
import { listKindAt } from "../regions/lists.js";
import { blocksIn, isInSetupScript } from "../regions/script-blocks.js";
import { Problem } from "../report/diagnostic.js";
import { contains, type Span } from "../syntax/edits.js";
import { isScope } from "../syntax/targets.js";
import { containerAt, firstSyntaxFault, hasModifier, visitAll } from "../syntax/tree.js";
import type { Update } from "./stale.js";

/** The last check before a write: the new text parses, and no new code has merged with the user's code. */
export function assertFits({ view }: Update): void {
  const fault = firstSyntaxFault(view.syntax);
  if (fault) throw doesNotFit(view.toOriginal(fault.offset));
  const isBoundary = (offset: number, list: string | undefined): boolean => {
    const node = containerAt(view.syntax, offset);
    if (list) return list === "union" || listKindAt(node, offset) === list;
    return ts.isClassLike(node) || isScope(node);
  };
  const blocks = blocksIn(view.file.source.path, view.text);
  for (const [slot, { start, end }] of view.bodies) {
    const list = slot.region?.listPosition?.kind;
    if ((blocks && !blockAt(blocks, start)) || !isBoundary(start - 1, list) || !isBoundary(end - 1, list))
      throw doesNotFit(slot.region?.open.offset ?? slot.start);
    assertSuitsComponent(view, { start, end }, slot.region?.open.offset ?? slot.start);
  }
}

const doesNotFit = (at: number): Problem =>
  new Problem({
    code: "does-not-fit",
    message: "The generated code would run together with the code next to it.",
    remedy: "End the code above the region with a semicolon, or move the region.",
    at,
  });

/** Rejects code that TypeScript accepts, but that Vue's or Svelte's compiler would refuse. */
function assertSuitsComponent({ file, syntax, text }: Update["view"], body: Span, at: number): void {
  const { path } = file.source;
  const isSetup = isInSetupScript(path, text, body.start);
  const refuse = (message: string, remedy: string): Problem =>
    new Problem({ code: "does-not-compile", message, remedy, at });
  if (!isSetup && !isSvelte(path)) return;
  visitAll(syntax, (node) => {
    if (!contains(body, node.end - 1)) return;
    const isType = ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);
    if (isSetup && !isType && ts.isStatement(node) && hasModifier(node, ts.SyntaxKind.ExportKeyword))
      throw refuse(
        "The new code exports a value, which <script setup> cannot.",
        "Move the tagged declaration to a plain <script> or to a .ts file.",
      );
    const rune = isSetup ? undefined : runeOf(node);
    if (rune && !ts.isPropertyDeclaration(node.parent) && !ts.isVariableDeclaration(node.parent))
      throw refuse(
        `The new code would repeat ${rune}(...), which may stand only in a declaration.`,
        "Leave that field out with skip, or write the method by hand.",
      );
  });
}
