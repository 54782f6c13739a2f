// Most of what ts-geci uses beyond the compiler's public API. Look here first when ts-morph is upgraded.
import { ts } from "#compiler";

/** Methods of the checker that the declaration emitter uses, and that the public typings omit. */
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

/** `createProgram` also honours `useSourceOfProjectReferenceRedirect`, which is declared only for a watcher's host. */
export type CompilerHost = ts.CompilerHost &
  Pick<ts.WatchCompilerHost<ts.BuilderProgram>, "useSourceOfProjectReferenceRedirect">;

/** A file's syntax errors. The public API gives them only through a whole program. */
export const parseErrorsOf = (file: ts.SourceFile): readonly ts.DiagnosticWithLocation[] =>
  (file as unknown as { parseDiagnostics: ts.DiagnosticWithLocation[] }).parseDiagnostics;

/** A node's JSDoc nodes, which `forEachChild` skips. */
export const docCommentsOf = (node: ts.Node): readonly ts.JSDoc[] | undefined => (node as { jsDoc?: ts.JSDoc[] }).jsDoc;

/** The package that a `@jsxImportSource` comment names. */
export function jsxImportSourceOf(file: ts.SourceFile): string | undefined {
  type Pragma = { readonly arguments: { readonly factory: string } };
  const { pragmas } = file as unknown as { pragmas: ReadonlyMap<string, Pragma | Pragma[]> };
  return [pragmas.get("jsximportsource") ?? []].flat().at(-1)?.arguments.factory;
}

/** A quick test that errs towards yes: the parser's table holds every identifier of a file, and some strings too. */
export const mayHaveIdentifier = (file: ts.SourceFile, name: string): boolean =>
  (file as unknown as { identifiers: ReadonlyMap<string, string> }).identifiers.has(name);

/** Whether a type is the checker's placeholder for a type that it could not resolve, which prints as `any`. */
export function isUnresolved(type: ts.Type): boolean {
  const { intrinsicName } = type as { intrinsicName?: string };
  return (type.flags & ts.TypeFlags.Any) !== 0 && (intrinsicName === "error" || intrinsicName === "unresolved");
}

export const isThisType = (type: ts.Type): boolean => (type as { isThisType?: boolean }).isThisType === true;

/** A copy of a signature with another return type. */
export const withReturnType = (signature: ts.Signature, resolvedReturnType: ts.Type): ts.Signature =>
  Object.assign(Object.create(signature) as ts.Signature, { resolvedReturnType });

export const idOf = (type: ts.Type): number => (type as unknown as { id: number }).id;

/** A union's members as written, before the checker flattened the named unions among them. */
export function writtenTypes(union: ts.UnionOrIntersectionType): readonly ts.Type[] {
  const { origin } = union as { origin?: ts.Type };
  return origin?.isUnion() ? origin.types : union.types;
}

/**
 * The type that `name` would mean if written at `at`. It builds a type reference, since only those get default type
 * arguments.
 */
export function typeOfName(checker: ts.TypeChecker, name: string, at: ts.Node): ts.Type {
  const reference = ts.factory.createTypeReferenceNode(name);
  // The checker needs an enclosing statement, and skips nodes that are flagged as synthesized.
  const statement = Object.assign(ts.factory.createEmptyStatement(), { parent: at });
  Object.assign(reference, { parent: statement, flags: ts.NodeFlags.None });
  Object.assign(reference.typeName, { parent: reference });
  return checker.getTypeFromTypeNode(reference);
}

const MAPPED_CHECK_FLAG = 1 << 18;
const READONLY_CHECK_FLAG = 1 << 3;

/**
 * Whether a mapped type such as `Readonly<T>` made a property read-only, which only its symbol records. Undefined if
 * the property's declaration decides.
 */
export function isReadonlyByMapping(symbol: ts.Symbol): boolean | undefined {
  const checkFlags = (symbol as { links?: { checkFlags?: number } }).links?.checkFlags ?? 0;
  return checkFlags & (MAPPED_CHECK_FLAG | READONLY_CHECK_FLAG) ? (checkFlags & READONLY_CHECK_FLAG) !== 0 : undefined;
}

/**
 * The specifiers of a file's imports, re-exports, `import()` calls and import types. Set once a program has the file.
 */
export const importedSpecifiersOf = (file: ts.SourceFile): readonly ts.StringLiteralLike[] =>
  (file as { imports?: ts.StringLiteralLike[] }).imports ?? [];

type Specs = readonly string[] | undefined;

interface Unlisted {
  isAssignmentTarget(node: ts.Node): boolean;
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

/** Whether a version is in a range, as the compiler reads the ranges of `typesVersions`. */
export const isInRange = (version: string, range: string): boolean =>
  (ts as unknown as Unlisted).VersionRange.tryParse(range)?.test(version) ?? false;

/** Whether an expression is assigned, also by destructuring, `++` or a `for` loop. */
export const isAssigned = (node: ts.Node): boolean => (ts as unknown as Unlisted).isAssignmentTarget(node);

/** The compiler's `readDirectory`, over any file system. */
export const matchFiles: Unlisted["matchFiles"] = (...call) => (ts as unknown as Unlisted).matchFiles(...call);

/** Whether the `include` and `exclude` of a parsed tsconfig match a file, which need not exist. */
export function isIncluded(config: ts.JsonSourceFile, folder: string, file: string): boolean {
  const { validatedIncludeSpecs: includes, validatedExcludeSpecs: excludes } =
    (config as { configFileSpecs?: Record<string, Specs> }).configFileSpecs ?? {};
  if (!includes?.length) return false;
  // Simulates a file system that holds only this file.
  const list = (above: string): { files: string[]; directories: string[] } => {
    const prefix = above.replace(/\/?$/, "/");
    const steps = file.startsWith(prefix) ? file.slice(prefix.length).split("/") : [];
    return steps.length === 1 ? { files: steps, directories: [] } : { files: [], directories: steps.slice(0, 1) };
  };
  return matchFiles(folder, undefined, excludes, includes, true, folder, undefined, list, (same) => same).length > 0;
}

/** The symbol behind an identifier in a type node that the checker has synthesized. */
export const symbolOfName = (name: ts.Identifier): ts.Symbol | undefined => (name as { symbol?: ts.Symbol }).symbol;
