// The exports and subclasses in other modules, as seen from the place that code is generated for.
import { ts } from "#compiler";
import type { ResolvedType } from "../kit/model.js";
import { isLibraryPath } from "../project/library.js";
import { reachableFrom } from "../support/cycles.js";
import { subclassesOf } from "./inheritance.js";
import { depthsOf } from "./lineage.js";
import { checkedType, resolve } from "./resolved-type.js";
import { checkerOf, type Site } from "./site.js";

/** The types of a module's exported values, by name. A type that cannot be written at the site has the text "". */
export function exportedValues(site: Site, file: ts.SourceFile, only?: string): Map<string, () => ResolvedType> {
  const checker = checkerOf(site);
  site.dependOn(["exported", file.fileName, only]);
  const module = checker.getSymbolAtLocation(file);
  const values = (module ? checker.getExportsOfModule(module) : []).flatMap((exported) => {
    if (exported.name !== (only ?? exported.name)) return [];
    const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    const type = (): ResolvedType => resolve(site, checker.getTypeOfSymbol(symbol), undefined, () => "");
    return symbol.flags & ts.SymbolFlags.Value ? [[exported.name, type] as const] : [];
  });
  return new Map(values);
}

/**
 * Whether a base of the subclass imports the site's file. Importing the subclass there would then run its `extends`
 * before the base is defined.
 */
function loadsTooEarly(site: Site, subclass: ts.Type, file: ts.SourceFile): boolean {
  const here = site.scope.getSourceFile();
  if (file === here) return false;
  const bases = [...depthsOf(subclass).keys()].map((base) => base.getSourceFile()).filter((other) => other !== file);
  const paths = [...new Set(bases.map(({ fileName }) => fileName))].filter((path) => !isLibraryPath(path));
  site.dependOn(["loads", paths, here.fileName]);
  return reachableFrom(paths, site.index.importGraphOf(site.project).loadedBy).has(here.fileName);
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
