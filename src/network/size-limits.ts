import { refuse } from "../schedule/error.js";
import { SIZE_LIMITS } from "../schedule/size-limits.js";
import { numeral } from "../schedule/words.js";

/** Sizes past which a network is refused before anything is allocated for them. docs/limits.md lists them. */
const LIMITS = {
  flights: [500_000, "flights, each day counted"],
  stations: [5000, "stations"],
  transfers: [100_000, "transfers, counting one with a single open end once for each station"],
  ways: [1_000_000, "pairs of a flight and a type that may be on board, each day counted"],
  chains: [500_000, "chains of transfers that no other beats on both time and price"],
  arcs: [2_000_000, "arcs for transfers"],
  stops: [SIZE_LIMITS.stops, "stops"],
} as const;

const FEWER_TRANSFERS = " List fewer transfers, or one with no from and no to, which makes few arcs.";

export const isWithin = (what: keyof typeof LIMITS, found: number): boolean => found <= LIMITS[what][0];

export function checkSize(what: keyof typeof LIMITS, found: number, path: string, remedy?: string): void {
  if (isWithin(what, found)) return;
  const [most, noun] = LIMITS[what];
  remedy ??= path === "transfers" ? FEWER_TRANSFERS : "";
  refuse(path, `${numeral(found)} or more ${noun}: that is past the limit of ${numeral(most)}.${remedy}`);
}
