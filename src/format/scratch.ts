// Runs a formatter that can read several files only from disk. The new texts and the config files are copied to a
// temporary folder with the project's layout, so the project itself is not touched.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { messageOf } from "../report/diagnostic.js";
import { ancestors, childPath, statOf } from "../source/paths.js";
import { inBatches, runNode, type Formatted } from "./child.js";
import type { Task } from "./tool.js";

const NO_FILE = ".ts-geci-none";

export interface ScratchTool {
  /** The folder in which to run the formatter for a file. */
  readonly topOf: (file: string) => string;
  /** The config files that apply to these tasks. */
  readonly configsFor: (tasks: readonly Task[]) => string[];
  /** The formatter's script, relative to its package, and the arguments that precede the file names. */
  readonly command: readonly [script: string, ...flags: string[]];
}

export function formatInScratch(tasks: readonly Task[], tool: ScratchTool): Formatted[] {
  const tops = tasks.map((task) => tool.topOf(task.path));
  const answers = new Map(
    [...new Set(tops)].flatMap((top) =>
      formatProject(
        top,
        tasks.filter((_, index) => tops[index] === top),
        tool,
      ),
    ),
  );
  return tasks.map((task) => answers.get(task) ?? null);
}

function formatProject(top: string, tasks: readonly Task[], { configsFor, command }: ScratchTool): [Task, Formatted][] {
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "ts-geci-"));
  const mirrored = (file: string): string => {
    const copy = path.join(scratch, path.relative(path.parse(file).root, file));
    fs.mkdirSync(path.dirname(copy), { recursive: true });
    return copy;
  };
  const [script, ...flags] = command;
  const argumentFor = (task: Task): string => `./${path.relative(top, task.path)}`;
  const failureOf = (files: readonly string[]): Formatted => {
    try {
      runNode([childPath(tasks[0]?.packageFolder ?? "", script), ...flags, ...files], mirrored(top));
      return null;
    } catch (error) {
      return { error: messageOf(error) };
    }
  };
  // One unparsable file fails the whole batch, so bisect to find that file. If the formatter also fails with no file to
  // format, its set-up is broken and every file gets the error.
  const formatBatch = (batch: readonly Task[], isSetUpValid = false): [Task, Formatted][] => {
    const failure = failureOf(batch.map(argumentFor));
    if (!failure || batch.length === 1 || (!isSetUpValid && failureOf([`./${NO_FILE}`])))
      return batch.map((task) => [task, failure ?? fs.readFileSync(mirrored(task.path), "utf8")]);
    const middle = batch.length >> 1;
    return [batch.slice(0, middle), batch.slice(middle)].flatMap((half) => formatBatch(half, true));
  };
  const links: string[] = [];
  try {
    const folders = [...new Set(tasks.flatMap((task) => ancestors(path.posix.dirname(task.path))))];
    const files = [...folders.map((folder) => childPath(folder, ".editorconfig")), ...configsFor(tasks)];
    for (const file of files.filter((candidate) => statOf(candidate)?.isFile())) fs.copyFileSync(file, mirrored(file));
    for (const packages of folders.map((folder) => childPath(folder, "node_modules")).filter((one) => statOf(one))) {
      fs.symlinkSync(packages, mirrored(packages), "junction");
      links.push(mirrored(packages));
    }
    for (const task of tasks) fs.writeFileSync(mirrored(task.path), task.text);
    fs.writeFileSync(mirrored(childPath(top, NO_FILE)), "");
    return inBatches(tasks, argumentFor).flatMap((batch) => formatBatch(batch));
  } finally {
    // Remove the links first: on Windows, some versions of Electron would delete the files behind a link.
    for (const link of links) fs.unlinkSync(link);
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}
