// The index of the user's code: imports, declarations and base classes. It is built from syntax and cached by file
// content.
import { getOrCompute, keptBy, once } from "../../support/once.js";
import type { Disk } from "../disk.js";
import { isDeclarationName, type Document } from "../document.js";
import type { Project } from "../tsconfig.js";
import { DeclarationGraph } from "./declaration-graph.js";
import { Hierarchy } from "./hierarchy.js";
import { ImportGraph } from "./import-graph.js";
import { Resolver } from "./resolver.js";
import { symbolsOf, type Symbols } from "./symbols.js";

/** A marked file and the project that it belongs to. */
export interface ProjectFile {
  readonly path: string;
  readonly project: Project;
}

/** A marked file as one round sees it, which replaces the file on disk. */
export interface Overlay extends ProjectFile {
  readonly document: Document;
}

/** An index of the disk with some overlays. It is immutable, and each part is computed on first use. */
export class Index {
  readonly disk: Disk;
  readonly overlays: readonly Overlay[];
  readonly resolverOf = keptBy((project: Project) => new Resolver(project, this.disk));
  readonly importGraphOf = keptBy((project: Project) => new ImportGraph(project, this));
  readonly declarationGraphOf = keptBy((project: Project) => new DeclarationGraph(project, this));
  readonly hierarchyOf = keptBy((project: Project) => new Hierarchy(project, this));
  readonly #onDisk: readonly ProjectFile[];
  readonly #documents = new Map<string, Document | undefined>();
  readonly #symbols = new Map<string, Symbols | undefined>();
  readonly #byRealPath = once(() => new Map(this.overlays.map((one) => [this.disk.realPath(one.path), one])));

  /** `onDisk` are the marked files that have no overlay. */
  constructor(disk: Disk, overlays: readonly Overlay[] = [], onDisk: readonly ProjectFile[] = []) {
    this.disk = disk;
    this.overlays = overlays;
    this.#onDisk = onDisk;
  }

  with(overlays: readonly Overlay[]): Index {
    return new Index(this.disk, overlays, this.#onDisk);
  }

  overlayAt(path: string): Overlay | undefined {
    if (this.overlays.length === 0) return undefined;
    return this.#byRealPath().get(
      isDeclarationName(path) && path.includes("/node_modules/") ? path : this.disk.realPath(path),
    );
  }

  documentAt(path: string): Document | undefined {
    return getOrCompute(this.#documents, path, () => this.overlayAt(path)?.document ?? this.disk.documentAt(path));
  }

  symbolsAt(path: string): Symbols | undefined {
    return this.#symbols.get(path) ?? getOrCompute(this.#symbols, path, () => symbolsOf(this.documentAt(path)));
  }

  markedFilesOf(project: Project): string[] {
    return [...this.overlays, ...this.#onDisk].filter((member) => member.project === project).map(({ path }) => path);
  }
}
