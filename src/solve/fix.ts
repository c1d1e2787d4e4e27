/** The smallest fixed rotation of one type's holds: the best-fit plan, then the optimiser on any gap to the peak. */
import { CutCircle } from "../rotation/fixed.js";
import type { Links } from "../rotation/free.js";
import type { Holds } from "../schedule/holds.js";
import { Incumbent } from "../ways/incumbent.js";

/** Past this many ways the best-fit plan stands. */
const MOST_WAYS = 1_500_000;

export class FixedRotation {
  private readonly circle: CutCircle;
  private readonly bestFit: Int32Array;
  private incumbent?: Incumbent;

  constructor(
    holds: Holds,
    private readonly peak: number,
  ) {
    this.circle = new CutCircle(holds);
    this.bestFit = this.circle.bestFit();
  }

  /** No fixed rotation has fewer containers. */
  get least(): number {
    return this.incumbent ? this.circle.crossing + this.incumbent.bound : this.peak;
  }

  /** The best found so far. */
  links(): Links {
    const { circle, incumbent } = this;
    return circle.links(
      incumbent?.best ? circle.colouringOf(incumbent.problem, incumbent.best.selection) : this.bestFit,
    );
  }

  /** The optimiser is handed in, so that it need not be loaded where the best fit meets the peak. */
  async improve(optimise: (incumbent: Incumbent) => Promise<void>, gap = 0): Promise<void> {
    const { circle } = this;
    if (circle.size > MOST_WAYS) return;
    const incumbent = new Incumbent(circle.problem(), { gap });
    incumbent.offer(circle.selectionOf(incumbent.problem, this.bestFit));
    incumbent.raise(this.peak - circle.crossing);
    this.incumbent = incumbent;
    await optimise(incumbent);
  }
}
