/** Other ways to find the peak of raw columns. Each assumes, as the generator ensures, that no hold outlasts the period. */
import IntervalTree from "@flatten-js/interval-tree";
import type { Columns } from "../src/index.js";

type Given = Required<Columns>;

/** The limit: touches every number once and counts nothing. */
export function bareRead({ arrive, depart }: Given): number {
  let sum = 0;
  for (let i = 0; i < arrive.length; i++) sum = (sum + arrive[i] + depart[i]) | 0;
  return sum;
}

export function comparatorSort({ arrive, depart, period, delay }: Given): number {
  const events: { time: number; change: number }[] = [];
  let load = 0;
  for (let i = 0; i < arrive.length; i++) {
    const end = (depart[i] + delay) % period;
    if (end <= arrive[i]) load++;
    events.push({ time: arrive[i], change: 1 }, { time: end, change: -1 });
  }
  let peak = 0;
  for (const { change } of events.sort((a, b) => a.time - b.time || a.change - b.change)) {
    load += change;
    if (change > 0 && load > peak) peak = load;
  }
  return peak;
}

export function typedArraySort({ arrive, depart, period, delay }: Given): number {
  const ends = new Int32Array(depart.length);
  let load = 0;
  for (let i = 0; i < ends.length; i++) {
    ends[i] = (depart[i] + delay) % period;
    if (ends[i] <= arrive[i]) load++;
  }
  const starts = arrive.slice().sort();
  ends.sort();
  let peak = 0;
  for (let started = 0, ended = 0; started < starts.length; started++) {
    for (; ended < ends.length && ends[ended] <= starts[started]; ended++) load--;
    if (++load > peak) peak = load;
  }
  return peak;
}

export function intervalTree({ arrive, depart, period, delay }: Given): number {
  const tree = new IntervalTree();
  for (let i = 0; i < arrive.length; i++) {
    // The tree's intervals are closed.
    const last = (depart[i] + delay - 1) % period;
    tree.insert([arrive[i], last < arrive[i] ? period - 1 : last], i);
    if (last < arrive[i]) tree.insert([0, last], i);
  }
  return Math.max(...Array.from(new Set(arrive), (time) => tree.search([time, time]).length));
}
