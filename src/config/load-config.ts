import type { Jiti } from "jiti";
import path from "node:path";
import type { CommonFlags } from "../hosts/cli/flags.js";
import type { Generator } from "../kit/generator.js";
import {
  isError,
  locate,
  messageOf,
  stackOf,
  toDiagnostic,
  type Diagnostic,
  type Finding,
} from "../report/diagnostic.js";
import type { Result } from "../report/result.js";
import { findSources, narrowed } from "../source/find.js";
import { isWithin, realPath, relativePath, resolvePath, statOf } from "../source/paths.js";
import { readIfPresent } from "../source/read.js";
import { findConfig } from "./config-file.js";
import { placeInConfig } from "./config-places.js";
import { listOf, settingFaults, type Config } from "./config.js";
import type { LoadedInputs } from "./load-inputs.js";
import { runPlainConfig } from "./plain-config.js";

interface Rooted {
  readonly config: Config & { readonly root: string };
  /** The folder that `--root` narrows the sources to. */
  readonly within?: string;
}

interface LoadedConfig extends Rooted {
  /** The errors found while loading. If there are any, the config must not be used. */
  readonly diagnostics: readonly Diagnostic[];
  /** Adds the warnings from loading to a run's result, and locates its errors about the config in the config file. */
  readonly withConfigDiagnostics: (result: Result) => Result;
  readonly inputs: Pick<LoadedInputs, "paths" | "isOutdated">;
}

/** The file named by `--config`, or else the config file nearest to `--root` or to the working directory. */
export const configFileFor = ({ config, root = "." }: CommonFlags): string | undefined =>
  config === undefined ? (findConfig(resolvePath(root)) ?? findConfig(resolvePath("."))) : resolvePath(config);

/** Pass false for `runsLoads` to skip the generators' `load` functions, in a command that calls no generator. */
export async function loadConfig(flags: CommonFlags, runsLoads = true): Promise<LoadedConfig> {
  const file = configFileFor(flags);
  const text = file === undefined ? undefined : readIfPresent(file);
  const { config = {}, faults = [] } = file === undefined ? {} : await importConfig(file, text);
  const generators = config.generators?.length
    ? config.generators
    : (await import("../../generators/index.js")).builtIns();
  const home = resolvePath(file === undefined ? (flags.root ?? ".") : path.dirname(file), config.root ?? ".");
  const rooted = underRoot(
    { ...config, generators, root: home, ...(flags.cache === false && { cache: false }) },
    flags,
  );
  const place = (diagnostic: Diagnostic): Diagnostic =>
    file === undefined ? diagnostic : placeInConfig(diagnostic, relativePath(rooted.config.root, file), text ?? "");
  const { root } = rooted.config;
  const loaded = await withInputs(rooted.config, root, runsLoads && faults.length === 0);
  const [errors, warnings] = [loaded.diagnostics.filter(isError), loaded.diagnostics.filter((one) => !isError(one))];
  const located = faults.map(({ offset, ...fault }) => ({
    ...toDiagnostic(fault),
    ...(file !== undefined && offset !== undefined && locate(relativePath(root, file), text ?? "", offset)),
  }));
  const inConfig = (diagnostic: Diagnostic): Diagnostic =>
    file === undefined
      ? diagnostic
      : { ...locate(relativePath(root, file), text ?? "", Math.max(0, text?.search(/\bload\b/) ?? 0)), ...diagnostic };
  return {
    ...rooted,
    config: { ...rooted.config, generators: loaded.generators },
    inputs: loaded,
    diagnostics: [...located.map(place), ...errors.map(inConfig)],
    withConfigDiagnostics: (result) => ({ ...result, diagnostics: [...warnings, ...result.diagnostics.map(place)] }),
  };
}

