// Records a run's file system calls with their answers, and repeats them later to find out what has changed.
import { childPath, realPath, statOf } from "../source/paths.js";
import { listening, type Question } from "../source/questions.js";
import { listFolder, readBytes } from "../source/read.js";
import { askGit } from "../source/repository.js";
import { digestOf } from "../support/digest.js";
import { getOrCompute } from "../support/once.js";

/** For each kind of question, the subjects (mostly paths) with their answers. */
export type SavedAnswers = Record<Question, [subject: string, answer: string][]>;

const ASK: Record<Question, (subject: string) => unknown> = {
  kind: statOf,
  real: realPath,
  list: listFolder,
  git: (subject) => askGit(...(subject.split("\0") as [string, ...string[]])),
  bytes: readBytes,
};

const QUESTIONS = Object.keys(ASK) as Question[];

const LEFTOVER = /\.geci-(?:lock|tmp)\//;

export interface Difference {
  readonly question: Question;
  readonly subject: string;
  readonly before: string;
  readonly now: string;
}

const shortened = (question: Question, answer: string | Buffer): string =>
  typeof answer === "string" && (question !== "git" || answer === "") ? answer : digestOf(answer);

function ask(question: Question, subject: string): string {
  let answer = "";
  try {
    listening(
      (asked, _, given) => void (answer = shortened(asked, given)),
      () => ASK[question](subject),
    );
  } catch {
    // The failure is an answer too, and the listener has already recorded it.
  }
  return answer;
}

export class Journal {
  /** The subjects that gave two different answers since the last `askAgain`. The journal keeps the first answer. */
  readonly changedDuringRun = new Set<string>();
  readonly #answers: Record<Question, Map<string, string>>;

  constructor(saved?: SavedAnswers) {
    const answers = QUESTIONS.map((question) => [question, new Map(saved?.[question])]);
    this.#answers = Object.fromEntries(answers) as Record<Question, Map<string, string>>;
  }

  /** Whether no answer changed during the run, and no lock or temporary file is left for a later run to remove. */
  get isConsistent(): boolean {
    return (
      this.changedDuringRun.size === 0 && ![...this.#answers.list.values()].some((entries) => LEFTOVER.test(entries))
    );
  }

  get hasContentChanged(): boolean {
    return [...this.changedDuringRun].some((subject) => this.#answers.bytes.has(subject));
  }

  /** The paths that were looked for and not found. */
  get missing(): string[] {
    return [...this.#answers.kind].flatMap(([path, kind]) => (kind === "" ? path : []));
  }

  record<T>(work: () => T): T {
    return listening((question, subject, given) => {
      const answer = shortened(question, given);
      if (getOrCompute(this.#answers[question], subject, () => answer) !== answer) this.changedDuringRun.add(subject);
    }, work);
  }

  subjectsOf(question: Question): string[] {
    return [...this.#answers[question].keys()];
  }

  hasContent(path: string): boolean {
    return Boolean(this.#answers.bytes.get(path));
  }

  /** The digest of a file's content. The file is read only if the journal has no digest for it yet. */
  digestOf(path: string): string | undefined {
    return getOrCompute(this.#answers.bytes, path, () => ask("bytes", path)) || undefined;
  }

  hasChanged(subject: string): boolean {
    const isChanged = (question: Question): boolean => this.#answers[question].get(subject) !== ask(question, subject);
    return QUESTIONS.some((question) => this.#answers[question].has(subject) && isChanged(question));
  }

  /**
   * Repeats the questions about these subjects, or about all subjects. Stores the new answers and returns the
   * differences.
   */
  askAgain(subjects?: ReadonlySet<string>): Difference[] {
    const differences: Difference[] = [];
    for (const question of QUESTIONS)
      for (const subject of subjects ?? this.#answers[question].keys()) {
        const before = this.#answers[question].get(subject);
        const now = before === undefined ? "" : ask(question, subject);
        if (before === undefined || now === before) continue;
        differences.push({ question, subject, before, now });
        this.#answers[question].set(subject, now);
      }
    this.changedDuringRun.clear();
    return differences;
  }

  /**
   * Forgets all answers but file contents. Call it once nothing depends on the others: the next run asks again as
   * needed.
   */
  keepOnlyContents(): void {
    for (const question of QUESTIONS) if (question !== "bytes") this.#answers[question].clear();
    for (const [path, digest] of this.#answers.bytes) if (digest === "") this.#answers.bytes.delete(path);
  }

  /** The answers to save. Most follow from a folder's listing, and those are left out. */
  get answers(): SavedAnswers {
    const { kind, real, list, git, bytes } = this.#answers;
    const listed = new Map<string, { readonly folder: string; readonly name: string }>();
    for (const [folder, entries] of list)
      for (const entry of entries.split("/"))
        if (entry.startsWith("f")) listed.set(childPath(folder, entry.slice(1)), { folder, name: entry.slice(1) });
    const liesInFolder = (file: string, answer: string): boolean => {
      const place = listed.get(file);
      if (!place) return false;
      if (!real.has(place.folder)) this.record(() => realPath(place.folder));
      return answer === childPath(real.get(place.folder) ?? "", place.name);
    };
    const plain = new Set([...real].flatMap(([file, answer]) => (liesInFolder(file, answer) ? [file] : [])));
    return {
      kind: [...kind].filter(([file, answer]) => answer !== "f" || !listed.has(file)),
      real: [...real].filter(([file]) => !plain.has(file)),
      list: [...list],
      git: [...git],
      bytes: [...bytes],
    };
  }
}
