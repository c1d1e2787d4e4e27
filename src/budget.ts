/**
 * How much work a solve, or a part of one, may do. The search decides everything by work, which is counted and so is the
 * same on every machine. The clock can only end it.
 */

/** Work is spent in steps, of about a nanosecond each, and a unit of work is about a second. */
export const STEPS_IN_A_UNIT = 1e9;

/** What all the parts of one solve have in common. */
interface Meter {
  work: number;
  readonly timeLimit: number;
}

interface Limits {
  readonly timeLimit: number;
  readonly workLimit?: number;
}

export class Budget {
  private constructor(
    private readonly meter: Meter,
    /** The work of the whole solve at which this part ends. */
    private readonly until: number,
    private readonly clock: { endsAt: number },
    private readonly heartbeat?: () => void,
  ) {}

  static of({ timeLimit, workLimit = Infinity }: Limits): Budget {
    return new Budget({ work: 0, timeLimit }, workLimit, { endsAt: performance.now() + 1000 * timeLimit });
  }

  /** The same, with a `heartbeat` that is called whenever anything asks whether to go on. */
  beating(heartbeat?: () => void): Budget {
    return new Budget(this.meter, this.until, this.clock, heartbeat);
  }

  spend(steps: number): void {
    this.meter.work += steps / STEPS_IN_A_UNIT;
  }

  /** The work of the whole solve so far. */
  get work(): number {
    return this.meter.work;
  }

  get isSpent(): boolean {
    this.heartbeat?.();
    return this.isOutOfWork || this.secondsLeft === 0;
  }

  get isOutOfWork(): boolean {
    return this.meter.work >= this.until;
  }

  /** For a solver's own time limit, and for nothing else. */
  get secondsLeft(): number {
    return Math.max(0, (this.clock.endsAt - performance.now()) / 1000);
  }

  /** The work that is still to be expected. A quick machine does more than a unit in a second, so there is always some. */
  get expected(): number {
    const { work, timeLimit } = this.meter;
    return Math.max(0, Math.min(this.until - work, Math.max(timeLimit - work, timeLimit / 10)));
  }

  /** A part that ends after this much more `work`, or with the whole. */
  within(work: number): Budget {
    return new Budget(this.meter, Math.min(this.until, this.meter.work + work), this.clock, this.heartbeat);
  }

  share(fraction: number): Budget {
    return fraction < 1 ? this.within(fraction * this.expected) : this;
  }

  /** A part that leaves a `fraction` of both limits for winding up. */
  leaving(fraction: number): Budget {
    const { work, timeLimit } = this.meter;
    const spare = timeLimit < Infinity ? 1000 * fraction * timeLimit : 0;
    return new Budget(
      this.meter,
      work + (1 - fraction) * (this.until - work),
      { endsAt: this.clock.endsAt - spare },
      this.heartbeat,
    );
  }

  /** Ends the solve now, unless the time limit has room for a step of this many seconds that cannot be interrupted. */
  endUnlessTimeFor(seconds: number): void {
    if (this.secondsLeft < seconds) this.clock.endsAt = -Infinity;
  }
}
