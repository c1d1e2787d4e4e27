// Slow, plain answers to check the product against. They take schedules written in numbers, and import nothing from it.

const lengthOf = (period) => (period === "once" ? Infinity : period);

/** Runs the hub for many periods, making a container whenever none is free. `holds` are [start, length]. */
export function simulate(holds, period) {
  const longest = Math.max(0, ...holds.map(([, length]) => length));
  const laps = period === "once" ? 1 : Math.ceil(longest / period) + 4;
  const arrivals = [];
  for (let lap = 0; lap < laps; lap++) {
    for (const [start, length] of holds)
      arrivals.push([period === "once" ? start : (((start % period) + period) % period) + lap * period, length]);
  }
  const freeAt = [];
  for (const [start, length] of arrivals.sort((a, b) => a[0] - b[0])) {
    const idle = freeAt.findIndex((time) => time <= start);
    freeAt[idle < 0 ? freeAt.length : idle] = start + length;
  }
  return freeAt.length;
}

const arrivalsOf = (visit) => visit.days?.map((day) => visit.arrive + (day - 1) * 1440) ?? [visit.arrive];

export function holdsOf({ visits, delay = 0 }) {
  return visits.flatMap((visit) =>
    arrivalsOf(visit).flatMap((start) =>
      Array.from({ length: visit.quantity ?? 1 }, () => [start, visit.depart - visit.arrive + (visit.delay ?? delay)]),
    ),
  );
}

const product = (lists) => lists.reduce((all, list) => all.flatMap((some) => list.map((one) => [...some, one])), [[]]);

function movesOf({ earlier = 0, later = 0, step = 5, costPerMinute = 0, to = undefined }) {
  const listed =
    to ??
    Array.from({ length: earlier + later + 1 }, (_, k) => ({ by: k - earlier })).filter(({ by }) => by % step === 0);
  return [{ by: 0 }, ...listed.filter(({ by }) => by !== 0)].map(({ by, price }) => ({
    by,
    price: price ?? Math.abs(by) * costPerMinute,
  }));
}

/** Each kind of container that can serve a visit. */
function kindsOf({ types, delay = 0 }, visit) {
  const stay = visit.depart - visit.arrive;
  const usual = (type) => ({
    type: type.id,
    takes: type.capacity ?? 1,
    cost: type.costPerUse ?? 0,
    length: stay + (visit.delay ?? type.delay ?? delay),
  });
  if (visit.ways) {
    return visit.ways.map((way) => {
      const kind = usual(types.find(({ id }) => id === way.type) ?? types[0]);
      const length = way.delay === undefined ? kind.length : stay + way.delay;
      return { ...kind, way: way.id, takes: way.covers ?? kind.takes, cost: way.price ?? kind.cost, length };
    });
  }
  return types
    .filter((type) => !visit.types || visit.types.includes(type.id))
    .flatMap((type) => {
      const { express } = type;
      const kind = usual(type);
      return express
        ? [kind, { ...kind, way: "express", cost: kind.cost + express.costPerUse, length: stay + express.delay }]
        : [kind];
    });
}

/** Every way to serve one visit, each as its cost, its minutes moved, its units dropped and its holds. */
function servings(schedule, visit) {
  const kinds = kindsOf(schedule, visit);
  const covers = (left, from) =>
    left <= 0
      ? [{ used: [], dropped: 0 }]
      : [
          ...(visit.dropCost === undefined ? [] : [{ used: [], dropped: left }]),
          ...kinds
            .slice(from)
            .flatMap((kind, i) =>
              covers(left - kind.takes, from + i).map((rest) => ({ ...rest, used: [kind, ...rest.used] })),
            ),
        ];
  const days = arrivalsOf(visit);
  return movesOf(visit.shift ?? schedule.shift ?? {}).flatMap(({ by, price }) =>
    product(days.map(() => covers(visit.quantity ?? 1, 0))).map((byDay) => {
      const dropped = byDay.reduce((sum, day) => sum + day.dropped, 0);
      return {
        moved: Math.abs(by) * days.length,
        dropped,
        cost: byDay
          .flatMap(({ used }) => used)
          .reduce((sum, kind) => sum + kind.cost, price * days.length + dropped * (visit.dropCost ?? 0)),
        holds: byDay.flatMap(({ used }, day) => used.map((kind) => [days[day] + by, kind.length, kind.type, kind.way])),
      };
    }),
  );
}

