/** The rules of a network as they are written, minute by minute, with nothing merged or left out. Times must be numbers. */
import loadHighs from "highs";
import { seededRandom } from "../../src/search/random.js";

const highs = await loadHighs();
/** With `"once"`, every random flight and all that can follow it is within these minutes. */
const ONCE = { from: -4, to: 26 };

/** The least cost, or Infinity. With `emptyCost`, each empty stop costs that much more. */
export function minuteByMinute(network, emptyCost = 0): number {
  const { flights, period, transfers = [], types = [{ id: "container" }] } = network;
  const once = period === "once";
  const minutes = Array.from({ length: once ? ONCE.to - ONCE.from : period }, (_, at) => at + (once ? ONCE.from : 0));
  const stations = [
    ...new Set([...flights.flatMap(({ from, to }) => [from, to]), ...(network.stations ?? []).map(({ id }) => id)]),
  ];
  const term = (station, key) => network.stations?.find(({ id }) => id === station)?.[key] ?? network[key] ?? 0;
  const rows = new Map<string, { terms: Map<string, number>; side: string }>();
  const costs: string[] = [];
  const column = (cost) => `x${costs.push(`+ ${cost} x${costs.length + 1}`)}`;
  const add = (row, name, value, side = "= 0") => {
    if (!rows.has(row)) rows.set(row, { terms: new Map(), side });
    const { terms } = rows.get(row);
    terms.set(name, (terms.get(name) ?? 0) + value);
  };

  for (const { id, cost = 1, costPerUse = 0, capacity = 1, owned = 0, max = 1e6, stack = 1 } of types) {
    const node = (station, time) => `${id} ${station} ${once ? time : ((time % period) + period) % period}`;
    const count = (name, containers) => {
      add(`bought ${id}`, name, containers, `<= ${owned}`);
      add(`max ${id}`, name, containers, `<= ${max}`);
    };
    const arc = (from, start, to, end, price) => {
      const name = column(price);
      add(node(from, start), name, -1);
      if (!once || end < ONCE.to) add(node(to, end), name, 1);
      if (!once) count(name, Math.floor(end / period) - Math.floor(start / period));
      return name;
    };
    add(`bought ${id}`, column(cost), -1, `<= ${owned}`);
    for (const from of stations) {
      if (once) {
        const name = column(0);
        add(node(from, ONCE.from), name, 1);
        count(name, 1);
      }
      for (const time of minutes) {
        arc(from, time, from, time + 1, 0);
        for (const to of stations.filter((to) => to !== from))
          for (const transfer of transfers)
            if ((transfer.from ?? from) === from && (transfer.to ?? to) === to)
              arc(from, time, to, time + transfer.duration, (transfer.price ?? 0) + emptyCost);
      }
    }
    flights.forEach(({ from, to, depart, arrive, quantity = 1, positions, price = 0, types: fits }, flight) => {
      if (fits && !fits.includes(id)) return;
      const loaded = arc(from, depart - term(from, "lead"), to, arrive + term(to, "delay"), price + costPerUse);
      add(`cover ${flight}`, loaded, capacity, `>= ${quantity}`);
      add(`units ${flight}`, loaded, 1, `<= ${quantity}`);
      if (positions === undefined) return;
      const stacks = column(0);
      add(`stacks ${flight} ${id}`, arc(from, depart, to, arrive, price + emptyCost), 1, "<= 0");
      add(`stacks ${flight} ${id}`, stacks, -stack);
      for (const name of [loaded, stacks]) add(`room ${flight}`, name, 1, `<= ${positions}`);
    });
  }
  flights.forEach(({ dropCost }, flight) => {
    if (dropCost === undefined) return;
    const dropped = column(dropCost);
    for (const row of ["cover", "units"]) add(`${row} ${flight}`, dropped, 1);
  });

  const lines = Array.from(
    rows.values(),
    ({ terms, side }) =>
      `${Array.from(terms, ([name, value]) => `${value < 0 ? "-" : "+"} ${Math.abs(value)} ${name}`).join(" ")} ${side}`,
  );
  return optimumOf(
    [
      "Minimize",
      ...costs,
      "Subject To",
      ...lines.map((line, row) => `r${row}: ${line}`),
      "General",
      ...costs.map((_, at) => `x${at + 1}`),
      "End",
    ].join("\n"),
    "lp",
  );
}

