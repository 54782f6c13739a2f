// Prettier is asynchronous and generate() is not, so Prettier runs in this child process. It reads its tasks from stdin
// and writes the results to stdout, both as JSON.
import { createRequire } from "node:module";
import { json } from "node:stream/consumers";
import type * as Prettier from "prettier";
import { messageOf } from "../report/diagnostic.js";
import type { Formatted, Unformatted } from "./child.js";
import type { Flags } from "./prettier-scripts.js";

export interface PrettierTask extends Unformatted, Flags {
  readonly prettierFolder: string;
  /** The folder from which Prettier resolves plugins. */
  readonly workingFolder: string;
}

async function format(task: PrettierTask): Promise<Formatted> {
  const { path, text, config, editorconfig = true, options } = task;
  try {
    process.chdir(task.workingFolder);
    const prettier = createRequire(import.meta.url)(task.prettierFolder) as typeof Prettier;
    // Prettier 2 accepts only one ignore file for each call.
    for (const ignorePath of task.ignorePath ?? [])
      if ((await prettier.getFileInfo(path, { ignorePath, resolveConfig: false })).ignored) return null;
    const configured = config === false ? {} : await prettier.resolveConfig(path, { config, editorconfig });
    return await prettier.format(text, { ...configured, ...options, filepath: path });
  } catch (error) {
    // Prettier's own command skips such a file too.
    if (messageOf(error).startsWith("No parser could be inferred")) return null;
    return { error: messageOf(error) };
  }
}

const answers: Formatted[] = [];
for (const task of (await json(process.stdin)) as PrettierTask[]) answers.push(await format(task));
// The results go on the last line, after anything that a config or plugin printed.
process.stdout.write(`\n${JSON.stringify(answers)}`, () => process.exit(0));
