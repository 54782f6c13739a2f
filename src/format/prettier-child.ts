// Prettier is asynchronous and generate() is not, so this runs in a process of its own: tasks in, answers out, as JSON.
import { createRequire } from "node:module";
import { json } from "node:stream/consumers";
import type * as Prettier from "prettier";
import { messageOf } from "../report/diagnostic.js";
import type { Formatted, Unformatted } from "./child.js";
import type { Flags } from "./prettier-scripts.js";

export interface PrettierTask extends Unformatted, Flags {
  readonly prettierFolder: string;
  /** Prettier looks for plugins from here. */
  readonly workingFolder: string;
}

async function format(task: PrettierTask): Promise<Formatted> {
  const { path, text, config, editorconfig = true, options } = task;
  try {
    process.chdir(task.workingFolder);
    const prettier = createRequire(import.meta.url)(task.prettierFolder) as typeof Prettier;
    // One at a time, which is all that Prettier 2 takes.
    for (const ignorePath of task.ignorePath ?? [])
      if ((await prettier.getFileInfo(path, { ignorePath, resolveConfig: false })).ignored) return null;
    const configured = config === false ? {} : await prettier.resolveConfig(path, { config, editorconfig });
    return await prettier.format(text, { ...configured, ...options, filepath: path });
  } catch (error) {
    // Its own command passes over such a file too.
    if (messageOf(error).startsWith("No parser could be inferred")) return null;
    return { error: messageOf(error) };
  }
}

const answers: Formatted[] = [];
for (const task of (await json(process.stdin)) as PrettierTask[]) answers.push(await format(task));
// On a line of its own, after whatever a config or plugin printed.
process.stdout.write(`\n${JSON.stringify(answers)}`, () => process.exit(0));
