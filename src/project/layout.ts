// What a lazy program has to know of a project before it parses any of it. It follows edits and rounds file by file.
import { isDeepStrictEqual } from "node:util";
import { ts } from "#compiler";
import { byCodePoint } from "../source/paths.js";
import type { Compilations } from "./compilations.js";
import { LinkReader, type Links } from "./links.js";
import { Tree, type Overlay } from "./trees.js";
import type { Project } from "./tsconfig.js";

/** A project's files as one round sees them. */
export interface Layout {
  /** The same object for as long as no file's links change. */
  readonly links: ReadonlyMap<string, Links>;
  readonly trees: ReadonlyMap<string, Tree>;
  /** What a program must start with. Any other file shows only through an import. */
  readonly roots: readonly string[];
}

export class Layouts {
  readonly #project: Project;
  readonly #shared: Compilations;
  readonly #reader: LinkReader;
  #last: Omit<Layout, "roots"> & { readonly roots?: Layout["roots"] | undefined } = {
    links: new Map(),
    trees: new Map(),
  };
  #overlays: ReadonlyMap<string, Overlay> = new Map();
  readonly #changed: Set<string>;
  #hasLinkedFiles = false;

  constructor(project: Project, shared: Compilations) {
    this.#project = project;
    this.#shared = shared;
    this.#reader = new LinkReader(project, shared);
    this.#changed = new Set([...project.files].sort(byCodePoint));
  }

  get resolutions(): ts.ModuleResolutionCache {
    return this.#reader.resolutions;
  }

  forget(path: string): void {
    this.#changed.add(path);
  }

  /** `overlays` go by real path. Gives nothing where the links do not tell how the files are tied. */
  with(overlays: ReadonlyMap<string, Overlay>): Layout | undefined {
    const before = this.#overlays;
    for (const path of [...before.keys(), ...overlays.keys()])
      if (before.get(path) !== overlays.get(path)) this.#changed.add(path);
    this.#overlays = overlays;

    const trees = new Map(this.#last.trees);
    const relinked: [string, Links][] = [];
    for (const path of this.#changed) {
      if (!this.#project.files.has(path)) continue;
      const overlay = overlays.get(path);
      const tree = this.#treeOf(path, overlay);
      const links = this.#linksOf(path, overlay);
      trees.set(path, tree);
      if (!isDeepStrictEqual(links, this.#last.links.get(path))) relinked.push([path, links]);
    }
    this.#changed.clear();
    const links = relinked.length > 0 ? new Map([...this.#last.links, ...relinked]) : this.#last.links;
    const roots = relinked.length > 0 ? rootsAmong(links) : this.#last.roots;
    this.#last = { links, trees, roots };
    return roots && !this.#hasLinkedFiles ? { links, trees, roots } : undefined;
  }

  #linksOf(path: string, overlay: Overlay | undefined): Links {
    const shared = this.#shared;
    const proved = overlay ? undefined : shared.provedLinks(this.#project, path);
    if (proved) return this.#reader.withImplied(path, proved);
    // Through a link, a file has a second name that others may import.
    this.#hasLinkedFiles ||= shared.realPath(path) !== path;
    return this.#reader.of(path, overlay?.text ?? shared.textOf(path) ?? "", overlay?.tree);
  }

  #treeOf(path: string, overlay: Overlay | undefined): Tree {
    if (!overlay) return this.#shared.treeOf(this.#project, path, this.#reader.formatOf(path));
    const isOwn = overlay.project === this.#project && overlay.path === path;
    return isOwn ? overlay.tree : new Tree(path, (options) => ts.createSourceFile(path, overlay.text, options));
  }
}

/** The files that declare globals, and one importer of each package, which may declare globals too. */
function rootsAmong(links: ReadonlyMap<string, Links>): string[] | undefined {
  const roots: string[] = [];
  const brought = new Set<string>();
  for (const [path, { isAmbient, strays, packages }] of links) {
    if (strays) return undefined;
    // With no root at all, a program would have no library.
    if (!isAmbient && roots.length > 0 && packages.every((key) => brought.has(key))) continue;
    roots.push(path);
    for (const key of packages) brought.add(key);
  }
  return roots;
}
