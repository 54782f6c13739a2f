import { ts } from "#compiler";
import { isSameCode } from "../compare/same-region.js";
import { parseFragment, type Fragment } from "../regions/fragment.js";
import { applyEdits, insertion, type Edit, type Span } from "../syntax/edits.js";
import { endsLine, lineStart } from "../syntax/lines.js";
import { isQuoted, takesSemicolon, type Style } from "../syntax/style.js";
import { codeAfter, commentsIn, continuesPreviousLine, literalsIn, visitAll } from "../syntax/tree.js";
import { depthsOf } from "./depths.js";

/**
 * Rewrites generated code in the file's style, with `margin` before each line. Every line but the last ends in "\n".
 */
export function restyle(fragment: Fragment, style: Style, margin: string): string {
  const { file, offset, code, placement } = fragment;
  if (placement === "markdown") return `\n${code.replace(/^(?=.)/gm, margin)}\n`;
  if (placement === "text") return code.replace(/^(?=.)/gm, margin);
  const edits = punctuationEdits(file, style).map(({ start, end, text }) => ({
    start: start - offset,
    end: end - offset,
    text,
  }));
  if (edits.length === 0) return reindent(fragment, style.indent, margin);
  const punctuated = parseFragment(applyEdits(code, edits), placement, file.fileName);
  // Dropping a semicolon can change the meaning in many ways, so keep the edits only if the syntax tree is the same.
  return reindent(isSameCode(fragment, punctuated) ? punctuated : fragment, style.indent, margin);
}

function punctuationEdits(file: ts.SourceFile, { quote: usual, semicolons }: Style): Edit[] {
  const { text } = file;
  const edits: Edit[] = [];
  visitAll(file, (node) => {
    const last = text[node.end - 1];
    // Use the other kind of quote if that avoids escapes.
    const quote = isQuoted(node) && node.text.includes(usual) ? (usual === '"' ? "'" : '"') : usual;
    if (isQuoted(node) && last !== quote && !node.text.includes(quote)) {
      const start = node.getStart(file);
      const inner = text
        .slice(start + 1, node.end - 1)
        .replace(/\\(.)/g, (escape, c: string) => (c === last ? c : escape));
      edits.push({ start, end: node.end, text: quote + inner + quote });
    }
    if (!takesSemicolon(node) || !endsLine(text, node.end)) return;
    if (semicolons && last !== ";" && last !== ",") edits.push(insertion(node.end, ";"));
    if (!semicolons && last === ";" && (ts.isTypeElement(node) || !continuesPreviousLine(codeAfter(text, node.end)))) {
      edits.push({ start: node.end - 1, end: node.end, text: "" });
    }
  });
  return edits;
}

/** Returns a function that finds the span strictly containing an offset. Call that function with rising offsets. */
function finderIn(spans: readonly Span[]): (offset: number) => Span | undefined {
  let next = 0;
  return (offset) => {
    while ((spans[next]?.end ?? Infinity) <= offset) next++;
    return (spans[next]?.start ?? Infinity) < offset ? spans[next] : undefined;
  };
}

function reindent(fragment: Fragment, indent: string, margin: string): string {
  const { file, placement } = fragment;
  const spansLines = ({ start, end }: Span): boolean => file.text.slice(start, end).includes("\n");
  const [literalAround, commentAround] = [literalsIn(file), commentsIn(file)].map((spans) =>
    finderIn(spans.filter(spansLines)),
  );
  const lines = [...file.text.matchAll(/(?<=^|\n)[^\n]*/g)].map(({ 0: text, index }) => {
    return { text, comment: commentAround?.(index), verbatim: literalAround?.(index) !== undefined };
  });
  const flush = lines.map(({ text, verbatim }) => (verbatim ? text : text.trimStart()));
  const depths = depthsOf(fragment, flush);
  const wrapperDepth = placement === "module" ? 0 : 1;

  let prefix = margin;
  const indented = lines.map(({ text, comment, verbatim }, index) => {
    if (verbatim) return text;
    if (text.trim() === "") return "";
    if (comment) {
      const column = comment.start - lineStart(file.text, comment.start);
      return (
        prefix + (/^\s*\*/.test(text) ? ` ${text.trimStart()}` : text.replace(new RegExp(`^[ \\t]{0,${column}}`), ""))
      );
    }
    prefix = margin + indent.repeat(Math.max(0, (depths[index] ?? 0) - wrapperDepth));
    return prefix + text.trimStart();
  });
  return indented.slice(wrapperDepth, indented.length - wrapperDepth).join("\n");
}
