import { ts } from "#compiler";
import { languageOf } from "../languages/index.js";
import { once } from "../support/once.js";
import { namesOf } from "../syntax/declared.js";
import type { Span } from "../syntax/edits.js";
import { indentAt, withLineBreaks } from "../syntax/lines.js";
import { commentsIn, literalsIn, nameText, parse } from "../syntax/tree.js";
import { textOf } from "./attributes.js";
import { findMarkerLines, type MarkerLine } from "./marker-lines.js";
import { proseOf } from "./prose.js";
import { startWithComments } from "./slots.js";

const isMarkdown = (path: string): boolean => languageOf(path).kind === "markdown";

/** A file's declarations and folds by name, each with its text. A member's name is `Class.member`. */
export function excerptsOf(path: string, text: string): Map<string, () => string> {
  const file = /\.[mc]?[tj]sx?$/.test(path) ? parse(path, text) : undefined;
  const comments = file && new Set(commentsIn(file).map(({ start }) => start));
  // In a text file the user's own `# region` is marked as loose, but it still counts as a fold here.
  const isText = languageOf(path).kind === "text";
  const all = proseOf(path)?.markers(text, () => false) ?? findMarkerLines(text);
  const markers = all.filter(
    ({ loose, offset, spelling }) => (!loose || (isText && spelling === "region")) && (comments?.has(offset) ?? true),
  );
  const spans = new Map<string, Span[]>();
  const add = (name: string, span: Span): void => void spans.set(name, [...(spans.get(name) ?? []), span]);
  if (file) addDeclarations(file.statements, "", add);
  const declared = new Set(spans.keys());
  addFolds(text, markers, (name, span) => declared.has(name) || add(name, span));
  const strings = once(() => stringsIn(path, text, file));
  const shown = (span: Span): string => dedented(text, span, strings());
  return new Map([...spans].map(([name, parts]) => [name, () => parts.map(shown).join("\n")]));
}

function addDeclarations(nodes: readonly ts.Node[], prefix: string, add: (name: string, span: Span) => void): void {
  for (const node of nodes) {
    const { name } = node as ts.NamedDeclaration;
    const names = namesOf(node).map((declared) => declared.name);
    if (names.length === 0 && name) names.push(nameText(name as ts.PropertyName));
    for (const own of names) add(prefix + own, { start: startWithComments(node), end: node.end });
    const body = ts.isModuleDeclaration(node) && node.body && ts.isModuleBlock(node.body) ? node.body.statements : [];
    addDeclarations(
      ts.isClassLike(node) || ts.isInterfaceDeclaration(node) ? node.members : body,
      `${prefix}${names[0]}.`,
      add,
    );
  }
}

function addFolds(text: string, markers: readonly MarkerLine[], add: (name: string, span: Span) => unknown): void {
  const open: MarkerLine[] = [];
  for (const marker of markers) {
    const start = marker.opens ? void open.push(marker) : open.pop();
    if (!start) continue;
    const line = text
      .slice(start.offset, start.nextLine)
      .trimEnd()
      .replace(/-->$|\*\/$/, "");
    const title = /#\s*region\s(.*)/.exec(line)?.[1]?.trim();
    const name = start.id ?? textOf(start.attributes, "desc") ?? title;
    const body = text.slice(start.nextLine, marker.lineStart);
    if (name) add(name, { start: start.nextLine + Math.max(0, body.search(/\S/)), end: marker.lineStart });
  }
}

/** The string literals that may span lines. In a language that is not parsed, they are recognised by their quotes. */
function stringsIn(path: string, text: string, file: ts.SourceFile | undefined): Span[] {
  // JSX text is left out, since its indentation is not significant.
  if (file) return literalsIn(file).filter(({ start }) => /["'`}]/.test(text.charAt(start)));
  const strings = isMarkdown(path) ? [] : [...text.matchAll(/("""|'''|`)(?:\\[^]|[^\\])*?\1/g)];
  return strings.map(({ 0: found, index }) => ({ start: index, end: index + found.length }));
}

function dedented(text: string, { start, end }: Span, strings: readonly Span[]): string {
  const margin = new RegExp(`(?<=[\\r\\n])${indentAt(text, start)}`, "g");
  const inside = strings.filter((span) => span.start < end && start < span.end);
  const isInString = (offset: number): boolean => inside.some((span) => span.start < offset && offset < span.end);
  const kept = text.slice(start, end).replace(margin, (found, at: number) => (isInString(start + at) ? found : ""));
  return withLineBreaks(kept, "\n").trimEnd();
}
