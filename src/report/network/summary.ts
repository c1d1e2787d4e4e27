/** What there is to say about a network's plan, in words and tables that the terminal, the report and the page all show. */
import type { NetworkPlan } from "../../network/types.js";
import type { ValidNetwork } from "../../network/valid.js";
import { tidy } from "../../plan/costs.js";
import { DAY, ONCE, WEEK } from "../../schedule/calendar.js";
import { formatTime } from "../../schedule/time.js";
import { numeral, plural } from "../../schedule/words.js";
import {
  answerOf,
  type Change,
  costTableOf,
  describeDrops,
  eachPeriod,
  proofOf,
  type Totals,
  unitsIn,
} from "../summary.js";
import { LocalTime } from "./local-time.js";
import { type Stock, stocksOf } from "./stock.js";
import { asText, stationRows, type TextTable } from "./tables.js";
import { type Trip, tripsOf } from "./trips.js";

export { unbalancedTable } from "./tables.js";

/** `1,260 flights a week between 38 stations`. */
export function describeFlights(network: ValidNetwork): string {
  const { length } = network.stations;
  const where = length === 0 ? "" : ` ${length === 1 ? "at" : "between"} ${plural(length, "station")}`;
  return plural(network.departures.length, "flight") + eachPeriod(network) + where;
}

/** Load that is left behind. `depart` is local. */
interface Drop {
  readonly flight: string;
  readonly from: number;
  readonly to: number;
  readonly depart: number;
  readonly quantity: number;
  readonly cost: number;
}

const sumOf = <T>(items: readonly T[], amount: (item: T) => number): number =>
  items.reduce((sum, item) => sum + amount(item), 0);

const containersOn = (trips: readonly Trip[]): number => sumOf(trips, ({ containers }) => containers);

export class NetworkSummary {
  readonly local: LocalTime;
  /** The trips of empties, in order of departure. */
  readonly empties: readonly Trip[];
  /** All types together, the busiest station first. */
  readonly stocks: readonly Stock[];
  /** Whether more than one type is in use. */
  readonly hasTypes: boolean;
  /** In the same order, with one for each type that comes to a station. */
  readonly stocksByType: readonly Stock[];
  /** In order of departure. */
  readonly drops: readonly Drop[];
  /** Whether the cost is simply the number of containers. */
  readonly countsOnly: boolean;
  private readonly trips: readonly Trip[];

  constructor(
    readonly network: ValidNetwork,
    readonly plan: NetworkPlan,
  ) {
    this.local = new LocalTime(network);
    this.trips = tripsOf(network, plan);
    this.empties = this.trips.filter(({ isEmpty }) => isEmpty);
    this.hasTypes = plan.pool.filter(({ count }) => count > 0).length > 1;
    const stocks = stocksOf(network, plan, this.trips, false);
    const traffic = stocks.map(({ loadedIn, loadedOut }) => loadedIn + loadedOut);
    const busiestFirst = (a: Stock, b: Stock): number => traffic[b.station] - traffic[a.station];
    this.stocks = stocks.sort(busiestFirst);
    this.stocksByType = this.hasTypes ? stocksOf(network, plan, this.trips, true).sort(busiestFirst) : this.stocks;
    this.drops = plan.dropped
      .toSorted((a, b) => a.start - b.start)
      .map(({ flight, start, quantity }) => {
        const { from, to, dropCost = 0 } = network.flights[network.ids.indexOf(flight)];
        const [depart] = this.local.of({ from, to, depart: start, arrive: start });
        return { flight, from, to, depart, quantity, cost: tidy(quantity * dropCost) };
      });
    this.countsOnly = countsOnly(network);
  }

  get answer(): string {
    return answerOf(this.totals);
  }

  get totals(): Totals {
    return { containers: this.plan.containers, cost: this.plan.cost, countsOnly: this.countsOnly };
  }

  proof(inDoubt: boolean): string {
    return proofOf(this.plan, this.countsOnly ? "minimal" : "cheapest", inDoubt);
  }

  get scope(): string {
    return `for ${describeFlights(this.network)}`;
  }

  firstLine(inDoubt: boolean): string {
    return `${this.answer} (${this.proof(inDoubt)}) ${this.scope}`;
  }

  /** The lines under the answer. */
  findings(): string[] {
    return [...this.conditions(), ...this.explanations()];
  }

  conditions(): string[] {
    const dropped = this.drops.map(({ flight, depart, quantity }) => ({ visit: flight, start: depart, quantity }));
    return dropped.length > 0 ? [`This plan leaves ${describeDrops(dropped)}.`] : [];
  }

  explanations(): string[] {
    return this.trips.length > 0 ? [this.emptiesLine(), ...this.balanceLine()] : [];
  }

