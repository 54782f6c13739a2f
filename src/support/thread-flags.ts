/**
 * A thread's `execArgv`. It inherits the process's flags best by being given none, since Node refuses V8's own in a
 * list. But with `--input-type` it would not start.
 */
export const threadFlags = (): string[] | undefined =>
  process.execArgv.some((flag) => flag.startsWith("--input-type")) ? [] : undefined;
