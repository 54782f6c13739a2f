import { builtIns } from "../../generators/index.js";
import { isError, toDiagnostic, type Diagnostic } from "../report/diagnostic.js";
import type { Result } from "../report/result.js";
import { realPath, resolvePath } from "../source/paths.js";
import { readIfPresent } from "../source/read.js";
import { folderOf } from "./config-file.js";
import { filesOfConfig } from "./config-imports.js";
import { settingFaults, type Config } from "./config.js";
import { loadConfig, withInputs } from "./load-config.js";

/** Where a config comes from. Without a `file`, the default config applies to `folder`. */
export interface ConfigSource {
  readonly file: string | undefined;
  readonly folder: string;
}

/** A config as loaded by a long-running process, which has to notice when the config is edited. */
export interface WatchedConfig {
  readonly config: Config & { readonly root: string };
  /** The errors found while loading. If there are any, the config must not be used. */
  readonly diagnostics: readonly Diagnostic[];
  readonly withConfigDiagnostics: (result: Result) => Result;
  /** The config file, the files that it imports, and the inputs of its generators. */
  readonly files: readonly string[];
  /**
   * Whether the config has to be loaded again. For a config file that takes a new thread, as Node cannot unload a
   * module.
   */
  readonly isOutdated: () => boolean;
}

// A broken config is retried after this time, since the fix may be in an unwatched place, such as a newly installed
// package.
const RETRY_BROKEN_MS = 5000;

export async function watchConfigFile({ file, folder }: ConfigSource): Promise<WatchedConfig> {
  if (file === undefined) return watchGivenConfig({}, folder);
  const files = filesOfConfig(file);
  const texts = files.map(readIfPresent);
  const { config, diagnostics, withConfigDiagnostics, inputs } = await loadConfig({ config: file, reporter: "text" });
  const retryAt = performance.now() + RETRY_BROKEN_MS;
  const mayLoadNow = (): boolean => performance.now() > retryAt || filesOfConfig(file).length !== files.length;
  return {
    config: { ...config, root: realPath(config.root) },
    ...{ diagnostics, withConfigDiagnostics, files: [...files, ...inputs.paths] },
    isOutdated: () =>
      inputs.isOutdated() ||
      files.some((path, index) => readIfPresent(path) !== texts[index]) ||
      (diagnostics.length > 0 && mayLoadNow()),
  };
}

/**
 * For a config that is passed in code. Its paths are relative to `folder`, unless `defineConfig` recorded another
 * folder.
 */
export async function watchGivenConfig(given: Config, folder: string): Promise<WatchedConfig> {
  const diagnostics = settingFaults(given).map((fault) => toDiagnostic(fault));
  const config = diagnostics.length > 0 ? {} : given;
  const root = realPath(resolvePath(folderOf(config) ?? folder, config.root ?? "."));
  const { generators, paths, isOutdated, diagnostics: found } = await withInputs(config, root);
  return {
    config: { ...config, root, generators: generators.length > 0 ? generators : builtIns() },
    diagnostics: [...diagnostics, ...found.filter(isError)],
    withConfigDiagnostics: (result) => ({
      ...result,
      diagnostics: [...found.filter((one) => !isError(one)), ...result.diagnostics],
    }),
    files: paths,
    isOutdated,
  };
}
