import { ts } from "#compiler";
import { augmentsOthers, importedSpecifiersOf } from "../compiler/internals.js";
import { namesOf } from "../regions/declared.js";
import { linksIn } from "./lazy-program.js";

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

/** Which of the user's files import which. */
interface Importers {
  readonly all: readonly string[];
  readonly of: ReadonlyMap<string, readonly string[]>;
  readonly isAmbient: (path: string) => boolean;
}

const importersByProgram = new WeakMap<ts.Program, Importers>();

/** A lazy program has its links for that, and so loads no file for it. */
function importersIn(program: ts.Program): Importers {
  const known = importersByProgram.get(program);
  if (known) return known;
  const [links, own] = [linksIn(program), new Map(ownFilesOf(program).map((file) => [file.fileName, file]))];
  const of = new Map<string, string[]>();
  const note = (path: string, imports: readonly string[]): void => {
    for (const imported of imports) if (!of.get(imported)?.push(path)) of.set(imported, [path]);
  };
  for (const [path, { imports }] of links ?? []) note(path, imports);
  for (const [path, file] of own)
    if (!links?.has(path)) note(path, importedSpecifiersOf(file).flatMap((name) => filesNamedBy(program, name)));
  const importers = {
    all: [...new Set([...own.keys(), ...(links?.keys() ?? [])])],
    of,
    isAmbient: (path: string) => own.has(path) && isAmbient(own.get(path) as ts.SourceFile),
  };
  importersByProgram.set(program, importers);
  return importers;
}

const filesNamedBy = (program: ts.Program, specifier: ts.Node): string[] =>
  program
    .getTypeChecker()
    .getSymbolAtLocation(specifier)
    ?.declarations?.map((node) => node.getSourceFile().fileName) ?? [];

/** The names of the user's files that import these however indirectly, or see them with no import; and their own. */
export function dependentsOf(program: ts.Program, paths: Iterable<string>): Set<string> {
  const { all, of, isAmbient } = importersIn(program);
  const reached = new Set(paths);
  for (const path of reached) {
    if (isAmbient(path)) return new Set(all);
    for (const importer of of.get(path) ?? []) reached.add(importer);
  }
  return reached;
}

const heirsByProgram = new WeakMap<ts.Program, string[]>();

/** Those of a lazy program's files that it may not hold yet, and whose classes may inherit from one of this file. */
export function possibleHeirsOf(program: ts.Program, path: string): string[] {
  const links = linksIn(program);
  if (!links) return [];
  const heirs = heirsByProgram.get(program) ?? [...links.keys()].filter((other) => links.get(other)?.mayInherit);
  heirsByProgram.set(program, heirs);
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
      return (importersIn(program).of.get(file.fileName) ?? []).filter((path) => {
        const importer = program.getSourceFile(path);
        return importer && importedSpecifiersOf(importer).some(isReached);
      });
    });
    return new Set([...[...files].map(({ fileName }) => fileName), ...dependentsOf(program, wholly)]);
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
