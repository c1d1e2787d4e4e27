export type Method = "sweep" | "ilp";
export type SolverName = "javascript-lp-solver" | "highs";
export type RotationRule = "free" | "even" | "fixed";
export type Formulation = "flow" | "clique";

export interface SolveOptions {
  /** `"auto"` uses the sweep wherever it is exact. @default "auto" */
  readonly method?: "auto" | Method;
  /** `"auto"` uses javascript-lp-solver on small models, and HiGHS on the rest or when that stalls. @default "auto" */
  readonly solver?: "auto" | SolverName;
  /** `"auto"` uses cliques where there are choices, unless their rows would be too dense. @default "auto" */
  readonly formulation?: "auto" | Formulation;
  /** `false` turns off local search and the Lagrangian bound, to see what a solver does by itself. @default true */
  readonly search?: boolean;
  /** @default "free" */
  readonly rotation?: RotationRule;
  /** Seconds. @default 60 */
  readonly timeLimit?: number;
  /**
   * Stop after this much work; a unit is roughly a second on an ordinary machine. Work is counted, not timed, so a solve
   * that ends by this, its proof or its gap gives the same plan on every run. @default none
   */
  readonly workLimit?: number;
  /** Another seed takes the search down another path. @default 1 */
  readonly seed?: number;
  /** Stop once (cost − bound) / cost is at most this, from 0 to 1. @default 0 */
  readonly gap?: number;
  /**
   * An earlier plan, used as far as it still fits: where it costs nothing, visits keep their types and times. If it is
   * valid, the result costs no more.
   */
  readonly start?: Plan;
  /** Spend what is left of the time limit on moving visits less, and not just a second or so. @default false */
  readonly fewestMoves?: boolean;
  /** Called during a long solve. `best` has passed `verify`. */
  onProgress?(progress: Progress): void;
}

export interface Progress {
  readonly seconds: number;
  readonly bound: number;
  readonly best?: Plan;
}

export interface Plan {
  /** `"optimal"` only where `bound` meets `cost`. */
  status: "optimal" | "feasible";
  /** All types together. */
  containers: number;
  cost: number;
  /** No plan costs less. */
  bound: number;
  method: Method;
  solver?: string;
  /** Every type of the schedule, in its order. */
  pool: { type: string; count: number }[];
  rotations: Rotation[];
  /** `start` is the arrival as scheduled, within the period. */
  dropped: { visit: string; start: number; quantity: number }[];
}

export interface NoPlan {
  /** `"infeasible"` is proved; `"unknown"` means that time or work ran out first. */
  status: "infeasible" | "unknown";
  reason: string;
  bound?: number;
}

/** `Plan | NoPlan`, with a member for each status, so that any test of `status` narrows it. */
export type SolveResult = ByStatus<Plan> | ByStatus<NoPlan>;

export type ByStatus<T extends { status: string }> = { [S in T["status"]]: T & { status: S } }[T["status"]];

/** A loop of stops that lasts `containers` periods, worked by that many containers, each a period behind the last. */
export interface Rotation {
  type: string;
  containers: number;
  stops: Stop[];
}

/** One container's part in one visit, in minutes on the rotation's own time line. */
export interface Stop {
  visit: string;
  /** The arrival, after any shift. */
  start: number;
  /** When the container is free again. */
  end: number;
  /** Minutes moved; negative is earlier. */
  shift?: number;
  express?: boolean;
  /** The id of the way taken, where the visit has ways of its own. */
  way?: string;
}
