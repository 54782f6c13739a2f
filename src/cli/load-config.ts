import path from "node:path";
import { builtIns } from "../../generators/index.js";
import {
  locate,
  messageOf,
  stackOf,
  toDiagnostic,
  type Diagnostic,
  type Finding,
  type Location,
} from "../report/diagnostic.js";
import { settingFaults, type Config } from "../run/config.js";
import { ancestors, childPath, relativePath, resolvePath, statOf } from "../source/paths.js";
import { readIfPresent } from "../source/read.js";
import type { CommonFlags } from "./flags.js";

const CONFIG_NAMES = ["ts", "mts", "cts", "js", "mjs", "cjs"].map((ending) => `geci.config.${ending}`);

interface LoadedConfig {
  readonly config: Config & { readonly root: string };
  /** Errors: where there are any, the config is not to be used. */
  readonly diagnostics: readonly Diagnostic[];
}

export const CONFIG_FILE = /\/geci\.config\.[mc]?[tj]s$/;

export const configFileFor = ({ config, root }: CommonFlags): string | undefined =>
  config === undefined ? findConfig(root) : resolvePath(config);

export async function loadConfig(flags: CommonFlags): Promise<LoadedConfig> {
  const file = configFileFor(flags);
  const folder = file === undefined ? "." : path.dirname(file);
  const { config = {}, faults = [] } = file === undefined ? {} : await importConfig(file);
  return {
    config: {
      ...config,
      root: flags.root === undefined ? resolvePath(folder, config.root ?? ".") : resolvePath(flags.root),
      generators: config.generators?.length ? config.generators : builtIns(),
    },
    diagnostics: faults.map((fault) => toDiagnostic(fault)),
  };
}

/** In the root, if one is given; otherwise from the working directory up to the top of the repository. */
function findConfig(root: string | undefined): string | undefined {
  for (const folder of root === undefined ? ancestors(resolvePath(".")) : [resolvePath(root)]) {
    const found = CONFIG_NAMES.map((name) => childPath(folder, name)).find((file) => statOf(file));
    if (found !== undefined || statOf(childPath(folder, ".git"))) return found;
  }
  return undefined;
}

async function importConfig(file: string): Promise<{ config?: Config; faults?: Finding[] }> {
  const text = readIfPresent(file);
  const at = (offset: number): Location =>
    locate(relativePath(resolvePath("."), file), text ?? "", Math.max(0, offset));
  const broken = (message: string, remedy: string, more?: Partial<Finding>): { faults: Finding[] } => ({
    faults: [{ code: "broken-config", message, remedy, at: at(0), ...more }],
  });
  if (text === undefined) return broken("This config file cannot be read.", "Check the path after --config.");
  try {
    const { createJiti } = await import("jiti");
    const jiti = createJiti(file, { fsCache: false, interopDefault: false });
    const loaded = await jiti.import<{ default?: Config }>(file);
    const config = /\.c?js$|\.cts$/.test(file) ? (loaded.default ?? (loaded as Config)) : loaded.default;
    if (config === undefined)
      return broken("This config file has no default export.", "Write export default defineConfig({ ... }).");
    const faults = settingFaults(config).map((fault) => ({
      ...fault,
      at: at(text.indexOf(/"(\w+)"/.exec(fault.message)?.[1] ?? "export default")),
    }));
    return faults.length > 0 ? { faults } : { config };
  } catch (error) {
    const [, line = "1", column = "1"] =
      /^:(\d+):(\d+)/.exec(
        `${messageOf(error)}\n${stackOf(error)}`.split(path.basename(file)).find((after) => /^:\d/.test(after)) ?? "",
      ) ?? [];
    const offset = text
      .split("\n", Number(line) - 1)
      .reduce((sum, before) => sum + before.length + 1, Number(column) - 1);
    const [reason] = messageOf(error).split(/\nRequire stack:/);
    return broken(`This config file does not load: ${reason?.trim()}`, "Mend it, or what it imports.", {
      at: at(offset),
    });
  }
}
