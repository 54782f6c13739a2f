import { ts } from "#compiler";
import type { Site } from "./site.js";

type Ending = "none" | "js" | "ts";

function endingIn(file: ts.SourceFile | undefined): Ending | undefined {
  for (const statement of file?.statements ?? []) {
    const isLink = ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement);
    const specifier =
      isLink && statement.moduleSpecifier && ts.isStringLiteral(statement.moduleSpecifier)
        ? statement.moduleSpecifier.text
        : "";
    if (!specifier.startsWith(".")) continue;
    if (/\.[mc]?jsx?$/.test(specifier)) return "js";
    if (/\.[mc]?tsx?$/.test(specifier)) return "ts";
    if (!/\.(?:json|css|scss|less|svg|png|vue|svelte)$/.test(specifier)) return "none";
  }
  return undefined;
}

/** The checker ends a relative specifier in `.js` wherever that is allowed. A project that leaves endings off keeps doing so. */
export function inProjectStyle(site: Site, specifier: string): string {
  const program = site.program();
  let ending = endingIn(site.scope.getSourceFile());
  const { module = ts.ModuleKind.ESNext } = site.compilerOptions;
  const needsEnding = module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
  for (const name of needsEnding ? [] : program.getRootFileNames()) ending ??= endingIn(program.getSourceFile(name));
  return ending === "none" ? specifier.replace(/(?:\/index)?\.jsx?$/, "") : specifier;
}
