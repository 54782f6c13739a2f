// Parses the functions and types of a text, with the names that each refers to, so that they can be moved and renamed.
import { ts } from "#compiler";
import { identifiersIn, isBinding, memberAfter, unbound } from "./bindings.js";
import { applyEdits, type Edit, type Span } from "./edits.js";
import { lineStart, withLineBreaks } from "./lines.js";
import { commentsBefore, firstSyntaxFault, hasModifier, parse } from "./tree.js";

interface Reference extends Span {
  readonly name: string;
  /** The name after a following dot. */
  readonly member: string | undefined;
  readonly isShorthand: boolean;
}

/** A function with its overloads, an interface or a type alias. Its span is in the text that it was parsed from. */
export interface Declaration extends Span {
  readonly name: string;
  /** The source, including the comments above it. */
  readonly text: string;
  /** The occurrences of the declaration's own name, and of names that it does not declare. Offsets are into `text`. */
  readonly references: readonly Reference[];
  /** For each overload, the span of its `export`, or the empty span where one would go. */
  readonly exports: readonly Span[];
}

const isHoisted = (node: ts.Node): node is ts.FunctionDeclaration | ts.InterfaceDeclaration | ts.TypeAliasDeclaration =>
  ts.isFunctionDeclaration(node) || ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);

/**
 * `others` counts the statements of any other kind, and a syntax error. A declaration that does not parse is skipped.
 */
export function declarationsIn(source: string): { declarations: Map<string, Declaration>; others: number } {
  const file = parse("helpers.ts", source);
  const groups = new Map<string, ts.Statement[]>();
  const statements = file.statements.filter((node) => !ts.isExportDeclaration(node) && !ts.isEmptyStatement(node));
  for (const node of statements.filter(isHoisted))
    if (node.name) groups.set(node.name.text, [...(groups.get(node.name.text) ?? []), node]);
  const isBroken = firstSyntaxFault(file) !== undefined;
  const all = [...groups].map(([name, nodes]) => declarationOf(name, nodes));
  const valid = all.filter(({ text }) => !isBroken || !firstSyntaxFault(parse("helper.ts", text)));
  return {
    declarations: new Map(valid.map((declaration) => [declaration.name, declaration])),
    others: statements.filter((node) => !isHoisted(node)).length + Number(isBroken),
  };
}

function declarationOf(name: string, nodes: readonly ts.Statement[]): Declaration {
  const [first, last] = [nodes[0] as ts.Statement, nodes.at(-1) as ts.Statement];
  const { text } = first.getSourceFile();
  const comments = commentsBefore(first).filter(
    ({ start }) => !/editor-fold|#(?:end)?region/.test(text.slice(start, text.indexOf("\n", start))),
  );
  const start = comments[0]?.start ?? first.getStart();
  const isOwnName = (identifier: ts.Identifier): boolean =>
    nodes.includes(identifier.parent as ts.Statement) && isBinding(identifier);
  const identifiers = nodes.flatMap((node) => identifiersIn(node));
  const references = [
    ...identifiers.filter(isOwnName),
    ...unbound(identifiers.filter((other) => !isOwnName(other))),
  ].map((node) => ({
    name: node.text,
    member: memberAfter(node),
    start: node.getStart() - start,
    end: node.end - start,
    isShorthand: ts.isShorthandPropertyAssignment(node.parent),
  }));
  const exports = nodes.map((node) => {
    const at = node.getStart() - start;
    return { start: at, end: at + (hasModifier(node, ts.SyntaxKind.ExportKeyword) ? "export ".length : 0) };
  });
  return { name, text: text.slice(start, last.end), references, exports, start: lineStart(text, start), end: last.end };
}

export function rendered(
  { text, references, exports }: Declaration,
  rename: (name: string) => string,
  isExported: boolean,
): string {
  if (
    !isExported &&
    exports.every(({ start, end }) => start === end) &&
    references.every(({ name }) => rename(name) === name)
  )
    return withLineBreaks(text, "\n");
  const renames = references.flatMap(({ name, start, end, isShorthand }): Edit[] => {
    const renamed = rename(name);
    return renamed === name ? [] : [{ start, end, text: isShorthand ? `${name}: ${renamed}` : renamed }];
  });
  const heads = exports.map((span) => ({ ...span, text: isExported ? "export " : "" }));
  return withLineBreaks(applyEdits(text, [...heads, ...renames]), "\n");
}

/** The declarations of these names, and all declarations that they refer to, however indirectly. */
export function closureOf(
  names: Iterable<string>,
  find: (name: string) => Declaration | undefined,
): Map<string, Declaration> {
  const found = new Map<string, Declaration>();
  const pending = new Set(names);
  for (const name of pending) {
    const declaration = find(name);
    if (declaration) found.set(name, declaration);
    for (const reference of declaration?.references ?? []) pending.add(reference.name);
  }
  return found;
}
