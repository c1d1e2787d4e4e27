import { refuse } from "../schedule/error.js";
import { numeral, plural } from "../schedule/words.js";
import type { Frame } from "./frame.js";
import { SIMULATION_LIMITS } from "./limits.js";
import type { Player } from "./player.js";

/** Refuses a simulation that would take too long, or too much memory, before any period is played. */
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
