// Reads what ties a file to others: its imports, whether it declares globals, and whether a class in it has a base.
import { ts } from "#compiler";
import { docCommentsOf, jsxImportSourceOf } from "../../compiler/internals.js";
import { holdsCode, languageOf } from "../../languages/index.js";
import { attempt } from "../../report/diagnostic.js";
import { isJavaScript, visitAll } from "../../syntax/tree.js";
import type { Document } from "../document.js";

/** How one file refers to another. A plain "import" is one that loads its target at run time. */
export type LinkKind =
  | "import"
  | "import type"
  | "import ="
  | "require()"
  | "import()"
  | "declare module"
  | "reference path"
  | "reference types";

export interface Links {
  readonly imports: readonly (readonly [kind: LinkKind, specifier: string])[];
  /** Whether the file declares something that is visible without an import. */
  readonly isAmbient: boolean;
  /** Whether a class in the file extends or implements something. */
  readonly inherits: boolean;
}

const NO_LINKS: Links = { imports: [], isAmbient: false, inherits: false };

// A file that is nested too deeply to parse has no links. It becomes an error only if a program needs the file.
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

/** Whether code may import a module or declare a class. A prefilter on the text alone that errs towards yes. */
export const mayHoldLinks = (code: string): boolean => /class|import|require/.test(code);

/** Whether a text may hold a tag or a marker. A prefilter on the text alone that errs towards yes. */
export const mayHoldMarks = (text: string): boolean => /@geci|editor-fold|geci\s*:/i.test(text);

/** The kind and specifier of the link, if the node refers to a module. */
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
    case ts.SyntaxKind.ModuleDeclaration:
      return link("declare module", (node as ts.ModuleDeclaration).name);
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

// A prefilter for how much to parse. After a word in the capture group, a specifier may follow anywhere.
const WORDS_OF_LINKS = /\b(?:(import|require|declare|namespace|from\s*["'/])|export|extends|implements)/g;

/** How much of a text must be parsed to find all links. No link starts after the last of `WORDS_OF_LINKS`. */
function endOfLinks(text: string): number {
  const last = [...text.matchAll(WORDS_OF_LINKS)].at(-1);
  const brace = last && last[1] === undefined ? text.indexOf("{", last.index) : -1;
  return brace < 0 ? text.length : brace + 1;
}

/** In JavaScript, `Global.name = 1` declares a member of a global, even in a module. */
const mayExtendGlobal = (node: ts.Statement): boolean =>
  ts.isExpressionStatement(node) && ts.isBinaryExpression(node.expression) && !ts.isIdentifier(node.expression.left);

function readLinks(document: Document): Links {
  if (!holdsCode(document.path)) return NO_LINKS;
  const needsAll = languageOf(document.path).kind !== "typescript" || mayHoldMarks(document.text());
  const file = needsAll ? document.tree() : document.treeUpTo(endOfLinks);
  const imports: (readonly [LinkKind, string])[] = [];
  const hasTypesInComments = isJavaScript(file);
  let inherits = false;
  const visit = (node: ts.Node): void => {
    const link = linkIn(node);
    if (link) imports.push(link);
    inherits ||= ts.isClassLike(node) && node.heritageClauses !== undefined;
    if (hasTypesInComments) for (const comment of docCommentsOf(node) ?? []) visitAll(comment, visit);
  };
  const mayLink = (node: ts.Node): boolean => hasTypesInComments || mayHoldLinks(file.text.slice(node.pos, node.end));
  visitAll(file, visit, (node) => ts.isBlock(node) && !mayLink(node));
  for (const { fileName } of file.referencedFiles) imports.push(["reference path", fileName]);
  for (const { fileName } of file.typeReferenceDirectives) imports.push(["reference types", fileName]);
  const runtime = jsxImportSourceOf(file);
  if (runtime) imports.push(["import type", `${runtime}/jsx-runtime`], ["import type", `${runtime}/jsx-dev-runtime`]);
  const isAmbient =
    !ts.isExternalModule(file) ||
    file.libReferenceDirectives.length > 0 ||
    file.statements.some(declaresGlobally) ||
    (isJavaScript(file) && file.statements.some(mayExtendGlobal));
  return { imports, isAmbient, inherits: inherits && !file.isDeclarationFile };
}
