// The built command line, run in this process, where the compiler is already loaded and warm.
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { format } from "node:util";
import { vi } from "vitest";
import { MAIN } from "./cli.js";

const require = createRequire(import.meta.url);
const nativeImport = require("./native-import.cjs");

/**
 * Gives what `cli` gives. Use `cli` to test the process itself, and for a JavaScript config that changes between
 * two runs, as Node cannot unload an ES module.
 */
export async function command(made, args, { cwd = "." } = {}) {
  const { argv, env, exitCode } = process;
  const folder = process.cwd();
  const listeners = process.stdout.listeners("error");
  const output = { stdout: "", stderr: "" };
  const into = (name) => (text) => ((output[name] += text), true);
  const spies = [
    vi.spyOn(process.stdout, "write").mockImplementation(into("stdout")),
    vi.spyOn(process.stderr, "write").mockImplementation(into("stderr")),
    vi.spyOn(console, "log").mockImplementation((...parts) => into("stdout")(`${format(...parts)}\n`)),
    vi.spyOn(console, "error").mockImplementation((...parts) => into("stderr")(`${format(...parts)}\n`)),
  ];
  try {
    process.chdir(made.path(cwd));
    process.argv = [process.execPath, MAIN, ...args];
    process.env = { PATH: env.PATH, NO_COLOR: "1", NODE_DISABLE_COMPILE_CACHE: "1" };
    process.exitCode = undefined;
    // A new URL has Node run the entry again.
    await nativeImport(`${pathToFileURL(MAIN)}?${crypto.randomUUID()}`);
    return { status: process.exitCode ?? 0, ...output };
  } finally {
    Object.assign(process, { argv, env, exitCode });
    process.chdir(folder);
    for (const spy of spies) spy.mockRestore();
    for (const listener of process.stdout.listeners("error"))
      if (!listeners.includes(listener)) process.stdout.off("error", listener);
    for (const file of Object.keys(require.cache)) if (file.startsWith(made.root)) delete require.cache[file];
  }
}
