/** The sections on the optimiser's plans: how near its bound they come, and whether plain HiGHS does better. */
import assert from "node:assert/strict";
import { numeral } from "../src/schedule/words.js";
import { FAMILIES } from "./families.js";
import { release, seed } from "./flags.js";
import type { Measurement } from "./measure.js";
import type { Known } from "./smptsp.js";
import { figure, heading, here, measure, quantile, row, times, verdict } from "./table.js";

export const SECONDS = 20;

const seconds = ({ first }: Measurement) => figure(first / 1000);
const percent = (share: number) => `${(100 * share).toFixed(2)}%`;
const geometricMean = (values: number[]) =>
  Math.exp(values.reduce((sum, one) => sum + Math.log(one), 0) / values.length);

/** Each size has a seed of its own. */
export const ofFamily = (family: string, sizes: number[]) =>
  sizes.map((visits, index) => ({
    name: `${family}, ${numeral(visits)}, seed ${seed + index}`,
    source: { family, hub: { visits, seed: seed + index } },
  }));

/** HiGHS can run far past its time limit, and is given twice that before it is stopped. */
function plainHighs(name: string, source: object, limit: number, ours: Measurement) {
  const peer = measure({ kind: "plainHighs", ...source, seconds: limit, runs: 1 }, 2 * limit + 5);
  assert.ok(!(peer?.answer < ours.bound - 1e-3), `plain HiGHS beat our bound on ${name}`);
  return peer;
}

export function against({ answer: cost = Infinity }: Measurement, other?: Measurement) {
  const theirs = other?.answer ?? Infinity;
  if (cost === theirs || Math.abs(cost - theirs) < 1e-3) return "level";
  return `${theirs < Infinity ? `${percent(Math.abs(1 - cost / theirs))} ` : ""}${cost < theirs ? "cheaper" : "DEARER"}`;
}

export function benchSchedules(title: string, instances: { name: string; source: object }[]) {
  const others = ["clique model on plain HiGHS", ...(release ? ["the other build"] : [])];
  const columns = others.flatMap((other) => [other, "s", "ours is"]);
  heading(`${title}, ${SECONDS} s each`, "schedule", "freight-pool", "gap", "s", ...columns);
  for (const { name, source } of instances) {
    const solving = { kind: "solve", ...source, options: { timeLimit: SECONDS }, runs: 1 };
    const ours = measure(solving);
    const peers = [plainHighs(name, source, SECONDS, ours)];
    if (release) peers.push(measure({ ...solving, without: undefined, release }));
    const cells = peers.flatMap((peer) => [
      ...(peer ? [verdict(peer), seconds(peer)] : ["no answer", ""]),
      against(ours, peer),
    ]);
    row(name, verdict(ours), ours.answer ? percent(1 - ours.bound / ours.answer) : "", seconds(ours), ...cells);
  }
}

export function benchFamilies() {
  benchSchedules(
    "Generated families",
    Object.keys(FAMILIES).flatMap((family) => ofFamily(family, [1000, 2000, 5000])),
  );
}

/** Each run is the first in its process. One with no proof counts as the time limit. */
export function benchProofs() {
  const limit = 60;
  const groups = [
    ...Object.keys(FAMILIES).map((family) => ofFamily(family, [100, 100, 200, 200, 300, 300])),
    ofFamily("short", [1000, 1000, 1000]),
  ];
  heading(
    "Seconds to a proof, with HiGHS loaded",
    "schedule",
    "result",
    "proved",
    "returned",
    "plain HiGHS",
    "ratio",
    "",
  );
  const ratios = groups.map((instances) =>
    instances.map(({ name, source }) => {
      const ours = measure({
        kind: "solve",
        ...source,
        loaded: true,
        follow: true,
        options: { timeLimit: limit },
        runs: 1,
      });
      const peer = plainHighs(name, source, limit, ours);
      const proof = ours.steps.find(({ proved }) => proved)?.seconds ?? (ours.proved ? ours.first / 1000 : limit);
      const theirs = peer?.proved ? peer.first / 1000 : limit;
      const flag = proof > 3 * theirs + 1 ? "OVER 3× + 1 s" : "";
      row(
        name,
        verdict(ours),
        figure(proof),
        seconds(ours),
        peer?.proved ? figure(theirs) : "none",
        times(proof / theirs),
        flag,
      );
      return { name, proved: proof / theirs, returned: ours.first / 1000 / theirs };
    }),
  );
  heading("Our time against plain HiGHS's", "schedules", "to the proof, geometric mean", "worst", "to the return");
  for (const [index, group] of [...ratios, ratios.flat()].entries()) {
    const proved = group.map(({ proved }) => proved);
    const name = index < ratios.length ? group[0].name.replace(/(, 100)?, seed.*/, "") : "all";
    row(
      name,
      times(geometricMean(proved)),
      times(Math.max(...proved)),
      times(geometricMean(group.map(({ returned }) => returned))),
    );
  }
}

export function benchRosters(
  title: string,
  instances: { name: string; known?: Known; source: object }[],
  limit: number,
) {
  heading(`${title}, ${limit} s each`, "instance", "best known", "result", "s", "reached after s", "best at 5 s");
  for (const { name, known, source } of instances) {
    const result = measure({ kind: "solve", ...source, follow: true, options: { timeLimit: limit }, runs: 1 });
    assert.ok(
      !(result.bound > known?.best) && !(result.answer < known?.least),
      `${name} contradicts what is known of it`,
    );
    const steps = [...result.steps, { seconds: result.first / 1000, cost: result.answer }];
    const reached = steps.find(({ cost }) => cost === result.answer);
    const early = steps.findLast((step) => step.seconds <= 5);
    row(name, known?.best ?? "", verdict(result), seconds(result), figure(reached.seconds), early?.cost ?? "no plan");
  }
}

export function benchShifts() {
  heading(
    "Moving less, once the cost is proved",
    "schedule",
    "fewestMoves",
    "result",
    "proved after s",
    "returned after s",
    "minutes moved",
  );
  const week = (minutes: number) => ({
    name: `example week, shift ${minutes}m`,
    source: {
      file: here("../models/hub-week.csv"),
      reading: { delay: "2h", shift: { earlier: minutes, later: minutes } },
    },
  });
  const typed = { name: "shifts, 2,000", source: { family: "shifts", hub: { visits: 2000, seed: 1 } } };
  for (const { name, source } of [week(15), week(60), week(120), typed]) {
    for (const fewestMoves of [false, true]) {
      const result = measure({
        kind: "solve",
        ...source,
        follow: true,
        options: { fewestMoves, timeLimit: SECONDS },
        runs: 1,
      });
      const proof = result.steps.find(({ proved }) => proved)?.seconds ?? result.first / 1000;
      row(name, fewestMoves, verdict(result), figure(proof), seconds(result), result.moved);
    }
  }
}

export function benchReplanning() {
  heading(
    "A typed week of 5,000 visits, with 1% retimed",
    "seed",
    "from",
    "result",
    "ms",
    "against afresh",
    "visits that change type",
  );
  for (const seed of [1, 2, 3]) {
    const [afresh, again] = [false, true].map((fromStart) =>
      measure({ kind: "replan", hub: { visits: 5000, types: 6, seed }, fromStart, runs: 3 }),
    );
    assert.equal(again.answer, afresh.answer);
    row(seed, "afresh", verdict(afresh), figure(quantile(afresh)), "", afresh.changed);
    row(
      seed,
      "`start`",
      verdict(again),
      figure(quantile(again)),
      times(quantile(again) / quantile(afresh)),
      again.changed,
    );
  }
}
