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

/** Every way to serve one visit, each as its cost, its minutes moved and its holds. */
function servings(schedule, visit) {
  const window = visit.shift ?? schedule.shift ?? {};
  const step = window.step ?? 5;
  const shifts = [];
  for (let shift = -(window.earlier ?? 0); shift <= (window.later ?? 0); shift++)
    if (shift % step === 0) shifts.push(shift);
  const stay = visit.depart - visit.arrive;
  const kinds = schedule.types
    .filter((type) => !visit.types || visit.types.includes(type.id))
    .flatMap((type) => {
      const usual = {
        type: type.id,
        takes: type.capacity ?? 1,
        cost: type.costPerUse ?? 0,
        length: stay + (visit.delay ?? type.delay ?? schedule.delay ?? 0),
      };
      return type.express
        ? [usual, { ...usual, cost: usual.cost + type.express.costPerUse, length: stay + type.express.delay }]
        : [usual];
    });
  if (visit.dropCost !== undefined) kinds.push({ takes: 1, cost: visit.dropCost });
  const covers = (left, from) =>
    left <= 0
      ? [[]]
      : kinds.slice(from).flatMap((kind, i) => covers(left - kind.takes, from + i).map((rest) => [kind, ...rest]));
  const days = arrivalsOf(visit);
  return shifts.flatMap((shift) =>
    product(days.map(() => covers(visit.quantity ?? 1, 0))).map((byDay) => {
      const moved = Math.abs(shift) * days.length;
      return {
        moved,
        cost: byDay.flat().reduce((sum, kind) => sum + kind.cost, moved * (window.costPerMinute ?? 0)),
        holds: byDay.flatMap((used, day) =>
          used.filter((kind) => kind.type).map((kind) => [days[day] + shift, kind.length, kind.type]),
        ),
      };
    }),
  );
}

export const combinations = (schedule) =>
  schedule.visits.reduce((count, visit) => count * servings(schedule, visit).length, 1);

/** The least cost and, at that cost, the fewest minutes moved; undefined if no plan exists. */
export function cheapest(schedule) {
  let best = null;
  for (const choice of product(schedule.visits.map((visit) => servings(schedule, visit)))) {
    const holds = choice.flatMap((serving) => serving.holds);
    let cost = choice.reduce((sum, serving) => sum + serving.cost, 0);
    for (const type of schedule.types) {
      const count = simulate(
        holds.filter((hold) => hold[2] === type.id),
        schedule.period,
      );
      cost += count > (type.max ?? Infinity) ? Infinity : (type.cost ?? 1) * Math.max(0, count - (type.owned ?? 0));
    }
    const moved = choice.reduce((sum, serving) => sum + serving.moved, 0);
    if (cost === Infinity) continue;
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
