/** Container types as the text of a table's cells, and back. The library checks the values. */
import { formatDuration } from "../../schedule/duration.js";
import type { ContainerType } from "../../schedule/types.js";

/** Each field, by its path in a ContainerType or a NetworkType. */
export const TYPE_FIELDS = {
  id: { label: "Name", kind: "text", blank: "" },
  cost: { label: "Cost each", kind: "number", blank: "1" },
  costPerUse: { label: "Cost per use", kind: "number", blank: "0" },
  capacity: { label: "Capacity", kind: "number", blank: "1" },
  owned: { label: "Owned", kind: "number", blank: "0" },
  max: { label: "At most", kind: "number", blank: "any" },
  delay: { label: "Own delay", kind: "duration", blank: "usual" },
  "express.delay": { label: "Express delay", kind: "duration", blank: "none" },
  "express.costPerUse": { label: "Express cost", kind: "number", blank: "none" },
  stack: { label: "Empties a position", kind: "number", blank: "1" },
} as const;

export type TypeField = keyof typeof TYPE_FIELDS;
export type TypeRow = Readonly<Partial<Record<TypeField, string>>>;

const HUB_ONLY: readonly TypeField[] = ["delay", "express.delay", "express.costPerUse"];

/** Those that a type has in a network, or at a hub. */
export const typeFields = (inNetwork: boolean): TypeField[] =>
  (Object.keys(TYPE_FIELDS) as TypeField[]).filter((field) =>
    inNetwork ? !HUB_ONLY.includes(field) : field !== "stack",
  );

export function rowOf({ express, ...type }: ContainerType): TypeRow {
  const values = { ...type, "express.delay": express?.delay, "express.costPerUse": express?.costPerUse };
  const cells = Object.entries(values).map(([field, value]) => {
    const isMinutes = typeof value === "number" && TYPE_FIELDS[field as TypeField].kind === "duration";
    return [field, isMinutes ? formatDuration(value) : String(value ?? "")];
  });
  return Object.fromEntries(cells);
}

/** Not yet checked. Text that is no number stays text, so that its fault can quote it. */
export function typeOf(row: TypeRow, inNetwork = false): unknown {
  const type: Record<string, unknown> = { id: "" };
  const express: Record<string, unknown> = {};
  for (const field of typeFields(inNetwork)) {
    const cell = row[field] ?? "";
    if (cell.trim() === "") continue;
    const isNumber = TYPE_FIELDS[field].kind === "number" && Number.isFinite(Number(cell));
    const [key, inner] = field.split(".");
    (inner ? express : type)[inner ?? key] = isNumber ? Number(cell) : cell;
  }
  return Object.keys(express).length > 0 ? { ...type, express } : type;
}
