/** Grid files: a row a line, or rows quoted inside braces or brackets, as they are pasted from code. */
import { HOUR } from "../../schedule/calendar.js";
import { formatDuration, parsePeriod } from "../../schedule/duration.js";
import { refuse } from "../../schedule/error.js";
import { checkGrid, fromGrid } from "../../schedule/grid.js";
import type { Schedule } from "../../schedule/types.js";
import { plural } from "../../schedule/words.js";
import { linesOf } from "../bytes/content.js";
import type { Given } from "../options.js";

function rowsOf(text: string): { row: string; line: number }[] {
  const rows: { row: string; line: number }[] = [];
  for (const [content, line] of linesOf(text)) {
    const code = content.split(/\/\/|#/, 1)[0].replace(/^[\w \t[\]]{1,40}=/, "");
    for (const [row] of code.matchAll(/[^\s,;"'`“”‘’[\]{}]+/g)) rows.push({ row, line });
  }
  return rows;
}

/** Whether most of the first words are mostly 0s and 1s, so that a mistyped grid is still told what is wrong with it. */
export function looksLikeGrid(text: string): boolean {
  const words = rowsOf(text.slice(0, 20_000)).slice(0, 20);
  if (words.length === 0) return /^\s*\[/.test(text);
  const likely = words.filter(({ row }) => !row.includes(":") && row.replace(/[^01]/g, "").length > 0.7 * row.length);
  return likely.length > words.length / 2 && /[01]{2}/.test(words[0].row);
}

export function readGrid(text: string, name: string, { slot, period }: Given): Schedule {
  const rows = rowsOf(text);
  const grid = rows.map(({ row }) => row);
  const hourly = slot === undefined && grid.some((row) => row.length === 24);
  const width = checkGrid(grid, {
    width: hourly ? 24 : undefined,
    place: (index) => `${name}, line ${rows[index].line}`,
  });
  if (slot === undefined && ![0, 24, 168].includes(width)) {
    refuse(
      name,
      `its rows have ${width} characters, and an hourly day has 24. If that is meant, give a slot's length, like --slot 30m.`,
    );
  }
  const schedule = fromGrid(grid, { slot });
  if (period !== undefined && period !== parsePeriod(schedule.period)) {
    refuse(
      "--period",
      `a grid's period is the length of its rows, here ${formatDuration(width * (slot ?? HOUR))}. Leave --period out.`,
    );
  }
  return schedule;
}

/** `containers` takes its delay in hours, so a number of minutes that ends inside a slot was likely meant so too. */
export function warningsOfDelay(delay: unknown, { slot = HOUR }: Given): string[] {
  if (typeof delay !== "number" || delay % slot === 0) return [];
  const [minutes, slots] = [formatDuration(delay), formatDuration(delay * slot)];
  return [
    `A delay of ${delay} is ${minutes}, since a number is minutes. For ${plural(delay, "slot")} of this grid, write "${slots}".`,
  ];
}
