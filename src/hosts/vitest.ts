import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { test, vi } from "vitest";
import { findConfig, folderOf } from "../config/config-file.js";
import { settingFaults } from "../config/config.js";
import { builtIns, Geci, type Config } from "../index.js";
import { ancestors, childPath, isWithin, resolvePath, statOf } from "../source/paths.js";

// vitest fails even a synchronous test after five seconds.
const TIMEOUT_MS = 600_000;
// vitest holds back its progress reports for up to 100 ms.
const REPORT_DELAY_MS = 150;

/**
 * Declares the test that generated code is up to date. Like a snapshot test, it writes and fails once on your machine,
 * and only fails when `CI` is set. Where the config lists no generators, it uses the built-in ones.
 */
export function testGenerated(config: Config = {}): void {
  // A retry would find the files that the first try wrote, and hide that they changed.
  test("generated code is up to date", { timeout: TIMEOUT_MS, retry: 0 }, async ({ task, expect }) => {
    await reportsAnswered();
    const isSound = settingFaults(config).length === 0;
    const geci = new Geci(
      isSound ? { ...config, root: resolvePath(homeOf(config, task.file), config.root ?? ".") } : config,
    ).register(...(isSound && !config.generators?.length ? builtIns() : []));
    await geci.load();
    const inCi = !["", "0", "false"].includes(process.env.CI ?? "");
    const isStale = geci.generate({ write: !inCi });
    if (isStale) throw new Error(geci.failed());
    // Some projects fail a test that has no assertion.
    expect(isStale).toBe(false);
  });
}

/** The config's folder, or else the package's. Under `projects`, the working directory is the whole workspace. */
function homeOf(config: Config, { filepath, name }: { filepath: string; name: string }): string {
  // A test file's name is its path from the root of its vitest project.
  const project = resolvePath(filepath.endsWith(`/${name}`) ? filepath.slice(0, -name.length) : ".");
  const top = ancestors(project).find((folder) => statOf(childPath(folder, "package.json"))) ?? project;
  const file = findConfig(resolvePath(filepath, ".."), top);
  const [nearest, defined] = [file && path.posix.dirname(file), folderOf(config)];
  // A package's config may be made from the workspace's.
  return defined === undefined || (nearest !== undefined && isWithin(defined, nearest)) ? (nearest ?? top) : defined;
}

/** vitest 3 fails when the answer to one of its reports lies unread for a minute, as it would during a long run. */
async function reportsAnswered(): Promise<void> {
  await setTimeout(REPORT_DELAY_MS);
  // This asks the main process, which answers in turn.
  await vi.importActual("vitest");
}
