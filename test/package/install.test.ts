import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, test } from "vitest";
import { workbook } from "../support/files.js";
import { ROOT, scratch } from "../support/helpers.js";

const file = scratch();
const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, encoding: "utf8", stdio: "pipe" });

const USE = `(async () => {
  const { schedule } = await io.readSchedule(fs.readFileSync("hub.xlsx"));
  const plan = await pool.solve({ ...schedule, types: [{ id: "a", cost: 3 }, { id: "b", cost: 2 }] }, { solver: "highs" });
  const small = await pool.solve(schedule, { method: "ilp" });
  const error = await io.readSchedule("{,}").catch((thrown) => thrown);
  const apart = await worker.solve({ ...schedule, types: [{ id: "a", cost: 3 }, { id: "b", cost: 4 }] }, { solver: "highs" });
  const refusal = await worker.solve({}).catch((thrown) => thrown);
  const flown = await network.solve({ flights: [{ from: "A", to: "B", depart: 0, arrive: 60 }], transfers: [{ duration: "1d" }] }, { method: "ilp" });
  console.log(flown.containers, network.ScheduleError === pool.ScheduleError);
  console.log(apart.cost, refusal instanceof pool.ScheduleError);
  console.log(plan.cost, small.solver, report.renderReport(schedule, small).slice(0, 9), error instanceof pool.ScheduleError);
})();`;
const MODULES = Object.entries({
  fs: "node:fs",
  pool: "freight-pool",
  io: "freight-pool/io",
  network: "freight-pool/network",
  report: "freight-pool/report",
  worker: "freight-pool/worker",
});
const IMPORTS = MODULES.map(([name, from]) => `import * as ${name} from "${from}";`);

const SOURCES = {
  tarball() {
    run(ROOT, "npm", "pack", "--pack-destination", file());
    return file(readdirSync(file()).find((name) => name.endsWith(".tgz")));
  },
  git: () => `git+${pathToFileURL(ROOT)}`,
};

describe.each(Object.keys(SOURCES))("installed in an empty folder from %s", (source) => {
  const folder = file(source);
  beforeAll(async () => {
    mkdirSync(folder);
    file(`${source}/package.json`, "{}");
    file(
      `${source}/hub.xlsx`,
      await workbook({
        S: [
          ["STA", "STD"],
          ["08:00", "09:00"],
        ],
      }),
    );
    run(folder, "npm", "install", SOURCES[source]());
  });

  test.each([
    ["use.mjs", IMPORTS, []],
    // The flag makes Node behave as it did before 20.19.
    [
      "use.cjs",
      MODULES.map(([name, from]) => `const ${name} = require("${from}");`),
      process.features.require_module ? ["--no-experimental-require-module"] : [],
    ],
  ])("%s works", (name, imports, flags) => {
    expect(run(folder, process.execPath, ...flags, file(`${source}/${name}`, imports.join("\n") + USE))).toBe(
      "2 true\n3 true\n2 javascript-lp-solver <!doctype true\n",
    );
  });

  test("the command works, worker and all", () => {
    expect(
      run(folder, join(folder, "node_modules/.bin/freight"), "node_modules/freight-pool/models/retiming.json"),
    ).toMatch(/^2 containers at a cost of 215/);
  });

  test("the command writes the planner's page, and a workbook", () => {
    const freight = join(folder, "node_modules/.bin/freight");
    expect(run(folder, freight, "page")).toMatch(/^Wrote planner.html/);
    expect(readFileSync(join(folder, "planner.html"), "utf8")).toContain("<title>Container pool planner</title>");
    run(folder, freight, "hub.xlsx", "--plan", "plan.xlsx");
    expect(readFileSync(join(folder, "plan.xlsx"), "latin1")).toContain("xl/workbook.xml");
  });

  test("the types check, and reject a misspelt key", () => {
    const code = `${IMPORTS.slice(1).join("\n")}
      export const page = io.readSchedule("").then(async ({ schedule }) => report.renderReport(schedule, await pool.solve(schedule)));
      // @ts-expect-error
      pool.occupancy({ visits: [], dealy: 1 });`;
    const files = ["use.mts", "use.cts"].map((name) => file(`${source}/${name}`, code));
    expect(
      run(
        folder,
        join(ROOT, "node_modules/.bin/tsc"),
        "--strict",
        "--noEmit",
        "--module",
        "node16",
        "--target",
        "es2022",
        ...files,
      ),
    ).toBe("");
  });
});

test("publint finds nothing", () => {
  expect(run(ROOT, "npx", "publint", "--strict")).toContain("All good");
});
