// Questions about a type that is at hand only as text, answered from its syntax tree.
import { ts } from "#compiler";
import { getOrCompute } from "../support/once.js";
import { refersTo } from "./code-snippets.js";
import { applyEdits, type Edit } from "./edits.js";
import { parseScript, visitAll } from "./tree.js";

// In the place of a result, a type may also be a predicate such as `value is string`.
const HEAD = "type _ = () => ";
const MAX_TYPES_KEPT = 5000;

const parsed = new Map<string, ts.TypeNode>();

function parseType(type: string): ts.TypeNode {
  if (parsed.size > MAX_TYPES_KEPT) parsed.clear();
  return getOrCompute(parsed, type, () => {
    const alias = parseScript("type.ts", HEAD + type).statements[0] as ts.TypeAliasDeclaration;
    return (alias.type as ts.FunctionTypeNode).type;
  });
}

const bindsLoosely = (node: ts.Node): boolean =>
  ts.isFunctionOrConstructorTypeNode(node) || ts.isConditionalTypeNode(node);

function membersOf(node: ts.TypeNode): string[] {
  if (ts.isUnionTypeNode(node)) return node.types.flatMap(membersOf);
  if (ts.isParenthesizedTypeNode(node)) return membersOf(node.type);
  return [bindsLoosely(node) ? `(${node.getText()})` : node.getText()];
}

/** The members of a union as they are written, or else the type itself. Each can be joined to others with `|`. */
export const unionMembersIn = (type: string): string[] => membersOf(parseType(type));

/** The type, in parentheses if a `[]` or an index after it would otherwise apply to a part of it. */
export function typeOperand(type: string): string {
  const node = parseType(type);
  const isCompound = ts.isUnionTypeNode(node) || ts.isIntersectionTypeNode(node) || ts.isTypeOperatorNode(node);
  return isCompound || bindsLoosely(node) || ts.isTypeQueryNode(node) ? `(${type})` : type;
}

/** The type, in parentheses if a `|` beside it would otherwise become a part of it. */
export const unionOperand = (type: string): string => (bindsLoosely(parseType(type)) ? `(${type})` : type);

/** `<K, V>` for `Map<K, V>`, and "" for a type with no arguments. */
export function typeArgumentsIn(type: string): string {
  const { typeArguments } = parseType(type) as ts.NodeWithTypeArguments;
  return typeArguments ? `<${typeArguments.map((argument) => argument.getText()).join(", ")}>` : "";
}

/** For a result such as `value is string` or `asserts this`: what a call gives, and whether the predicate is about `this`. */
export function predicateIn(returnType: string): { gives: "boolean" | "void"; isAboutThis: boolean } | undefined {
  const node = parseType(returnType);
  if (!ts.isTypePredicateNode(node)) return undefined;
  return { gives: node.assertsModifier ? "void" : "boolean", isAboutThis: ts.isThisTypeNode(node.parameterName) };
}

/** Puts another type in the place of each `this` type. */
export function replaceThisType(type: string, replacement: string): string {
  if (!type.includes("this")) return type;
  const edits: Edit[] = [];
  visitAll(parseType(type), (node) => {
    const isSubject = ts.isTypePredicateNode(node.parent) && node.parent.parameterName === node;
    if (ts.isThisTypeNode(node) && !isSubject)
      edits.push({ start: node.getStart() - HEAD.length, end: node.end - HEAD.length, text: replacement });
  });
  return applyEdits(type, edits);
}

/** Whether a type refers to a type, a value or a parameter by this name. A key of that name does not count. */
export function typeMentions(type: string, name: string): boolean {
  return type.includes(name) && refersTo(parseType(type), name);
}

/** The parts of a type parameter's declaration, such as `const T extends Row = Row`. */
export function typeParameterParts(declaration: string): { constraint?: string; fallback?: string } {
  const [node] = (parseType(`<${declaration}>() => void`) as ts.FunctionTypeNode).typeParameters ?? [];
  return { constraint: node?.constraint?.getText(), fallback: node?.default?.getText() };
}
