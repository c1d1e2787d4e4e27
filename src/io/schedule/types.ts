/** A table with a row for each type of container. */
import { ScheduleError } from "../../schedule/error.js";
import type { ContainerType } from "../../schedule/types.js";
import { list, quote } from "../../schedule/words.js";
import type { Content } from "../bytes/content.js";
import { Assignment } from "../columns/assignment.js";
import { askForSheet, offeredBy } from "../columns/choose.js";
import { headerScore, type Vocabulary } from "../columns/header.js";
import { names, TIME_UNIT } from "../columns/names.js";
import type { Reading } from "../reading.js";
import { Amounts } from "../records/amounts.js";
import { Records } from "../records/records.js";
import type { Row } from "../rows/table.js";
import { tablesOf } from "../rows/tables.js";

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

const VOCABULARY: Vocabulary<TypeField> = { names: NAMES, enough: [["id"]] };

async function columnsOf(content: Content, reading: Reading): Promise<Assignment<TypeField>> {
  const tables = offeredBy(await tablesOf(content, headerScore(VOCABULARY), reading), reading);
  const offered = tables.map((table) => new Assignment(table, VOCABULARY));
  const likely = offered.length === 1 ? offered : offered.filter(({ header }) => header.isComplete);
  if (likely.length !== 1) askForSheet(likely.length > 0 ? likely.map(({ table }) => table) : tables);
  const [assignment] = likely;
  for (const field of Object.keys(NAMES) as TypeField[]) assignment.take(field);
  const issues = [
    ...(assignment.has("id") ? [] : [assignment.lack("id", "Head it id or type")]),
    ...assignment.questions(),
  ];
  if (issues.length > 0) throw new ScheduleError(issues);
  return assignment;
}

export async function readTypesTable(content: Content, reading: Reading): Promise<ContainerType[]> {
  const assignment = await columnsOf(content, reading);
  const ids = [assignment.fields.get("id") ?? []].flat();
  const records = new Records(assignment, reading, ids, false);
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
      reading.warn(`Type ${quote(id)} has no cost, so it costs 1. A lease needs a cost of 0.`);
    return { id, ...Object.fromEntries(Object.entries(type).filter(([, value]) => value !== undefined)) };
  };

  const types = records.map(typeOf);
  const { ignored } = assignment.layout;
  if (ignored.length > 0) {
    const known = "id, cost, cost per use, capacity, delay, owned, max, express delay and express cost";
    reading.warn(
      `Did not read ${list(ignored.map(quote), { most: 10 })} in ${content.name}. A types file has ${known}.`,
    );
  }
  return types;
}