  private emptiesLine(): string {
    const riding = containersOn(this.empties.filter(({ flight }) => flight !== undefined));
    const carted = containersOn(this.empties) - riding;
    const counted = (count: number): string =>
      `${numeral(count)} ${count === 1 ? "empty" : "empties"}${eachPeriod(this.network)}`;
    const byTransfer = `${carted === 1 ? "goes" : "go"} by transfer`;
    if (riding === 0) return carted === 0 ? "No empties are moved" : `${counted(carted)} ${byTransfer}`;
    const inPositions = `${counted(riding)} ${riding === 1 ? "rides in a spare position" : "ride in spare positions"}`;
    return carted === 0 ? inPositions : `${inPositions}, and ${numeral(carted)} ${byTransfer}`;
  }

  /** The stations whose loaded containers are furthest out of balance, each way. */
  private balanceLine(): string[] {
    const { stations, period } = this.network;
    if (stations.length < 2) return [];
    const surplus = ({ loadedOut, loadedIn }: Stock): number => loadedOut - loadedIn;
    const sender = this.stocks.reduce((a, b) => (surplus(b) > surplus(a) ? b : a));
    const receiver = this.stocks.reduce((a, b) => (surplus(b) < surplus(a) ? b : a));
    if (surplus(sender) === 0) return ["Every station receives as many loaded containers as it sends"];
    const each = period === DAY ? " each day" : period === WEEK ? " each week" : eachPeriod(this.network);
    return [
      `${stations[sender.station].id} sends ${numeral(surplus(sender))} more than it receives${each}, and ${stations[receiver.station].id} receives ${numeral(-surplus(receiver))} more than it sends`,
    ];
  }

  stationTable(): TextTable {
    return { rows: asText(stationRows(this)), numbers: this.hasTypes ? 2 : 1 };
  }

  /** What the station table counts, and how its first column comes to the pool. */
  get stockNote(): string {
    const { period, dates } = this.network;
    const counts = "A stock counts the containers that stand free.";
    if (period === ONCE) return `${counts} The start is before the first is taken.`;
    const busy = this.plan.containers - sumOf(this.stocks, ({ atStart }) => atStart);
    const clock = this.local.differs && dates !== "UTC" ? " on the network's clock" : "";
    const rest = busy === 0 ? "none is" : `${numeral(busy)} more ${busy === 1 ? "is" : "are"}`;
    return `${counts} At the start, ${formatTime(0, this.network)}${clock}, ${rest} travelling or held by a lead or delay.`;
  }

  costTable(): string[][] {
    const { network, plan, trips, drops } = this;
    const counts = new Map(plan.pool.map(({ type, count }) => [type, count]));
    const stops = new Map(network.types.map(({ id }) => [id, { all: 0, loaded: 0 }]));
    for (const { type, isEmpty, containers } of trips) {
      const own = stops.get(type) as { all: number; loaded: number };
      own.all += containers;
      if (!isEmpty) own.loaded += containers;
    }
    const types = network.types.map(({ id, cost, costPerUse, owned }) => {
      const [count, { all, loaded }] = [counts.get(id) ?? 0, stops.get(id) ?? { all: 0, loaded: 0 }];
      const [poolCost, useCost] = [tidy(cost * Math.max(0, count - owned)), tidy(costPerUse * loaded)];
      return { type: id, count, owned, stops: all, poolCost, useCost, expressStops: 0, expressCost: 0 };
    });
    const priced = (title: string, counted: (trip: Trip) => boolean): false | [string, number] => {
      const cost = tidy(sumOf(trips.filter(counted), ({ price, containers }) => price * containers));
      return cost > 0 && [title, cost];
    };
    return costTableOf(types, plan.cost, [
      priced("Flying loaded", ({ isEmpty }) => !isEmpty),
      priced("Flying empty", ({ isEmpty, flight }) => isEmpty && flight !== undefined),
      priced("Transfers", ({ flight }) => flight === undefined),
      drops.length > 0 && ["Left behind", tidy(sumOf(drops, ({ cost }) => cost))],
    ]);
  }

  changes(): Change[] {
    const items = this.drops.map(
      ({ flight, depart, quantity }) => `${flight} at ${this.local.format(depart)} (${plural(quantity, "unit")})`,
    );
    return items.length > 0 ? [{ title: `Dropped ${plural(unitsIn(this.drops), "unit")}`, items }] : [];
  }

  get provenance(): string {
    const { method, solver } = this.plan;
    return `Plan verified. Method: ${method}${method === "ilp" && solver ? `, ${solver}` : ""}`;
  }
}

function countsOnly({ types: [type, second], flights, transfers }: ValidNetwork): boolean {
  const isUnpriced =
    flights.every(({ price, dropCost }) => price === 0 && dropCost === undefined) &&
    [...transfers.values()].every(({ price }) => price === 0);
  return !second && type.cost === 1 && type.owned === 0 && type.costPerUse === 0 && isUnpriced;
}
