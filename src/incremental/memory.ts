// All that one run hands on to the next: through the cache, or within a process that watches.
import { holdsCode, languageOf } from "../languages/index.js";
import type { DiskMemory } from "../project/disk.js";
import type { Diagnostic } from "../report/diagnostic.js";
import { getOrCompute } from "../support/once.js";
import type { Declaration } from "../syntax/declarations.js";
import { Journal, type Difference, type SavedAnswers } from "./journal.js";

/** What a run leaves of one marked file whose code was current. */
export interface Recorded {
  readonly reads: readonly string[];
  /** A hash of what those were answered. */
  readonly answers: string;
  readonly readsOtherFiles: boolean;
  readonly hasRegions: boolean;
  /** One with a tag's place holds only if no generator uses that tag. */
  readonly warnings: readonly (readonly [Diagnostic, tag?: string])[];
  readonly tagsUsed: readonly string[];
  /** What it needs of the project's helpers file. */
  readonly helpers: readonly Declaration[];
  readonly emits: readonly (readonly [path: string, generator: string])[];
}

type SavedRecord = Omit<Recorded, "reads" | "helpers"> & Record<"reads" | "helpers", readonly number[]>;

/** Many records have the same reads and helpers, so each is saved once. */
export interface SavedMemory {
  readonly facts: readonly (readonly [string, NonNullable<ReturnType<DiskMemory["facts"]["get"]>>])[];
  readonly resolutions: readonly (readonly [string, readonly string[]])[];
  readonly reads: readonly string[];
  readonly helpers: readonly Declaration[];
  readonly records: readonly (readonly [string, SavedRecord])[];
}

const isRewrite = ({ question, before, now }: Difference): boolean =>
  question === "bytes" && before !== "" && now !== "";

/** Any other kind of file may be a setting too. */
export const isEdit = (difference: Difference): boolean =>
  isRewrite(difference) && (holdsCode(difference.subject) || languageOf(difference.subject).kind === "markdown");

/** A file that comes matters only if it was looked for, which is a question of its own. */
function keepsResolutions(difference: Difference): boolean {
  const { question, subject, before, now } = difference;
  if (question === "list") return before.split("/").every((entry) => entry === "" || now.includes(`/${entry}/`));
  return question === "git" || (isRewrite(difference) && !subject.endsWith(".json"));
}

export class Memory implements DiskMemory {
  readonly journal: Journal;
  readonly facts: DiskMemory["facts"];
  readonly resolutions: DiskMemory["resolutions"];
  readonly records = new Map<string, Recorded>();
  /** Whether a generator has run that may read anything, so that the same disk proves nothing. */
  hasRunImpure = false;

  constructor(journal = new Journal(), saved?: SavedMemory) {
    this.journal = journal;
    this.facts = new Map(saved?.facts);
    this.resolutions = new Map(saved?.resolutions);
    for (const [path, record] of saved?.records ?? []) {
      const reads = record.reads.map((at) => saved?.reads[at] as string);
      this.records.set(path, {
        ...record,
        reads,
        helpers: record.helpers.map((at) => saved?.helpers[at] as Declaration),
      });
    }
  }

  readonly digestOf = (path: string): string | undefined => this.journal.digestOf(path);

  /** Forgets what these make void. Facts and records prove themselves, and only go when their files do. */
  takeIn(differences: readonly Difference[]): void {
    for (const { question, subject, now } of differences)
      if (question === "bytes" && now === "") for (const kept of [this.facts, this.records]) kept.delete(subject);
    if (differences.every(keepsResolutions)) return;
    this.resolutions.clear();
    this.journal.keepOnlyContents();
  }

  /** Runs `work`, and notes what it asks of the disk. */
  during<T>(work: () => T): T {
    try {
      return this.journal.keep(work);
    } finally {
      // They may have been worked out from another text than that of their digest.
      for (const path of this.journal.unsteady) this.facts.delete(path);
    }
  }

  save(): { readonly answers: SavedAnswers; readonly memory: SavedMemory } {
    const [reads, helpers] = [new Map<string, number>(), new Map<string, number>()];
    const declarations: Declaration[] = [];
    const records = [...this.records].map(([path, record]): [string, SavedRecord] => [
      path,
      {
        ...record,
        reads: record.reads.map((read) => getOrCompute(reads, read, () => reads.size)),
        helpers: record.helpers.map((helper) =>
          getOrCompute(helpers, helper.text, () => declarations.push(helper) - 1),
        ),
      },
    ]);
    const [facts, resolutions] = [[...this.facts], [...this.resolutions]];
    return {
      answers: this.journal.answers,
      memory: { facts, resolutions, reads: [...reads.keys()], helpers: declarations, records },
    };
  }
}
