import { ts } from "#compiler";
import { once } from "../support/once.js";
import { indentAt, startsLine } from "./lines.js";
import { visitAll } from "./tree.js";

export interface Style {
  /** One level of indentation. */
  readonly indent: string;
  readonly quote: '"' | "'";
  readonly semicolons: boolean;
}

const terminated = once(
  () =>
    new Set([
      ...[
        ts.SyntaxKind.VariableStatement,
        ts.SyntaxKind.ExpressionStatement,
        ts.SyntaxKind.ReturnStatement,
        ts.SyntaxKind.ThrowStatement,
      ],
      ...[
        ts.SyntaxKind.BreakStatement,
        ts.SyntaxKind.ContinueStatement,
        ts.SyntaxKind.TypeAliasDeclaration,
        ts.SyntaxKind.PropertyDeclaration,
      ],
      ...[ts.SyntaxKind.ImportDeclaration, ts.SyntaxKind.ExportDeclaration, ts.SyntaxKind.ExportAssignment],
    ]),
);

/** Whether a node ends with a semicolon in a file that uses them. */
export function takesSemicolon(node: ts.Node): boolean {
  if (ts.isMethodDeclaration(node) || ts.isFunctionDeclaration(node) || ts.isConstructorDeclaration(node))
    return !node.body;
  return terminated().has(node.kind) || (ts.isTypeElement(node) && !ts.isAccessor(node));
}

export const isQuoted = (node: ts.Node): node is ts.StringLiteral =>
  ts.isStringLiteral(node) && !ts.isJsxAttribute(node.parent);

/** The style that most of the file's code uses. The default is two spaces, double quotes and semicolons. */
export function detectStyle(file: ts.SourceFile): Style {
  const { text } = file;
  const indents = new Map<string, number>();
  let singleQuoteLead = 0;
  let semicolonLead = 0;
  visitAll(file, (node) => {
    if (isQuoted(node) && !/["']/.test(node.text)) singleQuoteLead += text[node.end - 1] === "'" ? 1 : -1;
    if (terminated().has(node.kind)) semicolonLead += hasOwnSemicolon(text, node) ? 1 : -1;
    const step = indentStep(text, node);
    if (step) indents.set(step, (indents.get(step) ?? 0) + 1);
  });
  const [commonest] = [...indents].sort((a, b) => b[1] - a[1]);
  return { indent: commonest?.[0] ?? "  ", quote: singleQuoteLead > 0 ? "'" : '"', semicolons: semicolonLead >= 0 };
}

// A semicolon at the start of the next line guards that line, and does not count as ending this statement.
const hasOwnSemicolon = (text: string, node: ts.Node): boolean =>
  text[node.end - 1] === ";" && !startsLine(text, node.end - 1);

function indentStep(text: string, node: ts.Node): string | undefined {
  const hasMembers = ts.isClassLike(node) || ts.isInterfaceDeclaration(node) || ts.isTypeLiteralNode(node);
  const first = hasMembers
    ? node.members[0]
    : ts.isBlock(node) || ts.isModuleBlock(node)
      ? node.statements[0]
      : undefined;
  if (!first || !startsLine(text, first.getStart())) return undefined;
  const [outer, inner] = [indentAt(text, node.end - 1), indentAt(text, first.getStart())];
  return inner.startsWith(outer) ? inner.slice(outer.length) : undefined;
}
