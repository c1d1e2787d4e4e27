/** The operators, and how long each one's first turn is. Those with short turns go first: see loop.ts. */
import { takeTurns } from "../loop.js";
import { type Operator, Search } from "../operator.js";
import { Branching } from "./branching.js";
import { Core } from "./core.js";
import { LagrangianRounds } from "./lagrangian-rounds.js";
import { NeighbourhoodSearch } from "./neighbourhoods.js";
import { PeakBound } from "./peak-bound.js";
import { PhaseOne } from "./phase-one.js";
import { Repacking } from "./repacking.js";
import { Rounding } from "./rounding.js";
import { Shrink } from "./shrink.js";

export const OPERATORS = {
  peak: PeakBound,
  repacking: Repacking,
  lagrangian: LagrangianRounds,
  core: Core,
  rounding: Rounding,
  shrink: Shrink,
  neighbourhoods: NeighbourhoodSearch,
  phaseOne: PhaseOne,
  branching: Branching,
} satisfies Record<string, new (search: Search) => Operator>;

type Name = keyof typeof OPERATORS;

/** A roster has at least this many types, and at most this many containers for each. */
const ROSTER = { types: 10, containersEach: 3 };
/** Its many alike choices make a solver slow, so the operators that call one come this many times later. */
const SOLVERS_LATER = 50;

/** In millionths of a unit of work for each way. */
function firstTurns({ problem: { ways, stocks }, lagrangian }: Search): Partial<Record<Name, number>> {
  const containers = lagrangian.pool.reduce((a, b) => a + b, 0);
  const isRoster = stocks.length >= ROSTER.types && containers <= ROSTER.containersEach * stocks.length;
  const later = isRoster ? SOLVERS_LATER : 1;
  return {
    peak: 0,
    ...(isRoster && { repacking: 2 }),
    lagrangian: 5,
    core: later * 8,
    rounding: 10,
    shrink: 15,
    neighbourhoods: later * 25,
    phaseOne: 20,
    // A solver's time at the root grows with the square of the model.
    branching: (later * ways.length) / 150,
  };
}

export function runOperators(...terms: ConstructorParameters<typeof Search>): Promise<void> {
  const search = new Search(...terms);
  const turns = Object.entries(firstTurns(search))
    .filter(([name]) => !search.engine.means.without?.includes(name))
    .map(([name, turn]) => [new OPERATORS[name as Name](search), (turn * search.problem.ways.length) / 1e6] as const);
  return takeTurns(new Map(turns), search.incumbent, search.budget);
}
