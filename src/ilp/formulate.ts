/** From ways to a model, and between its columns and a selection. docs/model.md writes the rows out. */
import type { Formulation } from "../plan/types.js";
import { cliquesOf } from "../ways/cliques.js";
import {
  copyOf,
  DROP,
  emptySelection,
  mostUses,
  type Need,
  needCount,
  type Problem,
  type Selection,
} from "../ways/problem.js";
import { cliqueRows, type Part } from "./clique.js";
import { flowRows } from "./flow.js";
import { type Label, Model, type ModelSize } from "./model.js";

/** Past either of these, clique rows cost more than the flow formulation's weaker structure does. */
const DENSEST = { pairs: 4_000_000, pairsPerWay: 400 };

export function suitedFormulation(problem: Problem): Formulation {
  const { pairs } = cliquesOf(problem);
  return pairs > DENSEST.pairs || pairs > DENSEST.pairsPerWay * problem.ways.length ? "flow" : "clique";
}

/** The least size that the model can have, known without building it. */
export function leastSize(problem: Problem, formulation: Formulation): ModelSize {
  const { times, pairs } = cliquesOf(problem);
  const columns = problem.ways.length;
  return {
    rows: needCount(problem) + times.length,
    columns,
    nonzeros: columns + (formulation === "clique" ? pairs : 0),
  };
}

export interface FormulateOptions {
  /** Formulates only this, with cliques. */
  readonly part?: Part;
  /** Minimises the minutes moved, among the selections that cost no more than this. */
  readonly budget?: number;
  readonly names?: { readonly jobs: readonly string[]; readonly types: readonly string[] };
}

export class Formulated {
  readonly model = new Model();
  /** For each type, the column of its containers beyond those owned. */
  readonly buyColumns: number[] = [];
  private readonly wayColumns: { column: number; way: number }[] = [];
  private readonly timingColumns: { column: number; job: number; timing: number }[] = [];

  constructor(
    private readonly problem: Problem,
    formulation: Formulation,
    private readonly options: FormulateOptions = {},
  ) {
    const { model } = this;
    const { jobs, ways, stocks } = problem;
    const { part, budget, names = { jobs: [], types: [] } } = options;
    const pool =
      formulation === "flow" ? flowRows(model, problem, names.types) : cliqueRows(model, problem, names.types, part);
    const budgetRow = budget === undefined ? -1 : model.addRow(() => ["budget"], -Infinity, budget);
    const addColumn = (label: Label, price: number, moved: number, upper: number, impliedUpper = true): number => {
      const column = model.addColumn(label, { cost: budgetRow < 0 ? price : moved, upper, impliedUpper });
      if (budgetRow >= 0) model.addEntry(budgetRow, price);
      return column;
    };

    /** Adds the row that covers a need, and its ways. With `demand` 0, a timing column supplies the demand. */
    const addNeed = (need: Need, shift: number, demand: number): number => {
      const who = (): (string | number)[] => [names.jobs[need.job], need.arrival];
      const exact = ways.slice(need.from, need.to).every(({ covers }) => covers === 1);
      const row = model.addRow(() => ["serve", ...who(), ...shiftWords(shift)], demand, exact ? demand : Infinity);
      for (let index = need.from; index < need.to; index++) {
        if (part && !part.open[index]) continue;
        const way = ways[index];
        const label: Label = () =>
          way.type === DROP
            ? ["drop", ...who(), ...shiftWords(way.shift)]
            : [way.express ? "express" : "use", ...who(), names.types[way.type], ...shiftWords(way.shift)];
        this.wayColumns.push({ column: addColumn(label, way.price, way.moved, mostUses(way)), way: index });
        model.addEntry(row, way.covers);
        if (way.type !== DROP) pool.addWay(index);
      }
      return row;
    };

    for (const job of part?.jobs ?? jobs.keys()) {
      if (jobs[job].length === 1) {
        for (const need of jobs[job][0].needs) addNeed(need, 0, need.quantity);
        continue;
      }
      const oneTiming = model.addRow(() => ["timing", names.jobs[job]], 1, 1);
      jobs[job].forEach(({ shift, price, moved, needs }, timing) => {
        const rows = needs.map((need) => addNeed(need, shift, 0));
        const column = addColumn(() => ["time", names.jobs[job], ...shiftWords(shift)], price, moved, 1);
        this.timingColumns.push({ column, job, timing });
        model.addEntry(oneTiming, 1);
        for (const [day, row] of rows.entries()) model.addEntry(row, -needs[day].quantity);
      });
    }
    stocks.forEach(({ cost, owned, max }, type) => {
      this.buyColumns.push(addColumn(() => ["buy", names.types[type]], cost, 0, max - owned, false));
      pool.addBuy(type);
    });
  }

  /** The nearest whole values as a selection, taking from `rest` the jobs that the model leaves out. */
  decode(values: ArrayLike<number>, rest?: Selection): Selection {
    const selection = rest ? copyOf(rest) : emptySelection(this.problem);
    for (const job of this.options.part?.jobs ?? []) {
      for (const { from, to } of this.problem.jobs[job][selection.timing[job]].needs) selection.uses.fill(0, from, to);
    }
    for (const { column, way } of this.wayColumns) selection.uses[way] = Math.max(0, Math.round(values[column]));
    for (const { column, job, timing } of this.timingColumns) if (values[column] > 0.5) selection.timing[job] = timing;
    return selection;
  }

  /** The values of the whole-number columns, by column, for a selection with this pool. */
  encode({ uses, timing }: Selection, pool: readonly number[]): Map<number, number> {
    const values = new Map<number, number>();
    for (const { column, way } of this.wayColumns) values.set(column, uses[way]);
    for (const entry of this.timingColumns) values.set(entry.column, Number(timing[entry.job] === entry.timing));
    for (const [type, column] of this.buyColumns.entries()) {
      values.set(column, Math.max(0, pool[type] - this.problem.stocks[type].owned));
    }
    return values;
  }

  /** The fractional use of each way. */
  shares(values: ArrayLike<number>): Float64Array {
    const shares = new Float64Array(this.problem.ways.length);
    for (const { column, way } of this.wayColumns) shares[way] = values[column];
    return shares;
  }

  /** The fractional pool of each type, owned containers included. */
  pool(values: ArrayLike<number>): number[] {
    return this.buyColumns.map((column, type) => this.problem.stocks[type].owned + values[column]);
  }
}

function shiftWords(shift: number): string[] {
  return shift === 0 ? [] : [`${shift < 0 ? "early" : "late"}${Math.abs(shift)}`];
}
