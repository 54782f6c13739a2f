// Hides the `@internal` declarations of a referenced project. We read its source, but the user's compiler reads its
// build.
import { ts } from "#compiler";

const filesByProgram = new WeakMap<ts.Program, Set<string>>();

/** The sources of the referenced projects that have `stripInternal`. */
export function strippedFiles(program: ts.Program): ReadonlySet<string> {
  const known = filesByProgram.get(program);
  if (known) return known;
  const files = new Set<string>();
  const references = new Set(program.getResolvedProjectReferences());
  for (const reference of references) {
    for (const further of reference?.references ?? []) references.add(further);
    if (reference?.commandLine.options.stripInternal)
      for (const name of reference.commandLine.fileNames) files.add(name);
  }
  filesByProgram.set(program, files);
  return files;
}

/** Whether `stripInternal` leaves the declaration out of its project's build. */
export function isStripped(program: ts.Program, declaration: ts.Node | undefined): boolean {
  const files = strippedFiles(program);
  const file = files.size > 0 ? declaration?.getSourceFile() : undefined;
  if (!file || file.isDeclarationFile || !files.has(file.fileName)) return false;
  // A parameter property is kept even if its constructor is stripped.
  const isInternal = (node: ts.Node): boolean =>
    !ts.isSourceFile(node) &&
    (node === declaration || !ts.isConstructorDeclaration(node)) &&
    ts.isInternalDeclaration(node, file);
  return ts.findAncestor(declaration, isInternal) !== undefined;
}

export function isStrippedSymbol(program: ts.Program, { declarations = [] }: ts.Symbol): boolean {
  return declarations.length > 0 && declarations.every((declaration) => isStripped(program, declaration));
}