/** Runs the generators' `load` functions. Most configs have none, so the code for that is imported only when needed. */
export async function withInputs(config: Config, root: string, isWanted = true): Promise<LoadedInputs> {
  const { generators = [] } = config;
  if (
    isWanted &&
    generators.some((generator) => (generator as Partial<Generator> | undefined)?.definition?.load !== undefined)
  )
    return (await import("./load-inputs.js")).loadInputs(config, root);
  return { generators, diagnostics: [], paths: [], isOutdated: () => false };
}

/**
 * Applies `--root`. If that folder holds some of the config's sources, the run is narrowed to those. Otherwise the
 * folder becomes the config's root.
 */
function underRoot(config: Rooted["config"], flags: CommonFlags): Rooted {
  const [home, root] = [config.root, resolvePath(flags.root ?? config.root)];
  if (realPath(root) === realPath(home)) return { config };
  const ignoreThere = listOf(config.ignore).map((entry) =>
    entry.replace(/^(!?)(.*)/, (_, sign: string, rest: string) => sign + resolvePath(root, rest)),
  );
  const containsSources = (): boolean =>
    narrowed(findSources(home, listOf(config.source), [], () => undefined).paths, root).length > 0;
  if (!isWithin(realPath(root), realPath(home)) && containsSources()) {
    // With both `--config` and `--root`, the config's `ignore` may be written relative to that root.
    const ignore = [...listOf(config.ignore), ...(flags.config === undefined ? [] : ignoreThere)];
    return { config: { ...config, ignore }, within: root };
  }
  const tsconfig =
    config.tsconfig && [root, home].map((folder) => resolvePath(folder, config.tsconfig ?? "")).find(statOf);
  return { config: { ...config, root, tsconfig: tsconfig ?? config.tsconfig } };
}

type Fault = Finding & { readonly offset?: number };

async function importConfig(file: string, text: string | undefined): Promise<{ config?: Config; faults?: Fault[] }> {
  const broken = (message: string, remedy: string, offset = 0): { faults: Fault[] } => ({
    faults: [{ code: "broken-config", message, remedy, offset }],
  });
  if (text === undefined) return broken("This config file cannot be read.", "Check the path after --config.");
  try {
    const loaded = runPlainConfig(file, text) ?? (await (await loaderFor(file)).import<{ default?: Config }>(file));
    const isCommonJs = /\.c?js$|\.cts$/.test(file) || /^[ \t]*(?:module\.exports|export)\s*=/m.test(text);
    const config = "default" in loaded ? loaded.default : isCommonJs ? ({ ...loaded } as Config) : undefined;
    if (config === undefined)
      return broken("This config file has no default export.", "Write export default defineConfig({ ... }).");
    const faults = settingFaults(config);
    return faults.length > 0 ? { faults } : { config };
  } catch (error) {
    const [reason = ""] = messageOf(error).split(/\nRequire stack:/);
    const offset = offsetOf(error, path.basename(file), text);
    return broken(`This config file does not load: ${reason.trim()}`, "Mend it, or what it imports.", offset);
  }
}

export async function loaderFor(file: string): Promise<Jiti> {
  const { createJiti } = await import("jiti");
  // Without the interop, a CommonJS package has a default export only for the first file that imports it.
  const options = { fsCache: false, interopDefault: true };
  try {
    return createJiti(file, { ...options, tsconfigPaths: true });
  } catch {
    // The tsconfig is broken, which the run will report.
    return createJiti(file, options);
  }
}

function offsetOf(error: unknown, name: string, text: string): number {
  const missing = /^Cannot find (?:module|package) '([^']+)'/.exec(messageOf(error))?.[1];
  if (missing !== undefined && text.includes(missing)) return text.indexOf(missing);
  const place = `${messageOf(error)}\n${stackOf(error)}`.split(name).find((after) => /^:\d/.test(after));
  const [, line = "1", column = "1"] = /^:(\d+):(\d+)/.exec(place ?? "") ?? [];
  const lines = text.split("\n", Number(line) - 1);
  return lines.reduce((sum, before) => sum + before.length + 1, Math.max(0, Number(column) - 1));
}
