/** A network's plan as tables, each with its header first. `when` makes the cell for a local time. */
import type { NoNetworkPlan } from "../../network/types.js";
import type { ValidNetwork } from "../../network/valid.js";
import { ONCE } from "../../schedule/calendar.js";
import { numeral } from "../../schedule/words.js";
import { shareOut } from "../duties.js";
import { checkTableSize } from "../plan-table.js";
import type { NetworkSummary } from "./summary.js";
import { legsIn } from "./trips.js";

type Rows<T = never> = (T | string | number)[][];

/** For the eye. The columns from `numbers` on are set right. */
export interface TextTable {
  readonly rows: string[][];
  readonly numbers: number;
}

export const asText = (rows: Rows): string[][] =>
  rows.map((row) => row.map((cell) => (typeof cell === "number" ? numeral(cell) : cell)));

/** With several types in use, a station has a row for each that comes to it. */
export function stationRows({ network, hasTypes, stocksByType }: NetworkSummary): Rows {
  return [
    [
      "Station",
      ...(hasTypes ? ["Type"] : []),
      "At start",
      "Most",
      "Least",
      "Loaded in",
      "Loaded out",
      "Empty in",
      "Empty out",
    ],
    ...stocksByType.map(({ station, type = "", atStart, most, least, loadedIn, loadedOut, emptyIn, emptyOut }) => [
      network.stations[station].id,
      ...(hasTypes ? [type] : []),
      ...[atStart, most, least, loadedIn, loadedOut, emptyIn, emptyOut],
    ]),
  ];
}

/** The list that a controller acts on. */
export function emptyRows<T>(
  { network, local, empties }: NetworkSummary,
  when: (time: number) => T,
  trips = empties,
): Rows<T> {
  const { stations } = network;
  return [
    ["from", "departure", "by", "flight", "to", "arrival", "type", "empties"],
    ...trips.map((trip) => {
      const { from, to, flight, type, containers } = trip;
      const [depart, arrive] = local.of(trip).map(when);
      const by = flight === undefined ? "transfer" : "flight";
      return [stations[from].id, depart, by, flight ?? "", stations[to].id, arrive, type, containers];
    }),
  ];
}

/** A row for each stop of each container. */
export function rotationRows<T>({ network, plan, local }: NetworkSummary, when: (time: number) => T): Rows<T> {
  checkTableSize(plan);
  const legOf = legsIn(network);
  const duties = shareOut(network.period, plan.rotations, (stop, start) => {
    const { from, to, flight, isEmpty, depart, arrive } = legOf(stop, start);
    const times = [
      local.at(from, start),
      local.at(from, depart),
      local.at(to, arrive),
      local.at(to, start + stop.end - stop.start),
    ];
    return [
      flight === undefined ? "transfer" : "flight",
      flight ?? "",
      stop.from,
      stop.to,
      isEmpty ? "empty" : "loaded",
      ...times.map(when),
    ];
  });
  return [
    [
      "container",
      "type",
      "by",
      "flight",
      "from",
      "to",
      "load",
      "taken",
      "departure",
      "arrival",
      "free again",
      "next period takes over from",
    ],
    ...duties.flatMap(({ container, type, turns, next }) =>
      turns.map((turn) => [container, type, ...turn, network.period === ONCE ? "" : next]),
    ),
  ];
}

export function droppedRows<T>({ network, drops }: NetworkSummary, when: (time: number) => T): Rows<T> {
  const { stations } = network;
  return [
    ["flight", "from", "to", "departure", "units left behind", "cost"],
    ...drops.map(({ flight, from, to, depart, quantity, cost }) => [
      flight,
      stations[from].id,
      stations[to].id,
      when(depart),
      quantity,
      cost,
    ]),
  ];
}

/** Each station that gains or loses containers, where that is why there is no plan. */
export function unbalancedTable({ types }: ValidNetwork, { unbalanced = [] }: NoNetworkPlan): TextTable | undefined {
  if (unbalanced.length === 0) return undefined;
  const typed = (cell: string): string[] => (types.length > 1 ? [cell] : []);
  const rows = unbalanced.map(({ station, type, gain }) => [
    station,
    ...typed(type),
    gain < 0 ? -gain : "",
    gain > 0 ? gain : "",
  ]);
  return {
    rows: asText([["Station", ...typed("Type"), "Loses", "Gains"], ...rows]),
    numbers: types.length > 1 ? 2 : 1,
  };
}
