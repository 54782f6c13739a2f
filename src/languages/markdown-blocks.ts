// The block structure of a Markdown text, as CommonMark defines it.
import type * as CommonMark from "commonmark";
import { createRequire } from "node:module";
import { once } from "../support/once.js";

/** Lines count from 0, and `last` is inclusive. */
export interface Block {
  readonly kind: "fenced code" | "indented code" | "list item";
  readonly first: number;
  readonly last: number;
}

// Loaded on first use, since most projects have no region in Markdown.
const parser = once(() => new (createRequire(import.meta.url)("commonmark") as typeof CommonMark).Parser());

export const linesOf = (text: string): string[] => text.split(/\r\n|\r|\n/);

/** For each line, the code block that contains it, or else the list item that does. */
export function blocksByLine(lines: readonly string[]): (Block | undefined)[] {
  const blocks = lines.map((): Block | undefined => undefined);
  const walker = parser().parse(lines.join("\n")).walker();
  for (let step = walker.next(); step; step = walker.next()) {
    const { type, info, sourcepos } = step.node;
    if (!step.entering || (type !== "code_block" && type !== "item")) continue;
    const kind = type === "item" ? "list item" : info === null ? "indented code" : "fenced code";
    const [[start], [end]] = sourcepos;
    blocks.fill({ kind, first: start - 1, last: end - 1 }, start - 1, end);
  }
  return blocks;
}

export const isCode = (block: Block | undefined): block is Block => block !== undefined && block.kind !== "list item";

/** The text with spaces in place of its code blocks. */
export function withoutCodeBlocks(text: string): string {
  const blocks = blocksByLine(linesOf(text));
  const lines = text.split(/(?<=\n|\r(?!\n))/);
  return lines.map((line, index) => (isCode(blocks[index]) ? line.replace(/./g, " ") : line)).join("");
}
