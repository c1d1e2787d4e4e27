// Two slow ways to the same figures, which count minute by minute and share nothing with the simulation but its dice.
import { Chance, scramble } from "../../src/simulate/chance.js";

/** One for each arrival, in the schedule's order. Times must be numbers. */
export const arrivalsOf = ({ visits, delay = 0 }) =>
  visits.flatMap((visit) =>
    (visit.days ?? [1]).map((day) => ({
      arrive: visit.arrive + 1440 * (day - 1),
      depart: visit.depart + 1440 * (day - 1),
      quantity: visit.quantity ?? 1,
      delay: visit.delay ?? delay,
    })),
  );

/** Adds one arrival's hold to `loads`, whose first minute is `from`. Factors must be whole tenths. */
function hold(loads, from, { arrive, depart, quantity, delay }, late, factor) {
  const start = arrive + late.arrive;
  const end = Math.max(start + 1, depart + late.depart) + delay;
  const count = Math.ceil((quantity * Math.round(10 * factor)) / 10);
  for (let minute = Math.max(start, from); minute < Math.min(end, from + loads.length); minute++) {
    loads[minute - from] += count;
  }
}

export const peak = (loads) => loads.reduce((most, load) => Math.max(most, load), 0);
export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** The curve's entry for a pool, from the load in each minute of each of some equally likely periods. */
export const coverage = (periods, containers) => ({
  containers,
  covered: mean(periods.map((loads) => Number(peak(loads) <= containers))),
  shortMinutes: mean(periods.map((loads) => loads.reduce((sum, load) => sum + Math.max(0, load - containers), 0))),
});

/** Every way that one period can turn out. */
export function enumerate(schedule, { late = [{ arrive: 0, depart: 0 }], load = [1] }) {
  const { period } = schedule;
  let periods = [new Array(period).fill(0)];
  for (const arrival of arrivalsOf(schedule)) {
    for (let lap = -10; lap <= 10; lap++) {
      const outcomes = late.flatMap((pair) =>
        load.map((factor) => {
          const loads = new Array(period).fill(0);
          hold(loads, -lap * period, arrival, pair, factor);
          return loads;
        }),
      );
      if (outcomes.every((loads) => peak(loads) === 0)) continue;
      periods = periods.flatMap((sum) => outcomes.map((loads) => loads.map((held, minute) => held + sum[minute])));
    }
  }
  return periods;
}

/** The load over `length` minutes from `from`, after these laps have had their draws. */
export function replay(arrivals, options, laps, lapLength, from, length) {
  const chance = new Chance({ seed: 1, ...options });
  const loads = new Array(length).fill(0);
  for (const lap of laps) {
    for (const [index, arrival] of arrivals.entries()) {
      chance.roll(chance.keyOf(lap), scramble(index + 1));
      hold(loads, from - lap * lapLength, arrival, chance, chance.factor);
    }
  }
  return loads;
}

export const between = (from, to) => Array.from({ length: to - from }, (_, index) => from + index);
export const cut = (loads, length) =>
  between(0, loads.length / length).map((index) => loads.slice(index * length, (index + 1) * length));
