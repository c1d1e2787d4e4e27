// The commands that meet other solvers: the real ones, and scripts that stand for ones that misbehave.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { describe, expect, test, vi } from "vitest";
import { CLI, freight, ROOT, scratch } from "../support/helpers.js";
import { isMissing, SOLVE_WITH } from "./solvers.js";

const file = scratch();
for (const folder of ["set", "set/more", "bin", "tmp"]) mkdirSync(file(folder));
const ROSTER = file("set/roster.dat", "Jobs = 3\n0 10\n5 20\n12 30\nQualifications = 3\n2: 0 2\n2: 0 1\n1: 1\n");
const ARCS = file(
  "set/more/=<b>arcs.json",
  JSON.stringify({ period: 10, visits: [0, 2, 4, 6, 8].map((arrive) => ({ arrive, depart: arrive + 3 })) }),
);
file("set/network.json", '{"flights": []}');
file("set/notes.md", "# What these are\n");
file("set/.hidden", "");

const compare = (args, options) => {
  const result = freight(["compare", ...args, "--json"], options);
  return { ...result, ...JSON.parse(result.stdout), status: result.status };
};

test("a folder gives one table, a row for each run in the CSV and a page, and names every file left out", () => {
  const outputs = ["--csv", file("runs.csv"), "--report", file("runs.html")];
  const { status, stdout } = freight(["compare", file("set"), "--rotation", "fixed", ...outputs]);
  expect(status).toBe(0);
  expect(stdout).toContain("They agree on 2 schedules: 10 of 10");
  expect(Array.from(stdout.matchAll(/^Not compared: .*set\/(\S+):/gm), ([, name]) => name)).toEqual([
    ".hidden",
    "network.json",
    "notes.md",
  ]);
  expect(stdout).toContain("network.json: it is a network");
  const rows = parse(readFileSync(file("runs.csv")), { bom: true, columns: true });
  expect(rows.map((row) => [row.file, row.cost, row.solved])).toEqual([
    ...Array(5).fill([ARCS, "3", "true"]),
    ...Array(5).fill([ROSTER, "2", "true"]),
  ]);
  const page = readFileSync(file("runs.html"), "utf8");
  expect(page).toContain("=&#60;b&#62;arcs.json");
  expect(page.match(/<path d="M0 1000(H[\d.]+V[\d.]+){2}H1000"/g)).toHaveLength(5);
});

test("tables that are named together are one schedule, unless --each is given", () => {
  const tables = ["a", "b"].map((id) => file(`${id}.csv`, `flight,arrive,depart\n${id},10:00,12:00\n`));
  const costs = (...args) => compare(args).runs.flatMap(({ method, cost }) => (method === "ilp" ? [] : [cost]));
  expect(costs(tables[0], "models/mixed-types.json", tables[1])).toEqual([2, 305]);
  expect(costs(...tables, "--each")).toEqual([1, 1]);
});

test("a named file that cannot be read is exit code 2, after the others have run", () => {
  const { status, runs, notCompared } = compare([ROSTER, file("absent.json")]);
  expect([status, runs.length]).toEqual([2, 5]);
  expect(notCompared).toEqual([{ file: file("absent.json"), reason: expect.stringContaining("no such file") }]);
});

describe.skipIf(process.platform === "win32")("a solver that misbehaves", () => {
  const env = { PATH: file("bin"), TMPDIR: file("tmp") };
  const asCbc = (code) =>
    chmodSync(file("bin/cbc", `#!${process.execPath}\nconst fs = require("node:fs");\n${code}`), 0o755);
  const answering = (text) => asCbc(`fs.writeFileSync(process.argv.at(-1), ${JSON.stringify(text)})`);
  const hanging = (more = "") =>
    asCbc(
      `${more}; fs.writeFileSync(${JSON.stringify(file("pid"))}, String(process.pid)); setTimeout(() => {}, 60_000)`,
    );
  const expectNothingLeft = () => {
    expect(() => process.kill(Number(readFileSync(file("pid"), "utf8")), 0)).toThrow("ESRCH");
    expect(readdirSync(file("tmp"))).toEqual([]);
  };
  const withCbc = () => compare([ROSTER, "--with", "cbc,glpsol", "--time-limit", "1"], { env });

  test("is stopped with the command", async () => {
    hanging();
    const command = spawn(process.execPath, [CLI, "compare", ROSTER, "--with", "cbc"], { cwd: ROOT, env });
    await vi.waitUntil(() => existsSync(file("pid")), 30_000);
    command.kill("SIGINT");
    expect(await once(command, "exit")).toEqual([null, "SIGINT"]);
    expectNothingLeft();
  });

  test("is killed when it overruns, and one that is missing is named", () => {
    hanging('process.on("SIGTERM", () => {})');
    const { runs, missing, stderr } = withCbc();
    expect(runs[5]).toMatchObject({ solver: "cbc", status: "unknown", note: expect.stringContaining("overran") });
    expect(missing).toEqual(["glpsol"]);
    expect(stderr).toContain("Not run: glpsol is not on the path.");
    expectNothingLeft();
  });

  test("has failed if it crashes, or if its answer does not hold", () => {
    asCbc('console.error("out of luck"); process.exit(7)');
    expect(withCbc().runs[5]).toMatchObject({
      status: "failed",
      note: 'it ended with exit code 7, after "out of luck".',
    });
    answering("Optimal - objective value 1\n 0 buy_W0 1 1\n");
    expect(withCbc().runs[5]).toMatchObject({ status: "failed", note: expect.stringContaining("its answer") });
  });

  test("disagrees if a plan disproves its claim", () => {
    answering("Infeasible - objective value 0\n");
    const { status, agree, runs } = withCbc();
    expect([status, agree, runs[5].status, runs[5].claim]).toEqual([1, false, "unknown", "infeasible"]);
  });
});

describe.skipIf(["cbc", "glpsol", "minizinc"].some(isMissing))("with the real solvers", () => {
  test("compare reads each one's answer back", () => {
    const { agree, runs } = compare([ARCS, "--rotation", "fixed", "--with", "cbc,glpsol,minizinc"]);
    expect(agree).toBe(true);
    expect(runs.slice(5).map(({ solver, status, cost }) => [solver, status, cost])).toEqual(
      ["cbc", "glpsol", "minizinc"].map((solver) => [solver, "optimal", 3]),
    );
  });

  test.each([
    ["cbc", "mps"],
    ["minizinc", "mzn"],
  ])("verify and --start take what %s writes", (name, format) => {
    const terms = ["models/retiming.json", "--rotation", "fixed"];
    const model = file(`model.${format}`, freight(["export", ...terms, "--format", format]).stdout);
    const solution = file("solution.txt", SOLVE_WITH[name](model).text);
    expect(freight(["verify", ...terms, solution]).stdout).toMatch(
      /valid with fixed rotation.* 215 .*\n.*proves it optimal/,
    );
    expect(JSON.parse(freight([...terms, "--start", solution, "--work-limit", "0", "--json"]).stdout).cost).toBe(215);
    expect(freight(["verify", ...terms, solution, "--delay", "5m"])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("another model"),
    });
  });
});
