import { ts } from "#compiler";
import type { Fragment } from "../regions/fragment.js";
import { once } from "../support/once.js";
import { commentsIn } from "../syntax/tree.js";

// The node properties that a comparison ignores. All others count, so unknown syntax errs towards "stale".
const NOT_MEANING = new Set([
  ...["pos", "end", "kind", "id", "flags", "parent", "original", "emitNode", "transformFlags", "modifierFlagsCache"],
  ...[
    "jsDoc",
    "multiLine",
    "singleQuote",
    "hasExtendedUnicodeEscape",
    "numericLiteralFlags",
    "templateFlags",
    "rawText",
  ],
]);
const MEANINGFUL_FLAGS = ["Let", "Const", "Using", "OptionalChain", "Namespace", "GlobalAugmentation"] as const;
// Fingerprints use the names of syntax kinds: they feed checksums, and the compiler renumbers kinds in every release.
const kindNames = once(
  () =>
    new Map(
      Object.entries(ts.SyntaxKind)
        .reverse()
        .filter(([name]) => !/^(?:First|Last|\d)/.test(name))
        .map(([name, kind]) => [kind, name]),
    ),
);
const associative = once(
  () =>
    new Set([ts.SyntaxKind.AmpersandAmpersandToken, ts.SyntaxKind.BarBarToken, ts.SyntaxKind.QuestionQuestionToken]),
);

/** Returns a template literal's text without its layout, or undefined if every character counts. */
export type TemplateReader = (template: ts.TemplateLiteral) => string | undefined;

/** Serializes the syntax tree and the words of its comments. A comment belongs to the next member or statement. */
export function fingerprint({ file, nodes }: Pick<Fragment, "file" | "nodes">, readTemplate?: TemplateReader): string {
  const comments = commentsIn(file).toReversed();
  const parts: string[] = [];
  const writeCommentsBefore = (offset: number): void => {
    for (let next = comments.at(-1); next && next.start < offset; next = comments.at(-1)) {
      for (const word of wordsOf(file.text.slice(next.start, next.end))) parts.push(`//${word}`);
      comments.pop();
    }
  };
  const pending: (ts.Node | string)[] = nodes.toReversed();
  for (let item = pending.pop(); item !== undefined; item = pending.pop()) {
    if (typeof item === "string") parts.push(item);
    else if (!ts.isEmptyStatement(item) && !ts.isSemicolonClassElement(item)) {
      const isMember = ts.isClassElement(item) || ts.isTypeElement(item) || (ts.isStatement(item) && !ts.isBlock(item));
      if (isMember && comments.length > 0) writeCommentsBefore(item.getStart(file));
      pending.push(")");
      for (const part of meaningOf(withoutParentheses(item), readTemplate).reverse()) pending.push(part);
    }
  }
  writeCommentsBefore(Infinity);
  return parts.join(" ");
}

function wordsOf(comment: string): string[] {
  const prose = comment.startsWith("//")
    ? comment.slice(2)
    : comment.slice(2, -2).replace(/^[^\S\r\n\u2028\u2029]*\*+/gm, "");
  // `/**` is significant, because only doc comments are shown by editors and copied to declaration files.
  return [...(comment.startsWith("/**") ? ["/**"] : []), ...prose.split(/\s+/).filter(Boolean)];
}

function withoutParentheses(node: ts.Node): ts.Node {
  if (ts.isParenthesizedExpression(node)) return withoutParentheses(node.expression);
  if (ts.isParenthesizedTypeNode(node)) return withoutParentheses(node.type);
  const [only, ...more] = ts.isUnionTypeNode(node) || ts.isIntersectionTypeNode(node) ? node.types : [];
  return only && more.length === 0 ? withoutParentheses(only) : node;
}

