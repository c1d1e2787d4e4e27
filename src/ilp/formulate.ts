/** From ways to a model, and between its columns and a selection. docs/model.md writes the rows out. */

import type { Formulation } from "../plan/types.js";
import { EXPRESS, USUAL } from "../schedule/holds.js";
import {
  copyOf,
  DROP,
  emptySelection,
  mostUses,
  type Need,
  type Problem,
  type Selection,
  type Way,
} from "../ways/problem.js";
import { usedOfPool } from "../ways/selection.js";
import { gcd } from "../ways/units.js";
import { cliqueRows, type Part } from "./clique.js";
import { type CoverRow, type Pattern, patternsOf, roundingCuts, sizesOf } from "./cover.js";
import { flowRows } from "./flow.js";
import type { Lanes, RowsOf } from "./lanes.js";
import { type Label, Model, type PoolRows } from "./model.js";

export interface Names {
  readonly jobs: readonly string[];
  readonly types: readonly string[];
  readonly limits: readonly string[];
  way(way: Way): string | undefined;
}

export interface FormulateOptions {
  /** Formulates only this, with cliques. */
  readonly part?: Part;
  /** Minimises the change, among the selections that cost no more than this. */
  readonly mostCost?: number;
  /** Whether to add rounding cuts, which tighten the relaxation and keep every selection. @default false */
  readonly cuts?: boolean;
  readonly names?: Names;
  /** Makes the rotation fixed. */
  readonly lanes?: Lanes;
  /** The model to add to. @default a new one */
  readonly model?: Model;
}

const NO_NAMES: Names = { jobs: [], types: [], limits: [], way: () => undefined };

type Words = ReturnType<Label>;
/** A row that asks for `demand` if the need's timing is taken. */
type Demand = readonly [row: number, demand: number];

export class Formulated {
  readonly model: Model;
  /** For each type, the column of its containers beyond those owned. */
  private readonly buyColumns: number[] = [];
  /** For each type that a limit counts, the column of the owned containers that the pool does without. */
  private readonly spareColumns = new Map<number, number>();
  private readonly wayColumns: { readonly column: number; readonly way: number }[] = [];
  private readonly timingColumns: { column: number; job: number; timing: number }[] = [];
  private readonly patternColumns: { column: number; drop: number; dropped: number }[] = [];
  private readonly names: Names;
  private readonly poolRows: PoolRows;
  private readonly limitRows: { readonly row: number; readonly unit: number }[];
  private readonly costRow?: number;

  constructor(
    private readonly problem: Problem,
    formulation: Formulation,
    private readonly options: FormulateOptions = {},
  ) {
    const { part, mostCost, lanes, names = NO_NAMES, model = new Model() } = options;
    this.model = model;
    this.names = names;
    const rowsOf: RowsOf = formulation === "flow" ? flowRows : (...terms) => cliqueRows(...terms, part);
    this.poolRows = lanes ? lanes.addRows(model, rowsOf, names.types) : rowsOf(model, problem, names.types);
    const owned = problem.stocks.map((stock) => stock.owned);
    this.limitRows = problem.limits.map((limit, index) => {
      const room = limit.max - usedOfPool(limit, owned) - (part?.spent?.[index] ?? 0);
      // Round weights, as of a budget, are divided down. That tightens the row, and keeps its entries small.
      let unit = limit.perMove;
      for (const weight of limit.perContainer ?? limit.perUse ?? []) if (unit !== 1) unit = gcd(weight, unit);
      unit ||= 1;
      return { row: model.addRow(() => ["limit", names.limits[index]], -Infinity, Math.floor(room / unit)), unit };
    });
    if (mostCost !== undefined) this.costRow = model.addRow(() => ["cost"], -Infinity, mostCost);
    for (const job of part?.jobs ?? problem.jobs.keys()) this.addJob(job);
    for (const type of problem.stocks.keys()) this.addPool(type);
  }

  /** The columns that decide the pool. */
  get poolColumns(): number[] {
    return [...this.buyColumns, ...this.spareColumns.values()];
  }

