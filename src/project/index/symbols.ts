// Reads a file's declarations, each with a hash and the names that it mentions, and its imports, exports and base
// classes.
import { ts } from "#compiler";
import { languageOf } from "../../languages/index.js";
import { textOf } from "../../regions/attributes.js";
import { exportsIn } from "../../regions/exports.js";
import { findMarkerLines, generatedSpansIn } from "../../regions/marker-lines.js";
import { HELPERS_ID } from "../../regions/markers.js";
import { attempt } from "../../report/diagnostic.js";
import { digestOf, digestOfData } from "../../support/digest.js";
import { addTo, keptBy } from "../../support/once.js";
import { identifiersIn, isBinding, isReference, memberAfter } from "../../syntax/bindings.js";
import { importsOf } from "../../syntax/imports.js";
import { firstSyntaxFault, hasModifier, visitAll } from "../../syntax/tree.js";
import type { Document } from "../document.js";
import { linkIn, mayHoldLinks } from "./links.js";
import {
  bodyNameOf,
  DEFAULT,
  EXPORT_EQUALS,
  GLOBAL,
  hiddenBodiesIn,
  namesOfStatement,
  textWithout,
  UNNAMED,
} from "./statements.js";

/**
 * A reference to a top-level name of this file or, with `from`, to an export of another ("*" is the whole module).
 * `member` is the name after a following dot.
 */
export interface Mention {
  readonly name: string;
  readonly from?: string | undefined;
  readonly member?: string | undefined;
}

export interface HashedCode {
  readonly hash: string;
  readonly mentions: readonly Mention[];
}

export interface IndexedDeclaration extends HashedCode {
  readonly name: string;
  /** An `alias` is an import. Its only mention is what it imports. */
  readonly kind: "class" | "interface" | "alias" | "other";
}

/** The body of a function or method whose return type is written. `owner` is the top-level declaration. */
export interface Body extends HashedCode {
  readonly owner: string;
  readonly name: string;
}

/** One `extends` or `implements` of a class. */
export interface Heritage {
  readonly how: "extended" | "implemented";
  /** The top-level declaration that is, or contains, the class. */
  readonly owner: string;
  readonly isNested: boolean;
  /** Set if the clause is just a top-level name, or a member of a namespace import. */
  readonly base?: Mention | undefined;
  /** The names in the clause. Undefined if the base may come from anywhere in the owner. */
  readonly mentions?: readonly Mention[] | undefined;
}

export interface Symbols {
  readonly declarations: readonly IndexedDeclaration[];
  /** `export *` has the name "*". */
  readonly exports: readonly { readonly name: string; readonly of: Mention }[];
  /** A hash of the type-only exports. */
  readonly typeExports: string;
  readonly heritage: readonly Heritage[];
}

/**
 * Undefined for a file that is tracked only as a whole: one in a package, in another language, or with a syntax error.
 */
export function symbolsOf(document: Document | undefined): Symbols | undefined {
  if (!document || document.path.includes("/node_modules/") || languageOf(document.path).kind !== "typescript")
    return undefined;
  return (
    document.fact(
      "symbols",
      () =>
        attempt(
          () => undefined,
          () => readSymbols(document),
        ) ?? null,
    ) ?? undefined
  );
}

const byName = keptBy(({ declarations }: Symbols) => {
  const found = new Map<string, IndexedDeclaration[]>();
  for (const declaration of declarations) addTo(found, declaration.name, declaration);
  return found;
});

/** A name has several declarations if it is overloaded or merged. */
export const declarationsNamed = (symbols: Symbols, name: string): readonly IndexedDeclaration[] =>
  byName(symbols).get(name) ?? [];

export const bodiesOf = (document: Document): readonly Body[] => document.fact("bodies", readBodies);

const declaringStatementsOf = (file: ts.SourceFile): ts.Statement[] =>
  file.statements.filter((node) => !ts.isImportDeclaration(node) && !ts.isExportDeclaration(node));

