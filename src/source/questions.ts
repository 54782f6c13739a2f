// Every file system call of a run is reported to the listener here, so that the cache can repeat the call later.

export type Question = "bytes" | "kind" | "real" | "list" | "git";

/** The answer is "" where there is none, as for a file that is missing. */
export type Listener = (question: Question, subject: string, answer: string | Buffer) => void;

export let listener: Listener | undefined;

/** Runs `work` with this listener. A run is synchronous, so every call made meanwhile comes from `work`. */
export function listening<T>(next: Listener, work: () => T): T {
  const outer = listener;
  listener = next;
  try {
    return work();
  } finally {
    listener = outer;
  }
}
