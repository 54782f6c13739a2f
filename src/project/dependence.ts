import { ts } from "#compiler";
import { augmentsOthers, importedSpecifiersOf } from "../compiler/internals.js";
import { namesOf } from "../regions/declared.js";

/** Gives the names of the user's files whose types can depend on some files, or on some nodes; their own included. */
export type Reach = (changed: readonly ts.Node[]) => Set<string>;

/** Neither of the library nor of a package. */
export const ownFilesOf = (program: ts.Program): ts.SourceFile[] =>
  program
    .getSourceFiles()
    .filter(
      (file) =>
        !program.isSourceFileDefaultLibrary(file) &&
        !(program.isSourceFileFromExternalLibrary(file) && file.fileName.includes("/node_modules/")),
    );

export function reachIn(program: ts.Program): Reach {
  const checker = program.getTypeChecker();
  const own = ownFilesOf(program);
  const importsOf = new Map(own.map((file) => [file, new Array<ts.StringLiteralLike>()]));
  for (const file of own)
    for (const specifier of importedSpecifiersOf(file))
      for (const declaration of checker.getSymbolAtLocation(specifier)?.declarations ?? [])
        importsOf.get(declaration.getSourceFile())?.push(specifier);

  /** Whether it takes only single names, each declared by a statement that is not among these. */
  function passesBy({ parent }: ts.Node, file: ts.SourceFile, statements: ReadonlySet<ts.Node>): boolean {
    const clause = ts.isImportDeclaration(parent) ? parent.importClause : undefined;
    if (!clause?.namedBindings || clause.name || !ts.isNamedImports(clause.namedBindings)) return false;
    return clause.namedBindings.elements.every(({ name }) => {
      const alias = checker.getSymbolAtLocation(name);
      const declarations = alias && checker.getAliasedSymbol(alias).declarations;
      return declarations?.every(
        (node) => statementOf(node)?.parent === file && !statements.has(statementOf(node) ?? file),
      );
    });
  }

  return (changed) => {
    const files = new Set(changed.map((node) => node.getSourceFile()));
    const wholly = new Set<ts.SourceFile>();
    for (const file of files) {
      const statements = statementsUsing(changed.filter((node) => node.getSourceFile() === file));
      if (!statements || isAmbient(file)) wholly.add(file);
      else
        for (const specifier of importsOf.get(file) ?? [])
          if (!passesBy(specifier, file, statements)) wholly.add(specifier.getSourceFile());
    }
    for (const file of wholly) {
      if (isAmbient(file)) return new Set(own.map(({ fileName }) => fileName));
      for (const specifier of importsOf.get(file) ?? []) wholly.add(specifier.getSourceFile());
    }
    return new Set([...files, ...wholly].map(({ fileName }) => fileName));
  };
}

/** Whether what it declares is seen with no import. */
export const isAmbient = (file: ts.SourceFile): boolean => !ts.isExternalModule(file) || augmentsOthers(file);

const statementOf = (node: ts.Node): ts.Node | undefined =>
  ts.findAncestor(node, (around) => !ts.isSourceFile(around) && ts.isSourceFile(around.parent));

/** The statements that hold these nodes of one file, or name one that does. Nothing if one of them has no name. */
function statementsUsing(nodes: readonly ts.Node[]): Set<ts.Node> | undefined {
  if (nodes.some(ts.isSourceFile)) return undefined;
  const found = new Set(nodes.flatMap((node) => statementOf(node) ?? []));
  for (const statement of found) {
    const names = namesOf(statement).map(({ name }) => name);
    if (names.length === 0) return undefined;
    for (const other of statement.getSourceFile().statements)
      if (names.some((name) => other.getText().includes(name))) found.add(other);
  }
  return found;
}