const topLevelNamesOf = (file: ts.SourceFile): Set<string> =>
  new Set([...declaringStatementsOf(file).flatMap(namesOfStatement), ...importsOf(file).map(({ local }) => local)]);

function readBodies(document: Document): Body[] {
  const file = document.tree();
  const topLevel = topLevelNamesOf(file);
  return declaringStatementsOf(file).flatMap((statement) =>
    hiddenBodiesIn(statement).map((holder) => ({
      owner: namesOfStatement(statement)[0] ?? UNNAMED,
      name: bodyNameOf(holder),
      hash: digestOf(file.text.slice(holder.body.pos, holder.body.end)),
      mentions: mentionsIn(holder.body, topLevel),
    })),
  );
}

function readSymbols(document: Document): Symbols | null {
  const file = document.tree();
  if (firstSyntaxFault(file)) return null;
  const [statements, topLevel] = [declaringStatementsOf(file), topLevelNamesOf(file)];
  const exports = exportsOf(file);
  const markers = findMarkerLines(file.text).filter(({ attributes }) => textOf(attributes, "for") !== undefined);
  const marked = markers.map(({ attributes, offset, nextLine }) => ({
    target: textOf(attributes, "for")?.split(".")[0],
    line: file.text.slice(offset, nextLine),
  }));
  const heritage: Heritage[] = [];
  const helpers = generatedSpansIn(file.text).find(({ generator }) => generator === HELPERS_ID);

  const declarations = statements.flatMap((statement, position) => {
    const names = namesOfStatement(statement);
    const clauses: ts.HeritageClause[] = [];
    const functions = hiddenBodiesIn(statement);
    const hidden = new Set<ts.Node>(functions.map(({ body }) => body));
    const mentions = mentionsIn(statement, topLevel, hidden, clauses);
    // Statements that declare nothing can still narrow a variable, or add a property to a function.
    if (topLevel.has(UNNAMED) && (ts.isVariableStatement(statement) || ts.isFunctionDeclaration(statement)))
      mentions.push({ name: UNNAMED });
    if (ts.isNamespaceExportDeclaration(statement)) mentions.push(...exports.map(({ of }) => of));
    for (const body of hidden)
      if (mayHoldLinks(file.text.slice(body.pos, body.end))) mentionsIn(body, topLevel, new Set(), clauses);
    heritage.push(...clauses.flatMap((clause) => heritageIn(clause, statement, topLevel)));
    const kind = ts.isClassDeclaration(statement)
      ? "class"
      : ts.isInterfaceDeclaration(statement)
        ? "interface"
        : "other";
    // The position counts, because the checker orders inherited fields and union members by where they are declared.
    // Helpers are sorted by name, so adding one changes nothing about the others.
    const isHelper = helpers && helpers.start < statement.end && statement.end <= helpers.end;
    const content = isHelper
      ? textWithout(statement, functions, statement.getStart())
      : [textWithout(statement, functions), position];
    return names.map((name): IndexedDeclaration => {
      const exportedAs = exports.filter(({ of }) => of.from === undefined && of.name === name);
      const regions = marked.filter(({ target }) => target === name || name === GLOBAL);
      return {
        name,
        kind,
        hash: digestOfData([content, exportedAs, regions]),
        mentions,
      };
    });
  });
  const aliases = importsOf(file).map(({ local, name, from, clause, specifier }): IndexedDeclaration => {
    const isType = clause.phaseModifier === ts.SyntaxKind.TypeKeyword || specifier?.isTypeOnly === true;
    const hash = [isType, name, from, clause.parent.attributes?.getText()].join();
    return { name: local, kind: "alias", hash, mentions: [{ name, from }] };
  });
  const libraries = file.libReferenceDirectives.map(({ fileName }): IndexedDeclaration => ({
    name: GLOBAL,
    kind: "other",
    hash: fileName,
    mentions: [],
  }));
  const ofTypes = file.statements.filter(ts.isExportDeclaration).filter((node) => node.isTypeOnly || hasTypeName(node));
  const typeExports = ofTypes.map((node) => node.getText()).join();
  return {
    declarations: [...aliases, ...declarations, ...libraries],
    exports,
    typeExports: typeExports && digestOf(typeExports),
    heritage,
  };
}

