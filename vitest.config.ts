import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{test,examples}/**/*.test.ts"],
    testTimeout: 120_000,
    // Sharing a process lets the test files share one loaded compiler.
    isolate: false,
    // The default leaves one core idle, which on two is half.
    maxWorkers: "100%",
    // A compiler makes much short-lived garbage, which a small young generation would copy again and again.
    execArgv: ["--min-semi-space-size=64", "--max-semi-space-size=128"],
    restoreMocks: true,
    unstubEnvs: true,
  },
});
