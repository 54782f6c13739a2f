import { ts } from "#compiler";
import { importedSpecifiersOf } from "../compiler/internals.js";
import { keptBy } from "../support/once.js";
import { namesOf } from "../syntax/declared.js";
import { linksIn } from "./lazy-program.js";
import type { Links } from "./links.js";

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

/** For each file, those that import it. */
type Importers = Map<string, string[]>;

function reversed(files: Iterable<readonly [string, { readonly imports: readonly string[] }]>): Importers {
  const importers: Importers = new Map();
  for (const [path, { imports }] of files)
    for (const imported of imports) if (!importers.get(imported)?.push(path)) importers.set(imported, [path]);
  return importers;
}

// Programs share their links for as long as those hold.
const importersByLinks = keptBy((links: ReadonlyMap<string, Links>) => reversed(links));
const heirsByLinks = keptBy((links: ReadonlyMap<string, Links>) =>
  [...links.keys()].filter((path) => links.get(path)?.mayInherit),
);

const heldBy = keptBy((program: ts.Program) => new Map(ownFilesOf(program).map((file) => [file.fileName, file])));

const importersByChecker = keptBy((program: ts.Program) => {
  const unlinked = [...heldBy(program)].filter(([path]) => !linksIn(program)?.has(path));
  const importsOf = (file: ts.SourceFile): string[] =>
    importedSpecifiersOf(file).flatMap((name) => filesNamedBy(program, name));
  return reversed(unlinked.map(([path, file]) => [path, { imports: importsOf(file) }] as const));
});

/** A lazy program has its links for this, and so loads no file. */
function importersOf(program: ts.Program, path: string): string[] {
  const links = linksIn(program);
  return [...((links && importersByLinks(links).get(path)) ?? []), ...(importersByChecker(program).get(path) ?? [])];
}

const filesNamedBy = (program: ts.Program, specifier: ts.Node): string[] =>
  program
    .getTypeChecker()
    .getSymbolAtLocation(specifier)
    ?.declarations?.map((node) => node.getSourceFile().fileName) ?? [];

/** The names of the user's files that import these however indirectly, or see them with no import; and their own. */
export function dependentsOf(program: ts.Program, paths: Iterable<string>): Set<string> {
  const [held, reached] = [heldBy(program), new Set(paths)];
  for (const path of reached) {
    // A lazy program starts with every such file.
    const file = held.get(path);
    if (file && isAmbient(file)) return new Set([...held.keys(), ...(linksIn(program)?.keys() ?? [])]);
    for (const importer of importersOf(program, path)) reached.add(importer);
  }
  return reached;
}

/** Those of a lazy program's files that it may not hold yet, and whose classes may inherit from one of this file. */
export function possibleHeirsOf(program: ts.Program, path: string): string[] {
  const links = linksIn(program);
  if (!links) return [];
  const heirs = heirsByLinks(links);
  const near = heirs.length > 0 && links.has(path) ? dependentsOf(program, [path]) : undefined;
  return near ? heirs.filter((other) => near.has(other)) : heirs;
}

export function reachIn(program: ts.Program): Reach {
  const checker = program.getTypeChecker();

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
    const wholly = [...files].flatMap((file) => {
      const statements = statementsUsing(changed.filter((node) => node.getSourceFile() === file));
      if (!statements || isAmbient(file)) return file.fileName;
      const isReached = (specifier: ts.Node): boolean =>
        filesNamedBy(program, specifier).includes(file.fileName) && !passesBy(specifier, file, statements);
      return importersOf(program, file.fileName).filter((path) => {
        const importer = program.getSourceFile(path);
        return importer && importedSpecifiersOf(importer).some(isReached);
      });
    });
    return new Set([...[...files].map(({ fileName }) => fileName), ...dependentsOf(program, wholly)]);
  };
}

/** Whether what it declares is seen with no import. */
export const isAmbient = (file: ts.SourceFile): boolean =>
  !ts.isExternalModule(file) || file.statements.some(declaresForAll);

const declaresForAll = (node: ts.Node): boolean =>
  ts.isNamespaceExportDeclaration(node) ||
  (ts.isModuleDeclaration(node) &&
    (ts.isStringLiteral(node.name) || (node.flags & ts.NodeFlags.GlobalAugmentation) !== 0));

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
