/**
 * One type's cliques as a line. A circle is cut at a random clique. The holds that cross the cut block the start of one
 * container and the end of one, not always the same, since rotation is free.
 */
import { ONCE } from "../../schedule/calendar.js";
import { type Cliques, cliquesOf } from "../../ways/cliques.js";
import type { Problem } from "../../ways/problem.js";

/** One container: its holds, in order, which lie between two positions on the line. */
export interface Lane {
  readonly ways: number[];
  readonly from: number;
  to: number;
}

export class Line {
  /** The number of the type's cliques. */
  readonly size: number;
  private readonly cut: number;
  private readonly cliques: Cliques;

  constructor(
    problem: Problem,
    type: number,
    private readonly random: () => number,
  ) {
    this.cliques = cliquesOf(problem);
    const { first } = this.cliques;
    this.size = first[type + 1] - first[type];
    this.cut = first[type] + (problem.period === ONCE ? 0 : Math.floor(random() * this.size));
  }

  startOf(way: number): number {
    const position = this.cliques.from[way] - this.cut;
    return position < 0 ? position + this.size : position;
  }

  /** Past `size` if the hold crosses the cut, as one that outlasts the period always does. */
  endOf(way: number): number {
    return this.cliques.laps[way] > 0 ? Infinity : this.startOf(way) + this.cliques.span[way];
  }

  /** Deals holds out at random to `count` containers. Those that cross the cut are in no lane, and some may not fit. */
  deal(ways: readonly number[], count: number): { lanes: Lane[]; crossing: number[]; unplaced: number[] } {
    const { span, laps } = this.cliques;
    const { size } = this;
    const lanes: Lane[] = [];
    const [placed, crossing, unplaced]: number[][] = [[], [], []];
    let left = count;
    for (const way of ways.toSorted((a, b) => this.startOf(a) - this.startOf(b))) {
      const overhang = Math.max(0, this.startOf(way) + span[way] - size);
      const taken = laps[way] + Math.sign(overhang);
      if (taken > left) unplaced.push(way);
      else {
        left -= taken;
        placed.push(way);
        if (overhang > 0) lanes.push({ ways: [], from: overhang, to: size });
      }
    }
    for (let lane = Math.min(left, ways.length + 1); lane > 0; lane--) lanes.push({ ways: [], from: 0, to: size });

    const idleFrom = lanes.map(({ from }) => from);
    for (const way of placed) {
      const start = this.startOf(way);
      let lane = Math.floor(this.random() * lanes.length);
      let tried = 0;
      for (; tried < lanes.length && idleFrom[lane] > start; tried++) lane = (lane + 1) % lanes.length;
      if (span[way] === 0) crossing.push(way);
      else if (tried === lanes.length) unplaced.push(way);
      else if (this.endOf(way) > size) {
        crossing.push(way);
        [lanes[lane].to, idleFrom[lane]] = [start, size];
      } else {
        lanes[lane].ways.push(way);
        idleFrom[lane] = start + span[way];
      }
    }
    return { lanes, crossing, unplaced };
  }
}
