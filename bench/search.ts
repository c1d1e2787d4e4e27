/** The sections on the optimiser's plans: how near its bound they come, and whether plain HiGHS does better. */
import assert from "node:assert/strict";
import { numeral } from "../src/schedule/words.js";
import { FAMILIES } from "./families.js";
import type { Measurement } from "./measure.js";
import type { Known } from "./smptsp.js";
import { figure, heading, here, measure, quantile, row, times, verdict } from "./table.js";

const SECONDS = 20;
/** Each size has a seed of its own. */
const SIZES = [300, 300, 1000, 2000, 5000];

const seconds = ({ first }: Measurement) => figure(first / 1000);
const percent = (share: number) => `${(100 * share).toFixed(2)}%`;

export function benchSchedules(title: string, instances: { name: string; source: object }[]) {
  heading(
    `${title}, ${SECONDS} s each`,
    "schedule",
    "freight-pool",
    "gap",
    "s",
    "clique model on plain HiGHS",
    "s",
    "ours is",
  );
  for (const { name, source } of instances) {
    const ours = measure({ kind: "solve", ...source, options: { timeLimit: SECONDS }, runs: 1 });
    // HiGHS can run far past its time limit, and is given twice that before it is stopped.
    const peer = measure({ kind: "plainHighs", ...source, seconds: SECONDS, runs: 1 }, 2 * SECONDS + 5);
    const [cost, theirs] = [ours.answer ?? Infinity, peer?.answer ?? Infinity];
    assert.ok(!(theirs < ours.bound - 1e-3), `plain HiGHS beat our bound on ${name}`);
    const against =
      cost === theirs || Math.abs(cost - theirs) < 1e-3
        ? "level"
        : `${theirs < Infinity ? `${percent(Math.abs(1 - cost / theirs))} ` : ""}${cost < theirs ? "cheaper" : "DEARER"}`;
    const gap = ours.answer ? percent(1 - ours.bound / cost) : "";
    row(
      name,
      verdict(ours),
      gap,
      seconds(ours),
      ...(peer ? [verdict(peer), seconds(peer)] : ["no answer", ""]),
      against,
    );
  }
}

export function benchFamilies() {
  const instances = Object.keys(FAMILIES).flatMap((family) =>
    SIZES.map((visits, index) => ({
      name: `${family}, ${numeral(visits)}, seed ${11 + index}`,
      source: { family, hub: { visits, seed: 11 + index } },
    })),
  );
  benchSchedules("Generated families", instances);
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
