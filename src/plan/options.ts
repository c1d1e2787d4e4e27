/** The values that each option takes. The first is the default. */
export const METHODS = ["auto", "sweep", "ilp"] as const;
export const SOLVERS = ["auto", "javascript-lp-solver", "highs"] as const;
export const FORMULATIONS = ["auto", "flow", "clique"] as const;
export const ROTATIONS = ["free", "even", "fixed"] as const;
