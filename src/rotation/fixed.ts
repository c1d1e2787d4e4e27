/**
 * Fixed rotations: every loop lasts one period, which is colouring circular arcs.
 *
 * Cut the circle where the fewest holds cross. Each crossing hold has a container to itself, free only in the window
 * between the hold's end and its next start. What remains is a problem on a line: give every other hold to a window
 * that contains it or to a spare container, and use as few spares as possible. Spares are all alike, so the model
 * counts them instead of naming them, and has no symmetry to search through.
 */
import FlatQueue from "flatqueue";
import { ONCE, wrap } from "../schedule/calendar.js";
import { type Holds, USUAL } from "../schedule/holds.js";
import { countBelow, orderBy } from "../sweep/order.js";
import { profileOf } from "../sweep/profile.js";
import { emptySelection, type Job, type Problem, type Selection, type Way } from "../ways/problem.js";
import { type Links, linkFreely, walkFromPeak } from "./free.js";

/** Holds with the same times, measured from the cut; for crossing holds, those of the window that they leave. */
interface Group {
  readonly from: number;
  readonly to: number;
  readonly holds: number[];
}

/** For each hold that does not cross, its window, or `windows.length` for a spare container. */
export type Colouring = Int32Array;

export class CutCircle {
  /** How many holds cross the cut. */
  readonly crossing: number = 0;
  readonly windows: Group[] = [];
  /** In order of start. */
  readonly inner: Group[] = [];

  /** The holds take one container each, and none is longer than the period. */
  constructor(private readonly holds: Holds) {
    const { period, start, length } = holds;
    // A hold crosses the instant t if it starts before t and ends after it.
    const { times, loads } = profileOf({
      ...holds,
      start: start.map((time) => wrap(time + 1, period)),
      length: length.map((minutes) => minutes - 1),
    });
    const cut = times[loads.reduce((lowest, load, step) => (load < loads[lowest] ? step : lowest), 0)];
    const from = start.map((time) => wrap(time - cut, period));
    const byLength = orderBy(length);
    for (const rank of orderBy(Float64Array.from(byLength, (hold) => from[hold]))) {
      const hold = byLength[rank];
      const to = from[hold] + length[hold];
      if (to > period) this.crossing++;
      const [groups, low, high] = to > period ? [this.windows, to - period, from[hold]] : [this.inner, from[hold], to];
      const last = groups.at(-1);
      if (last?.from === low && last.to === high) last.holds.push(hold);
      else groups.push({ from: low, to: high, holds: [hold] });
    }
  }

  /** An upper limit on the ways of `problem()`. */
  get size(): number {
    return this.inner.length * (this.windows.length + 1);
  }

  /** Gives each hold in turn the idle container whose window closes soonest, but not too soon. */
  bestFit(): Colouring {
    const spare = this.windows.length;
    const colouring = new Int32Array(this.holds.start.length);
    const busy = new FlatQueue<number>();
    for (const [window, { from, holds }] of this.windows.entries()) for (const _ of holds) busy.push(window, from);
    const idle: number[] = [];
    const closing: number[] = [];
    for (const { from, to, holds } of this.inner) {
      while (busy.length > 0 && (busy.peekValue() as number) <= from) {
        const window = busy.pop() as number;
        const at = countBelow(closing, this.windows[window].to + 1);
        idle.splice(at, 0, window);
        closing.splice(at, 0, this.windows[window].to);
      }
      for (const hold of holds) {
        const at = countBelow(closing, to);
        colouring[hold] = idle.splice(at, 1)[0] ?? spare;
        closing.splice(at, 1);
        if (colouring[hold] !== spare) busy.push(colouring[hold], to);
      }
    }
    return colouring;
  }

  /** The problem on the line, with a type for each window and one for the spares. Its cost is the number of spares. */
  problem(): Problem {
    const ways: Way[] = [];
    const jobs = this.inner.map(({ from, to, holds }, job): Job => {
      const need = { index: job, job, arrival: from, quantity: holds.length, from: ways.length, to: 0 };
      for (let type = 0; type <= this.windows.length; type++) {
        const window = this.windows[type];
        if (window && (from < window.from || to > window.to)) continue;
        ways.push({
          need,
          type,
          start: from,
          length: to - from,
          covers: 1,
          price: 0,
          shift: 0,
          change: 0,
          kind: USUAL,
        });
      }
      need.to = ways.length;
      return [{ shift: 0, price: 0, change: 0, needs: [need] }];
    });
    const stocks = this.windows.map(({ holds }) => ({ cost: 0, owned: holds.length, max: holds.length }));
    return {
      period: ONCE,
      stocks: [...stocks, { cost: 1, owned: 0, max: Infinity }],
      jobs,
      ways,
      limits: [],
      whole: true,
    };
  }

  selectionOf(problem: Problem, colouring: Colouring): Selection {
    const selection = emptySelection(problem);
    problem.ways.forEach(({ need, type }, way) => {
      for (const hold of this.inner[need.job].holds) if (colouring[hold] === type) selection.uses[way]++;
    });
    return selection;
  }

  colouringOf({ ways }: Problem, { uses }: Selection): Colouring {
    const colouring = new Int32Array(this.holds.start.length);
    const given = new Int32Array(this.inner.length);
    ways.forEach(({ need: { job }, type }, way) => {
      for (let use = 0; use < uses[way]; use++) colouring[this.inner[job].holds[given[job]++]] = type;
    });
    return colouring;
  }

  /** Chains the holds of each colour, and closes each chain into a loop, through a crossing hold if it has one. */
  links(colouring: Colouring): Links {
    const next = Int32Array.from(colouring.keys());
    const members = Array.from({ length: this.windows.length + 1 }, () => ({
      holds: [] as number[],
      starts: [] as number[],
    }));
    for (const { from, holds } of this.inner) {
      for (const hold of holds) {
        members[colouring[hold]].holds.push(hold);
        members[colouring[hold]].starts.push(from);
      }
    }
    members.forEach(({ holds, starts }, colour) => {
      const length = Float64Array.from(holds, (hold) => this.holds.length[hold]);
      const after = linkFreely(
        walkFromPeak({
          period: ONCE,
          start: Float64Array.from(starts),
          length,
          count: new Int32Array(holds.length).fill(1),
        }),
      );
      const owners = [...(this.windows[colour]?.holds ?? [])];
      const chained = new Uint8Array(holds.length);
      for (let head = 0; head < holds.length; head++) {
        if (chained[head]) continue;
        const owner = owners.pop() ?? holds[head];
        next[owner] = holds[head];
        for (let at = head; at >= 0; at = after[at]) {
          chained[at] = 1;
          next[holds[at]] = after[at] >= 0 ? holds[after[at]] : owner;
        }
      }
    });
    return next;
  }
}
