// The aliases that a type is written with. The checker forgets those of primitives: to it, `Email` is `string`.
import { ts } from "#compiler";
import { idOf } from "../compiler/internals.js";
import { docOf } from "../regions/tags.js";
import { keptBy } from "../support/once.js";

/** What each type parameter is written as. */
export type Bindings = ReadonlyMap<ts.Node, Spelling>;

export interface Spelling {
  /** The outermost first. */
  readonly aliases: readonly ts.TypeAliasDeclaration[];
  /** As the checker orders them: an array's element, a tuple's elements, an interface's type arguments. */
  readonly arguments: readonly (Spelling | undefined)[];
  /** The parts of a union or an intersection, each with its type. */
  readonly parts: readonly { readonly type: ts.Type; readonly spelling: Spelling | undefined }[];
  /** The values of a mapped type, as in `Record<string, Email>`. */
  readonly values?: Spelling | undefined;
  /** For the members of a generic type. */
  readonly bindings: Bindings;
  /** The same for two that say the same. */
  readonly key: string;
}

const NONE = { aliases: [], arguments: [], parts: [], bindings: new Map<ts.Node, Spelling>() };

/** Gives each thing a number of its own. */
export const numbersOf = keptBy<ts.TypeChecker, (thing: unknown) => number>(() => {
  const numbers = new Map<unknown, number>();
  return (thing) => numbers.get(thing) ?? numbers.set(thing, numbers.size + 1).size;
});

const unboundSpellings = keptBy((checker: ts.TypeChecker) =>
  keptBy((node: ts.TypeNode) => ({ spelling: followed(checker, node, NONE.bindings, []) })),
);

/** Returns undefined if the checker's type says everything that the written type does. */
export function spellingOf(
  checker: ts.TypeChecker,
  node: ts.TypeNode | undefined,
  bindings: Bindings = NONE.bindings,
): Spelling | undefined {
  return node && bindings.size === 0 ? unboundSpellings(checker)(node).spelling : followed(checker, node, bindings, []);
}

/** `open` holds the declarations that are being followed, so that a recursive alias ends. */
function followed(
  checker: ts.TypeChecker,
  node: ts.TypeNode | undefined,
  bindings: Bindings = NONE.bindings,
  open: readonly ts.Node[],
): Spelling | undefined {
  const inner = (part: ts.TypeNode | undefined): Spelling | undefined => followed(checker, part, bindings, open);
  const made = (parts: Partial<Spelling>): Spelling | undefined => assembled(checker, parts);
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
    const parts = node.types.map((part) => ({ type: checker.getTypeFromTypeNode(part), spelling: inner(part) }));
    return made({ parts, bindings: bindingsAmong(parts.map(({ spelling }) => spelling)) });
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
  return declaredSpelling(checker, declaration, (node as ts.NodeWithTypeArguments).typeArguments?.map(inner), open);
}

/** Of an alias, an interface or a class, given what its type arguments are written as. */
export function declaredSpelling(
  checker: ts.TypeChecker,
  declaration: ts.Node,
  given: readonly (Spelling | undefined)[] = [],
  open: readonly ts.Node[] = [],
): Spelling | undefined {
  const { typeParameters = [], heritageClauses = [] } = declaration as Partial<ts.InterfaceDeclaration>;
  // `Partial<Box<Email>>` has the members of `Box<Email>`.
  const bindings = bindingsAmong(given);
  for (const [index, parameter] of typeParameters.entries()) {
    const spelling = given[index];
    if (spelling) bindings.set(parameter, spelling);
  }
  const inner = (node: ts.TypeNode): Spelling | undefined => followed(checker, node, bindings, [...open, declaration]);
  if (!ts.isTypeAliasDeclaration(declaration)) {
    const bases = heritageClauses.flatMap(({ types }) => types.map(inner));
    return assembled(checker, { arguments: given, bindings: new Map([...bindingsAmong(bases), ...bindings]) });
  }
  const meant = inner(declaration.type);
  const isForgotten = !(checker.getTypeFromTypeNode(declaration.type).flags & ts.TypeFlags.Object);
  const isWorthKeeping = isForgotten || docOf(declaration).includes("@");
  return isWorthKeeping ? assembled(checker, { ...meant, aliases: [declaration, ...(meant?.aliases ?? [])] }) : meant;
}

const bindingsAmong = (spellings: readonly (Spelling | undefined)[]): Map<ts.Node, Spelling> =>
  new Map(spellings.flatMap((spelling) => [...(spelling?.bindings ?? [])]));

function assembled(checker: ts.TypeChecker, parts: Partial<Spelling>): Spelling | undefined {
  const whole = { ...NONE, ...parts };
  const number = numbersOf(checker);
  const said = [
    whole.aliases.map(number),
    whole.arguments.flatMap((spelling, index) => (spelling ? `${index}=${spelling.key}` : [])),
    whole.parts.some(({ spelling }) => spelling)
      ? whole.parts.map(({ type, spelling }) => `${idOf(type)}=${spelling?.key}`)
      : [],
    whole.values?.key ?? [],
    [...whole.bindings].map(([parameter, { key }]) => `${number(parameter)}=${key}`),
  ];
  return said.flat().length === 0 ? undefined : { ...whole, key: String(number(JSON.stringify(said))) };
}

/** Whether the checker makes `wide` of both, as it makes `string` of `string | ""`. */
const absorbs = (checker: ts.TypeChecker, wide: ts.Type, type: ts.Type): boolean =>
  type === wide || (type.isLiteral() && checker.getBaseTypeOfLiteralType(type) === wide && !wide.isUnion());

/** The members of a written union that the checker has made this one type of. */
export function absorbedBy(checker: ts.TypeChecker, whole: Spelling | undefined, wide: ts.Type): Spelling["parts"] {
  return (whole?.parts ?? []).flatMap(({ type, spelling }) =>
    (type.isUnion() ? type.types : [type])
      .filter((member) => absorbs(checker, wide, member))
      .map((member) => ({
        type: member,
        spelling: member === type ? spelling : spellingOfPart(checker, spelling, member),
      })),
  );
}

/** How one part of a union or an intersection is written. One that is written in several ways has no alias. */
export function spellingOfPart(
  checker: ts.TypeChecker,
  whole: Spelling | undefined,
  part: ts.Type,
): Spelling | undefined {
  const absorbed = part.flags & (ts.TypeFlags.String | ts.TypeFlags.Number) ? absorbedBy(checker, whole, part) : [];
  if (new Set(absorbed.map(({ spelling }) => spelling?.key)).size > 1) return assembled(checker, { parts: absorbed });
  const holders = (whole?.parts ?? []).filter(
    ({ type }) => type === part || (type.isUnion() && type.types.includes(part)),
  );
  const [{ type, spelling } = {}] = holders;
  if (holders.length === 0) return whole?.parts.find((other) => other.type.isTypeParameter())?.spelling;
  if (holders.some((other) => other.spelling?.key !== spelling?.key)) return undefined;
  return type === part ? spelling : spellingOfPart(checker, spelling, part);
}
