/**
 * The bound that needs no iteration. However they are served, some holds are under way together, and that many
 * containers cost at least what the cheapest in stock do. Where the types cost alike, as in a roster, it is often exact.
 */
import { wrap } from "../../schedule/calendar.js";
import { emptyBookings } from "../../schedule/holds.js";
import { peakOf, profileOf } from "../../sweep/profile.js";
import type { Operator, Search } from "../operator.js";

export class PeakBound implements Operator {
  private isFinished = false;

  constructor(private readonly search: Search) {}

  /** It is weak where the cheapest type has no end of stock. */
  applies(): boolean {
    return !this.isFinished && this.search.problem.stocks.every(({ max }) => max < Infinity);
  }

  run(): void {
    const { problem, incumbent } = this.search;
    const { jobs, ways, stocks, period } = problem;
    const needs = jobs.flatMap((job) => (job.length === 1 ? job[0].needs : []));
    const holds = emptyBookings(period, needs.length);
    needs.forEach(({ arrival, quantity, from, to }, hold) => {
      let [start, end, largest] = [-Infinity, Infinity, 0];
      for (let way = from; way < to; way++) {
        const { shift, length, covers } = ways[way];
        [start, end, largest] = [Math.max(start, shift), Math.min(end, shift + length), Math.max(largest, covers)];
      }
      holds.start[hold] = wrap(arrival + start, period);
      holds.length[hold] = Math.max(1, end - start);
      holds.count[hold] = end > start ? Math.ceil(quantity / largest) : 0;
    });

    let left = stocks.reduce((rest, { owned }) => rest - owned, peakOf(profileOf(holds)).containers);
    let bound = 0;
    for (const { cost, owned, max } of stocks.toSorted((a, b) => a.cost - b.cost)) {
      const bought = Math.max(0, Math.min(left, max - owned));
      bound += cost * bought;
      left -= bought;
    }
    incumbent.raise(left > 0 ? Infinity : bound);
    this.isFinished = true;
  }
}
