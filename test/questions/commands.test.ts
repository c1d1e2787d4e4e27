import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { describe, expect, test } from "vitest";
import { changes, occupancy, room, savings, shortfall, solve, tradeoff } from "../../src/index.js";
import { renderReport } from "../../src/report/index.js";
import { freight, refusal, scratch } from "../support/helpers.js";

const file = scratch();
const saved = (name, schedule) => file(name, JSON.stringify(schedule));
const lines = (...args) => freight(args).stdout.split("\n");
const json = (...args) => JSON.parse(freight([...args, "--json"]).stdout);

/** The load is 3 from 07:50, 5 from 08:00, 9 from 08:50, 6 from 09:00, 4 from 09:10 and 0 from 11:00. */
const DAY = {
  delay: "30m",
  visits: [
    { id: "<A>", arrive: "07:50", depart: "08:30", quantity: 3 },
    { id: "B", arrive: "08:00", depart: "08:40", quantity: 2 },
    { id: "C", arrive: "08:50", depart: "10:30", quantity: 4 },
  ],
};
const LATER = {
  ...DAY,
  visits: [DAY.visits[0], { ...DAY.visits[2], arrive: "09:00" }, { id: "D", arrive: "20:00", depart: "21:00" }],
};
const MOVABLE = { ...DAY, shift: { earlier: 10, later: 10 } };
const [day, later, movable] = Object.entries({ DAY, LATER, MOVABLE }).map(([name, each]) =>
  saved(`${name}.json`, each),
);

describe("--have", () => {
  test("leads with the shortage, then what would mend it, and marks the chart", () => {
    const output = lines(movable, "--have", "6");
    expect(output.slice(0, 3)).toEqual([
      "6 containers are 3 short, for 10m a day: 08:50–09:00",
      expect.stringMatching(
        /^Any one of these would do: leave 3 units behind \(on C\); move (<A> 10m earlier|C 10m later); cut the delay to 20m$/,
      ),
      "Peak: 08:50–09:00, 9 in use, held by C (4), <A> (3) and B (2)",
    ]);
    expect(output.join("\n")).toMatch(/ 6 │╌+.*█.*\nshort +▲\n/s);
  });

  test("says how many are spare, and tells a shortage over midnight as one", () => {
    expect(lines(day, "--have", "12")[0]).toBe("12 containers are enough, with 3 spare at the peak");
    const night = saved("night.json", { visits: [{ arrive: "23:00", depart: "01:00", quantity: 2 }] });
    expect(lines(night, "--have", "1")[0]).toBe("1 container is 1 short, for 2h a day: 23:00–01:00");
  });

  test("prints the library's result, and has its place in the plan's report", async () => {
    expect(json(day, "--have", "6", "--report", file("have.html"))).toEqual(await shortfall(DAY, 6));
    expect(readFileSync(file("have.html"), "utf8")).toMatch(
      /<h1>9 containers.*are 3 short.*path class="short".*We have 6/s,
    );
  });
});

test("why lists what each flight saves, and says that savings do not add up", async () => {
  const output = lines("why", day, "--report", file("why.html"));
  expect(output[0]).toBe("Cancelling C would save the most: 4 containers");
  expect(output[1]).toContain("do not add up");
  expect(output.slice(4, 7).map((line) => line.split(/ +/))).toEqual([
    ["C", "4", "4"],
    ["<A>", "3", "3"],
    ["B", "2", "2"],
  ]);
  expect(readFileSync(file("why.html"), "utf8")).toContain("&#60;A&#62;");
  expect(json("why", movable)).toEqual(await savings(MOVABLE));
});

test("room gives the first and the last minute of each window, or the pool that would do", () => {
  expect(lines("room", day, "--stay", "1h", "--quantity", "4")[0]).toBe(
    "A flight of 4 units that stays 1h fits in 9 containers if it arrives 09:10–07:20",
  );
  expect(json("room", day, "--stay", "1h", "--quantity", "4")).toEqual(room(DAY, { stay: "1h", quantity: 4 }));
  expect(lines("room", day, "--stay", "1d").slice(0, 2)).toEqual([
    "A flight of 1 unit that stays 1d fits nowhere in 9 containers",
    "It would fit in 10.",
  ]);
});

test("tradeoff varies the moves, the pool or a named limit", () => {
  expect(lines("tradeoff", movable, "--moves")[0]).toBe(
    "From 9 containers with no visit moved to 5 with 2 visits moved",
  );
  const dropping = saved("dropping.json", {
    visits: [{ arrive: 0, depart: 60, quantity: 2, dropCost: 10 }],
    limits: [{ id: "lost", count: "dropped", max: 1 }],
  });
  const steps = (...flags) => json("tradeoff", dropping, ...flags).map(({ max, plan }) => [max, plan.cost]);
  expect(steps("--pool")).toEqual([
    [1, 11],
    [2, 2],
  ]);
  expect(steps("--limit", "lost")).toEqual([[0, 2]]);
});

