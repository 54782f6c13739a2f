// How a project names one of its files in an import. Nothing here starts the type checker.
import { ts } from "#compiler";
import path from "node:path";
import { emitterOf } from "../regions/header.js";
import { findMarkerLines } from "../regions/marker-lines.js";
import { byCodePoint, relativePath, resolvePath } from "../source/paths.js";
import { applyEdits } from "../syntax/edits.js";
import type { Compilations } from "./compilations.js";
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
export function fileNamed(specifier: string, from: string, disk: Compilations): string | undefined {
  const named = resolvePath(path.dirname(from), specifier);
  const [, stem = named, format = ""] = /^(.*)\.([mc]?)[jt]sx?$/.exec(named) ?? [];
  const endings = format ? [`.${format}ts`, `.d.${format}ts`, `.${format}js`] : CODE_ENDINGS;
  return [stem, `${named}/index`].flatMap((base) => endings.map((ending) => base + ending)).find(disk.hasFile);
}

/** What Geci wrote shows no choice of the user's. */
function handWrittenIn(file: string, text: string): string {
  if (emitterOf(file, text) !== undefined) return "";
  const markers = findMarkerLines(text);
  const bodies = markers.flatMap(({ generator, nextLine }, index) => {
    const next = markers[index + 1];
    return generator !== undefined && next?.opens === false && nextLine <= next.lineStart
      ? [{ start: nextLine, end: next.lineStart, text: "" }]
      : [];
  });
  return applyEdits(text, bodies);
}

/** The relative specifiers that a style is read from. */
export function handWrittenLinks(file: string, text: string): string[] {
  // Not import(), which generated code has too.
  const links = /^[ \t]*(?:import|export)\b(?:[^"'`;()]*?\bfrom)?\s*["'](\.[^"'\n]*)["']/gm;
  return [...handWrittenIn(file, text).matchAll(links)].map(([, specifier = ""]) => specifier);
}

// A registry asks about its own file once for each of its imports.
let lastRead = { file: "", text: "", links: new Array<string>() };

/** Only an import of TypeScript that could have been written another way shows a choice: not one of an asset. */
function endingIn(file: string, { options }: Project, disk: Compilations): Ending | undefined {
  const text = disk.textOf(file) ?? "";
  if (lastRead.file !== file || lastRead.text !== text) lastRead = { file, text, links: handWrittenLinks(file, text) };
  for (const specifier of lastRead.links) {
    if (!/\.tsx?$/.test(fileNamed(specifier, file, disk) ?? "")) continue;
    if (!/\.tsx?$/.test(specifier)) return /\.jsx?$/.test(specifier) ? "js" : "none";
    if (allowsTsEndings(options)) return "ts";
  }
  return undefined;
}

const usualEndings = new WeakMap<Project, Ending>();

function usualEnding(project: Project, disk: Compilations): Ending {
  const { module, moduleResolution } = project.options;
  let ending = usualEndings.get(project);
  for (const file of ending ? [] : [...project.files].sort(byCodePoint)) ending ??= endingIn(file, project, disk);
  ending ??= module === ts.ModuleKind.CommonJS || moduleResolution === ts.ModuleResolutionKind.Bundler ? "none" : "js";
  usualEndings.set(project, ending);
  return ending;
}

function needsEnding(file: string, { options }: Project, disk: Compilations): boolean {
  const host = { fileExists: disk.hasFile, readFile: (name: string) => disk.files.text(name) };
  return (
    isNodeModule(options.module) &&
    ts.getImpliedNodeFormatForFile(file, undefined, host, options) === ts.ModuleKind.ESNext
  );
}

/**
 * The relative specifier by which `from` imports values or types from `to`, which need not exist yet. It follows the
 * imports of that file, then those of the project, then the module setting.
 */
export function specifierBetween(from: string, to: string, project: Project, disk: Compilations): string {
  const relative = relativePath(path.dirname(from), to).replace(/^(?!\.\.\/)/, "./");
  const [, stem, declaration, format = "", language, jsx] = /^(.*?)(\.d)?\.([mc]?)([jt])s(x?)$/.exec(relative) ?? [];
  if (stem === undefined) return relative;
  const ending = endingIn(from, project, disk) ?? usualEnding(project, disk);
  if (ending === "ts" && language === "t" && !declaration) return relative;
  if (ending !== "none" || format || needsEnding(from, project, disk))
    return `${stem}.${format}js${jsx && project.options.jsx === ts.JsxEmit.Preserve ? "x" : ""}`;
  const folder = stem.replace(/(?<!\.)\/index$/, "");
  // A file of the folder's name would win.
  return (fileNamed(folder, from, disk) ?? to) === to ? folder : stem;
}
