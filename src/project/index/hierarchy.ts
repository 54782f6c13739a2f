// Which classes extend or implement which, as far as syntax can tell. For the uncertain candidates, the checker
// decides.
import { reachableFrom } from "../../support/cycles.js";
import { addTo, getOrCompute, once } from "../../support/once.js";
import { isLibraryPath } from "../library.js";
import type { Project } from "../tsconfig.js";
import { reachableVertices, type DeclarationGraph, type Vertex } from "./declaration-graph.js";
import type { Index } from "./index.js";
import type { Heritage } from "./symbols.js";

/** A top-level declaration that is, or contains, a class with an `extends` or `implements` clause. */
export interface Subclass {
  readonly how: Heritage["how"] | undefined;
  readonly declaration: Vertex;
  /** The declaration, plus its function bodies if the class is nested. */
  readonly code: Vertex;
}

interface Unsure extends Subclass {
  /** Every declaration that the class's base might turn out to be. */
  readonly reach: () => ReadonlySet<Vertex>;
}

export class Hierarchy {
  readonly #graph: DeclarationGraph;
  /** Returns undefined for a declaration of the standard library. */
  readonly #vertexOf: (path: string, name: string) => Vertex | undefined;
  readonly #sure = new Map<Vertex, Subclass[]>();
  /** The classes whose base cannot be told from syntax: mixins, aliases, and bases from packages. */
  readonly #unsure: Unsure[] = [];
  readonly #reaches = new Map<string, ReadonlySet<Vertex>>();
  readonly #global = once(() => reachableVertices([this.#graph.globals()]));

  constructor(project: Project, index: Index) {
    const [imports, graph] = [index.importGraphOf(project), index.declarationGraphOf(project)];
    this.#graph = graph;
    this.#vertexOf = (path, name) =>
      isLibraryPath(path) ? undefined : graph.named(imports.files().has(path) ? path : index.disk.realPath(path), name);
    for (const path of [...imports.files()].filter((other) => imports.linksAt(other).inherits).sort()) {
      const heritage = index.symbolsAt(path)?.heritage;
      if (!heritage) this.#addUnsure({ how: undefined, declaration: graph.module(path), code: graph.module(path) });
      for (const clause of heritage ?? []) this.#add(path, clause);
    }
  }

  /** The classes that certainly extend or implement this top-level class. */
  sureOf(path: string, name: string, how: Heritage["how"]): Subclass[] {
    return this.#sureOf(this.#vertexOf(path, name), how);
  }

  /** The classes that might extend or implement a class in this declaration. */
  unsureOf(path: string, name: string, how: Heritage["how"]): Subclass[] {
    return this.#unsureOf(this.#vertexOf(path, name), how);
  }

  /** Every class that does or might extend a class in this declaration, however indirectly. */
  descendantsOf(path: string, name: string): Subclass[] {
    const childrenOf = (base: Vertex | undefined): Subclass[] => [
      ...this.#sureOf(base, "extended"),
      ...this.#unsureOf(base, "extended"),
    ];
    return [...reachableFrom(childrenOf(this.#vertexOf(path, name)), ({ declaration }) => childrenOf(declaration))];
  }

  #sureOf(base: Vertex | undefined, how: Heritage["how"]): Subclass[] {
    return ((base && this.#sure.get(base)) ?? []).filter((subclass) => subclass.how === how);
  }

  #unsureOf(base: Vertex | undefined, how: Heritage["how"]): Subclass[] {
    const candidates = this.#unsure.filter((subclass) => (subclass.how ?? how) === how);
    if (candidates.length === 0 || !base || this.#global().has(base)) return candidates;
    return candidates.filter(({ reach }) => reach().has(base));
  }

  #add(path: string, { how, owner, isNested, base, mentions }: Heritage): void {
    const graph = this.#graph;
    const declaration = graph.named(path, owner);
    const subclass = { how, declaration, code: isNested ? graph.withBodies(path, owner) : declaration };
    const named = base && onlyMeaningOf(graph.meaningsOf(path, base));
    const kinds = named?.declarations?.map(({ kind }) => kind) ?? [];
    if (named && kinds.includes("class")) addTo(this.#sure, named, subclass);
    else if (kinds.length === 0 || kinds.some((kind) => kind !== "interface"))
      this.#addUnsure(
        subclass,
        mentions?.flatMap((mention) => graph.meaningsOf(path, mention)),
      );
  }

  #addUnsure(subclass: Subclass, roots: readonly Vertex[] = [subclass.code]): void {
    const key = roots.map(({ id }) => id).join("\n");
    this.#unsure.push({ ...subclass, reach: () => getOrCompute(this.#reaches, key, () => reachableVertices(roots)) });
  }
}

/** Follows imports and re-exports to a declaration. Undefined unless there is exactly one. */
function onlyMeaningOf(start: readonly Vertex[]): Vertex | undefined {
  const reached = reachableFrom(start, (vertex) => (vertex.isAlias ? vertex.successors() : []));
  const [only, ...more] = [...reached].filter(({ isAlias }) => !isAlias);
  return more.length === 0 ? only : undefined;
}
