/** Changes of load that are still to come. Those at one minute are added together, which makes holds half-open. */
import FlatQueue from "flatqueue";

/** The load over a stretch of time: `loads[i]` from `times[i]` until `times[i + 1]`, for i below `size`. */
export class Steps {
  /** Minutes from the start of the stretch. */
  readonly times: Float64Array;
  readonly loads: Float64Array;
  size = 0;

  constructor(most: number) {
    this.times = new Float64Array(most + 2);
    this.loads = new Float64Array(most + 2);
  }
}

export interface Changes {
  add(time: number, change: number): void;
  /** Takes out the changes of the next `length` minutes, which start at `from` with this `load`. Returns the last. */
  take(from: number, length: number, load: number, steps: Steps): number;
}

/** About how many minutes of a table can be read in the time that one hold takes to pass through a heap. */
const MINUTES_PER_HOLD = 48;
const LONGEST_TABLE = 2 ** 23;

/** The quicker store for `holds` in each `lap`, whose changes lie within `overlap` laps. */
export function changesFor(holds: number, lap: number, overlap: number): Changes {
  const fits = lap <= MINUTES_PER_HOLD * holds && lap * overlap <= LONGEST_TABLE;
  return fits ? new Ring(lap * overlap) : new Heap();
}

/** An entry for each minute, used again once that minute has passed. */
class Ring implements Changes {
  private readonly table: Float64Array;
  private readonly mask: number;

  constructor(span: number) {
    this.mask = -1 >>> Math.clz32(span);
    this.table = new Float64Array(this.mask + 1);
  }

  add(time: number, change: number): void {
    this.table[time & this.mask] += change;
  }

  take(from: number, length: number, before: number, steps: Steps): number {
    const { table, mask } = this;
    const { times, loads } = steps;
    const first = from & mask;
    let load = before + table[first];
    table[first] = 0;
    times[0] = 0;
    loads[0] = load;
    let size = 1;
    for (let minute = 1; minute < length; minute++) {
      const entry = (first + minute) & mask;
      const change = table[entry];
      table[entry] = 0;
      load += change;
      // Written every minute and kept only on a change: a branch here would be guessed wrong half the time.
      times[size] = minute;
      loads[size] = load;
      size += Number(change !== 0);
    }
    times[size] = length;
    steps.size = size;
    return load;
  }
}

class Heap implements Changes {
  private readonly queue = new FlatQueue<number>();

  add(time: number, change: number): void {
    this.queue.push(change, time);
  }

  take(from: number, length: number, before: number, steps: Steps): number {
    const { queue } = this;
    const { times, loads } = steps;
    let load = before;
    let last = 0;
    times[0] = 0;
    loads[0] = load;
    while (queue.length > 0) {
      const time = (queue.peekValue() as number) - from;
      if (time >= length) break;
      load += queue.pop() as number;
      if (time > times[last]) times[++last] = time;
      loads[last] = load;
    }
    times[last + 1] = length;
    steps.size = last + 1;
    return load;
  }
}