  private addJob(job: number): void {
    const { model, names } = this;
    const { jobs, limits } = this.problem;
    if (jobs[job].length === 1) {
      for (const need of jobs[job][0].needs) this.addNeed(need, 0, true);
      return;
    }
    const oneTiming = model.addRow(() => ["timing", names.jobs[job]], 1, 1);
    jobs[job].forEach(({ shift, price, change, needs }, timing) => {
      const demands = needs.flatMap((need) => this.addNeed(need, shift, false));
      const column = this.addColumn(() => ["time", names.jobs[job], ...shiftWords(shift)], price, change, 1);
      this.timingColumns.push({ column, job, timing });
      model.addEntry(oneTiming, 1);
      for (const [row, demand] of demands) model.addEntry(row, -demand);
      if (timing > 0) this.countInLimits((limit) => limits[limit].perMove);
    });
  }

  /** Adds a need's rows and ways. Unless it is `certain`, the rows ask for nothing, and its timing's column must. */
  private addNeed(need: Need, shift: number, certain: boolean): Demand[] {
    const { model, problem } = this;
    const who = (): Words => [this.names.jobs[need.job], need.arrival, ...shiftWords(shift)];
    const sizes = need.quantity === 1 ? [1] : sizesOf(problem, need);
    const patterns = patternsOf(problem, need, sizes);
    if (patterns) return [[this.addPatterns(need, sizes, patterns, who, certain), 1]];

    const plain: CoverRow = { demand: need.quantity, weight: (covers) => covers };
    const covers = this.options.cuts ? [plain, ...roundingCuts(need, sizes)] : [plain];
    const demands = covers.map(({ demand }, cut): Demand => {
      const least = certain ? demand : 0;
      const row = model.addRow(() => [cut ? "round" : "serve", ...who()], least, sizes[0] > 1 ? Infinity : least);
      return [row, demand];
    });
    for (let way = need.from; way < need.to; way++) {
      if (!this.addWay(way)) continue;
      for (let k = 0; k < covers.length; k++) model.addEntry(demands[k][0], covers[k].weight(problem.ways[way].covers));
    }
    return demands;
  }

  /** Returns the row that takes one pattern. */
  private addPatterns(need: Need, sizes: number[], patterns: Pattern[], who: () => Words, certain: boolean): number {
    const { model } = this;
    const { ways, limits } = this.problem;
    const onePattern = model.addRow(() => ["serve", ...who()], Number(certain), Number(certain));
    const rows = sizes.map((size) => model.addRow(() => ["size", ...who(), size], 0, 0));
    let drop = -1;
    for (let way = need.from; way < need.to; way++) {
      if (ways[way].type === DROP) drop = way;
      else if (this.addWay(way)) model.addEntry(rows[sizes.indexOf(ways[way].covers)], 1);
    }
    const { price = 0, change = 0 } = ways[drop] ?? {};
    for (const { counts, dropped } of patterns) {
      const column = this.addColumn(() => ["pattern", ...who()], dropped * price, dropped * change, 1);
      model.addEntry(onePattern, 1);
      for (const [size, count] of counts.entries()) model.addEntry(rows[size], -count);
      if (dropped === 0) continue;
      this.countInLimits((limit) => dropped * (limits[limit].perUse?.[drop] ?? 0));
      this.patternColumns.push({ column, drop, dropped });
    }
    return onePattern;
  }

  /** Adds a way's column, with its part in the pool and the limits. Returns false if the way is left out. */
  private addWay(index: number): boolean {
    if (this.options.part && !this.options.part.open[index]) return false;
    const { ways, limits } = this.problem;
    const way = ways[index];
    const column = this.addColumn(() => labelOf(way, this.names), way.price, way.change, mostUses(way));
    this.wayColumns.push({ column, way: index });
    if (way.type !== DROP) this.poolRows.addWay(index);
    if (limits.length > 0) this.countInLimits((limit) => limits[limit].perUse?.[index] ?? 0);
    return true;
  }

