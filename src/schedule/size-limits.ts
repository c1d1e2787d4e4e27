/** Sizes past which input is refused before anything is allocated for it. docs/limits.md lists them. */
export const SIZE_LIMITS = {
  /** Visits, with each day of a visit counted. */
  visits: 3_000_000,
  stops: 3_000_000,
  ways: 3_000_000,
  types: 10_000,
  limits: 1000,
  /** Ways × limits on stops, moves and drops. */
  weights: 30_000_000,
  /** Any time or duration. The sum of any two fits 32 bits. */
  minutes: 1_000_000_000,
  /** Any quantity, capacity, stock or cost. */
  amount: 1_000_000_000,
  curveSteps: 1_000_000,
} as const;
