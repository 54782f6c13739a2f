import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{test,examples}/**/*.test.ts"],
    testTimeout: 120_000,
    // Sharing a process lets the test files share one loaded compiler.
    isolate: false,
    restoreMocks: true,
    unstubEnvs: true,
  },
});
