/**
 * A confidence range for a quantile, from order statistics. Of n independent periods, the number whose peak is within
 * the true pool is binomial, whatever the peaks' own distribution. Its central 95% gives two ranks among the peaks.
 */
import { logarithm } from "./chance.js";
import type { Player } from "./player.js";

/** The chance of missing, on each side. */
const TAIL = 0.025;

export interface Confidence {
  /** The quantiles of the peaks between which the pool lies. */
  readonly low: number;
  readonly high: number;
  readonly tooFewPeriods: boolean;
  readonly periodsNeeded?: number;
}

export function confidenceOf(player: Player, level: number): Confidence {
  const { frame, chance, holds } = player;
  const isHistory = frame.kind === "history";
  const isRandom = chance.isRandom && holds.start.length > 0;
  if (level === 0 || !(isHistory || isRandom)) return { low: level, high: level, tooFewPeriods: false };

  // Replaying a history again tells nothing more about the days that it lacks.
  const linked = isHistory ? 1 : linkedPeriods(player);
  const trials = Math.max(1, Math.floor((isHistory ? frame.perLap : frame.laps) / linked));
  const [least, most] = centralRange(trials, level);
  const range = { low: Math.min(level, least / trials), high: Math.max(level, (most + 1) / trials) };
  if (level === 1) return { ...range, tooFewPeriods: true };
  // With fewer, it is too likely that no period was as bad as the level allows for.
  const needed = Math.ceil(logarithm(TAIL) / Math.min(logarithm(level), level - 1));
  if (trials >= needed) return { ...range, tooFewPeriods: false };
  return { ...range, tooFewPeriods: true, periodsNeeded: needed * linked };
}

/** About how many periods in a row one draw is felt in. Those count as a single trial. */
function linkedPeriods({ holds, chance, frame }: Player): number {
  let heldMinutes = 0;
  let held = 0;
  for (const [hold, count] of holds.count.entries()) {
    heldMinutes += count * holds.length[hold];
    held += count;
  }
  const felt = (chance.timesVary ? chance.usualMove : 0) + (chance.loadVaries ? heldMinutes / held : 0);
  return frame.kind === "repeating" ? Math.max(1, Math.ceil(felt / frame.period)) : 1;
}

/** The fewest and most successes that are left once each tail of the binomial distribution is cut off. */
function centralRange(trials: number, chance: number): [number, number] {
  // Each weight follows from its neighbour's, outwards from the mode until they are too small to matter.
  const mode = Math.min(trials, Math.floor((trials + 1) * chance));
  const below: number[] = [];
  const above: number[] = [];
  for (let k = mode, weight = 1; k > 0 && weight > 1e-12; k--) {
    weight *= (k * (1 - chance)) / ((trials - k + 1) * chance);
    below.push(weight);
  }
  for (let k = mode, weight = 1; k < trials && weight > 1e-12; k++) {
    weight *= ((trials - k) * chance) / ((k + 1) * (1 - chance));
    above.push(weight);
  }
  const tail = TAIL * [...below, ...above].reduce((sum, weight) => sum + weight, 1);
  const kept = (weights: number[]): number => {
    let cut = 0;
    let size = weights.length;
    while (size > 0 && cut + weights[size - 1] <= tail) cut += weights[--size];
    return size;
  };
  return [mode - kept(below), mode + kept(above)];
}
