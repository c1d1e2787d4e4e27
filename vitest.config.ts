import { defineConfig } from "vitest/config";

const project = (name: string, include: string, exclude: string[] = []) => ({
  test: {
    name,
    include: [include],
    exclude,
    setupFiles: ["test/support/setup.ts"],
    testTimeout: 180_000,
    hookTimeout: 300_000,
  },
});

export default defineConfig({
  test: {
    // By default one core is left idle, which on a machine with two doubles the time.
    maxWorkers: "100%",
    projects: [
      project("unit", "test/**/*.test.ts", ["test/browser/**", "test/package/**"]),
      project("browser", "test/browser/*.test.ts"),
      project("package", "test/package/*.test.ts"),
    ],
  },
});
