/** A table with a row for each type of container. */
import type { ContainerType } from "../../schedule/types.js";
import { list, quote } from "../../schedule/words.js";
import type { Reading } from "../options.js";
import { Amounts } from "./amounts.js";
import { headerScore, type Vocabulary } from "./header.js";
import { Records } from "./records.js";
import { type Row, readTable } from "./table.js";
import { names, TIME_UNIT } from "./vocabulary.js";

const NAMES = {
  id: names("id|name|(?:container|uld)?type(?:id)?|container|uld"),
  cost: names("(?:cost|price)(?:percontainer|perperiod|perday|perweek|eur|usd|gbp)?"),
  costPerUse: names("(?:cost|price)?peruse|usecost"),
  capacity: names("capacity"),
  delay: names(`(?:delay|turnaround|turnarounddelay)${TIME_UNIT}`),
  owned: names("owned|stock|instock"),
  max: names("max|maximum|limit"),
  expressDelay: names(`express(?:delay|turnaround)${TIME_UNIT}`),
  expressCost: names("express(?:cost|costperuse|surcharge|price)"),
};
type TypeField = keyof typeof NAMES;

const VOCABULARY: Vocabulary<TypeField> = { names: NAMES, required: { id: "id or type" } };

export async function readTypesTable(content: string | Buffer, reading: Reading): Promise<ContainerType[]> {
  const { options, warnings } = reading;
  const records = new Records(
    await readTable(content, headerScore(VOCABULARY), reading),
    VOCABULARY,
    options.name,
    warnings,
  );
  const amounts = new Amounts(records, [
    "cost",
    "costPerUse",
    "capacity",
    "delay",
    "owned",
    "max",
    "expressDelay",
    "expressCost",
  ]);
  const seen = new Set<string>();

  const typeOf = (row: Row): ContainerType => {
    const id = records.text(row, "id");
    if (id === "" || seen.has(id)) records.fault(row, "id", "is not a name of its own. Give each type one");
    else if (records.has("cost") && row.cells.filter((cell) => cell !== "").length === 1) {
      records.fault(row, "id", "stands alone in its row. Give the type a cost, or delete the row");
    }
    seen.add(id);
    const [delay, costPerUse] = [amounts.duration(row, "expressDelay"), amounts.money(row, "expressCost")];
    const halves = (["expressDelay", "expressCost"] as const).filter((field) => records.cell(row, field) !== "");
    if (halves.length === 1)
      records.fault(row, halves[0], "is half of an express turnaround. Give both express delay and express cost");
    const type = {
      id,
      cost: amounts.money(row, "cost"),
      costPerUse: amounts.money(row, "costPerUse"),
      capacity: amounts.whole(row, "capacity", 1),
      delay: amounts.duration(row, "delay"),
      owned: amounts.whole(row, "owned", 0),
      max: amounts.whole(row, "max", 0),
      express: delay === undefined || costPerUse === undefined ? undefined : { delay, costPerUse },
    };
    if ((type.max ?? Infinity) < (type.owned ?? 0))
      records.fault(row, "max", `is below the ${type.owned} owned. It counts owned ones too`);
    if (records.has("cost") && records.cell(row, "cost") === "")
      warnings.push(`Type ${quote(id)} has no cost, so it costs 1. A lease needs a cost of 0.`);
    return { id, ...Object.fromEntries(Object.entries(type).filter(([, value]) => value !== undefined)) };
  };

  const types = records.rows.map(typeOf);
  records.faults.throwIfAny();
  const { ignored } = records.layout;
  if (ignored.length > 0) {
    const known = "id, cost, cost per use, capacity, delay, owned, max, express delay and express cost";
    warnings.push(
      `Did not read ${list(ignored.map(quote), { most: 10 })} in ${options.name}. A types file has ${known}.`,
    );
  }
  return types;
}
