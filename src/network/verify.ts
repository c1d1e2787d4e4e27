/**
 * Checks a plan against a network. It shares the validated network with the solvers and none of their logic: it knows
 * nothing of nodes or arcs, and follows each container from stop to stop.
 */
import { ONCE } from "../schedule/calendar.js";
import { formatTime } from "../schedule/time.js";
import { plural, quote } from "../schedule/words.js";
import { checkLoops } from "../verify/loops.js";
import { malformations, NETWORK } from "../verify/malformations.js";
import { checkTotals } from "../verify/totals.js";
import { type Flag, type Verdict, type Violation, verdictOn } from "../verify/violation.js";
import type { Network, NetworkPlan, NetworkStop } from "./types.js";
import { priceOfTransfer, type ValidFlight, type ValidNetwork } from "./valid.js";
import { validate } from "./validate.js";

/** Whether the plan serves the network and its totals add up. It does not prove the plan's `bound`. */
export function verify(network: Network, plan: NetworkPlan): Verdict {
  return verifyAgainst(validate(network), plan);
}

export function verifyAgainst(network: ValidNetwork, plan: NetworkPlan): Verdict {
  return verdictOn(
    (report) => malformations(plan, report, NETWORK),
    (flag) => {
      checkLoops(plan.rotations, { period: network.period, rule: "free", nameOf }, flag);
      checkPlaces(network, plan, flag);
      const prices = new Manifests(network, flag).check(plan);
      const rotations = plan.rotations.map((loop) => ({ ...loop, stops: loop.stops.filter(isLoaded) }));
      checkTotals({ types: network.types, terms: [] }, { ...plan, rotations }, prices, flag);
    },
  );
}

const isLoaded = ({ flight, empty }: NetworkStop): boolean => flight !== undefined && !empty;

const nameOf = ({ flight, from, to }: NetworkStop): string =>
  flight === undefined ? `the transfer from ${quote(from)} to ${quote(to)}` : quote(flight);

/** That each stop starts where the last ended, all the way round. */
function checkPlaces({ period }: ValidNetwork, { rotations }: NetworkPlan, flag: Flag): void {
  rotations.forEach(({ stops }, index) => {
    for (let at = 1; at < stops.length; at++) {
      if (stops[at].from === stops[at - 1].to) continue;
      const message = `${nameOf(stops[at])} leaves ${quote(stops[at].from)}, but the container is at ${quote(stops[at - 1].to)}.`;
      flag("wrong-place", `rotations[${index}].stops[${at}]`, message);
    }
    const [{ from }, { to }] = [stops[0], stops[stops.length - 1]];
    if (period !== ONCE && from !== to)
      flag(
        "open-loop",
        `rotations[${index}]`,
        `the loop does not close: it starts at ${quote(from)} and ends at ${quote(to)}.`,
      );
  });
}

type FlagStop = (kind: Violation["kind"], complaint: string) => void;

/** What is on board each departure. */
class Manifests {
  /** What flights, transfers and drops cost. */
  private cost = 0;
  private readonly stations: ReadonlyMap<string, number>;
  private readonly loaded: Float64Array;
  private readonly capacity: Float64Array;
  private readonly dropped: Float64Array;
  private readonly positions: Float64Array;
  /** By departure and type. */
  private readonly empties = new Map<number, number>();

  constructor(
    private readonly network: ValidNetwork,
    private readonly flag: Flag,
  ) {
    const column = (): Float64Array => new Float64Array(network.departures.length);
    [this.loaded, this.capacity, this.dropped, this.positions] = [column(), column(), column(), column()];
    this.stations = new Map(network.stations.map(({ id }, index) => [id, index]));
  }

  /** Returns the cost of the plan, but for its pool and the use of it. */
  check({ rotations, dropped }: NetworkPlan): number {
    const types = new Map(this.network.types.map(({ id }, index) => [id, index]));
    rotations.forEach(({ type: id, stops }, index) => {
      const type = types.get(id);
      if (type === undefined) {
        this.flag("unknown-type", `rotations[${index}].type`, `${quote(id)} is not a type of the network.`);
        return;
      }
      let at = 0;
      const flag: FlagStop = (kind, complaint) =>
        this.flag(kind, `rotations[${index}].stops[${at}]`, `${nameOf(stops[at])} ${complaint}.`);
      for (; at < stops.length; at++) {
        if (stops[at].flight === undefined) this.takeTransfer(stops[at], flag);
        else this.takeFlight(stops[at], type, flag);
      }
    });
    for (const [index, drop] of dropped.entries()) this.takeDrop(drop, `dropped[${index}]`);
    for (const departure of this.network.departures.keys()) this.checkLoad(departure);
    return this.cost;
  }

