// The aliases that a type is written with. The checker forgets those of primitives: to it, `Email` is `string`.
import { ts } from "#compiler";
import { idOf } from "../compiler/internals.js";
import { docOf } from "../regions/tags.js";
import { keptBy } from "../support/once.js";

/** The aliases that each type parameter's argument is written with. */
export type Bindings = ReadonlyMap<ts.Node, AliasInfo>;

export interface AliasInfo {
  /** The aliases of the type itself, the outermost first. */
  readonly aliases: readonly ts.TypeAliasDeclaration[];
  /** In the checker's order: an array's element, a tuple's elements, or an interface's type arguments. */
  readonly arguments: readonly (AliasInfo | undefined)[];
  /** The parts of a union or an intersection, each with its type. */
  readonly parts: readonly { readonly type: ts.Type; readonly aliasInfo: AliasInfo | undefined }[];
  /** The values of a mapped type, as in `Record<string, Email>`. */
  readonly values?: AliasInfo | undefined;
  /** The bindings that apply to the members of a generic type. */
  readonly bindings: Bindings;
  /** Equal for two values with the same content. */
  readonly key: string;
}

const NONE = { aliases: [], arguments: [], parts: [], bindings: new Map<ts.Node, AliasInfo>() };

/** Returns a function that gives each distinct value its own number. */
export const numbersOf = keptBy<ts.TypeChecker, (thing: unknown) => number>(() => {
  const numbers = new Map<unknown, number>();
  return (thing) => numbers.get(thing) ?? numbers.set(thing, numbers.size + 1).size;
});

const unboundAliasInfos = keptBy((checker: ts.TypeChecker) =>
  keptBy((node: ts.TypeNode) => ({ aliasInfo: followed(checker, node, NONE.bindings, []) })),
);

/** Returns undefined if the checker's type says everything that the written type does. */
export function aliasInfoOf(
  checker: ts.TypeChecker,
  node: ts.TypeNode | undefined,
  bindings: Bindings = NONE.bindings,
): AliasInfo | undefined {
  return node && bindings.size === 0
    ? unboundAliasInfos(checker)(node).aliasInfo
    : followed(checker, node, bindings, []);
}

/** `open` holds the declarations that are being followed, so that a recursive alias ends. */
function followed(
  checker: ts.TypeChecker,
  node: ts.TypeNode | undefined,
  bindings: Bindings = NONE.bindings,
  open: readonly ts.Node[],
): AliasInfo | undefined {
  const inner = (part: ts.TypeNode | undefined): AliasInfo | undefined => followed(checker, part, bindings, open);
  const made = (parts: Partial<AliasInfo>): AliasInfo | undefined => assembled(checker, parts);
  if (!node) return undefined;
  if (ts.isParenthesizedTypeNode(node) || ts.isOptionalTypeNode(node)) return inner(node.type);
  if (ts.isTypeOperatorNode(node))
    return node.operator === ts.SyntaxKind.ReadonlyKeyword ? inner(node.type) : undefined;
  if (ts.isRestTypeNode(node) || ts.isNamedTupleMember(node))
    return ts.isRestTypeNode(node) || node.dotDotDotToken ? inner(node.type)?.arguments[0] : inner(node.type);
  if (ts.isArrayTypeNode(node)) return made({ arguments: [inner(node.elementType)] });
  if (ts.isTupleTypeNode(node)) return made({ arguments: node.elements.map(inner) });
  if (ts.isMappedTypeNode(node)) return made({ values: inner(node.type), bindings });
  if (ts.isTypeLiteralNode(node)) return made({ bindings });
  if (ts.isUnionTypeNode(node) || ts.isIntersectionTypeNode(node)) {
    const parts = node.types.map((part) => ({ type: checker.getTypeFromTypeNode(part), aliasInfo: inner(part) }));
    return made({ parts, bindings: bindingsAmong(parts.map(({ aliasInfo }) => aliasInfo)) });
  }
  if (ts.isIndexedAccessTypeNode(node)) {
    const index = checker.getTypeFromTypeNode(node.indexType);
    if (!index.isStringLiteral())
      return index.flags & ts.TypeFlags.Number ? inner(node.objectType)?.arguments[0] : undefined;
    const member = checker.getTypeFromTypeNode(node.objectType).getProperty(index.value)?.valueDeclaration;
    if (!member || open.includes(member)) return undefined;
    return followed(checker, (member as ts.PropertySignature).type, inner(node.objectType)?.bindings, [
      ...open,
      member,
    ]);
  }
  const name = ts.isTypeReferenceNode(node)
    ? node.typeName
    : ts.isImportTypeNode(node)
      ? node.qualifier
      : ts.isExpressionWithTypeArguments(node) && node.expression;
  const symbol = name ? checker.getSymbolAtLocation(name) : undefined;
  const { declarations = [] } =
    (symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol) ?? {};
  const declaration = declarations.find((other) => !ts.isVariableDeclaration(other) && !ts.isModuleDeclaration(other));
  if (!declaration || open.includes(declaration)) return undefined;
  if (ts.isTypeParameterDeclaration(declaration)) return bindings.get(declaration);
  return declaredAliasInfo(checker, declaration, (node as ts.NodeWithTypeArguments).typeArguments?.map(inner), open);
}

