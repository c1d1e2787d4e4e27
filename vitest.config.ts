import { defineConfig } from "vitest/config";

/** These folders run browsers, npm, tsc or other solvers, so `npm test` leaves them to scripts of their own. */
const APART = ["browser", "docs", "package", "peers"];

const project = (name: string, include: string, exclude: string[] = []) => ({
  test: {
    name,
    include: [include],
    exclude,
    setupFiles: ["test/support/setup.ts"],
    // Files share a process, so the source and HiGHS are compiled once. A test must undo what it changes.
    // The browser tests share a helper that closes its browser after each file, so each file needs its own copy.
    isolate: name === "browser",
    // Property tests make much short-lived garbage.
    execArgv: ["--min-semi-space-size=32", "--max-semi-space-size=32"],
    restoreMocks: true,
    testTimeout: 180_000,
    hookTimeout: 300_000,
  },
});

export default defineConfig({
  test: {
    // By default one core is left idle.
    maxWorkers: "100%",
    projects: [
      project(
        "unit",
        "test/**/*.test.ts",
        APART.map((name) => `test/${name}/**`),
      ),
      ...APART.map((name) => project(name, `test/${name}/*.test.ts`)),
    ],
  },
});
