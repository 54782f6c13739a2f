// The order and the names of a union's members.
import { ts } from "#compiler";
import { key } from "../kit/names.js";
import { propertiesOf } from "./properties.js";

/** The types that a type is written with, in order, as far as its syntax shows them. */
function spelledOut(checker: ts.TypeChecker, node: ts.Node | undefined, open: ReadonlySet<ts.Node>): ts.Type[] {
  if (!node || open.has(node)) return [];
  const inside = (inner: ts.Node | undefined): ts.Type[] => spelledOut(checker, inner, new Set([...open, node]));
  if (ts.isEnumDeclaration(node)) return node.members.map((member) => checker.getTypeAtLocation(member));
  if (ts.isTypeAliasDeclaration(node) || ts.isParenthesizedTypeNode(node)) return inside(node.type);
  if (ts.isUnionTypeNode(node)) return node.types.flatMap(inside);
  if (!ts.isTypeNode(node)) return [];
  const type = checker.getTypeFromTypeNode(node);
  if (
    ts.isIndexedAccessTypeNode(node) ||
    (ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.KeyOfKeyword)
  ) {
    // `(typeof levels)[number]`, `(typeof Level)[keyof typeof Level]` and `keyof T`.
    const holder = checker.getTypeFromTypeNode(ts.isTypeOperatorNode(node) ? node.type : node.objectType);
    if (ts.isTypeOperatorNode(node))
      return holder.getProperties().map(({ name }) => checker.getStringLiteralType(name));
    return holder.getProperties().map((property) => checker.getTypeOfSymbol(property));
  }
  const symbol = ts.isTypeReferenceNode(node) ? checker.getSymbolAtLocation(node.typeName) : undefined;
  const [declaration] =
    (symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol)?.declarations ?? [];
  // `Exclude<Level, "debug">` keeps the order of its argument.
  const [argument] = ts.isTypeReferenceNode(node) ? (node.typeArguments ?? []) : [];
  return [type, ...(type.isUnion() ? [...inside(argument), ...inside(declaration), ...type.types] : [])];
}

export function inWrittenOrder(
  checker: ts.TypeChecker,
  members: readonly ts.Type[],
  declaration: ts.Node | undefined,
): readonly ts.Type[] {
  const regular = (type: ts.Type): ts.Type => (type as Partial<ts.FreshableType>).regularType ?? type;
  const written = [...new Set(spelledOut(checker, declaration, new Set()).map(regular))];
  const places = new Map(written.map((type, index) => [type, index]));
  const placeOf = (type: ts.Type): number => places.get(regular(type)) ?? places.size;
  return [...members].sort((a, b) => placeOf(a) - placeOf(b));
}

/** Writes a union's member by its value or as `Extract<Union, { key: value }>`, for when its own name is not exported. */
export function extracted(
  checker: ts.TypeChecker,
  union: ts.Type,
  part: ts.Type,
  text: () => string,
): string | undefined {
  if (part.isStringLiteral() || part.isNumberLiteral()) return `Extract<${text()}, ${JSON.stringify(part.value)}>`;
  const marksOf = (type: ts.Type): string[] =>
    propertiesOf(checker, type)
      .filter(({ flags, name }) => !(flags & ts.SymbolFlags.Optional) && !name.startsWith("__"))
      .flatMap((symbol) => {
        const held = checker.getTypeOfSymbol(symbol);
        const literal = held.isStringLiteral() || held.isNumberLiteral() ? [JSON.stringify(held.value)] : [];
        return [...literal, "unknown"].map((value) => `${key(symbol.name)}: ${value}`);
      });
  const others = union.isUnion() ? union.types.filter((type) => type !== part).flatMap(marksOf) : undefined;
  const mark = others && marksOf(part).find((one) => !others.includes(one));
  return mark && `Extract<${text()}, { ${mark} }>`;
}
