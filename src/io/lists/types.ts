/** A table with a row for each type of container. */
import type { NetworkType } from "../../network/types.js";
import type { ContainerType } from "../../schedule/types.js";
import { quote } from "../../schedule/words.js";
import { names, TIME_UNIT } from "../columns/names.js";
import { Amounts } from "../records/amounts.js";
import type { Records } from "../records/records.js";
import type { Row } from "../rows/table.js";
import type { ListForm } from "./table.js";

const SHARED = {
  id: names("id|name|(?:container|uld)?type(?:id)?|container|uld"),
  cost: names("(?:cost|price)(?:percontainer|perperiod|perday|perweek|eur|usd|gbp)?"),
  costPerUse: names("(?:cost|price)?peruse|usecost"),
  capacity: names("capacity"),
  owned: names("owned|stock|instock"),
  max: names("max|maximum|limit"),
};
const AT_A_HUB = {
  ...SHARED,
  delay: names(`(?:delay|turnaround|turnarounddelay)${TIME_UNIT}`),
  expressDelay: names(`express(?:delay|turnaround)${TIME_UNIT}`),
  expressCost: names("express(?:cost|costperuse|surcharge|price)"),
};
const IN_A_NETWORK = { ...SHARED, stack: names("stack(?:s|ing|size|height)?|emptiesperposition") };

type TypeField = keyof typeof AT_A_HUB | keyof typeof IN_A_NETWORK;

export const HUB_TYPES: ListForm<TypeField, ContainerType> = {
  names: AT_A_HUB,
  key: ["id", "Head it id or type"],
  columns: "A types file has id, cost, cost per use, capacity, delay, owned, max, express delay and express cost.",
  readerOf,
};

export const NETWORK_TYPES: ListForm<TypeField, NetworkType> = {
  ...HUB_TYPES,
  names: IN_A_NETWORK,
  columns: "A network's types have id, cost, cost per use, capacity, owned, max and stack.",
};

function readerOf(records: Records<TypeField>): (row: Row) => [ContainerType & NetworkType] {
  const fields = Object.keys({ ...AT_A_HUB, ...IN_A_NETWORK }) as TypeField[];
  const amounts = new Amounts(
    records,
    fields.filter((field) => field !== "id"),
  );
  const seen = new Set<string>();
  return (row) => {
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
      stack: amounts.whole(row, "stack", 1),
    };
    if ((type.max ?? Infinity) < (type.owned ?? 0))
      records.fault(row, "max", `is below the ${type.owned} owned. It counts owned ones too`);
    if (records.has("cost") && records.cell(row, "cost") === "")
      records.reading.warn(`Type ${quote(id)} has no cost, so it costs 1. A lease needs a cost of 0.`);
    return [type];
  };
}
