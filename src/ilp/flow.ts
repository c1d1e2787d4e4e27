/**
 * The flow formulation. Each type has a ring with a node at every event time. Containers travel round it, along a
 * hold arc or an idle arc, and are conserved at every node; the pool is what crosses the period's boundary. Nothing
 * here assumes that the peak suffices, or calls the sweep, so this is an independent check on it.
 */
import { ONCE, wrap } from "../schedule/calendar.js";
import { DROP, type Problem } from "../ways/problem.js";
import type { Model, PoolRows } from "./model.js";

export function flowRows(model: Model, { period, stocks, ways }: Problem, typeNames: readonly string[]): PoolRows {
  const events = stocks.map(() => new Set<number>());
  for (const { type, start, length } of ways)
    if (type !== DROP) events[type].add(start).add(wrap(start + length, period));

  const arc = (from: number, to: number): void => {
    if (from === to) return;
    model.addEntry(from, -1);
    model.addEntry(to, 1);
  };
  const rings = stocks.map(({ owned }, type) => {
    const times = [...events[type]].sort((a, b) => a - b);
    const nodes = times.map((time) => model.addRow(() => ["balance", typeNames[type], time], 0, 0));
    const boundary = model.addRow(() => ["pool", typeNames[type]], -Infinity, owned);
    times.forEach((time, i) => {
      model.addColumn(() => ["idle", typeNames[type], time], { continuous: true });
      arc(nodes[i], nodes[(i + 1) % nodes.length]);
      if (i === times.length - 1) model.addEntry(boundary, 1);
    });
    return { boundary, nodeAt: new Map(times.map((time, i) => [time, nodes[i]])) };
  });

  return {
    addWay(way) {
      const { type, start, length } = ways[way];
      const { boundary, nodeAt } = rings[type];
      arc(nodeAt.get(start) as number, nodeAt.get(wrap(start + length, period)) as number);
      if (period !== ONCE) model.addEntry(boundary, Math.floor((start + length) / period));
    },
    addToPool: (type, count) => model.addEntry(rings[type].boundary, -count),
  };
}
