/** The shape of each part of a Schedule. Rules that span several fields are in validate.ts and the files that it calls. */
import * as v from "valibot";
import { DAYS_FORMS, parseDays } from "./days.js";
import {
  duration,
  fieldsOf,
  isName,
  isRecord,
  matching,
  money,
  name,
  oneOf,
  parsed,
  period,
  positiveDuration,
  record,
  whole,
} from "./shape.js";
import { SIZE_LIMITS } from "./size-limits.js";
import { parseTime, withoutSeconds } from "./time.js";
import { numeral, quote } from "./words.js";

export const time = parsed(
  parseTime,
  `a time. Give whole minutes from 0 to ${numeral(SIZE_LIMITS.minutes)}, or text like "22:10", "Mon 22:10", "01:30+1" or "2026-07-06T22:10"`,
  (value) => {
    const whole = withoutSeconds(value);
    if (whole === undefined) return undefined;
    return `${quote(value)} has seconds, and times are whole minutes. Round it, like ${quote(whole)}: a start down and an end up, so that no hold is cut short.`;
  },
);

export const isList = (value: unknown, least: number, most = Infinity): value is unknown[] =>
  Array.isArray(value) && value.length >= least && value.length <= most;

const isIds = (value: unknown): value is string[] =>
  isList(value, 1) && value.findIndex((id) => typeof id !== "string") < 0;

export const idsOf = (kind: string, example: string) =>
  matching<string[]>(isIds, `a list of one or more ${kind} ids, like ${example}`);

const windowShape = record("a shift", {
  earlier: v.optional(duration, 0),
  later: v.optional(duration, 0),
  step: v.optional(positiveDuration, 5),
  costPerMinute: v.optional(money, 0),
  to: v.optional(v.undefined()),
});

const moveShape = v.pipe(
  record("a move", {
    by: matching<number>(
      (value) => Number.isInteger(value) && Math.abs(value as number) <= SIZE_LIMITS.minutes,
      `a move. Give whole minutes, negative for earlier, ${numeral(SIZE_LIMITS.minutes)} at most`,
    ),
    price: v.optional(money),
  }),
  v.check(({ by, price }) => by !== 0 || !price, "a move by 0 has a price, but staying put is always free."),
);

function repeatedMove(moves: readonly { by: number }[]): number | undefined {
  const seen = new Set<number>();
  return moves.find(({ by }) => seen.size === seen.add(by).size)?.by;
}

const movesShape = record('a shift with "to"', {
  to: v.pipe(
    matching<unknown[]>(
      (value) => isList(value, 0, SIZE_LIMITS.ways),
      `a list of moves, like [{ "by": -30, "price": 5 }], ${numeral(SIZE_LIMITS.ways)} at most`,
    ),
    v.array(moveShape),
    v.check(
      (moves) => repeatedMove(moves) === undefined,
      ({ input }) => `the move by ${repeatedMove(input)} is listed twice. Moves must differ.`,
    ),
  ),
  costPerMinute: v.optional(money, 0),
});

export const shiftShape = v.lazy((input) => (isRecord(input) && input.to !== undefined ? movesShape : windowShape));

export const wayShape = record("a way", {
  id: name,
  type: v.optional(name),
  delay: v.optional(duration),
  covers: v.optional(whole(1)),
  price: v.optional(money),
});

function weightsIn(value: unknown): Record<string, unknown> | undefined {
  const weights = isRecord(value) ? fieldsOf(value) : [];
  return weights.length > 0 ? Object.fromEntries(weights) : undefined;
}

export const limitShape = record("a limit", {
  id: v.optional(name),
  count: oneOf("containers", "stops", "moved", "dropped"),
  max: whole(0),
  types: v.optional(parsed(weightsIn, 'a weight for each of one or more types, like { "AKE": 1, "PMC": 3 }')),
  ways: v.optional(idsOf("way", '["express"]')),
});

export const days = parsed(parseDays, `days of the week. ${DAYS_FORMS}`);

/** The fields that a type has both at a hub and in a network. */
export const sizeAndCosts = {
  id: name,
  cost: v.optional(money, 1),
  costPerUse: v.optional(money, 0),
  capacity: v.optional(whole(1), 1),
};
export const stock = { owned: v.optional(whole(0), 0), max: v.optional(whole(0)) };

export const typeShape = record("a type", {
  ...sizeAndCosts,
  delay: v.optional(duration),
  ...stock,
  express: v.optional(record("an express turnaround", { delay: duration, costPerUse: money })),
});

export const visitShape = record("a visit", {
  id: v.optional(name),
  arrive: time,
  depart: time,
  days: v.optional(days),
  quantity: v.optional(whole(1)),
  delay: v.optional(duration),
  types: v.optional(idsOf("type", '["AKE", "PMC"]')),
  ways: v.optional(
    matching<unknown[]>((value) => isList(value, 1), 'a list of one or more ways, like [{ "id": "day", "price": 5 }]'),
  ),
  shift: v.optional(shiftShape),
  dropCost: v.optional(money),
});

/**
 * What `visitShape` reads from a faultless visit that has only the commonest keys, in a fraction of the time. Anything
 * else gives undefined, and is left to the shape.
 */
export function commonVisit(raw: unknown): v.InferOutput<typeof visitShape> | undefined {
  if (!isRecord(raw) || Object.getPrototypeOf(raw) !== Object.prototype) return undefined;
  for (const key of Object.getOwnPropertyNames(raw))
    if (key !== "id" && key !== "arrive" && key !== "depart" && key !== "types") return undefined;
  const { id, types } = raw;
  if ((id !== undefined && !isName(id)) || (types !== undefined && !isIds(types))) return undefined;
  const arrive = parseTime(raw.arrive);
  const depart = parseTime(raw.depart);
  return arrive && depart && { id, arrive, depart, types };
}

export const typesShape = matching<unknown[]>(
  (value) => isList(value, 1, SIZE_LIMITS.types),
  `a list of 1 to ${numeral(SIZE_LIMITS.types)} types`,
);

export const limitsShape = matching<unknown[]>(
  (value) => isList(value, 0, SIZE_LIMITS.limits),
  `a list of limits, ${numeral(SIZE_LIMITS.limits)} at most`,
);

/** The lists are checked item by item afterwards, so that a long one can stop at its twentieth fault. */
export const scheduleShape = record("a schedule", {
  period: v.optional(period, "day"),
  delay: v.optional(duration, 0),
  visits: matching<unknown[]>(Array.isArray, "a list of visits"),
  types: v.optional(typesShape),
  shift: v.optional(shiftShape),
  limits: v.optional(limitsShape),
});
