import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { describe, expect, test } from "vitest";
import { bankedHub, plantedRoster } from "../../bench/generate.js";
import { agree } from "../../src/cli/compare.js";
import { verify } from "../../src/index.js";
import { CLI, freight, ROOT, scratch } from "../support/helpers.js";

const file = scratch();
const HUB = ["models/hub-week.csv", "--delay", "2h"];
const lines = (args, options) => freight(args, options).stdout.split("\n");

test("the answer comes first, then the peak, the delay's margins and what was read", () => {
  const { status, stdout, stderr } = freight(["models/three-planes.txt", "--delay", "8"]);
  expect([status, stderr]).toEqual([0, ""]);
  expect(stdout.split("\n").slice(0, 4)).toEqual([
    "4 containers (proved minimal) for 6 visits a day with an 8h delay",
    "Peak: 15:00–16:00, held by plane1, plane2#2, plane3 and plane3#2",
    "A delay of 7h (1h shorter) would save one.",
    "The delay can grow to 10h (2h longer) before another is needed.",
  ]);
  expect(stdout).toMatch(/█[\s\S]*Read models\/three-planes.txt \(grid\): 6 visits a day/);
  expect(stdout).not.toContain("\x1b");
});

test("reads standard input and a grid pasted from code", () => {
  const input = 'String[] grid = {"000100000000000000000001", // one\n "010000000000000000000000"};';
  expect(lines(["-", "--delay", "4"], { input })[0]).toMatch(/^3 containers/);
});

test("no result depends on the time zone or the locale", () => {
  const path = file(
    "dated.csv",
    "id,arr,dep\nA,2026-03-29 01:30,2026-03-29 02:30\nB,2026-03-29 02:15,2026-03-29 03:00",
  );
  const outputs = ["UTC", "Europe/Berlin", "Pacific/Chatham"].map(
    (TZ) => freight([path], { env: { TZ, LC_ALL: "de_DE.UTF-8" } }).stdout,
  );
  expect(outputs[0]).toContain("Peak: Sun 2026-03-29 02:15–02:30");
  expect(new Set(outputs).size).toBe(1);
});

test("shows the price of a rule, what moving saves, and where the cost goes", () => {
  const ring = file(
    "ring.json",
    JSON.stringify({ period: 10, visits: [0, 2, 4, 6, 8].map((arrive) => ({ arrive, depart: arrive + 3 })) }),
  );
  expect(lines([ring, "--rotation", "fixed"])).toContain("Rotation: fixed needs 3, one more than free.");
  expect(freight([...HUB, "--shift", "15m"]).stdout).toMatch(
    /it takes 44, so moving saves five\.\n\nMoved \d+ visits: XF/,
  );
  expect(freight(["models/mixed-types.json"]).stdout).toMatch(
    /cooled +1 +2 +150 +25 +175[\s\S]*Express turnaround on 1 stop: flowers at 05:00/,
  );
  const few = file(
    "few.json",
    JSON.stringify({ types: [{ id: "c", max: 0 }], visits: [{ id: "A", arrive: 0, depart: 9, dropCost: 4 }] }),
  );
  expect(lines([few])).toContain("Dropped 1 unit: A at 00:00 (1 unit)");
});

test("--shift keeps the file's price for moving", () => {
  expect(JSON.parse(freight(["models/retiming.json", "--shift", "10m", "--json"]).stdout).cost).toBe(215);
});

describe("verify", () => {
  test("passes the plan that --json printed, and fails it once damaged or under another delay", () => {
    const { stdout } = freight([...HUB, "--json"]);
    expect(freight(["verify", ...HUB, "-"], { input: stdout })).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("is valid: 44"),
    });
    expect(freight(["verify", HUB[0], file("plan.json", stdout)])).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("--delay"),
    });
    const plan = JSON.parse(stdout);
    plan.rotations[0].stops.pop();
    const damaged = freight(["verify", ...HUB, "-", "--json"], { input: JSON.stringify(plan) });
    expect([damaged.status, JSON.parse(damaged.stdout).violations[0].kind]).toEqual([1, "unserved"]);
  });
});

test("no plan is exit code 1, with the reason", () => {
  const args = [...HUB, "--types", file("limit.csv", "type,cost,max\nAKE,1,20")];
  expect(freight(args)).toMatchObject({ status: 1, stdout: expect.stringContaining("against a limit of 20") });
  expect(JSON.parse(freight([...args, "--json"]).stdout).status).toBe("infeasible");
});

