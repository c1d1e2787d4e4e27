/** The questions that follow the count: the sweeps against `occupancy`, and those that solve on the example week. */
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { occupancy, room, type Schedule, savings, shortfall, tradeoff, verify } from "../dist/index.js";
import { readSchedule, readTypes } from "../dist/io.js";
import { bankedHub } from "./generate.js";
import { figure, heading, here, quantile, row, times, timing } from "./table.js";

const VISITS = 100_000;
const RUNS = { warm: 5, timed: 21 };

async function timed<T>(work: () => T | Promise<T>): Promise<[result: T, milliseconds: number]> {
  const started = performance.now();
  return [await work(), performance.now() - started];
}

/** Each answer is checked by counting the schedule again, with the visit cancelled or added or the load left behind. */
async function checkSweeps(hub: Schedule, stay: number, quantity: number, containers: number): Promise<void> {
  const peakWith = (visits: Schedule["visits"]): number => occupancy({ ...hub, visits }).containers;
  const peak = peakWith(hub.visits);
  const saved = await savings(hub);
  for (const { visit, least } of [saved[0], saved[saved.length - 1]])
    assert.equal(peakWith(hub.visits.filter(({ id }) => id !== visit)), peak - least);
  const { until } = room(hub, { stay, quantity }).find(({ until }) => until % 1440 > 0);
  const fits = (arrive: number): boolean =>
    peakWith([...hub.visits, { arrive, depart: arrive + stay, quantity }]) === peak;
  assert.deepEqual([fits(until - 1), fits(until)], [true, false]);
  const dropped = new Set((await shortfall(hub, containers)).dropped.map(({ visit }) => visit));
  assert.equal(peakWith(hub.visits.filter(({ id }) => !dropped.has(id))), containers);
}

async function benchSweeps(): Promise<void> {
  heading(
    `Questions on ${VISITS.toLocaleString("en")} plain visits`,
    "work",
    "period",
    "ms",
    "spread",
    "against occupancy",
  );
  for (const period of ["week", "day"] as const) {
    const hub = bankedHub({ visits: VISITS, period });
    const [stay, quantity, containers] = [180, 4, Math.round(0.95 * occupancy(hub).containers)];
    await checkSweeps(hub, stay, quantity, containers);
    const cases = Object.entries({
      occupancy: () => occupancy(hub),
      savings: () => savings(hub),
      room: () => room(hub, { stay, quantity }),
      "shortfall, 5% short": () => shortfall(hub, containers),
    }).map(([name, work]) => ({ name, work, milliseconds: [] as number[], first: 0, megabytes: 0 }));
    // In turn, so that a busy spell of the machine slows them all alike.
    for (let run = -RUNS.warm; run < RUNS.timed; run++) {
      for (const { work, milliseconds } of cases) {
        const [, taken] = await timed<unknown>(work);
        if (run >= 0) milliseconds.push(taken);
      }
    }
    for (const each of cases)
      row(
        each.name,
        period,
        ...timing(each).slice(0, 2),
        each === cases[0] ? "" : times(quantile(each) / quantile(cases[0])),
      );
  }
}

async function benchSolves(): Promise<void> {
  heading("Questions on the example week, with a 2h delay", "question", "answer", "proved", "s");
  const model = (name: string): Buffer => readFileSync(here(`../models/${name}`));
  const { schedule } = await readSchedule(model("hub-week.csv"), { delay: "2h" });

  const movable = { ...schedule, shift: { earlier: "1h", later: "1h" } };
  const [steps, forSteps] = await timed(() => tradeoff(movable, { count: "moved" }));
  for (const { max, plan } of steps)
    assert.deepEqual(verify({ ...movable, limits: [{ count: "moved", max }] }, plan).violations, []);
  row(
    "tradeoff of moves, 1h shift",
    steps.map(({ max, plan }) => `${plan.containers} with ${max}`).join(", "),
    `${steps.filter(({ proved }) => proved).length} of ${steps.length}`,
    figure(forSteps / 1000),
  );

  const { types } = await readTypes(model("types.csv"));
  const [saved, forSavings] = await timed(() => savings({ ...schedule, types }));
  const proved = saved.filter(({ least, most }) => least === most).length;
  row("savings, with types", `at most ${saved[0].least}`, `${proved} of ${saved.length}`, figure(forSavings / 1000));
}

export async function benchQuestions(): Promise<void> {
  await benchSweeps();
  await benchSolves();
}
