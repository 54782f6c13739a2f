import { ts } from "#compiler";
import { importedSpecifiersOf } from "../compiler/internals.js";
import type { ImportGraph } from "../project/index/import-graph.js";
import { namesOf } from "../syntax/declared.js";

/** Returns the user's files whose types can depend on these nodes, including the nodes' own files. */
export type Reach = (changed: readonly ts.Node[]) => Set<string>;

const filesNamedBy = (program: ts.Program, specifier: ts.Node): string[] =>
  program
    .getTypeChecker()
    .getSymbolAtLocation(specifier)
    ?.declarations?.map((node) => node.getSourceFile().fileName) ?? [];

export function reachIn(program: ts.Program, graph: ImportGraph): Reach {
  const checker = program.getTypeChecker();

  /** Whether an import is unaffected: it has only named imports, and none is declared by one of `statements`. */
  function isUnaffected({ parent }: ts.Node, file: ts.SourceFile, statements: ReadonlySet<ts.Node>): boolean {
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
    const wholly = [...files].flatMap((file) => {
      const statements = statementsUsing(changed.filter((node) => node.getSourceFile() === file));
      if (!statements || graph.linksAt(file.fileName).isAmbient) return file.fileName;
      const isReached = (specifier: ts.Node): boolean =>
        filesNamedBy(program, specifier).includes(file.fileName) && !isUnaffected(specifier, file, statements);
      return graph.importersOf(file.fileName).filter((path) => {
        const importer = program.getSourceFile(path);
        return importer && importedSpecifiersOf(importer).some(isReached);
      });
    });
    return new Set([...[...files].map(({ fileName }) => fileName), ...graph.dependentsOf(wholly)]);
  };
}

const statementOf = (node: ts.Node): ts.Node | undefined =>
  ts.findAncestor(node, (around) => !ts.isSourceFile(around) && ts.isSourceFile(around.parent));

/**
 * The statements of one file that contain these nodes or may refer to them. Undefined if one of them declares no name.
 */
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
