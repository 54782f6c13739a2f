// Chooses import specifiers in the project's own style. Nothing here starts the type checker.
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

/** Converts a type import's specifier for a value import. Only `import type` may always name a `.ts` file. */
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

/**
 * The relative specifiers that show the user's style. Generated imports and the test that sets up ts-geci do not count.
 */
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

/** Uses inside regions do not count, because a run sees its marked files with the regions empty. */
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

/**
 * The extension style that a file's imports show. Only imports of TypeScript files count, since an asset leaves no
 * choice.
 */
function endingIn(file: string, project: Project, index: Index): Ending | undefined {
  const { options } = project;
  for (const [kind, specifier] of index.documentAt(file)?.fact("specifiers", handWrittenSpecifiers) ?? []) {
    // Node's type stripping and Deno never load a type import, so its extension may be one that would fail for a value.
    if (kind === "import type" && endingByRuntime(project, index.disk) === "ts") continue;
    if (!/\.tsx?$/.test(fileNamed(specifier, file, index.disk) ?? "")) continue;
    if (!/\.tsx?$/.test(specifier)) return /\.jsx?$/.test(specifier) ? "js" : "none";
    if (allowsTsEndings(options)) return "ts";
  }
  return undefined;
}

/** The extension style that works at run time, judging by the project's settings. */
function endingByRuntime({ options, folder, commandLine }: Project, disk: Disk): Ending {
  const { module, moduleResolution, rewriteRelativeImportExtensions, allowImportingTsExtensions } = options;
  const isDeno = (above: string): boolean =>
    ["deno.json", "deno.jsonc"].some((name) => disk.hasFile(childPath(above, name)));
  // Node's type stripping and Deno load exactly the file that is named.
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

/**
 * The extension style of the project's own sources. Files in the same top-level folder count first, since tests may be
 * run differently.
 */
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
 * The relative specifier by which `from` imports `to`, which need not exist yet. Its style follows the imports of
 * `from`, or else those of the project, or else how the project is run.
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
  // Keep `/index` if a file with the folder's name would be resolved instead.
  return (fileNamed(folder, from, disk) ?? to) === to ? folder : stem;
}
