// Questions about the checker's types that do not depend on a site.
import { ts } from "#compiler";
import type { ResolvedType, TypeKind } from "../kit/model.js";
import { once } from "../support/once.js";
import { hasModifier } from "../syntax/tree.js";

// The order matters, because `boolean` and enums are unions too.
const kindsByFlag = once((): readonly (readonly [ts.TypeFlags, TypeKind])[] => [
  [ts.TypeFlags.Any, "any"],
  [ts.TypeFlags.Unknown, "unknown"],
  [ts.TypeFlags.Never, "never"],
  [ts.TypeFlags.Void, "void"],
  [ts.TypeFlags.Undefined, "undefined"],
  [ts.TypeFlags.Null, "null"],
  [ts.TypeFlags.BooleanLike, "boolean"],
  [ts.TypeFlags.Union, "union"],
  [ts.TypeFlags.StringLike, "string"],
  [ts.TypeFlags.NumberLike, "number"],
  [ts.TypeFlags.BigIntLike, "bigint"],
  [ts.TypeFlags.ESSymbolLike, "symbol"],
  [ts.TypeFlags.Intersection, "intersection"],
  [ts.TypeFlags.TypeParameter, "typeParameter"],
]);

export function kindOf(checker: ts.TypeChecker, type: ts.Type): TypeKind {
  const simple = kindsByFlag().find(([flags]) => type.flags & flags)?.[1];
  if (simple || !(type.flags & ts.TypeFlags.Object)) return simple ?? "other";
  if (checker.isTupleType(type)) return "tuple";
  if (checker.isArrayType(type)) return "array";
  return type.getCallSignatures().length + type.getConstructSignatures().length > 0 ? "function" : "object";
}

export function literalOf(checker: ts.TypeChecker, value: string | number | boolean | bigint): ts.Type {
  if (typeof value === "string") return checker.getStringLiteralType(value);
  if (typeof value === "number") return checker.getNumberLiteralType(value);
  if (typeof value === "boolean") return value ? checker.getTrueType() : checker.getFalseType();
  return checker.getBigIntLiteralType({ negative: value < 0n, base10Value: String(value).replace("-", "") });
}

export function valueOfLiteral(checker: ts.TypeChecker, type: ts.Type): ResolvedType["value"] {
  if (type.flags & ts.TypeFlags.BooleanLiteral) return checker.typeToString(type) === "true";
  if (!type.isLiteral()) return undefined;
  return typeof type.value === "object"
    ? BigInt(type.value.base10Value) * (type.value.negative ? -1n : 1n)
    : type.value;
}

/** The class, interface, enum, type parameter or alias that gives a type its name. */
export function namingSymbolOf(type: ts.Type): ts.Symbol | undefined {
  const named = ts.SymbolFlags.Class | ts.SymbolFlags.Interface | ts.SymbolFlags.Enum | ts.SymbolFlags.TypeParameter;
  const isNamed = type.getSymbol() && (type.symbol.flags & named || type.flags & ts.TypeFlags.StringMapping);
  return isNamed ? type.symbol : type.aliasSymbol;
}

export function isExportedType(checker: ts.TypeChecker, type: ts.Type, declaration: ts.Node | undefined): boolean {
  if (!declaration || !ts.isStatement(declaration) || hasModifier(declaration, ts.SyntaxKind.ExportKeyword))
    return true;
  const [module, symbol] = [checker.getSymbolAtLocation(declaration.getSourceFile()), type.aliasSymbol ?? type.symbol];
  const meaningOf = (other: ts.Symbol): ts.Symbol =>
    other.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(other) : other;
  return module !== undefined && checker.getExportsOfModule(module).some((other) => meaningOf(other) === symbol);
}

export function typeArgumentsOf(checker: ts.TypeChecker, type: ts.Type): readonly ts.Type[] {
  const { target } = type as Partial<ts.TypeReference>;
  const count = type.flags & ts.TypeFlags.Object ? (target?.typeParameters?.length ?? 0) : 0;
  return count > 0 ? checker.getTypeArguments(type as ts.TypeReference).slice(0, count) : [];
}

export const packageNameOf = (declaration: ts.Node | undefined): string | undefined =>
  /^.*\/node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(declaration?.getSourceFile().fileName ?? "")?.[1];
