import childProcess from "node:child_process";

const TIMEOUT_MS = 120_000;
// Windows allows a command line 32,767 characters. The rest is for the program and its flags.
const MAX_ARGUMENTS_LENGTH = 28_000;

export interface Unformatted {
  readonly path: string;
  readonly text: string;
}

/** The formatted text, an error, or null for a file that the formatter is configured to ignore. */
export type Formatted = string | { readonly error: string } | null;

/** Splits items so that each batch's arguments, quoted and spaced, fit one command line. */
export function inBatches<Item>(items: readonly Item[], argumentFor: (item: Item) => string): Item[][] {
  const batches: Item[][] = [];
  let room = 0;
  for (const item of items) {
    const length = argumentFor(item).length + 3;
    if (length > room) {
      batches.push([]);
      room = MAX_ARGUMENTS_LENGTH;
    }
    batches.at(-1)?.push(item);
    room -= length;
  }
  return batches;
}

/** Runs a Node script synchronously and returns its standard output. Throws if the script fails or times out. */
export function runNode(args: readonly string[], cwd: string, input?: string): string {
  const { stdout, stderr, status, signal, error } = childProcess.spawnSync(process.execPath, args, {
    cwd,
    input,
    encoding: "utf8",
    timeout: TIMEOUT_MS,
    killSignal: "SIGKILL",
    maxBuffer: Infinity,
  });
  if (status === 0) return stdout;
  const timedOut = error !== undefined && "code" in error && error.code === "ETIMEDOUT";
  throw new Error(
    timedOut
      ? `No answer in ${TIMEOUT_MS / 1000} seconds.`
      : stderr?.trim() || error?.message || `It ended with ${signal ?? status}.`,
  );
}
