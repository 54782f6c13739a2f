// The user's code that the types of a file's targets can come from, by syntax alone.
import { ts } from "#compiler";
import type { MarkedFile } from "../plan/job.js";
import { isReference } from "../syntax/bindings.js";
import { namesOf } from "../syntax/declared.js";
import { importsOf } from "../syntax/imports.js";
import { isJavaScript, visitAll } from "../syntax/tree.js";

export interface Mentions {
  /** Its identifiers and strings. */
  readonly names: ReadonlySet<string>;
  /** The modules that it takes something from. */
  readonly specifiers: readonly ts.Node[];
}

/** Whether it hands out the object or its class, and so all of its members at once. */
function leaksThis({ kind, parent }: ts.Node): boolean {
  if (kind === ts.SyntaxKind.ThisKeyword)
    return !ts.isPropertyAccessExpression(parent) || /^(?:constructor|prototype)$/.test(parent.name.text);
  return kind === ts.SyntaxKind.ThisType || kind === ts.SyntaxKind.MetaProperty;
}

/** Gives nothing where that code may use a class with regions as a whole: by its name, as `this`, or through a base. */
export function mentionsOf({ blank, jobs }: MarkedFile): Mentions | undefined {
  if (isJavaScript(blank)) return undefined;
  const filled = jobs.map(({ container }) => container).filter(ts.isClassLike);
  if (filled.some(({ heritageClauses }) => heritageClauses?.[0]?.token === ts.SyntaxKind.ExtendsKeyword))
    return undefined;
  const classNames = new Set(filled.map(({ name }) => name?.text));
  const declaring = statementsByName(blank);
  const statementOf = (node: ts.Node | undefined): ts.Node[] => {
    const statement = ts.findAncestor(node, ({ parent }) => parent === blank);
    return statement ? [statement] : [];
  };
  const statements = new Set([...filled, ...jobs.map(({ target }) => target)].flatMap(statementOf));
  const [names, specifiers] = [new Set<string>(), new Array<ts.Node>()];
  let isWhole = jobs.some(({ target }) => target && ts.isIdentifier(target));
  for (const statement of statements) {
    const isFilled = filled.includes(statement as ts.ClassDeclaration);
    visitAll(statement, (node) => {
      if (ts.isImportDeclaration(node)) specifiers.push(node.moduleSpecifier);
      else if (ts.isExternalModuleReference(node)) specifiers.push(node.expression);
      else if (ts.isImportTypeNode(node) || node.kind === ts.SyntaxKind.ImportKeyword) isWhole = true;
      else if (isFilled && leaksThis(node)) isWhole = true;
      if (!ts.isIdentifier(node) && !ts.isStringLiteralLike(node)) return;
      names.add(node.text);
      if (!ts.isIdentifier(node) || (node.parent !== statement && !isReference(node))) return;
      if (classNames.has(node.text) && !(isFilled && node === (statement as ts.ClassDeclaration).name)) isWhole = true;
      for (const other of declaring.get(node.text) ?? []) statements.add(other);
    });
  }
  return isWhole ? undefined : { names, specifiers };
}

function statementsByName(file: ts.SourceFile): Map<string, ts.Node[]> {
  const byName = new Map<string, ts.Node[]>();
  const add = (name: string, node: ts.Node): void => void byName.set(name, [...(byName.get(name) ?? []), node]);
  for (const { local, clause } of importsOf(file)) add(local, clause.parent);
  for (const statement of file.statements) {
    if (ts.isModuleDeclaration(statement) || ts.isImportEqualsDeclaration(statement))
      add(statement.name.text, statement);
    // An assignment can give a function a property.
    const owner =
      ts.isExpressionStatement(statement) && /^([\p{ID_Continue}$]+)\s*[.[]/u.exec(statement.getText())?.[1];
    if (owner) add(owner, statement);
    for (const { name } of namesOf(statement)) add(name, statement);
  }
  return byName;
}
