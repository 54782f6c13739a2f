import { ts } from "#compiler";
import { keptBy } from "../support/once.js";

export interface ImportBinding {
  readonly local: string;
  /** The exported name, `default`, or `*`. */
  readonly name: string;
  readonly from: string;
  /** Whether the import is needed only as a type. */
  readonly isType?: boolean;
  /** The file of a declaration that a query found. */
  readonly file?: string;
  /** Marks an import to remove: the engine added it, and nothing uses it any more. */
  readonly isDropped?: boolean;
  /** Keeps a dropped import in the drafts, since a later round may still need it. */
  readonly staysInDrafts?: boolean;
}

export const isSameExport = (a: Omit<ImportBinding, "local">, b: Omit<ImportBinding, "local">): boolean =>
  a.name === b.name && a.from === b.from;

interface ExistingBinding extends ImportBinding {
  readonly clause: ts.ImportClause;
  readonly specifier?: ts.ImportSpecifier;
}

export const importsOf: (file: ts.SourceFile) => readonly ExistingBinding[] = keptBy(readImports);

function readImports(file: ts.SourceFile): ExistingBinding[] {
  return file.statements.filter(ts.isImportDeclaration).flatMap(({ importClause: clause, moduleSpecifier }) => {
    if (!clause || !ts.isStringLiteral(moduleSpecifier)) return [];
    const shared = { clause, from: moduleSpecifier.text };
    const { name, namedBindings: named } = clause;
    const bindings: ExistingBinding[] = name ? [{ ...shared, name: "default", local: name.text }] : [];
    if (named && ts.isNamespaceImport(named)) bindings.push({ ...shared, name: "*", local: named.name.text });
    for (const specifier of named && ts.isNamedImports(named) ? named.elements : []) {
      bindings.push({
        specifier,
        name: (specifier.propertyName ?? specifier.name).text,
        local: specifier.name.text,
        ...shared,
      });
    }
    return bindings;
  });
}
