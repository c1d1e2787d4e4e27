import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { simulate } from "../../src/index.js";
import { readSchedule } from "../../src/io/index.js";
import { freight, scratch } from "../support/helpers.js";

const file = scratch();
const stays = file("stays.csv", "flight,arrive,depart,quantity\n<A>,08:00,09:00,4\nB,09:00,10:00,3\n");
const log = file(
  "log.csv",
  [
    "Date,Flight,STA,ATA,STD,ATD,Status",
    "2026-03-02,A,08:00,08:00,09:00,09:00,",
    "2026-03-03,A,08:00,08:30,09:00,09:30,",
    "2026-03-03,B,09:00,09:00,10:00,10:00,",
    "2026-03-04,A,08:00,,09:00,,Cancelled",
    "2026-03-05,A,08:00,08:00,09:00,09:00,",
  ].join("\n"),
);
const run = (...args) => freight(["simulate", ...args]);

test("the answer comes first, then how it runs short, and nothing is proved", () => {
  const { stdout, stderr, status } = run(stays, "--history", log, "--periods", "20000");
  expect([status, stderr]).toEqual([0, ""]);
  // A is late and B is not on 3 days in 16, and 3 containers then lack for 30 minutes.
  expect(stdout.split("\n").slice(0, 4)).toEqual([
    "7 containers get through 95% of days: the 4 of the schedule and 3 spare",
    "With 4, 19 days in 100 run short, for 17m of container time a day",
    "It runs short most often at 09:00–09:10, after <A> is late",
    "An estimate from 20,000 days; 95% confidence range: 7 to 7",
  ]);
  expect(stdout).toMatch(/^ +7 +100% +none$/m);
  expect(stdout).toContain("the delays of 4 visits, with 1 cancelled flight left out");
  expect(stdout).not.toMatch(/prove/);
});

test("--json is the library's result for the same options", async () => {
  const flags = "--late 20%:45m --load 0.8,1,1.3 --level 0.9 --periods 300 --seed 7 --json".split(" ");
  const { schedule } = await readSchedule(readFileSync(stays));
  const options = { late: { share: 0.2, mean: 45 }, load: [0.8, 1, 1.3], level: 0.9, periods: 300, seed: 7 };
  expect(JSON.parse(run(stays, ...flags).stdout)).toEqual(simulate(schedule, options));
});

test("a dated file is replayed, beside its worst day", () => {
  const { stdout } = run(log, "--actual", "--level", "75%");
  expect(stdout).toMatch(/^1 container gets through 75% of days: the worst day, 2026-03-03, needs 2\nToo few days: 4 /);
  expect(stdout).toContain("With 1, 1 day in 4 runs short");
  expect(run(log).stdout).toMatch(/^1 container gets through 95% of days: the worst day, 2026-03-02, needs 1\n/);
});

test("with a plan, the types lead", () => {
  const visits = ["AKE", "PMC"].map((type, at) => ({
    arrive: 100 * at,
    depart: 100 * at + 50,
    quantity: 2 + at,
    types: [type],
  }));
  const typed = file("typed.json", JSON.stringify({ types: [{ id: "AKE" }, { id: "PMC" }], visits }));
  const plan = file("plan.json", freight([typed, "--json"]).stdout);
  const { stdout } = run(typed, "--plan-file", plan, "--load", "1,2");
  expect(stdout).toMatch(/^4 AKE and 6 PMC get through 95% of days, type by type: the 5 of the plan and 5 spare\n/);
  expect(run(typed, "--load", "1,2").stderr).toContain("give --plan-file");
  expect(run(stays, "--plan-file", plan, "--load", "1,2").stderr).toMatch(/^\S*plan\.json, rotations/);
});

test("a doubt stands beside the answer", () => {
  const path = file("twice.csv", "flight,arrive,depart\nA,08:00,09:00\nA,08:00,09:00\n");
  expect(run(path, "--load", "1,2").stdout).toMatch(/^4 containers.*\nCheck: .*--repeats skip\n[\s\S]*, as read;/);
  expect(run(path, "--load", "1,2", "--strict").status).toBe(2);
});

test("a reading flag that only the history needs is not called unused", () => {
  const legs = file("legs.csv", "From,To,Arr Delay,Dep Delay\nJFK,MEM,5,9\n");
  const { stderr, status } = run(stays, "--history", legs, "--hub", "MEM");
  expect([status, stderr.includes("--hub")]).toEqual([0, false]);
});

test("the report has both charts, and users' text stays text", () => {
  expect(run(stays, "--history", log, "--report", file("report.html")).status).toBe(0);
  const page = readFileSync(file("report.html"), "utf8");
  expect(page).toContain("<h1>7 containers get through 95% of days</h1>");
  expect(page.match(/<path class="\w+"/g)).toEqual(["curve", "band", "under"].map((name) => `<path class="${name}"`));
  expect(page).toContain("after &#60;A&#62; is late");
});

test.each([
  [[], "nothing varies, so there is nothing to simulate. Give lateness with --late 20%:45m or --history FILE"],
  [["--load", "1,2", "--level", "95"], "Give a share from 0 to 1"],
  [["--load", ""], "Give one or more factors"],
  [["--load", "99999"], "--load: 99999 is not a factor"],
  [["--late", "20%"], "like 20%:45m"],
  [["--late", "20%:45m", "--history", log], "cannot be used with"],
  [["--late", "20%:45m", "--periods", "0"], "--periods: 0 is not"],
  [["--history", stays], "--history-column actualArrive=HEADER"],
  [["--history", log, "--history-column", "arriveLate=Late"], "--history-column arriveLate: "],
  [["--history", log, "--report", log], "already reads or writes"],
])("%j is refused", (flags, message) => {
  expect(run(stays, ...flags)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
});
