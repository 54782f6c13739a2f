// Detects the project's test runner, and where that runner looks for tests.
import path from "node:path";
import picomatch from "picomatch";
import { loaderFor } from "../../../config/load-config.js";
import { relativePath, resolvePath, statOf } from "../../../source/paths.js";
import { findPackage, readManifest } from "../../../source/read.js";

export interface Runner {
  readonly name: "vitest" | "jest";
  /** The test folders that the runner's config names. */
  readonly folders: readonly string[];
  readonly finds: (file: string) => boolean;
}

type RunnerConfig = Record<string, unknown>;

const ENDINGS = ["ts", "mts", "cts", "js", "mjs", "cjs", "json"];
const JEST_TESTS = ["**/__tests__/**/*.[jt]s?(x)", "**/?(*.)+(spec|test).[jt]s?(x)"];
const VITEST_TESTS = ["**/*.{test,spec}.?(c|m)[jt]s?(x)"];

const isSettings = (value: unknown): value is RunnerConfig => typeof value === "object" && value !== null;
const strings = (value: unknown, otherwise: string[] = []): string[] =>
  value === undefined ? otherwise : [value].flat().filter((item) => typeof item === "string");
const configOf = (root: string, tool: string): string | undefined =>
  ENDINGS.map((ending) => `${root}/${tool}.config.${ending}`).find((file) => statOf(file));

/**
 * Decides by the `test` script, then config files, then dependencies, then installed packages. The default is vitest.
 */
export async function runnerOf(root: string): Promise<Runner> {
  const manifest = readManifest(root);
  const field = (name: string): RunnerConfig => (isSettings(manifest[name]) ? manifest[name] : {});
  const signs: ((name: string) => unknown)[] = [
    (name) => strings(field("scripts").test).some((script) => script.split(/\W/).includes(name)),
    (name) => configOf(root, name) ?? manifest[name],
    (name) => field("devDependencies")[name] ?? field("dependencies")[name],
    (name) => findPackage(root, name),
  ];
  if (signs.flatMap((sign) => ["vitest", "jest"].filter(sign))[0] === "jest") {
    const all = (await settingsIn(configOf(root, "jest"))) ?? field("jest");
    return amongProjects(all, (project) => jest(root, project ?? all));
  }
  const config = (await settingsIn(configOf(root, "vitest") ?? configOf(root, "vite"))) ?? {};
  return amongProjects(testOf(config), (project) => vitest(root, config, project));
}

async function settingsIn(file: string | undefined): Promise<RunnerConfig | undefined> {
  if (file === undefined) return undefined;
  try {
    const exported = await (await loaderFor(file)).import(file, { default: true });
    const settings: unknown = await (typeof exported === "function"
      ? Reflect.apply(exported, undefined, [{ mode: "test", command: "serve" }])
      : exported);
    return isSettings(settings) ? settings : undefined;
  } catch {
    // The runner will report its broken config. Until then, its defaults are the best guess.
    return undefined;
  }
}

/** Combines the runner's inline `projects`, since the test may go to any of them. */
function amongProjects(all: RunnerConfig, runnerFor: (project: RunnerConfig | undefined) => Runner): Runner {
  const runners = [all.projects].flat().filter(isSettings).map(runnerFor);
  const [first = runnerFor(undefined)] = runners;
  return runners.length < 2
    ? first
    : {
        ...first,
        folders: runners.flatMap(({ folders }) => folders),
        finds: (file) => runners.some(({ finds }) => finds(file)),
      };
}

const testOf = ({ test }: RunnerConfig): RunnerConfig => (isSettings(test) ? test : {});

function jest(root: string, settings: RunnerConfig): Runner {
  const home = resolvePath(root, ...strings(settings.rootDir));
  const rooted = (text: string): string => text.replace("<rootDir>", home);
  const roots = strings(settings.roots, [home]).map((folder) => resolvePath(home, rooted(folder)));
  const regexes = strings(settings.testRegex);
  const globs = strings(settings.testMatch, JEST_TESTS).map((glob) => path.posix.normalize(rooted(glob)));
  const matchesAny = (patterns: string[], file: string): boolean =>
    patterns.some((pattern) => new RegExp(rooted(pattern)).test(file));
  const lastGlob = (file: string): string | undefined =>
    globs.findLast((glob) => picomatch.isMatch(file, glob.replace(/^!/, ""), { dot: true }));
  return {
    name: "jest",
    folders: [...globs.filter((glob) => path.isAbsolute(glob)).map((glob) => picomatch.scan(glob).base), ...roots],
    finds: (file) =>
      roots.some((folder) => file.startsWith(`${folder}/`)) &&
      (regexes.length > 0 ? matchesAny(regexes, file) : lastGlob(file)?.startsWith("!") === false) &&
      !matchesAny(strings(settings.testPathIgnorePatterns), file),
  };
}

function vitest(root: string, config: RunnerConfig, project: RunnerConfig = {}): Runner {
  const settings = { ...testOf(config), ...testOf(project) };
  const home = resolvePath(root, ...strings(settings.root ?? config.root), ...strings(settings.dir));
  const globs = strings(settings.include, VITEST_TESTS);
  const matches = picomatch(
    globs.filter((glob) => !glob.startsWith("!")),
    { ignore: [...strings(settings.exclude), ...globs.flatMap((glob) => /^!(.*)/.exec(glob)?.[1] ?? [])] },
  );
  return {
    name: "vitest",
    folders: globs.map((glob) => resolvePath(home, picomatch.scan(glob).base)),
    finds: (file) => matches(relativePath(home, file)),
  };
}
