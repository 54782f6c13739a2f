import { ts } from "#compiler";
import type { Finding } from "../report/diagnostic.js";
import { keptBy } from "../support/once.js";
import { applyEdits, type Span } from "../syntax/edits.js";
import { endsLine, hasLineBreak, lineEnd, lineStart, nextLineStart, startsLine } from "../syntax/lines.js";
import { declarationOf, isFieldLike } from "../syntax/targets.js";
import { childrenOf, commentsBefore, commentsIn, nodeAt } from "../syntax/tree.js";
import { parseAttributes, type Attribute } from "./attributes.js";

/** An `@geci` tag. Its span is the tag's own text, inside its comment. */
export interface Tag extends Span {
  readonly generator: string;
  readonly attributes: readonly Attribute[];
  readonly fault?: Finding;
  /** The text after the tag on its line, or else the comment's next line. */
  readonly after?: { readonly words: string; readonly offset: number };
}

interface FileTags {
  /** The tags in source order. `node` is undefined for a tag that is not on a declaration. */
  readonly all: readonly { readonly tag: Tag; readonly node: ts.Node | undefined }[];
  readonly byNode: ReadonlyMap<ts.Node, readonly Tag[]>;
}

export const tagsIn: (file: ts.SourceFile) => FileTags = keptBy(readTags);

export const tagsOn = (node: ts.Node): readonly Tag[] => tagsIn(node.getSourceFile()).byNode.get(node) ?? [];

function readTags(file: ts.SourceFile): FileTags {
  const comments = /@geci/i.test(file.text) ? commentsIn(file) : [];
  const all = comments.flatMap((comment, index) => {
    const tags = parseTags(file.text.slice(comment.start, comment.end), comment.start);
    const node = tags.length > 0 ? ownerOf(file, comment) : undefined;
    const end = endOfProse(file.text, comment, comments[index + 1]);
    return tags.map((tag) => ({ tag: { ...tag, after: wordsAfter(file.text, tag.end, end) }, node }));
  });
  const byNode = new Map<ts.Node, Tag[]>();
  for (const { tag, node } of all) if (node) byNode.set(node, [...(byNode.get(node) ?? []), tag]);
  return { all, byNode };
}

/** Where a comment's text ends. A line comment continues into a line comment on the next line. */
function endOfProse(text: string, comment: Span, next: Span | undefined): number {
  if (!text.startsWith("//", comment.start)) return comment.end - "*/".length;
  const goesOn = next && text.startsWith("//", next.start) && startsLine(text, next.start);
  return goesOn && lineStart(text, next.start) === nextLineStart(text, comment.end) ? next.end : comment.end;
}

