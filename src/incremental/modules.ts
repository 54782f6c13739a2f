// Which file can see which. It errs towards more links than the compiler follows.
import { ts } from "#compiler";
import { holdsCode, languageOf } from "../languages/index.js";
import type { MarkedFile } from "../plan/job.js";
import type { Compilations } from "../project/compilations.js";
import { isAmbient } from "../project/dependence.js";
import { diskHost } from "../project/disk-host.js";
import { isLibraryFile } from "../project/library.js";
import type { Links } from "../project/links.js";
import { mayInherit, plainImportsOf } from "../project/scan.js";
import { handWrittenLinks, isRelative } from "../project/specifiers.js";
import type { Project } from "../project/tsconfig.js";
import { isSourceName } from "../source/find.js";
import { resolvePath } from "../source/paths.js";
import { digestOf } from "../support/digest.js";
import { parse } from "../syntax/tree.js";

export interface Module {
  /** A hash of its outline. While that stays, so does all else here. */
  readonly outline: string;
  /** The real paths of what it imports or refers to. */
  readonly links: string[];
  /** What it declares is seen with no import. */
  readonly isGlobal?: true | undefined;
  /** It may have a class that extends or implements something, which a generator may find from the other end. */
  readonly isHeir?: true | undefined;
  /** Its links are not all there is to know: it may bring more into a program, or do so under another name. */
  readonly needsScan?: true | undefined;
}

/** All that a file means to those that do not import it, and all that decides what it imports. */
interface Outline {
  readonly specifiers: readonly string[];
  readonly paths: readonly string[];
  readonly types: readonly string[];
  readonly pragmas: readonly string[] | null;
  /** Other files may take the style of their imports from these. */
  readonly style: readonly string[];
  readonly isGlobal: boolean;
  readonly isHeir: boolean;
}

/** Most modules need no parse for it. */
function outlineOf(name: string, text: string, parsed?: ts.SourceFile): Outline {
  const [pragmas, style] = [text.match(/\/\/\/\s*<.*|@jsx.*/gi), handWrittenLinks(name, text)];
  const imports = isSourceName(name) ? plainImportsOf(text) : undefined;
  if (!imports) return { pragmas, style, ...tiesIn(parsed ?? treeOf(name, text), text) };
  const specifiers = [...new Set(imports)].sort();
  return { pragmas, style, specifiers, paths: [], types: [], isGlobal: false, isHeir: mayInherit(text) };
}

