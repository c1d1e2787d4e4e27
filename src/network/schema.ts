/** The shape of each part of a Network. Rules that span several fields are in validate.ts. */
import * as v from "valibot";
import { DAY } from "../schedule/calendar.js";
import { days, idsOf, sizeAndCosts, stock, time, typesShape } from "../schedule/schema.js";
import {
  duration,
  isName,
  isRecord,
  matching,
  money,
  name,
  period,
  record,
  type Shape,
  whole,
} from "../schedule/shape.js";
import { NOT_IN_A_NETWORK } from "./not-in-a-network.js";

const { safetyStock, simulate, shift } = NOT_IN_A_NETWORK;

/** The keys by which someone might ask for those. */
const REFUSED = Object.entries({
  safetyStock,
  safety: safetyStock,
  spares: safetyStock,
  min: safetyStock,
  simulate,
  lateness: simulate,
  history: simulate,
  shift,
  fewestMoves: shift,
});

/** `shape`, but a key for something that a network does not do is refused as that, and not as a slip of the pen. */
export function inANetwork<T>(shape: Shape<T>): Shape<T> {
  return v.lazy((input) => {
    const asked = isRecord(input) && REFUSED.find(([key]) => input[key] !== undefined);
    return asked ? v.object({ [asked[0]]: v.never(asked[1]) }) : shape;
  }) as Shape<T>;
}

const station = matching<string>(isName, 'a station. Give its id, like "HKG"');
const offset = matching<number>(
  (value) => Number.isInteger(value) && Math.abs(value as number) <= 2 * DAY,
  "an offset. Give the whole minutes by which local time is ahead of the network's clock, like 480 or -300",
);
const listOf = (what: string): Shape<unknown[]> => matching(Array.isArray, `a list of ${what}`);

export const flightShape = inANetwork(
  record("a flight", {
    id: v.optional(name),
    from: station,
    to: station,
    depart: time,
    arrive: time,
    days: v.optional(days),
    quantity: v.optional(whole(0), 1),
    types: v.optional(idsOf("type", '["AKE", "PMC"]')),
    positions: v.optional(whole(0)),
    price: v.optional(money, 0),
    dropCost: v.optional(money),
  }),
);

export const stationShape = inANetwork(
  record("a station", {
    id: station,
    lead: v.optional(duration),
    delay: v.optional(duration),
    utcOffset: v.optional(offset),
  }),
);

export const transferShape = record("a transfer", {
  from: v.optional(station),
  to: v.optional(station),
  duration,
  price: v.optional(money, 0),
});

export const typeShape = inANetwork(
  record("a type in a network", { ...sizeAndCosts, ...stock, stack: v.optional(whole(1), 1) }),
);

/** The lists are checked item by item afterwards, so that a long one can stop at its twentieth fault. */
export const networkShape = inANetwork(
  record("a network", {
    flights: listOf("flights"),
    period: v.optional(period, "day"),
    lead: v.optional(duration, 0),
    delay: v.optional(duration, 0),
    stations: v.optional(listOf("stations")),
    transfers: v.optional(listOf("transfers")),
    types: v.optional(typesShape),
  }),
);
