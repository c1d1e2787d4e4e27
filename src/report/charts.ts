/** The step charts. Their shapes are SVG that stretches, and their labels HTML that does not, so they fit any width. */
import { ticks } from "d3-array";
import { DAY, HOUR } from "../schedule/calendar.js";
import { formatDuration } from "../schedule/duration.js";
import { formatTime } from "../schedule/time.js";
import type { ValidSchedule } from "../schedule/validate.js";
import { numeral, plural } from "../schedule/words.js";
import { DelayResponse } from "../sweep/curve.js";
import { type Profile, peakOf, profileOf } from "../sweep/profile.js";
import { type Stretch, stepsAbove, unionOf } from "../sweep/stretches.js";
import { type Extent, extentOfLoad, highestIn, type Tick, timeStep, timeTicks } from "./axis.js";
import { type Html, html, percent } from "./html.js";
import type { Load } from "./load.js";

/** The SVG's own width and height; also the most steps drawn. */
const SIZE = 1000;
/** The most steps that a small chart draws. */
export const SMALL_STEPS = 250;

export function timeAxis(marks: readonly Tick[], { from, to }: Extent): Html {
  // A label too near the right edge would stick out of the chart.
  const inside = marks.filter(({ at }) => at - from < 0.93 * (to - from));
  const long = marks.some(({ label }) => label.length > 3);
  return html`<div class="axis${long ? " long" : ""}">${inside.map(({ at, label }) => html`<span style="left:${percent(at - from, to - from)}">${label}</span>`)}</div>`;
}

export const legendKey = (className: string, meaning: string): Html =>
  html`<span><i class="${className}"></i>${meaning}</span>`;

interface StepChart {
  readonly description: string;
  readonly extent: Extent;
  readonly ticks: readonly Tick[];
  /** Each is drawn over those before it. */
  readonly layers: readonly { readonly className: string; readonly profile: Profile }[];
  readonly mark?: { readonly at: number; readonly value: number; readonly label: string };
  /** Lines across the chart. The first is labelled on the left, and a second on the right. */
  readonly guides?: readonly { readonly value: number; readonly label: string }[];
  readonly unit?: "%";
  readonly bands?: readonly Band[];
  /** Each says its number in `data-point`. */
  readonly points?: readonly { readonly at: number; readonly value: number; readonly label: string }[];
  readonly caption?: string;
  /** For one of many, which has fewer levels and is drawn less finely. */
  readonly isSmall?: boolean;
}

interface Band {
  readonly className: string;
  readonly stretches: readonly Stretch[];
}

export function stepChart(chart: StepChart): Html {
  const {
    description,
    extent,
    ticks: marks,
    layers,
    mark,
    guides = [],
    unit,
    bands = [],
    points = [],
    caption,
    isSmall,
  } = chart;
  const most = isSmall ? SMALL_STEPS : SIZE;
  const span = extent.to - extent.from;
  const highest = layers
    .flatMap(({ profile }) => profile.loads)
    .reduce((a, b) => Math.max(a, b), Math.max(1, ...guides.map(({ value }) => value)));
  const top = highest * 1.18;
  const outline = (profile: Profile): string => {
    const steps: [x: number, load: number][] =
      profile.times.length > most
        ? highestIn(profile, extent, most).map((load, part) => [(part * SIZE) / most, load])
        : profile.times.map((time, step) => [((time - extent.from) * SIZE) / span, profile.loads[step]]);
    return `M0 ${SIZE}${steps.map(([x, load]) => `H${x.toFixed(1)}V${(SIZE * (1 - load / top)).toFixed(1)}`).join("")}H${SIZE}V${SIZE}Z`;
  };
  const shading = ({ stretches }: Band): string => {
    const xOf = (time: number): number => Math.round((10 * SIZE * (time - extent.from)) / span) / 10;
    const boxes = stretches.map(({ at, until }) => `M${xOf(at)} 0H${xOf(until)}V${SIZE}H${xOf(at)}Z`);
    return [...new Set(boxes)].join("");
  };
  const levels = ticks(0, top, isSmall ? 3 : 5).filter(Number.isInteger);
  const marker =
    mark &&
    html`<div class="marker" style="left:${percent(mark.at - extent.from, span)}">
<b class="${mark.at - extent.from > 0.45 * span ? "before" : "after"}">${mark.label}</b><u style="bottom:${percent(mark.value, top)}"></u></div>`;
  return html`<div class="chart"><div class="plot">
${levels.map((level) => html`<div class="level" style="bottom:${percent(level, top)}"><span>${numeral(level)}${unit}</span></div>`)}
<svg viewBox="0 0 ${SIZE} ${SIZE}" preserveAspectRatio="none" role="img" aria-label="${description}">
${bands.map((band) => html`<path class="${band.className}" d="${shading(band)}"/>`)}
${layers.map(({ className, profile }) => html`<path class="${className}" d="${outline(profile)}"/>`)}</svg>
${guides.map(({ value, label }, at) => html`<div class="guide${at > 0 ? " second" : ""}" style="bottom:${percent(value, top)}"><b>${label}</b></div>`)}
${points.map(({ at, value, label }, index) => html`<div class="point" data-point="${index}" style="left:${percent(at - extent.from, span)};bottom:${percent(value, top)}"><b>${label}</b></div>`)}
${marker}</div>${timeAxis(marks, extent)}${caption && html`<p class="note">${caption}</p>`}</div>`;
}

