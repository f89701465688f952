import { defineConfig } from "vitest/config";

const project = (name: string, include: string[], more: object = {}) => ({
  extends: true as const,
  test: { name, include, exclude: name === "iotdb" ? [] : ["**/*.live.test.ts"], ...more },
});

export default defineConfig({
  resolve: { alias: { "@": import.meta.dirname } },
  test: {
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
    // Loading Prisma and the services afresh for each file would add a third to the time.
    isolate: false,
    restoreMocks: true,
    unstubEnvs: true,
    setupFiles: ["e2e/support/seed.ts"],
    expect: { requireAssertions: true, poll: { timeout: 40_000 } },
    projects: [
      project("unit", ["{app,components,lib,prisma}/**/*.test.ts", "e2e/{cases,guards,manual}/*.test.ts"]),
      project("postgresql", ["lib/{services,store}/**/*.test.ts", "e2e/cases/*.test.ts"], {
        globalSetup: "e2e/support/postgres-setup.ts",
        provide: { database: "postgresql" },
      }),
      project("system", ["e2e/system/*.test.ts"], { globalSetup: "e2e/support/postgres-setup.ts" }),
      project("iotdb", ["{e2e,lib}/**/*.live.test.ts"], {
        globalSetup: "e2e/support/iotdb/setup.ts",
        fileParallelism: false,
      }),
    ],
  },
});
