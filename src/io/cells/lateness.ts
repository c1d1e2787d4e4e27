/** How late a flight was, as a cell says it. */
import { parseDuration } from "../../schedule/duration.js";
import { SIZE_LIMITS } from "../../schedule/size-limits.js";
import type { Cell } from "../rows/table.js";
import { secondsOfDateCell } from "./clock.js";

/** Whole minutes, negative for early, from `25`, `-5`, `+1:05`, `1h05m` or `on time`. A bare number counts `unit` minutes. */
export function parseLateness(cell: Cell, unit = 1): number | undefined {
  const minutes = Math.round(minutesIn(cell, unit));
  return Math.abs(minutes) <= SIZE_LIMITS.minutes ? minutes + 0 : undefined;
}

function minutesIn(cell: Cell, unit: number): number {
  if (cell instanceof Date) return secondsOfDateCell(cell) / 60;
  if (typeof cell === "number") return cell * unit;
  if (/^on.?time$/i.test(cell)) return 0;
  const text = cell.slice(0, 40).normalize("NFKC");
  const size = text.replace(/^[-+−–] ?/, "");
  const clock = /^(\d+):([0-5]\d):([0-5]\d)$/.exec(size);
  // 12.500 is twelve minutes and a half, but 1.130 is a long delay: no mark is for thousands past about two days.
  const number = (unit > 1 ? size : size.replace(/^([12])[,. '’](?!000$)(?=\d{3}([.,]|$))/, "$1")).replace(",", ".");
  const minutes = clock
    ? Number(clock[1]) * 60 + Number(clock[2]) + Number(clock[3]) / 60
    : /^\d+(\.\d+)?(e[+-]?\d+)?$/i.test(number)
      ? Number(number) * unit
      : (parseDuration(number) ?? Number.NaN);
  return /^[-−–]/.test(text) ? -minutes : minutes;
}
