import { ts } from "#compiler";
import type { ResolvedType } from "../kit/model.js";
import { resolve } from "./resolved-type.js";
import { checkerOf, type Site } from "./site.js";

/** The type that `Name`, `space.Name` or `typeof value.key` stands for at the site. */
export function typeNamed(site: Site, text: string): ResolvedType | undefined {
  const checker = checkerOf(site);
  const [, query, path = ""] = /^\s*(typeof\s+)?([^<]*)/.exec(text) ?? [];
  const [first = "", ...rest] = path.trim().split(".");
  const followed = (symbol: ts.Symbol | undefined): ts.Symbol | undefined =>
    symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  let symbol = followed(
    checker.resolveName(
      first,
      site.scope,
      query ? ts.SymbolFlags.Value : rest.length > 0 ? ts.SymbolFlags.Namespace : ts.SymbolFlags.Type,
      false,
    ),
  );
  site.dependOnName(first);
  site.dependOn(["declaration", site.scope.getSourceFile().fileName, first, rest[0]]);
  for (const name of rest) {
    symbol &&= followed(
      query ? checker.getTypeOfSymbol(symbol).getProperty(name) : checker.tryGetMemberInModuleExports(name, symbol),
    );
  }
  return (
    symbol &&
    resolve(site, query ? checker.getTypeOfSymbol(symbol) : checker.getDeclaredTypeOfSymbol(symbol), undefined)
  );
}
