// Adds and removes the imports that generated code needs.
import { ts } from "#compiler";
import { contains, insertion, type Edit } from "../syntax/edits.js";
import { importsOf, type ImportBinding } from "../syntax/imports.js";
import {
  endsLine,
  hasBlankLine,
  lineBreakAt,
  lineStart,
  nextLineStart,
  startsLine,
  withLineBreaks,
} from "../syntax/lines.js";
import type { Style } from "../syntax/style.js";
import { commentsBefore, commentsIn } from "../syntax/tree.js";
import { isMarker } from "./marker-lines.js";
import { endOfLineAfter, isFilePragma } from "./slots.js";
import { parseTags } from "./tags.js";

/** The edits that add these bindings to a file, and remove those marked `isDropped`. */
export function importEdits(file: ts.SourceFile, bindings: readonly ImportBinding[], style: () => Style): Edit[] {
  if (bindings.length === 0) return [];
  const wanted = bindings.filter(({ isDropped }) => !isDropped);
  const all = importsOf(file);
  const dropped = all.filter(({ local }) => bindings.some((other) => other.isDropped && other.local === local));
  const existing = all.filter((binding) => !dropped.includes(binding));
  const isWanted = ({ local }: ImportBinding): boolean =>
    wanted.some((binding) => binding.local === local && !binding.isType);
  const edits: Edit[] = [];
  for (const binding of existing) {
    const { clause, specifier } = binding;
    const siblings = existing.filter((other) => other.clause === clause);
    if (specifier?.isTypeOnly && isWanted(binding)) edits.push(dropType(specifier));
    if (clause.phaseModifier !== ts.SyntaxKind.TypeKeyword || !siblings.some(isWanted)) continue;
    if (binding === siblings[0]) edits.push(dropType(clause));
    // The other names in the clause may be types, which verbatimModuleSyntax requires to be marked.
    if (specifier && !isWanted(binding)) edits.push(insertion(specifier.getStart(), "type "));
  }
  const added = wanted.filter(({ local }) => !existing.some((binding) => binding.local === local));
  const lines = added.map((binding) => importLine(binding, style()));
  const clauses = [...new Set(dropped.map(({ clause }) => clause))];
  const gone = clauses.filter((clause) => !existing.some((binding) => binding.clause === clause));
  for (const clause of clauses.filter((other) => !gone.includes(other))) edits.push(...withoutNames(clause, dropped));
  const isLastOfAll = file.statements.filter(ts.isImportDeclaration).length === gone.length && lines.length === 0;
  for (const [index, { parent }] of gone.entries())
    edits.push(replacement(parent, index === 0 ? lines : [], isLastOfAll && index === gone.length - 1));
  return lines.length === 0 || gone.length > 0 ? edits : [...edits, addLines(file, lines)];
}

/** Replaces an import statement with other lines, or removes it with its line if there are none. Its comments stay. */
function replacement(statement: ts.Node, lines: readonly string[], isLastOfAll: boolean): Edit {
  const { text } = statement.getSourceFile();
  const [start, end] = [statement.getStart(), statement.end];
  const comments = commentsIn(statement.getSourceFile())
    .filter((comment) => contains({ start, end }, comment.start))
    .map((comment) => text.slice(comment.start, comment.end));
  // A line comment must not swallow the code that follows the import on its line.
  const endsInComment = lines.length === 0 && comments.at(-1)?.startsWith("//") && !endsLine(text, end);
  const left = [...comments, ...lines, ...(endsInComment ? [""] : [])];
  if (left.length > 0 || !startsLine(text, start) || !endsLine(text, end))
    return { start, end, text: left.join(lineBreakAt(text, end)) };
  const next = nextLineStart(text, end);
  // Removing the last import also removes the blank line below it.
  const takesBlank = isLastOfAll && endsLine(text, next);
  return { start: lineStart(text, start), end: takesBlank ? nextLineStart(text, next) : next, text: "" };
}

