/**
 * Large-neighbourhood search: free some departures, hold the rest still, and solve that exactly. A change of type must be
 * undone further on for the containers to come round, so the departures are those of a few stations, or of one stretch of
 * time. A result that only ties is kept too, which lets the search cross a plateau.
 */
import type { Budget } from "../../budget.js";
import { type Session, withSession } from "../../ilp/solvers/solver.js";
import type { Operator } from "../../search/operator.js";
import { pick } from "../../search/random.js";
import { orderBy } from "../../sweep/order.js";
import { arcCount, type Part } from "../parts.js";
import { type Scored, type Selection, STEPS_FOR_EACH_ARC } from "../selection.js";
import { Dive } from "./dive.js";
import { Formulated } from "./formulate.js";
import type { PartSearch } from "./search.js";

/** How many departures are freed: at first and at least, and the factors after a model that is quickly solved in vain, or is not solved. */
const DEPARTURES = { first: 30, least: 8, grow: 1.2, shrink: 0.8 };
const WORK_FOR_A_MODEL = 0.3;

/** Gives about `size` departures. */
export type Chooser = (size: number) => Set<number>;

/** `size` items in a row, from anywhere in a circular list. */
function runOf(items: ArrayLike<number>, size: number, random: () => number): number[] {
  const first = Math.floor(random() * items.length);
  return Array.from({ length: Math.min(size, items.length) }, (_, step) => items[(first + step) % items.length]);
}

const inOrderOfTime = ({ departures }: Part): Int32Array => orderBy(departures.map(({ time }) => time));

export function byTime(part: Part, random: () => number): Chooser {
  const order = inOrderOfTime(part);
  return (size) => new Set(runOf(order, size, random));
}

/** The quieter end of a flight, then that of another flight at its busier end, and so on. */
export function byStation(part: Part, random: () => number): Chooser {
  const { departures, network } = part;
  const touching = network.stations.map((): number[] => []);
  for (const departure of inOrderOfTime(part)) {
    const { from, to } = departures[departure].flight;
    for (const station of new Set([from, to])) touching[station].push(departure);
  }
  return (size) => {
    const chosen = new Set<number>();
    let { flight } = pick(departures, random);
    for (let tries = 0; chosen.size < size && tries < size; tries++) {
      const [quiet, busy] = [touching[flight.from], touching[flight.to]].sort((a, b) => a.length - b.length);
      for (const departure of runOf(quiet, size - chosen.size, random)) chosen.add(departure);
      flight = departures[pick(busy, random)].flight;
    }
    return chosen;
  };
}

/** Solves the model of a neighbourhood. It is `finished` unless the budget cut it short. */
export type Repair = (
  session: Session,
  formulated: Formulated,
  selection: Selection,
  budget: Budget,
) => { values?: ArrayLike<number>; finished: boolean };

export const byBranching: Repair = (session, formulated, selection, budget) => {
  const { values, status } = session.branch(budget, { start: formulated.encode(selection), brief: true });
  return { values, finished: status === "optimal" };
};

/** It proves nothing, but takes on several times the departures in the same time. */
export const byDiving: Repair = (session, formulated, selection, budget) => {
  const relaxed = session.relax(budget);
  if (relaxed.status !== "optimal") return { finished: false };
  const { cost } = formulated.model;
  const now = [...formulated.encode(selection)].reduce((sum, [column, value]) => sum + cost[column] * value, 0);
  return { values: new Dive(session, formulated, budget).from(relaxed, now).values, finished: !budget.isOutOfWork };
};

export class NeighbourhoodSearch implements Operator {
  private size = DEPARTURES.first;
  private current?: Scored;

  constructor(
    private readonly search: PartSearch,
    private readonly choose: Chooser,
    private readonly repair: Repair,
  ) {}

  applies(): boolean {
    return this.search.isOpen && this.search.incumbent.scored !== undefined;
  }

  async run(turn: Budget): Promise<void> {
    const { incumbent, part, engine, budget } = this.search;
    const solver = await engine.mainSolver();
    const before = incumbent.cost;
    while (incumbent.scored && !incumbent.done && !turn.isSpent) {
      if (!this.current || incumbent.cost < this.current.cost) this.current = incumbent.scored;
      const { selection, cost } = this.current;
      const formulated = new Formulated(part, "cost", { selection, departures: this.choose(Math.round(this.size)) });
      budget.spend(STEPS_FOR_EACH_ARC * arcCount(part));
      const until = budget.within(WORK_FOR_A_MODEL);
      const outcome = withSession(solver, formulated.model, (session) =>
        this.repair(session, formulated, selection, until),
      );
      const result = outcome.values && incumbent.consider(formulated.decode(outcome.values), budget);
      if (result && result.cost <= cost) this.current = result;

      const mayGrow = (result?.cost ?? cost) >= cost && until.expected > WORK_FOR_A_MODEL / 2;
      const factor = !outcome.finished ? DEPARTURES.shrink : mayGrow ? DEPARTURES.grow : 1;
      this.size = Math.max(DEPARTURES.least, Math.min(part.departures.length, this.size * factor));
    }
    if (incumbent.scored && incumbent.cost < before) this.search.mend(incumbent.scored.selection);
  }
}
