/**
 * The pool rows of a fixed rotation, exact whatever is chosen.
 *
 * Cut each type's circle. A container that is in a hold at the cut is free only in the window until that hold comes
 * again, and those with the same window make a lane. The containers that are idle at the cut make lane 0. Every other
 * hold rides in a lane whose window contains it. A lane is a line, on which the peak suffices, so it gets the rows of an
 * ordinary formulation. Its containers are counted and not named, which leaves no symmetry to search through.
 */
import FlatQueue from "flatqueue";
import { CutCircle } from "../rotation/fixed.js";
import { refuse } from "../schedule/error.js";
import { SIZE_LIMITS } from "../schedule/size-limits.js";
import { numeral } from "../schedule/words.js";
import { DROP, type Problem } from "../ways/problem.js";
import type { Model, PoolRows } from "./model.js";

/** One type's circle, whose hold i is the way `ways[i]`. */
interface Cut {
  readonly circle: CutCircle;
  readonly ways: readonly number[];
  /** Has a type for each lane, with lane 0 last, and a way for each ride. */
  readonly line: Problem;
}

export type RowsOf = (model: Model, problem: Problem, typeNames: readonly string[]) => PoolRows;

export class Lanes {
  private readonly cuts: Cut[];
  /** For each type, the column of its first ride in the model that was last given rows. */
  private readonly firstRide: number[] = [];

  constructor(private readonly problem: Problem) {
    const { period, stocks, ways: all } = problem;
    const byType = stocks.map((): number[] => []);
    for (const [way, { type, length }] of all.entries()) if (type !== DROP && length <= period) byType[type].push(way);
    let rides = 0;
    this.cuts = byType.map((ways) => {
      const start = Int32Array.from(ways, (way) => all[way].start);
      const length = Int32Array.from(ways, (way) => all[way].length);
      const circle = new CutCircle({ period, start, length, count: new Int32Array(ways.length).fill(1) });
      rides += circle.size;
      if (rides > SIZE_LIMITS.ways)
        refuse(
          "options.rotation",
          `the model of a fixed rotation would pair holds with lanes in over ${numeral(SIZE_LIMITS.ways)} ways, which is the limit. Use fewer visits, types or shifts.`,
        );
      const line = circle.problem();
      return { circle, ways, line: { ...line, stocks: line.stocks.map((stock) => ({ ...stock, owned: 0 })) } };
    });
  }

  get lines(): Problem[] {
    return this.cuts.map(({ line }) => line);
  }

  addRows(model: Model, rowsOf: RowsOf, typeNames: readonly string[]): PoolRows {
    const { period, stocks, ways: all } = this.problem;
    const entriesOf = new Map<number, () => void>();
    const poolRows = this.cuts.map(({ circle, ways, line }, type) => {
      const name = typeNames[type];
      const laneName = (lane: number): string => `lane${(lane + 1) % line.stocks.length}`;
      const lanes = rowsOf(
        model,
        line,
        line.stocks.map((_, lane) => `${laneName(lane)}_${name}`),
      );
      const pool = model.addRow(() => ["lanes", name], -Infinity, stocks[type].owned);
      const join = (lane: number): void => {
        lanes.addToPool(lane, 1);
        model.addEntry(pool, 1);
      };
      for (const [lane, { holds }] of circle.windows.entries())
        for (const hold of holds) entriesOf.set(ways[hold], () => join(lane));
      model.addColumn(() => ["rest", name], {});
      join(circle.windows.length);

      const timesOf = (group: number): number[] => {
        const { start, length } = all[ways[circle.inner[group].holds[0]]];
        return [start, length];
      };
      const placed = circle.inner.map(({ holds }, group) => {
        const row = model.addRow(() => ["place", name, ...timesOf(group)], 0, 0);
        for (const hold of holds) entriesOf.set(ways[hold], () => model.addEntry(row, 1));
        return row;
      });
      this.firstRide[type] = model.size.columns;
      line.ways.forEach(({ need: { job }, type: lane }, ride) => {
        model.addColumn(() => ["ride", name, ...timesOf(job), laneName(lane)], {});
        model.addEntry(placed[job], -1);
        lanes.addWay(ride);
      });
      return pool;
    });
    const tooLong = all.some(({ length }) => length > period) ? model.addRow(() => ["outlast"], 0, 0) : -1;
    return {
      addWay: (way) => (all[way].length > period ? model.addEntry(tooLong, 1) : entriesOf.get(way)?.()),
      addToPool: (type, count) => model.addEntry(poolRows[type], -count),
    };
  }

  /** For each container, the ways that it takes. The values must keep the rows. */
  duties(values: ArrayLike<number>, uses: Int32Array): number[][] {
    return this.cuts.flatMap(({ circle, ways, line }, type) => {
      const singly = (holds: readonly number[]): number[] =>
        holds.flatMap((hold) => new Array<number>(uses[ways[hold]]).fill(ways[hold]));
      const duties: number[][] = [];
      // Each lane's containers, by when they are next free.
      const lanes = line.stocks.map(() => new FlatQueue<number>());
      for (const [lane, { from, holds }] of circle.windows.entries())
        for (const way of singly(holds)) lanes[lane].push(duties.push([way]) - 1, from);
      const waiting = circle.inner.map(({ holds }) => singly(holds));
      line.ways.forEach(({ need, type: lane, start, length }, ride) => {
        const riders = waiting[need.job].splice(0, Math.round(values[this.firstRide[type] + ride]));
        for (const way of riders) {
          const isIdle = (lanes[lane].peekValue() ?? Infinity) <= start;
          const container = isIdle ? (lanes[lane].pop() as number) : duties.push([]) - 1;
          duties[container].push(way);
          lanes[lane].push(container, start + length);
        }
      });
      return duties;
    });
  }
}
