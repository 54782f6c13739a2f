// What other modules offer, as seen from the place that code is generated for.
import { ts } from "#compiler";
import type { ResolvedType } from "../kit/model.js";
import { subclassesOf } from "./inheritance.js";
import { depthsOf } from "./lineage.js";
import { checkedType, resolve } from "./resolved-type.js";
import { checkerOf, type Site } from "./site.js";

/** The types of a module's exported values, by name. One that has no name at the site has the text "". */
export function exportedValues(site: Site, file: ts.SourceFile): Map<string, () => ResolvedType> {
  const checker = checkerOf(site);
  site.ask({ about: "anything" });
  const module = checker.getSymbolAtLocation(file);
  const values = (module ? checker.getExportsOfModule(module) : []).flatMap((exported) => {
    const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    const type = (): ResolvedType => resolve(site, checker.getTypeOfSymbol(symbol), undefined, () => "");
    return symbol.flags & ts.SymbolFlags.Value ? [[exported.name, type] as const] : [];
  });
  return new Map(values);
}

function loadedBy(checker: ts.TypeChecker, file: ts.SourceFile): ts.SourceFile[] {
  return file.statements.flatMap((statement) => {
    const isLoading = ts.isImportDeclaration(statement)
      ? statement.importClause?.phaseModifier !== ts.SyntaxKind.TypeKeyword
      : ts.isExportDeclaration(statement) && !statement.isTypeOnly;
    const specifier = isLoading ? (statement as ts.ExportDeclaration).moduleSpecifier : undefined;
    const module = specifier && checker.getSymbolAtLocation(specifier)?.valueDeclaration;
    return module && ts.isSourceFile(module) && !module.isDeclarationFile ? [module] : [];
  });
}

/** If one of its bases loads the site's file, importing a subclass there would have it extend what is not yet defined. */
function loadsTooEarly(site: Site, subclass: ts.Type, file: ts.SourceFile): boolean {
  const here = site.scope.getSourceFile();
  if (file === here) return false;
  const loaded = new Set([...depthsOf(subclass).keys()].map((base) => base.getSourceFile()));
  loaded.delete(file);
  for (const next of loaded) for (const further of loadedBy(checkerOf(site), next)) loaded.add(further);
  return loaded.has(here);
}

/** The project's named classes that extend this one, by path and then position. */
export function subclassTypes(site: Site, base: ResolvedType): { type: ResolvedType; importable: boolean }[] {
  const declaration = base.isClass ? checkedType(base).symbol.valueDeclaration : undefined;
  const place = (node: ts.Node): string => `${node.getSourceFile().fileName}\0${String(node.pos).padStart(9)}`;
  return (declaration ? subclassesOf(site, declaration) : [])
    .filter(ts.isClassDeclaration)
    .sort((a, b) => (place(a) < place(b) ? -1 : 1))
    .map((node) => {
      const checked = checkerOf(site).getTypeAtLocation(node);
      const type = resolve(site, checked, undefined, () => "");
      return {
        type,
        get importable() {
          return type.text !== "" && !loadsTooEarly(site, checked, node.getSourceFile());
        },
      };
    });
}
