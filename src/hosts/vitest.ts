import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { test, vi } from "vitest";
import { findConfig, folderOf } from "../config/config-file.js";
import { settingFaults } from "../config/config.js";
import { builtIns, Geci, type Config } from "../index.js";
import { ancestors, childPath, isWithin, resolvePath, statOf } from "../source/paths.js";

// By default, vitest fails even a synchronous test after five seconds.
const TIMEOUT_MS = 600_000;
// vitest holds back its progress reports for up to 100 ms.
const REPORT_DELAY_MS = 150;

/**
 * Declares the test that generated code is up to date. On your machine it writes the stale files and fails once. When
 * `CI` is set, it fails without writing. If the config lists no generators, the built-in ones are used.
 */
export function testGenerated(config: Config = {}): void {
  // A retry would find the files that the first try wrote, and hide that they changed.
  test("generated code is up to date", { timeout: TIMEOUT_MS, retry: 0 }, async ({ task, expect }) => {
    await reportsAnswered();
    const isValid = settingFaults(config).length === 0;
    const geci = new Geci(
      isValid ? { ...config, root: resolvePath(homeOf(config, task.file), config.root ?? ".") } : config,
    ).register(...(isValid && !config.generators?.length ? builtIns() : []));
    await geci.load();
    const inCi = !["", "0", "false"].includes(process.env.CI ?? "");
    const isStale = geci.generate({ write: !inCi });
    if (isStale) throw new Error(geci.failed());
    // Some projects fail a test that has no assertion.
    expect(isStale).toBe(false);
  });
}

/**
 * The config's folder, or else the package's. The working directory will not do: under `projects` it is the whole
 * workspace.
 */
function homeOf(config: Config, { filepath, name }: { filepath: string; name: string }): string {
  // A test file's name is its path from the root of its vitest project.
  const project = resolvePath(filepath.endsWith(`/${name}`) ? filepath.slice(0, -name.length) : ".");
  const top = ancestors(project).find((folder) => statOf(childPath(folder, "package.json"))) ?? project;
  const file = findConfig(resolvePath(filepath, ".."), top);
  const [nearest, defined] = [file && path.posix.dirname(file), folderOf(config)];
  // A package's config may be derived from the workspace's config, and then the package's folder counts.
  return defined === undefined || (nearest !== undefined && isWithin(defined, nearest)) ? (nearest ?? top) : defined;
}

/**
 * Waits until vitest's pending reports are answered. vitest 3 fails if an answer stays unread for a minute, as in a
 * long run.
 */
async function reportsAnswered(): Promise<void> {
  await setTimeout(REPORT_DELAY_MS);
  // A round trip to the main process, which answers in order.
  await vi.importActual("vitest");
}
