/** What each operator of the search is worth: the same solves with it switched off. Work is counted, so costs repeat. */
import { OPERATORS } from "../src/search/operators/index.js";
import { seed } from "./flags.js";
import { ofFamily } from "./search.js";
import { figure, heading, measure, row } from "./table.js";

const WORK = 4;

export function benchOperators() {
  const roster = (needed: number, workers: number, jobsEach: number, skill: number) => ({
    name: `roster, ${needed * jobsEach} jobs, seed ${seed}`,
    source: { roster: { needed, workers, jobsEach, skill, seed } },
  });
  const instances = [
    ...ofFamily("types", [5000]),
    ...ofFamily("short", [300, 5000]),
    ...ofFamily("everything", [2000]),
    ...ofFamily("limits", [2000]),
    roster(30, 32, 8, 0.33),
    roster(150, 185, 6, 0.33),
  ];
  const names = Object.keys(OPERATORS);
  heading(`Each operator switched off, with a work limit of ${WORK}`, "schedule", "with all", ...names);
  for (const { name, source } of instances) {
    const [all, ...others] = [[], ...names.map((operator) => [operator])].map((without) =>
      measure({ kind: "solve", ...source, without, options: { workLimit: WORK }, runs: 1 }),
    );
    const cell = ({ answer, proved, first }, show) =>
      answer === undefined ? "no plan" : `${show(answer)}${proved ? `, proved in ${figure(first / 1000)} s` : ""}`;
    const dearer = (cost: number) => (all.answer ? `${(100 * (cost / all.answer - 1)).toFixed(1)}%` : cost);
    row(name, cell(all, String), ...others.map((result) => cell(result, dearer)));
  }
}
