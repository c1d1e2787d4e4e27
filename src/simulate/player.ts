/**
 * Plays the laps one after another, and hands over the load of each period.
 *
 * Each lap adds the starts of its own holds and, for a hold that lasts n whole laps, the end of the one that started
 * n laps before. All those changes fall near the lap, however long the holds are, so few laps are in memory at once
 * and few must be played unmeasured. The holds that started before those are the opening load.
 */

import type { Chance } from "./chance.js";
import { type Changes, changesFor, Steps } from "./changes.js";
import type { Frame } from "./frame.js";
import type { VaryingHolds } from "./holds.js";

/** `from` is the period's first minute on the time line. `steps` is overwritten for the next period. */
export type OnPeriod = (steps: Steps, from: number) => void;

export class Player {
  /** The hold last drawn: its minutes from the start of its lap, and its containers. */
  start = 0;
  end = 0;
  count = 0;
  /** How many laps one lap's changes can fall in. */
  readonly overlap: number;
  /** The draws needed beyond those of the measured laps. */
  readonly drawsToStart: number;
  /** No load is higher. */
  readonly ceiling: number = 0;
  /** The whole laps that each hold lasts. */
  private readonly lasts: Float64Array;
  /** How many laps before and after a lap can make changes in it. */
  private readonly before: number = 0;
  private readonly after: number = 0;

  constructor(
    readonly holds: VaryingHolds,
    readonly chance: Chance,
    readonly frame: Frame,
  ) {
    const { lap, origin } = frame;
    const { earliest, latest, heaviest } = chance;
    this.lasts = holds.length.map((length) => Math.floor(length / lap));
    for (const [hold, length] of holds.length.entries()) {
      const start = holds.start[hold] - origin;
      this.before = Math.max(this.before, Math.floor((start + (length % lap) + latest) / lap));
      this.after = Math.max(this.after, Math.ceil(-(start + earliest) / lap));
      this.ceiling += holds.countAt(hold, heaviest) * Math.ceil((length + latest - earliest) / lap);
    }
    this.overlap = this.before + 1 + this.after;
    const opening = chance.loadVaries ? this.lasts.reduce((sum, laps) => sum + laps, 0) : 0;
    this.drawsToStart = opening + (this.overlap - 1) * this.lasts.length;
  }

  /** What `play` reports to `onWork` in all. */
  get work(): number {
    return this.drawsToStart + this.frame.laps * this.lasts.length;
  }

  play(onPeriod: OnPeriod, onWork: (draws: number) => void): void {
    const { lap: length, laps, lead, period, perLap } = this.frame;
    const size = this.lasts.length;
    const changes = changesFor(size, length, this.overlap);
    const steps = new Steps(Math.min(length, 2 * size * this.overlap));
    let load = this.openingLoad(onWork);
    for (let lap = -this.before; lap < laps + this.after; lap++) {
      this.addLap(lap, changes);
      // No later lap reaches back to this one.
      const settled = lap - this.after;
      let time = settled * length;
      const end = time + length;
      if (settled >= 0) {
        if (lead > 0) load = changes.take(time, lead, load, steps);
        time += lead;
        for (let left = perLap; left > 0; left--, time += period) {
          load = changes.take(time, period, load, steps);
          onPeriod(steps, time);
        }
      }
      if (time < end) load = changes.take(time, end - time, load, steps);
      onWork(size);
    }
  }

  /** Sets `start`, `end` and `count` to what becomes of the hold in the lap with this key. */
  draw(hold: number, key: number): void {
    const { holds, chance } = this;
    chance.roll(key, holds.salt[hold]);
    const due = holds.start[hold] - this.frame.origin;
    this.start = due + chance.arrive;
    // A plane stays at least a minute.
    this.end = due + holds.length[hold] + Math.max(chance.depart, chance.arrive + 1 - holds.stay[hold]);
    this.count = chance.loadVaries || chance.factor !== 1 ? holds.countAt(hold, chance.factor) : holds.count[hold];
  }

  private addLap(lap: number, changes: Changes): void {
    const { lasts, chance } = this;
    const { lap: length } = this.frame;
    const key = chance.keyOf(lap);
    for (let hold = 0; hold < lasts.length; hold++) {
      this.draw(hold, key);
      changes.add(lap * length + this.start, this.count);
      const began = lap - lasts[hold];
      if (began < lap) this.draw(hold, chance.keyOf(began));
      changes.add(began * length + this.end, -this.count);
    }
  }

  private openingLoad(onWork: (draws: number) => void): number {
    const { holds, chance } = this;
    let load = 0;
    for (const [hold, laps] of this.lasts.entries()) {
      if (!chance.loadVaries) load += laps * holds.countAt(hold, chance.factor);
      else {
        for (let back = 1; back <= laps; back++) {
          this.draw(hold, chance.keyOf(-this.before - back));
          load += this.count;
          onWork(1);
        }
      }
    }
    return load;
  }
}
