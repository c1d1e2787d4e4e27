import { takeTurns } from "../loop.js";
import { type Operator, Search } from "../operator.js";
import { Annealing } from "./annealing.js";
import { Core } from "./core.js";
import { LagrangianRounds } from "./lagrangian-rounds.js";
import { InducedNeighbourhoods, NeighbourhoodSearch } from "./neighbourhoods.js";
import { PeakBound } from "./peak-bound.js";
import { PhaseOne } from "./phase-one.js";
import { Repacking } from "./repacking.js";
import { Rounding } from "./rounding.js";
import { Shrink } from "./shrink.js";
import { Branching, Relaxation } from "./whole-model.js";

export const OPERATORS: readonly (new (search: Search) => Operator)[] = [
  PeakBound,
  LagrangianRounds,
  Core,
  Rounding,
  PhaseOne,
  Shrink,
  Repacking,
  Annealing,
  NeighbourhoodSearch,
  InducedNeighbourhoods,
  Relaxation,
  Branching,
];

export async function runOperators(...terms: ConstructorParameters<typeof Search>): Promise<void> {
  const search = new Search(...terms);
  const operators = OPERATORS.map((Kind) => new Kind(search));
  try {
    await takeTurns(operators, search.incumbent, search.deadline);
  } finally {
    for (const operator of operators) operator.close?.();
  }
}
