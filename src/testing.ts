import { ts } from "#compiler";
import { createRequire } from "node:module";
import { compileFunction } from "node:vm";
import type { Generator } from "./kit/generator.js";
import { Disk } from "./project/disk.js";
import { Index } from "./project/index/index.js";
import { Programs } from "./project/program.js";
import type { Project } from "./project/tsconfig.js";
import { locate, type Diagnostic } from "./report/diagnostic.js";
import { run } from "./run/run.js";
import { Workspace } from "./run/workspace.js";
import { Files } from "./source/files.js";
import { canHoldRegions } from "./source/find.js";
import { relativePath, resolvePath } from "./source/paths.js";
import { compilerMessage } from "./syntax/tree.js";

/** What `tryGenerator` found. */
export interface Trial {
  /** The first file's text afterwards. */
  readonly output: string;
  /** Every file's text afterwards, by name, including emitted files. */
  readonly files: Readonly<Record<string, string>>;
  /** Geci's errors and warnings. A file with an error keeps its text. */
  readonly diagnostics: readonly Diagnostic[];
  /** The compiler's errors in the files afterwards, each as `a.ts:3:5 TS2322 message`. */
  readonly compilerErrors: readonly string[];
  /** Runs a file and returns its exports. The default is the first file. */
  load<Exports = Record<string, unknown>>(name?: string): Exports;
}

/** How `tryGenerator` compiles. */
export interface TrialOptions {
  /** Options as in a tsconfig. They override strict defaults. */
  readonly compilerOptions?: Readonly<Record<string, unknown>> | undefined;
  /** The data to use in place of calling a generator's `load`. */
  readonly loaded?: unknown;
}

const COMPILER_OPTIONS = {
  target: "esnext",
  module: "preserve",
  moduleDetection: "force",
  jsx: "preserve",
  types: [],
  skipLibCheck: true,
  strict: true,
  exactOptionalPropertyTypes: true,
  noUncheckedIndexedAccess: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  noImplicitOverride: true,
  noImplicitReturns: true,
  noPropertyAccessFromIndexSignature: true,
  verbatimModuleSyntax: true,
};

/**
 * Runs generators on files in memory, and compiles the result. A single string is taken as the file `a.ts`. Nothing is
 * written, and the files may import the packages of the working directory.
 */
export function tryGenerator(
  generators: Generator | readonly Generator[],
  sources: string | Readonly<Record<string, string>>,
  { compilerOptions, loaded }: TrialOptions = {},
): Trial {
  const root = resolvePath("geci-in-memory");
  const given = Object.entries(typeof sources === "string" ? { "a.ts": sources } : sources);
  const texts = new Map(given.map(([name, text]) => [resolvePath(root, name), text]));
  const { options, errors } = ts.convertCompilerOptionsFromJson({ ...COMPILER_OPTIONS, ...compilerOptions }, root);
  if (errors[0]) throw new TypeError(compilerMessage(errors[0]));
  const paths = [...texts.keys()];
  const project: Project = {
    folder: root,
    options: { allowJs: true, ...options, allowNonTsExtensions: true },
    files: new Set(paths.filter((path) => /\.[mc]?tsx?$/.test(path))),
    references: [],
    dependents: [],
  };
  const files = (): Files => new Files(new Map([[`${root}/package.json`, '{ "type": "module" }'], ...texts]));

  const withData = (one: Generator): Generator => (loaded === undefined ? one : { ...one, loaded: { data: loaded } });
  const config = { root, generators: [generators].flat().map(withData), format: false } as const;
  const { changes, diagnostics } = run(new Workspace(config, { files: files(), projects: { of: () => project } }), {
    write: false,
    among: paths.filter(canHoldRegions),
    needsRegions: true,
  });
  for (const { path, after } of changes) texts.set(resolvePath(root, path), after);

  const compiled = { ...project, files: new Set([...texts.keys()].filter((path) => /\.[mc]?tsx?$/.test(path))) };
  const program = new Programs(new Index(new Disk(files())), compiled.files).of(compiled);
  const compilerErrors = [...compiled.files].flatMap((path) => {
    const file = program.getSourceFile(path);
    return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map((error) => {
      const { path: name, line, column } = locate(relativePath(root, path), file?.text ?? "", error.start ?? 0);
      return `${name}:${line}:${column} TS${error.code} ${compilerMessage(error)}`;
    });
  });
  const emitted = changes.map(({ path }) => path).filter((name) => !paths.includes(resolvePath(root, name)));
  const after = [...given.map(([name]) => name), ...emitted].map((name): [string, string] => [
    name,
    texts.get(resolvePath(root, name)) ?? "",
  ]);
  const modules = new Map<string, { exports: object }>();
  const load = <Exports>(name = given[0]?.[0] ?? ""): Exports =>
    runModule(resolvePath(root, name), texts, modules) as Exports;
  return { output: after[0]?.[1] ?? "", files: Object.fromEntries(after), diagnostics, compilerErrors, load };
}

/** Runs a file as CommonJS, so that nothing has to be written. Packages are resolved from the working directory. */
function runModule(
  file: string,
  texts: ReadonlyMap<string, string>,
  modules: Map<string, { exports: object }>,
): object {
  const [known, text] = [modules.get(file), texts.get(file)];
  if (known) return known.exports;
  if (text === undefined) throw new TypeError(`There is no file ${file}.`);
  const module = { exports: {} };
  modules.set(file, module);
  const required = (specifier: string): unknown => {
    const stem = resolvePath(file, "..", specifier).replace(/\.[mc]?[jt]sx?$/, "");
    const own = [".ts", ".tsx", ".mts", ".js", "/index.ts"]
      .map((ending) => stem + ending)
      .find((one) => texts.has(one));
    return own !== undefined && specifier.startsWith(".")
      ? runModule(own, texts, modules)
      : createRequire(file)(specifier);
  };
  const code = ts.transpile(
    text,
    { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 },
    file.replace(/\.mts$/, ".ts"),
  );
  Reflect.apply(compileFunction(code, ["module", "exports", "require"], { filename: file }), undefined, [
    module,
    module.exports,
    required,
  ]);
  return module.exports;
}
