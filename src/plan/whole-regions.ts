// Checks that each region encloses only generated code, and that the rest of the file parses.
import { ts } from "#compiler";
import { foldCommentIn, type Fragment } from "../regions/fragment.js";
import { endMarker } from "../regions/marker-lines.js";
import type { Region, ScannedFile } from "../regions/markers.js";
import { Problem } from "../report/diagnostic.js";
import type { SourceText } from "../source/read.js";
import { containerAt, firstSyntaxFault, parse } from "../syntax/tree.js";

const notClosed = ({ id, open }: Region, where: string): Problem =>
  new Problem({
    code: "unclosed-region",
    message: `The region "${id}" is not closed ${where}.`,
    remedy: `Add ${endMarker(open.spelling)} on a line of its own where the generated code ends.`,
    at: open.offset,
  });

export function assertValidRegions(
  { path, text }: SourceText,
  { blank, regions, maybeUnclosed }: ScannedFile,
  oldCode: readonly Fragment[],
): void {
  const ambiguous = maybeUnclosed.find(({ start, end }) => text.slice(start, end).trim() !== "");
  if (ambiguous)
    throw new Problem({
      code: "unclosed-region",
      message: `The region "${ambiguous.id}" and a fold above it have one end marker between them, so one is not closed.`,
      remedy: 'Add the missing end marker. If the comment above that starts with "region" is no fold, reword it.',
      at: ambiguous.open.offset,
    });
  const enclosing = regions.find((_, index) => oldCode[index] && foldCommentIn(oldCode[index]) !== undefined);
  if (enclosing) throw notClosed(enclosing, "before another fold's marker");
  const fault = firstSyntaxFault(blank);
  if (!fault && !oldCode.some((fragment) => fragment.fault)) return;
  // If the whole file parses but a region's body alone does not, the region's markers enclose some of the user's code.
  const whole = parse(path, text);
  const isSplit = ({ open, close }: Region): boolean =>
    containerAt(whole, open.offset) !== containerAt(whole, close.offset);
  const split = firstSyntaxFault(whole) ? undefined : regions.find(isSplit);
  if (split) throw notClosed(split, "in the block where it starts");
  if (fault)
    throw new Problem({
      code: "syntax-error",
      message: fault.message,
      remedy: `Mend it, then run again. Syntax newer than TypeScript ${ts.versionMajorMinor} must move to a file with no regions.`,
      at: fault.offset,
    });
}
