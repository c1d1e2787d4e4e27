/** Sizes past which a simulation is refused before it starts. docs/limits.md lists them. */
export const SIMULATION_LIMITS = {
  periods: 10_000_000,
  /** Visits × periods, unmeasured ones included. */
  draws: 1_000_000_000,
  /** Visits × the periods that lateness can carry one over: what is in memory at once. */
  pending: 10_000_000,
  /** Times any quantity, it leaves room in a double to tell rounding error from load. */
  factor: 10_000,
} as const;
