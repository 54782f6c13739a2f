import { ts } from "#compiler";
import { augmentsOthers, importedSpecifiersOf } from "../compiler/internals.js";

/** Gives the names of the user's files whose types can depend on any of some files, these included. */
export type Reach = (files: readonly ts.SourceFile[]) => Set<string>;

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
  const importers = new Map(own.map((file) => [file, new Set<ts.SourceFile>()]));
  for (const file of own)
    for (const specifier of importedSpecifiersOf(file))
      for (const declaration of checker.getSymbolAtLocation(specifier)?.declarations ?? [])
        importers.get(declaration.getSourceFile())?.add(file);

  return (files) => {
    const reached = new Set(files);
    for (const file of reached) {
      // What it declares is seen with no import.
      if (!ts.isExternalModule(file) || augmentsOthers(file)) return new Set(own.map(({ fileName }) => fileName));
      for (const importer of importers.get(file) ?? []) reached.add(importer);
    }
    return new Set([...reached].map(({ fileName }) => fileName));
  };
}
