// How the index splits a file: into top-level declarations, without the function bodies that cannot affect any type.
import { ts } from "#compiler";
import { namesOf } from "../../syntax/declared.js";
import { hasModifier, nameText, visitAll } from "../../syntax/tree.js";
import { declaresGlobally, mayHoldMarks } from "./links.js";

/** The name for a file's statements that declare nothing, or that assign to something declared elsewhere. */
export const UNNAMED = "";
/** The name for everything that a file declares globally. */
export const GLOBAL = "declare global";
export const DEFAULT = "default";
export const EXPORT_EQUALS = "export =";

export function namesOfStatement(node: ts.Node): string[] {
  if (declaresGlobally(node) || !ts.isExternalModule(node.getSourceFile())) return [GLOBAL];
  if (ts.isExportAssignment(node)) return [node.isExportEquals ? EXPORT_EQUALS : DEFAULT];
  if (ts.isModuleDeclaration(node) || ts.isImportEqualsDeclaration(node)) return [node.name.text];
  const names = namesOf(node).map(({ name }) => name);
  if (names.length > 0) return ts.isVariableStatement(node) && assigns(node) ? [...names, UNNAMED] : names;
  return hasModifier(node, ts.SyntaxKind.DefaultKeyword) ? [DEFAULT] : [UNNAMED, ...variablesIn(node)];
}

function assigns(statement: ts.Node): boolean {
  const { FirstAssignment, LastAssignment } = ts.SyntaxKind;
  let found = false;
  visitAll(statement, ({ kind }) => (found ||= FirstAssignment <= kind && kind <= LastAssignment), ts.isFunctionLike);
  return found;
}

/** The `var` declarations inside a statement's blocks, which belong to the module. */
function variablesIn(statement: ts.Node): string[] {
  const names: string[] = [];
  const add = (node: ts.Node): void => {
    if (!ts.isVariableDeclaration(node) && !ts.isBindingElement(node)) return;
    const isHoisted = (ts.getCombinedNodeFlags(node) & ts.NodeFlags.BlockScoped) === 0;
    if (isHoisted && ts.isIdentifier(node.name)) names.push(node.name.text);
  };
  visitAll(statement, add, ts.isFunctionLike);
  return names;
}

/** A node's file, and the index's name for the top-level declaration or import that contains the node. */
export function addressOf(node: ts.Node): [path: string, name: string] {
  const file = node.getSourceFile();
  const statement = ts.findAncestor(node, ({ parent }) => parent === file);
  const isImported = statement && ts.isImportDeclaration(statement) && ts.isIdentifier(node);
  return [file.fileName, isImported ? node.text : ((statement && namesOfStatement(statement)[0]) ?? UNNAMED)];
}

type WithBody = ts.FunctionLikeDeclaration & { readonly body: ts.Block };

/**
 * Whether a function's body is hidden: it affects no type, since the signature is fully written. A constructor's body
 * may give a field its type, so it is never hidden.
 */
function hasHiddenBody(node: ts.Node): node is WithBody {
  if (!ts.isMethodDeclaration(node) && !ts.isFunctionDeclaration(node) && !ts.isAccessor(node)) return false;
  const { body, type } = node;
  const isTyped = type !== undefined || ts.isSetAccessor(node);
  return isTyped && body !== undefined && !mayHoldMarks(node.getSourceFile().text.slice(body.pos, body.end));
}

export function hiddenBodiesIn(node: ts.Node): WithBody[] {
  if (ts.isModuleDeclaration(node)) return node.body ? hiddenBodiesIn(node.body) : [];
  if (ts.isModuleBlock(node)) return node.statements.flatMap(hiddenBodiesIn);
  return (ts.isClassDeclaration(node) ? [...node.members] : [node]).filter(hasHiddenBody);
}

export const bodyNameOf = ({ name }: ts.NamedDeclaration): string => (name ? nameText(name as ts.PropertyName) : "");

/** The name of the function with a hidden body that contains this node, or is this node. */
export function hiddenBodyAround(node: ts.Node): string | undefined {
  const holdsDeclarations = (around: ts.Node): boolean =>
    ts.isModuleBlock(around) || ts.isModuleDeclaration(around) || ts.isClassDeclaration(around);
  const isTopLevel = ({ parent }: ts.Node): boolean =>
    ts.isSourceFile(parent) || (holdsDeclarations(parent) && isTopLevel(parent));
  const holder = ts.findAncestor(
    node,
    (around): around is WithBody => ts.isFunctionLike(around) && isTopLevel(around) && hasHiddenBody(around),
  );
  return holder && bodyNameOf(holder);
}

/** A statement's text from `start` on, without the bodies of these functions. */
export function textWithout(statement: ts.Node, functions: readonly WithBody[], start = statement.pos): string {
  const { text } = statement.getSourceFile();
  const starts = [start, ...functions.map(({ body }) => body.end)];
  const parts = starts.map((from, index) => text.slice(from, functions[index]?.body.pos ?? statement.end));
  return parts.join("{}").trim();
}
