/** HiGHS, compiled to WebAssembly, through its persistent API. */
import type loadHighs from "highs";
import type { Deadline } from "../../deadline.js";
import type { Model } from "../model.js";
import { type BranchOptions, type Outcome, type Session, type Solver, STOPPED } from "./solver.js";

type Highs = Awaited<ReturnType<typeof loadHighs>>;
type Native = ReturnType<Highs["createModel"]>;

// The loader's own imports of Node modules break browser bundlers, so its name is kept from them. A page that needs
// HiGHS supplies it with an import map.
const PACKAGE = ["highs"].join();

/**
 * At the root of its search HiGHS has steps that look at no clock and call nothing back. They were measured at up to this
 * many seconds for each column, so the root is not entered, or continued, where one could run well past the time limit.
 */
const BLIND_SECONDS_PER_COLUMN = 0.0004;
const TOLERATED_OVERRUN = 0.6;

let loading: Promise<Solver> | undefined;

export function loadHighsSolver(): Promise<Solver> {
  loading ??= load().catch((cause) => {
    loading = undefined;
    throw new Error('HiGHS could not be loaded. In a browser, map "highs" to highs.mjs with an import map.', { cause });
  });
  return loading;
}

async function load(): Promise<Solver> {
  const loader: { default: typeof loadHighs } = await import(/* @vite-ignore */ /* webpackIgnore: true */ PACKAGE);
  const highs = await loader.default();
  return { open: (model) => new HighsSession(highs, model) };
}

class HighsSession implements Session {
  private readonly native: Native;

  constructor(
    private readonly highs: Highs,
    private readonly model: Model,
  ) {
    const { rows: numRows, columns: numCols } = model.size;
    this.native = highs.createModel();
    try {
      // By default HiGHS says "Optimal" within a relative gap.
      this.native.options.set({ output_flag: false, mip_rel_gap: 0 });
      this.native.passModel({
        numCols,
        numRows,
        colCost: Float64Array.from(model.cost),
        colLower: new Float64Array(numCols),
        colUpper: Float64Array.from(model.upper),
        rowLower: Float64Array.from(model.rowLower),
        rowUpper: Float64Array.from(model.rowUpper),
        matrix: {
          format: "csc",
          numRows,
          numCols,
          starts: Int32Array.from(model.starts),
          indices: Int32Array.from(model.rows),
          values: Float64Array.from(model.values),
        },
      });
    } catch (error) {
      this.native.dispose();
      throw error;
    }
  }

  relax(deadline: Deadline): Outcome {
    if (!this.startClock(deadline)) return STOPPED;
    this.native.run({
      [this.highs.constants.callbackType.simplexInterrupt]: (event) => {
        if (deadline.passed) event.interrupt();
      },
    });
    return this.conclusion(() => this.native.getObjectiveValue()) ?? STOPPED;
  }

  branch(deadline: Deadline, { start, onSolution, onBound }: BranchOptions = {}): Outcome {
    const { native, model } = this;
    const mayOverrun = (): boolean =>
      BLIND_SECONDS_PER_COLUMN * model.cost.length > deadline.leftInAll + TOLERATED_OVERRUN;
    if (mayOverrun() || !this.startClock(deadline)) return STOPPED;
    const { callbackType } = this.highs.constants;
    native.clearSolver();
    native.changeColsIntegrality(
      { kind: "range", from: 0, to: model.cost.length - 1 },
      Int32Array.from(model.integer, Number),
    );
    if (start)
      native.setSolution({ indices: Int32Array.from(start.keys()), values: Float64Array.from(start.values()) });
    let bound = -Infinity;
    native.run({
      [callbackType.mipImprovingSolution]: ({ data }) => {
        if (data.mip_solution) onSolution?.(data.mip_solution);
      },
      [callbackType.mipInterrupt]: (event) => {
        const latest = event.data.mip_dual_bound ?? -Infinity;
        if (Number.isFinite(latest)) bound = Math.max(bound, latest);
        const atRoot = !event.data.mip_node_count;
        if (onBound?.(bound) || deadline.passed || (atRoot && mayOverrun())) event.interrupt();
      },
    });
    const found = Number(native.info.get("primal_solution_status")) === 2;
    const outcome = this.conclusion(() => Number(native.info.get("mip_dual_bound"))) ?? {
      status: "stopped",
      values: found ? native.getSolution().colValue : undefined,
      bound,
    };
    native.clearIntegrality();
    return outcome;
  }

  setBounds(column: number, lower: number, upper: number): void {
    this.native.changeColBounds(column, lower, upper);
  }

  close(): void {
    this.native.dispose();
  }

  /** HiGHS counts its time limit over all the runs of a model. Returns false if there is no time to start one. */
  private startClock(deadline: Deadline): boolean {
    if (deadline.passed) return false;
    this.native.zeroAllClocks();
    this.native.options.set("time_limit", Math.min(deadline.left, 1e9));
    return true;
  }

  private conclusion(bound: () => number): Outcome | undefined {
    const { optimal, infeasible, unboundedOrInfeasible } = this.highs.constants.modelStatus;
    const status = this.native.getModelStatus();
    if (status === optimal) return { status: "optimal", values: this.native.getSolution().colValue, bound: bound() };
    // No cost is negative, so no model here is unbounded.
    return status === infeasible || status === unboundedOrInfeasible ? { status: "infeasible" } : undefined;
  }
}
