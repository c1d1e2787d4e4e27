/** What each operator of the search is worth where it does most: the same solves with it and without. Work is counted, so costs repeat. */
import { numeral } from "../src/schedule/words.js";
import type { OPERATORS } from "../src/search/operators/index.js";
import { seed } from "./flags.js";
import type { Measurement } from "./measure.js";
import { ofFamily } from "./search.js";
import { figure, heading, measure, row } from "./table.js";

const WORK = 12;

const rosters = [seed, seed + 1].map((seed) => ({
  name: `roster, 1,800 jobs, seed ${seed}`,
  source: { roster: { needed: 225, workers: 280, jobsEach: 8, skill: 0.33, seed } },
}));
const twice = (family: string, visits: number) => ofFamily(family, [visits, visits]);
/** The floor is hard to keep to in about one such week in three, and only there do shrink and phase one matter. */
const limited = ofFamily("limits", Array(6).fill(5000));

const CASES: Record<keyof typeof OPERATORS, { name: string; source: object }[]> = {
  peak: rosters,
  repacking: rosters,
  lagrangian: twice("types", 5000),
  core: twice("limits", 2000),
  rounding: twice("everything", 2000),
  shrink: limited,
  phaseOne: limited,
  neighbourhoods: twice("everything", 2000),
  branching: twice("short", 200),
};

const shown = ({ answer, proved, first }: Measurement) =>
  answer === undefined ? "no plan" : `${numeral(answer)}${proved ? `, proved in ${figure(first / 1000)} s` : ""}`;

export function benchOperators() {
  const solved = (source: object, without: string[]) =>
    measure({ kind: "solve", ...source, without, options: { workLimit: WORK }, runs: 1 });
  const withAll = new Map<string, Measurement>();
  heading(
    `Each operator switched off, with a work limit of ${WORK}`,
    "operator",
    "schedule",
    "with",
    "without",
    "dearer",
  );
  for (const [operator, instances] of Object.entries(CASES)) {
    for (const { name, source } of instances) {
      if (!withAll.has(name)) withAll.set(name, solved(source, []));
      const [all, other] = [withAll.get(name), solved(source, [operator])];
      const dearer = all.answer && other.answer ? `${(100 * (other.answer / all.answer - 1)).toFixed(1)}%` : "";
      row(operator, name, shown(all), shown(other), dearer);
    }
  }
}
