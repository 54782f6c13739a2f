import { ts } from "#compiler";
import type { Span } from "./edits.js";
import { textOf } from "./attributes.js";
import { indentAt, withLineBreaks } from "./lines.js";
import { findMarkdownMarkers, isMarkdown } from "./markdown.js";
import { findMarkerLines, type MarkerLine } from "./marker-lines.js";
import { namesOf } from "./declared.js";
import { startWithComments } from "./slots.js";
import { commentsIn, nameText, parse } from "./syntax.js";

/** A file's declarations and folds by name, each as its own text. A member is known as `Class.member`. */
export function excerptsOf(path: string, text: string): Map<string, () => string> {
  const file = /\.[mc]?[tj]sx?$/.test(path) ? parse(path, text) : undefined;
  const comments = file && new Set(commentsIn(file).map(({ start }) => start));
  const markers = isMarkdown(path)
    ? findMarkdownMarkers(text, () => false)
    : findMarkerLines(text).filter(({ loose, offset }) => !loose && (comments?.has(offset) ?? true));
  const spans = new Map<string, Span[]>();
  const add = (name: string, span: Span): void => void spans.set(name, [...(spans.get(name) ?? []), span]);
  if (file) addDeclarations(file.statements, "", add);
  const declared = new Set(spans.keys());
  addFolds(text, markers, (name, span) => declared.has(name) || add(name, span));
  return new Map([...spans].map(([name, parts]) => [name, () => parts.map((span) => dedented(text, span)).join("\n")]));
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
    const title = /#\s*region\s+(.*?)\s*(?:-->)?\s*$/.exec(text.slice(start.offset, start.nextLine))?.[1];
    const name = start.id ?? textOf(start.attributes, "desc") ?? title;
    const body = text.slice(start.nextLine, marker.lineStart);
    if (name) add(name, { start: start.nextLine + Math.max(0, body.search(/\S/)), end: marker.lineStart });
  }
}

function dedented(text: string, { start, end }: Span): string {
  return withLineBreaks(text.slice(start, end), "\n")
    .replaceAll(`\n${indentAt(text, start)}`, "\n")
    .trimEnd();
}
