import { ts } from "#compiler";
import { docCommentsOf, parseErrorsOf } from "../compiler/internals.js";
import { scriptBlocks, scriptKindOf, scriptOf } from "../languages/components.js";
import { holdsCode, languageOf } from "../languages/index.js";
import { keptBy } from "../support/once.js";
import type { Span } from "./edits.js";

export interface SyntaxFault {
  readonly message: string;
  readonly offset: number;
}

/** Parses a file's code, keeping every offset. Markdown and text parse as a file of spaces. */
export function parse(path: string, text: string): ts.SourceFile {
  if (!holdsCode(path)) return parseScript(path, text.replace(/[^\r\n]/g, " "), ts.ScriptKind.TS);
  if (languageOf(path).kind !== "component") return parseScript(path, text);
  const blocks = scriptBlocks(path, text);
  return parseScript(path, scriptOf(text, blocks), scriptKindOf(blocks));
}

export const isJavaScript = (node: ts.Node): boolean =>
  (node.getSourceFile().flags & ts.NodeFlags.JavaScriptFile) !== 0;

export function parseScript(path: string, text: string, kind?: ts.ScriptKind): ts.SourceFile {
  const options = { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeInfo };
  const file = ts.createSourceFile(path, text, options, false, kind);
  setParents(file);
  return file;
}

/** Sets `parent` on every node. The compiler's own `setParentNodes` would add a tenth to the time of the parse. */
function setParents(root: ts.Node): void {
  const pending = [root];
  let parent = root;
  const adopt = (child: ts.Node): void => {
    (child as { parent: ts.Node }).parent = parent;
    pending.push(child);
  };
  for (let node = pending.pop(); node; node = pending.pop()) {
    parent = node;
    ts.forEachChild(node, adopt);
    docCommentsOf(node)?.forEach(adopt);
  }
}

export function firstSyntaxFault(file: ts.SourceFile): SyntaxFault | undefined {
  const [first] = parseErrorsOf(file);
  return first && { message: compilerMessage(first), offset: first.start };
}

export const compilerMessage = ({ messageText }: ts.Diagnostic): string =>
  ts.flattenDiagnosticMessageText(messageText, "\n");

export function childrenOf(node: ts.Node): ts.Node[] {
  const children: ts.Node[] = [];
  ts.forEachChild(node, (child) => void children.push(child));
  return children;
}

/**
 * Visits parents before children, in source order. It does not recurse, since a long `a + b + ...` would overflow the
 * stack.
 */
export function visitAll(root: ts.Node, visit: (node: ts.Node) => void, skips?: (node: ts.Node) => boolean): void {
  const pending = [root];
  const children: ts.Node[] = [];
  const collect = (child: ts.Node): void => void children.push(child);
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (skips?.(node)) continue;
    visit(node);
    ts.forEachChild(node, collect);
    for (let child = children.pop(); child; child = children.pop()) pending.push(child);
  }
}

const SPACE_AND_LINE_COMMENTS = /(?:\s+|\/\/.*)*/y;

/**
 * Skips white space and line comments faster than the compiler's scanner, which matters for the regions of a blank
 * file.
 */
function pastSpace(text: string, offset: number): number {
  SPACE_AND_LINE_COMMENTS.lastIndex = offset;
  return SPACE_AND_LINE_COMMENTS.test(text) ? SPACE_AND_LINE_COMMENTS.lastIndex : offset;
}

export function startOf(node: ts.Node, file = node.getSourceFile()): number {
  if (node.kind === ts.SyntaxKind.EndOfFileToken) return node.end;
  const start = ts.isStatement(node) || ts.isClassElement(node) ? pastSpace(file.text, node.pos) : node.end;
  return start < node.end && /\w/.test(file.text.charAt(start)) ? start : node.getStart(file);
}

/** The innermost node whose own text holds the offset. */
export function nodeAt(file: ts.SourceFile, offset: number): ts.Node {
  for (let node: ts.Node = file; ;) {
    const child: ts.Node | undefined = ts.forEachChild(node, (candidate) =>
      offset < candidate.end ? candidate : undefined,
    );
    if (!child || startOf(child, file) > offset) return node;
    node = child;
  }
}

/** The strings, fixed parts of templates, regular expressions and JSX text: the places where `//` starts no comment. */
export function literalsIn(file: ts.SourceFile): Span[] {
  const { StringLiteral, JsxText, LastTemplateToken } = ts.SyntaxKind;
  const spans: Span[] = [];
  visitAll(file, (node) => {
    const { kind } = node;
    if (kind < StringLiteral || kind > LastTemplateToken) return;
    spans.push({ start: kind === JsxText ? node.pos : node.getStart(file), end: node.end });
  });
  return spans;
}

