// The state that one run passes to the next: through the cache, or in memory in a long-running process.
import { holdsCode, languageOf } from "../languages/index.js";
import type { DiskMemory } from "../project/disk.js";
import type { Diagnostic } from "../report/diagnostic.js";
import { getOrCompute } from "../support/once.js";
import type { Declaration } from "../syntax/declarations.js";
import { Journal, type Difference, type SavedAnswers } from "./journal.js";

/** What a run remembers about a marked file whose code was up to date. */
export interface ResultRecord {
  readonly reads: readonly string[];
  /** A hash of the answers to `reads`. */
  readonly answers: string;
  readonly readsOtherFiles: boolean;
  readonly hasRegions: boolean;
  /** A warning that comes with a tag's position applies only if no generator uses that tag. */
  readonly warnings: readonly (readonly [Diagnostic, tag?: string])[];
  readonly tagsUsed: readonly string[];
  /** The declarations that the file needs from the project's helpers file. */
  readonly helpers: readonly Declaration[];
  readonly emits: readonly (readonly [path: string, generator: string])[];
}

type SavedRecord = Omit<ResultRecord, "reads" | "helpers"> & Record<"reads" | "helpers", readonly number[]>;

/** The memory as stored in the cache. Many records share reads and helpers, so records refer to them by index. */
export interface SavedMemory {
  readonly facts: readonly (readonly [string, NonNullable<ReturnType<DiskMemory["facts"]["get"]>>])[];
  readonly resolutions: readonly (readonly [string, readonly string[]])[];
  readonly reads: readonly string[];
  readonly helpers: readonly Declaration[];
  readonly records: readonly (readonly [string, SavedRecord])[];
}

const isRewrite = ({ question, before, now }: Difference): boolean =>
  question === "bytes" && before !== "" && now !== "";

/** Whether only the content of a code or Markdown file changed. Any other kind of file may hold settings. */
export const isEdit = (difference: Difference): boolean =>
  isRewrite(difference) && (holdsCode(difference.subject) || languageOf(difference.subject).kind === "markdown");

/**
 * Whether module resolutions survive this change. A new file matters only if it was looked for, which is a separate
 * difference.
 */
function keepsResolutions(difference: Difference): boolean {
  const { question, subject, before, now } = difference;
  if (question === "list") return before.split("/").every((entry) => entry === "" || now.includes(`/${entry}/`));
  return question === "git" || (isRewrite(difference) && !subject.endsWith(".json"));
}

export class Memory implements DiskMemory {
  readonly journal: Journal;
  readonly facts: DiskMemory["facts"];
  readonly resolutions: DiskMemory["resolutions"];
  readonly records = new Map<string, ResultRecord>();
  /** Whether an impure generator has run. If so, an unchanged disk does not prove that the output is unchanged. */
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

  /**
   * Forgets what these differences invalidate. Facts and records are validated on use, so they go only when their file
   * does.
   */
  invalidate(differences: readonly Difference[]): void {
    for (const { question, subject, now } of differences)
      if (question === "bytes" && now === "") for (const kept of [this.facts, this.records]) kept.delete(subject);
    if (differences.every(keepsResolutions)) return;
    this.resolutions.clear();
    this.journal.keepOnlyContents();
  }

  /** Runs `work`, and records its file system calls in the journal. */
  during<T>(work: () => T): T {
    try {
      return this.journal.record(work);
    } finally {
      // If a file changed during the run, its facts may come from a different text than their digest says.
      for (const path of this.journal.changedDuringRun) this.facts.delete(path);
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
