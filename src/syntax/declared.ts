import { ts } from "#compiler";
import { keptBy } from "../support/once.js";
import { importsOf } from "./imports.js";
import { isScope, membersOf } from "./targets.js";
import { isFunctionValue, isParameterProperty, isStatic, nameText } from "./tree.js";

/** A name that a member or statement declares. */
export interface DeclaredName {
  readonly name: string;
  readonly static: boolean;
  readonly kind: "field" | "method" | "get" | "set" | "value" | "type" | "class" | "interface";
  readonly node: ts.Node;
}

function boundNames(name: ts.BindingName): string[] {
  return ts.isIdentifier(name)
    ? [name.text]
    : name.elements.flatMap((element) => (ts.isBindingElement(element) ? boundNames(element.name) : []));
}

function kindOf(node: ts.Node): DeclaredName["kind"] | undefined {
  if (ts.isPropertyDeclaration(node)) return isFunctionValue(node.initializer) ? "method" : "field";
  if (isParameterProperty(node)) return "field";
  if (ts.isMethodDeclaration(node) || ts.isConstructorDeclaration(node)) return "method";
  if (ts.isAccessor(node)) return ts.isGetAccessor(node) ? "get" : "set";
  if (ts.isClassDeclaration(node) || ts.isEnumDeclaration(node)) return "class";
  if (ts.isInterfaceDeclaration(node)) return "interface";
  if (ts.isTypeAliasDeclaration(node)) return "type";
  return ts.isFunctionDeclaration(node) ? "value" : undefined;
}

export function namesOf(node: ts.Node): DeclaredName[] {
  const declared = (name: string, kind: DeclaredName["kind"]): DeclaredName => ({
    name,
    kind,
    node,
    static: isStatic(node),
  });
  if (ts.isVariableStatement(node))
    return node.declarationList.declarations
      .flatMap(({ name }) => boundNames(name))
      .map((name) => declared(name, "value"));
  if (ts.isConstructorDeclaration(node)) return [declared("constructor", "method")];
  const kind = kindOf(node);
  const { name } = node as ts.NamedDeclaration;
  return kind && name ? [declared(nameText(name as ts.PropertyName), kind)] : [];
}

/** The names declared directly in a class, module or block. */
export const namesIn: (container: ts.Node) => readonly DeclaredName[] = keptBy(readNamesIn);

function readNamesIn(container: ts.Node): DeclaredName[] {
  if (ts.isClassLike(container)) return membersOf(container).flatMap(namesOf);
  const imports = ts.isSourceFile(container) ? importsOf(container) : [];
  return [
    ...imports.map(({ local, clause }): DeclaredName => ({
      name: local,
      kind: "class",
      node: clause,
      static: false,
    })),
    ...(isScope(container) ? container.statements.flatMap(namesOf) : []),
  ];
}

/** The variables, types and parameters that are in scope at a node. */
export function namesAround(node: ts.Node): Set<string> {
  const names = new Set<string>();
  for (let scope: ts.Node | undefined = node; scope; scope = scope.parent) {
    const { typeParameters = [], parameters = [] } = scope as Partial<ts.SignatureDeclaration>;
    const modules = isScope(scope) ? scope.statements.filter(ts.isModuleDeclaration).map(({ name }) => name.text) : [];
    const declared = isScope(scope) ? namesIn(scope).map(({ name }) => name) : [];
    for (const name of [
      ...declared,
      ...modules,
      ...[...typeParameters, ...parameters].flatMap(({ name }) => boundNames(name)),
    ])
      names.add(name);
  }
  return names;
}

/** Whether two declarations of one name can stand side by side. */
export function canCoexist(a: DeclaredName, b: DeclaredName): boolean {
  const pair = [a.kind, b.kind].sort().join(" ");
  return a.static !== b.static || ["get set", "type value", "interface value"].includes(pair);
}

export function byName<Named extends { readonly name: string }>(items: readonly Named[]): Map<string, Named[]> {
  const groups = new Map<string, Named[]>();
  for (const item of items) if (!groups.get(item.name)?.push(item)) groups.set(item.name, [item]);
  return groups;
}
