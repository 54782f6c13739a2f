// How a project names one of its files in an import. Nothing here starts the type checker.
import { ts } from "#compiler";
import path from "node:path";
import { emitterOf } from "../regions/header.js";
import { generatedSpansIn } from "../regions/marker-lines.js";
import { Git } from "../source/gitignore.js";
import { ancestors, byCodePoint, childPath, isWithin, relativePath, resolvePath } from "../source/paths.js";
import { getOrCompute, keptBy } from "../support/once.js";
import { contains, type Span } from "../syntax/edits.js";
import { importsOf } from "../syntax/imports.js";
import { visitAll } from "../syntax/tree.js";
import type { Disk } from "./disk.js";
import type { Document } from "./document.js";
import type { Index } from "./index/index.js";
import { linkIn, type LinkKind } from "./index/links.js";
import type { Project } from "./tsconfig.js";
import { isNodeModule } from "./typescript.js";

type Ending = "none" | "js" | "ts";

const CODE_ENDINGS = [".ts", ".tsx", ".d.ts", ".js", ".jsx"];

export const isRelative = (specifier: string): boolean => /^\.\.?(?:\/|$)/.test(specifier);

const allowsTsEndings = (options: ts.CompilerOptions): boolean =>
  options.allowImportingTsExtensions === true || options.rewriteRelativeImportExtensions === true;

/** `import type` may name a `.ts` file anywhere. This is the specifier under which values come from the same module. */
export function forValues(specifier: string, options: ts.CompilerOptions): string {
  const declaration = /\.d\.([mc]?)ts$/;
  if (declaration.test(specifier)) return specifier.replace(declaration, ".$1js");
  return allowsTsEndings(options) ? specifier : specifier.replace(/\.([mc]?)tsx?$/, ".$1js");
}

/** The file that a relative specifier means, in whichever style it is written. */
export function fileNamed(specifier: string, from: string, disk: Disk): string | undefined {
  const named = resolvePath(path.dirname(from), specifier);
  const [, stem = named, format = ""] = /^(.*)\.([mc]?)[jt]sx?$/.exec(named) ?? [];
  const endings = format ? [`.${format}ts`, `.d.${format}ts`, `.${format}js`] : CODE_ENDINGS;
  return [stem, `${named}/index`].flatMap((base) => endings.map((ending) => base + ending)).find(disk.hasFile);
}

/** The relative specifiers that a style is read from. What Geci wrote, and the files that set it up, show no choice of the user's. */
function handWrittenSpecifiers({ path: file, text, tree }: Document): (readonly [LinkKind, string])[] {
  if (emitterOf(file, text()) !== undefined) return [];
  const generated = generatedSpansIn(text());
  const own = tree().statements.filter(({ end }) => !generated.some((span) => contains(span, end - 1)));
  const links = own.flatMap((statement) => {
    const link = linkIn(statement);
    return link ? [{ statement, link }] : [];
  });
  if (links.some(({ link }) => link[1] === "ts-geci/vitest")) return [];
  const unused = generated.length > 0 ? importsUnusedByHand(tree(), generated) : undefined;
  return links.flatMap(({ statement, link }) => (link[1].startsWith(".") && !unused?.has(statement) ? [link] : []));
}

/** What the regions hold does not count: a run sees its marked files with them emptied. */
function importsUnusedByHand(tree: ts.SourceFile, generated: readonly Span[]): Set<ts.Node> {
  const used = new Set<string>();
  for (const statement of tree.statements.filter((one) => !ts.isImportDeclaration(one)))
    visitAll(statement, (node) => {
      if (ts.isIdentifier(node) && !generated.some((span) => contains(span, node.end - 1))) used.add(node.text);
    });
  const imports = importsOf(tree);
  const kept = new Set(imports.filter(({ local }) => used.has(local)).map(({ clause }) => clause));
  return new Set(imports.filter(({ clause }) => !kept.has(clause)).map(({ clause }) => clause.parent));
}

