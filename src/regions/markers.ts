import { ts } from "#compiler";
import { blockAt } from "../languages/components.js";
import { languageOf } from "../languages/index.js";
import type { Finding } from "../report/diagnostic.js";
import { applyEdits, contains, type Edit, type Span } from "../syntax/edits.js";
import { codeAfter, commentsIn, containerAt, continuesPreviousLine, parse } from "../syntax/tree.js";
import { listPositionOf, type ListPosition } from "./lists.js";
import { endMarker, findMarkerLines, type MarkerLine, type Spelling } from "./marker-lines.js";
import { proseOf } from "./prose.js";
import { blocksIn } from "./script-blocks.js";
import { tagsOn } from "./tags.js";

/** The id of the region that the engine itself fills, with the helper functions of generated code. */
export const HELPERS_ID = "geci-helpers";

/** A region in a file. Its span is the body: the whole lines between the two markers. */
export interface Region extends Span {
  readonly id: string;
  readonly generator: string;
  readonly open: MarkerLine;
  readonly close: MarkerLine;
  /** Set if the region is among the items of a list. */
  readonly listPosition?: ListPosition | undefined;
}

export interface ScannedFile {
  readonly regions: readonly Region[];
  /** The start markers that belong to the user, or to a generator that is not registered. */
  readonly otherFolds: readonly MarkerLine[];
  readonly faults: readonly Finding[];
  /**
   * The regions whose end marker may belong to an unclosed fold above them. That fold's start may also be just prose.
   */
  readonly maybeUnclosed: readonly Region[];
  /** The file with spaces in place of each region's body, so offsets are the original's. */
  readonly blank: ts.SourceFile;
}

/** With "if asked", a fold is a region only if a tag asks for the generator, or its marker has `for` or `generator`. */
export type IsRegistered = (generator: string) => boolean | "if asked";

export const isBare = ({ attributes }: MarkerLine): boolean =>
  !attributes.some(({ name }) => name === "for" || name === "generator");

function isAskedFor(blank: ts.SourceFile, { offset, generator }: MarkerLine): boolean {
  const container = containerAt(blank, offset);
  const holders = ts.isClassLike(container)
    ? [container, ...container.members.filter(ts.isConstructorDeclaration)]
    : [];
  return holders.flatMap(tagsOn).some((tag) => tag.generator === generator);
}

/**
 * Finds a file's regions. Only a parser can tell a marker from the same text in a string, yet a region's body may hold
 * anything, even an unclosed string. So guess which lines are markers, blank the bodies, parse, and correct the guess.
 * Whether a line is a comment depends only on the text above it, so each pass settles at least one more line.
 */
export function scanRegions(path: string, text: string, isRegistered: IsRegistered): ScannedFile {
  const inProse = proseOf(path)?.markers(text, ({ generator = "" }) => isRegistered(generator) === true);
  if (inProse) return scanProse(path, text, inProse, (generator) => isRegistered(generator) === true);
  const blocks = blocksIn(path, text);
  const lines = findMarkerLines(text).filter(({ offset }) => !blocks || blockAt(blocks, offset));
  const scanned = scanCode(path, text, lines, isRegistered);
  const isUsers = (line: MarkerLine): boolean =>
    isRegistered(line.generator ?? "") === "if asked" && isBare(line) && !isAskedFor(scanned.blank, line);
  if (!lines.some(isUsers)) return scanned;
  const unasked = (line: MarkerLine): MarkerLine => ({ ...line, generator: undefined, unasked: line.generator });
  return scanCode(
    path,
    text,
    lines.map((line) => (isUsers(line) ? unasked(line) : line)),
    isRegistered,
  );
}

function scanCode(path: string, text: string, lines: readonly MarkerLine[], isRegistered: IsRegistered): ScannedFile {
  let guess = lines;
  for (let passesLeft = lines.length; ; passesLeft--) {
    const paired = pair(guess, isRegistered);
    const blanks = paired.regions.map(({ start, end }) => ({
      start,
      end,
      text: text.slice(start, end).replace(/[^\r\n]+/g, (line) => " ".repeat(line.length)),
    }));
    const blanked = applyEdits(text, blanks);
    const blank = parse(path, blanked);
    const comments = new Set(lines.length > 0 ? commentsIn(blank).map(({ start }) => start) : []);
    const seen = lines.filter(({ offset }) => comments.has(offset) || blanks.some((body) => contains(body, offset)));
    if (seen.length === guess.length && seen.every((line, index) => line === guess[index])) {
      const regions = paired.regions.map((region) => ({
        ...region,
        listPosition: listPositionOf(blank, region, region.open.offset, paired.regions),
      }));
      const standIns = regions.flatMap((region) => standInFor(region, blank.text));
      return { ...paired, regions, blank: standIns.length > 0 ? parse(path, applyEdits(blanked, standIns)) : blank };
    }
    if (passesLeft === 0) return { ...paired, blank, faults: [ambiguous(lines[0])] };
    guess = seen;
  }
}

