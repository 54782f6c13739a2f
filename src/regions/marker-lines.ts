import type { Finding } from "../report/diagnostic.js";
import type { Span } from "../syntax/edits.js";
import { lineStart, nextLineStart, startsLine } from "../syntax/lines.js";
import { parseAttributes, textOf, type Attribute } from "./attributes.js";

export type Spelling = "editor-fold" | "region";

/** A line that looks like a marker. Only the parser can tell whether it is really a comment. */
export interface MarkerLine {
  readonly spelling: Spelling;
  readonly opens: boolean;
  /** Whether the marker follows code or is a block comment. An editor may fold it, but it never delimits a region. */
  readonly loose: boolean;
  /** The offset of the marker's `//`. */
  readonly offset: number;
  readonly lineStart: number;
  readonly nextLine: number;
  readonly id?: string;
  readonly generator?: string | undefined;
  /**
   * Set if the fold's id is the name of this generator, but nothing asks for the generator, so the fold is the user's.
   */
  readonly unasked?: string | undefined;
  readonly attributes: readonly Attribute[];
  readonly fault?: Finding;
}

const MARKER =
  /(\/[/*][^\S\r\n]*(?:<[^\S\r\n]*(?:(\/)[^\S\r\n]*)?editor-fold|#[^\S\r\n]*(end)?(region))(?![\w-]))(.*)/g;

export function findMarkerLines(text: string): MarkerLine[] {
  return [...text.matchAll(MARKER)].map((match) => {
    const { 1: head = "", 2: slash, 3: end, 4: region, 5: rest = "", index: offset } = match;
    const opens = !slash && !end;
    const opening = opens && (region ? readRegion : readEditorFold)(rest, offset + head.length);
    return {
      spelling: region ? "region" : "editor-fold",
      opens,
      loose: head.startsWith("/*") || !startsLine(text, offset),
      offset,
      lineStart: lineStart(text, offset),
      nextLine: nextLineStart(text, offset),
      attributes: [],
      ...opening,
    };
  });
}

/**
 * The spans from each start marker that names a generator to the next marker of the same spelling. Nothing is parsed.
 */
export function generatedSpansIn(text: string): (Span & { readonly generator: string })[] {
  const markers = findMarkerLines(text).filter(({ loose }) => !loose);
  return markers.flatMap(({ generator, spelling, nextLine }, index) => {
    if (generator === undefined) return [];
    let after = index + 1;
    while (markers[after] && markers[after]?.spelling !== spelling) after++;
    return [{ start: nextLine, end: markers[after]?.lineStart ?? text.length, generator }];
  });
}

/** Shifts the offsets of a marker that was parsed from a part of a text. */
export function moved(marker: MarkerLine, by: number): MarkerLine {
  const { offset, attributes, fault } = marker;
  return {
    ...marker,
    offset: offset + by,
    attributes: attributes.map((one) => ({ ...one, offset: one.offset + by, valueOffset: one.valueOffset + by })),
    fault: fault && { ...fault, at: Number(fault.at) + by },
  };
}

/** Whether a comment opens or closes a fold. */
export const isMarker = (comment: string): boolean => findMarkerLines(comment)[0]?.offset === 0;

type Opening = Partial<Pick<MarkerLine, "id" | "generator" | "attributes" | "fault">>;

function readRegion(rest: string, offset: number): Opening {
  const [head, id] = /^\s*geci\s*:\s*(\S*)/i.exec(rest) ?? [];
  if (head === undefined) return {};
  const { attributes, fault } = readAll(rest.slice(head.length), offset + head.length);
  return { id, generator: textOf(attributes, "generator") ?? id, attributes, fault };
}

function readEditorFold(rest: string, offset: number): Opening {
  const trimmed = rest.trimEnd();
  const closed = trimmed.endsWith(">");
  const { attributes, fault } = readAll(closed ? trimmed.slice(0, -1) : trimmed, offset);
  // Find the id even in a malformed marker, or the marker would be mistaken for one of the user's folds.
  const loosely = (name: string): string | undefined =>
    textOf(attributes, name) ??
    (fault && new RegExp(`\\b${name}\\s*=\\s*["']?([\\w$.-]+)`).exec(rest)?.[1]) ??
    textOf(attributes, name.toUpperCase());
  const generator = loosely("generator") ?? loosely("id");
  const unclosed: Finding = {
    code: "malformed-marker",
    message: 'This marker does not end with ">".',
    remedy: 'End the line with ">".',
    at: offset + trimmed.length,
  };
  return { id: loosely("id") ?? generator, generator, attributes, fault: closed ? fault : unclosed };
}

function readAll(text: string, offset: number): { attributes: readonly Attribute[]; fault?: Finding } {
  const { attributes, length, fault } = parseAttributes(text, offset);
  if (fault || length === text.length) return { attributes, fault };
  const remedy = 'Remove it, or move it into desc="...".';
  return {
    attributes,
    fault: { code: "malformed-option", message: "This is not an option.", remedy, at: offset + length },
  };
}

export const endMarker = (spelling: Spelling): string => (spelling === "region" ? "//#endregion" : "//</editor-fold>");

export function startMarker(spelling: Spelling, id: string, attributes: Record<string, string | undefined>): string {
  const listed = Object.entries(attributes)
    .map(([name, value]) => (value === undefined ? "" : ` ${name}="${value}"`))
    .join("");
  return spelling === "region" ? `//#region geci:${id}${listed}` : `//<editor-fold id="${id}"${listed}>`;
}
