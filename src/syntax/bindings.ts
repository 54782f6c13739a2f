// Which identifiers declare a name and which use one, by syntax alone.
import { ts } from "#compiler";
import { mayHaveIdentifier } from "../compiler/internals.js";
import { once } from "../support/once.js";
import { visitAll } from "./tree.js";

/** Whether an identifier stands for a variable or a type, and is not the name of a member, key or label. */
export function isReference(name: ts.Identifier): boolean {
  const { parent } = name;
  if (ts.isQualifiedName(parent)) return parent.left === name;
  const { name: declared, propertyName, label } = parent as Partial<ts.BindingElement & ts.LabeledStatement>;
  if (ts.isExportSpecifier(parent)) return (propertyName ?? declared) === name;
  return ts.isShorthandPropertyAssignment(parent) || (declared !== name && propertyName !== name && label !== name);
}

const declaresNoVariable = once(() => [
  ts.isClassElement,
  ts.isTypeElement,
  ts.isObjectLiteralElement,
  ts.isEnumMember,
  ts.isNamedTupleMember,
  ts.isPropertyAccessExpression,
  ts.isExportSpecifier,
  ts.isJsxAttribute,
]);

/** Whether an identifier is the name of a variable, parameter, function, class, type or import. */
export function isBinding(name: ts.Identifier): boolean {
  const { parent } = name;
  return (parent as ts.NamedDeclaration).name === name && !declaresNoVariable().some((test) => test(parent));
}

export function identifiersIn(root: ts.Node, test: (name: ts.Identifier) => boolean = () => true): ts.Identifier[] {
  const found: ts.Identifier[] = [];
  visitAll(root, (node) => {
    if (ts.isIdentifier(node) && test(node)) found.push(node);
  });
  return found;
}

/** The `b` of `a.b`, given the reference `a`. */
export const memberAfter = ({ parent }: ts.Identifier): string | undefined =>
  ts.isQualifiedName(parent) ? parent.right.text : ts.isPropertyAccessExpression(parent) ? parent.name.text : undefined;

/** The references to a namespace that a file imports, or that a fragment takes from its file. */
export function referencesTo(local: string, file: ts.SourceFile): ts.Identifier[] {
  const isMatch = ({ text, parent }: ts.Identifier): boolean => text === local && !ts.isNamespaceImport(parent);
  return mayHaveIdentifier(file, local) ? unbound(identifiersIn(file, isMatch)) : [];
}

const holdsVar = once(() => [ts.isSourceFile, ts.isModuleBlock, ts.isFunctionLike, ts.isClassStaticBlockDeclaration]);
const holdsOthers = once(() => [
  ...holdsVar(),
  ts.isBlock,
  ts.isCaseBlock,
  ts.isCatchClause,
  ts.isForStatement,
  ts.isForInStatement,
  ts.isForOfStatement,
  ts.isClassLike,
  ts.isInterfaceDeclaration,
  ts.isTypeAliasDeclaration,
  ts.isMappedTypeNode,
  ts.isConditionalTypeNode,
]);

/** The node throughout which a binding is in scope. */
export function scopeOf({ parent }: ts.Identifier): ts.Node {
  if (ts.isFunctionExpression(parent) || ts.isClassExpression(parent)) return parent;
  const list = (ts.isBindingElement(parent) ? ts.walkUpBindingElementsAndPatterns(parent) : parent).parent;
  const isVar = ts.isVariableDeclarationList(list) && !(list.flags & ts.NodeFlags.BlockScoped);
  const tests = isVar ? holdsVar() : holdsOthers();
  return ts.findAncestor(parent.parent, (node) => tests.some((test) => test(node))) ?? parent.getSourceFile();
}

/** The references among these identifiers that are not in the scope of a binding among them. */
export function unbound(identifiers: readonly ts.Identifier[]): ts.Identifier[] {
  const scopes = identifiers.filter(isBinding).map((binding) => ({ name: binding.text, scope: scopeOf(binding) }));
  return identifiers
    .filter(isReference)
    .filter(
      ({ text, pos, end }) => !scopes.some(({ name, scope }) => name === text && scope.pos <= pos && end <= scope.end),
    );
}
