/** The pictures of a simulation, and the section of a page that holds them. */
import { ticks } from "d3-array";
import { ONCE } from "../schedule/calendar.js";
import { formatDuration } from "../schedule/duration.js";
import { numeral, plural } from "../schedule/words.js";
import type { PoolEstimate } from "../simulate/types.js";
import { timeTicks } from "./axis.js";
import { legendKey, stepChart } from "./charts.js";
import { type Html, html, table } from "./html.js";
import { coverageOf, percentage, type SimulationSummary } from "./simulation.js";

const MOST_TYPES_DRAWN = 8;

/** The share of periods that each pool size gets through: of all the containers, or of one type's `pool`. */
export function coverageChart(summary: SimulationSummary, pool: PoolEstimate = summary.simulation): Html {
  const { simulation, noun, level } = summary;
  const { curve, containers } = pool;
  // Each size is a step one wide, and an empty one comes first to show where the curve starts.
  const extent = { from: Math.max(0, curve[0].containers - 1), to: curve[curve.length - 1].containers + 1 };
  const { covered } = coverageOf(pool, containers);
  const sizes = ticks(extent.from, extent.to - 1, 12).filter(Number.isInteger);
  return stepChart({
    description: `The share of ${noun}s covered by each pool. ${numeral(containers)} reach ${level}.`,
    extent,
    ticks: sizes.map((at) => ({ at, label: numeral(at) })),
    layers: [
      {
        className: "curve",
        profile: {
          period: ONCE,
          times: curve.map((step) => step.containers),
          loads: curve.map((step) => 100 * step.covered),
        },
      },
    ],
    unit: "%",
    guides: [{ value: 100 * simulation.level, label: `Level ${level}` }],
    mark: { at: containers, value: 100 * covered, label: `${plural(containers, "container")}: ${percentage(covered)}` },
  });
}

/** The containers in use over the period, as a band from the median to the level. */
export function bandChart({ simulation, timeline, level, types }: SimulationSummary): Html {
  const { band, containers, scheduled, days } = simulation;
  if (band.length === 0) return html``;
  const extent = { from: band[0].at, to: band[band.length - 1].until };
  const layer = (className: string, pick: (a: number, b: number) => number) => ({
    className,
    profile: {
      period: ONCE,
      times: band.map(({ at }) => at),
      loads: band.map(({ median, high }) => pick(median, high)),
    },
  });
  const pool = {
    value: containers,
    label: `${types.length > 0 ? "All types at once" : "Pool"}: ${numeral(containers)}`,
  };
  const asScheduled = { value: scheduled, label: `Scheduled peak: ${numeral(scheduled)}` };
  return stepChart({
    description: `Containers in use over time, from the median to the level of ${level}`,
    extent,
    ticks: timeTicks(extent, timeline, 8),
    layers: [layer("band", Math.max), layer("under", Math.min)],
    guides: scheduled === containers || days !== undefined ? [pool] : [pool, asScheduled],
  });
}

/** All that follows the answer: the remarks, the table and both charts. */
export function simulationDetails(summary: SimulationSummary): Html {
  const { simulation, noun, level, types } = summary;
  const [first] = simulation.band;
  const drawn = types.toSorted((a, b) => b.containers - a.containers).slice(0, MOST_TYPES_DRAWN);
  const which = drawn.length < types.length && ` These are the ${drawn.length} largest pools.`;
  return html`<ul>${summary.remarks().map((remark) => html`<li>${remark}</li>`)}</ul>
${table(summary.table(), types.length > 0 ? 1 : 0)}
<h2>What each pool covers</h2>
<p class="note">The share of ${noun}s that never run short, for each number of containers.${which}</p>
${types.length > 0 ? drawn.map((type) => html`<h3>${type.type}</h3>${coverageChart(summary, type)}`) : coverageChart(summary)}
${
  first &&
  html`<h2>Containers in use, from the median to ${level}</h2>
<p class="note">The most in use in each ${formatDuration(first.until - first.at)}. The pool can lie above the whole band, since a ${noun} runs short if any part of it does.</p>
<p class="legend">${legendKey("under", `Up to the ${simulation.level < 0.5 ? "level" : "median"}`)}${legendKey("band", `Between the median and ${level} of ${noun}s`)}</p>
${bandChart(summary)}`
}`;
}
