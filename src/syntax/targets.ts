import { ts } from "#compiler";
import { importsOf } from "./imports.js";
import { hasModifier, isParameterProperty, isStatic, nameText, unwrapped } from "./tree.js";

type Scope = ts.SourceFile | ts.ModuleBlock | ts.Block;

export const isScope = (node: ts.Node): node is Scope =>
  ts.isSourceFile(node) || ts.isModuleBlock(node) || ts.isBlock(node);

/** The statement that declares a target. A class in the middle of an expression has none. */
export function statementOf(target: ts.Node): ts.Statement | undefined {
  const statement = ts.findAncestor(target, (node) => !ts.isSourceFile(node) && isScope(node.parent));
  return statement && declarationOf(statement) === target ? (statement as ts.Statement) : undefined;
}

/** The name by which code beside the target refers to it. */
export function targetName(target: ts.Node): string | undefined {
  const statement = ts.isExpression(target) ? statementOf(target) : undefined;
  const named = statement && ts.isVariableStatement(statement) ? statement.declarationList.declarations[0] : target;
  const name = (named as ts.NamedDeclaration | undefined)?.name;
  return name && nameText(name as ts.PropertyName);
}

/** The target's type with its type parameters, such as `Cup<T, R>`. */
export function targetType(target: ts.Node): string | undefined {
  const parameters = (target as ts.ClassLikeDeclaration).typeParameters?.map(({ name }) => name.text).join(", ");
  const typeArguments = parameters ? `<${parameters}>` : "";
  const name = targetName(target);
  // A variable that holds a class is a value, not a type.
  const isVariable = ts.isClassExpression(target) && statementOf(target) !== undefined && name !== target.name?.text;
  return name && (isVariable ? `InstanceType<typeof ${name}${typeArguments}>` : name + typeArguments);
}

/** The value of `for` in a module-level region: `Person`, or `Store.save` for a method. */
export function targetPath(target: ts.Node): string {
  const name = targetName(target) ?? "default";
  return ts.isMethodDeclaration(target) ? `${targetPath(target.parent)}.${name}` : name;
}

/** Every declaration of an overloaded function or method, or of a merged interface. */
export function siblingsOf(target: ts.Node): ts.Node[] {
  const { parent } = target;
  const merges =
    ts.isFunctionDeclaration(target) || ts.isMethodDeclaration(target) || ts.isInterfaceDeclaration(target);
  const all: readonly ts.Node[] = !merges
    ? []
    : ts.isClassLike(parent)
      ? parent.members
      : isScope(parent)
        ? parent.statements
        : [];
  const isSibling = (node: ts.Node): boolean =>
    node.kind === target.kind && targetName(node) === targetName(target) && isStatic(node) === isStatic(target);
  return all.length > 0 ? all.filter(isSibling) : [target];
}

/** The targets that a `for` may name here, innermost first. An import is represented by its local identifier. */
export function targetsAround(scope: ts.Node): Map<string, ts.Node> {
  const targets = new Map<string, ts.Node>();
  const add = (name: string, node: ts.Node): void => void (targets.has(name) || targets.set(name, node));
  for (let node: ts.Node | undefined = scope; node; node = node.parent) {
    const declared = isScope(node) ? node.statements.flatMap((statement) => declarationOf(statement) ?? []) : [];
    for (const target of [...declared.filter(ts.isClassLike), ...declared]) add(targetPath(target), target);
    for (const method of declared.filter(ts.isClassLike).flatMap(methodsOf)) add(targetPath(method), method);
  }
  for (const { local, clause, specifier, name } of importsOf(scope.getSourceFile())) {
    const identifier = specifier?.name ?? clause.name;
    if (identifier && name !== "*") add(local, identifier);
  }
  return targets;
}

export const methodsOf = (node: ts.ClassLikeDeclaration): ts.MethodDeclaration[] =>
  node.members.filter(ts.isMethodDeclaration);

/** A class's members, with each parameter property after its constructor. */
export function membersOf(node: ts.ClassLikeDeclaration): ts.NamedDeclaration[] {
  if (!node.members.some(ts.isConstructorDeclaration)) return [...node.members];
  return node.members.flatMap((member): ts.NamedDeclaration[] =>
    ts.isConstructorDeclaration(member) ? [member, ...member.parameters.filter(isParameterProperty)] : [member],
  );
}

export function isAmbient(node: ts.Node): boolean {
  const isDeclared = (ancestor: ts.Node): boolean => hasModifier(ancestor, ts.SyntaxKind.DeclareKeyword);
  return node.getSourceFile().isDeclarationFile || ts.findAncestor(node, isDeclared) !== undefined;
}

export function baseClauseOf(node: ts.Node): ts.HeritageClause | undefined {
  const clauses = ts.isClassLike(node) || ts.isInterfaceDeclaration(node) ? node.heritageClauses : undefined;
  return clauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword);
}

export const isFieldLike = (node: ts.Node): boolean =>
  ts.isPropertyDeclaration(node) || ts.isPropertySignature(node) || ts.isParameter(node) || ts.isAccessor(node);

/** The declaration that a tag on this node applies to. For `const A = class {}`, that is the class. */
export function declarationOf(node: ts.Node): ts.Node | undefined {
  if (ts.isVariableStatement(node)) {
    const [first] = node.declarationList.declarations;
    return first && declarationOf(first);
  }
  if (ts.isVariableDeclaration(node) || ts.isPropertyAssignment(node)) {
    const value = node.initializer && unwrapped(node.initializer);
    if (!value || ts.isClassExpression(value)) return value;
    return ts.isVariableDeclaration(node) && (ts.isArrowFunction(value) || ts.isFunctionExpression(value))
      ? value
      : undefined;
  }
  if (ts.isReturnStatement(node) || ts.isExportAssignment(node)) {
    const value = node.expression && unwrapped(node.expression);
    return value && ts.isClassExpression(value) ? value : undefined;
  }
  const isType =
    ts.isClassLike(node) ||
    ts.isInterfaceDeclaration(node) ||
    ts.isTypeAliasDeclaration(node) ||
    ts.isEnumDeclaration(node);
  const isMethod = (ts.isMethodDeclaration(node) || ts.isConstructorDeclaration(node)) && ts.isClassLike(node.parent);
  return isType || isMethod || ts.isMethodSignature(node) || ts.isFunctionDeclaration(node) || isFieldLike(node)
    ? node
    : undefined;
}
