/** Who is behind a shortage. Draws can be looked up again, so no record of them is kept while the laps are played. */
import type { Player } from "./player.js";
import type { Cause } from "./types.js";

const MOST_CAUSES = 10;
const MOST_DRAWS = 5_000_000;

/** The visits that most often hold more than is scheduled at these minutes of the time line. */
export function causesOf(player: Player, moments: readonly number[], names: readonly string[]): Cause[] {
  const { visit: visits } = player.holds;
  const sample = moments.slice(0, Math.ceil(MOST_DRAWS / (visits.length * player.overlap)));
  const tallies = new Map<number, { times: number; last: number } & Record<Cause["reason"], number>>();
  for (const moment of sample) {
    for (let hold = 0; hold < visits.length; hold++) {
      const reason = reasonAt(player, hold, moment);
      if (!reason) continue;
      const tally = tallies.get(visits[hold]) ?? { times: 0, last: -1, late: 0, early: 0, heavy: 0 };
      tallies.set(visits[hold], tally);
      tally[reason]++;
      if (tally.last !== moment) tally.times++;
      tally.last = moment;
    }
  }
  return [...tallies]
    .sort(([a, ofA], [b, ofB]) => ofB.times - ofA.times || a - b)
    .slice(0, MOST_CAUSES)
    .map(([visit, { times, late, early, heavy }]) => ({
      visit: names[visit],
      reason: late >= Math.max(early, heavy) ? "late" : early >= heavy ? "early" : "heavy",
      share: times / sample.length,
    }));
}

/** Why the hold's repeats take more containers at this moment than is scheduled, if they do. */
function reasonAt(player: Player, hold: number, moment: number): Cause["reason"] | undefined {
  const { holds, chance, frame, overlap } = player;
  const length = holds.length[hold];
  const since = moment - (holds.start[hold] - frame.origin);
  const newest = Math.floor((since - chance.earliest) / frame.lap);
  const oldest = Math.floor((since - length - chance.latest) / frame.lap) + 1;
  let reason: Cause["reason"] | undefined;
  let extra = 0;
  for (let lap = newest; lap >= oldest; lap--) {
    // Lateness cannot free the repeats in the middle of a very long hold, and the others stand for their load.
    if (lap < newest - overlap) lap = Math.min(lap, oldest + overlap);
    const age = since - lap * frame.lap;
    const time = moment - lap * frame.lap;
    player.draw(hold, chance.keyOf(lap));
    const held = player.start <= time && time < player.end ? player.count : 0;
    const due = age >= 0 && age < length ? holds.count[hold] : 0;
    extra += held - due;
    if (held > due) reason = due > 0 ? "heavy" : age < 0 ? "early" : "late";
  }
  return extra > 0 ? reason : undefined;
}