function wordsAfter(text: string, from: number, end: number): Tag["after"] {
  const restOfLine = (start: number): string => text.slice(start, Math.min(end, lineEnd(text, start)));
  const line = restOfLine(from).trim() === "" ? nextLineStart(text, from) : from;
  const start = line + Math.max(0, restOfLine(line).search(/[^\s/*,]/));
  return { words: restOfLine(start), offset: start };
}

/**
 * A tag must start its line. In a doc comment it may also follow text, unless it is in backticks or a nested comment.
 */
export function parseTags(comment: string, offset: number): Tag[] {
  if (!/@geci/i.test(comment)) return [];
  const isDoc = comment.startsWith("/**");
  const inner = comment.startsWith("/*") ? comment.replace(/(?<!\*)\*+\/$/, "") : comment;
  const tags: Tag[] = [];
  let fenced = false;
  for (const { 0: line, index } of inner.matchAll(/.+/g)) {
    const margin = (index === 0 ? /^\/[/*]+\s*/ : /^\s*(?:\*+\s*)?/).exec(line)?.[0].length ?? 0;
    const prose = line.slice(margin);
    if (prose.startsWith("```")) fenced = !fenced;
    if (fenced) continue;
    const above = tags.at(-1);
    if (above && /^[\w-]+=/.test(prose) && /^[^\S\n]*\n[\s*]*$/.test(inner.slice(above.end - offset, index + margin))) {
      const fault = {
        code: "malformed-tag",
        message: "A tag ends with its line.",
        remedy: "Move these options up to the tag's line.",
        at: offset + index + margin,
      };
      tags[tags.length - 1] = { ...above, fault };
    }
    for (const { index: column } of prose.matchAll(/(?<!\S)@geci(?![\w/-])/gi)) {
      const start = offset + index + margin + column;
      const previous = tags.at(-1);
      const before = prose.slice(0, column);
      const followsText = isDoc && !/\/[/*]/.test(before) && before.split("`").length % 2 === 1;
      const allowed = previous && previous.end >= start ? previous.end === start : column === 0 || followsText;
      if (allowed) tags.push(parseTag(prose.slice(column), start));
    }
  }
  return tags;
}

function parseTag(text: string, start: number): Tag {
  const [call, head = "@geci", , quoted] = /^(@geci\s*\(\s*(["']))(.*)\2\s*\)/i.exec(text) ?? [];
  const body = quoted?.replaceAll('\\"', '"') ?? text.slice(head.length);
  const [name = "", generator = ""] = /^\s*([\p{L}\d_$.-]*)/u.exec(body) ?? [];
  const optionsAt = start + head.length + name.length;
  const { attributes, length, fault } = parseAttributes(body.slice(name.length), optionsAt);
  const end = call === undefined ? optionsAt + length : start + call.length;
  const unnamed: Finding = {
    code: "malformed-tag",
    message: "This tag names no generator.",
    remedy: `Write it as @geci accessor only="getter", or as @Geci("accessor only='getter'").`,
    at: start,
  };
  return { start, end, generator, attributes, fault: generator ? fault : unnamed };
}

/** Whether a comment is a trailing one, which follows code and ends its line. */
export const trails = (text: string, { start, end }: Span): boolean => !startsLine(text, start) && endsLine(text, end);

function ownerOf(file: ts.SourceFile, comment: Span): ts.Node | undefined {
  const parent = nodeAt(file, comment.start);
  const children = childrenOf(parent);
  const previous = children.findLast((child) => child.end <= comment.start);
  const amongModifiers = previous && ts.isModifierLike(previous);
  if (amongModifiers) return declarationOf(parent);
  const next = children.find((child) => child.pos <= comment.start && comment.end <= child.end);
  const followsOnlyComments = next && (next.pos === 0 || hasLineBreak(file.text.slice(next.pos, comment.start)));
  if (trails(file.text, comment) && !followsOnlyComments) {
    const sameLine = previous && !hasLineBreak(file.text.slice(previous.end, comment.start));
    return sameLine ? [previous, parent].find(isFieldLike) : undefined;
  }
  return next && declarationOf(next);
}

/** The last doc comment before a declaration that holds more than tags and directives. */
export function docCommentOf(node: ts.Node): Span | undefined {
  const { text } = node.getSourceFile();
  return commentsBefore(node).findLast(
    (comment) =>
      text.startsWith("/**", comment.start) &&
      !trails(text, comment) &&
      docLines(text.slice(comment.start, comment.end)).length > 0,
  );
}

/** A declaration's doc comment without its `@geci` tags, ending in a line break. It is "" if there is none. */
export function docOf(node: ts.Node): string {
  const comment = docCommentOf(node);
  if (!comment) return "";
  const lines = docLines(node.getSourceFile().text.slice(comment.start, comment.end));
  return lines.length === 1
    ? `/** ${lines[0]} */\n`
    : `/**\n${lines.map((line) => ` * ${line}`.trimEnd()).join("\n")}\n */\n`;
}

function docLines(comment: string): string[] {
  const removed = "\0";
  const untagged = applyEdits(
    comment,
    parseTags(comment, 0).map(({ start, end }) => ({ start, end, text: removed })),
  );
  const prose = untagged
    .slice(3, -2)
    .split(/\r\n|\r|\n/)
    .map((line, index) => line.replace(index === 0 ? /^\s*/ : /^\s*(?:\* ?)?/, ""))
    .filter((line) => !/^\s*(?:\0[\0\s]*$|@ts-|eslint-)/.test(line))
    .map((line) => line.replaceAll(removed, "").trimEnd())
    .join("\n")
    .trim();
  return prose === "" ? [] : prose.split("\n");
}
