/**
 * The adaptive loop, as in adaptive large-neighbourhood search. Each turn goes to the operator that promises most for
 * its time: the share of the gap that it has lately closed, and a little for hope, over the seconds that it has had and would take now.
 */
import type { Deadline } from "../deadline.js";
import { SolverFailure } from "../ilp/solvers/solver.js";
import type { Incumbent } from "../ways/incumbent.js";
import type { Operator } from "./operator.js";
import { LOOP } from "./tuning.js";

class Standing {
  /** Its solver has failed, and would again on the same model. */
  retired = false;
  private stalls = 0;
  private turns = 0;
  private reward = 0;
  private secondsWithoutGain = 0;
  /** The seconds that it has had, each discounted by the share of the gap that has closed since. */
  private spent = 0;
  private earned = 0;
  private scale = 1;

  constructor(readonly operator: Operator) {}

  get turn(): number {
    return this.operator.pace.seconds * this.scale;
  }

  private get credit(): number {
    return Math.max(this.earned, this.operator.pace.leastCredit ?? 0);
  }

  get promise(): number {
    const atFirst = this.operator.pace.hope * LOOP.memory ** this.turns;
    const always = LOOP.hope * (1 + LOOP.credit.weight * this.credit);
    return (atFirst + always + this.reward) / (this.spent + this.turn);
  }

  isDropped(secondsSoFar: number): boolean {
    return this.stalls >= LOOP.stalls && this.secondsWithoutGain > (LOOP.stalledShare + this.credit) * secondsSoFar;
  }

  record(gain: number, seconds: number): void {
    this.reward = gain && LOOP.memory * this.reward + (1 - LOOP.memory) * gain;
    this.earned = gain > 0 ? this.earned + Math.min(gain, LOOP.credit.most) : this.earned * LOOP.credit.inVain;
    this.spent += seconds;
    this.secondsWithoutGain = gain > 0 ? 0 : this.secondsWithoutGain + seconds;
    this.turns++;
    this.stalls = gain > 0 ? 0 : this.stalls + 1;
    if (gain === 0 && seconds > this.turn / 2) this.scale *= LOOP.growth;
  }

  /** When the gap narrows, things are no longer as they were when it last tried. */
  discount(gain: number): void {
    this.spent *= 1 - gain;
    if (gain > 0) this.earned *= LOOP.credit.dated;
  }
}

export async function takeTurns(
  operators: readonly Operator[],
  incumbent: Incumbent,
  deadline: Deadline,
): Promise<void> {
  const standings = operators.map((operator) => new Standing(operator));
  const started = performance.now();
  while (!incumbent.done && !deadline.passed && deadline.left > LOOP.leastSeconds) {
    const able = standings.filter(({ operator, retired }) => !retired && operator.applies());
    // Once a solver has finished, more time could bring no proof, so an operator that stalls is dropped for good.
    const secondsSoFar = incumbent.exhausted ? 0 : (performance.now() - started) / 1000;
    const active = able.filter((standing) => !standing.isDropped(secondsSoFar));
    const candidates = active.length > 0 || incumbent.exhausted ? active : able;
    if (candidates.length === 0) return;
    const chosen = candidates.reduce((a, b) => (b.promise > a.promise ? b : a));
    const gain = await takeTurn(chosen, incumbent, deadline);
    for (const standing of standings) standing.discount(gain);
  }
}

/** Returns the share of the gap that it closed. */
async function takeTurn(standing: Standing, incumbent: Incumbent, deadline: Deadline): Promise<number> {
  const { cost, bound } = incumbent;
  const started = performance.now();
  try {
    await standing.operator.run(deadline.within(standing.turn));
  } catch (error) {
    if (!(error instanceof SolverFailure)) throw error;
    standing.retired = true;
  }
  // The first plan and the first bound come easily, and say little of what the next turn will bring.
  const isFirst = cost === Infinity || (bound === 0 && incumbent.bound > 0);
  const closed = Math.min(1, Math.max(0, 1 - (incumbent.cost - incumbent.bound) / (cost - bound)));
  const gain = !isFirst ? closed : incumbent.cost < cost || incumbent.bound > bound ? LOOP.hope : 0;
  standing.record(gain, Math.max(LOOP.leastSeconds, (performance.now() - started) / 1000));
  return gain;
}
