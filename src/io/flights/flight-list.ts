/** A table with a row for each flight: origin, destination, departure and arrival. Its days are days of departure. */
import { DAY } from "../../schedule/calendar.js";
import type { Schedule } from "../../schedule/types.js";
import { numeral, plural } from "../../schedule/words.js";
import type { Field, Reading } from "../options.js";
import { type Cargo, isDated, periodOf, refitted } from "../stays.js";
import type { Records } from "../table/records.js";
import { Spans } from "../table/spans.js";
import type { Row } from "../table/table.js";
import { codeOf, hubOf, staysAtHub, Traffic } from "./hub.js";
import type { Leg } from "./pairing.js";

export function readFlightList(records: Records<Field>, cargoOf: (row: Row) => Cargo, reading: Reading): Schedule {
  const code = (row: Row, field: Field): string => codeOf(records.text(row, field));
  const routes = records.rows.map((row) => ({
    row,
    origin: code(row, "origin"),
    destination: code(row, "destination"),
  }));
  const hub = hubOf(routes, reading, ' If each row is already a stay at the hub, say so with --column origin="".');

  const spans = new Spans(records, "depart", reading.options);
  const flights = routes.flatMap(({ row, origin, destination }) => {
    if (!origin || !destination)
      records.fault(row, origin ? "destination" : "origin", "is not a station. Give one, like FRA");
    if (origin !== hub && destination !== hub) return [];
    const flight = records.text(row, "id");
    const airline = code(row, "airline");
    const leg: Leg = {
      id: /^\d/.test(flight) && !airlineOf(flight) ? airline + flight : flight || `row ${row.number}`,
      airline: airline || airlineOf(flight),
      aircraft: code(row, "aircraft"),
      tail: code(row, "tail").replace(/^(TB[ACDN]|NA)$/, ""),
      cargo: destination === hub ? cargoOf(row) : undefined,
    };
    const span = spans.read(row);
    return span ? [{ ...span, id: leg.id, leg, origin, destination }] : [];
  });
  records.faults.throwIfAny();
  spans.finish();
  reading.warnings.push(`${numeral(flights.length)} of ${plural(routes.length, "leg")} touch ${hub}.`);

  const { calendar = "daily" } = spans;
  const period = periodOf(calendar, reading);
  const traffic = new Traffic(reading.options.name);
  for (const { leg, origin, destination, arrive, depart, days } of refitted(flights, calendar, period, reading)) {
    for (const day of days ?? [1]) {
      if (destination === hub) traffic.add("arrivals", leg, arrive + (day - 1) * DAY);
      if (origin === hub) traffic.add("departures", leg, depart + (day - 1) * DAY);
    }
  }
  if (isDated(calendar)) traffic.keepWithin(period, reading);
  return staysAtHub(traffic, hub, calendar, period, reading);
}

/** The designator of `LH8400`, `5Y 601`, `U2123` or `DLH8400`; `""` if there is none. */
function airlineOf(flight: string): string {
  return /^([A-Z]{3}|[A-Z][A-Z\d]|\d[A-Z])(?=[ -]?\d)/.exec(flight.toUpperCase())?.[1] ?? "";
}
