import { ts } from "#compiler";
import { isMarker } from "../regions/marker-lines.js";
import { applyEdits } from "../syntax/edits.js";
import { indentAt, withLineBreaks } from "../syntax/lines.js";
import { literalsIn } from "../syntax/tree.js";

/** A type's text, split at its top-level `|` so that `undefined` can be added or taken away. */
export interface TypeText {
  readonly text: string;
  readonly parts: readonly string[];
}

export const simpleType = (text: string): TypeText => ({ text, parts: [text] });

const unionOf = (parts: readonly string[]): TypeText => ({ text: parts.join(" | "), parts });

export function typeText(node: ts.TypeNode, print: (node: ts.Node) => string): TypeText {
  if (ts.isUnionTypeNode(node)) return unionOf(node.types.map((part) => asUnionPart(part, print(part))));
  const text = print(node);
  return { text, parts: [asUnionPart(node, text)] };
}

function asUnionPart(node: ts.TypeNode, text: string): string {
  return ts.isFunctionOrConstructorTypeNode(node) || ts.isConditionalTypeNode(node) ? `(${text})` : text;
}

export function withUndefined(type: TypeText): TypeText {
  const absorbs = type.parts.some((part) => part === "undefined" || part === "unknown" || part === "any");
  return absorbs ? type : unionOf([...type.parts, "undefined"]);
}

export function withoutUndefined(type: TypeText): TypeText {
  const defined = type.parts.filter((part) => part !== "undefined");
  return defined.length === type.parts.length || defined.length === 0 ? type : unionOf(defined);
}

/** A node's source text, less the indentation of the line that it starts on. */
export function asWritten(node: ts.Node): string {
  const file = node.getSourceFile();
  const start = node.getStart(file);
  const text = file.text.slice(start, node.end);
  if (!/[\r\n]/.test(text)) return text;
  const margin = indentAt(file.text, start);
  const literals = text.includes("`") ? literalsIn(file) : [];
  const edits = [...text.matchAll(new RegExp(`(?<=[\\r\\n])${margin}`, "g"))]
    .filter(({ index }) => !literals.some((literal) => literal.start < start + index && start + index < literal.end))
    .map(({ index }) => ({ start: index, end: index + margin.length, text: "" }));
  const copied = withLineBreaks(applyEdits(text, edits), "\n");
  // Drop the user's fold comments, which would be read as markers inside the region.
  return literals.length > 0
    ? copied
    : copied
        .split("\n")
        .filter((line) => !isMarker(line.trim()))
        .join("\n");
}

/** The type of a plain literal, which needs no checker. A `readonly` field keeps the literal itself. */
export function literalType(value: ts.Expression | undefined, keepsLiteral: boolean): TypeText | undefined {
  if (!value) return undefined;
  const isNegative = ts.isPrefixUnaryExpression(value) && value.operator === ts.SyntaxKind.MinusToken;
  const magnitude = isNegative ? value.operand : value;
  const isBoolean = value.kind === ts.SyntaxKind.TrueKeyword || value.kind === ts.SyntaxKind.FalseKeyword;
  const widened =
    (ts.isStringLiteral(value) && "string") ||
    (ts.isNumericLiteral(magnitude) && "number") ||
    (ts.isBigIntLiteral(magnitude) && "bigint") ||
    (isBoolean && "boolean");
  return widened ? simpleType(keepsLiteral ? value.getText() : widened) : undefined;
}
