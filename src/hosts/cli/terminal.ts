import chalk, { Chalk, type ChalkInstance } from "chalk";
import { REPORTERS } from "../../report/reporters.js";
import type { Result } from "../../report/result.js";
import { realPath, relativePath, resolvePath } from "../../source/paths.js";
import { repositoryTop } from "../../source/repository.js";
import type { CommonFlags } from "./flags.js";

const PROGRESS_AFTER_MS = 1000;
const PROGRESS_EVERY_MS = 100;

export const paint: ChalkInstance = process.env.NO_COLOR ? new Chalk({ level: 0 }) : chalk;

const shellWord = (word: string): string => (/^[\w./:@=-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`);

export function printResult(result: Result, root: string, paths: readonly string[], flags: CommonFlags): void {
  const given = (["root", "config"] as const).flatMap((name) =>
    flags[name] === undefined ? [] : [`--${name}`, flags[name]],
  );
  const realRoot = realPath(root);
  const top = repositoryTop(realRoot) ?? realPath(resolvePath(process.env.GITHUB_WORKSPACE ?? "."));
  const { stdout, stderr } = REPORTERS[flags.reporter](result, {
    paint,
    fixCommand: ["npx", "ts-geci", "generate", ...given, ...paths].map(shellWord).join(" "),
    repositoryPath: (path) => relativePath(top, resolvePath(realRoot, path)),
  });
  if (stdout) process.stdout.write(`${stdout}\n`);
  if (stderr) process.stderr.write(`${stderr}\n`);
}

/** Shows a progress line on a terminal, once the process has run for a second. */
export function startProgress(): { show: (step: string) => void; end: () => void } {
  const { stderr } = process;
  let next = PROGRESS_AFTER_MS;
  const replaceLine = (text: string): void => void stderr.write(`\r\x1b[K${text.slice(0, (stderr.columns || 80) - 1)}`);
  return {
    show: (step) => {
      if (!stderr.isTTY || performance.now() < next) return;
      next = performance.now() + PROGRESS_EVERY_MS;
      replaceLine(`ts-geci: ${step}`);
    },
    end: () => void (next > PROGRESS_AFTER_MS && replaceLine("")),
  };
}
