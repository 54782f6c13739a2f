import { ts } from "#compiler";
import type { Decorator } from "../kit/model.js";
import { applyEdits, type Edit } from "../syntax/edits.js";
import { importsOf } from "../syntax/imports.js";
import { visitAll } from "../syntax/tree.js";
import { printType } from "./print-type.js";
import { checkerOf, type Site } from "./site.js";
import { asWritten } from "./type-text.js";

/** The arguments of `importValue` that make a value usable at the site. */
type Origin = readonly [name: string, from?: string];

export function decoratorsOf(site: Site, declaration: ts.Node | undefined): Decorator[] {
  const decorators = declaration && ts.canHaveDecorators(declaration) ? ts.getDecorators(declaration) : undefined;
  return (decorators ?? []).map((decorator) => {
    const { expression } = decorator;
    return {
      name: (ts.isCallExpression(expression) ? expression.expression : expression).getText(),
      text: asWritten(decorator),
      copy: (importValue) => copyOf(site, decorator, importValue),
    };
  });
}

function copyOf(site: Site, decorator: ts.Decorator, importValue: (...origin: Origin) => string): string | undefined {
  if (decorator.getSourceFile().fileName === site.scope.getSourceFile().fileName) return asWritten(decorator);
  const origins: [ts.Identifier, Origin][] = [];
  for (const [name, symbol] of outerNames(checkerOf(site), decorator)) {
    const origin = originOf(site, name, symbol);
    if (!origin) return undefined;
    origins.push([name, origin]);
  }
  const offset = decorator.getStart();
  const edits = origins.map(([name, origin]): Edit => {
    const value = importValue(...origin);
    const needsKey = ts.isShorthandPropertyAssignment(name.parent) && value !== name.text;
    return {
      start: name.getStart() - offset,
      end: name.end - offset,
      text: needsKey ? `${name.text}: ${value}` : value,
    };
  });
  return applyEdits(decorator.getText(), edits).replace(/\r\n?/g, "\n");
}

/** The names in a decorator that stand for values declared outside it. */
function outerNames(checker: ts.TypeChecker, decorator: ts.Decorator): Map<ts.Identifier, ts.Symbol> {
  const names = new Map<ts.Identifier, ts.Symbol>();
  visitAll(decorator, (node) => {
    if (!ts.isIdentifier(node) || ts.isPartOfTypeNode(node)) return;
    const used = ts.isShorthandPropertyAssignment(node.parent)
      ? checker.getShorthandAssignmentValueSymbol(node.parent)
      : (node.parent as ts.NamedDeclaration).name !== node && checker.getSymbolAtLocation(node);
    const outer = checker.resolveName(node.text, decorator, ts.SymbolFlags.Value | ts.SymbolFlags.Alias, false);
    if (used && outer && followed(checker, used) === followed(checker, outer)) names.set(node, outer);
  });
  return names;
}

const followed = (checker: ts.TypeChecker, symbol: ts.Symbol): ts.Symbol =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : checker.getExportSymbolOfSymbol(symbol);

function originOf(site: Site, name: ts.Identifier, symbol: ts.Symbol): Origin | undefined {
  const checker = checkerOf(site);
  const value = followed(checker, symbol);
  const isValue = (other: ts.Symbol | undefined): boolean => other !== undefined && followed(checker, other) === value;
  const here = [name.text, ...importsOf(site.scope.getSourceFile()).map(({ local }) => local)].find((local) => {
    site.dependOn(["declaration", site.scope.getSourceFile().fileName, local]);
    return isValue(checker.resolveName(local, site.scope, ts.SymbolFlags.Value, false));
  });
  if (here !== undefined) return [here];

  const file = name.getSourceFile();
  site.dependOn(["outline", file.fileName]);
  site.dependOn(["scope", file.fileName, []]);
  const imported = importsOf(file).find(({ local }) => local === name.text);
  if (imported && !imported.from.startsWith(".")) return [imported.name, imported.from];
  const module = checker.getSymbolAtLocation(imported?.clause.parent.moduleSpecifier ?? file);
  const exported = imported?.name ?? (module && checker.getExportsOfModule(module).find(isValue)?.name);
  if (!module || exported === undefined) return undefined;
  // To get a specifier that is valid here, print the module's type, which is `typeof import("./a.js")`.
  const { text } = printType(site, checker.getTypeOfSymbol(module), { label: `"${name.text}"`, node: name });
  const namespace = importsOf(site.scope.getSourceFile()).find(({ local }) => text === `typeof ${local}`);
  const from = namespace?.from ?? /^typeof import\(["'](.*?)["']/.exec(text)?.[1];
  return from === undefined ? undefined : [exported, from];
}