test.each([
  [[], "Usage:"],
  [["missing.csv"], "no such file"],
  [["models"], "it is a folder"],
  [[HUB[0], "--delay", "2"], '--delay: "2" has no unit'],
  [[HUB[0], "--delay", "soon"], '--delay: "soon" is not a duration'],
  [[HUB[0], "--dealy", "2h"], "Did you mean --delay?"],
  [[HUB[0], "--column", "arrive"], "FIELD=HEADER"],
  [[HUB[0], "--column", "arival=B"], 'Did you mean "arrive"?'],
  [[HUB[0], "--time-limit", "-1"], "number of seconds"],
  [[HUB[0], "--gap", "1"], "like 1% or 0.01"],
  [[HUB[0], "--max-moved", "-2"], "Give a whole number"],
  [[HUB[0], "--start", HUB[0]], "not a plan in JSON"],
  [[HUB[0], "--start", "models/retiming.json"], "--start status: missing"],
  [[HUB[0], "--plan", HUB[0]], "already reads or writes"],
  [[HUB[0], "--report", "no/such/folder.html"], "cannot be written"],
  [["--delay", "2h", "curve", HUB[0]], "after the word curve"],
  [["export", HUB[0]], "--format"],
  [["verify", HUB[0], HUB[0]], "not a plan in JSON"],
])("%j is exit code 2, with no stack trace", (args, words) => {
  const { status, stdout, stderr } = freight(args);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toContain(words);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test("--help has examples, and --version is the package's", () => {
  expect(freight(["--help"])).toMatchObject({ status: 0, stdout: expect.stringContaining("Examples:") });
  expect(freight(["--version"]).stdout.trim()).toBe(JSON.parse(readFileSync(`${ROOT}/package.json`, "utf8")).version);
});

test("ids cannot steer the terminal", () => {
  const id = "\x1b[2J\x9b\u202e";
  const path = file("escape.json", JSON.stringify({ visits: [{ id, arrive: 0, depart: 5 }] }));
  expect(freight([path]).stdout).toContain("held by \\u001b[2J\\u009b\\u202e");
  const { stdout } = freight([path, "--json"]);
  expect(stdout).toMatch(/^[\n -~]*$/);
  expect(JSON.parse(stdout).rotations[0].stops[0].visit).toBe(id);
});

test("a closed pipe is no error", async () => {
  const child = spawn(process.execPath, [
    CLI,
    file("long.json", JSON.stringify(bankedHub({ visits: 20_000 }))),
    "--json",
  ]);
  child.stdout.destroy();
  const errors = child.stderr.toArray();
  expect(await once(child, "close")).toEqual([0, null]);
  expect((await errors).join("")).not.toContain("EPIPE");
});

// `script` gives the command a terminal; only util-linux's takes these flags.
describe.runIf(spawnSync("script", ["--version"], { encoding: "utf8" }).stdout?.includes("util-linux"))(
  "on a terminal",
  () => {
    const inTerminal = (command) => ["-qefc", `exec "${process.execPath}" "${CLI}" ${command}`, "/dev/null"];

    test("there is colour, unless NO_COLOR is set", () => {
      const run = (NO_COLOR) =>
        spawnSync("script", inTerminal("models/two-planes.txt"), {
          cwd: ROOT,
          encoding: "utf8",
          env: { ...process.env, TERM: "xterm", NO_COLOR },
        }).stdout;
      expect(run("")).toContain("\x1b[1m1 container");
      expect(run("1")).toMatch(/^1 container/);
    });

    test("a long solve shows its progress, and Ctrl-C prints the best plan so far", async () => {
      const schedule = plantedRoster({ needed: 40, workers: 60, jobsEach: 16, skill: 0.25 });
      const command = `"${file("hard.json", JSON.stringify(schedule))}" --time-limit 150 --json > "${file("best.json")}"`;
      const child = spawn("script", inTerminal(command), { env: { ...process.env, TERM: "xterm" } });
      let screen = "";
      child.stdout.on("data", (chunk) => {
        screen += chunk;
        if (/\d+ s: best \d+, bound \d+, gap [\d.]+%/.test(screen) && !screen.includes("^C")) child.stdin.write("\x03");
      });
      child.stdin.on("error", () => {});
      expect((await once(child, "close"))[0]).toBe(0);
      expect(screen).toContain("Interrupted: this is the best plan so far.");
      const plan = JSON.parse(readFileSync(file("best.json"), "utf8"));
      expect([plan.status, verify(schedule, plan).valid]).toEqual(["feasible", true]);
    });
  },
);

describe("--plan", () => {
  test("has a row for each stop, with the handover, and keeps ids as text", () => {
    const visits = [
      { id: "=SUM(A1)", arrive: "00:00", depart: "14:00" },
      { id: '-x, "y"', arrive: "13:00", depart: "03:00" },
      { id: "@z", arrive: "15:00", depart: "12:00" },
    ];
    freight([
      file("ids.json", JSON.stringify({ visits, types: [{ id: "+t" }] })),
      "--rotation",
      "even",
      "--plan",
      file("plan.csv", "old"),
    ]);
    const text = readFileSync(file("plan.csv"), "utf8");
    const [header, ...rows] = parse(text, { bom: true });
    expect(text.startsWith("\ufeff")).toBe(true);
    expect(header.slice(0, 7)).toEqual([
      "container",
      "type",
      "visit",
      "arrival",
      "departure",
      "free again",
      "next period takes over from",
    ]);
    expect(rows.map((row) => row.slice(1, 6)).sort()).toEqual([
      ["'+t", `'-x, "y"`, "Day 1 13:00", "Day 2 03:00", "Day 2 03:00"],
      ["'+t", "'=SUM(A1)", "Day 1 00:00", "Day 1 14:00", "Day 1 14:00"],
      ["'+t", "'@z", "Day 1 15:00", "Day 2 12:00", "Day 2 12:00"],
    ]);
    expect(readdirSync(file()).filter((name) => name.endsWith(".tmp"))).toEqual([]);
  });

  test.runIf(process.platform === "linux")("can be written to a pipe", () => {
    const command = `"${process.execPath}" "${CLI}" models/two-planes.txt --plan /dev/stdout | cat`;
    expect(spawnSync("sh", ["-c", command], { cwd: ROOT, encoding: "utf8" }).stdout).toContain("container,type,visit");
  });

  test("leaves an existing file alone when there is no plan", () => {
    freight([...HUB, "--types", file("none.csv", "type,max\nAKE,0"), "--plan", file("kept.csv", "old")]);
    expect(readFileSync(file("kept.csv"), "utf8")).toBe("old");
  });
});

test("curve gives the steps, and export a model", () => {
  const steps = JSON.parse(freight(["curve", "models/three-planes.txt", "--json"]).stdout);
  expect(steps.map(({ delay, containers }) => [delay, containers])).toEqual([
    [0, 2],
    [61, 3],
    [421, 4],
    [601, 5],
    [781, 6],
    [1141, 7],
    [1321, 8],
  ]);
  expect(freight(["curve", "models/three-planes.txt", "--max", "2h"]).stdout).toMatch(/1h1m +2h +3/);
  expect(freight(["export", "models/retiming.json", "--format", "mps"]).stdout).toMatch(/^NAME[\s\S]*ENDATA\n$/);
});

describe("compare", () => {
  test.each([
    ["models/two-planes.txt", "sweep", 1],
    ["models/mixed-types.json", "auto", 305],
  ])("%s", (path, first, cost) => {
    const { agree: agreed, runs } = JSON.parse(freight(["compare", path, "--json"]).stdout);
    expect(agreed).toBe(true);
    expect(runs.map(({ method }) => method)).toEqual([first, "ilp", "ilp", "ilp", "ilp"]);
    for (const run of runs) expect(run).toMatchObject({ status: "optimal", cost, bound: cost });
    expect(freight(["compare", path]).stdout).toContain("They agree: 5 of 5");
  });

  test("says where a model is too large", () => {
    const { runs } = JSON.parse(
      freight(["compare", file("big.json", JSON.stringify(bankedHub({ visits: 3000 }))), "--json"]).stdout,
    );
    expect(runs.map(({ status }) => status)).toEqual(["optimal", "too large", "optimal", "too large", "optimal"]);
  });

  test("calls it disagreement when a plan beats a bound or a claim of infeasibility", () => {
    const plan = { status: "feasible", cost: 10, bound: 8 };
    expect(
      [
        { status: "optimal", cost: 9, bound: 9 },
        { status: "optimal", cost: 11, bound: 11 },
        { status: "infeasible" },
      ].map((other) => agree([plan, other])),
    ).toEqual([true, false, false]);
  });
});
