/** A table of stays, or a flight list if it has origins and destinations. */
import { suggestion } from "../../schedule/error.js";
import { Ids } from "../../schedule/ids.js";
import { isRecord } from "../../schedule/shape.js";
import { list, plural, quote } from "../../schedule/words.js";
import { readFlightList } from "../flights/flight-list.js";
import type { Draft, Field, Reading } from "../options.js";
import { type Cargo, isDated, periodOf, refitted, type Stay, scheduleOf, withinPeriod } from "../stays.js";
import { Amounts } from "./amounts.js";
import { headerScore } from "./header.js";
import { Records, rowList } from "./records.js";
import { Spans } from "./spans.js";
import { type Row, readTable, textOf } from "./table.js";
import { scheduleVocabulary } from "./vocabulary.js";

export async function readScheduleTable(content: string | Buffer, reading: Reading): Promise<Draft> {
  const { options, warnings } = reading;
  const vocabulary = scheduleVocabulary(options);
  const table = await readTable(content, headerScore(vocabulary), reading);
  const records = new Records(table, vocabulary, options.name, warnings);

  const cargo = new CargoReader(records, reading);
  const isFlightList = records.has("origin") && records.has("destination");
  const schedule = (isFlightList ? readFlightList : readStays)(records, (row) => cargo.read(row), reading);
  warnOfTwins(records);
  return {
    schedule: { ...schedule, ...cargo.finish() },
    format: isFlightList ? "flight list" : "stays",
    uses: [
      "columns",
      "dateOrder",
      "week",
      ...(table.sheet ? (["sheet"] as const) : []),
      ...(isFlightList ? (["hub", "defaultStay", "maxStay"] as const) : []),
    ],
    layout: records.layout,
  };
}

function readStays(records: Records<Field>, cargoOf: (row: Row) => Cargo, reading: Reading): Draft["schedule"] {
  const spans = new Spans(records, "arrive", reading.options);
  const stays: Stay[] = [];
  for (const row of records.rows) {
    const span = spans.read(row);
    const cargo = cargoOf(row);
    if (span)
      stays.push({
        id: records.text(row, "id") || `row ${row.number}`,
        arrive: span.arrive,
        depart: span.depart,
        days: span.days,
        cargo,
      });
  }
  records.faults.throwIfAny();
  spans.finish();
  const { calendar = "daily" } = spans;
  const period = periodOf(calendar, reading);
  const kept = isDated(calendar)
    ? withinPeriod(stays, ({ arrive }) => arrive, "arrival", period, reading)
    : refitted(stays, calendar, period, reading);
  return scheduleOf(kept, calendar, period);
}

function warnOfTwins({ rows, warnings }: Records<Field>): void {
  const seen = new Ids(rows.length);
  const twins = rows
    .filter(({ cells }, index) => seen.claim(cells.map(textOf).join("\0"), index) !== index)
    .map(({ number }) => number);
  if (twins.length > 0)
    warnings.push(`Kept ${plural(twins.length, "row")} identical to an earlier one: ${rowList(twins)}.`);
}

/** The columns that say what a visit brings, as opposed to when. */
class CargoReader {
  private readonly amounts: Amounts<Field>;
  private readonly given?: string[];
  private readonly named = new Set<string>();
  private readonly withoutQuantity: number[] = [];

  constructor(
    private readonly records: Records<Field>,
    { options }: Reading,
  ) {
    this.amounts = new Amounts(records, ["quantity", "delay", "dropCost"]);
    this.given = options.types?.map((type) => String(isRecord(type) ? type.id : ""));
  }

  read(row: Row): Cargo {
    const { amounts, records } = this;
    const quantity = amounts.whole(row, "quantity", 1);
    const delay = amounts.duration(row, "delay");
    const dropCost = amounts.money(row, "dropCost");
    const types = this.typesOf(row);
    if (quantity === undefined && records.has("quantity")) this.withoutQuantity.push(row.number);
    return {
      ...(quantity !== undefined && { quantity }),
      ...(delay !== undefined && { delay }),
      ...(types && { types }),
      ...(dropCost !== undefined && { dropCost }),
    };
  }

  /** Adds its warnings, and returns the types that the table names if no others were given. */
  finish(): Pick<Draft["schedule"], "types"> {
    const { records, named, withoutQuantity } = this;
    if (withoutQuantity.length > 0)
      records.warnings.push(`An empty quantity was taken as 1 in ${rowList(withoutQuantity)}.`);
    if (this.given || named.size === 0) return {};
    records.warnings.push(
      `The types ${list([...named].map(quote), { most: 8 })} were taken to cost 1 each. Describe them with --types FILE.`,
    );
    return { types: Array.from(named, (id) => ({ id })) };
  }

  private typesOf(row: Row): string[] | undefined {
    const { records, given } = this;
    const text = records.text(row, "types");
    if (text === "") return undefined;
    // An id may itself have a space or a slash in it.
    const split = (part: string, separators: RegExp): string[] =>
      given?.includes(part) ? [part] : part.split(separators).filter(Boolean);
    const ids = split(text, /[,;|]/).flatMap((part) => split(part.trim(), /[\s/+]/));
    for (const id of ids) this.named.add(id);
    if (!given) return ids.length > 0 ? ids : records.fault(row, "types", "names no type. Write them like AKE PMC");
    const unknown = ids.find((id) => !given.includes(id)) ?? (ids.length === 0 ? text : undefined);
    if (unknown === undefined) return ids;
    return records.fault(
      row,
      "types",
      `names ${quote(unknown)}, which is not a type.${suggestion(unknown, given)} The types are ${list(given.map(quote), { most: 10 })}`,
    );
  }
}
