const isBreak = (character: string | undefined): boolean => character === "\n" || character === "\r";

export function lineStart(text: string, offset: number): number {
  let start = offset;
  while (start > 0 && !isBreak(text[start - 1])) start--;
  return start;
}

/** Where the line's own text ends, before its line break. */
export function lineEnd(text: string, offset: number): number {
  let end = offset;
  while (end < text.length && !isBreak(text[end])) end++;
  return end;
}

export function nextLineStart(text: string, offset: number): number {
  const end = lineEnd(text, offset);
  return Math.min(text.length, end + (text.startsWith("\r\n", end) ? 2 : 1));
}

export function indentAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(lineStart(text, offset), lineEnd(text, offset)))?.[0] ?? "";
}

export const startsLine = (text: string, offset: number): boolean =>
  text.slice(lineStart(text, offset), offset).trim() === "";

export const endsLine = (text: string, offset: number): boolean =>
  text.slice(offset, lineEnd(text, offset)).trim() === "";

/** The line break that ends this line, or else the line before. A file with mixed line breaks keeps its local style. */
export function lineBreakAt(text: string, offset: number): string {
  const own = text.slice(lineEnd(text, offset), nextLineStart(text, offset));
  const start = lineStart(text, offset);
  return own || (/\r\n$|[\r\n]$/.exec(text.slice(Math.max(0, start - 2), start))?.[0] ?? "\n");
}

export const withLineBreaks = (text: string, lineBreak: string): string =>
  lineBreak === "\n" && !text.includes("\r") ? text : text.replace(/\r\n|\r|\n/g, lineBreak);

const unindented = (code: string): string => code.replace(/[\r\n][ \t\r\n]*/g, "\n").trim();

/** Compares two texts, ignoring indentation, blank lines and the kind of line break. */
export const isSameButForIndentation = (code: string, text: string): boolean =>
  text.length <= 4 * code.length + 100 && unindented(text) === unindented(code);

export const hasLineBreak = (text: string): boolean => /[\r\n]/.test(text);

export const hasBlankLine = (text: string): boolean => /\n[ \t]*\n/.test(withLineBreaks(text, "\n"));
