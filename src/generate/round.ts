import type { ts } from "#compiler";
import { Answers, type Snapshot } from "../incremental/reads.js";
import type { MarkedFile } from "../plan/job.js";
import type { Disk } from "../project/disk.js";
import { Index, type ProjectFile } from "../project/index/index.js";
import { Programs } from "../project/program.js";
import type { Project } from "../project/tsconfig.js";
import { digestOf } from "../support/digest.js";
import { keptBy } from "../support/once.js";
import type { View } from "./file-view.js";
import type { Query } from "./project/queries.js";
import type { Candidate, Sources } from "./project/sources.js";

/** The marked files that are not regenerated, because their code on disk is still valid. */
export interface KeptFiles {
  readonly members: readonly ProjectFile[];
  /** The files that the kept files emit. */
  readonly emitted: readonly string[];
  readonly viewAt: (path: string) => View | undefined;
}

/** Every marked file as it stands at the start of one round. */
export class Round implements Snapshot {
  readonly views: ReadonlyMap<MarkedFile, View>;
  readonly sources: Sources;
  readonly disk: Disk;
  readonly index: Index;
  readonly programs: Programs;
  readonly answers: Answers = new Answers(this);
  /** The files that some generator emits. */
  readonly emitted: ReadonlySet<string>;
  /** The first round, in which every region to generate is empty. */
  readonly first: Round;
  readonly #kept: KeptFiles;
  readonly #viewOfTree = keptBy((file: ts.SourceFile) => this.viewAt(file.fileName));

  constructor(views: readonly View[], sources: Sources, kept: KeptFiles, previous?: Round) {
    this.views = new Map(views.map((view) => [view.file, view]));
    this.sources = sources;
    this.disk = sources.disk;
    this.#kept = kept;
    this.first = previous?.first ?? this;
    this.index = new Index(this.disk, views, kept.members);
    this.programs = previous?.programs.over(this.index) ?? new Programs(this.index, new Set());
    this.emitted = new Set([...kept.emitted, ...views.filter(isEmitted).map(({ path }) => path)]);
  }

  get isFirst(): boolean {
    return this.first === this;
  }

  next(views: Iterable<View>): Round {
    this.programs.release(0);
    return new Round([...views], this.sources, this.#kept, this);
  }

  /** This round, with the generated function bodies of these files restored. */
  withBodiesOf(files: ReadonlySet<MarkedFile>): Round {
    const views = [...this.views.values()];
    if (!views.some(({ file, withAllBodies }) => withAllBodies && files.has(file))) return this;
    return this.next(views.map((view) => (files.has(view.file) ? (view.withAllBodies?.() ?? view) : view)));
  }

  /** This round, with these files as they are on disk and not with their new code. */
  without(files: readonly MarkedFile[]): Round {
    const left = files.flatMap((file) => this.views.get(file) ?? []);
    const onDisk = left.filter(({ file }) => !file.source.isMissing);
    const kept = {
      ...this.#kept,
      members: [...this.#kept.members, ...onDisk],
      emitted: [...this.#kept.emitted, ...onDisk.filter(isEmitted).map(({ path }) => path)],
    };
    const gone = new Set(left);
    return new Round(
      [...this.views.values()].filter((view) => !gone.has(view)),
      this.sources,
      kept,
      this,
    );
  }

  viewOf(file: MarkedFile): View {
    return this.views.get(file) as View;
  }

  viewAt(path: string): View | undefined {
    return this.#freshViewAt(path) ?? this.#kept.viewAt(path);
  }

  viewHolding(node: ts.Node): View | undefined {
    return this.#viewOfTree(node.getSourceFile());
  }

  /** A file's text in this round, whether or not it is marked. */
  textOf(path: string): string | undefined {
    return this.#freshViewAt(path)?.finalText() ?? this.disk.textOf(path);
  }

  digestOfText(path: string): string | undefined {
    const view = this.#freshViewAt(path);
    return view ? digestOf(view.finalText()) : this.disk.documentAt(path)?.digest();
  }

  projectOf(path: string): Project {
    return this.#freshViewAt(path)?.project ?? this.sources.planner.projects.of(path);
  }

  candidatesFor(query: string): readonly Candidate[] {
    return this.sources.candidatesFor(JSON.parse(query) as Query, this);
  }

  #freshViewAt(path: string): View | undefined {
    return this.index.overlayAt(path) as View | undefined;
  }
}

const isEmitted = ({ file }: View): boolean => file.role === "emitted";
