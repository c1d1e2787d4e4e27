/**
 * The ways of getting from one station to another by transfers. Only a chain that no other beats on both time and price can
 * be needed, and Martins's label-setting search finds those. A transfer between all stations is never part of a longer
 * chain, since it goes straight to wherever that would end.
 */
import FlatQueue from "flatqueue";
import type { CostUnit } from "../ways/units.js";
import { checkSize } from "./size-limits.js";
import { ANYWHERE, type ValidNetwork, type ValidTransfer } from "./valid.js";

/** The price is in the solvers' unit. */
export interface Chain extends ValidTransfer {
  readonly legs: number;
  /** The chain without its last transfer. */
  readonly before?: Chain;
}

export interface Transfers {
  readonly chains: readonly Chain[];
  /** The transfers between all stations. */
  readonly roads: readonly Chain[];
}

/** At the same price, fewer legs move fewer empties. */
const isCheaper = (a: Chain, b?: Chain): boolean => !b || a.price < b.price || (a.price === b.price && a.legs < b.legs);

export function transfersOf({ stations, transfers }: ValidNetwork, unit: CostUnit): Transfers {
  const leaving = stations.map((): ValidTransfer[] => []);
  const roads: Chain[] = [];
  const ends = (station: number): Iterable<number> => (station === ANYWHERE ? stations.keys() : [station]);
  for (const transfer of [...transfers.values()].sort((a, b) => a.duration - b.duration)) {
    const single = { ...transfer, price: unit.fromMoney(transfer.price), legs: 1 };
    if (single.from !== ANYWHERE || single.to !== ANYWHERE) {
      for (const from of ends(single.from))
        for (const to of ends(single.to)) leaving[from].push({ ...single, from, to });
    } else if (isCheaper(single, roads.at(-1))) roads.push(single);
  }

  const chains: Chain[] = [];
  for (const from of stations.keys()) {
    // Chains leave the queue in order of duration, so one is worth keeping only if it is the cheapest so far.
    const cheapest = new Map<number, Chain>();
    const queue = new FlatQueue<Chain>();
    const extend = (before?: Chain): void => {
      for (const { to, duration, price } of leaving[before?.to ?? from]) {
        const chain = {
          from,
          to,
          duration: duration + (before?.duration ?? 0),
          price: price + (before?.price ?? 0),
          legs: 1 + (before?.legs ?? 0),
          before,
        };
        if (to !== from && isCheaper(chain, cheapest.get(to))) queue.push(chain, chain.duration);
      }
    };
    extend();
    for (let chain = queue.pop(), passed = 0; chain; chain = queue.pop()) {
      while (passed < roads.length && roads[passed].duration <= chain.duration) passed++;
      if (!isCheaper(chain, cheapest.get(chain.to)) || !isCheaper(chain, roads[passed - 1])) continue;
      cheapest.set(chain.to, chain);
      checkSize("chains", chains.push(chain), "transfers");
      extend(chain);
    }
  }
  return { chains, roads };
}
