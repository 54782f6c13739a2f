// What a module declares and exports, by syntax alone.
import { ts } from "#compiler";
import { namesOf } from "../syntax/declared.js";
import { importsOf } from "../syntax/imports.js";
import { siblingsOf, declarationOf } from "../syntax/targets.js";
import { commentsBefore, hasModifier, unwrapped } from "../syntax/tree.js";
import { parseTags, tagsOn, type Tag } from "./tags.js";

export type DeclarationKind = "class" | "interface" | "type" | "enum" | "function" | "variable";

export interface TopLevel {
  /** The declaration. For `const A = class {}`, this is the class expression. */
  readonly node: ts.Node;
  readonly identifier: ts.Identifier | undefined;
  /** A variable that holds a class or a function has two kinds. */
  readonly kinds: readonly [DeclarationKind, ...DeclarationKind[]];
  /** Undefined if the declaration is not exported. */
  readonly exportedAs: string | undefined;
}

/** A name that a module exports. The name "*" stands for an `export *`. */
export interface Export {
  readonly name: string;
  /** The name of the export in the module `from`, or else of the declaration in this module. */
  readonly original: string;
  readonly from?: string | undefined;
}

export function exportsIn(file: ts.SourceFile): Export[] {
  const imports = importsOf(file);
  const local = (name: string, original: string): Export => {
    const imported = imports.find((binding) => binding.local === original);
    return { name, original: imported?.name ?? original, from: imported?.from };
  };
  return file.statements.flatMap((node): Export[] => {
    if (ts.isExportAssignment(node))
      return node.isExportEquals
        ? []
        : [local("default", ts.isIdentifier(node.expression) ? node.expression.text : "")];
    if (ts.isExportDeclaration(node)) {
      const [clause, from] = [node.exportClause, (node.moduleSpecifier as ts.StringLiteral | undefined)?.text];
      if (!clause || ts.isNamespaceExport(clause)) return [{ name: clause?.name.text ?? "*", original: "*", from }];
      return clause.elements.map(({ name, propertyName = name }) =>
        from === undefined
          ? local(name.text, propertyName.text)
          : { name: name.text, original: propertyName.text, from },
      );
    }
    if (!hasModifier(node, ts.SyntaxKind.ExportKeyword)) return [];
    const isSpace = ts.isModuleDeclaration(node) || ts.isImportEqualsDeclaration(node);
    const names = isSpace ? [node.name.text] : namesOf(node).map(({ name }) => name);
    return hasModifier(node, ts.SyntaxKind.DefaultKeyword)
      ? [{ name: "default", original: names[0] ?? "" }]
      : names.map((name) => ({ name, original: name }));
  });
}

function kindOf(node: ts.Node): DeclarationKind | undefined {
  if (ts.isClassLike(node)) return "class";
  if (ts.isInterfaceDeclaration(node)) return "interface";
  if (ts.isTypeAliasDeclaration(node)) return "type";
  if (ts.isEnumDeclaration(node)) return "enum";
  return ts.isFunctionLike(node) ? "function" : undefined;
}

function variablesIn(node: ts.VariableDeclaration | ts.BindingElement): Omit<TopLevel, "exportedAs">[] {
  if (!ts.isIdentifier(node.name)) return [...node.name.elements].filter(ts.isBindingElement).flatMap(variablesIn);
  const value = declarationOf(node);
  const kind = value && kindOf(value);
  return [{ node: value ?? node, identifier: node.name, kinds: kind ? [kind, "variable"] : ["variable"] }];
}

const known = new WeakMap<ts.SourceFile, readonly TopLevel[]>();

/** A file's top-level declarations in source order. Overloads and merged interfaces count once. */
export function topLevelOf(file: ts.SourceFile): readonly TopLevel[] {
  const found = known.get(file) ?? readTopLevel(file);
  known.set(file, found);
  return found;
}

function readTopLevel(file: ts.SourceFile): TopLevel[] {
  const own = exportsIn(file).filter(({ from }) => from === undefined);
  const exportedAs = (local = ""): string | undefined => {
    const names = own.filter(({ original }) => original === local).map(({ name }) => name);
    return names.includes(local) ? local : names[0];
  };
  return file.statements.flatMap((statement): TopLevel[] => {
    if (ts.isVariableStatement(statement))
      return statement.declarationList.declarations
        .flatMap(variablesIn)
        .map((variable) => ({ ...variable, exportedAs: exportedAs(variable.identifier?.text) }));
    const node = ts.isExportAssignment(statement) ? unwrapped(statement.expression) : statement;
    const kind = kindOf(node);
    if (!kind || siblingsOf(node)[0] !== node) return [];
    const identifier = node === statement ? (node as ts.ClassDeclaration).name : undefined;
    return [{ node, identifier, kinds: [kind], exportedAs: exportedAs(identifier?.text) }];
  });
}

/**
 * A declaration's tags, including those on its constructor and overloads. Enums and variables may have tags too, though
 * no region.
 */
export function tagsOfTopLevel({ node }: TopLevel): Tag[] {
  if (!ts.isEnumDeclaration(node) && !ts.isVariableDeclaration(node)) {
    const constructors = ts.isClassLike(node) ? node.members.filter(ts.isConstructorDeclaration) : [];
    return [...siblingsOf(node), ...constructors].flatMap(tagsOn);
  }
  const statement = ts.findAncestor(node, ({ parent }) => ts.isSourceFile(parent)) ?? node;
  const { text } = node.getSourceFile();
  return commentsBefore(statement).flatMap(({ start, end }) => parseTags(text.slice(start, end), start));
}
