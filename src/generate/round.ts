import type { ts } from "#compiler";
import type { MarkedFile } from "../plan/job.js";
import type { Compilations } from "../project/compilations.js";
import { Programs, type Breadth } from "../project/program.js";
import { once } from "../support/once.js";
import type { View } from "./file-view.js";
import type { Sources } from "./project/sources.js";

/** Every marked file as it stands at the start of one round. */
export class Round {
  readonly views: ReadonlyMap<MarkedFile, View>;
  readonly programs: Programs;
  /** The round in which every region is empty. */
  readonly first: Round;
  readonly compilations: Compilations;
  readonly sources: Sources;
  readonly #byRealPath = once(
    () => new Map([...this.views.values()].map((view) => [this.compilations.realPath(view.file.source.path), view])),
  );
  readonly #bySyntax = new WeakMap<ts.SourceFile, View | undefined>();

  constructor(
    views: ReadonlyMap<MarkedFile, View>,
    compilations: Compilations,
    sources: Sources,
    breadth: Breadth,
    first?: Round,
  ) {
    this.sources = sources;
    this.views = views;
    this.first = first ?? this;
    this.compilations = compilations;
    this.programs = new Programs(() => [...views.values()], compilations, breadth);
  }

  /** This round with some files as they are on the disk. */
  without(files: readonly MarkedFile[]): Round {
    const left = new Set(files);
    return this.next(new Map([...this.views].filter(([file]) => !left.has(file))));
  }

  next(views: ReadonlyMap<MarkedFile, View>): Round {
    return new Round(views, this.compilations, this.sources, this.programs.breadth, this.first);
  }

  /** The program of a file's project, with that file in it. */
  programOf({ project, source }: MarkedFile): ts.Program {
    const program = this.programs.of(project);
    program.getSourceFile(source.path);
    return program;
  }

  viewOf(file: MarkedFile): View {
    return this.views.get(file) as View;
  }

  viewAt(path: string): View | undefined {
    return this.#byRealPath().get(this.compilations.realPath(path));
  }

  /** A file's text in this round, whether or not it is marked. */
  textOf(path: string): string | undefined {
    return this.viewAt(path)?.finalText() ?? this.compilations.files.text(path);
  }

  viewHolding(node: ts.Node): View | undefined {
    const syntax = node.getSourceFile();
    if (!this.#bySyntax.has(syntax)) this.#bySyntax.set(syntax, this.viewAt(syntax.fileName));
    return this.#bySyntax.get(syntax);
  }
}
