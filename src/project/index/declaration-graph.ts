// The graph of which declaration mentions which, through imports and re-exports. Apart from globals, a type can depend
// on nothing else.
import { forEachComponent, reachableFrom } from "../../support/cycles.js";
import { digestOf } from "../../support/digest.js";
import { getOrCompute, once } from "../../support/once.js";
import type { Project } from "../tsconfig.js";
import type { Index } from "./index.js";
import { DEFAULT, EXPORT_EQUALS, GLOBAL } from "./statements.js";
import {
  bodiesOf,
  declarationsNamed,
  type HashedCode,
  type IndexedDeclaration,
  type Mention,
  type Symbols,
} from "./symbols.js";

/** A declaration, a body, an import, an export or a whole file. */
export interface Vertex {
  readonly id: string;
  readonly path: string;
  /** A hash of the vertex's own text. */
  readonly hash: string;
  readonly successors: () => readonly Vertex[];
  /** Whether the vertex is an import or export that only forwards to its successors. */
  readonly isAlias?: boolean | undefined;
  readonly declarations?: readonly IndexedDeclaration[] | undefined;
  /** A hash of the vertex and everything reachable from it. `digestOfReachable` sets it. */
  digest?: string | undefined;
}

const successorsOf = (vertex: Vertex): readonly Vertex[] => vertex.successors();

export const reachableVertices = (roots: Iterable<Vertex>): Set<Vertex> => reachableFrom(roots, successorsOf);

/**
 * Hashes everything reachable from a vertex. The members of a cycle share one digest, so each vertex is hashed once.
 */
export function digestOfReachable(root: Vertex): string {
  const describe = ({ id, hash, successors }: Vertex): string =>
    [id, hash, ...successors().map((next) => next.id + (next.digest ?? ""))].join("\0");
  forEachComponent(
    root,
    successorsOf,
    ({ digest }) => digest !== undefined,
    (members) => {
      const digest = digestOf(members.map(describe).sort().join("\n"));
      for (const member of members) member.digest = digest;
    },
  );
  return root.digest as string;
}

export class DeclarationGraph {
  readonly #project: Project;
  readonly #index: Index;
  /** The vertices by file, and then by label. */
  readonly #vertices = new Map<string, Map<string, Vertex>>();
  readonly #barrelHashes = new Map<string, string>();
  readonly #reExported = new Map<string, readonly string[]>();

  constructor(project: Project, index: Index) {
    this.#project = project;
    this.#index = index;
  }

