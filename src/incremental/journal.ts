// What a run asked of the file system, and the asking of it again.
import { childPath, realPath, statOf } from "../source/paths.js";
import { listening, type Question } from "../source/questions.js";
import { listFolder, readBytes } from "../source/read.js";
import { askGit } from "../source/repository.js";
import { digestOf } from "../support/digest.js";
import { getOrCompute } from "../support/once.js";

/** For each kind of question, its subjects with their answers. */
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
    // That is an answer too, and has been noted.
  }
  return answer;
}

export class Journal {
  /** The subjects that have had two answers since they were last asked again. The first one is kept. */
  readonly unsteady = new Set<string>();
  readonly #answers: Record<Question, Map<string, string>>;

  constructor(saved?: SavedAnswers) {
    const answers = QUESTIONS.map((question) => [question, new Map(saved?.[question])]);
    this.#answers = Object.fromEntries(answers) as Record<Question, Map<string, string>>;
  }

  /** False also where another run has left a file that a later one must clear. */
  get isSteady(): boolean {
    return this.unsteady.size === 0 && ![...this.#answers.list.values()].some((entries) => LEFTOVER.test(entries));
  }

  get hasUnsteadyContent(): boolean {
    return [...this.unsteady].some((subject) => this.#answers.bytes.has(subject));
  }

  /** What was looked for and not found. */
  get missing(): string[] {
    return [...this.#answers.kind].flatMap(([path, kind]) => (kind === "" ? path : []));
  }

  keep<T>(work: () => T): T {
    return listening((question, subject, given) => {
      const answer = shortened(question, given);
      if (getOrCompute(this.#answers[question], subject, () => answer) !== answer) this.unsteady.add(subject);
    }, work);
  }

  subjectsOf(question: Question): string[] {
    return [...this.#answers[question].keys()];
  }

  hasContent(path: string): boolean {
    return Boolean(this.#answers.bytes.get(path));
  }

  /** It reads only a file that it has not been asked about. */
  digestOf(path: string): string | undefined {
    return getOrCompute(this.#answers.bytes, path, () => ask("bytes", path)) || undefined;
  }

  hasChanged(subject: string): boolean {
    const isChanged = (question: Question): boolean => this.#answers[question].get(subject) !== ask(question, subject);
    return QUESTIONS.some((question) => this.#answers[question].has(subject) && isChanged(question));
  }

  /** About these subjects, or else about all. It takes the new answers. */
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
    this.unsteady.clear();
    return differences;
  }

  /** For when nothing rests on the other answers any more. The next run asks again what it needs. */
  keepOnlyContents(): void {
    for (const question of QUESTIONS) if (question !== "bytes") this.#answers[question].clear();
    for (const [path, digest] of this.#answers.bytes) if (digest === "") this.#answers.bytes.delete(path);
  }

  /** Less those that follow from a folder's listing, which are most. */
  get answers(): SavedAnswers {
    const { kind, real, list, git, bytes } = this.#answers;
    const listed = new Map<string, { readonly folder: string; readonly name: string }>();
    for (const [folder, entries] of list)
      for (const entry of entries.split("/"))
        if (entry.startsWith("f")) listed.set(childPath(folder, entry.slice(1)), { folder, name: entry.slice(1) });
    const liesInFolder = (file: string, answer: string): boolean => {
      const place = listed.get(file);
      if (!place) return false;
      if (!real.has(place.folder)) this.keep(() => realPath(place.folder));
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
