// Every question that a run puts to the file system is told here, so that the cache can ask it again.

export type Question = "bytes" | "kind" | "real" | "list" | "git";

/** The answer is "" where there is none, as for a file that is missing. */
export type Listener = (question: Question, subject: string, answer: string | Buffer) => void;

export let listener: Listener | undefined;

/** A run never waits, so all that is asked meanwhile is asked by `work`. */
export function listening<T>(next: Listener, work: () => T): T {
  const outer = listener;
  listener = next;
  try {
    return work();
  } finally {
    listener = outer;
  }
}
