// All source files as a query sees them, including those that this run does not cover.
import type { ts } from "#compiler";
import type { Planner } from "../../plan/index.js";
import type { Disk } from "../../project/disk.js";
import type { Document } from "../../project/document.js";
import { emitterOf } from "../../regions/header.js";
import { locate, Problem } from "../../report/diagnostic.js";
import { byCodePoint, relativePath } from "../../source/paths.js";
import { getOrCompute, keptBy } from "../../support/once.js";
import { firstSyntaxFault, parse } from "../../syntax/tree.js";
import type { View } from "../file-view.js";
import type { JobSite } from "../model-site.js";
import type { Round } from "../round.js";
import { candidatesOf, type Query } from "./queries.js";

interface Listing {
  readonly root: string;
  readonly disk: Disk;
  readonly planner: Planner;
  /** Lists the configured sources or, given a folder, all code files under it. */
  readonly list: (folder?: string) => readonly string[];
  /** Whether `list` would include a file that does not exist yet. */
  readonly wouldList: (file: string, folder?: string) => boolean;
}

export interface Candidate {
  readonly file: string;
  /** The generator named in the file's header, if the file was emitted. */
  readonly emitter: string | undefined;
}

export const emitterIn = (document: Document | undefined): string | undefined =>
  document?.fact("emitter", ({ path, text }) => emitterOf(path, text()) ?? null) ?? undefined;

/**
 * Class members add no top-level declaration, so for most marked files the blank tree serves, and no parse is needed.
 */
function treeOf(view: View): ts.SourceFile {
  const addsNothing = [...view.bodies].every(
    ([slot, { start, end }]) => slot.placement === "class" && !/@geci/i.test(view.text.slice(start, end)),
  );
  return addsNothing ? view.file.blank : view.syntax;
}

export class Sources {
  readonly root: string;
  readonly disk: Disk;
  readonly planner: Planner;
  readonly #listing: Listing;
  readonly #byFolder = new Map<string | undefined, readonly string[]>();
  readonly #answers = keptBy<Round, Map<string, Candidate[]>>(() => new Map());

  constructor(listing: Listing) {
    this.#listing = listing;
    ({ root: this.root, disk: this.disk, planner: this.planner } = listing);
  }

  /** Lists the configured sources or, given a folder, all code files under it. */
  list(folder?: string): readonly string[] {
    return getOrCompute(this.#byFolder, folder, () => this.#listing.list(folder));
  }

  /**
   * The files that may match a query. A file emitted by an earlier run counts only if it is emitted in this round too.
   */
  candidatesFor(query: Query, round: Round): Candidate[] {
    return getOrCompute(this.#answers(round), JSON.stringify(query), () => {
      const folder = query.asks === "modules" ? query.folder : undefined;
      const emitted = [...round.emitted].filter((file) => this.#listing.wouldList(file, folder));
      const files = [...new Set([...this.list(folder), ...emitted])].sort(byCodePoint);
      return candidatesOf(query, this.root, files, round.index)
        .map((file) => ({ file, emitter: emitterIn(round.index.documentAt(file)) }))
        .filter(({ file, emitter }) => !this.planner.registry.has(emitter ?? "") || round.emitted.has(file));
    });
  }

  /** Returns the files to search for a query, and records the read. A generator never sees the files that it emits. */
  ask(query: Query, site: JobSite): string[] {
    const { round, job } = site;
    site.dependOn(["query", JSON.stringify(query)]);
    return this.candidatesFor(query, round)
      .filter(({ emitter }) => emitter !== (job.whole ?? job).generator.name)
      .map(({ file }) => file);
  }

  /** Throws a Problem if the file has a syntax error, since the parser may then have missed declarations. */
  syntaxOf(file: string, site: JobSite): ts.SourceFile {
    site.dependOn(["outline", file]);
    const view = site.round.viewAt(file);
    const syntax = view ? treeOf(view) : (this.disk.documentAt(file)?.tree() ?? parse(file, ""));
    const fault = firstSyntaxFault(syntax);
    if (!fault) return syntax;
    throw new Problem({
      code: "syntax-error",
      message: `A generator looks for declarations in this file, and it does not parse: ${fault.message}`,
      remedy: "Mend it, then run again.",
      at: locate(relativePath(this.root, file), syntax.text, fault.offset),
    });
  }
}