test("diff gives both pools, the flights that differ, and those of them at a peak", () => {
  const output = lines("diff", day, later, "--report", file("diff.html"));
  expect([output[0], ...output.slice(3, 5)]).toEqual([
    "From 9 containers to 4: 5 fewer",
    "Flights: 1 added, 1 removed and 1 retimed.",
    "Of those, at either peak: C (4) and B (2).",
  ]);
  expect(json("diff", day, later)).toMatchObject({
    ...changes(DAY, LATER),
    before: { containers: 9 },
    after: { containers: 4 },
    atPeak: [
      { visit: "C", before: 4, after: 4 },
      { visit: "B", before: 2, after: 0 },
    ],
  });
  expect(readFileSync(file("diff.html"), "utf8")).toMatch(/path class="delay".*path class="earlier"/s);
});

test("diff says whose reading is in doubt", () => {
  const doubtful = file("doubtful.csv", "Flight,STA,STD,Cancelled\nA,08:00,10:00,no\nB,09:00,12:00,yes\n");
  expect(freight(["diff", doubtful, day]).stdout).toMatch(
    /Check: \S*doubtful.csv: .*\nBefore: .*minimal as read\).*\nAfter: .*minimal\)/,
  );
});

test.each([
  [[day, "--have", "many"], "Give a whole number"],
  [["room", day, "--stay", "3"], '--stay: "3" is not a duration'],
  [["room", day, "--stay", "3h", "--days", "Mon"], "--days: it needs a weekly schedule"],
  [["tradeoff", day], "say what to vary"],
  [["tradeoff", day, "--moves"], "Give --shift as well"],
  [["tradeoff", day, "--limit", "floor"], '--limit: "floor" is not a limit'],
  [["diff", day, later, "--report", later], "already reads or writes that file"],
])("bad usage %# is refused", (args, message) => {
  expect(freight(args)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
});

describe("the answer", () => {
  const stocked = (type, more = {}) => saved("stocked.json", { ...DAY, ...more, types: [{ id: "AKE", ...type }] });

  test("says at once what the plan moves or leaves behind", () => {
    expect(lines(stocked({ owned: 6, max: 6 }, MOVABLE))[1]).toMatch(/^This plan moves \S+ 10m (earlier|later)\.$/);
    const visits = DAY.visits.with(1, { ...DAY.visits[1], dropCost: 5 });
    expect(lines(stocked({ max: 7 }, { visits }))[1]).toBe("This plan leaves 2 units behind (on B).");
  });

  test("shows all that is owned, and what of it is spare", () => {
    expect(freight([stocked({ owned: 50 })]).stdout).toMatch(/Containers +Owned +Spare.*\nAKE +9 +50 +41 /);
  });

  test("keeps the load chart where there is no plan", () => {
    const path = stocked({ max: 6 });
    expect(freight([path, "--report", file("none.html")]).stdout).toMatch(/^No plan exists.*█.*short/s);
    expect(readFileSync(file("none.html"), "utf8")).toMatch(/Peak 9, 08:50/);
    expect(freight(["why", path])).toMatchObject({ status: 1, stdout: expect.stringMatching(/^No plan exists/) });
  });

  test("writes the load profile", () => {
    freight([day, "--profile", file("load.csv")]);
    const rows = parse(readFileSync(file("load.csv")), { bom: true, columns: true, cast: true });
    expect(rows.map(({ containers }) => containers)).toEqual(
      occupancy(DAY).profile.map(({ containers }) => containers),
    );
    expect(rows[3]).toEqual({ from: "08:50", until: "09:00", minutes: 10, containers: 9 });
  });
});

test("renderReport has a section for each answer that it is given, and refuses a plan that fails", async () => {
  const plan = await solve(MOVABLE);
  const limit = { count: "moved" };
  const answers = {
    shortfall: await shortfall(MOVABLE, 6),
    savings: await savings(MOVABLE),
    room: { stay: "1h", quantity: 4 },
    tradeoff: { limit, steps: await tradeoff(MOVABLE, limit) },
    before: { schedule: LATER, plan: await solve(LATER) },
  };
  const page = renderReport(MOVABLE, plan, answers);
  expect(page).toMatch(/are 3 short.*Cancelling.*arrives 09:10–07:20.*From 9 containers with.*From 4 containers to 5/s);
  expect(page).not.toContain("<A>");
  const wrong = await refusal(() => renderReport(MOVABLE, plan, { before: { schedule: LATER, plan } }));
  expect(wrong.message).toMatch(/^options.before.plan, /);
  expect((await refusal(() => renderReport(MOVABLE, plan, { savings: [1] }))).message).toMatch(/^options.savings: /);
});
