// The `import("./a.js").A` in a printed type. It names the module that declares `A`, and the engine makes an import of it.
import { ts } from "#compiler";
import { symbolOfName } from "../compiler/internals.js";
import { isIdentifier } from "../kit/names.js";
import { isRelative } from "../project/specifiers.js";
import { visitAll } from "../syntax/tree.js";
import { checkerOf, type Site } from "./site.js";

/** One that may become an `import type`. */
export interface InlineImport {
  readonly name: string;
  readonly from: string;
  /** The file that a relative `from` means. */
  readonly file?: string | undefined;
}

/** Replaces some code where it is not the start of a longer name. */
export const replaceName = (text: string, code: string, replacement: (isInTypeof: boolean) => string): string =>
  text
    .split(code)
    .reduce(
      (done, next) =>
        done +
        (isIdentifier(`a${next.charAt(0)}`) && next !== "" ? code : replacement(done.endsWith("typeof "))) +
        next,
    );

/** `text` is `root` as printed, with its specifiers in the project's style. */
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

/** A file of this project that exports it under that name. Another package is reached by its own name. */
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

/** Such as `@/db`, which is then the project's own way to name that file. */
function isPathAliasFor(site: Site, specifier: string, file: string): boolean {
  if (isRelative(specifier)) return false;
  const from = site.scope.getSourceFile().fileName;
  site.dependOn(["resolved", specifier, from]);
  return site.index.resolverOf(site.project).resolve(specifier, from).includes(file);
}

export const isGlobal = (site: Site, name: string): boolean =>
  checkerOf(site).resolveName(name, undefined, ts.SymbolFlags.Type | ts.SymbolFlags.Value, false) !== undefined;
