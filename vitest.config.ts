import { defineConfig } from "vitest/config";
import { bundledCore } from "./test/support/bundled-core.js";

export default defineConfig({
  plugins: [bundledCore()],
  test: {
    include: ["{test,examples}/**/*.test.ts"],
    testTimeout: 120_000,
    // Sharing a process lets the test files share one loaded compiler.
    isolate: false,
    // The default leaves one core idle, which on two is half.
    maxWorkers: "100%",
    execArgv: [
      // A compiler makes much short-lived garbage, which a small young generation would copy again and again.
      ...["--min-semi-space-size=128", "--max-semi-space-size=128"],
      // With every core busy, what V8 does on other threads is taken from the tests.
      ...["--single-threaded-gc", "--no-turbo-inlining", "--always-sparkplug"],
      ...(process.versions.node.startsWith("20.") ? ["--interrupt-budget=600000"] : []),
    ],
    restoreMocks: true,
    unstubEnvs: true,
  },
});
