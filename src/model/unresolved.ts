// Finds and reports types that the checker could not work out in full.
import type { ts } from "#compiler";
import { isUnresolved } from "../compiler/internals.js";
import { placeOf } from "../report/diagnostic.js";
import { ancestors, childPath, statOf } from "../source/paths.js";
import { baseClauseOf } from "../syntax/targets.js";
import { firstSyntaxFault } from "../syntax/tree.js";
import type { Subject } from "./print-type.js";
import type { Site } from "./site.js";

const UNRESOLVED = Symbol("places with unresolved types");

/** Reports a type that does not resolve, once for each node. */
export function reportUnresolved(site: Site, { label, node }: Subject): void {
  const reported = site.kept<ts.Node | undefined, true>(UNRESOLVED);
  if (reported.has(node)) return;
  reported.set(node, true);
  site.reportAbout(node, {
    code: "unresolved-type",
    message: `Cannot work out ${label}: part of it does not resolve.`,
    remedy: ancestors(site.project.folder).some((folder) =>
      [".pnp.cjs", ".pnp.js"].some((name) => statOf(childPath(folder, name))),
    )
      ? "Packages cannot be read under Yarn's Plug'n'Play. Set nodeLinker: node-modules in .yarnrc.yml, and install again."
      : "Check the spelling and the import, install the missing package, or write the type out.",
  });
}

/** Reports syntax errors in these declarations' files, since the parser's recovery may have dropped members. */
export function checkParses(site: Site, declarations: Iterable<ts.Node>): void {
  for (const declaration of declarations) {
    const file = declaration.getSourceFile();
    const fault = file.fileName.includes("/node_modules/") ? undefined : firstSyntaxFault(file);
    if (!fault) continue;
    const place = placeOf(file.fileName, file.text, fault.offset);
    const message = `A type that this needs is declared in a file that does not parse. At ${place}: ${fault.message}`;
    site.report({ code: "syntax-error", message, remedy: "Mend it, then run again." });
  }
}

/** Whether any base of the type does not resolve, so that members may be missing. */
export function hasUnresolvedBase(type: ts.Type): boolean {
  const declared = (type as Partial<ts.TypeReference>).target ?? type;
  if (!declared.isClassOrInterface()) return isUnresolved(type);
  const bases = declared.getBaseTypes() ?? [];
  const written = (declared.symbol.declarations ?? []).flatMap((node) => baseClauseOf(node)?.types ?? []);
  return bases.length < written.length || bases.some(hasUnresolvedBase);
}
