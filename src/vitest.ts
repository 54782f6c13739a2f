import { test } from "vitest";
import { builtIns, Geci, type Config } from "./index.js";

// vitest fails even a synchronous test after five seconds.
const TIMEOUT_MS = 600_000;

/**
 * Declares the test that generated code is up to date. Like a snapshot test, it writes and fails once on your machine,
 * and only fails when `CI` is set. Where the config lists no generators, it uses the built-in ones.
 */
export function testGenerated(config: Config = {}): void {
  // A retry would find the files that the first try wrote, and hide that they changed.
  test("generated code is up to date", { timeout: TIMEOUT_MS, retry: 0 }, () => {
    const geci = new Geci(config).register(...(config.generators?.length ? [] : builtIns()));
    const inCi = !["", "0", "false"].includes(process.env.CI ?? "");
    if (geci.generate({ write: !inCi })) throw new Error(geci.failed());
  });
}