function scanProse(path: string, text: string, lines: readonly MarkerLine[], isRegistered: IsRegistered): ScannedFile {
  const { faults, ...paired } = pair(lines, isRegistered, languageOf(path).kind === "text");
  const { open, close } = languageOf(path).comments[0] ?? { open: "//", close: "" };
  const respelled = (remedy: string): string =>
    remedy.replace(/\/\/(<\/editor-fold>|#endregion)/, `${open} $1 ${close}`.trim());
  return {
    ...paired,
    faults: faults.map((fault) => ({ ...fault, remedy: respelled(fault.remedy) })),
    blank: parse(path, text),
  };
}

/**
 * What the blank file needs in place of a body so that it parses: a separator, or an item for a union that has no
 * other.
 */
function standInFor({ start, end, close, listPosition }: Region, text: string): Edit[] {
  const over = (at: number, code: string): Edit[] => [{ start: at, end: at + code.length, text: code }];
  // The body may be empty, so overwrite the start of the end marker, and keep the rest of it a comment.
  if (listPosition)
    return listPosition.needsContent ? over(close.offset, listPosition.kind === "union" ? "never//" : ",//") : [];
  const space = text.slice(start, end).indexOf(" ");
  return space >= 0 && continuesPreviousLine(codeAfter(text, end)) ? over(start + space, ";") : [];
}

function pair(lines: readonly MarkerLine[], isRegistered: IsRegistered, isText = false): Omit<ScannedFile, "blank"> {
  const regions: Region[] = [];
  const otherFolds: MarkerLine[] = [];
  const faults: Finding[] = [];
  const unclosed: Record<Spelling, MarkerLine[]> = { "editor-fold": [], region: [] };
  const isOurs = (line: MarkerLine): boolean =>
    !line.loose && line.generator !== undefined && isRegistered(line.generator) !== false;
  const isUsed = (spelling: Spelling): boolean => lines.some((line) => line.spelling === spelling && isOurs(line));

  let resumeAt = 0;
  for (const [index, line] of lines.entries()) {
    if (line.offset < resumeAt) continue;
    if (isOurs(line)) {
      const { id = "", generator = "", spelling } = line;
      const matters = (later: MarkerLine | undefined): boolean =>
        !later || (!later.loose && (later.spelling === spelling || later.generator !== undefined));
      let after = index + 1;
      while (!matters(lines[after])) after++;
      const next = lines[after];
      if (line.fault) faults.push(line.fault);
      if (next && !next.opens) {
        regions.push({ id, generator, open: line, close: next, start: line.nextLine, end: next.lineStart });
        resumeAt = next.nextLine;
      } else if (!line.fault) faults.push(notClosed(line, next));
    } else if (line.opens) {
      if (!line.loose || line.generator === undefined || !isRegistered(line.generator))
        unclosed[line.spelling].push(line);
      otherFolds.push(line);
    } else if (!unclosed[line.spelling].pop() && !line.loose && (line.spelling === "editor-fold" || isUsed("region"))) {
      faults.push(unmatchedEnd(line));
    }
  }
  const maybeUnclosed: Region[] = [];
  for (const fold of [...unclosed["editor-fold"], ...unclosed.region]) {
    const inner = regions.filter(({ open }) => open.spelling === fold.spelling && open.offset > fold.offset);
    if (isText && fold.loose) maybeUnclosed.push(...inner.filter((region) => !isSetApartFrom(fold, region)));
    else if (inner[0]) faults.push(sharedEnd(inner[0].open));
  }
  return { regions, otherFolds, faults, maybeUnclosed };
}

const columnOf = ({ offset, lineStart }: MarkerLine): number => offset - lineStart;

/** Whether indentation shows that the end marker belongs to the region, and not to the fold around it. */
const isSetApartFrom = (fold: MarkerLine, { open, close }: Region): boolean =>
  columnOf(close) === columnOf(open) && columnOf(close) !== columnOf(fold);

function notClosed(open: MarkerLine, next: MarkerLine | undefined): Finding {
  const doubled = next?.id === open.id && next?.lineStart === open.nextLine;
  return {
    code: "unclosed-region",
    message: `The region "${open.id}" is not closed${next ? " before the next start marker" : ""}.`,
    remedy: doubled
      ? "Remove one of the two start markers."
      : `Add ${endMarker(open.spelling)} where the generated code ends.`,
    at: open.offset,
  };
}

const unmatchedEnd = (close: MarkerLine): Finding => ({
  code: "stray-marker",
  message: "This end marker closes nothing.",
  remedy: "Remove it, or put its start marker back on a line of its own.",
  at: close.offset,
});

const sharedEnd = (open: MarkerLine): Finding => ({
  code: "unclosed-region",
  message: `The region "${open.id}" and a fold above it have one end marker between them, so one is not closed.`,
  remedy: `Add the missing ${endMarker(open.spelling)}.`,
  at: open.offset,
});

const ambiguous = (first: MarkerLine | undefined): Finding => ({
  code: "malformed-marker",
  message: "It is not clear which of this file's markers are comments and which are text.",
  remedy: "Mend the file's syntax errors, or empty its regions.",
  at: first?.offset,
});
