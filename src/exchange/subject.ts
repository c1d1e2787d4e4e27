/** What an export and the reading of its solution must agree on. */
import * as v from "valibot";
import { Formulated, type Names } from "../ilp/formulate.js";
import { Lanes } from "../ilp/lanes.js";
import { Model, type ModelSize } from "../ilp/model.js";
import { leastSize, suitedFormulation } from "../ilp/size.js";
import { checkFits } from "../ilp/solvers/index.js";
import { FORMULATIONS } from "../plan/options.js";
import type { Formulation } from "../plan/types.js";
import { ONCE } from "../schedule/calendar.js";
import { oneOf } from "../schedule/shape.js";
import type { ValidSchedule } from "../schedule/validate.js";
import { firstChoice, idOfWay, problemOf } from "../ways/build.js";
import type { Problem } from "../ways/problem.js";
import { MONEY } from "../ways/units.js";

export interface ExportOptions {
  /** For LP and MPS. `"auto"` is the one that `solve` would use, or the one that a solution shows. @default "auto" */
  readonly formulation?: "auto" | Formulation;
  /** @default "free" */
  readonly rotation?: "free" | "fixed";
}

export const EXPORT_OPTIONS = {
  formulation: v.optional(oneOf(...FORMULATIONS), "auto"),
  rotation: v.optional(oneOf("free", "fixed"), "free"),
};

export interface Variant {
  readonly formulation: Formulation;
  readonly rotation: "free" | "fixed";
}

/** A schedule under a rule of rotation, as it is put to another solver. */
export class Subject {
  readonly problem: Problem;
  readonly rotation: Variant["rotation"];
  private knownLanes?: Lanes;

  constructor(
    readonly schedule: ValidSchedule,
    rotation: Variant["rotation"],
    unit = MONEY,
  ) {
    this.problem = problemOf(schedule, unit);
    // Where nothing repeats, every free rotation is a fixed one.
    this.rotation = schedule.period === ONCE ? "free" : rotation;
  }

  get lanes(): Lanes | undefined {
    if (this.rotation === "fixed") this.knownLanes ??= new Lanes(this.problem);
    return this.knownLanes;
  }

  /** Six digits, since some solvers print no more. It is FNV-1a over every number of the problem. */
  get checksum(): number {
    const { period, stocks, jobs, ways, limits } = this.problem;
    let hash = 0x811c9dc5;
    const add = (...numbers: number[]): void => {
      const text = `${numbers};`;
      for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
    };
    add(period);
    for (const { cost, owned, max } of stocks) add(cost, owned, max);
    for (const job of jobs) for (const { shift, price } of job) add(shift, price);
    for (const { need, type, start, length, covers, price } of ways)
      add(need.quantity, type, start, length, covers, price);
    for (const { max, perMove, perContainer, perUse } of limits) {
      add(max, perMove);
      for (const weight of perContainer ?? perUse ?? []) add(weight);
    }
    return 100_000 + ((hash >>> 0) % 900_000);
  }

  get suitedFormulation(): Formulation {
    if (this.lanes) return this.lanes.lines.some((line) => suitedFormulation(line) === "flow") ? "flow" : "clique";
    return firstChoice(this.schedule) < 0 ? "flow" : suitedFormulation(this.problem);
  }

  /** Known without building the model. */
  leastSize(formulation: Formulation): ModelSize {
    const sizes = (this.lanes?.lines ?? [this.problem]).map((problem) => leastSize(problem, formulation));
    const total = (key: keyof ModelSize): number => sizes.reduce((sum, size) => sum + size[key], 0);
    return { rows: total("rows"), columns: total("columns"), nonzeros: total("nonzeros") };
  }

  /**
   * The model that is exported. Its first column and row hold the checksum, and its last ones a 1. Neither value is zero,
   * so every solver lists both, and a solution tells which model it is for and whether it has been cut off.
   */
  exported(formulation: Formulation): Formulated {
    const { schedule, problem, rotation, lanes } = this;
    checkFits("highs", this.leastSize(formulation));
    const names: Names = {
      jobs: schedule.ids.names,
      types: schedule.types.map(({ id }) => id),
      limits: schedule.limits.map(({ id, count }) => id ?? count),
      way: (way) => idOfWay(schedule, way),
    };
    const model = new Model();
    const mark = (where: "first" | "last", words: string[], value: number): void => {
      const row = model.addRow(() => ["mark", where], value, value);
      // An MPS file has the continuous columns first.
      model.addColumn(() => words, { continuous: where === "first" });
      model.addEntry(row, 1);
    };
    mark("first", ["model", formulation, rotation], this.checksum);
    const formulated = new Formulated(problem, formulation, { names, lanes, model });
    mark("last", ["end", "of", "model"], 1);
    return formulated;
  }
}