/** The aliases in an alias, interface or class declaration, given those of its type arguments. */
export function declaredAliasInfo(
  checker: ts.TypeChecker,
  declaration: ts.Node,
  given: readonly (AliasInfo | undefined)[] = [],
  open: readonly ts.Node[] = [],
): AliasInfo | undefined {
  const { typeParameters = [], heritageClauses = [] } = declaration as Partial<ts.InterfaceDeclaration>;
  // `Partial<Box<Email>>` has the members of `Box<Email>`.
  const bindings = bindingsAmong(given);
  for (const [index, parameter] of typeParameters.entries()) {
    const aliasInfo = given[index];
    if (aliasInfo) bindings.set(parameter, aliasInfo);
  }
  const inner = (node: ts.TypeNode): AliasInfo | undefined => followed(checker, node, bindings, [...open, declaration]);
  if (!ts.isTypeAliasDeclaration(declaration)) {
    const bases = heritageClauses.flatMap(({ types }) => types.map(inner));
    return assembled(checker, { arguments: given, bindings: new Map([...bindingsAmong(bases), ...bindings]) });
  }
  const meant = inner(declaration.type);
  const isForgotten = !(checker.getTypeFromTypeNode(declaration.type).flags & ts.TypeFlags.Object);
  const isWorthKeeping = isForgotten || docOf(declaration).includes("@");
  return isWorthKeeping ? assembled(checker, { ...meant, aliases: [declaration, ...(meant?.aliases ?? [])] }) : meant;
}

const bindingsAmong = (aliasInfos: readonly (AliasInfo | undefined)[]): Map<ts.Node, AliasInfo> =>
  new Map(aliasInfos.flatMap((aliasInfo) => [...(aliasInfo?.bindings ?? [])]));

function assembled(checker: ts.TypeChecker, parts: Partial<AliasInfo>): AliasInfo | undefined {
  const whole = { ...NONE, ...parts };
  const number = numbersOf(checker);
  const said = [
    whole.aliases.map(number),
    whole.arguments.flatMap((aliasInfo, index) => (aliasInfo ? `${index}=${aliasInfo.key}` : [])),
    whole.parts.some(({ aliasInfo }) => aliasInfo)
      ? whole.parts.map(({ type, aliasInfo }) => `${idOf(type)}=${aliasInfo?.key}`)
      : [],
    whole.values?.key ?? [],
    [...whole.bindings].map(([parameter, { key }]) => `${number(parameter)}=${key}`),
  ];
  return said.flat().length === 0 ? undefined : { ...whole, key: String(number(JSON.stringify(said))) };
}

/** Whether the checker reduces `wide | type` to `wide`, as it reduces `string | ""` to `string`. */
const absorbs = (checker: ts.TypeChecker, wide: ts.Type, type: ts.Type): boolean =>
  type === wide || (type.isLiteral() && checker.getBaseTypeOfLiteralType(type) === wide && !wide.isUnion());

/** The members of a written union that the checker has reduced to `wide`. */
export function absorbedBy(checker: ts.TypeChecker, whole: AliasInfo | undefined, wide: ts.Type): AliasInfo["parts"] {
  return (whole?.parts ?? []).flatMap(({ type, aliasInfo }) =>
    (type.isUnion() ? type.types : [type])
      .filter((member) => absorbs(checker, wide, member))
      .map((member) => ({
        type: member,
        aliasInfo: member === type ? aliasInfo : aliasInfoOfPart(checker, aliasInfo, member),
      })),
  );
}

/** The aliases of one part of a union or intersection. A part that is written in several ways has none. */
export function aliasInfoOfPart(
  checker: ts.TypeChecker,
  whole: AliasInfo | undefined,
  part: ts.Type,
): AliasInfo | undefined {
  const absorbed = part.flags & (ts.TypeFlags.String | ts.TypeFlags.Number) ? absorbedBy(checker, whole, part) : [];
  if (new Set(absorbed.map(({ aliasInfo }) => aliasInfo?.key)).size > 1) return assembled(checker, { parts: absorbed });
  const holders = (whole?.parts ?? []).filter(
    ({ type }) => type === part || (type.isUnion() && type.types.includes(part)),
  );
  const [{ type, aliasInfo } = {}] = holders;
  if (holders.length === 0) return whole?.parts.find((other) => other.type.isTypeParameter())?.aliasInfo;
  if (holders.some((other) => other.aliasInfo?.key !== aliasInfo?.key)) return undefined;
  return type === part ? aliasInfo : aliasInfoOfPart(checker, aliasInfo, part);
}