export const holdKeys = (): Html[] => [
  legendKey("stay", "Plane at the hub"),
  legendKey("delay", "Delay after it has left"),
];

/** The containers in use, under their note and their legend. */
export function loadChart(load: Load): Html {
  const { schedule, holds, profile, peak, pool, room = [], before } = load;
  const extent = extentOfLoad(load);
  const atHub = profileOf({ ...holds, length: Float64Array.from(holds.visit, (visit) => schedule.stay[visit]) });
  const short = pool ? unionOf(stepsAbove(profile, pool.containers), profile.period) : [];
  const keys = [
    before ? [legendKey("delay", "After"), legendKey("earlier", "Before")] : holdKeys(),
    short.length > 0 && legendKey("short", "Short"),
    room.length > 0 && legendKey("room", "The new flight could arrive"),
  ];
  const chart = stepChart({
    description: `Containers in use over time, with a peak of ${peak.containers}`,
    extent,
    ticks: timeTicks(extent, schedule, 8),
    layers: [
      { className: "delay", profile },
      before ? { className: "earlier", profile: before } : { className: "stay", profile: atHub },
    ],
    bands: [
      { className: "short", stretches: short },
      { className: "room", stretches: room },
    ].filter(({ stretches }) => stretches.length > 0),
    guides: before ? [peakGuide(before)] : pool && [{ value: pool.containers, label: pool.label }],
    mark: {
      at: peak.at,
      value: peak.containers,
      label: `Peak ${numeral(peak.containers)}, ${formatTime(peak.at, schedule)}`,
    },
  });
  return html`${load.note && html`<p class="note">${load.note}</p>`}<p class="legend">${keys}</p>${chart}`;
}

function peakGuide(before: Profile): { value: number; label: string } {
  const { containers } = peakOf(before);
  return { value: containers, label: `Peak before: ${numeral(containers)}` };
}

/** `isPlanned` says whether the schedule's own delay is a point on this curve that the plan stands on. */
export function delayChart(schedule: ValidSchedule, isPlanned: boolean): Html {
  const { delay, period } = schedule;
  const max = Math.max(Math.min(period, 6 * HOUR), 2 * delay);
  const response = new DelayResponse(schedule);
  // A delay of many periods has too many steps to draw one by one.
  const steps =
    max > 2 * DAY
      ? Array.from({ length: 200 }, (_, part) => Math.round((part * max) / 200)).map((at) => ({
          delay: at,
          containers: response.poolAt(at),
        }))
      : response.curve(max);
  const step = timeStep(max, 8);
  const pool = response.poolAt(delay);
  return stepChart({
    description: `The pool for each delay up to ${formatDuration(max)}`,
    extent: { from: 0, to: max },
    ticks: Array.from({ length: Math.ceil(max / step) }, (_, index) => ({
      at: index * step,
      label: formatDuration(index * step),
    })),
    layers: [
      {
        className: "curve",
        profile: {
          period: max,
          times: steps.map((entry) => entry.delay),
          loads: steps.map((entry) => entry.containers),
        },
      },
    ],
    mark: isPlanned
      ? { at: delay, value: pool, label: `${formatDuration(delay)}: ${plural(pool, "container")}` }
      : undefined,
  });
}
