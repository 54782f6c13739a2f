import { ts } from "#compiler";
import {
  isThisType,
  isUnresolved,
  withInternals,
  withReturnType,
  type CheckerInternals,
} from "../compiler/internals.js";
import type { TypeParameter } from "../kit/model.js";
import { exportersOf } from "../project/index/exporters.js";
import { addressOf } from "../project/index/statements.js";
import { isLibraryPath } from "../project/library.js";
import { isRelative } from "../project/specifiers.js";
import { getOrCompute, keptBy, once } from "../support/once.js";
import { visitAll } from "../syntax/tree.js";
import { withDeclaringModules } from "./inline-imports.js";
import { checkerOf, type Site } from "./site.js";
import { isStrippedSymbol } from "./stripped.js";
import { simpleType, typeText, type TypeText } from "./type-text.js";
import { reportUnresolved } from "./unresolved.js";

export type Fallback = () => string | undefined;

/** What is being printed, for the error if it cannot be. */
export interface Subject {
  /** A description for the message, such as `the type of "pool"`. */
  readonly label: string;
  readonly node: ts.Node | undefined;
  /** Another way to write the type, for when one of its names cannot be reached. */
  readonly fallback?: Fallback;
}

const builderFlags = once(
  () =>
    ts.NodeBuilderFlags.NoTruncation |
    ts.NodeBuilderFlags.UseTypeOfFunction |
    ts.NodeBuilderFlags.UseStructuralFallback |
    ts.NodeBuilderFlags.AllowEmptyTuple |
    ts.NodeBuilderFlags.GenerateNamesForShadowedTypeParams,
);

/** A fast path: most printed types are one of these keywords, which are valid anywhere. */
const keywords = once(
  () =>
    new Map([
      [ts.TypeFlags.String, "string"],
      [ts.TypeFlags.Number, "number"],
      [ts.TypeFlags.Boolean | ts.TypeFlags.Union, "boolean"],
    ]),
);

const printer = once(() => ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed }));

/** Prints a type as code that is valid at the site. If that fails, reports an error and returns a placeholder. */
export function printType(site: Site, type: ts.Type, subject: Subject): TypeText {
  const keyword = keywords().get(type.flags);
  if (keyword !== undefined) return simpleType(keyword);
  const node = build(site, type, [type], subject, (checker, tracker) =>
    checker.typeToTypeNode(type, site.scope, builderFlags(), undefined, tracker),
  );
  return node ? typeText(node, (part) => printNode(site, part)) : simpleType(subject.fallback?.() ?? "unknown");
}

/** Without `withResult` the return type is `void`. A constructor's result may be a mixin's class, which has no name. */
export function signatureNode(
  site: Site,
  signature: ts.Signature,
  subject: Subject,
  withResult: boolean,
): ts.SignatureDeclaration | undefined {
  const printed = withResult ? signature : withReturnType(signature, checkerOf(site).getVoidType());
  return build(site, signature, typesIn(checkerOf(site), printed), subject, (checker, tracker) =>
    checker.signatureToSignatureDeclaration(
      printed,
      ts.SyntaxKind.MethodSignature,
      site.scope,
      builderFlags(),
      undefined,
      tracker,
    ),
  );
}

/** The type parameters of a declaration in another file. */
export function printTypeParameters(site: Site, nodes: readonly ts.TypeParameterDeclaration[]): TypeParameter[] {
  return nodes.map((node) => {
    const name = node.name.text;
    const clause = (word: string, type: ts.TypeNode | undefined): string =>
      type
        ? ` ${word} ${printType(site, checkerOf(site).getTypeFromTypeNode(type), { label: `the type parameter "${name}"`, node }).text}`
        : "";
    return { name, text: name + clause("extends", node.constraint) + clause("=", node.default) };
  });
}

