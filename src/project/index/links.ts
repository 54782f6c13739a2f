// What ties a file to others: its imports, its global declarations, and the classes that it extends.
import { ts } from "#compiler";
import { docCommentsOf, jsxImportSourceOf } from "../../compiler/internals.js";
import { holdsCode } from "../../languages/index.js";
import { attempt } from "../../report/diagnostic.js";
import { isJavaScript, visitAll } from "../../syntax/tree.js";
import type { Document } from "../document.js";

/** How a file is named: by an import that runs with its importer, by one of types alone, or in some other way. */
export type LinkKind =
  "import" | "import type" | "import =" | "require()" | "import()" | "reference path" | "reference types";

export interface Links {
  readonly imports: readonly (readonly [kind: LinkKind, specifier: string])[];
  /** Whether it declares something that is seen with no import. */
  readonly isAmbient: boolean;
  /** Whether one of its classes extends or implements something. */
  readonly inherits: boolean;
}

const NO_LINKS: Links = { imports: [], isAmbient: false, inherits: false };

// A file that is nested too deeply to be parsed is only an error where a program needs it.
const readIfPossible = (document: Document): Links =>
  attempt(
    () => undefined,
    () => readLinks(document),
  ) ?? NO_LINKS;

export const linksOf = (document: Document | undefined): Links => document?.fact("links", readIfPossible) ?? NO_LINKS;

export const declaresGlobally = (node: ts.Node): boolean =>
  ts.isNamespaceExportDeclaration(node) ||
  (ts.isModuleDeclaration(node) &&
    (ts.isStringLiteral(node.name) || (node.flags & ts.NodeFlags.GlobalAugmentation) !== 0));

/** The module that a node names, if it names one. */
export function linkIn(node: ts.Node): readonly [LinkKind, string] | undefined {
  const link = (kind: LinkKind, name: ts.Node | undefined): readonly [LinkKind, string] | undefined =>
    name && ts.isStringLiteralLike(name) ? [kind, name.text] : undefined;
  switch (node.kind) {
    case ts.SyntaxKind.ImportDeclaration:
    case ts.SyntaxKind.JSDocImportTag: {
      const { importClause, moduleSpecifier } = node as ts.ImportDeclaration;
      const isType = importClause?.phaseModifier === ts.SyntaxKind.TypeKeyword;
      return link(isType ? "import type" : "import", moduleSpecifier);
    }
    case ts.SyntaxKind.ExportDeclaration: {
      const { isTypeOnly, moduleSpecifier } = node as ts.ExportDeclaration;
      return link(isTypeOnly ? "import type" : "import", moduleSpecifier);
    }
    case ts.SyntaxKind.ExternalModuleReference:
      return link("import =", (node as ts.ExternalModuleReference).expression);
    case ts.SyntaxKind.ImportType:
      return link("import type", ((node as ts.ImportTypeNode).argument as Partial<ts.LiteralTypeNode>).literal);
    case ts.SyntaxKind.CallExpression: {
      const { expression: called, arguments: given } = node as ts.CallExpression;
      if (called.kind === ts.SyntaxKind.ImportKeyword) return link("import()", given[0]);
      const isRequire = ts.isIdentifier(called) && called.text === "require";
      return isRequire ? link("require()", given[0]) : undefined;
    }
    default:
      return undefined;
  }
}

function readLinks(document: Document): Links {
  if (!holdsCode(document.path)) return NO_LINKS;
  const file = document.tree();
  const imports: (readonly [LinkKind, string])[] = [];
  const hasTypesInComments = isJavaScript(file);
  let inherits = false;
  const visit = (node: ts.Node): void => {
    const link = linkIn(node);
    if (link) imports.push(link);
    inherits ||= node.kind === ts.SyntaxKind.HeritageClause && ts.isClassLike(node.parent);
    if (hasTypesInComments) for (const comment of docCommentsOf(node) ?? []) visitAll(comment, visit);
  };
  visitAll(file, visit);
  for (const { fileName } of file.referencedFiles) imports.push(["reference path", fileName]);
  for (const { fileName } of file.typeReferenceDirectives) imports.push(["reference types", fileName]);
  const runtime = jsxImportSourceOf(file);
  if (runtime) imports.push(["import type", `${runtime}/jsx-runtime`], ["import type", `${runtime}/jsx-dev-runtime`]);
  const isAmbient =
    !ts.isExternalModule(file) || file.libReferenceDirectives.length > 0 || file.statements.some(declaresGlobally);
  return { imports, isAmbient, inherits: inherits && !file.isDeclarationFile };
}
