/** That the stops and drops are those of the schedule's visits, and that together they serve each arrival once. */
import type { Plan, Stop } from "../plan/types.js";
import { gather } from "../schedule/gather.js";
import type { ValidShift } from "../schedule/shifts.js";
import type { ValidType, ValidWay } from "../schedule/terms.js";
import { formatTime } from "../schedule/time.js";
import type { ValidSchedule } from "../schedule/validate.js";
import { list, plural, quote } from "../schedule/words.js";
import type { Flag, Violation } from "./violation.js";

/** As many stops as stay in the cache while their visits are looked up. */
const BATCH = 2048;

/** Returns what the plan's own ways, moves and drops cost. */
export function checkService(schedule: ValidSchedule, plan: Plan, flag: Flag): number {
  const service = new Service(schedule, flag);
  const typeIndex = new Map(schedule.types.map(({ id }, index) => [id, index]));
  plan.rotations.forEach(({ type, stops }, rotation) => {
    const index = typeIndex.get(type);
    if (index === undefined)
      flag("unknown-type", `rotations[${rotation}].type`, `${quote(type)} is not a type of the schedule.`);
    else {
      for (let from = 0; from < stops.length; from += BATCH) {
        service.takeStops(stops.slice(from, from + BATCH), index, (k) => `rotations[${rotation}].stops[${from + k}]`);
      }
    }
  });
  service.takeDrops(plan.dropped);
  service.checkCoverage();
  return service.cost;
}

type FlagStop = (kind: Violation["kind"], complaint: string) => void;

class Service {
  cost = 0;
  /** Per arrival: the units carried or dropped, and the capacity of its smallest container where types have any. */
  private readonly served: Float64Array;
  private readonly smallest?: Int32Array;
  /** Per visit that may move: its shift, once a stop has said. */
  private readonly shifts = new Map<number, number>();
  /** Whether every visit fits every type, has no ways and may not move, so that no stop need look up its visit's terms. */
  private readonly isPlain: boolean;

  constructor(
    private readonly schedule: ValidSchedule,
    private readonly flag: Flag,
  ) {
    const { arrivals, types, terms } = schedule;
    this.served = new Float64Array(arrivals.length);
    this.isPlain = terms.every(({ fits, shift, ways }) => !shift && !ways && fits.length === types.length);
    if (!this.isPlain || types.some(({ capacity }) => capacity > 1)) this.smallest = new Int32Array(arrivals.length);
  }

  takeStops(stops: readonly Stop[], typeIndex: number, pathOf: (stop: number) => string): void {
    const { schedule, served, smallest } = this;
    const type = schedule.types[typeIndex];
    const visits = schedule.ids.indicesOf(stops);
    const stays = gather(schedule.stay, visits);
    const ownDelays = gather(schedule.ownDelay, visits);
    const arrivals = gather(schedule.firstArrival, visits);
    const firstTimes = gather(schedule.arrivals, arrivals);

    const covers = new Int32Array(stops.length).fill(type.capacity);

    let k = 0;
    const flag: FlagStop = (kind, complaint) => this.flag(kind, pathOf(k), `${quote(stops[k].visit)} ${complaint}.`);
    for (; k < stops.length; k++) {
      const { start, end, shift = 0, express } = stops[k];
      if (visits[k] < 0) {
        flag("unknown-visit", "is not a visit of the schedule");
        arrivals[k] = -1;
        continue;
      }
      if (!this.isPlain || shift !== 0) this.checkTerms(visits[k], typeIndex, type, shift, flag);
      if (express && !type.express) flag("wrong-type", `is express, which ${quote(type.id)} does not offer`);
      const way =
        this.isPlain && stops[k].way === undefined ? undefined : this.takeWay(visits[k], stops[k], typeIndex, flag);
      if (way) covers[k] = way.covers;
      const usual = ownDelays[k] >= 0 ? ownDelays[k] : (type.delay ?? schedule.delay);
      const free = start + stays[k] + (way ? way.delay : express && type.express ? type.express.delay : usual);
      if (end !== free) flag("wrong-time", `ends at ${end}, but its stay and delay run until ${free}`);
      if (!this.coincide(start - shift, firstTimes[k])) arrivals[k] = this.arrivalAt(visits[k], start - shift);
      if (arrivals[k] < 0)
        flag("wrong-time", `starts at ${start} (${formatTime(start, schedule)}), which is not its arrival`);
    }
    for (let stop = 0; stop < arrivals.length; stop++) {
      const arrival = arrivals[stop];
      if (arrival < 0) continue;
      served[arrival] += covers[stop];
      if (smallest) smallest[arrival] = Math.min(smallest[arrival] || covers[stop], covers[stop]);
    }
  }

