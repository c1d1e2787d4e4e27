import { refuse } from "../schedule/error.js";
import { numeral, plural } from "../schedule/words.js";
import type { Frame } from "./frame.js";
import type { Player } from "./player.js";

/** Sizes past which a simulation is refused before it starts. docs/simulation.md lists them. */
export const SIMULATION_LIMITS = {
  periods: 10_000_000,
  /** Visits × periods, unmeasured ones included. */
  draws: 1_000_000_000,
  /** Visits × the periods that lateness can carry one over: what is in memory at once. */
  pending: 10_000_000,
  /** Times any quantity, it leaves room in a double to tell rounding error from load. */
  factor: 10_000,
} as const;

export function checkSize(player: Player, { laps, lap, perLap, kind }: Frame): void {
  const { draws, pending } = SIMULATION_LIMITS;
  const visits = player.holds.start.length;
  const { overlap, drawsToStart } = player;
  if (visits * overlap > pending) {
    refuse(
      "options.late",
      `it can carry a visit over ${plural(overlap, "period")}. With ${plural(visits, "visit")}, that is past the limit of ${numeral(pending)} visits × periods under way at once. Give less lateness.`,
    );
  }
  const most = Math.floor((draws - drawsToStart) / visits);
  if (most < 1) {
    refuse(
      "options.load",
      `the holds last so many periods that ${numeral(drawsToStart)} loads would be drawn before the first is measured, past the limit of ${numeral(draws)}. Leave load out, or give a shorter delay.`,
    );
  }
  if (laps > most) {
    refuse(
      "options.periods",
      `${plural(visits, "visit")} × ${plural(laps, kind === "history" ? "replay" : "period")}, with the warm-up, is past the limit of ${numeral(draws)}. Give at most ${plural(most * perLap, "period")}.`,
    );
  }
  const mostExact = Math.floor(Number.MAX_SAFE_INTEGER / lap) - 2 * overlap;
  if (laps > mostExact) {
    refuse(
      "options.periods",
      `together they last more than 2^53 minutes, which is past what can be counted exactly. Give at most ${plural(mostExact * perLap, "period")}.`,
    );
  }
}
