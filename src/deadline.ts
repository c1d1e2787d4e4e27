/** A moment by which some work must stop. Asking whether it has passed is also the heartbeat for progress reports. */
export class Deadline {
  private constructor(
    private readonly at: number,
    private readonly final: number,
    private readonly heartbeat?: () => void,
  ) {}

  static in(seconds: number, heartbeat?: () => void): Deadline {
    const at = performance.now() + 1000 * seconds;
    return new Deadline(at, at, heartbeat);
  }

  /** In seconds. */
  get left(): number {
    return Math.max(0, (this.at - performance.now()) / 1000);
  }

  /** Seconds until the deadline of the whole solve, of which this may be a part. */
  get leftInAll(): number {
    return Math.max(0, (this.final - performance.now()) / 1000);
  }

  get passed(): boolean {
    this.heartbeat?.();
    return performance.now() >= this.at;
  }

  /** The sooner of this deadline and `seconds` from now. */
  within(seconds: number): Deadline {
    return new Deadline(Math.min(this.at, performance.now() + 1000 * seconds), this.final, this.heartbeat);
  }

  /** As `within`, for work that must not run past it any more than the whole solve may. */
  cappedAt(seconds: number): Deadline {
    const { at } = this.within(seconds);
    return new Deadline(at, at, this.heartbeat);
  }

  /** A deadline after `fraction` of the time that is left, or after `most` seconds if that is sooner. */
  share(fraction: number, most = Infinity): Deadline {
    return this.within(Math.min(most, fraction * this.left));
  }
}
