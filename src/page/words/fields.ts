import type { Field } from "../../io/options.js";

/** What a column's menu calls each field, in the menu's order and groups. */
export const FIELD_GROUPS = {
  "The visit": { id: "Flight", arrive: "Arrival", depart: "Departure", quantity: "Quantity" },
  "Its days": {
    days: "Weekdays",
    arriveDate: "Arrival date",
    departDate: "Departure date",
    validFrom: "Valid from",
    validTo: "Valid to",
    year: "Year",
    month: "Month",
    day: "Day of month",
    dayOffset: "Days later",
    departOffset: "Departs days later",
  },
  "A list of flights": {
    origin: "Origin",
    destination: "Destination",
    station: "Station",
    direction: "Direction (A/D)",
    time: "Time",
    duration: "Duration",
    elapsed: "Flying time since the date",
    departZone: "Departure’s UTC offset",
    arriveZone: "Arrival’s UTC offset",
    tail: "Tail number",
    aircraft: "Aircraft type",
    airline: "Airline",
  },
  "Its containers": { delay: "Own delay", types: "Types that fit", dropCost: "Drop cost" },
  "In a network": { positions: "Positions", price: "Price on board" },
  "As flown": {
    cancelled: "Cancelled",
    actualArrive: "Actual arrival",
    actualDepart: "Actual departure",
    actualTime: "Actual time",
    arriveLate: "Arrival lateness",
    departLate: "Departure lateness",
    late: "Lateness",
  },
} as const;

type Labelled = { [Group in keyof typeof FIELD_GROUPS]: keyof (typeof FIELD_GROUPS)[Group] }[keyof typeof FIELD_GROUPS];

const LABELS: Record<Labelled, string> = Object.assign({}, ...Object.values(FIELD_GROUPS));

/** A new field does not compile until it has a label. */
export const labelOf = (field: Field): string => LABELS[field];