/** Only an import of TypeScript that could have been written another way shows a choice: not one of an asset. */
function endingIn(file: string, project: Project, index: Index): Ending | undefined {
  const { options } = project;
  for (const [kind, specifier] of index.documentAt(file)?.fact("specifiers", handWrittenSpecifiers) ?? []) {
    // Node's type stripping and Deno never load it, so it may have an ending that they would not find.
    if (kind === "import type" && endingByRuntime(project, index.disk) === "ts") continue;
    if (!/\.tsx?$/.test(fileNamed(specifier, file, index.disk) ?? "")) continue;
    if (!/\.tsx?$/.test(specifier)) return /\.jsx?$/.test(specifier) ? "js" : "none";
    if (allowsTsEndings(options)) return "ts";
  }
  return undefined;
}

/** The ending that loads however the project is run. */
function endingByRuntime({ options, folder, commandLine }: Project, disk: Disk): Ending {
  const { module, moduleResolution, rewriteRelativeImportExtensions, allowImportingTsExtensions } = options;
  const isDeno = (above: string): boolean =>
    ["deno.json", "deno.jsonc"].some((name) => disk.hasFile(childPath(above, name)));
  // Node's type stripping and Deno look for the very file that is named.
  const runsSources = allowImportingTsExtensions && (isNodeModule(module) || ancestors(folder).some(isDeno));
  if (runsSources || rewriteRelativeImportExtensions) return "ts";
  const isBundled =
    moduleResolution === ts.ModuleResolutionKind.Bundler ||
    (module === ts.ModuleKind.Preserve && commandLine !== undefined);
  return isBundled || module === ts.ModuleKind.CommonJS ? "none" : "js";
}

const usualEndings = keptBy<Index, (project: Project) => Map<string, Ending>>(() =>
  keptBy(() => new Map<string, Ending>()),
);

/** An ending that the project's own sources use loads there. Tests may be run in another way, so the same top folder counts first. */
function usualEnding(from: string, project: Project, index: Index): Ending {
  const [top = ""] = relativePath(project.folder, path.posix.dirname(from)).split("/");
  return getOrCompute(usualEndings(index)(project), top, () => {
    const git = new Git(project.folder);
    const isNear = (file: string): boolean => isWithin(resolvePath(project.folder, top), file);
    const files = [...project.files].sort((a, b) => Number(isNear(b)) - Number(isNear(a)) || byCodePoint(a, b));
    for (const file of files) {
      const ending = endingIn(file, project, index);
      if (ending && git.lists(file)) return ending;
    }
    return endingByRuntime(project, index.disk);
  });
}

function needsEnding(file: string, { options }: Project, disk: Disk): boolean {
  const host = { fileExists: disk.hasFile, readFile: disk.textOf };
  return (
    isNodeModule(options.module) &&
    ts.getImpliedNodeFormatForFile(file, undefined, host, options) === ts.ModuleKind.ESNext
  );
}

/**
 * The relative specifier by which `from` imports values or types from `to`, which need not exist yet. It follows the
 * imports of that file, then those of the project, then how the project is run.
 */
export function specifierBetween(from: string, to: string, project: Project, index: Index): string {
  const { disk } = index;
  const relative = relativePath(path.dirname(from), to).replace(/^(?!\.\.\/)/, "./");
  const [, stem, declaration, format = "", language, jsx] = /^(.*?)(\.d)?\.([mc]?)([jt])s(x?)$/.exec(relative) ?? [];
  if (stem === undefined) return relative;
  const ending = endingIn(from, project, index) ?? usualEnding(from, project, index);
  if (ending === "ts" && language === "t" && !declaration) return relative;
  if (ending !== "none" || format || needsEnding(from, project, disk))
    return `${stem}.${format}js${jsx && project.options.jsx === ts.JsxEmit.Preserve ? "x" : ""}`;
  const folder = stem.replace(/(?<!\.)\/index$/, "");
  // A file of the folder's name would win.
  return (fileNamed(folder, from, disk) ?? to) === to ? folder : stem;
}