function meaningOf(node: ts.Node, readTemplate: TemplateReader | undefined): (ts.Node | string)[] {
  const embedded = ts.isTemplateLiteral(node) ? readTemplate?.(node) : undefined;
  if (embedded !== undefined)
    return [
      `(embedded${embedded}`,
      ...(ts.isTemplateExpression(node) ? node.templateSpans.map((span) => span.expression) : []),
    ];
  if (isKey(node)) return [`key${JSON.stringify(node.text)}`];
  const parts: (ts.Node | string)[] = [`(${kindNames().get(node.kind)}`];
  if (node.flags) for (const flag of MEANINGFUL_FLAGS) if (node.flags & ts.NodeFlags[flag]) parts.push(flag);
  if (ts.isUnionTypeNode(node) || ts.isIntersectionTypeNode(node) || isAssociative(node))
    return parts.concat(operandsOf(node));
  if (ts.isRegularExpressionLiteral(node))
    return [...parts, node.text.replace(/(?<!\w)\w*$/, (flags) => [...flags].sort().join(""))];
  if (ts.isTemplateLiteralToken(node) && isTagged(node))
    parts.push(JSON.stringify(node.rawText?.replace(/\r\n?/g, "\n")));
  for (const key of Object.keys(node)) {
    const value: unknown = NOT_MEANING.has(key) ? undefined : Reflect.get(node, key);
    if (value === undefined) continue;
    if (key === "children") parts.push(...jsxChildren(value as ts.JsxChild[]));
    else if (Array.isArray(value)) for (const child of value as ts.Node[]) parts.push(child);
    else if (typeof value === "number") parts.push(key, kindNames().get(value) ?? String(value));
    else parts.push(key, typeof value === "object" ? (value as ts.Node) : JSON.stringify(value));
  }
  return parts;
}

function isKey(node: ts.Node): node is ts.Identifier | ts.StringLiteral | ts.NumericLiteral {
  if (!ts.isIdentifier(node) && !ts.isStringLiteral(node) && !ts.isNumericLiteral(node)) return false;
  const { parent } = node;
  if (ts.isBindingElement(parent)) return parent.propertyName === node;
  const isMember = ts.isClassElement(parent) || ts.isTypeElement(parent) || ts.isObjectLiteralElementLike(parent);
  return (isMember || ts.isEnumMember(parent)) && parent.name === node;
}

const isAssociative = (node: ts.Node): node is ts.BinaryExpression =>
  ts.isBinaryExpression(node) && associative().has(node.operatorToken.kind);

/** Flattens `a && (b && c)` and `(A | B) | C` into lists of operands, since formatters drop those parentheses. */
function operandsOf(chain: ts.Node): (ts.Node | string)[] {
  const operatorOf = (node: ts.Node): ts.SyntaxKind =>
    ts.isBinaryExpression(node) ? node.operatorToken.kind : node.kind;
  const operands: (ts.Node | string)[] = [kindNames().get(operatorOf(chain)) ?? ""];
  const pending = [chain];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const node = withoutParentheses(next);
    if (operatorOf(node) !== operatorOf(chain)) operands.push(node);
    else if (ts.isBinaryExpression(node)) pending.push(node.right, node.left);
    else pending.push(...(node as ts.UnionTypeNode).types.toReversed());
  }
  return operands;
}

function isTagged(token: ts.Node): boolean {
  const template = ts.findAncestor(token, ts.isTemplateLiteral);
  return template !== undefined && ts.isTaggedTemplateExpression(template.parent);
}

/** Text as JSX renders it: white space around a line break vanishes, and `{" "}` is a space. */
function jsxChildren(children: readonly ts.JsxChild[]): (ts.Node | string)[] {
  const parts: (ts.Node | string)[] = [];
  let text = "";
  const flush = (): void => {
    if (text) parts.push(JSON.stringify(text.replace(/ +/g, " ")));
    text = "";
  };
  for (const child of children) {
    const inner = ts.isJsxExpression(child) ? child.expression : undefined;
    if (ts.isJsxText(child))
      text += child.text
        .split(/(?<![ \t])[ \t]*[\r\n][ \t\r\n]*/)
        .filter(Boolean)
        .join(" ");
    else if (inner && ts.isStringLiteral(inner) && inner.text === " ") text += " ";
    else {
      flush();
      parts.push(child);
    }
  }
  flush();
  return parts;
}
