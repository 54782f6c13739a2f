import { ts } from "#compiler";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { messageOf } from "../report/diagnostic.js";
import { ancestors, childPath, statOf } from "../source/paths.js";
import { readIfPresent } from "../source/read.js";
import { inBatches, runNode, type Formatted } from "./child.js";
import type { Task, Tool } from "./tool.js";

const CONFIG_FILES = ["biome.json", "biome.jsonc", ".biome.json", ".biome.jsonc"];
const FLAGS = ["--write", "--vcs-enabled=false", "--no-errors-on-unmatched", "--colors=off"];

interface Config {
  readonly root?: boolean;
  readonly extends?: unknown;
  readonly formatter?: { readonly enabled?: boolean };
  readonly javascript?: Pick<Config, "formatter">;
}

const configsIn = (folder: string): string[] =>
  CONFIG_FILES.map((name) => childPath(folder, name)).filter((file) => statOf(file));

/** A broken one is for Biome to report. */
function configIn(folder: string): Config | undefined {
  const [file] = configsIn(folder);
  return file ? { ...(ts.parseConfigFileTextToJson(file, readIfPresent(file) ?? "").config as Config) } : undefined;
}

/** The folders above a file, up to the root of its Biome project, and never beyond its repository or worktree. */
function foldersOf(file: string): string[] {
  const above = ancestors(path.posix.dirname(file));
  const last = above.findIndex((folder) => {
    const config = configIn(folder);
    return (config && config.root !== false && config.extends !== "//") || statOf(childPath(folder, ".git"));
  });
  return last < 0 ? above : above.slice(0, last + 1);
}

function format(tasks: readonly Task[]): Formatted[] {
  const tops = tasks.map((task) => foldersOf(task.path).findLast((folder) => configsIn(folder).length > 0) ?? "");
  const answers = new Map<Task, Formatted>();
  for (const top of new Set(tops)) {
    const own = tasks.filter((_, index) => tops[index] === top);
    for (const [task, answer] of formatProject(top, own)) answers.set(task, answer);
  }
  return tasks.map((task) => answers.get(task) ?? null);
}

/**
 * Biome takes one file a process on its standard input, and several only from the disk. So the new texts go into a
 * scratch folder, at the same paths and with the same configuration, and the project itself is not touched.
 */
function formatProject(top: string, tasks: readonly Task[]): [Task, Formatted][] {
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "ts-geci-"));
  const mirrored = (file: string): string => {
    const twin = path.join(scratch, path.relative(path.parse(file).root, file));
    fs.mkdirSync(path.dirname(twin), { recursive: true });
    return twin;
  };
  const argumentFor = (task: Task): string => `./${path.relative(top, task.path)}`;
  const failureOf = (files: readonly string[]): Formatted => {
    try {
      runNode([childPath(tasks[0]?.packageFolder ?? "", "bin/biome"), "format", ...FLAGS, ...files], mirrored(top));
      return null;
    } catch (error) {
      return { error: messageOf(error) };
    }
  };
  // Biome fails as a whole. Unless it also fails with no file to format, halving finds those that it cannot parse.
  const formatBatch = (batch: readonly Task[], isSetUpSound = false): [Task, Formatted][] => {
    const failure = failureOf(batch.map(argumentFor));
    if (!failure || batch.length === 1 || (!isSetUpSound && failureOf(["./.ts-geci-none"])))
      return batch.map((task) => [task, failure ?? fs.readFileSync(mirrored(task.path), "utf8")]);
    const middle = batch.length >> 1;
    return [batch.slice(0, middle), batch.slice(middle)].flatMap((half) => formatBatch(half, true));
  };
  try {
    const inProject = new Set(tasks.flatMap((task) => foldersOf(task.path)));
    for (const folder of new Set([...inProject, ...ancestors(top)])) {
      const configs = inProject.has(folder) ? configsIn(folder) : [];
      const files = [childPath(folder, ".editorconfig"), ...configs, ...configs.flatMap(filesNamedIn)];
      for (const file of files.filter((candidate) => statOf(candidate)?.isFile()))
        fs.copyFileSync(file, mirrored(file));
      const packages = childPath(folder, "node_modules");
      if (statOf(packages)) fs.symlinkSync(packages, mirrored(packages), "junction");
    }
    for (const task of tasks) fs.writeFileSync(mirrored(task.path), task.text);
    fs.writeFileSync(mirrored(childPath(top, ".ts-geci-none")), "");
    return inBatches(tasks, argumentFor).flatMap((batch) => formatBatch(batch));
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}

/** What a config extends, and its plugins. */
function filesNamedIn(config: string): string[] {
  const names = [...(readIfPresent(config) ?? "").matchAll(/"([^"*]+\.(?:jsonc?|grit))"/g)];
  return names
    .map(([, name = ""]) => path.resolve(path.dirname(config), name))
    .filter((file) => !/[\\/]node_modules[\\/]/.test(file));
}

export const biome: Tool = {
  name: "Biome",
  packageName: "@biomejs/biome",
  claimIn(folder, file) {
    const config = configIn(folder);
    const isOn = config && (config.javascript?.formatter?.enabled ?? config.formatter?.enabled ?? true);
    return isOn && foldersOf(file).includes(folder) ? "owns" : undefined;
  },
  format,
};