  /** Everything that is visible without an import. */
  globals(): Vertex {
    const ambient = (): string[] => this.#index.importGraphOf(this.#project).ambientFiles();
    return this.#vertex("the globals", "", () => ({
      hash: "",
      successors: () => ambient().map((path) => this.named(path, GLOBAL)),
    }));
  }

  /** What a top-level name means in a file. If the name is an imported module, `member` narrows it to one export. */
  named(path: string, name: string, member?: string): Vertex {
    const known = member === undefined ? this.#vertices.get(path)?.get(name) : undefined;
    if (known) return known;
    const symbols = this.#index.symbolsAt(path);
    if (!symbols) return this.module(path);
    const declarations = declarationsNamed(symbols, name);
    const isAlias = declarations.length > 0 && declarations.every(({ kind }) => kind === "alias");
    return this.#vertex(isAlias && member !== undefined ? `${name}.${member}` : name, path, () => ({
      ...this.#joined(path, declarations, isAlias ? member : undefined),
      isAlias,
      declarations,
    }));
  }

  /** A declaration together with the function bodies named `bodyName`, or with all of its bodies. */
  withBodies(path: string, name: string, bodyName?: string): Vertex {
    const declaration = this.named(path, name);
    return this.#vertex(`bodies ${name} ${bodyName}`, path, () => {
      const document = this.#index.documentAt(path);
      const all = declaration.declarations && document ? bodiesOf(document).filter(({ owner }) => owner === name) : [];
      const { hash, successors } = this.#joined(
        path,
        all.filter((body) => body.name === (bodyName ?? body.name)),
      );
      return { hash, successors: () => [declaration, ...successors()] };
    });
  }

  exported(path: string, name: string, member?: string): Vertex {
    const symbols = this.#index.symbolsAt(path);
    if (!symbols) return this.module(path);
    return this.#vertex(`export ${name} ${member}`, path, () => {
      const own = symbols.exports.filter((entry) => entry.name === name);
      if (own.length > 0) {
        const successors = (): Vertex[] => own.flatMap(({ of }) => this.meaningsOf(path, of, member));
        return { hash: this.#hashOfExports(path, own), isAlias: true, successors };
      }
      // The compiler may synthesize such an export from the module as a whole.
      if (name === DEFAULT || symbols.exports.some((entry) => entry.name === EXPORT_EQUALS))
        return { hash: "", successors: () => [this.module(path)] };
      const modules = this.#reExportedBy(path);
      const offers = (other: string): boolean =>
        this.#index.symbolsAt(other)?.exports.some((one) => one.name === name) ?? true;
      const hashOfBarrel = (barrel: string): string => {
        const stars = this.#index.symbolsAt(barrel)?.exports.filter(isStar) ?? [];
        // An `export *` that resolves to no file may name an ambient module, so hash its text. The others count through
        // their targets.
        const unresolved = stars.filter(({ of }) => this.#resolve(of.from ?? "", barrel).length === 0);
        return stars.length > 0 ? this.#hashOfExports(barrel, unresolved) : "";
      };
      return {
        hash: getOrCompute(this.#barrelHashes, path, () => modules.map(hashOfBarrel).join("")),
        isAlias: true,
        successors: () => modules.filter(offers).map((other) => this.exported(other, name, member)),
      };
    });
  }

  module(path: string): Vertex {
    return this.#vertex("the module", path, () => {
      const symbols = this.#index.symbolsAt(path);
      if (symbols) {
        const hash = this.#hashOfExports(path, symbols.exports);
        return { hash, successors: () => symbols.exports.flatMap(({ of }) => this.meaningsOf(path, of)) };
      }
      const imported = (): string[] => this.#index.importGraphOf(this.#project).importsOf(path);
      const hash = this.#index.documentAt(path)?.digest() ?? "";
      return { hash, successors: () => imported().map((other) => this.module(other)) };
    });
  }

  /**
   * The vertices that a mention refers to. If the mention is an alias, `outerMember` is the member accessed through it.
   */
  meaningsOf(path: string, { name, from, member }: Mention, outerMember?: string): Vertex[] {
    const wanted = member ?? outerMember;
    if (from === undefined) return [this.named(path, name, wanted)];
    return this.#resolve(from, path).map((target) => {
      if (name !== "*") return this.exported(target, name, wanted);
      return wanted === undefined ? this.module(target) : this.exported(target, wanted);
    });
  }

  #hashOfExports(path: string, exports: Symbols["exports"]): string {
    return JSON.stringify([this.#index.disk.packageTypeOf(path), this.#index.symbolsAt(path)?.typeExports, exports]);
  }

  #joined(path: string, parts: readonly HashedCode[], member?: string): Pick<Vertex, "hash" | "successors"> {
    const { disk } = this.#index;
    return {
      hash: [disk.isSource(path), disk.packageTypeOf(path), ...parts.map(({ hash }) => hash)].join(),
      successors: () => parts.flatMap(({ mentions }) => mentions.flatMap((one) => this.meaningsOf(path, one, member))),
    };
  }

  /** A module, and every module that it re-exports with `export *`, however indirectly. */
  #reExportedBy(barrel: string): readonly string[] {
    const starsIn = (path: string): string[] =>
      (this.#index.symbolsAt(path)?.exports ?? [])
        .filter(isStar)
        .flatMap(({ of }) => this.#resolve(of.from ?? "", path));
    return getOrCompute(this.#reExported, barrel, () => [...reachableFrom([barrel], starsIn)]);
  }

  #resolve(specifier: string, from: string): readonly string[] {
    return this.#index.resolverOf(this.#project).resolve(specifier, from);
  }

  #vertex(label: string, path: string, describe: () => Omit<Vertex, "id" | "path">): Vertex {
    const inFile = this.#vertices.get(path) ?? getOrCompute(this.#vertices, path, () => new Map<string, Vertex>());
    const known = inFile.get(label);
    if (known) return known;
    const { hash, successors, isAlias, declarations } = describe();
    const vertex = {
      id: `${label} ${path}`,
      path,
      hash,
      successors: once(successors),
      isAlias,
      declarations,
      digest: undefined,
    };
    inFile.set(label, vertex);
    return vertex;
  }
}

const isStar = ({ name }: Symbols["exports"][number]): boolean => name === "*";
