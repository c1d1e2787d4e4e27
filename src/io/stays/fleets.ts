/** Tries the unread columns as what would part the pairing: the flight number, the tail, the airline or the aircraft type. */
import type { Column } from "../columns/column.js";
import type { Sheet } from "../columns/sheet.js";
import { suspicionOf } from "../columns/unread/fit.js";
import type { Movement, Traffic } from "../movements/traffic.js";
import type { Reading } from "../reading.js";
import { textOf } from "../rows/table.js";

/** `usual` is how such a column is written. One that is written otherwise must show its role by its `balance`. */
const ROLES = [
  { field: "id", role: "the flight number", usual: /^([A-Z]{2,3}|[A-Z]\d|\d[A-Z])[ -]?\d{1,4}[A-Z]?$/ },
  {
    field: "tail",
    role: "the tail",
    usual: /^([A-Z\d]{1,2}-[A-Z]{2,4}|[A-Z]{1,2}-\d{3,5}|N\d{2,5}[A-Z]{0,2}|(JA|HL)\d{2,4}[A-Z]{0,2})$/,
  },
  { field: "airline", role: "the airline", usual: /^([A-Z\d][A-Z]|[A-Z]{2,}\d)$/ },
  {
    field: "aircraft",
    role: "the aircraft type",
    usual: /^(B?7[0-8]\w{1,2}|A?[23][0-8]\w{1,2}|(E|AT|CR|DH|MD?)\w{2,3})(-\w+)?$/,
  },
] as const;

export function suspectFleets(traffic: Traffic, reading: Reading): void {
  const { sheets } = reading;
  // A tail is paired before all else, so where every row has one, a fleet changes nothing.
  if (sheets.length === 0 || !lacksTails(traffic)) return;
  for (const sheet of sheets) {
    for (const column of sheet.spare.filter(isLabel).slice(0, 20)) {
      const open = ROLES.filter(({ field }) => sheet.isOpen(field) && column.mayBe(field));
      const written = open.filter(({ usual }) => column.holdsOnly(usual) && !column.holds("numbers"));
      // Of the roles that group planes alike, one is enough.
      const [anyFleet] = open.filter(({ field }) => field === "airline" || field === "aircraft");
      const mayBeTails = column.texts.length > 0.1 * column.values.length && column.holdsOnly(/^\S{1,8}$/);
      const unusual = open.filter(
        (each) => !written.includes(each) && (each === anyFleet || (each.field === "tail" && mayBeTails)),
      );
      const balanced = unusual.reverse().filter(({ field }) => balances(traffic, column, sheet, field));
      for (const { field, role } of [...written, ...balanced])
        reading.suspect(suspicionOf({ about: "pairing", columns: { [field]: column }, role }, sheet));
    }
  }
}

const lacksTails = ({ arrivals, departures }: Traffic): boolean =>
  [arrivals, departures].some((movements) => movements.some(({ leg }) => leg.tail === ""));

const isLabel = (column: Column): boolean =>
  column.texts.length > 1 &&
  column.holdsOnly(/^[^:]{1,40}$/) &&
  !column.says("place") &&
  !(["dates", "directions", "routes"] as const).some((kind) => column.holds(kind)) &&
  !(column.says("days") && column.holds("weekdays"));

/**
 * Planes that come also go, so each value of such a column has about as many departures as arrivals. A value dealt at
 * random to n movements is out by 0.8 √n on average, and this asks for less than half of that; of numbers, for none.
 */
function balances(traffic: Traffic, column: Column, own: Sheet, field: (typeof ROLES)[number]["field"]): boolean {
  const counts = new Map<string, { surplus: number; size: number }>();
  const columns = new Map<Sheet | undefined, Column | undefined>([[own, column]]);
  const count = (movements: readonly Movement[], step: number): void => {
    for (const { leg } of movements) {
      const sheet = leg.entries?.sheet;
      if (!columns.has(sheet))
        columns.set(sheet, sheet?.spare.find(({ title }) => title === column.title) ?? sheet?.fields.get(field));
      const value = textOf(leg.row && columns.get(sheet)?.cellOf(leg.row));
      const tally = counts.get(value) ?? { surplus: 0, size: 0 };
      counts.set(value, tally);
      tally.surplus += step;
      tally.size++;
    }
  };
  count(traffic.arrivals, 1);
  count(traffic.departures, -1);
  let [excess, byChance] = [-Math.abs(traffic.arrivals.length - traffic.departures.length), 0];
  for (const { surplus, size } of counts.values()) {
    excess += Math.abs(surplus);
    byChance += 0.8 * Math.sqrt(size);
  }
  const isSparse = 2 * (counts.get("")?.size ?? 0) > traffic.arrivals.length + traffic.departures.length;
  return !isSparse && excess <= (column.holds("numbers") ? 0 : byChance / 2);
}
