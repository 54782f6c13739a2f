// Places edits to a Vue or Svelte component inside its script blocks.
import type { ts } from "#compiler";
import { blockAt, scriptBlocks, scriptKindOf, type ScriptBlock } from "../languages/components.js";
import { languageOf } from "../languages/index.js";
import type { Edit, Span } from "../syntax/edits.js";
import { importsOf, type ImportBinding } from "../syntax/imports.js";
import { endsLine, indentAt, lineStart, nextLineStart } from "../syntax/lines.js";
import { detectStyle, type Style } from "../syntax/style.js";
import { parseScript } from "../syntax/tree.js";
import { importEdits } from "./import-edits.js";

/** A component's script blocks. Undefined for any other file. */
export const blocksIn = (path: string, text: string): ScriptBlock[] | undefined =>
  languageOf(path).kind === "component" ? scriptBlocks(path, text) : undefined;

export const marginOf = (text: string, { start, end }: Span): string =>
  indentAt(text, start + Math.max(0, text.slice(start, end).search(/\S/)));

/** The style of the user's code. For a component, the text that replaces its script tags is left out. */
export function styleOf(blank: ts.SourceFile, text: string): Style {
  const blocks = blocksIn(blank.fileName, text);
  if (!blocks) return detectStyle(blank);
  const code = blocks.map(({ start, end }) => blank.text.slice(start, end)).join("\n");
  return detectStyle(parseScript("script", code, scriptKindOf(blocks)));
}

/** A region's offset, and the code that it is going to hold. */
interface Body {
  readonly start: number;
  readonly code: string;
}

const mentions = (code: string, name: string): boolean => code.split(/[^\p{L}\d_$]+/u).includes(name);

/**
 * An import goes to the script block that already has it, or else to a block whose regions use it, preferably the
 * module block.
 */
export function blockImportEdits(
  blank: ts.SourceFile,
  text: string,
  bodies: readonly Body[],
  bindings: readonly ImportBinding[],
  style: () => Style,
): Edit[] {
  const blocks = blocksIn(blank.fileName, text);
  if (!blocks || bindings.length === 0) return importEdits(blank, bindings, style);
  const homeOf = ({ local }: ImportBinding): ScriptBlock | undefined => {
    const existing = importsOf(blank).find((binding) => binding.local === local);
    if (existing) return blockAt(blocks, existing.clause.getStart());
    const users = bodies.filter(({ code }) => mentions(code, local));
    const candidates = (users.length > 0 ? users : bodies).map(({ start }) => blockAt(blocks, start));
    return candidates.find((block) => block?.isModule) ?? candidates[0];
  };
  return blocks.flatMap((block) => {
    const from = endsLine(text, block.start) ? nextLineStart(text, block.start) : block.start;
    const script = parseScript("script", blank.text.slice(from, block.end), scriptKindOf(blocks));
    const own = bindings.filter((binding) => homeOf(binding) === block);
    return importEdits(script, own, style).map((edit) => {
      const [start, end] = [edit.start + from, edit.end + from];
      const lineStarts = lineStart(text, start) === start ? /^(?=import )/gm : /(?<=[\r\n])(?=import )/g;
      return { start, end, text: edit.text.replace(lineStarts, marginOf(text, block)) };
    });
  });
}

/** Whether an offset is in Vue's `<script setup>`, which may export types but no values. */
export function isInSetupScript(path: string, text: string, offset: number): boolean {
  return /\.vue$/i.test(path) && blockAt(blocksIn(path, text) ?? [], offset)?.isModule === false;
}
