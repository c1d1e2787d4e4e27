/** Closes the gaps of the parts that have choices. The operators of all of them take turns in one loop. */
import type { Budget } from "../../budget.js";
import type { Engine } from "../../ilp/engine.js";
import { takeTurns } from "../../search/loop.js";
import type { Operator } from "../../search/operator.js";
import { seededRandom } from "../../search/random.js";
import { inUnits } from "../flow/units.js";
import { arcCount } from "../parts.js";
import type { PartIncumbent } from "../selection.js";
import { asSuggested, inLargestTypes } from "./loads.js";
import { byBranching, byDiving, byStation, byTime, NeighbourhoodSearch } from "./neighbourhoods.js";
import { Balancing } from "./no-plan.js";
import { Relaxation } from "./relaxation.js";
import { PartSearch } from "./search.js";
import { WholeModel } from "./whole-model.js";

/** The work of each operator's first turn, which also sets their order. That of the whole model grows with its arcs. */
const FIRST_TURN = { balancing: 0.05, relaxation: 0.15, neighbourhood: 0.3, wholeModel: 0.1, forEachArc: 0.0005 };

export async function optimise(incumbents: readonly PartIncumbent[], engine: Engine, budget: Budget): Promise<void> {
  const searches = incumbents.map((incumbent) => new PartSearch(incumbent, engine, budget));
  const { solver, search: isSearching, seed } = engine.means;
  // Left to itself, the search takes on models that no solver could.
  if (solver === "javascript-lp-solver" || !isSearching)
    for (const { whole } of searches) engine.checkFits(whole.model.size);

  const turns = new Map<Operator, number>();
  const random = seededRandom(seed);
  for (const search of searches) {
    const { part, incumbent } = search;
    for (const dropping of [false, true]) if (!incumbent.scored) search.mend(inLargestTypes(part, dropping));
    if (!isSearching) {
      turns.set(new WholeModel(search), budget.expected / searches.length);
      continue;
    }
    if (part.layers.length > 1) {
      const { bound, loads } = inUnits(part, budget);
      incumbent.raise(bound);
      if (loads) search.mend(asSuggested(part, loads));
    }
    turns.set(new Balancing(search), FIRST_TURN.balancing);
    turns.set(new Relaxation(search), FIRST_TURN.relaxation);
    const choosers = [byStation(part, random), byTime(part, random)];
    for (const repair of [byDiving, byBranching])
      for (const choose of choosers)
        turns.set(new NeighbourhoodSearch(search, choose, repair), FIRST_TURN.neighbourhood);
    turns.set(new WholeModel(search), FIRST_TURN.wholeModel + FIRST_TURN.forEachArc * arcCount(part));
  }
  await takeTurns(turns, together(incumbents), budget);
  // A solver has no reason to move few empties.
  for (const search of searches)
    if (search.incumbent.scored && !budget.isSpent) search.mend(search.incumbent.scored.selection);
}

/** The parts as the loop sees them: one cost and one bound. */
function together(incumbents: readonly PartIncumbent[]): Parameters<typeof takeTurns>[1] {
  return {
    get cost() {
      return incumbents.reduce((sum, { cost }) => sum + cost, 0);
    },
    get bound() {
      return incumbents.reduce((sum, { bound }) => sum + bound, 0);
    },
    get done() {
      return this.bound === Infinity || incumbents.every(({ done }) => done);
    },
    exhausted: false,
  };
}
