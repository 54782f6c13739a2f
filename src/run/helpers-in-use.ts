// Finds which of the project's helpers are used by any file, including files that the run does not cover.
import path from "node:path";
import { ts } from "#compiler";
import { languageOf } from "../languages/index.js";
import { isHelpersImport, NAMESPACE } from "../plan/helpers.js";
import { linkIn } from "../project/index/links.js";
import { attempt } from "../report/diagnostic.js";
import type { Change } from "../report/result.js";
import { findSources, isSourceName } from "../source/find.js";
import { relativePath } from "../source/paths.js";
import { absentFilesIn } from "../source/repository.js";
import { digestOf } from "../support/digest.js";
import { memberAfter, referencesTo } from "../syntax/bindings.js";
import { importsOf } from "../syntax/imports.js";
import { firstSyntaxFault, parse, visitAll } from "../syntax/tree.js";
import type { Workspace } from "./workspace.js";

/** Stands for a use that may reach any helper, such as `export *` or `import()`. */
export const EVERYTHING = "*";

const ignore = (): undefined => undefined;

/** The names that the sources, and all other TypeScript files under the root, take from the helpers file. */
export function helpersInUse(helpersFile: string, changes: readonly Change[], workspace: Workspace): string[] {
  const { root, files, disk } = workspace;
  if (absentFilesIn(root).some(isSourceName)) return [EVERYTHING];
  const unwritten = new Map(changes.filter(({ written }) => !written).map((change) => [change.path, change.after]));
  const { name } = path.posix.parse(helpersFile);
  const paths = new Set([...findSources(root, [], [], ignore).paths, ...workspace.find(ignore).paths]);
  paths.delete(helpersFile);
  return [...paths].flatMap((file) => {
    // Read anew, since this run or a concurrent one may have written the file.
    const text = unwritten.get(relativePath(root, file)) ?? files.text(file) ?? "";
    // A prefilter, so that other files are not parsed.
    if (!text.includes(name) && !text.includes(NAMESPACE)) return [];
    const find = (): string[] => attempt(ignore, () => usedIn(file, text, name)) ?? [EVERYTHING];
    const saved = disk.documentAt(file);
    return saved?.digest() === digestOf(text) ? saved.fact(`uses of ${name}`, find) : find();
  });
}

/** Specifiers are matched by the file's base name and not resolved, which errs towards keeping a helper. */
function usedIn(filePath: string, text: string, baseName: string): string[] {
  const file = parse(filePath, text);
  const isHelpersFile = (specifier: string): boolean =>
    path.posix.basename(specifier).replace(/\.[mc]?[jt]s$/, "") === baseName;

  // Behind an alias the specifier has another name, but the engine's own import is still known by its namespace.
  const imports = importsOf(file).filter((binding) => isHelpersFile(binding.from) || isHelpersImport(binding));
  const used = imports.flatMap(({ name, local }) =>
    name === "*" ? referencesTo(local, file).map((reference) => memberAfter(reference) ?? EVERYTHING) : [name],
  );
  visitAll(file, (node) => {
    if (ts.isImportDeclaration(node) || !isHelpersFile(linkIn(node)?.[1] ?? "")) return;
    const clause = ts.isExportDeclaration(node) ? node.exportClause : undefined;
    if (clause && ts.isNamedExports(clause))
      used.push(...clause.elements.map((one) => (one.propertyName ?? one.name).text));
    else used.push(EVERYTHING);
  });

  // The tree lacks a component's markup, and may lack the code after a syntax error. There, any word may be a use.
  const isPartial = firstSyntaxFault(file) || (imports.length > 0 && languageOf(filePath).kind === "component");
  return [...new Set([...used, ...(isPartial ? text.split(/[^\p{ID_Continue}$]+/u) : [])])];
}