export function printNode(site: Site, node: ts.Node): string {
  const text = printer().printNode(ts.EmitHint.Unspecified, node, site.scope.getSourceFile());
  const restyled = text.replace(
    /(import\()?(["'`])((?:\\.|(?!\2).)*)\2|;(?= \})/g,
    (match, call?: string, quote = "", specifier: string = "") => {
      if (match === ";") return "";
      return call && isRelative(specifier) ? call + quote + site.restyle(specifier).specifier + quote : match;
    },
  );
  return restyled.includes("import(") ? withDeclaringModules(site, node, restyled) : restyled;
}

/** The result of asking the checker to print a type in one scope. */
interface Attempt<Built> {
  readonly node: Built | undefined;
  readonly obstacle: string | undefined;
  readonly symbols: readonly ts.Symbol[];
}

// The regions of one scope print many of the same types, and the search for a name is slow in a large module.
const attemptsIn = keptBy<ts.Program, (scope: ts.Node) => Map<ts.Type | ts.Signature, Attempt<ts.Node>>>(() =>
  keptBy(() => new Map()),
);

function attempted<Built extends ts.Node>(site: Site, toNode: ToNode<Built>): Attempt<Built> {
  const checker = withInternals(checkerOf(site));
  const symbols: ts.Symbol[] = [];
  let obstacle: string | undefined;
  const blockedBy = (reason: string) => (): void => void (obstacle ??= reason);
  const node = toNode(checker, {
    trackSymbol(symbol: ts.Symbol, enclosing: ts.Node, meaning: ts.SymbolFlags): boolean {
      if (symbol.flags & ts.SymbolFlags.TypeParameter) return false;
      symbols.push(symbol);
      if (isStrippedSymbol(site.program(), symbol)) obstacle ??= `"${symbol.name}" is @internal to its project`;
      const blocked =
        !isLocal(site, symbol) && checker.isSymbolAccessible(symbol, enclosing, meaning, true).accessibility !== 0;
      if (blocked) obstacle ??= `"${symbol.name}" is not exported`;
      return blocked;
    },
    reportInaccessibleThisError: blockedBy('it refers to a "this" from elsewhere'),
    reportInaccessibleUniqueSymbolError: blockedBy("it is a unique symbol from elsewhere"),
    reportCyclicStructureError: blockedBy("it refers to itself and has no name"),
    reportTruncationError: blockedBy("it is too long"),
    reportLikelyUnsafeImportRequiredError: blockedBy("it comes from a package that this one does not depend on"),
    reportNonSerializableProperty: blockedBy("one of its keys has no name here"),
  });
  // The checker expands a recursive alias that is not accessible ten times, and then writes `any` with a comment.
  const isElided = (part: ts.Node): boolean =>
    part.kind === ts.SyntaxKind.AnyKeyword && ts.getSyntheticLeadingComments(part) !== undefined;
  if (node) visitAll(node, (part) => isElided(part) && blockedBy("it refers to itself and has no name")());
  return { node, obstacle, symbols };
}

type ToNode<Built> = (checker: CheckerInternals, tracker: object) => Built | undefined;

function build<Built extends ts.Node>(
  site: Site,
  whole: ts.Type | ts.Signature,
  types: readonly ts.Type[],
  subject: Subject,
  toNode: ToNode<Built>,
): Built | undefined {
  if (prints(checkerOf(site), types, isUnresolved)) {
    reportUnresolved(site, subject);
    return undefined;
  }
  const known = attemptsIn(site.program())(site.scope);
  const { node, symbols, ...found } = getOrCompute(known, whole, () => attempted(site, toNode)) as Attempt<Built>;
  let { obstacle } = found;
  dependOnNames(site, obstacle ? undefined : node, symbols);
  if (node && reachesIntoPackage(site, node))
    obstacle ??= "it comes from a package, or a part of one, that this file cannot import";
  if (node && !obstacle) return keepingAccents(node);
  if (subject.fallback?.() === undefined) {
    const message = `Cannot write ${subject.label} in this file: ${obstacle ?? "it has no name here"}.`;
    const remedy = "Export or import what it needs, or write the type out.";
    site.reportAbout(subject.node, { code: "unnameable-type", message, remedy });
  }
  return undefined;
}

const exportersIn = keptBy<ts.Program, Map<string, string[]>>(() => new Map());

/** Records what a printed type depends on: its names, which new code could shadow, and the modules that export them. */
function dependOnNames(site: Site, node: ts.Node | undefined, symbols: readonly ts.Symbol[]): void {
  let isFromAfar = !node;
  for (const { name } of symbols) site.dependOnName(name);
  if (node)
    visitAll(node, (part) => {
      if (ts.isIdentifier(part)) site.dependOnName(part.text);
      isFromAfar ||= ts.isImportTypeNode(part) || ts.isQualifiedName(part);
    });
  for (const declaration of isFromAfar ? symbols.flatMap(({ declarations }) => declarations ?? []) : []) {
    const [path, name] = addressOf(declaration);
    if (isLibraryPath(path) || path === site.scope.getSourceFile().fileName) continue;
    site.dependOn(["exporters", path, name]);
    const files = (): string[] => exportersOf(path, name, site.project, site.index).map(([file]) => file);
    site.want(getOrCompute(exportersIn(site.program()), `${path}\0${name}`, files));
  }
}

/** Whether the checker wrote a path into a package's files, which would be valid only for this installation. */
function reachesIntoPackage(site: Site, root: ts.Node): boolean {
  const specifiers: string[] = [];
  visitAll(root, (node) => {
    if (ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument) && ts.isStringLiteral(node.argument.literal))
      specifiers.push(node.argument.literal.text);
  });
  const program = site.program();
  return specifiers.some((specifier) => {
    const path = isRelative(specifier) ? site.restyle(specifier).file : undefined;
    const file = path === undefined ? undefined : program.getSourceFile(path);
    return (
      /(?:^|\/)node_modules\//.test(specifier) ||
      (file?.isDeclarationFile && program.isSourceFileFromExternalLibrary(file))
    );
  });
}

/** Whether the name is in scope here. The checker's own test is for declaration files, and rejects local types. */
function isLocal(site: Site, symbol: ts.Symbol): boolean {
  return checkerOf(site).resolveName(symbol.name, site.scope, symbol.flags, false) === symbol;
}

function keepingAccents<Built extends ts.Node>(root: Built): Built {
  visitAll(
    root,
    (node) => ts.isStringLiteral(node) && node.pos < 0 && ts.setEmitFlags(node, ts.EmitFlags.NoAsciiEscaping),
  );
  return root;
}

function typesIn(checker: ts.TypeChecker, signature: ts.Signature): ts.Type[] {
  return [...signature.parameters.map((parameter) => checker.getTypeOfSymbol(parameter)), signature.getReturnType()];
}

// The compiler also stops printing a type at about this size.
const MAX_TYPES_PRINTED = 2000;

/** Whether any type that would be printed matches. A named type is printed by name, so its members are not searched. */
function prints(checker: ts.TypeChecker, roots: readonly ts.Type[], isWanted: (type: ts.Type) => boolean): boolean {
  const types = new Set(roots);
  for (const type of types) {
    if (isWanted(type)) return true;
    if (types.size < MAX_TYPES_PRINTED) for (const part of printedParts(checker, type)) types.add(part);
  }
  return false;
}

export const mentionsTypeParameter = (checker: ts.TypeChecker, type: ts.Type): boolean =>
  prints(
    checker,
    [type],
    ({ flags }) => (flags & (ts.TypeFlags.TypeVariable | ts.TypeFlags.Conditional | ts.TypeFlags.Index)) !== 0,
  );

function printedParts(checker: ts.TypeChecker, type: ts.Type): readonly ts.Type[] {
  if (type.aliasSymbol) return type.aliasTypeArguments ?? [];
  if (type.isUnionOrIntersection()) return type.types;
  const flags = type.flags & ts.TypeFlags.Object ? (type as ts.ObjectType).objectFlags : 0;
  if (flags & ts.ObjectFlags.Reference)
    return checker.getTypeArguments(type as ts.TypeReference).filter((argument) => !isThisType(argument));
  const isNamedValue =
    type.getSymbol() && type.symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Enum | ts.SymbolFlags.Module);
  if (!(flags & (ts.ObjectFlags.Anonymous | ts.ObjectFlags.Mapped)) || isNamedValue) return [];
  return [
    ...type.getProperties().map((property) => checker.getTypeOfSymbol(property)),
    ...type.getCallSignatures().flatMap((signature) => typesIn(checker, signature)),
  ];
}
