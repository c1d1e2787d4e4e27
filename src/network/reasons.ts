/** Why a network has no plan, and what would mend it. */
import { DAY, WEEK } from "../schedule/calendar.js";
import { list, numeral, plural, quote } from "../schedule/words.js";
import type { Imbalances } from "./selection.js";
import type { NoNetworkPlan } from "./types.js";
import type { ValidFlight, ValidNetwork, ValidNetworkType } from "./valid.js";

export const infeasible = (reason: string): NoNetworkPlan => ({ status: "infeasible", reason });

/** The fewest containers in which a flight's load can go, counting none if it may be dropped. */
export function fewestFor({ types }: ValidNetwork, { fits, quantity, dropCost }: ValidFlight): number {
  return dropCost === undefined
    ? Math.ceil(quantity / fits.reduce((most, type) => Math.max(most, types[type].capacity), 1))
    : 0;
}

export function overloaded(network: ValidNetwork): NoNetworkPlan | undefined {
  const flights = network.flights.flatMap((flight) => {
    const [needed, { positions = Infinity }] = [fewestFor(network, flight), flight];
    return needed > positions
      ? [`${quote(network.ids.names[flight.id])} needs ${plural(needed, "position")} and has ${numeral(positions)}`]
      : [];
  });
  if (flights.length === 0) return undefined;
  return infeasible(
    `The load does not fit on board: ${list(flights, { most: 5 })}. Give more positions, a larger type or a dropCost.`,
  );
}

export function outOfBalance(network: ValidNetwork, found: Imbalances): NoNetworkPlan {
  const unbalanced = found.toSorted((a, b) => Math.abs(b.gain) - Math.abs(a.gain));
  const reason = `${describeImbalance(network, unbalanced)} A transfer between all stations would mend that, such as { "duration": "12h", "price": 50 }. So might ${moreRoomIn(network)}.`;
  return { ...infeasible(reason), unbalanced };
}

export const moreRoomIn = ({ flights }: ValidNetwork): string =>
  flights.some(({ positions }) => positions !== undefined)
    ? "more positions on the flights back"
    : "positions on the flights, without which no empties ride";

export function describeImbalance({ period, types }: ValidNetwork, unbalanced: Imbalances): string {
  const those = (verb: string, sign: number): string =>
    list(
      unbalanced
        .filter(({ gain }) => Math.sign(gain) === sign)
        .map(
          ({ station, type, gain }) =>
            `${quote(station)} ${verb} ${types.length > 1 ? `${numeral(sign * gain)} of type ${quote(type)}` : plural(sign * gain, "container")}`,
        ),
      { most: 5 },
    );
  const each = period === DAY ? "day" : period === WEEK ? "week" : "period";
  return `The network does not balance. Each ${each}, with all the empties brought back that can be, ${those("loses", -1)}, while ${those("gains", 1)}.`;
}

export function pastMax({ id, max }: ValidNetworkType, needed: number): NoNetworkPlan {
  return infeasible(
    `The network needs at least ${plural(needed, "container")} of type ${quote(id)}, whose max is ${numeral(max)}. Raise the max, or give flights a dropCost.`,
  );
}