export function optimumOf(data: string, format: "lp" | "mps"): number {
  return highs.withModel({ format, data }, (model) => {
    // Its presolver gets about one in 600 of the minute-by-minute models wrong.
    model.options.set({
      output_flag: false,
      presolve: "off",
      mip_rel_gap: 0,
      mip_heuristic_run_feasibility_jump: false,
    });
    const { modelStatus } = model.run();
    if (modelStatus === highs.constants.modelStatus.infeasible) return Infinity;
    if (modelStatus !== highs.constants.modelStatus.optimal) throw new Error(`HiGHS ended with status ${modelStatus}`);
    return Number(model.getObjectiveValue().toFixed(5));
  });
}

/** A small network that may have any field. Without `choices` it has one type, no drops and no stock limits. */
export function randomNetwork(seed: number, choices: boolean) {
  const random = seededRandom(seed * 7919 + 13);
  const below = (limit) => Math.floor(random() * limit);
  const maybe = (chance, fields) => (random() < chance ? fields : {});
  const names = ["A", "B", "C", "D"].slice(0, 2 + below(3));
  const any = (items) => items[below(items.length)];
  const money = (limit) => below(limit) / (seed % 5 === 0 ? 4 : 1);
  const types = Array.from({ length: choices ? 1 + below(3) : 1 }, (_, index) => {
    const owned = choices ? maybe(0.3, { owned: below(4) }) : {};
    return {
      id: `T${index}`,
      cost: money(12),
      ...maybe(0.3, { costPerUse: money(4) }),
      ...maybe(0.5, { capacity: 1 + below(4) }),
      ...maybe(0.3, { stack: 1 + below(3) }),
      ...owned,
      ...(choices && maybe(0.25, { max: (owned.owned ?? 0) + below(6) })),
    };
  });
  const flights = Array.from({ length: 1 + below(5) }, () => [any(names), any(names)])
    .flatMap(([from, to]) =>
      random() < 0.6
        ? [
            [from, to],
            [to, from],
          ]
        : [[from, to]],
    )
    .map(([from, to]) => {
      const [depart, quantity] = [below(8), below(6)];
      return {
        from,
        to,
        depart,
        arrive: depart + 1 + below(random() < 0.2 ? 12 : 3),
        quantity,
        ...maybe(0.6, { positions: Math.max(0, quantity + below(7) - (choices ? 2 : 0)) }),
        ...maybe(0.5, { price: money(4) }),
        ...maybe(0.4, { types: [any(types).id, any(types).id] }),
        ...(choices && maybe(0.25, { dropCost: money(15) })),
      };
    });
  const served = [...new Set(flights.flatMap(({ from, to }) => [from, to]))];
  const transfers = Array.from({ length: below(2) * below(7) }, () => ({
    ...maybe(0.8, { from: any([...served, "depot"]) }),
    ...maybe(0.8, { to: any([...served, "depot"]) }),
    duration: below(random() < 0.2 ? 14 : 4),
    ...maybe(0.8, { price: money(6) }),
  })).filter(({ from, to }) => !from || from !== to);
  const stations = [...served, "depot"]
    .filter((id) => (id === "depot" ? transfers.some(({ from, to }) => from === id || to === id) : random() < 0.3))
    .map((id) => ({ id, ...maybe(0.6, { lead: below(4) }), ...maybe(0.6, { delay: below(4) }) }));
  return {
    period: random() < 0.2 ? "once" : 8 + below(3),
    lead: below(3),
    delay: below(3),
    types,
    flights,
    stations,
    transfers,
  };
}
