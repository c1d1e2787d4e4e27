/** A table of loads: a row for each aircraft and type of container, or for each aircraft with columns for each type. */
import { ScheduleError } from "../../schedule/error.js";
import { quote } from "../../schedule/words.js";
import { isBlank } from "../cells/text.js";
import type { Assignment } from "../columns/assignment.js";
import type { Column } from "../columns/column.js";
import { NAMES, names } from "../columns/names.js";
import type { AircraftLoad } from "../options.js";
import { Amounts } from "../records/amounts.js";
import type { Records } from "../records/records.js";
import { filledCells, type Row } from "../rows/table.js";
import type { ListForm } from "./table.js";

type Amount = "quantity" | "positions";
/** A type with columns of its own has fields such as `positions AKE`. */
type LoadField = keyof AircraftLoad | `${Amount} ${string}`;

const AMOUNTS = ["quantity", "positions"] as const;
const LOAD_NAMES = {
  aircraft: names("(?:aircraft|ac|acft|equipment|equip|eqp|plane|airplane)(?:type?|code)?|(?:sub)?fleet|flugzeugtyp"),
  type: names("(?:container|uld)?type|container|uld(?:code)?"),
  quantity: names(`${NAMES.quantity.source}|load|loaded`),
  positions: names(`${NAMES.positions.source}|pos`),
};

/** As IATA's codes for containers and pallets are written. */
const IS_CODE = /^(?<type>(?!PAX|POS|QTY)[ADPQR][A-Z]{2}|LD-?\d{1,2}(-45)?)$/;
const WORD = "quantity|qty|load|positions|pos";
/** `AKE positions`, `Qty (LD3)`, or a code alone. */
const OF_A_TYPE = [
  new RegExp(`^(?<type>\\S.*?)[ _(]+(?<word>${WORD})\\)?$`, "i"),
  new RegExp(`^(?<word>${WORD})[ _(]+(?<type>[^()]+)\\)?$`, "i"),
  IS_CODE,
];

const typeIn = ({ title }: Column): Record<string, string> | undefined =>
  OF_A_TYPE.map((form) => form.exec(title.slice(0, 100))?.groups).find(Boolean);

export const AIRCRAFT: ListForm<LoadField, AircraftLoad> = {
  names: LOAD_NAMES,
  key: ["aircraft", "Head it Aircraft or Equipment"],
  columns: "A table of aircraft has aircraft, type, quantity and positions.",
  assign(assignment) {
    assignment.take("aircraft");
    // "ULD" and "Containers" may head a type's name or a count.
    const areWords = [...assignment.named("type"), ...assignment.named("quantity")].filter(
      (column) => !column.holds("numbers") && /type|container|uld/.test(column.simple),
    );
    assignment.take("type", [...new Set(areWords)]);
    const isPlain = (column: Column): boolean => !IS_CODE.test(typeIn(column)?.type ?? "");
    if (assignment.has("type") || AMOUNTS.some((field) => assignment.named(field).some(isPlain))) return;
    for (const column of assignment.spare) {
      const { type, word = "" } = typeIn(column) ?? {};
      if (type) assignment.take(`${/^pos/i.test(word) ? "positions" : "quantity"} ${type}`, [column]);
    }
  },
  readerOf,
};

function readerOf(records: Records<LoadField>, assignment: Assignment<LoadField>): (row: Row) => AircraftLoad[] {
  const fields = [...assignment.fields.keys()].filter((field) => field !== "aircraft" && field !== "type");
  if (fields.length === 0)
    throw new ScheduleError([assignment.lack("quantity", "Head it Quantity, or give a column of Positions")]);
  const amounts = new Amounts(records, fields);
  const types = [...new Set(fields.flatMap((field) => / (.*)/.exec(field)?.[1] ?? []))];
  const count = (row: Row, field: LoadField): number | undefined =>
    isBlank(records.text(row, field)) ? undefined : amounts.whole(row, field, 0);

  return (row) => {
    const aircraft = records.text(row, "aircraft");
    if (aircraft === "")
      records.fault(row, "aircraft", "is not an aircraft. Give its code, like 77F, or * for all others");
    else if (types.length === 0 && filledCells(row).length === 1)
      records.fault(row, "aircraft", "stands alone in its row. Give it a quantity, which may be 0, or delete the row");
    const loadOf = (type: string | undefined, suffix: "" | ` ${string}`): AircraftLoad => ({
      aircraft,
      type,
      quantity: count(row, `quantity${suffix}`),
      positions: count(row, `positions${suffix}`),
    });
    const all = types.length > 0 ? types.map((type) => loadOf(type, ` ${type}`)) : [];
    // Under its own columns, a type with nothing in them is not carried.
    const carried = all.filter(({ quantity, positions }) => quantity || positions);
    const loads = all.length === 0 ? [loadOf(records.text(row, "type") || undefined, "")] : carried;
    if (loads.length === 0) return [{ aircraft, quantity: 0 }];
    if (loads.some(({ quantity }) => quantity === undefined) && fields.some((field) => field.startsWith("quantity")))
      records.reading.warn(`An empty quantity for ${quote(aircraft)} in ${records.place} was taken as 1.`);
    return loads;
  };
}
