/** Finds the columns that name a flight and its plane. */
import type { Column } from "../column.js";
import type { Sheet } from "../sheet.js";

const OTHER_THINGS = ["date", "time", "status", "lateness", "direction"] as const;

/** Two columns for a label say the same thing in two ways, so the first will do, but a flight comes before a row's id. */
export function findLabel(field: "id" | "tail" | "airline" | "aircraft", sheet: Sheet): void {
  const named = sheet.named(field).sort((a, b) => Number(a.simple === "id") - Number(b.simple === "id"));
  sheet.take(field, named.slice(0, 1));
  const isLabel = (column: Column): boolean =>
    column.says(field) &&
    (field === "id" || !column.says("id")) &&
    !OTHER_THINGS.some((hint) => column.says(hint)) &&
    (field === "airline" || column.texts.some((text) => /\d|-|^[A-Z]{5}$/.test(text)));
  const hinted = sheet.spare.filter(isLabel);
  sheet.infer(field, hinted.find(({ side }) => side !== "depart") ?? hinted[0]);
}

/** What tells one plane from another. Its fleet matters only for pairing arrivals with departures, or for its load. */
export function findPlane(sheet: Sheet): void {
  findLabel("tail", sheet);
  if (sheet.shape === "stays" && !sheet.options.aircraft) return;
  for (const field of ["airline", "aircraft"] as const) findLabel(field, sheet);
  const isType = (column: Column): boolean => column.simple === "type" && !column.holds("directions");
  sheet.take("aircraft", sheet.spare.filter(isType));
}
