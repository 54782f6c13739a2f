// What a run asked of the file system, and the asking of it again.
import { childPath, realPath, statOf } from "../source/paths.js";
import { listening, type Question } from "../source/questions.js";
import { listFolder, readBytes } from "../source/read.js";
import { askGit } from "../source/repository.js";
import { digestOf } from "../support/digest.js";

/** For each kind of question, its subjects with their answers. */
export type Answers = Record<Question, [subject: string, answer: string][]>;

const ASK: Record<Question, (subject: string) => unknown> = {
  kind: statOf,
  real: realPath,
  list: listFolder,
  git: (subject) => askGit(...(subject.split("\0") as [string, ...string[]])),
  bytes: readBytes,
};

const QUESTIONS = Object.keys(ASK) as Question[];

const LEFTOVER = /\.geci-(?:lock|tmp)\//;

export class Journal {
  /** False once a question has had two answers, or another run has left a file that a later one must clear. */
  isSteady = true;
  readonly #answers = Object.fromEntries(QUESTIONS.map((question) => [question, new Map()])) as Record<
    Question,
    Map<string, string>
  >;

  keep<T>(work: () => T): T {
    return listening((question, subject, given) => {
      const answer = typeof given === "string" && question !== "git" ? given : digestOf(given);
      const known = this.#answers[question];
      if ((known.get(subject) ?? answer) !== answer || (question === "list" && LEFTOVER.test(answer)))
        this.isSteady = false;
      known.set(subject, answer);
    }, work);
  }

  /** The files whose content differs now. Undefined if anything else does, as when a file has come or gone. */
  askAgain(before: Answers): string[] | undefined {
    return this.keep(() => {
      const edited: string[] = [];
      for (const question of QUESTIONS)
        for (const [subject, answer] of before[question]) {
          try {
            ASK[question](subject);
          } catch {
            // That is an answer too, and has been noted.
          }
          const now = this.#answers[question].get(subject);
          if (now === answer) continue;
          if (question !== "bytes" || !now || !answer) return undefined;
          edited.push(subject);
        }
      return edited;
    });
  }

  /** Less those that follow from a folder's listing, which are most. */
  get answers(): Answers {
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
