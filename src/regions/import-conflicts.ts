// Resolves the merge conflict that arises when Geci added an import on two branches. Such a conflict holds none of the
// user's code.
import type { ts } from "#compiler";
import { identifiersIn, isReference } from "../syntax/bindings.js";
import { applyEdits, type Span } from "../syntax/edits.js";
import { importsOf } from "../syntax/imports.js";
import { nextLineStart } from "../syntax/lines.js";
import { commentsIn, firstSyntaxFault, parse, parseScript } from "../syntax/tree.js";
import type { ScannedFile } from "./markers.js";

const CONFLICT_LINE = /^(?:<{7}|\|{7}|={7}|>{7})(?: .*)?$/gm;

function conflictsIn(text: string): Span[] {
  const lines = [...text.matchAll(CONFLICT_LINE)].filter(([line]) => /^[<>]/.test(line));
  return lines.flatMap(({ 0: line, index }, at) => {
    const last = lines[at + 1];
    return line.startsWith("<") && last?.[0].startsWith(">")
      ? [{ start: index, end: nextLineStart(text, last.index) }]
      : [];
  });
}

/** The names that the two sides of a conflict import. Undefined if they hold anything else, even a comment. */
function importedIn(conflict: string): string[] | undefined {
  const sides = parseScript("sides.ts", conflict.replace(CONFLICT_LINE, ""));
  const bindings = importsOf(sides);
  const isBinding = (node: ts.Node): boolean => bindings.some(({ clause }) => clause.parent === node);
  const isPlain = !firstSyntaxFault(sides) && commentsIn(sides).length === 0 && sides.statements.every(isBinding);
  return isPlain ? bindings.map(({ local }) => local) : undefined;
}

/**
 * Blanks out the file's conflicts, if they hold only imports that regions use and the user's code does not. The new
 * code then adds the imports that it needs.
 */
export function withoutImportConflicts(
  scanned: ScannedFile,
  text: string,
): ScannedFile & { conflicts: readonly Span[] } {
  const { blank: broken, regions } = scanned;
  const conflicts = firstSyntaxFault(broken) ? conflictsIn(broken.text) : [];
  const imported = conflicts.map(({ start, end }) => importedIn(text.slice(start, end)));
  if (conflicts.length === 0 || imported.includes(undefined)) return { ...scanned, conflicts: [] };
  // The semicolon keeps a new import from being placed inside the conflict.
  const blanks = conflicts.map((span) => ({
    ...span,
    text: `;${text.slice(span.start + 1, span.end).replace(/[^\r\n]/g, " ")}`,
  }));
  const blank = parse(broken.fileName, applyEdits(broken.text, blanks));
  const byHand = new Set(identifiersIn(blank, isReference).map((name) => name.text));
  const inRegions = new Set(regions.flatMap(({ start, end }) => text.slice(start, end).split(/[^\p{ID_Continue}$]+/u)));
  const isGenerated = imported.flat().every((name = "") => inRegions.has(name) && !byHand.has(name));
  const isTopLevel = conflicts.every(({ start }) => blank.statements.some(({ end }) => end === start + 1));
  return isGenerated && isTopLevel ? { ...scanned, blank, conflicts } : { ...scanned, conflicts: [] };
}