  private takeTransfer({ from, to, start, end }: NetworkStop, flag: FlagStop): void {
    const [a, b] = [this.stations.get(from), this.stations.get(to)];
    const price = a === undefined || b === undefined ? Infinity : priceOfTransfer(this.network, a, b, end - start);
    if (price < Infinity) this.cost += price;
    else flag("unknown-transfer", `takes ${plural(end - start, "minute")}, and the network has no such transfer`);
  }

  private takeFlight(stop: NetworkStop, type: number, flag: FlagStop): void {
    const { network } = this;
    const flight = this.flightOf(stop.flight);
    if (!flight) {
      flag("unknown-flight", "is not a flight of the network");
      return;
    }
    const { id, capacity, stack } = network.types[type];
    const from = network.stations[flight.from];
    const to = network.stations[flight.to];
    if (stop.from !== from.id || stop.to !== to.id)
      flag(
        "wrong-place",
        `flies from ${quote(from.id)} to ${quote(to.id)}, not from ${quote(stop.from)} to ${quote(stop.to)}`,
      );
    if (!flight.fits.includes(type)) flag("wrong-type", `does not take type ${quote(id)}`);
    if (stop.empty && flight.positions === undefined) flag("no-room", "has no positions, so no empties ride on it");
    const takeOff = stop.start + (stop.empty ? 0 : from.lead);
    const free = takeOff + flight.length + (stop.empty ? 0 : to.delay);
    if (stop.end !== free) flag("wrong-time", `ends at ${stop.end}, but holds the container until ${free}`);
    this.cost += flight.price;

    const departure = this.departureAt(flight, takeOff);
    if (departure < 0) {
      flag("wrong-time", `would take off at ${takeOff} (${formatTime(takeOff, network)}), which is not its departure`);
    } else if (stop.empty) {
      const key = departure * network.types.length + type;
      const before = this.empties.get(key) ?? 0;
      this.empties.set(key, before + 1);
      if (before % stack === 0) this.positions[departure]++;
    } else {
      this.loaded[departure]++;
      this.positions[departure]++;
      this.capacity[departure] += capacity;
    }
  }

  private takeDrop({ flight: id, start, quantity }: NetworkPlan["dropped"][number], path: string): void {
    const flight = this.flightOf(id);
    const departure = flight ? this.departureAt(flight, start) : -1;
    if (!flight) this.flag("unknown-flight", path, `${quote(id)} is not a flight of the network.`);
    else if (departure < 0) this.flag("wrong-drop", path, `${quote(id)} is not scheduled to depart at ${start}.`);
    else {
      if (flight.dropCost === undefined)
        this.flag("wrong-drop", path, `${quote(id)} has no dropCost, so its load must fly.`);
      this.dropped[departure] += quantity;
      this.cost += quantity * (flight.dropCost ?? 0);
    }
  }

  private checkLoad(departure: number): void {
    const { network } = this;
    const { flight, time } = network.departures[departure];
    const { quantity, positions = Infinity } = flight;
    const flag: FlagStop = (kind, complaint) =>
      this.flag(
        kind,
        "rotations",
        `${quote(network.ids.names[flight.id])} at ${formatTime(time, network)} ${complaint}.`,
      );
    const [loaded, dropped, taken] = [this.loaded[departure], this.dropped[departure], this.positions[departure]];
    const short = quantity - dropped - this.capacity[departure];
    if (short > 0) flag("unserved", `is unserved: no container for ${short} of ${plural(quantity, "unit")}`);
    if (loaded + dropped > quantity)
      flag(
        "overserved",
        `has ${plural(quantity, "unit")}, too few for ${plural(loaded, "loaded container")} and ${dropped} dropped`,
      );
    if (taken > positions) flag("no-room", `has ${plural(positions, "position")}, and the plan takes ${taken}`);
  }

  private flightOf(id = ""): ValidFlight | undefined {
    const index = this.network.ids.indexOf(id);
    return index < 0 ? undefined : this.network.flights[index];
  }

  /** The index of the flight's departure that falls at `time` in some period, or -1. */
  private departureAt(flight: ValidFlight, time: number): number {
    const { departures, period } = this.network;
    for (let at = flight.firstDeparture; departures[at]?.flight === flight; at++) {
      if ((time - departures[at].time) % period === 0) return at;
    }
    return -1;
  }
}
