// How a project names one of its files in an import. Nothing here starts the type checker.
import { ts } from "#compiler";
import path from "node:path";
import { emitterOf } from "../regions/header.js";
import { generatedSpansIn } from "../regions/marker-lines.js";
import { byCodePoint, relativePath, resolvePath } from "../source/paths.js";
import { getOrCompute, keptBy } from "../support/once.js";
import { contains } from "../syntax/edits.js";
import type { Disk } from "./disk.js";
import type { Document } from "./document.js";
import type { Index } from "./index/index.js";
import { linkIn } from "./index/links.js";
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

/** The relative specifiers that a style is read from. What Geci wrote shows no choice of the user's. */
function handWrittenSpecifiers({ path: file, text, tree }: Document): string[] {
  if (emitterOf(file, text()) !== undefined) return [];
  const generated = generatedSpansIn(text());
  return tree()
    .statements.filter(({ end }) => !generated.some((span) => contains(span, end - 1)))
    .flatMap((statement) => linkIn(statement)?.[1] ?? [])
    .filter((specifier) => specifier.startsWith("."));
}

/** Only an import of TypeScript that could have been written another way shows a choice: not one of an asset. */
function endingIn(file: string, { options }: Project, index: Index): Ending | undefined {
  for (const specifier of index.documentAt(file)?.fact("specifiers", handWrittenSpecifiers) ?? []) {
    if (!/\.tsx?$/.test(fileNamed(specifier, file, index.disk) ?? "")) continue;
    if (!/\.tsx?$/.test(specifier)) return /\.jsx?$/.test(specifier) ? "js" : "none";
    if (allowsTsEndings(options)) return "ts";
  }
  return undefined;
}

const usualEndings = keptBy<Index, Map<Project, Ending>>(() => new Map());

function usualEnding(project: Project, index: Index): Ending {
  const { module, moduleResolution } = project.options;
  return getOrCompute(usualEndings(index), project, () => {
    let ending: Ending | undefined;
    for (const file of [...project.files].sort(byCodePoint)) ending ??= endingIn(file, project, index);
    const isBare = module === ts.ModuleKind.CommonJS || moduleResolution === ts.ModuleResolutionKind.Bundler;
    return ending ?? (isBare ? "none" : "js");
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
 * imports of that file, then those of the project, then the module setting.
 */
export function specifierBetween(from: string, to: string, project: Project, index: Index): string {
  const { disk } = index;
  const relative = relativePath(path.dirname(from), to).replace(/^(?!\.\.\/)/, "./");
  const [, stem, declaration, format = "", language, jsx] = /^(.*?)(\.d)?\.([mc]?)([jt])s(x?)$/.exec(relative) ?? [];
  if (stem === undefined) return relative;
  const ending = endingIn(from, project, index) ?? usualEnding(project, index);
  if (ending === "ts" && language === "t" && !declaration) return relative;
  if (ending !== "none" || format || needsEnding(from, project, disk))
    return `${stem}.${format}js${jsx && project.options.jsx === ts.JsxEmit.Preserve ? "x" : ""}`;
  const folder = stem.replace(/(?<!\.)\/index$/, "");
  // A file of the folder's name would win.
  return (fileNamed(folder, from, disk) ?? to) === to ? folder : stem;
}
