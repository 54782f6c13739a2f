// Points each `import("./a.js").A` in a printed type at the module that declares `A`. The engine turns it into an
// import.
import { ts } from "#compiler";
import { symbolOfName } from "../compiler/internals.js";
import { isIdentifier } from "../kit/names.js";
import { isRelative } from "../project/specifiers.js";
import { visitAll } from "../syntax/tree.js";
import { checkerOf, type Site } from "./site.js";

/** An inline import that may become an `import type`. */
export interface InlineImport {
  readonly name: string;
  readonly from: string;
  /** The file that a relative `from` resolves to. */
  readonly file?: string | undefined;
}

/** Replaces each occurrence of `code` that is not the start of a longer name. */
export const replaceName = (text: string, code: string, replacement: (isInTypeof: boolean) => string): string =>
  text
    .split(code)
    .reduce(
      (done, next) =>
        done +
        (isIdentifier(`a${next.charAt(0)}`) && next !== "" ? code : replacement(done.endsWith("typeof "))) +
        next,
    );

/** Rewrites the inline imports in `text`, which is `root` as printed with specifiers in the project's style. */
export function withDeclaringModules(site: Site, root: ts.Node, text: string): string {
  let result = text;
  visitAll(root, (node) => {
    if (
      !ts.isImportTypeNode(node) ||
      !ts.isLiteralTypeNode(node.argument) ||
      !ts.isStringLiteral(node.argument.literal)
    )
      return;
    let first = node.qualifier;
    while (first && ts.isQualifiedName(first)) first = first.left;
    if (!first || node.attributes) return;
    const [name, written] = [first.text, node.argument.literal.text];
    const printed = isRelative(written) ? site.restyle(written).specifier : written;
    const from = declaringModule(site, symbolOfName(first), name, printed) ?? printed;
    const code = `import("${from}").${name}`;
    result = replaceName(result, `import("${printed}").${name}`, () => code);
    if (!node.isTypeOf && name !== "default" && !isGlobal(site, name)) site.offerImport(code, { name, from });
  });
  return result;
}

/** The specifier of the project's file that declares and exports the symbol. Undefined for another package's. */
function declaringModule(site: Site, symbol: ts.Symbol | undefined, name: string, printed: string): string | undefined {
  const checker = checkerOf(site);
  const declared = symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const file = declared?.declarations?.[0]?.getSourceFile();
  const module = file && site.project.files.has(file.fileName) && checker.getSymbolAtLocation(file);
  const exported = module ? checker.tryGetMemberInModuleExports(name, module) : undefined;
  const isOwn =
    exported && (exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported) === declared;
  if (!file || !isOwn || file === site.scope.getSourceFile()) return undefined;
  return isPathAliasFor(site, printed, file.fileName) ? printed : site.specifierTo(file.fileName);
}

/** Whether the specifier is a path alias for the file, such as `@/db`, which is then kept. */
function isPathAliasFor(site: Site, specifier: string, file: string): boolean {
  if (isRelative(specifier)) return false;
  const from = site.scope.getSourceFile().fileName;
  site.dependOn(["resolved", specifier, from]);
  return site.index.resolverOf(site.project).resolve(specifier, from).includes(file);
}

export const isGlobal = (site: Site, name: string): boolean =>
  checkerOf(site).resolveName(name, undefined, ts.SymbolFlags.Type | ts.SymbolFlags.Value, false) !== undefined;
