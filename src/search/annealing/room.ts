/** A selection within caps and limits, and the room that it leaves. It has no overloads to track, so it is quicker than a Board. */
import { cliquesOf } from "../../ways/cliques.js";
import { DROP, emptySelection, type Problem, type Selection } from "../../ways/problem.js";

/** For each way: a run of cliques, the run where it wraps, and its laps with the cliques of its type. */
const [LOW, HIGH, WRAP_LOW, WRAP_HIGH, LAPS, TYPE_HIGH, FIELDS] = [0, 1, 2, 3, 4, 5, 6];

export class Room {
  readonly selection: Selection;
  /** What its ways and timings cost. */
  price = 0;
  private readonly free: Float64Array;
  private readonly runs: Int32Array;
  private readonly prices: Float64Array;
  private readonly limits: { readonly perUse: Int32Array; readonly perMove: number; free: number }[];

  constructor(
    private readonly problem: Problem,
    { uses, timing }: Selection,
    caps: readonly number[],
  ) {
    const { first, from, span, laps, typeOf } = cliquesOf(problem);
    this.selection = emptySelection(problem);
    this.free = Float64Array.from(typeOf, (type) => caps[type]);
    this.prices = Float64Array.from(problem.ways, ({ price }) => price);
    this.limits = problem.limits.flatMap(({ perUse, perMove, max }) =>
      perUse ? [{ perUse, perMove, free: max }] : [],
    );
    this.runs = new Int32Array(FIELDS * uses.length);
    problem.ways.forEach(({ type }, way) => {
      if (type === DROP || caps[type] === Infinity) return;
      const [low, high, end] = [first[type], first[type + 1], from[way] + span[way]];
      this.runs.set(
        [from[way], Math.min(end, high), low, low + Math.max(0, end - high), laps[way], high],
        FIELDS * way,
      );
    });
    for (let way = 0; way < uses.length; way++) this.add(way, uses[way]);
    for (let job = 0; job < timing.length; job++) this.setTiming(job, timing[job]);
  }

  /** Uses a way `count` more times, or fewer if negative, whether or not there is room. */
  add(way: number, count: number): void {
    if (count === 0) return;
    const { free, runs, limits } = this;
    const at = FIELDS * way;
    this.selection.uses[way] += count;
    this.price += count * this.prices[way];
    for (let clique = runs[at + LOW], high = runs[at + HIGH]; clique < high; clique++) free[clique] -= count;
    for (let clique = runs[at + WRAP_LOW], high = runs[at + WRAP_HIGH]; clique < high; clique++) free[clique] -= count;
    if (runs[at + LAPS] > 0)
      for (let clique = runs[at + WRAP_LOW]; clique < runs[at + TYPE_HIGH]; clique++)
        free[clique] -= count * runs[at + LAPS];
    for (let limit = 0; limit < limits.length; limit++) limits[limit].free -= count * limits[limit].perUse[way];
  }

  setTiming(job: number, next: number): void {
    const { timing } = this.selection;
    if (next === timing[job]) return;
    const timings = this.problem.jobs[job];
    this.price += timings[next].price - timings[timing[job]].price;
    for (const limit of this.limits) limit.free -= limit.perMove * (Math.sign(next) - Math.sign(timing[job]));
    timing[job] = next;
  }

  keepsLimits(): boolean {
    return this.limits.length === 0 || this.limits.every(({ free }) => free >= 0);
  }

  fits(way: number, count: number): boolean {
    return this.roomFor(way, count, count) === count;
  }

  /** How many more uses of a way there is room for, up to `most`. It may answer 0 for any number below `least`. */
  roomFor(way: number, most: number, least = 1): number {
    const { free, runs, limits } = this;
    const at = FIELDS * way;
    let room = most;
    for (let clique = runs[at + LOW], high = runs[at + HIGH]; clique < high; clique++) {
      if (free[clique] >= room) continue;
      room = free[clique];
      if (room < least) return 0;
    }
    for (let clique = runs[at + WRAP_LOW], high = runs[at + WRAP_HIGH]; clique < high; clique++)
      room = Math.min(room, free[clique]);
    if (runs[at + LAPS] > 0) room = Math.min(room, this.roomForLaps(at));
    for (let limit = 0; limit < limits.length; limit++) {
      const weight = limits[limit].perUse[way];
      if (weight > 0) room = Math.min(room, Math.floor(limits[limit].free / weight));
    }
    return Math.max(0, room);
  }

  private roomForLaps(at: number): number {
    const { free, runs } = this;
    let room = Infinity;
    for (let clique = runs[at + WRAP_LOW]; clique < runs[at + TYPE_HIGH]; clique++) {
      const once = clique < runs[at + WRAP_HIGH] || (clique >= runs[at + LOW] && clique < runs[at + HIGH]);
      room = Math.min(room, Math.floor(free[clique] / (runs[at + LAPS] + Number(once))));
    }
    return room;
  }
}
