import { extentOf, highestIn, timeTicks } from "../report/axis.js";
import { WEEK } from "../schedule/calendar.js";
import type { Timeline } from "../schedule/time.js";
import { numeral } from "../schedule/words.js";
import type { Profile } from "../sweep/profile.js";

const BLOCKS = " ▁▂▃▄▅▆▇█";
const HEIGHT = 4;

/** Containers in use over time, a few lines high. */
export function occupancyChart(profile: Profile, peak: number, timeline: Timeline, columns: number): string[] {
  const margin = numeral(peak).length;
  const room = Math.max(20, columns - margin - 3);
  const extent = extentOf(profile);
  // Whole columns for each hour of a day, or each day of a week.
  const unit = extent.to - extent.from === WEEK ? 7 : 24;
  const width = Math.floor(Math.min(room, 72) / unit) * unit || room;
  const eighths = highestIn(profile, extent, width).map((load) => Math.ceil((load / peak) * HEIGHT * 8));
  const bars = Array.from({ length: HEIGHT }, (_, line) => {
    const label = line === 0 ? numeral(peak) : line === HEIGHT - 1 ? "0" : "";
    const cells = eighths.map((height) => BLOCKS[Math.max(0, Math.min(8, height - 8 * (HEIGHT - 1 - line)))]);
    return `${label.padStart(margin)} │${cells.join("")}`.trimEnd();
  });
  let axis = "";
  for (const { at, label } of timeTicks(extent, timeline, 8)) {
    const column = Math.round(((at - extent.from) * width) / (extent.to - extent.from));
    if ((axis === "" || column > axis.length) && column + label.length <= width) axis = axis.padEnd(column) + label;
  }
  return [...bars, " ".repeat(margin + 2) + axis];
}
