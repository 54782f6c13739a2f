// All that is used of the compiler beyond its public API. Look here first when ts-morph is upgraded.
import { ts } from "#compiler";

/** The compiler's declaration emitter uses these; its typings leave them out. */
export interface CheckerInternals {
  typeToTypeNode(
    type: ts.Type,
    at: ts.Node,
    flags: number,
    internalFlags: undefined,
    tracker: object,
  ): ts.TypeNode | undefined;
  signatureToSignatureDeclaration(
    ...call: [ts.Signature, kind: ts.SyntaxKind, at: ts.Node, flags: number, internalFlags: undefined, tracker: object]
  ): ts.SignatureDeclaration | undefined;
  isSymbolAccessible(
    symbol: ts.Symbol,
    at: ts.Node,
    meaning: ts.SymbolFlags,
    withAliases: boolean,
  ): { accessibility: number };
}

export const withInternals = (checker: ts.TypeChecker): CheckerInternals => checker as unknown as CheckerInternals;

/** A plain program honours this method of a watcher's host too. */
export type CompilerHost = ts.CompilerHost &
  Pick<ts.WatchCompilerHost<ts.BuilderProgram>, "useSourceOfProjectReferenceRedirect">;

/** The public way to these needs a whole program. */
export const parseErrorsOf = (file: ts.SourceFile): readonly ts.DiagnosticWithLocation[] =>
  (file as unknown as { parseDiagnostics: ts.DiagnosticWithLocation[] }).parseDiagnostics;

/** `forEachChild` passes over these. */
export const docCommentsOf = (node: ts.Node): readonly ts.JSDoc[] | undefined => (node as { jsDoc?: ts.JSDoc[] }).jsDoc;

/** The package that a `@jsxImportSource` comment names. */
export function jsxImportSourceOf(file: ts.SourceFile): string | undefined {
  type Pragma = { readonly arguments: { readonly factory: string } };
  const { pragmas } = file as unknown as { pragmas: ReadonlyMap<string, Pragma | Pragma[]> };
  return [pragmas.get("jsximportsource") ?? []].flat().at(-1)?.arguments.factory;
}

/** The parser keeps every name that it meets, and some strings. */
export const mayHaveIdentifier = (file: ts.SourceFile, name: string): boolean =>
  (file as unknown as { identifiers: ReadonlyMap<string, string> }).identifiers.has(name);

/** The checker's stand-in for what it could not resolve, which prints as `any`. */
export function isUnresolved(type: ts.Type): boolean {
  const { intrinsicName } = type as { intrinsicName?: string };
  return (type.flags & ts.TypeFlags.Any) !== 0 && (intrinsicName === "error" || intrinsicName === "unresolved");
}

export const isThisType = (type: ts.Type): boolean => (type as { isThisType?: boolean }).isThisType === true;

export const idOf = (type: ts.Type): number => (type as unknown as { id: number }).id;

/** The members of a union before the named unions among them were dissolved. */
export function writtenTypes(union: ts.UnionOrIntersectionType): readonly ts.Type[] {
  const { origin } = union as { origin?: ts.Type };
  return origin?.isUnion() ? origin.types : union.types;
}

/** The type that a bare name would mean at a place. The checker fills in defaults for a reference only. */
export function typeOfName(checker: ts.TypeChecker, name: string, at: ts.Node): ts.Type {
  const reference = ts.factory.createTypeReferenceNode(name);
  // The checker looks upward for a statement, and passes over a node that is marked as made up.
  const statement = Object.assign(ts.factory.createEmptyStatement(), { parent: at });
  Object.assign(reference, { parent: statement, flags: ts.NodeFlags.None });
  Object.assign(reference.typeName, { parent: reference });
  return checker.getTypeFromTypeNode(reference);
}

const MAPPED_CHECK_FLAG = 1 << 18;
const READONLY_CHECK_FLAG = 1 << 3;

/** `Readonly<T>` and its like leave their mark on the symbol alone. Undefined where its declaration decides. */
export function isReadonlyByMapping(symbol: ts.Symbol): boolean | undefined {
  const checkFlags = (symbol as { links?: { checkFlags?: number } }).links?.checkFlags ?? 0;
  return checkFlags & (MAPPED_CHECK_FLAG | READONLY_CHECK_FLAG) ? (checkFlags & READONLY_CHECK_FLAG) !== 0 : undefined;
}

/** Every module name in a file: of imports, re-exports, `import()` and import types. A program collects them. */
export const importedSpecifiersOf = (file: ts.SourceFile): readonly ts.StringLiteralLike[] =>
  (file as { imports?: ts.StringLiteralLike[] }).imports ?? [];

type Specs = readonly string[] | undefined;

interface Unlisted {
  VersionRange: { tryParse(range: string): { test(version: string): boolean } | undefined };
  matchFiles(
    ...call: [
      folder: string,
      extensions: Specs,
      excludes: Specs,
      includes: Specs,
      isCaseSensitive: boolean,
      cwd: string,
      depth: number | undefined,
      list: (folder: string) => { files: string[]; directories: string[] },
      realPath: (path: string) => string,
    ]
  ): string[];
}

/** As the compiler reads the ranges of `typesVersions`. */
export const isInRange = (version: string, range: string): boolean =>
  (ts as unknown as Unlisted).VersionRange.tryParse(range)?.test(version) ?? false;

/** The compiler's `readDirectory`, over any file system. */
export const matchFiles: Unlisted["matchFiles"] = (...call) => (ts as unknown as Unlisted).matchFiles(...call);

/** Whether the `include` and `exclude` of a parsed tsconfig would take a file, were it there. */
export function isIncluded(config: ts.JsonSourceFile, folder: string, file: string): boolean {
  const { validatedIncludeSpecs: includes, validatedExcludeSpecs: excludes } =
    (config as { configFileSpecs?: Record<string, Specs> }).configFileSpecs ?? {};
  if (!includes?.length) return false;
  // A file system that holds this file alone.
  const list = (above: string): { files: string[]; directories: string[] } => {
    const prefix = above.replace(/\/?$/, "/");
    const steps = file.startsWith(prefix) ? file.slice(prefix.length).split("/") : [];
    return steps.length === 1 ? { files: steps, directories: [] } : { files: [], directories: steps.slice(0, 1) };
  };
  return matchFiles(folder, undefined, excludes, includes, true, folder, undefined, list, (same) => same).length > 0;
}

/** What a name in a type that the checker has built stands for. */
export const symbolOfName = (name: ts.Identifier): ts.Symbol | undefined => (name as { symbol?: ts.Symbol }).symbol;