/** Removes some names from an import that keeps others. Comments stay. */
function withoutNames(clause: ts.ImportClause, dropped: readonly ImportBinding[]): Edit[] {
  const { name, namedBindings: named } = clause;
  const { text } = clause.getSourceFile();
  const goes = (node: { readonly name?: ts.Identifier }): boolean =>
    dropped.some(({ local }) => local === node.name?.text);
  const cut = (start: number, end: number): Edit => {
    const comments = text.slice(start, end).match(/\/\/.*\s*|\/\*[^]*?\*\/\s*/g) ?? [];
    return { start, end, text: comments.join("") };
  };
  if (!named) return [];
  const parts: readonly (ts.NamespaceImport | ts.ImportSpecifier)[] = ts.isNamedImports(named)
    ? named.elements
    : [named];
  const lastKept = parts.findLastIndex((part) => !goes(part));
  if (name && lastKept < 0) return [cut(name.end, named.end)];
  const tail = lastKept < parts.length - 1 ? [cut(parts[lastKept]?.end ?? 0, parts.at(-1)?.end ?? 0)] : [];
  return [
    ...(name && goes(clause) ? [cut(name.getStart(), named.getStart())] : []),
    ...parts
      .slice(0, lastKept)
      .flatMap((part, at) => (goes(part) ? cut(part.getStart(), parts[at + 1]?.getStart() ?? 0) : [])),
    ...tail,
  ];
}

function dropType(node: ts.Node): Edit {
  const start = node.getStart();
  return { start, end: start + (/^type[ \t]*/.exec(node.getText())?.[0].length ?? 0), text: "" };
}

export function importLine({ name, local, from, isType }: ImportBinding, { quote, semicolons }: Style): string {
  const named = name === local ? `{ ${name} }` : `{ ${name} as ${local} }`;
  const clause = name === "default" ? local : name === "*" ? `* as ${local}` : named;
  const specifier = from.includes("'") ? JSON.stringify(from) : quote + JSON.stringify(from).slice(1, -1) + quote;
  return `import ${isType ? "type " : ""}${clause} from ${specifier}${semicolons ? ";" : ""}`;
}

/** Whether a statement is just a string, such as `"use strict"`. */
export const isDirective = (node: ts.Node): boolean =>
  ts.isExpressionStatement(node) && ts.isStringLiteral(node.expression);

function addLines(file: ts.SourceFile, lines: readonly string[]): Edit {
  const { text, statements } = file;
  const insert = (at: number, added: string): Edit => insertion(at, withLineBreaks(added, lineBreakAt(text, at)));
  const firstCode = statements.findIndex((node) => !isDirective(node) && !ts.isImportDeclaration(node));
  const last = (firstCode < 0 ? statements : statements.slice(0, firstCode)).at(-1);
  if (!last) return insert(endOfHeader(file), `${lines.join("\n")}\n\n`);
  const end = endOfLineAfter(last);
  return insert(
    end ?? last.end,
    `${isDirective(last) ? "\n" : ""}\n${lines.join("\n")}${end === undefined ? "\n" : ""}`,
  );
}

/** The start of the line after the shebang, the pragmas, and any opening comments that a blank line sets apart. */
function endOfHeader(file: ts.SourceFile): number {
  const { text } = file;
  const first = file.statements[0] ?? file.endOfFileToken;
  const comments = commentsBefore(first);
  let end = ts.getShebang(text) ? nextLineStart(text, 0) : 0;
  for (const [index, comment] of comments.entries()) {
    const words = text.slice(comment.start, comment.end);
    if (isMarker(words) || parseTags(words, 0).length > 0) break;
    const next = comments[index + 1]?.start ?? first.getStart();
    const nextLine = lineStart(text, next);
    if (nextLine > comment.end && (isFilePragma(words) || hasBlankLine(text.slice(comment.end, next)))) end = nextLine;
  }
  return end;
}