export const commentsIn: (file: ts.SourceFile) => readonly Span[] = keptBy(scanComments);

function scanComments(file: ts.SourceFile): Span[] {
  const { text } = file;
  const comments: Span[] = [];
  let from = ts.getShebang(text)?.length ?? 0;
  for (const literal of [...literalsIn(file), { start: text.length, end: text.length }]) {
    for (const match of text.slice(from, literal.start).matchAll(/\/\/.*|\/\*[^]*?(?:\*\/|$)/g)) {
      comments.push({ start: from + match.index, end: from + match.index + match[0].length });
    }
    from = literal.end;
  }
  return comments;
}

/** The comments between the previous token and a node. */
export function commentsBefore(node: ts.Node): Span[] {
  const file = node.getSourceFile();
  const from = Math.max(node.pos, ts.getShebang(file.text)?.length ?? 0);
  const gap = file.text.slice(from, startOf(node, file));
  if (!gap.includes("/")) return [];
  return [...gap.matchAll(/\/\/.*|\/\*[^]*?\*\//g)].map((match) => ({
    start: from + match.index,
    end: from + match.index + match[0].length,
  }));
}

export function hasModifier(node: ts.Node, kind: ts.ModifierSyntaxKind): boolean {
  return ts.canHaveModifiers(node) && (node.modifiers?.some((modifier) => modifier.kind === kind) ?? false);
}

export const isStatic = (node: ts.Node): boolean => hasModifier(node, ts.SyntaxKind.StaticKeyword);

export const isParameterProperty = (node: ts.Node): node is ts.ParameterPropertyDeclaration =>
  ts.isParameterPropertyDeclaration(node, node.parent);

/** A member's name however it is spelled: `a`, `"a"` and `["a"]` are all `a`. A symbol's is `[Symbol.iterator]`. */
export function nameText(name: ts.PropertyName | ts.BindingName): string {
  if (!ts.isComputedPropertyName(name)) return "text" in name ? name.text : name.getText();
  const { expression } = name;
  return ts.isStringLiteralLike(expression) || ts.isNumericLiteral(expression)
    ? expression.text
    : `[${expression.getText().replace(/\s+/g, "")}]`;
}

/** Looks through parentheses, `as` and `satisfies`. */
export function unwrapped(expression: ts.Expression): ts.Expression {
  return ts.isParenthesizedExpression(expression) ||
    ts.isAsExpression(expression) ||
    ts.isSatisfiesExpression(expression)
    ? unwrapped(expression.expression)
    : expression;
}

export function isFunctionValue(expression: ts.Expression | undefined): boolean {
  const value = expression && unwrapped(expression);
  return value !== undefined && (ts.isArrowFunction(value) || ts.isFunctionExpression(value));
}

export function isExpression(text: string): boolean {
  const file = parse("expression.ts", `f(${text});`);
  const [statement, ...more] = file.statements;
  if (!statement || more.length > 0 || firstSyntaxFault(file) || !ts.isExpressionStatement(statement)) return false;
  const call = statement.expression;
  if (!ts.isCallExpression(call) || !ts.isIdentifier(call.expression)) return false;
  return call.arguments.length === 1 && !call.arguments.hasTrailingComma && !call.arguments.some(ts.isSpreadElement);
}

/** Whether code that starts like this would continue a line above it that has no semicolon. */
export const continuesPreviousLine = (code: string): boolean =>
  /^(?:[[(`*+<-]|\/(?![/*])|in(?:stanceof)?\b)/.test(code);

/** The first token after an offset, skipping white space and comments. */
export function codeAfter(text: string, offset: number): string {
  const start = pastSpace(text, offset);
  const plain = /^(?:[a-z]\w*(?=[\s(])|[});]|$)/.exec(text.slice(start, start + 200))?.[0];
  if (plain !== undefined) return plain;
  const scanner = ts.createScanner(ts.ScriptTarget.Latest, true, ts.LanguageVariant.Standard, text, undefined, start);
  scanner.scan();
  return scanner.getTokenText();
}

/**
 * The node that directly contains the gap at this offset. A statement whose semicolon comes after the gap does not
 * contain it.
 */
export function containerAt(file: ts.SourceFile, offset: number): ts.Node {
  const node = nodeAt(file, offset);
  const endsBeyond = !ts.isSourceFile(node) && !ts.isBlock(node) && file.text[node.end - 1] === ";";
  return endsBeyond && codeAfter(file.text, offset) === ";" ? node.parent : node;
}
