/** The shape of each part of a Schedule. Rules that span several fields are in validate.ts and stay.ts. */
import * as v from "valibot";
import { DAYS_FORMS, parseDays } from "./days.js";
import { LIMITS } from "./limits.js";
import { duration, matching, money, name, parsed, period, positiveDuration, record, whole } from "./shape.js";
import { parseTime } from "./time.js";
import { numeral } from "./words.js";

const time = parsed(
  parseTime,
  `a time. Give whole minutes from 0 to ${numeral(LIMITS.minutes)}, or text like "22:10", "Mon 22:10", "01:30+1" or "2026-07-06T22:10"`,
);

export const shiftShape = record("a shift", {
  earlier: v.optional(duration, 0),
  later: v.optional(duration, 0),
  step: v.optional(positiveDuration, 5),
  costPerMinute: v.optional(money, 0),
});

export const typeShape = record("a type", {
  id: name,
  cost: v.optional(money, 1),
  costPerUse: v.optional(money, 0),
  capacity: v.optional(whole(1), 1),
  delay: v.optional(duration),
  owned: v.optional(whole(0), 0),
  max: v.optional(whole(0)),
  express: v.optional(record("an express turnaround", { delay: duration, costPerUse: money })),
});

export const visitShape = record("a visit", {
  id: v.optional(name),
  arrive: time,
  depart: time,
  days: v.optional(parsed(parseDays, `days of the week. ${DAYS_FORMS}`)),
  quantity: v.optional(whole(1)),
  delay: v.optional(duration),
  types: v.optional(
    matching<string[]>(
      (value) => Array.isArray(value) && value.length > 0 && [...value].every((id) => typeof id === "string"),
      'a list of one or more type ids, like ["AKE", "PMC"]',
    ),
  ),
  shift: v.optional(shiftShape),
  dropCost: v.optional(money),
});

export const typesShape = matching<unknown[]>(
  (value) => Array.isArray(value) && value.length > 0 && value.length <= LIMITS.types,
  `a list of 1 to ${numeral(LIMITS.types)} types`,
);

/** The two lists are checked item by item afterwards, so that a long one can stop at its twentieth fault. */
export const scheduleShape = record("a schedule", {
  period: v.optional(period, "day"),
  delay: v.optional(duration, 0),
  visits: matching<unknown[]>(Array.isArray, "a list of visits"),
  types: v.optional(typesShape),
  shift: v.optional(shiftShape),
});
