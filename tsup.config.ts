import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { defineConfig } from "tsup";
import { AIRPORTS_PACKAGE, builtInAirports } from "./scripts/airports.js";
import { buildPage } from "./scripts/build-page.js";
import { licenceIn } from "./scripts/licences.js";

// These ship as ESM only, which `require` cannot load before Node 20.19, so they are built in, licences beside them.
const builtIn = ["d3-array", "flatqueue"];
const builtIntoCommand = ["valibot", "commander", "fastest-levenshtein"];

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist/licenses", { recursive: true });
for (const name of [...builtIn, ...builtIntoCommand, AIRPORTS_PACKAGE])
  writeFileSync(`dist/licenses/${name}.txt`, licenceIn(`node_modules/${name}`));

export default defineConfig([
  {
    entry: {
      index: "src/index.ts",
      io: "src/io/index.ts",
      network: "src/network/index.ts",
      report: "src/report/index.ts",
      worker: "src/worker/index.ts",
    },
    format: ["esm", "cjs"],
    // `npm run typecheck` checks the types. Doing so here too would take most of the build.
    dts: { compilerOptions: { noCheck: true } },
    target: "node20",
    // Shared chunks give all entries one ScheduleError class, and keep lazy imports lazy.
    splitting: true,
    // The worker entry finds its thread's script by `import.meta.url`.
    esbuildOptions(options, { format }) {
      if (format === "cjs") options.define = { "import.meta.url": "__filename" };
    },
    noExternal: builtIn,
    esbuildPlugins: [builtInAirports],
  },
  {
    // One CommonJS file starts sooner than many modules. Its lazy imports still run only when they are used.
    entry: { cli: "src/cli/main.ts", thread: "src/worker/thread.ts" },
    format: "cjs",
    target: "node20",
    define: { "import.meta.url": "__filename" },
    // Most of the time to start goes on parsing, so the file is kept short, and has the parts of libraries that every run uses.
    minify: true,
    noExternal: [...builtIn, ...builtIntoCommand],
    esbuildPlugins: [builtInAirports],
    // This runs while the types are still being built.
    onSuccess: () => buildPage("dist/planner.html"),
  },
]);
