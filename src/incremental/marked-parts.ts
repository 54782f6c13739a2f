// Hashes the parts of a marked file that its own result depends on. An edit to any other part regenerates nothing.
import { ts } from "#compiler";
import type { Document } from "../project/document.js";
import { mayHoldMarks } from "../project/index/links.js";
import {
  EXPORT_EQUALS,
  GLOBAL,
  hiddenBodiesIn,
  namesOfStatement,
  textWithout,
  UNNAMED,
} from "../project/index/statements.js";
import { symbolsOf } from "../project/index/symbols.js";
import { findMarkerLines, generatedSpansIn } from "../regions/marker-lines.js";
import { digestOfData } from "../support/digest.js";
import { identifiersIn, isReference } from "../syntax/bindings.js";
import { contains } from "../syntax/edits.js";
import { declarationOf, isScope, targetName } from "../syntax/targets.js";
import { visitAll } from "../syntax/tree.js";

/**
 * Hashes the regions, the imports, the statements that are marked or declare a name in `declared`, and how the rest of
 * the file uses the names in `mentioned`.
 */
export function markedPartsOf(document: Document, declared: readonly string[], mentioned: readonly string[]): string {
  if (!symbolsOf(document)) return document.digest();
  const file = document.tree();
  const { text } = file;
  const markers = findMarkerLines(text);
  const wanted = new Set([UNNAMED, GLOBAL, EXPORT_EQUALS, ...declared]);
  const parts = generatedSpansIn(text).map(({ start, end }) => text.slice(start, end));
  const uses = new Set<string>();
  for (const statement of [...file.statements, file.endOfFileToken]) {
    // The end marker of a preceding region is in the statement's leading trivia, but does not belong to the statement.
    const firstToken = statement.getStart();
    const start = markers.findLast(({ offset }) => statement.pos <= offset && offset < firstToken)?.nextLine;
    if (start !== undefined) parts.push(text.slice(statement.pos, start).trim());
    const whole = text.slice(start ?? statement.pos, statement.end);
    const isWanted = mayHoldMarks(whole) || namesOfStatement(statement).some((name) => wanted.has(name));
    const functions = hiddenBodiesIn(statement);
    if (isWanted) parts.push(textWithout(statement, functions, start));
    const rest = isWanted
      ? functions.map(({ body }) => [body, body.getFullText()] as const)
      : [[statement, whole] as const];
    for (const [node, code] of rest) for (const use of usesIn(node, code, mentioned)) uses.add(use);
  }
  return digestOfData([parts.filter(Boolean), [...uses].sort()]);
}

/**
 * Returns each name that the code only refers to. If a name also occurs otherwise, as in a declaration, returns the
 * whole code for it.
 */
function usesIn(node: ts.Node, code: string, names: readonly string[]): string[] {
  if (code.includes("\\u")) return [code];
  return names
    .filter((name) => code.includes(name))
    .map((name) => {
      const isUse = (found: ts.Identifier): boolean => isReference(found) && !ts.isImportTypeNode(found.parent);
      const references = identifiersIn(node, (found) => found.text === name && isUse(found));
      return references.length === code.split(name).length - 1 ? name : code;
    });
}

export function handWrittenFunctionsIn({ tree, text }: Document): string[] {
  const generated = generatedSpansIn(text());
  const names: string[] = [];
  visitAll(tree(), (node) => {
    const declared = isScope(node) ? node.statements.flatMap((statement) => declarationOf(statement) ?? []) : [];
    for (const one of declared.filter(ts.isFunctionLike))
      if (!generated.some((span) => contains(span, one.end - 1))) names.push(targetName(one) ?? "");
  });
  return names;
}
