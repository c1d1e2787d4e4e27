import fc from "fast-check";
import { combinations } from "./oracles.js";

/** Fixed seeds keep the suite repeatable. `SEED=7 RUNS=20 npm test` tries other cases, and 20 times as many. */
export const seeded = (numRuns) => ({
  seed: Number(process.env.SEED ?? 20261220),
  numRuns: numRuns * Number(process.env.RUNS ?? 1),
});

const int = (min, max) => fc.integer({ min, max });
const sometimes = (arbitrary, oneIn = 2) =>
  fc.oneof({ arbitrary: fc.constant(undefined), weight: oneIn - 1 }, { arbitrary, weight: 1 });
const withDeparture = ({ stay, ...visit }) => ({ ...visit, depart: visit.arrive + stay });

/** One kind of container. Holds wrap, and some outlast the period. */
export const plainSchedule = ({
  periods = [5, 12, 24, 1440, 100_000, "once"],
  most = 12,
  longest = 2.2,
  extras = true,
} = {}) =>
  fc.constantFrom(...periods).chain((period) => {
    const span = period === "once" ? 40 : period;
    const visit = fc.record({
      arrive: int(0, span - 1),
      stay: int(1, Math.ceil(span * longest)),
      ...(extras && { quantity: sometimes(int(1, 3)), delay: sometimes(int(0, span), 4) }),
    });
    return fc.record({
      period: fc.constant(period),
      delay: extras ? int(0, span) : fc.constant(0),
      visits: fc.array(visit.map(withDeparture), { maxLength: most, size: "max" }),
    });
  });

/** Every cost feature at once, small enough for brute force. */
export const mixedSchedule = fc
  .tuple(fc.constantFrom(12, 20, "once", 10080), int(1, 3))
  .chain(([period, typeCount]) => {
    const unit = period === 10080 ? 480 : 1;
    const minutes = (min, max) => int(min, max).map((value) => value * unit);
    const price = fc.constantFrom(0, 1, 2, 3, 5, 0.5, 1.25, 1 / 3);
    const ids = ["a", "b", "c"].slice(0, typeCount);
    const shift = fc.record({
      earlier: minutes(0, 2),
      later: minutes(0, 2),
      step: minutes(1, 2),
      costPerMinute: sometimes(price.map((p) => p / unit)),
    });
    const type = (id) =>
      fc
        .record({
          id: fc.constant(id),
          cost: sometimes(int(0, 9)),
          costPerUse: sometimes(price, 3),
          capacity: sometimes(int(1, 3), 3),
          delay: sometimes(minutes(0, 8)),
          owned: sometimes(int(0, 2), 3),
          max: sometimes(int(0, 2)),
          express: sometimes(fc.record({ delay: minutes(0, 2), costPerUse: price }), 3),
        })
        .map((made) => ({ ...made, max: made.max === undefined ? undefined : made.max + (made.owned ?? 0) }));
    const visit = fc.record({
      arrive: minutes(0, unit > 1 ? 2 : 11),
      stay: minutes(1, 9),
      days: unit > 1 ? sometimes(fc.subarray([1, 2, 4, 7], { minLength: 1, maxLength: 2 })) : fc.constant(undefined),
      quantity: sometimes(int(1, 3), 3),
      delay: sometimes(minutes(0, 14), 5),
      types: sometimes(fc.subarray(ids, { minLength: 1 })),
      shift: sometimes(shift, 3),
      dropCost: sometimes(price, 5),
    });
    return fc.record({
      period: fc.constant(period),
      delay: minutes(0, 3),
      types: fc.tuple(...ids.map(type)),
      shift: sometimes(shift, 6),
      visits: fc.array(visit.map(withDeparture), { minLength: 2, maxLength: 6 }),
    });
  })
  .filter((schedule) => combinations(schedule) <= 4000);