const hasTypeName = ({ exportClause }: ts.ExportDeclaration): boolean =>
  exportClause !== undefined && ts.isNamedExports(exportClause) && exportClause.elements.some((one) => one.isTypeOnly);

function exportsOf(file: ts.SourceFile): Symbols["exports"] {
  const named = exportsIn(file).map(({ name, original, from }) => ({ name, of: { name: original || DEFAULT, from } }));
  // A declaration file exports all that it declares, unless it has a list or an assignment of exports.
  const exportsAll =
    file.isDeclarationFile &&
    !file.statements.some((node) => ts.isExportDeclaration(node) || ts.isExportAssignment(node));
  const isImplicit = (node: ts.Node): boolean => !hasModifier(node, ts.SyntaxKind.ExportKeyword);
  for (const name of exportsAll ? declaringStatementsOf(file).filter(isImplicit).flatMap(namesOfStatement) : [])
    named.push({ name, of: { name, from: undefined } });
  const hasAssignment = file.statements.some((node) => ts.isExportAssignment(node) && node.isExportEquals);
  return hasAssignment ? [...named, { name: EXPORT_EQUALS, of: { name: EXPORT_EQUALS } }] : named;
}

/**
 * The top-level names and modules that a node mentions. It also appends the heritage clauses that it finds to
 * `clauses`.
 */
function mentionsIn(
  root: ts.Node,
  topLevel: ReadonlySet<string>,
  skipped: ReadonlySet<ts.Node> = new Set(),
  clauses: ts.HeritageClause[] = [],
): Mention[] {
  const found = new Map<string, Mention>();
  const add = (name: string, member: string | undefined, from?: string): void =>
    void found.set(`${name} ${member} ${from}`, { name, from, member });
  visitAll(
    root,
    (node) => {
      if (ts.isIdentifier(node)) {
        if (topLevel.has(node.text) && isReference(node)) add(node.text, memberAfter(node));
        return;
      }
      if (ts.isHeritageClause(node) && ts.isClassLike(node.parent)) clauses.push(node);
      const from = linkIn(node)?.[1];
      if (from !== undefined)
        add("*", ts.isImportTypeNode(node) && node.qualifier ? firstNameIn(node.qualifier).text : undefined, from);
    },
    (node) => skipped.has(node),
  );
  return [...found.values()];
}

const firstNameIn = (name: ts.EntityName): ts.Identifier => (ts.isIdentifier(name) ? name : firstNameIn(name.left));

function heritageIn(clause: ts.HeritageClause, statement: ts.Node, topLevel: ReadonlySet<string>): Heritage[] {
  const how = clause.token === ts.SyntaxKind.ExtendsKeyword ? "extended" : "implemented";
  const [owner = UNNAMED] = namesOfStatement(statement);
  const isNested = clause.parent !== statement;
  const isModule = ({ text }: ts.Identifier): boolean =>
    importsOf(statement.getSourceFile()).some(({ local, name }) => local === text && name === "*");
  // In a namespace, another block of the same namespace may declare the name.
  const mayBeShadowed = (name: ts.Identifier): boolean =>
    isNested &&
    (ts.isModuleDeclaration(statement) || identifiersIn(statement, ({ text }) => text === name.text).some(isBinding));
  return clause.types.map((type): Heritage => {
    const name = ts.isPropertyAccessExpression(type.expression) ? type.expression.expression : type.expression;
    const isPlain = ts.isIdentifier(name) && !mayBeShadowed(name);
    const isTopLevel = isPlain && topLevel.has(name.text) && (name === type.expression || isModule(name));
    const base = isTopLevel ? { name: name.text, member: memberAfter(name) } : undefined;
    return { how, owner, isNested, base, mentions: isPlain || !isNested ? mentionsIn(type, topLevel) : undefined };
  });
}
