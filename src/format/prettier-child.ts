// Prettier is asynchronous and generate() is not, so this runs in a process of its own: tasks in, answers out, as JSON.
import { createRequire } from "node:module";
import { json } from "node:stream/consumers";
import type * as Prettier from "prettier";
import { messageOf } from "../report/diagnostic.js";
import type { Formatted, Unformatted } from "./child.js";

export interface PrettierTask extends Unformatted {
  readonly prettierFolder: string;
  readonly ignorePath: string | undefined;
}

async function format({ path, text, prettierFolder, ignorePath }: PrettierTask): Promise<Formatted> {
  try {
    const prettier = createRequire(import.meta.url)(prettierFolder) as typeof Prettier;
    if ((await prettier.getFileInfo(path, { ignorePath })).ignored) return null;
    return await prettier.format(text, {
      ...(await prettier.resolveConfig(path, { editorconfig: true })),
      filepath: path,
    });
  } catch (error) {
    return { error: messageOf(error) };
  }
}

const answers: Formatted[] = [];
for (const task of (await json(process.stdin)) as PrettierTask[]) answers.push(await format(task));
// On a line of its own, after whatever a config or plugin printed.
process.stdout.write(`\n${JSON.stringify(answers)}`, () => process.exit(0));