export const combinations = (schedule) =>
  schedule.visits.reduce((count, visit) => count * servings(schedule, visit).length, 1);

function usage({ count, types, ways }, choice, pool) {
  const weight = (type) => (types ? (types[type] ?? 0) : 1);
  const parts = {
    containers: () => Object.entries(pool).map(([type, size]) => weight(type) * size),
    stops: () =>
      choice.flatMap(({ holds }) => holds).map(([, , type, way]) => (!ways || ways.includes(way) ? weight(type) : 0)),
    moved: () => choice.map(({ moved }) => Number(moved > 0)),
    dropped: () => choice.map(({ dropped }) => dropped),
  };
  return parts[count]().reduce((a, b) => a + b, 0);
}

/** The least cost and, at that cost, the fewest minutes moved; undefined if no plan exists. `poolOf` counts one type's holds. */
export function cheapest(schedule, poolOf = simulate) {
  let best = null;
  for (const choice of product(schedule.visits.map((visit) => servings(schedule, visit)))) {
    const holds = choice.flatMap((serving) => serving.holds);
    let cost = choice.reduce((sum, serving) => sum + serving.cost, 0);
    const pool = {};
    for (const type of schedule.types) {
      const own = holds.filter((hold) => hold[2] === type.id);
      const count = own.length === 0 ? 0 : (poolOf(own, schedule.period) ?? Infinity);
      const fits = count < Infinity && count <= (type.max ?? Infinity);
      cost += fits ? (type.cost ?? 1) * Math.max(0, count - (type.owned ?? 0)) : Infinity;
      pool[type.id] = count;
    }
    if (cost === Infinity || schedule.limits?.some((limit) => usage(limit, choice, pool) > limit.max)) continue;
    const moved = choice.reduce((sum, serving) => sum + serving.moved, 0);
    if (!best || cost < best.cost - 1e-9 || (cost < best.cost + 1e-9 && moved < best.moved)) best = { cost, moved };
  }
  return best ?? undefined;
}

const permutations = (items) =>
  items.length === 0
    ? [[]]
    : items.flatMap((item, i) => permutations(items.toSpliced(i, 1)).map((rest) => [item, ...rest]));

/** The fewest periods in which one container can work through all the holds, over every order. */
export function smallestEven([first, ...others], period) {
  const laps = (order) => {
    let time = first[0];
    for (const [start, length] of [first, ...order, [first[0], 0]])
      time += ((((start - time) % period) + period) % period) + length;
    return (time - first[0]) / period;
  };
  return Math.min(...permutations(others).map(laps));
}

/** The chromatic number of the arcs, by backtracking; undefined if one overlaps itself. */
export function smallestFixed(holds, period) {
  if (holds.some(([, length]) => length > lengthOf(period))) return undefined;
  const within = (a, b) => (((b[0] - a[0]) % period) + period) % period < a[1];
  const colour = (groups, next, most) =>
    next === holds.length ||
    [...groups, ...(groups.length < most ? [[]] : [])].some(
      (group, i, all) =>
        group.every((other) => !within(other, holds[next]) && !within(holds[next], other)) &&
        colour(
          all.with(i, [...group, holds[next]]).filter((members) => members.length > 0),
          next + 1,
          most,
        ),
    );
  let most = 0;
  while (!colour([], 0, most)) most++;
  return most;
}

/** The least cost of a `nearTies` schedule: every count of the first kind, with the fewest of the other two that then do. */
export function cheapestApart({ types, visits }) {
  const costs = [0, 1, 2].map((kind) => types.find(({ id }) => id === `${kind}.0`).cost);
  const needWithout = (kind) =>
    Math.max(0, ...visits.filter((visit) => visit.types?.includes(`${kind}.0`) === false).map((v) => v.quantity));
  const [bc, ac, ab] = [0, 1, 2].map(needWithout);
  let least = Infinity;
  for (let a = 0; a <= Math.max(ab, ac); a++) {
    const [b, c] = [Math.max(0, ab - a), Math.max(0, ac - a)];
    const rest = Math.max(0, bc - b - c) * Math.min(costs[1], costs[2]);
    least = Math.min(least, a * costs[0] + b * costs[1] + c * costs[2] + rest);
  }
  return least;
}
