/** What the solvers give for a part: a flow for each type. It is a claim until it has been recounted here. */
import type { Budget } from "../budget.js";
import { Bracket } from "../ways/bracket.js";
import { type Flow, sweep } from "./graph.js";
import { emptiesOf } from "./moves.js";
import { arcCount, type Layer, type Part } from "./parts.js";
import type { NoNetworkPlan } from "./types.js";

export type Selection = readonly Flow[];
export type Imbalances = NonNullable<NoNetworkPlan["unbalanced"]>;

export interface Scored {
  readonly selection: Selection;
  readonly cost: number;
  readonly empties: number;
}

/** For each departure. */
export interface Aboard {
  readonly loaded: Float64Array;
  /** The units that the loaded containers could hold. */
  readonly capacity: Float64Array;
  readonly positions: Float64Array;
}

/** The work of recounting a selection. */
export const STEPS_FOR_EACH_ARC = 60;

export const nothingMoved = ({ layers }: Part): Selection => layers.map(({ tail }) => new Float64Array(tail.length));

export function aboard({ departures, layers }: Part, selection: Selection): Aboard {
  const [loaded, capacity, positions] = [0, 1, 2].map(() => new Float64Array(departures.length));
  layers.forEach(({ moves, type }, layer) => {
    moves.forEach(({ kind, departure }, move) => {
      const count = selection[layer][move];
      if (kind === "empty") positions[departure] += Math.ceil(count / type.stack);
      if (kind !== "loaded") return;
      loaded[departure] += count;
      positions[departure] += count;
      capacity[departure] += count * type.capacity;
    });
  });
  return { loaded, capacity, positions };
}

/** What a type's flow costs, or Infinity if it does not balance or is past the type's max. It sets the flow's waits. */
export function costOf(layer: Layer, flow: Flow): number {
  const pool = sweep(layer, flow);
  if (pool === Infinity || pool > layer.type.max) return Infinity;
  return layer.moves.reduce(
    (sum, { price }, move) => sum + price * flow[move],
    layer.cost * Math.max(0, pool - layer.type.owned),
  );
}

/** Undefined if the selection breaks a rule. */
function scoreOf(part: Part, selection: Selection): Scored | undefined {
  let cost = 0;
  let empties = 0;
  for (const [index, layer] of part.layers.entries()) {
    const flow = selection[index];
    if (!layer.moves.every(({ upper }, move) => Number.isInteger(flow[move]) && flow[move] >= 0 && flow[move] <= upper))
      return undefined;
    cost += costOf(layer, flow);
    empties = layer.moves.reduce((sum, move, arc) => sum + emptiesOf(move) * flow[arc], empties);
  }
  const { loaded, capacity, positions } = aboard(part, selection);
  for (const [departure, { flight }] of part.departures.entries()) {
    if (loaded[departure] > flight.quantity || positions[departure] > (flight.positions ?? Infinity)) return undefined;
    const dropped = flight.quantity - capacity[departure];
    if (dropped > 0) cost += flight.dropCost === undefined ? Infinity : dropped * part.unit.fromMoney(flight.dropCost);
  }
  return cost < Infinity ? { selection, cost, empties } : undefined;
}

/** What is known so far about a part: its best selection, and a cost that none can beat. */
export class PartIncumbent extends Bracket {
  scored?: Scored;
  /** The stations that cannot balance, once that is proved. */
  unbalanced?: Imbalances;

  constructor(
    readonly part: Part,
    gap: number,
  ) {
    super(part.unit.whole, { gap });
  }

  get cost(): number {
    return this.scored?.cost ?? Infinity;
  }

  /** Takes a claim, which it may alter and keep. Returns its score if it is a sound selection, better or not. */
  consider(selection: Selection, budget: Budget): Scored | undefined {
    budget.spend(STEPS_FOR_EACH_ARC * arcCount(this.part));
    const offered = scoreOf(this.part, selection);
    const best = this.scored;
    if (
      offered &&
      (!best || offered.cost < best.cost || (offered.cost === best.cost && offered.empties < best.empties))
    ) {
      this.scored = offered;
      this.checkBound();
    }
    return offered;
  }

  ruleOut(unbalanced: Imbalances): void {
    this.unbalanced = unbalanced;
    this.raise(Infinity);
  }
}