  private addPool(type: number): void {
    const { stocks, limits } = this.problem;
    const { cost, owned, max } = stocks[type];
    const addChange = (word: string, count: number, price: number, upper: number): number => {
      const column = this.addColumn(() => [word, this.names.types[type]], price, 0, upper, false);
      this.poolRows.addToPool(type, count);
      this.countInLimits((limit) => count * (limits[limit].perContainer?.[type] ?? 0));
      return column;
    };
    this.buyColumns.push(addChange("buy", 1, cost, max - owned));
    if (owned > 0 && limits.some(({ perContainer }) => perContainer?.[type]))
      this.spareColumns.set(type, addChange("spare", -1, 0, owned));
  }

  private addColumn(label: Label, price: number, change: number, upper: number, impliedUpper = true): number {
    const { model, costRow } = this;
    const column = model.addColumn(label, { cost: costRow === undefined ? price : change, upper, impliedUpper });
    if (costRow !== undefined) model.addEntry(costRow, price);
    return column;
  }

  private countInLimits(weightIn: (limit: number) => number): void {
    for (const [limit, { row, unit }] of this.limitRows.entries()) this.model.addEntry(row, weightIn(limit) / unit);
  }

  /** The nearest whole values as a selection, taking from `rest` the jobs that the model leaves out. */
  decode(values: ArrayLike<number>, rest?: Selection): Selection {
    const selection = rest ? copyOf(rest) : emptySelection(this.problem);
    for (const job of this.options.part?.jobs ?? []) {
      for (const { from, to } of this.problem.jobs[job][selection.timing[job]].needs) selection.uses.fill(0, from, to);
    }
    for (const { column, way } of this.wayColumns) selection.uses[way] = Math.max(0, Math.round(values[column]));
    for (const { column, job, timing } of this.timingColumns) if (values[column] > 0.5) selection.timing[job] = timing;
    for (const { column, drop, dropped } of this.patternColumns)
      if (values[column] > 0.5) selection.uses[drop] = dropped;
    return selection;
  }

  /** The values of the columns of ways, timings and pools, by column, for a selection with this pool. */
  encode({ uses, timing }: Selection, pool: readonly number[]): Map<number, number> {
    const values = this.encodePool(pool);
    for (const { column, way } of this.wayColumns) values.set(column, uses[way]);
    for (const entry of this.timingColumns) values.set(entry.column, Number(timing[entry.job] === entry.timing));
    return values;
  }

  encodePool(pool: readonly number[]): Map<number, number> {
    const beyondOwned = (type: number): number => pool[type] - this.problem.stocks[type].owned;
    const values = new Map(this.buyColumns.map((column, type) => [column, Math.max(0, beyondOwned(type))]));
    for (const [type, column] of this.spareColumns) values.set(column, Math.max(0, -beyondOwned(type)));
    return values;
  }

  /** The fractional use of each way. */
  shares(values: ArrayLike<number>): Float64Array {
    const shares = new Float64Array(this.problem.ways.length);
    for (const { column, way } of this.wayColumns) shares[way] = values[column];
    for (const { column, drop, dropped } of this.patternColumns) shares[drop] += dropped * values[column];
    return shares;
  }

  /** The fractional pool of each type, owned containers included. */
  pool(values: ArrayLike<number>): number[] {
    return this.buyColumns.map((column, type) => {
      const spare = this.spareColumns.get(type);
      return this.problem.stocks[type].owned + values[column] - (spare === undefined ? 0 : values[spare]);
    });
  }
}

function labelOf(way: Way, names: Names): Words {
  const { need, type, kind, shift } = way;
  const who = [names.jobs[need.job], need.arrival];
  if (type === DROP) return ["drop", ...who, ...shiftWords(shift)];
  const how = kind === USUAL || kind === EXPRESS ? [] : [names.way(way) ?? ""];
  return [kind === EXPRESS ? "express" : "use", ...who, names.types[type], ...how, ...shiftWords(shift)];
}

function shiftWords(shift: number): string[] {
  return shift === 0 ? [] : [`${shift < 0 ? "early" : "late"}${Math.abs(shift)}`];
}
