/**
 * The `execArgv` for a worker thread. With undefined it inherits the process's flags, even V8's, which Node refuses in
 * an explicit list. But a thread that inherits `--input-type` does not start.
 */
export const threadFlags = (): string[] | undefined =>
  process.execArgv.some((flag) => flag.startsWith("--input-type")) ? [] : undefined;
