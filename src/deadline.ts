/** A moment by which some work must stop. Asking whether it has passed is also the heartbeat for progress reports. */
export class Deadline {
  private constructor(
    private readonly at: number,
    private readonly heartbeat?: () => void,
  ) {}

  static in(seconds: number, heartbeat?: () => void): Deadline {
    return new Deadline(performance.now() + 1000 * seconds, heartbeat);
  }

  /** In seconds. */
  get left(): number {
    return Math.max(0, (this.at - performance.now()) / 1000);
  }

  get passed(): boolean {
    this.heartbeat?.();
    return performance.now() >= this.at;
  }

  /** The sooner of this deadline and `seconds` from now. */
  within(seconds: number): Deadline {
    return Deadline.in(Math.min(seconds, this.left), this.heartbeat);
  }

  /** A deadline after `fraction` of the time that is left, or after `most` seconds if that is sooner. */
  share(fraction: number, most = Infinity): Deadline {
    return this.within(Math.min(most, fraction * this.left));
  }
}
