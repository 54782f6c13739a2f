import childProcess from "node:child_process";

const TIMEOUT_MS = 120_000;

export interface Unformatted {
  readonly path: string;
  readonly text: string;
}

/** The formatted text; why there is none; or null for a file that the formatter is told to leave. */
export type Formatted = string | { readonly error: string } | null;

/** Runs a Node script to its end and gives its output. Throws if it fails or hangs. */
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
