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

const SMALL = {
  price: fc.constantFrom(0, 1, 2, 3, 5, 0.5, 1.25, 1 / 3),
  cost: sometimes(int(0, 9)),
  capacity: sometimes(int(1, 3), 3),
  quantity: sometimes(int(1, 3), 3),
  weight: int(0, 3),
  most: int(0, 5),
};

/** Every cost feature at once, small enough for brute force. With `open`, own ways, listed moves and limits too. */
function mixed({ price, cost, capacity, quantity, weight, most, dropCost = price, units = most }, open) {
  const never = fc.constant(undefined);
  return fc.tuple(fc.constantFrom(12, 20, "once", 10080), int(1, 3)).chain(([period, typeCount]) => {
    const unit = period === 10080 ? 480 : 1;
    const minutes = (min, max) => int(min, max).map((value) => value * unit);
    const ids = ["a", "b", "c"].slice(0, typeCount);
    const window = fc.record({
      earlier: minutes(0, 2),
      later: minutes(0, 2),
      step: minutes(1, 2),
      costPerMinute: sometimes(price.map((p) => p / unit)),
    });
    const move = fc.record({ by: fc.oneof(minutes(-4, -1), minutes(1, 4)), price: sometimes(price) });
    const listed = fc.record({ to: fc.uniqueArray(move, { selector: ({ by }) => by, maxLength: 2 }) });
    const shift = open ? fc.oneof(window, listed) : window;
    const type = (id) =>
      fc
        .record({
          id: fc.constant(id),
          cost,
          costPerUse: sometimes(price, 3),
          capacity,
          delay: sometimes(minutes(0, 8)),
          owned: sometimes(int(0, 2), 3),
          max: sometimes(int(0, 2), open ? 4 : 2),
          express: sometimes(fc.record({ delay: minutes(0, 2), costPerUse: price }), 3),
        })
        .map((made) => ({ ...made, max: made.max === undefined ? undefined : made.max + (made.owned ?? 0) }));
    const way = fc.record({
      id: fc.constantFrom("x", "y", "express"),
      type: typeCount > 1 ? fc.constantFrom(...ids) : sometimes(fc.constant("a")),
      delay: sometimes(minutes(0, 8)),
      covers: capacity,
      price: sometimes(price),
    });
    const visit = fc
      .record({
        arrive: minutes(0, unit > 1 ? 2 : 11),
        stay: minutes(1, 9),
        days: unit > 1 ? sometimes(fc.subarray([1, 2, 4, 7], { minLength: 1, maxLength: 2 })) : never,
        quantity,
        delay: sometimes(minutes(0, 14), 5),
        types: sometimes(fc.subarray(ids, { minLength: 1 })),
        ways: open ? sometimes(fc.uniqueArray(way, { selector: ({ id }) => id, minLength: 1 }), 3) : never,
        shift: sometimes(shift, 3),
        dropCost: sometimes(dropCost, open ? 3 : 5),
      })
      .map((made) => withDeparture(made.ways ? { ...made, types: undefined } : made));
    const types = sometimes(fc.dictionary(fc.constantFrom(...ids), weight, { minKeys: 1, noNullPrototype: true }));
    const limit = fc.oneof(
      fc.record({ count: fc.constant("containers"), max: most, types }),
      fc.record({
        count: fc.constant("stops"),
        max: most,
        types,
        ways: sometimes(fc.constantFrom(["x"], ["express"], ["x", "y"])),
      }),
      fc.record({ count: fc.constant("moved"), max: int(0, 1) }),
      fc.record({ count: fc.constant("dropped"), max: units }),
    );
    return fc.record({
      period: fc.constant(period),
      delay: minutes(0, 3),
      types: fc.tuple(...ids.map(type)),
      shift: sometimes(shift, 6),
      visits: fc.array(visit, { minLength: 2, maxLength: 6 }),
      limits: open ? fc.array(limit, { maxLength: 2 }) : never,
    });
  });
}

const isSmallAndSound = (schedule) => {
  const ids = ["express", ...schedule.visits.flatMap(({ ways = [] }) => ways.map(({ id }) => id))];
  return (
    (schedule.limits ?? []).every(({ ways = [] }) => ways.every((id) => ids.includes(id))) &&
    combinations(schedule) <= 4000
  );
};

export const mixedSchedule = mixed(SMALL, false).filter(isSmallAndSound);
export const openSchedule = mixed(SMALL, true).filter(isSmallAndSound);

/** As `openSchedule`, with loads, weights and costs of every size up to the limits, and loads just off a container's fill. */
export const hugeSchedule = fc
  .tuple(int(0, 8), int(0, 8), int(-6, 8), int(0, 11), int(0, 8))
  .chain(([loads, weights, cheapest, range, dropping]) => {
    const near = (power, least, most) =>
      fc.oneof(
        fc.tuple(int(least, most), int(-1, 1)).map(([times, off]) => Math.max(1, times * 10 ** power + off)),
        int(least * 10 ** power, most * 10 ** power),
      );
    const powers = [cheapest, Math.min(8, cheapest + range), Math.min(8, cheapest + Math.floor(range / 2))];
    const money = (power) => fc.tuple(int(0, 9), power).map(([digit, exponent]) => Number(`${digit}e${exponent}`));
    const price = money(fc.constantFrom(...powers));
    return mixed(
      {
        price: money(fc.constantFrom(...powers.slice(1))),
        cost: price,
        dropCost: dropping < 6 ? money(fc.constant(cheapest)) : price,
        capacity: near(loads, 3, 8),
        quantity: near(loads, 1, 9),
        weight: near(weights, 0, 3),
        most: near(weights, 1, 9),
        units: near(loads, 0, 9),
      },
      true,
    );
  })
  .filter(isSmallAndSound);

/**
 * Three loads in the thousands, never at once, each of which fits some of three kinds that cost nearly the same. A kind may come as
 * two types. The relaxation is often fractional, with a long row of pools that are nearly as cheap. Small visits make the model large.
 */
export const nearTies = fc
  .record({
    base: fc.constantFrom(2, 100, 10_000),
    kinds: fc.tuple(...[0, 1, 2].map(() => fc.record({ dearer: int(0, 1), copies: int(1, 2) }))),
    quantity: int(1000, 16_000),
    loads: fc.tuple(...[0, 1, 2].map(() => fc.record({ more: int(0, 2), without: int(0, 2) }))),
    small: fc.constantFrom(0, 45),
  })
  .map(({ base, kinds, quantity, loads, small }) => {
    const types = kinds.flatMap(({ dearer, copies }, kind) =>
      Array.from({ length: copies }, (_, copy) => ({ id: `${kind}.${copy}`, cost: base + dearer })),
    );
    const large = loads.map(({ more, without }, k) => ({
      arrive: 120 * k,
      depart: 120 * k + 60,
      quantity: quantity + more,
      types: types.map(({ id }) => id).filter((id) => !id.startsWith(`${(k + Math.floor(without / 2)) % 3}.`)),
    }));
    const others = Array.from({ length: small }, (_, k) => ({ arrive: 400 + 10 * k, depart: 405 + 10 * k }));
    return { types, visits: [...large, ...others] };
  });