function tiesIn(file: ts.SourceFile, text: string): Omit<Outline, "pragmas" | "style"> {
  const name = file.fileName;
  const specifiers = new Set<string>();
  let isHeir = false;
  const visit = (node: ts.Node): void => {
    const specifier = specifierIn(node);
    if (specifier && ts.isStringLiteralLike(specifier)) specifiers.add(specifier.text);
    if (ts.isClassLike(node) && node.heritageClauses && !file.isDeclarationFile) isHeir = true;
    ts.forEachChild(node, visit);
  };
  visit(file);
  // JavaScript also imports in its comments.
  if (holdsCode(name) && languageOf(name).kind !== "typescript")
    for (const [, specifier = ""] of text.matchAll(/\b(?:from|import)\s*\(?\s*["']([^"'\n]+)/g))
      specifiers.add(specifier);
  return {
    specifiers: [...specifiers].sort(),
    paths: file.referencedFiles.map(({ fileName }) => fileName),
    types: file.typeReferenceDirectives.map(({ fileName }) => fileName),
    isGlobal: holdsCode(name) && isAmbient(file),
    isHeir,
  };
}

function specifierIn(node: ts.Node): ts.Node | undefined {
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return node.moduleSpecifier;
  if (ts.isExternalModuleReference(node)) return node.expression;
  if (ts.isModuleDeclaration(node)) return node.name;
  if (ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument)) return node.argument.literal;
  if (!ts.isCallExpression(node)) return undefined;
  const called = node.expression;
  const loads = called.kind === ts.SyntaxKind.ImportKeyword || (ts.isIdentifier(called) && called.text === "require");
  return loads ? node.arguments[0] : undefined;
}

const treeOf = (file: string, text: string): ts.SourceFile =>
  languageOf(file).kind === "typescript"
    ? ts.createSourceFile(file, text, {
        languageVersion: ts.ScriptTarget.Latest,
        jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
      })
    : parse(file, text);

export const outlineHash = (file: string, text: string): string => digestOf(JSON.stringify(outlineOf(file, text)));

/** Every file of the marked files' projects, and all that these lead to, by real path. */
export function modulesAround(marked: readonly MarkedFile[], disk: Compilations): Map<string, Module> {
  const modules = new Map<string, Module>();
  // The disk may hold their new text by now.
  const texts = new Map(marked.map(({ source }) => [disk.realPath(source.path), source.text]));
  for (const project of new Set(marked.map((file) => file.project))) {
    const program = disk.lastProgramOf(project);
    const resolve = resolverFor(project, disk);
    const files = new Set([
      ...marked.filter((file) => file.project === project).map(({ source }) => source.path),
      ...project.files,
      ...(program?.getSourceFiles().flatMap((file) => (isLibraryFile(file) ? [] : file.fileName)) ?? []),
    ]);
    for (const file of files) {
      const real = disk.realPath(file);
      const parsed = file.includes("/node_modules/") && !texts.has(real) ? program?.getSourceFile(file) : undefined;
      const text = texts.get(real) ?? parsed?.text ?? disk.textOf(file) ?? "";
      const outline = outlineOf(file, text, parsed);
      const links = holdsCode(file) ? resolve(file, outline) : [];
      for (const link of links) files.add(link);
      const isSimple =
        /(?<!\.d(?:\.[^/]*)?)\.[mc]?ts$/.test(file) &&
        !outline.isGlobal &&
        !outline.pragmas &&
        outline.specifiers.every(isRelative) &&
        links.length === outline.specifiers.length &&
        [file, ...links].every((path) => disk.realPath(path) === path);
      modules.set(real, {
        outline: digestOf(JSON.stringify(outline)),
        links: [...new Set([...(modules.get(real)?.links ?? []), ...links.map(disk.realPath)])],
        isGlobal: outline.isGlobal || undefined,
        isHeir: outline.isHeir || undefined,
        needsScan: modules.get(real)?.needsScan ?? (!isSimple || undefined),
      });
    }
  }
  return modules;
}

/** What a scan of a file would find, where the cache can tell. */
export function linksFrom(module: Module | undefined, { files, options }: Project): Links | undefined {
  if (!module || module.needsScan || options.jsxImportSource) return undefined;
  if (!module.links.every((link) => files.has(link))) return undefined;
  return { imports: module.links, packages: [], strays: false, isAmbient: false, mayInherit: module.isHeir === true };
}

function resolverFor({ folder, options }: Project, disk: Compilations): (file: string, outline: Outline) => string[] {
  const host = { ...diskHost, fileExists: disk.hasFile, directoryExists: disk.hasFolder, realpath: disk.realPath };
  const cache = ts.createModuleResolutionCache(folder, (name) => name, options);
  const modes = [ts.ModuleKind.CommonJS, ts.ModuleKind.ESNext] as const;
  const moduleAt = (specifier: string, file: string): (string | undefined)[] =>
    // What an ES module finds by a relative path, CommonJS finds too.
    modes
      .slice(0, isRelative(specifier) ? 1 : 2)
      .map((mode) => ts.resolveModuleName(specifier, file, options, host, cache, undefined, mode))
      .map(({ resolvedModule }) => resolvedModule?.resolvedFileName);
  return (file, { specifiers, paths, types, pragmas }) => {
    const runtimes = [
      options.jsxImportSource,
      ...(pragmas ?? []).map((line) => /^@jsxImportSource\s+([^\s*]+)/i.exec(line)?.[1]),
    ];
    const implied = runtimes.flatMap((name) => (name ? [`${name}/jsx-runtime`, `${name}/jsx-dev-runtime`] : []));
    return [
      ...[...specifiers, ...implied].flatMap((specifier) => moduleAt(specifier, file)),
      ...paths
        .flatMap((name) => ["", ".ts", ".tsx", ".d.ts"].map((ending) => resolvePath(file, "..", name + ending)))
        .filter(disk.hasFile),
      ...types.map(
        (name) =>
          ts.resolveTypeReferenceDirective(name, file, options, host).resolvedTypeReferenceDirective?.resolvedFileName,
      ),
    ].filter((found) => found !== undefined);
  };
}
