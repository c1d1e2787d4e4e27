/** Which rows and bars of the Gantt chart are in view. */
import { DAY } from "../schedule/calendar.js";
import { formatDay } from "../schedule/time.js";
import { numeral } from "../schedule/words.js";
import { type Extent, extentOf } from "./axis.js";
import { type Duty, dutiesOf, type Turn } from "./duties.js";
import type { Summary } from "./summary.js";

const MOST = { containers: 300_000, days: 1000 };

export interface GanttView {
  /** An index into `daysOf`, or the day of the peak. @default "all" */
  readonly day?: number | "peak" | "all";
  /** All or part of a visit's id. Only the containers that serve it are drawn. */
  readonly find?: string;
  /** Draws only this page of the rows, counted from 0, or the last if there are fewer. @default all rows */
  readonly page?: number;
  /** Of a row's track, in pixels. @default 810 */
  readonly width?: number;
}

/** The part of a turn that shows in one row, `lag` minutes after the period in which it arrived began. */
export interface Bar {
  readonly turn: Turn;
  readonly lag: number;
}

export interface GanttLayout {
  readonly extent: Extent;
  readonly width: number;
  /** The rows to draw. */
  readonly duties: readonly Duty[];
  /** For every container of the pool, its bars within the extent. */
  readonly bars: readonly (readonly Bar[])[];
  /** The containers on each page, as `51–100`. */
  readonly pages: readonly string[];
  /** Present if a visit is looked for. */
  isFound?(turn: Turn): boolean;
  /** The turns within the extent that are looked for, on every page, in order of time. */
  readonly found: readonly { readonly container: number; readonly turn: Turn }[];
}

/** The days to zoom to, if there are several. */
export function daysOf({ profile, schedule }: Summary): string[] {
  const { from, to } = extentOf(profile);
  const first = Math.floor(from / DAY);
  const count = Math.min(MOST.days, Math.ceil(to / DAY) - first);
  return Array.from({ length: count > 1 ? count : 0 }, (_, index) => formatDay((first + index) * DAY, schedule));
}

function extentInView({ profile, peak, schedule }: Summary, day: GanttView["day"] = "all"): Extent {
  const whole = extentOf(profile);
  if (day === "all") return whole;
  const from = DAY * (day === "peak" ? Math.floor(peak.at / DAY) : Math.floor(whole.from / DAY) + day);
  return from < whole.to ? { from, to: Math.min(from + DAY, schedule.period) } : whole;
}

/** Undefined where the pool is too large to lay out. */
export function layOut(summary: Summary, { day, find, page, width = 810 }: GanttView = {}): GanttLayout | undefined {
  const { schedule, plan } = summary;
  if (plan.containers > MOST.containers) return undefined;
  const extent = extentInView(summary, day);
  const all = dutiesOf(schedule, plan);
  const bars = barsOf(all, extent, schedule.period);

  const isFound = find ? finderOf(find, schedule.ids.names) : undefined;
  const rows = isFound ? all.filter((_, row) => bars[row].some(({ turn }) => isFound(turn))) : all;
  const inView = new Set(isFound && bars.flat().map(({ turn }) => turn));
  const found = (isFound ? all : [])
    .flatMap(({ container, turns }) => turns.map((turn) => ({ container, turn })))
    .filter(({ turn }) => inView.has(turn) && isFound?.(turn))
    .sort((a, b) => a.turn.arrive - b.turn.arrive);

  const size = rowsOfAPage(summary);
  const pages = Array.from({ length: Math.ceil(rows.length / size) }, (_, at) =>
    rows.slice(at * size, (at + 1) * size),
  );
  const duties = page === undefined ? rows : (pages[page] ?? pages.at(-1) ?? []);
  return { extent, width, duties, bars, pages: pages.map(rangeOf), isFound, found };
}

/** A browser's time goes on the bars, so the crowded rows of a large plan come fewer to a page. */
function rowsOfAPage({ holds, plan }: Summary): number {
  const stops = holds.start.length;
  return stops > 1000 && stops > 8 * plan.containers ? 20 : 50;
}

const rangeOf = (rows: readonly Duty[]): string =>
  [...new Set([rows[0], rows[rows.length - 1]])].map(({ container }) => numeral(container)).join("–");

/** A hold that runs past the period's end shows again at the start of the row whose duties its container takes over. */
function barsOf(duties: readonly Duty[], { from, to }: Extent, period: number): Bar[][] {
  const bars = duties.map((): Bar[] => []);
  const place = (row: number, turn: Turn, lag: number): void => {
    if (turn.arrive - lag < to && turn.free - lag > from) bars[row - 1].push({ turn, lag });
  };
  for (const duty of duties) {
    for (const turn of duty.turns) {
      place(duty.container, turn, 0);
      for (let lag = period, row = duty.next; lag < turn.free; lag += period, row = duties[row - 1].next)
        place(row, turn, lag);
    }
  }
  return bars;
}

/** Matches the visit with this id and its repeats, such as `XF1#2`; or, if there is none, any whose id contains it. */
function finderOf(find: string, ids: readonly string[]): (turn: Turn) => boolean {
  const plain = (text: string): string => text.toLowerCase().replace(/\s/g, "");
  const wanted = plain(find);
  const exact = ids.filter((id) => plain(id).replace(/#\d+$/, "") === wanted);
  const found = new Set(exact.length > 0 ? exact : ids.filter((id) => plain(id).includes(wanted)));
  return ({ stop }) => found.has(stop.visit);
}
