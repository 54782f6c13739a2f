// The graph of imports among the files that a project compiles.
import { ts } from "#compiler";
import { byCodePoint } from "../../source/paths.js";
import { reachableFrom } from "../../support/cycles.js";
import { addTo, getOrCompute, once } from "../../support/once.js";
import { isDeclarationName } from "../document.js";
import type { Project } from "../tsconfig.js";
import type { Index } from "./index.js";
import { linksOf, type LinkKind, type Links } from "./links.js";

interface Import {
  readonly kind: LinkKind;
  readonly targets: readonly string[];
}

/** The imports that the compiler adds to every module implicitly. */
function impliedBy({ importHelpers, jsx, jsxImportSource }: ts.CompilerOptions): Links["imports"] {
  const isAutomatic = jsx === ts.JsxEmit.ReactJSX || jsx === ts.JsxEmit.ReactJSXDev || jsxImportSource !== undefined;
  const runtime = `${jsxImportSource ?? "react"}/jsx${jsx === ts.JsxEmit.ReactJSXDev ? "-dev" : ""}-runtime`;
  return [...(importHelpers ? ["tslib"] : []), ...(isAutomatic ? [runtime] : [])].map((name) => ["import type", name]);
}

const isInPackage = (path: string): boolean => path.includes("/node_modules/");

export class ImportGraph {
  /** The files that the tsconfig lists, and the marked files that are assigned to the project. */
  readonly ownFiles: () => ReadonlySet<string>;
  /** Every file that a program of the whole project holds, except the standard library. */
  readonly files = once(() => reachableFrom([...this.ownFiles(), ...this.#implicitFiles()], this.importsOf));
  /** The files that the tsconfig lists and everything that they import, except packages. */
  readonly usersFiles = once(() =>
    reachableFrom(this.#project.files, (path) => this.importsOf(path).filter((other) => !isInPackage(other))),
  );
  readonly ambientFiles = once(() =>
    [...this.files()].filter((path) => this.linksAt(path).isAmbient).sort(byCodePoint),
  );
  readonly #project: Project;
  readonly #index: Index;
  readonly #implied: Links["imports"];
  readonly #imports = new Map<string, readonly Import[]>();
  readonly #importers = once(() => {
    const importers = new Map<string, string[]>();
    for (const path of this.files()) for (const target of new Set(this.importsOf(path))) addTo(importers, target, path);
    return importers;
  });

  constructor(project: Project, index: Index) {
    this.#project = project;
    this.#index = index;
    this.#implied = impliedBy(project.options);
    this.ownFiles = once(() => new Set([...project.files, ...index.markedFilesOf(project)].sort(byCodePoint)));
  }

  readonly linksAt = (path: string): Links => linksOf(this.#index.documentAt(path));

  readonly importsOf = (path: string): string[] => this.#importsIn(path).flatMap(({ targets }) => targets);

  readonly importersOf = (path: string): readonly string[] => this.#importers().get(path) ?? [];

  /** The modules that this module's imports load at run time. */
  readonly loadedBy = (path: string): string[] =>
    this.#importsIn(path)
      .flatMap(({ kind, targets }) => (kind === "import" ? targets : []))
      .filter((target) => !isDeclarationName(target));

  /** These files and every file of the user's that depends on them: through imports, or through global declarations. */
  dependentsOf(paths: Iterable<string>): string[] {
    const reached = [...reachableFrom(paths, this.importersOf)];
    const isSeenByAll = reached.some((path) => this.linksAt(path).isAmbient);
    return (isSeenByAll ? [...this.files()] : reached).filter((path) => !isInPackage(path));
  }

  /**
   * The root files for a smaller program that gives the same answers about `wanted` as a program of the whole project.
   * It needs every global declaration, and so every imported file from outside the project, which may declare globals
   * too.
   */
  rootsFor(wanted: Iterable<string>): string[] {
    const own = this.ownFiles();
    const roots = [...wanted].filter((path) => own.has(path));
    // The program will parse these files anyway, so parse them fully now and read their imports from the same trees.
    reachableFrom(roots, (path) => (this.#index.documentAt(path)?.tree(), this.importsOf(path)));
    roots.push(...this.ambientFiles().filter((path) => own.has(path)));
    const brought = new Set(roots.flatMap((path) => this.#outsideLinksOf(path)));
    const leastImportsFirst = (a: string, b: string): number => this.#importsIn(a).length - this.#importsIn(b).length;
    for (const path of [...own].filter((other) => this.#outsideLinksOf(other).length > 0).sort(leastImportsFirst)) {
      const links = this.#outsideLinksOf(path).filter((link) => !brought.has(link));
      if (links.length > 0) roots.push(path);
      for (const link of links) brought.add(link);
    }
    // Imported files are made roots too, because the compiler follows no augmentation, and no import under `noResolve`.
    return [...reachableFrom(roots, this.importsOf)].filter((path) => own.has(path)).sort(byCodePoint);
  }

  /** A key for each import from outside the project. Imports with the same key bring the same files into a program. */
  #outsideLinksOf(path: string): string[] {
    const own = this.ownFiles();
    const outside = this.#importsIn(path).filter(({ targets }) => targets.some((target) => !own.has(target)));
    const format = (): string => path.slice(path.lastIndexOf(".")) + this.#index.disk.packageTypeOf(path);
    return outside.map(({ kind, targets }) => `${kind} ${format()} ${targets.join()}`);
  }

  #implicitFiles(): string[] {
    const bundled = (this.#project.referenced ?? []).filter(({ options }) => options.outFile !== undefined);
    return [...this.#index.resolverOf(this.#project).automaticTypes(), ...bundled.flatMap(({ files }) => [...files])];
  }

  #importsIn(path: string): readonly Import[] {
    return getOrCompute(this.#imports, path, () => {
      const { imports, isAmbient } = this.linksAt(path);
      const resolver = this.#index.resolverOf(this.#project);
      return [...imports, ...(isAmbient || isDeclarationName(path) ? [] : this.#implied)].map(([kind, specifier]) => ({
        kind,
        targets: resolver.resolve(specifier, path, kind),
      }));
    });
  }
}
