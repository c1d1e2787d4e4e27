import type { Schedule } from "../schedule/types.js";
import { type ValidSchedule, validate } from "../schedule/validate.js";
import { causesOf } from "./causes.js";
import { Chance } from "./chance.js";
import { confidenceOf } from "./confidence.js";
import { Estimator } from "./estimate.js";
import { frameOf } from "./frame.js";
import { holdsOfPlan, holdsOfSchedule, type VaryingHolds } from "./holds.js";
import { Pattern } from "./pattern.js";
import { Player } from "./player.js";
import { type SimulateSettings, simulateSettingsOf } from "./settings.js";
import { checkSize } from "./size.js";
import type { Coverage, PoolEstimate, Shortage, SimulateOptions, Simulation } from "./types.js";

/**
 * Estimates the pool that gets through a share of periods when flights are late and loads vary. The same seed gives
 * the same result on every machine. Bad input throws a ScheduleError before any period is played.
 */
export function simulate(schedule: Schedule, options: SimulateOptions = {}): Simulation {
  const settings = simulateSettingsOf(options);
  return simulateValid(validate(schedule), settings);
}

export function simulateValid(schedule: ValidSchedule, settings: SimulateSettings): Simulation {
  const { level, plan, onProgress } = settings;
  const chance = new Chance(settings);
  const { all, byType } = plan ? holdsOfPlan(schedule, plan) : { all: holdsOfSchedule(schedule), byType: [] };
  const frame = frameOf(schedule, all, chance, settings.periods);
  // With nothing left to chance every lap is alike, and one stands for them all.
  const playerOf = (holds: VaryingHolds): Player =>
    new Player(holds, chance, chance.isRandom && holds.start.length > 0 ? frame : { ...frame, laps: 1 });
  const player = playerOf(all);
  checkSize(player, frame);

  const together = new Estimator(player);
  // A type that has all the holds needs no run of its own.
  const apart = byType.map((holds) =>
    holds.start.length < all.start.length ? new Estimator(playerOf(holds)) : undefined,
  );
  const work = apart.reduce((sum, estimator) => sum + (estimator?.work ?? 0), together.work);
  const onWork = progressMeter(work, onProgress);

  const confidence = confidenceOf(player, level);
  const pattern = new Pattern(frame, together.scheduled);
  const pool = together.estimate(level, confidence, onWork, (steps, from, peak) => pattern.note(steps, from, peak));
  const types = apart.map((estimator, type) => ({
    type: schedule.types[type].id,
    ...(estimator?.estimate(level, confidenceOf(estimator.player, level), onWork) ?? structuredClone(pool)),
  }));
  const shortage = shortageOf(pool, pattern, player, schedule.ids.names);
  const { tooFewPeriods, periodsNeeded } = confidence;
  onProgress?.({ done: 1 });
  return {
    ...pool,
    level,
    periods: frame.laps * frame.perLap,
    tooFewPeriods,
    ...(periodsNeeded && { periodsNeeded }),
    ...(shortage && { shortage }),
    band: pattern.band(level),
    ...(frame.kind === "history" && { days: frame.perLap, worstDay: pattern.worstDay() }),
    ...(plan && { types }),
  };
}

function shortageOf(
  pool: PoolEstimate,
  pattern: Pattern,
  player: Player,
  names: readonly string[],
): Shortage | undefined {
  const shortest = pattern.shortest();
  if (!shortest) return undefined;
  const { moments, ...when } = shortest;
  const { shortMinutes } = pool.curve.find(({ containers }) => containers === pool.scheduled) as Coverage;
  return { ...when, shortMinutes, causes: causesOf(player, moments, names) };
}

const DRAWS_BETWEEN_REPORTS = 500_000;

/** Counts draws, not seconds, so that the same run always reports alike. */
function progressMeter(total: number, onProgress: SimulateOptions["onProgress"]): (draws: number) => void {
  const step = Math.max(DRAWS_BETWEEN_REPORTS, total / 200);
  let drawn = 0;
  let next = step;
  return (draws) => {
    drawn += draws;
    if (drawn < next || drawn >= total) return;
    next = drawn + step;
    onProgress?.({ done: drawn / total });
  };
}
