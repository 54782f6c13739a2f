// Parses a template into the lines to repeat and its `LOOP` lines. Offsets are into the template's text.

export interface Line {
  readonly text: string;
  readonly offset: number;
}

export interface Template {
  readonly body: readonly Line[];
  /** The `LOOP` lines, without that keyword. */
  readonly loops: readonly Line[];
}

const linesOf = (text: string): Line[] =>
  [...text.matchAll(/(?<=^|\n|\r(?!\n))[^\r\n]*/g)].map(({ 0: line, index }) => ({ text: line, offset: index }));

function without({ text, offset }: Line, prefix: RegExp): Line {
  const { length } = prefix.exec(text)?.[0] ?? "";
  return { text: text.slice(length), offset: offset + length };
}

function toTemplate(lines: readonly Line[]): Template {
  const isLoop = ({ text }: Line): boolean => /^\s*LOOP(?:\s|$)/.test(text);
  const body = lines.filter((line) => !isLoop(line));
  const margin = body.reduce((least, { text }) => (text.trim() ? Math.min(least, text.search(/\S/)) : least), 1000);
  return {
    body: body.map((line) => without(line, new RegExp(`^\\s{0,${margin}}`))),
    loops: lines.filter(isLoop).map((line) => without(line, /^\s*LOOP\s*/)),
  };
}

/** A whole file is the template. */
export const fromFile = (text: string): Template => toTemplate(linesOf(text));

/** Parses the text after a line that starts with TEMPLATE. Returns undefined if the comment has no such line. */
export function fromComment(comment: string): Template | undefined {
  const [opener] = /^(?:\/\/|--|#|;)/.exec(comment) ?? [];
  const [first, ...rest] = linesOf(opener ? comment : comment.replace(/(?:\*\/|-->)$/, ""));
  const isStarred = comment.startsWith("/*") && rest.every(({ text }) => /^\s*(?:\*|$)/.test(text));
  const lines = [
    ...(first ? [without(first, /^(?:\/\/|--|#|;|\/\*+|<!--)/)] : []),
    ...rest.map((line) =>
      opener ? without(line, new RegExp(`^\\s*${opener}`)) : isStarred ? without(line, /^\s*\*/) : line,
    ),
  ];
  const start = lines.findIndex(({ text }) => /^\s*TEMPLATE\b/.test(text));
  const opening = lines[start] && without(lines[start], /^\s*TEMPLATE\s*/);
  return opening && toTemplate([...(opening.text ? [opening] : []), ...lines.slice(start + 1)]);
}
