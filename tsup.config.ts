import { cp } from "node:fs/promises";
import { defineConfig } from "tsup";

const library = { index: "src/index.ts", io: "src/io/index.ts", report: "src/report/index.ts" };

// These ship as ESM only, which `require` cannot load before Node 20.19, so they are built in, licences beside them.
const builtIn = ["d3-array", "flatqueue"];

export default defineConfig({
  entry: { ...library, cli: "src/cli/main.ts", worker: "src/cli/worker.ts" },
  format: ["esm", "cjs"],
  dts: { entry: library },
  target: "node20",
  clean: true,
  // Shared chunks give all entries one ScheduleError class, and keep lazy imports lazy.
  splitting: true,
  noExternal: builtIn,
  esbuildOptions(options, { format }) {
    if (format === "cjs") options.entryPoints = library;
  },
  async onSuccess() {
    for (const name of builtIn) await cp(`node_modules/${name}/LICENSE`, `dist/licenses/${name}.txt`);
  },
});