  /** The own way that a stop takes. A visit that has ways must take one of them, and no other visit may. */
  private takeWay(visit: number, stop: Stop, typeIndex: number, flag: FlagStop): ValidWay | undefined {
    const { ways } = this.schedule.terms[visit];
    const way = ways?.find(({ id }) => id === stop.way);
    if (way) {
      this.cost += way.price;
      if (way.type !== typeIndex)
        flag("wrong-type", `takes way ${quote(way.id)}, which is for type ${quote(this.schedule.types[way.type].id)}`);
      if (stop.express) flag("wrong-way", "is express, but has ways of its own in place of that");
    } else if (ways) {
      const taken = stop.way === undefined ? "names no way" : `takes way ${quote(stop.way)}`;
      const ids = ways.slice(0, 1000).map(({ id }) => quote(id));
      flag("wrong-way", `${taken}; it must take ${list(ids, { most: 6, last: "or" })}`);
    } else if (stop.way !== undefined) flag("wrong-way", `takes way ${quote(stop.way)}, but has no ways of its own`);
    return way;
  }

  private checkTerms(visit: number, typeIndex: number, type: ValidType, shift: number, flag: FlagStop): void {
    const { terms, firstArrival } = this.schedule;
    const { fits, ways, shift: allowed } = terms[visit];
    if (!ways && !fits.includes(typeIndex)) flag("wrong-type", `does not fit type ${quote(type.id)}`);
    const price = shift === 0 ? 0 : allowed && priceIfAllowed(allowed, shift);
    if (price === undefined) flag("wrong-shift", `has a shift of ${shift}; it is allowed ${inWords(allowed)}`);
    if (!allowed) return;
    const known = this.shifts.get(visit);
    if (known === undefined) {
      this.shifts.set(visit, shift);
      this.cost += (price ?? Math.abs(shift) * allowed.costPerMinute) * (firstArrival[visit + 1] - firstArrival[visit]);
    } else if (known !== shift)
      flag("wrong-shift", `has a shift of ${shift} here and ${known} elsewhere; a visit moves whole`);
  }

  /** Whether two times are a whole number of periods apart. */
  private coincide(a: number, b: number): boolean {
    const { period } = this.schedule;
    return a === b || Math.round((a - b) / period) * period === a - b;
  }

  /** The index of the visit's arrival that falls at `time` in some period, or -1. */
  private arrivalAt(visit: number, time: number): number {
    const { arrivals, firstArrival } = this.schedule;
    for (let arrival = firstArrival[visit]; arrival < firstArrival[visit + 1]; arrival++) {
      if (this.coincide(time, arrivals[arrival])) return arrival;
    }
    return -1;
  }

  takeDrops(dropped: Plan["dropped"]): void {
    const { ids, terms } = this.schedule;
    dropped.forEach(({ visit: id, start, quantity }, index) => {
      const path = `dropped[${index}]`;
      const visit = ids.indexOf(id);
      const arrival = visit < 0 ? -1 : this.arrivalAt(visit, start);
      if (visit < 0) this.flag("unknown-visit", path, `${quote(id)} is not a visit of the schedule.`);
      else if (arrival < 0) this.flag("wrong-drop", path, `${quote(id)} is not scheduled to arrive at ${start}.`);
      else {
        const { dropCost } = terms[visit];
        if (dropCost === undefined)
          this.flag("wrong-drop", path, `${quote(id)} has no dropCost, so it must be served.`);
        this.served[arrival] += quantity;
        this.cost += quantity * (dropCost ?? 0);
      }
    });
  }

  /** Room to spare is fine, so long as no container could be left out. */
  checkCoverage(): void {
    const { ids, arrivals, firstArrival, quantity } = this.schedule;
    for (let visit = 0; visit < quantity.length; visit++) {
      for (let arrival = firstArrival[visit]; arrival < firstArrival[visit + 1]; arrival++) {
        const spare = this.served[arrival] - quantity[visit];
        if (spare === 0 || (spare > 0 && spare < (this.smallest?.[arrival] ?? 1))) continue;
        const who = `${quote(ids.names[visit])} at ${formatTime(arrivals[arrival], this.schedule)}`;
        const load = plural(quantity[visit], "unit");
        if (spare < 0) this.flag("unserved", "rotations", `${who} is unserved: no container for ${-spare} of ${load}.`);
        else this.flag("overserved", "rotations", `${who} is served or dropped ${spare} more than its ${load}.`);
      }
    }
  }
}

function priceIfAllowed(allowed: ValidShift, shift: number): number | undefined {
  const byTheMinute = Math.abs(shift) * allowed.costPerMinute;
  if (!allowed.to)
    return shift >= -allowed.earlier && shift <= allowed.later && shift % allowed.step === 0 ? byTheMinute : undefined;
  const move = allowed.to.find(({ by }) => by === shift);
  return move && (move.price ?? byTheMinute);
}

function inWords(allowed: ValidShift | undefined): string {
  if (allowed && !allowed.to) return `${-allowed.earlier} to ${allowed.later} in steps of ${allowed.step}`;
  const moves = allowed?.to.map(({ by }) => String(by)) ?? [];
  return list(moves, { most: 8, last: "or" }) || "none";
}
