import { extentOfLoad, highestIn, timeTicks } from "../report/axis.js";
import type { Load } from "../report/load.js";
import { WEEK } from "../schedule/calendar.js";
import { numeral } from "../schedule/words.js";
import { peakOf } from "../sweep/profile.js";
import { type Stretch, stepsAbove } from "../sweep/stretches.js";

const BLOCKS = " ▁▂▃▄▅▆▇█";
/** In lines. A chart with something drawn over it is taller. */
const HEIGHT = { plain: 4, marked: 8 };
const BAR = 20;

/** Containers in use over time, a few lines high, with a row under it for each kind of mark. */
export function loadChart(load: Load, columns: number): string[] {
  const { profile, peak, schedule, pool, room, before } = load;
  const height = pool || before ? HEIGHT.marked : HEIGHT.plain;
  const top = Math.max(peak.containers, pool?.containers ?? 0, before ? peakOf(before).containers : 0);
  const short = pool ? stepsAbove(profile, pool.containers) : [];
  const marks = [
    { label: "short", sign: "▲", stretches: short },
    { label: "room", sign: "━", stretches: room ?? [] },
  ].filter(({ stretches }) => stretches.length > 0);
  const margin = Math.max(numeral(top).length, ...marks.map(({ label }) => label.length));
  const free = Math.max(20, columns - margin - 3);
  const extent = extentOfLoad(load);
  // Whole columns for each hour of a day, or each day of a week.
  const unit = extent.to - extent.from === WEEK ? 7 : 24;
  const width = Math.floor(Math.min(free, 72) / unit) * unit || free;
  const eighthsOf = (containers: number): number => Math.ceil((containers / top) * height * 8);
  const lineOf = (containers: number, round = Math.ceil): number =>
    height - Math.max(1, round(eighthsOf(containers) / 8));

  const loads = highestIn(profile, extent, width);
  const earlier = before ? highestIn(before, extent, width) : loads;
  const bars = Array.from({ length: height }, (_, line) => {
    const isPool = pool !== undefined && lineOf(pool.containers, Math.round) === line;
    const label = isPool ? numeral(pool.containers) : line === 0 ? numeral(top) : line === height - 1 ? "0" : "";
    const cells = loads.map((containers, column) => {
      if (earlier[column] !== containers && lineOf(earlier[column]) === line) return "•";
      const filled = Math.max(0, Math.min(8, eighthsOf(containers) - 8 * (height - 1 - line)));
      return isPool && filled === 0 ? "╌" : BLOCKS[filled];
    });
    return `${label.padStart(margin)} │${cells.join("")}`.trimEnd();
  });
  const columnAt = (time: number): number => ((time - extent.from) * width) / (extent.to - extent.from);
  const rowOf = (sign: string, stretches: readonly Stretch[]): string => {
    const cells = new Array<string>(width).fill(" ");
    for (const { at, until } of stretches) cells.fill(sign, Math.floor(columnAt(at)), Math.ceil(columnAt(until)));
    return cells.join("");
  };
  let axis = "";
  for (const { at, label } of timeTicks(extent, schedule, 8)) {
    const column = Math.round(columnAt(at));
    if ((axis === "" || column > axis.length) && column + label.length <= width) axis = axis.padEnd(column) + label;
  }
  return [
    ...bars,
    ...marks.map(({ label, sign, stretches }) => `${label.padStart(margin)}  ${rowOf(sign, stretches)}`.trimEnd()),
    " ".repeat(margin + 2) + axis,
    ...(before ? [`${" ".repeat(margin + 2)}█ after   • before, where it differs`] : []),
  ];
}

export const bar = (value: number, most: number): string => "█".repeat(Math.round((BAR * value) / (most || 1)));
